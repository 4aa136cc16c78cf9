//! The entry point: approximate the root, then let its fractional bits decide the floor.

use crate::{
    Error, RootInt, halley, newton,
    seed::{self, root_bits},
};

/// Fractional bits of a refined root. One random input in 2³⁰ still needs the exact power.
const GUARD_BITS: u64 = 32;

/// The fewest fractional bits for which the bare seed is used on a long input.
const SEED_GUARD_BITS: u64 = 16;

/// Up to this length an exact power costs less than a refinement (bench: `sweep roots`), so the
/// seed is used as long as it narrows the root to two candidates.
const SHORT_BITS: u64 = 1024;

/// Up to this length, whole Newton steps beat truncated ones (bench: `sweep roots`).
const NEWTON_BITS: u64 = 300;

/// The floor of the root: the r with rᵏ ≤ `n` < (r + 1)ᵏ, where k is `degree`.
///
/// Costs O(log k) multiplications of the root's length, plus one exact power if `n` is next to a
/// perfect power.
///
/// # Errors
///
/// [`Error::ZeroDegree`] if `degree` is 0, and [`Error::Negative`] if `n` is negative.
///
/// # Examples
///
/// ```
/// use eggdrop_root::nth_root;
///
/// assert_eq!(nth_root(&3_u128.pow(80), 80), Ok(3));
/// assert_eq!(nth_root(&(3_u128.pow(80) - 1), 80), Ok(2));
/// ```
#[inline]
pub fn nth_root<I: RootInt>(n: &I, degree: u32) -> Result<I, Error> {
    if degree == 0 {
        return Err(Error::ZeroDegree);
    }
    if n.is_negative() {
        return Err(Error::Negative);
    }
    let bits = n.bit_len();
    Ok(if degree == 1 || bits == 0 {
        n.clone()
    } else if bits <= u64::from(degree) {
        I::from_u64(1)
    } else if let Some(root) = n.native_root(degree) {
        root
    } else {
        certified(n, degree).unwrap_or_else(|| newton::root(n, degree))
    })
}

/// The floor of the root, or `None` if Newton's method is the better way, or the only one that
/// fits the type.
#[inline(never)]
fn certified<I: RootInt>(n: &I, degree: u32) -> Option<I> {
    let whole = root_bits(n, degree);
    let enough = if n.bit_len() <= SHORT_BITS { 3 } else { SEED_GUARD_BITS };
    let guard = match seed::BITS.checked_sub(whole) {
        Some(spare) if spare >= enough => spare,
        _ if n.bit_len() <= NEWTON_BITS => return None,
        _ => GUARD_BITS,
    };
    let scaled = halley::approximate(n, degree, whole + guard)?;
    let unit = 1 << guard;
    let fraction = scaled.low_u64() % unit;
    let floor = scaled.shifted_down(guard);

    // The true root times 2^guard is less than ERROR away from `scaled`.
    let one = || I::from_u64(1);
    let candidate = if fraction < halley::ERROR {
        floor
    } else if fraction > unit - halley::ERROR {
        floor.plus(&one())?
    } else {
        return Some(floor);
    };
    let fits = candidate.raised(degree).is_some_and(|power| power <= *n);
    Some(if fits { candidate } else { candidate.minus(&one()) })
}
