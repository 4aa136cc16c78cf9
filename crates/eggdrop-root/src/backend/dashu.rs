use dashu_int::{
    UBig,
    ops::{BitTest, SquareRoot},
};

use super::limbs;
use crate::RootInt;

impl RootInt for UBig {
    #[inline]
    fn from_u64(value: u64) -> Self {
        value.into()
    }
    #[inline]
    fn low_u64(&self) -> u64 {
        self & u64::MAX
    }
    #[inline]
    fn bit_len(&self) -> u64 {
        BitTest::bit_len(self) as u64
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
        Some(self << usize::try_from(bits).ok()?)
    }
    #[inline]
    fn shifted_down(self, bits: u64) -> Self {
        self >> usize::try_from(bits).unwrap_or(usize::MAX)
    }
    #[inline]
    fn times_u64(self, factor: u64) -> Option<Self> {
        Some(self * factor)
    }
    #[inline]
    fn high_part(&self, bits: u64) -> Self {
        self >> usize::try_from(bits).unwrap_or(usize::MAX)
    }
    #[inline]
    fn leading_u64(&self) -> u64 {
        limbs::leading_u64(self.as_words())
    }
    #[inline]
    fn raised(&self, exponent: u32) -> Option<Self> {
        Some(self.pow(usize::try_from(exponent).ok()?))
    }
    #[inline]
    fn native_root(&self, degree: u32) -> Option<Self> {
        // Its square root is so fast that two or three beat one short root (bench: `sweep roots`).
        let square_roots = match (degree, BitTest::bit_len(self)) {
            (2, _) => return Some(self.sqrt()),
            (4, 173..9000) => 2,
            (8, 345..3500) => 3,
            _ => return None,
        };
        Some((1..square_roots).fold(self.sqrt(), |root, _| root.sqrt()))
    }
}
