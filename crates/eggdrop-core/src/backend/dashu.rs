use dashu_base::DivExact;
use dashu_int::UBig;

use crate::CapacityInt;

impl CapacityInt for UBig {
    #[inline]
    fn times_over(self, factor: &Self, divisor: &Self) -> Option<Self> {
        Some(self * factor / divisor)
    }
    #[inline]
    fn times_over_u64(self, factor: u64, divisor: u64) -> Option<Self> {
        (self * factor).div_exact(Self::from(divisor), &())
    }
}
