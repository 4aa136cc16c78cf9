//! The inverses of the capacity: fewest drops and fewest eggs.

mod algorithm;
mod analytic;
mod auto;
mod binomial_search;
mod dp;
mod eggs;
#[cfg(test)]
mod lemmas;
mod multiplier;

pub use algorithm::{Algorithm, ParseAlgorithmError};
pub use eggs::min_eggs;

use crate::{CapacityInt, Error, error::natural, int::Arithmetic};

/// The fewest drops that always find the threshold: the T with E(T − 1, K) < N ≤ E(T, K), where N
/// is `floors` and K is `eggs`.
///
/// This is [`Algorithm::Auto`]. It reads only as many leading bits of N as the answer has, unless
/// N is next to some E(T, K); then it costs one [`max_floors`](crate::max_floors).
///
/// # Errors
///
/// [`Error::NoEggs`] if there are floors but no eggs, and [`Error::Negative`] if `floors` is
/// negative.
///
/// # Examples
///
/// ```
/// use eggdrop_core::min_drops;
///
/// assert_eq!(min_drops(&100_u64, 2), Ok(14));
/// assert_eq!(min_drops(&u128::MAX, 2), Ok(26_087_635_650_665_564_425));
/// ```
#[inline]
pub fn min_drops<I: CapacityInt>(floors: &I, eggs: u64) -> Result<I, Error> {
    check(floors, eggs)?;
    Ok(auto::min_drops(floors, eggs))
}

/// Refuses a problem that has no answer.
#[inline]
pub(crate) fn check<I: CapacityInt>(floors: &I, eggs: u64) -> Result<(), Error> {
    natural(floors)?;
    if eggs == 0 && !floors.is_zero() { Err(Error::NoEggs) } else { Ok(()) }
}

/// The paper's first phase: T* for one egg, or for enough eggs to bisect.
#[inline]
fn unconstrained<I: CapacityInt>(floors: &I, eggs: u64) -> Option<I> {
    let ideal = floors.bit_len();
    if eggs >= ideal { Some(I::from_u64(ideal)) } else { (eggs == 1).then(|| floors.clone()) }
}
