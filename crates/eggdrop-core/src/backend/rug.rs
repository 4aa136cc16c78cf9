use crate::CapacityInt;

impl CapacityInt for rug::Integer {
    #[inline]
    fn times_over(self, factor: &Self, divisor: &Self) -> Option<Self> {
        let product = self * factor;
        Some(match divisor.to_u32() {
            Some(word) => product.div_exact_u(word),
            None => product.div_exact(divisor),
        })
    }
}
