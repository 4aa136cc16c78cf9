use crate::CapacityInt;

impl CapacityInt for dashu_int::UBig {
    #[inline]
    fn times_over(self, factor: &Self, divisor: &Self) -> Option<Self> {
        Some(self * factor / divisor)
    }
}
