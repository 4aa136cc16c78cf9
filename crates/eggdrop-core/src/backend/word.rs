use crate::CapacityInt;

impl CapacityInt for u64 {
    #[inline]
    fn times_over(self, factor: &Self, divisor: &Self) -> Option<Self> {
        match self.checked_mul(*factor) {
            Some(product) => Some(product / divisor),
            None => (u128::from(self) * u128::from(*factor) / u128::from(*divisor)).try_into().ok(),
        }
    }
}

impl CapacityInt for u128 {}
