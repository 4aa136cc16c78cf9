//! What the adapters share whose types show their limbs.

use crate::RootInt;

/// [`RootInt::leading_u64`] from limbs of 16 to 64 bits, the lowest first.
#[inline]
pub(super) fn leading_u64<L: Copy + Into<u128>>(limbs: &[L]) -> u64 {
    // The highest 128 bits of the limbs hold the 64 that are wanted.
    let limb_bits = 8 * size_of::<L>();
    let placed = limbs.iter().rev().zip(1..128 / limb_bits + 1);
    placed.map(|(&limb, at)| limb.into() << (128 - at * limb_bits)).sum::<u128>().leading_u64()
}
