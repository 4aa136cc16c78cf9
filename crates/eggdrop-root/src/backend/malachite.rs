use malachite_base::num::{
    arithmetic::traits::{FloorSqrt, Pow},
    conversion::traits::WrappingFrom,
    logic::traits::SignificantBits,
};
use malachite_nz::natural::Natural;

use super::{limbs, operators};
use crate::RootInt;

impl RootInt for Natural {
    operators::forward!(u64);

    #[inline]
    fn low_u64(&self) -> u64 {
        u64::wrapping_from(self)
    }
    #[inline]
    fn bit_len(&self) -> u64 {
        self.significant_bits()
    }
    #[inline]
    fn times_u64(self, factor: u64) -> Option<Self> {
        Some(self * Self::from(factor))
    }
    #[inline]
    fn leading_u64(&self) -> u64 {
        limbs::leading_u64(self.as_limbs_asc())
    }
    #[inline]
    fn raised(&self, exponent: u32) -> Option<Self> {
        Some(self.pow(exponent.into()))
    }
    #[inline]
    fn native_root(&self, degree: u32) -> Option<Self> {
        (degree == 2).then(|| self.floor_sqrt())
    }
}
