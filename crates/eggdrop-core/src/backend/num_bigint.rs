use crate::CapacityInt;

impl CapacityInt for num_bigint::BigUint {
    #[inline]
    fn times_over(self, factor: &Self, divisor: &Self) -> Option<Self> {
        Some(match u64::try_from(divisor) {
            Ok(word) => self * factor / word,
            Err(_) => self * factor / divisor,
        })
    }
}
