//! Exact decimals of any size.

use std::{fmt, str::FromStr};

use dashu_int::{
    IBig, UBig,
    ops::{DivRemEuclid, UnsignedAbs},
};

use super::error::ValuesError;

const MAX_DIGITS: u64 = 2_000_000;

/// An exact decimal, made from an integer or parsed from text such as `-0.50` or `1e30`.
///
/// It keeps the decimals that it was written with, and two numbers are equal if they print alike.
///
/// # Examples
///
/// ```
/// let volts: eggdrop_search::Number = "1.250".parse()?;
/// assert_eq!((volts.to_string(), volts.to_f64()), ("1.250".into(), 1.25));
/// # Ok::<(), eggdrop_search::ValuesError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number {
    /// The number is `units` / 10^`scale`.
    pub(crate) units: IBig,
    pub(crate) scale: usize,
}

impl Number {
    /// The nearest double, which may be infinite.
    pub fn to_f64(&self) -> f64 {
        self.to_string().parse().expect("a decimal is a float's text")
    }

    /// The number, if it is a whole one that fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.floor_at(0).filter_exact()?.try_into().ok()
    }

    pub(crate) fn whole(value: UBig) -> Self {
        Self { units: value.into(), scale: 0 }
    }

    /// The decimal that a finite double prints as, so that 0.01 is exactly a hundredth.
    pub(crate) fn of_f64(value: f64) -> Self {
        value.to_string().parse().expect("a finite double prints as a decimal")
    }

    /// The number in units of 10^−`scale`, rounded down.
    pub(super) fn floor_at(&self, scale: usize) -> Floor {
        let (units, rest) = match scale.checked_sub(self.scale) {
            Some(finer) => (&self.units * power_of_ten(finer), UBig::ZERO),
            None => (&self.units).div_rem_euclid(IBig::from(power_of_ten(self.scale - scale))),
        };
        Floor { units, exact: rest.is_zero() }
    }

    /// The magnitude as a numerator and a denominator.
    pub(super) fn fraction(&self) -> (UBig, UBig) {
        ((&self.units).unsigned_abs(), power_of_ten(self.scale))
    }
}

/// A number that was rounded down, and whether that lost nothing.
pub(super) struct Floor {
    pub units: IBig,
    pub exact: bool,
}

impl Floor {
    pub fn filter_exact(self) -> Option<IBig> {
        self.exact.then_some(self.units)
    }
}

fn power_of_ten(exponent: usize) -> UBig {
    UBig::from(10_u8).pow(exponent)
}

impl FromStr for Number {
    type Err = ValuesError;

    fn from_str(text: &str) -> Result<Self, ValuesError> {
        let (digits, shift) = split(text).ok_or_else(|| ValuesError::NotANumber(text.into()))?;
        let digits = digits.trim_start_matches('0');
        if digits.len() as i64 + shift > MAX_DIGITS as i64 || shift.unsigned_abs() > MAX_DIGITS {
            return Err(ValuesError::TooLong);
        }
        let size = digits.parse().unwrap_or(IBig::ZERO) * power_of_ten(shift.max(0) as usize);
        let units = if text.starts_with('-') { -size } else { size };
        Ok(Self { units, scale: (-shift).max(0) as usize })
    }
}

/// The digits of a decimal, and the power of ten to multiply them by.
pub(super) fn split(text: &str) -> Option<(String, i64)> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = [whole, fraction].concat();
    let shift = i64::from(exponent.parse::<i32>().ok()?) - fraction.len() as i64;
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()))
        .then_some((digits, shift))
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = (&self.units).unsigned_abs().to_string();
        if self.scale > 0 {
            text.insert_str(0, &"0".repeat((self.scale + 1).saturating_sub(text.len())));
            text.insert(text.len() - self.scale, '.');
        }
        f.pad_integral(self.units >= IBig::ZERO, "", &text)
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

macro_rules! from_integers {
    ($($integer:ty)+) => {$(
        impl From<$integer> for Number {
            fn from(value: $integer) -> Self {
                Self { units: value.into(), scale: 0 }
            }
        }
    )+};
}

from_integers!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
