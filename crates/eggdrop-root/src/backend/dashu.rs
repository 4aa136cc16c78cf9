use dashu_int::{
    UBig,
    ops::{BitTest, SquareRoot},
};

use super::{limbs, operators};
use crate::RootInt;

impl RootInt for UBig {
    operators::forward!(usize);

    #[inline]
    fn low_u64(&self) -> u64 {
        self & u64::MAX
    }
    #[inline]
    fn bit_len(&self) -> u64 {
        BitTest::bit_len(self) as u64
    }
    #[inline]
    fn times_u64(self, factor: u64) -> Option<Self> {
        Some(self * factor)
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
