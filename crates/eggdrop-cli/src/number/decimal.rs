//! Exact decimals.

use std::fmt;

use dashu_int::{
    IBig,
    ops::{DivRem, UnsignedAbs},
};

use super::power_of_ten;

/// `units` / 10^`scale`. It prints with exactly `scale` decimals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    pub units: IBig,
    pub scale: usize,
}

impl Decimal {
    /// The value in units of 10^−`scale`, if that is a whole number.
    pub fn at_scale(&self, scale: usize) -> Option<IBig> {
        if let Some(finer) = scale.checked_sub(self.scale) {
            return Some(&self.units * IBig::from(power_of_ten(finer)));
        }
        let (units, rest) = (&self.units).div_rem(IBig::from(power_of_ten(self.scale - scale)));
        (rest == IBig::from(0)).then_some(units)
    }

    /// The units of each, all at the finest of their scales, and that scale.
    pub fn align<const N: usize>(all: [&Self; N]) -> ([IBig; N], usize) {
        let scale = all.iter().map(|each| each.scale).max().unwrap_or(0);
        (all.map(|each| each.at_scale(scale).expect("the scale is no coarser")), scale)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.units < IBig::from(0) { "-" } else { "" };
        let digits = (&self.units).unsigned_abs().to_string();
        let digits = "0".repeat((self.scale + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - self.scale);
        write!(f, "{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." })
    }
}
