//! Both versions of num-bigint, which are different types to Cargo.

use super::{operators, schoolbook};
use crate::RootInt;

macro_rules! adapt_version {
    ($version:ident) => {
        impl RootInt for $version::BigUint {
            operators::forward!(u64);

            #[inline]
            fn low_u64(&self) -> u64 {
                self.iter_u64_digits().next().unwrap_or(0)
            }
            #[inline]
            fn bit_len(&self) -> u64 {
                self.bits()
            }
            #[inline]
            fn times_u64(self, factor: u64) -> Option<Self> {
                Some(self * factor)
            }
            #[inline]
            fn leading_u64(&self) -> u64 {
                let mut limbs = self.iter_u64_digits().rev();
                let (high, low) = (limbs.next().unwrap_or(0), limbs.next().unwrap_or(0));
                ((u128::from(high) << 64 | u128::from(low)) >> (64 - high.leading_zeros())) as u64
            }
            #[inline]
            fn over_with_rest(self, divisor: &Self) -> (Self, Self) {
                num_traits::Euclid::div_rem_euclid(&self, divisor)
            }
            #[inline]
            fn native_root(&self, degree: u32) -> Option<Self> {
                if degree == 2 {
                    let halves = |&limb: &u64| [limb as u32, (limb >> 32) as u32];
                    let from = |limbs: &[u64]| Self::new(limbs.iter().flat_map(halves).collect());
                    return schoolbook::square_root(self, |n| n.to_u64_digits(), from);
                }
                // Its own root wins on a short input whose root is past a double's reach (bench:
                // `sweep roots`, with num-bigint's default feature `std` for its first guess).
                let bits = self.bits();
                (bits <= 448 && bits > 43 * u64::from(degree)).then(|| self.nth_root(degree))
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
adapt_version!(num_bigint);
#[cfg(feature = "num-bigint-04")]
adapt_version!(num_bigint_04);
