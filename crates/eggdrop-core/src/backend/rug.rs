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
    #[inline]
    fn times_over_u64(self, factor: u64, divisor: u64) -> Option<Self> {
        let product = self * factor;
        Some(match u32::try_from(divisor) {
            Ok(word) => product.div_exact_u(word),
            Err(_) => product.div_exact(&rug::integer::MiniInteger::from(divisor).borrow()),
        })
    }
}
