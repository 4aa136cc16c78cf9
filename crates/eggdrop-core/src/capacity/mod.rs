//! The capacity E(T, K) = C(T, 1) + … + C(T, K), computed exactly.

mod row;
mod split;

pub(crate) use row::Row;

use crate::{
    CapacityInt, Error,
    error::{MAX_RESULT_BITS, natural},
    estimate::capacity_bits,
    int::Arithmetic,
};

/// The most floors that `drops` drops can settle with `eggs` eggs: E(T, K) = C(T, 1) + … + C(T, K).
///
/// A long result costs O(log² T) multiplications of its own length, and a small multiple of its
/// size in memory.
///
/// # Errors
///
/// [`Error::Overflow`] if the result does not fit `I`; [`Error::TooLarge`], before any work, if
/// an estimate gives it more than 2³⁰ bits; [`Error::Negative`] if `drops` is negative.
///
/// # Examples
///
/// ```
/// use eggdrop_core::{Error, max_floors};
///
/// assert_eq!(max_floors(&14_u64, 2), Ok(105));
/// assert_eq!(max_floors(&64_u64, 64), Ok(u64::MAX));
/// assert_eq!(max_floors(&65_u64, 64), Err(Error::Overflow));
/// ```
pub fn max_floors<I: CapacityInt>(drops: &I, eggs: u64) -> Result<I, Error> {
    natural(drops)?;
    let eggs = drops.at_most(eggs);
    // E(T, K) has from K to K · bits(T) bits, so few calls need the estimate.
    let in_doubt = eggs.saturating_mul(drops.bit_len()) > MAX_RESULT_BITS;
    if eggs > MAX_RESULT_BITS || (in_doubt && capacity_bits(drops, eggs) > MAX_RESULT_BITS) {
        return Err(Error::TooLarge);
    }
    Row::new(drops, eggs).map(|row| row.floors).ok_or(Error::Overflow)
}

/// Whether E(`drops`, `eggs`) ≥ `floors`, by one exact evaluation.
pub(crate) fn covers_exactly<I: CapacityInt>(floors: &I, drops: &I, eggs: u64) -> bool {
    Row::new(drops, eggs).is_none_or(|row| row.floors >= *floors)
}
