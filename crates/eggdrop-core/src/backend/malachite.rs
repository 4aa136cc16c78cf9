use malachite_base::num::arithmetic::traits::DivExact;
use malachite_nz::natural::Natural;

use crate::CapacityInt;

impl CapacityInt for Natural {
    #[inline]
    fn times_over(self, factor: &Self, divisor: &Self) -> Option<Self> {
        Some((self * factor).div_exact(divisor))
    }
}
