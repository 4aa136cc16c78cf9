//! The first bits of a root, from doubles. Proof: `docs/proofs.md`, "The seed of a root".

use core::f64::consts::LN_2;

use crate::RootInt;

/// The bits of the root that the seed holds.
pub(crate) const BITS: u64 = 47;

/// The bit length of the root's floor.
pub(crate) fn root_bits<I: RootInt>(n: &I, degree: u32) -> u64 {
    n.bit_len().div_ceil(degree.into())
}

/// An integer less than 2 away from the root, scaled by a power of two to have [`BITS`] whole
/// bits. Reads only the leading bits of `n`.
#[inline]
pub(crate) fn seed<I: RootInt>(n: &I, degree: u32) -> u64 {
    // n = mantissa · 2^(degree · root_bits − missing), with the mantissa in [1/2, 1).
    let mantissa = (n.leading_u64() >> 11) as f64 / (1_u64 << 53) as f64;
    let missing = root_bits(n, degree) * u64::from(degree) - n.bit_len();
    let ln_root = (libm::log(mantissa) - missing as f64 * LN_2) / f64::from(degree);
    (libm::exp(ln_root) * (1_u64 << BITS) as f64) as u64
}
