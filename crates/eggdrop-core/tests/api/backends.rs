//! Runs one generic check on every backend.

use std::fmt::Debug;

use eggdrop_core::CapacityInt;
use num_bigint::BigUint;

use crate::{adapter::Wide, decimal::Decimal};

/// A type under test, with conversions that avoid the adapters.
pub trait Backend: CapacityInt + Debug {
    /// `None` if the type is too narrow.
    fn of(value: &BigUint) -> Option<Self>;
    fn big(&self) -> BigUint;
}

macro_rules! through_hex {
    ($type:ty, $from:expr, $to:expr) => {
        impl Backend for $type {
            fn of(value: &BigUint) -> Option<Self> {
                $from(&value.to_str_radix(16), 16).ok()
            }
            fn big(&self) -> BigUint {
                BigUint::parse_bytes(format!("{:x}", $to(self)).as_bytes(), 16).unwrap()
            }
        }
    };
}

through_hex!(u64, u64::from_str_radix, Clone::clone);
through_hex!(u128, u128::from_str_radix, Clone::clone);
through_hex!(Wide, wide_from_str_radix, |wide: &Wide| wide.0);
#[cfg(feature = "num-bigint")]
through_hex!(
    BigUint,
    |text: &str, _| BigUint::parse_bytes(text.as_bytes(), 16).ok_or(()),
    Clone::clone
);
#[cfg(feature = "num-bigint-04")]
through_hex!(
    num_bigint_04::BigUint,
    |text: &str, _| num_bigint_04::BigUint::parse_bytes(text.as_bytes(), 16).ok_or(()),
    Clone::clone
);
#[cfg(feature = "num-traits")]
through_hex!(
    Bnum,
    |text, radix| bnum::types::U256::from_str_radix(text, radix).map(eggdrop_core::Prim),
    |prim: &Bnum| prim.0
);
#[cfg(feature = "dashu")]
through_hex!(dashu_int::UBig, dashu_int::UBig::from_str_radix, Clone::clone);
#[cfg(feature = "ibig")]
through_hex!(ibig::UBig, ibig::UBig::from_str_radix, Clone::clone);
#[cfg(feature = "rug")]
through_hex!(rug::Integer, rug::Integer::from_str_radix, Clone::clone);

/// A type with no adapter of its own.
#[cfg(feature = "num-traits")]
pub type Bnum = eggdrop_core::Prim<bnum::types::U256>;

#[cfg(feature = "malachite")]
impl Backend for malachite_nz::natural::Natural {
    fn of(value: &BigUint) -> Option<Self> {
        Some(Self::from_owned_limbs_asc(value.to_u64_digits()))
    }
    fn big(&self) -> BigUint {
        BigUint::from_bytes_le(&Vec::from_iter(self.limbs().flat_map(u64::to_le_bytes)))
    }
}

impl<const DIGITS: u32> Backend for Decimal<DIGITS> {
    fn of(value: &BigUint) -> Option<Self> {
        Self::new(Wide::of(value)?)
    }
    fn big(&self) -> BigUint {
        self.0.big()
    }
}

fn wide_from_str_radix(text: &str, radix: u64) -> Result<Wide, ruint::ParseError> {
    ruint::Uint::from_str_radix(text, radix).map(Wide)
}

/// Calls a generic function for each backend. The fuzz targets use it too.
#[macro_export]
macro_rules! on_every_backend {
    ($check:ident($($argument:expr),*)) => {{
        $check::<u64>($($argument),*);
        $check::<u128>($($argument),*);
        $check::<$crate::adapter::Wide>($($argument),*);
        $check::<$crate::decimal::Decimal<20>>($($argument),*);
        $check::<$crate::decimal::Decimal<60>>($($argument),*);
        #[cfg(feature = "num-traits")]
        $check::<$crate::backends::Bnum>($($argument),*);
        #[cfg(feature = "num-bigint")]
        $check::<num_bigint::BigUint>($($argument),*);
        #[cfg(feature = "num-bigint-04")]
        $check::<num_bigint_04::BigUint>($($argument),*);
        #[cfg(feature = "malachite")]
        $check::<malachite_nz::natural::Natural>($($argument),*);
        #[cfg(feature = "dashu")]
        $check::<dashu_int::UBig>($($argument),*);
        #[cfg(feature = "ibig")]
        $check::<ibig::UBig>($($argument),*);
        #[cfg(feature = "rug")]
        $check::<rug::Integer>($($argument),*);
    }};
}
