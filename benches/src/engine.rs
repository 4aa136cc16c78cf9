//! The backends behind one interface.

use std::fmt::Debug;

use eggdrop_core::CapacityInt;
use ibig::UBig;
use num_bigint::BigUint;

/// An integer type that can be benchmarked.
pub trait Engine: CapacityInt + Debug {
    /// The backend's name in tables.
    const NAME: &str;
    /// Converts, if the value fits.
    fn of(value: &BigUint) -> Option<Self>;
    /// Converts back.
    fn big(&self) -> BigUint;
    /// The root by the backend's own method, if it has one.
    fn own_root(&self, _degree: u32) -> Option<Self> {
        None
    }
}

macro_rules! word_engine {
    ($word:ty) => {
        impl Engine for $word {
            const NAME: &str = stringify!($word);
            fn of(value: &BigUint) -> Option<Self> {
                value.try_into().ok()
            }
            fn big(&self) -> BigUint {
                (*self).into()
            }
        }
    };
}

word_engine!(u64);
word_engine!(u128);

macro_rules! num_bigint_engine {
    ($version:ident, $name:literal) => {
        impl Engine for $version::BigUint {
            const NAME: &str = $name;
            fn of(value: &BigUint) -> Option<Self> {
                Some(Self::new(value.to_u32_digits()))
            }
            fn big(&self) -> BigUint {
                BigUint::new(self.to_u32_digits())
            }
            fn own_root(&self, degree: u32) -> Option<Self> {
                Some(self.nth_root(degree))
            }
        }
    };
}

num_bigint_engine!(num_bigint, "num-bigint");
num_bigint_engine!(num_bigint_04, "num-bigint-04");

impl Engine for dashu_int::UBig {
    const NAME: &str = "dashu";
    fn of(value: &BigUint) -> Option<Self> {
        Some(Self::from_le_bytes(&value.to_bytes_le()))
    }
    fn big(&self) -> BigUint {
        BigUint::from_bytes_le(&self.to_le_bytes())
    }
    fn own_root(&self, degree: u32) -> Option<Self> {
        Some(self.nth_root(degree as usize))
    }
}

#[cfg(feature = "malachite")]
impl Engine for malachite_nz::natural::Natural {
    const NAME: &str = "malachite";
    fn of(value: &BigUint) -> Option<Self> {
        Some(Self::from_owned_limbs_asc(value.to_u64_digits()))
    }
    fn big(&self) -> BigUint {
        BigUint::from_bytes_le(&Vec::from_iter(self.limbs().flat_map(u64::to_le_bytes)))
    }
    fn own_root(&self, degree: u32) -> Option<Self> {
        Some(malachite_base::num::arithmetic::traits::FloorRoot::floor_root(self, degree.into()))
    }
}

impl Engine for UBig {
    const NAME: &str = "ibig";
    fn of(value: &BigUint) -> Option<Self> {
        Some(Self::from_le_bytes(&value.to_bytes_le()))
    }
    fn big(&self) -> BigUint {
        BigUint::from_bytes_le(&self.to_le_bytes())
    }
}

#[cfg(feature = "rug")]
impl Engine for rug::Integer {
    const NAME: &str = "rug";
    fn of(value: &BigUint) -> Option<Self> {
        Some(Self::from_digits(&value.to_u32_digits(), rug::integer::Order::Lsf))
    }
    fn big(&self) -> BigUint {
        BigUint::new(self.to_digits(rug::integer::Order::Lsf))
    }
    fn own_root(&self, degree: u32) -> Option<Self> {
        Some(if degree == 2 { self.sqrt_ref().into() } else { self.root_ref(degree).into() })
    }
}

/// The fastest backend that is built in, for making and checking inputs.
#[cfg(feature = "rug")]
pub type Fastest = rug::Integer;
/// The fastest backend that is built in, for making and checking inputs.
#[cfg(not(feature = "rug"))]
pub type Fastest = dashu_int::UBig;

/// Calls a generic function once for each backend that is built in, and collects the results.
#[macro_export]
macro_rules! on_every_engine {
    ($function:ident($($argument:expr),*)) => {
        [
            $function::<u64>($($argument),*),
            $function::<u128>($($argument),*),
            $function::<num_bigint::BigUint>($($argument),*),
            $function::<num_bigint_04::BigUint>($($argument),*),
            $function::<ibig::UBig>($($argument),*),
            $function::<dashu_int::UBig>($($argument),*),
            #[cfg(feature = "malachite")]
            $function::<malachite_nz::natural::Natural>($($argument),*),
            #[cfg(feature = "rug")]
            $function::<rug::Integer>($($argument),*),
        ]
    };
}
