//! Both versions of num-bigint, which are different types to Cargo.

use crate::CapacityInt;

macro_rules! adapt_version {
    ($version:ident) => {
        impl CapacityInt for $version::BigUint {
            #[inline]
            fn times_over(self, factor: &Self, divisor: &Self) -> Option<Self> {
                Some(match u64::try_from(divisor) {
                    Ok(word) => self * factor / word,
                    Err(_) => self * factor / divisor,
                })
            }
            #[inline]
            fn times_over_u64(self, factor: u64, divisor: u64) -> Option<Self> {
                Some(self * factor / divisor)
            }
        }
    };
}

#[cfg(feature = "num-bigint")]
adapt_version!(num_bigint);
#[cfg(feature = "num-bigint-04")]
adapt_version!(num_bigint_04);
