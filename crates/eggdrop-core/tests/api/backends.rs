//! Runs one generic check on every backend.

use std::fmt::Debug;

use eggdrop_core::CapacityInt;
use num_bigint::BigUint;

use crate::adapter::Wide;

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
#[cfg(feature = "dashu")]
through_hex!(dashu_int::UBig, dashu_int::UBig::from_str_radix, Clone::clone);
#[cfg(feature = "ibig")]
through_hex!(ibig::UBig, ibig::UBig::from_str_radix, Clone::clone);
#[cfg(feature = "rug")]
through_hex!(rug::Integer, rug::Integer::from_str_radix, Clone::clone);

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
        #[cfg(feature = "num-bigint")]
        $check::<num_bigint::BigUint>($($argument),*);
        #[cfg(feature = "dashu")]
        $check::<dashu_int::UBig>($($argument),*);
        #[cfg(feature = "ibig")]
        $check::<ibig::UBig>($($argument),*);
        #[cfg(feature = "rug")]
        $check::<rug::Integer>($($argument),*);
    }};
}
