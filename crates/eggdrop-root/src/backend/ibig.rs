extern crate alloc;

use alloc::vec::Vec;

use ibig::{UBig, ops::DivRem};

use super::{operators, schoolbook};
use crate::RootInt;

impl RootInt for UBig {
    operators::forward!(usize);

    #[inline]
    fn low_u64(&self) -> u64 {
        self & u64::MAX
    }
    #[inline]
    fn bit_len(&self) -> u64 {
        UBig::bit_len(self) as u64
    }
    #[inline]
    fn times_u64(self, factor: u64) -> Option<Self> {
        Some(self * factor)
    }
    #[inline]
    fn over_with_rest(self, divisor: &Self) -> (Self, Self) {
        self.div_rem(divisor)
    }
    #[inline]
    fn native_root(&self, degree: u32) -> Option<Self> {
        // The highest limb is nearly full, so no byte is left over.
        let limb = |bytes: &[u8]| u64::from_le_bytes(bytes.try_into().expect("eight bytes"));
        let to = |n: Self| n.to_le_bytes().chunks_exact(8).map(limb).collect();
        let from = |limbs: &[u64]| {
            Self::from_le_bytes(&Vec::from_iter(limbs.iter().flat_map(|limb| limb.to_le_bytes())))
        };
        if degree == 2 { schoolbook::square_root(self, to, from) } else { None }
    }
}
