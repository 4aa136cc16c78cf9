//! The problems that need no solver.

use crate::{CapacityInt, Error, int::Arithmetic};

/// Refuses `floors` ≥ 0 if the problem has no answer.
#[inline]
pub(crate) fn check<I: CapacityInt>(floors: &I, eggs: u64) -> Result<(), Error> {
    if eggs == 0 && !floors.is_zero() { Err(Error::NoEggs) } else { Ok(()) }
}

/// The paper's first phase: T* for one egg, or for enough eggs to bisect.
#[inline]
pub(super) fn unconstrained<I: CapacityInt>(floors: &I, eggs: u64) -> Option<I> {
    let ideal = floors.bit_len();
    if eggs >= ideal { Some(I::from_u64(ideal)) } else { (eggs == 1).then(|| floors.clone()) }
}
