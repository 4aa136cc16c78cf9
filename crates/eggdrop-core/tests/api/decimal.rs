//! A type that does not end at a power of two, written with the required methods alone.

use eggdrop_core::{CapacityInt, RootInt};
use ruint::{aliases::U256, uint};

use crate::adapter::Wide;

/// The numbers of up to `DIGITS` decimal digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Decimal<const DIGITS: u32>(pub Wide);

impl<const DIGITS: u32> Decimal<DIGITS> {
    const END: Wide = Wide(uint!(10_U256).pow(U256::from_limbs([DIGITS as u64, 0, 0, 0])));

    /// `None` if it has too many digits.
    pub fn new(value: Wide) -> Option<Self> {
        (value < Self::END).then_some(Self(value))
    }
}

impl<const DIGITS: u32> RootInt for Decimal<DIGITS> {
    fn from_u64(value: u64) -> Self {
        Self(Wide::from_u64(value))
    }
    fn low_u64(&self) -> u64 {
        self.0.low_u64()
    }
    fn bit_len(&self) -> u64 {
        self.0.bit_len()
    }
    fn plus(self, other: &Self) -> Option<Self> {
        Self::new(self.0.plus(&other.0)?)
    }
    fn minus(self, other: &Self) -> Self {
        Self(self.0.minus(&other.0))
    }
    fn times(&self, other: &Self) -> Option<Self> {
        Self::new(self.0.times(&other.0)?)
    }
    fn over(&self, divisor: &Self) -> Self {
        Self(self.0.over(&divisor.0))
    }
    fn shifted_up(self, bits: u64) -> Option<Self> {
        Self::new(self.0.shifted_up(bits)?)
    }
    fn shifted_down(self, bits: u64) -> Self {
        Self(self.0.shifted_down(bits))
    }
}

impl<const DIGITS: u32> CapacityInt for Decimal<DIGITS> {}
