//! What the adapters share whose types show their limbs.

use crate::RootInt;

/// [`RootInt::leading_u64`] from limbs of 16 to 64 bits, the lowest first.
#[inline]
pub(super) fn leading_u64<L: Copy + Into<u128>>(limbs: &[L]) -> u64 {
    // The highest 128 bits of the limbs hold the 64 that are wanted.
    let (limb_bits, mut limbs) = (8 * size_of::<L>(), limbs.iter().rev());
    let append = |high: u128, _| high << limb_bits | limbs.next().map_or(0, |&limb| limb.into());
    (0..128 / limb_bits).fold(0, append).leading_u64()
}
