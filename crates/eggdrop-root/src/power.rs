//! Powers, cut to a fixed length.

use crate::RootInt;

/// (m, e) with m < 2^`width` and m · 2ᵉ ≤ `base`ᵏ, where k = `exponent` ≥ 2, or `None` if a
/// product does not fit. The cuts lose less than 2k · 2^(1 − `width`) of the value.
#[inline]
pub(crate) fn power<I: RootInt>(base: &I, exponent: u32, width: u64) -> Option<(I, u64)> {
    let cut = |value: I, shift: u64| match value.bit_len().saturating_sub(width) {
        0 => (value, shift),
        excess => (value.shifted_down(excess), shift + excess),
    };
    let mut bit = exponent.ilog2() - 1;
    let (mut value, mut shift) = cut(base.times(base)?, 0);
    loop {
        if exponent >> bit & 1 == 1 {
            (value, shift) = cut(value.times(base)?, shift);
        }
        if bit == 0 {
            return Some((value, shift));
        }
        bit -= 1;
        (value, shift) = cut(value.times(&value)?, 2 * shift);
    }
}
