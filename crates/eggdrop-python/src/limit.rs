//! The command's limit on the length of a result.

use std::{f64::consts::LOG2_10, sync::LazyLock};

use dashu_int::{UBig, ops::BitTest};
use eggdrop_cli::number::MAX_DIGITS;
use eggdrop_core::{min_drops, min_eggs};

/// What a number past the limit has.
pub const WORDS: &str = "more than 2,000,000 digits, which is the limit";

/// The length of the least number that is past the limit.
pub const BITS: usize = (MAX_DIGITS as f64 * LOG2_10) as usize + 1;

/// That number. It takes a tenth of a second, and only long results need it.
static LEAST: LazyLock<UBig> = LazyLock::new(|| UBig::from(10_u8).pow(MAX_DIGITS));

/// Whether the number has too many digits.
pub fn is_past(number: &UBig) -> bool {
    number.bit_len() >= BITS && *number >= *LEAST
}

/// Whether the length of `number` alone shows that its root has too many digits.
pub fn root_is_past(number: &UBig, degree: u64) -> bool {
    degree > 0 && (number.bit_len() as u64).div_ceil(degree) > BITS as u64
}

/// An upper bound on the length of E(T, K), which is below both 2^T and (T + 1)^K.
pub fn capacity_bits(drops: &UBig, eggs: u64) -> u64 {
    eggs.saturating_mul(drops.bit_len() as u64).min(drops.try_into().unwrap_or(u64::MAX))
}

/// Whether E(T, K) has too many digits, without computing it: whether so many floors can be
/// settled. Of the two ways to ask that, the one with the shorter answer is quick.
pub fn capacity_is_past(drops: &UBig, eggs: u64) -> bool {
    match eggs {
        _ if capacity_bits(drops, eggs) < BITS as u64 => false,
        ..1000 => min_eggs(&*LEAST, drops).is_ok_and(|fewest| fewest <= eggs),
        _ => min_drops(&*LEAST, eggs).is_ok_and(|fewest| fewest <= *drops),
    }
}
