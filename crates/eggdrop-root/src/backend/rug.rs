use rug::Integer;

use super::{limbs, operators};
use crate::RootInt;

// On 64-bit Windows, rug panics on a shift by 2³² bits or more, so inputs must be shorter there.
impl RootInt for Integer {
    operators::forward!(usize);

    #[inline]
    fn low_u64(&self) -> u64 {
        self.to_u64_wrapping()
    }
    #[inline]
    fn bit_len(&self) -> u64 {
        // `significant_bits` would panic from 2³² bits.
        let limbs = self.as_limbs();
        let unused = limbs.last().map_or(0, |high| high.leading_zeros());
        8 * size_of_val(limbs) as u64 - u64::from(unused)
    }
    #[inline]
    fn is_negative(&self) -> bool {
        Integer::is_negative(self)
    }
    #[inline]
    fn times_u64(self, factor: u64) -> Option<Self> {
        Some(self * factor)
    }
    #[inline]
    fn leading_u64(&self) -> u64 {
        limbs::leading_u64(self.as_limbs())
    }
    #[inline]
    fn raised(&self, exponent: u32) -> Option<Self> {
        Some(rug::ops::Pow::pow(self, exponent).into())
    }
    #[inline]
    fn native_root(&self, degree: u32) -> Option<Self> {
        if degree == 2 {
            return Some(self.sqrt_ref().into());
        }
        // GMP wins on a root past a double's reach whose full powers are still cheap
        // (bench: `sweep roots`).
        let (bits, k) = (self.bit_len(), u64::from(degree));
        (bits > 43 * k && (k == 3 || bits <= 64_000 / k)).then(|| self.root_ref(degree).into())
    }
}
