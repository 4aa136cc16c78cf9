use malachite_base::num::{
    arithmetic::traits::{FloorSqrt, Pow},
    conversion::traits::WrappingFrom,
    logic::traits::SignificantBits,
};
use malachite_nz::natural::Natural;

use super::limbs;
use crate::RootInt;

impl RootInt for Natural {
    #[inline]
    fn from_u64(value: u64) -> Self {
        value.into()
    }
    #[inline]
    fn low_u64(&self) -> u64 {
        u64::wrapping_from(self)
    }
    #[inline]
    fn bit_len(&self) -> u64 {
        self.significant_bits()
    }
    #[inline]
    fn plus(self, other: &Self) -> Option<Self> {
        Some(self + other)
    }
    #[inline]
    fn minus(self, other: &Self) -> Self {
        self - other
    }
    #[inline]
    fn times(&self, other: &Self) -> Option<Self> {
        Some(self * other)
    }
    #[inline]
    fn over(&self, divisor: &Self) -> Self {
        self / divisor
    }
    #[inline]
    fn shifted_up(self, bits: u64) -> Option<Self> {
        Some(self << bits)
    }
    #[inline]
    fn shifted_down(self, bits: u64) -> Self {
        self >> bits
    }
    #[inline]
    fn times_u64(self, factor: u64) -> Option<Self> {
        Some(self * Self::from(factor))
    }
    #[inline]
    fn high_part(&self, bits: u64) -> Self {
        self >> bits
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
