//! All that a fixed 256-bit integer needs to work with both libraries.

use eggdrop_core::{CapacityInt, RootInt};
use ruint::aliases::U256;

/// A wrapper, since neither the traits nor `U256` are ours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wide(pub U256);

impl RootInt for Wide {
    fn from_u64(value: u64) -> Self {
        Self(U256::from(value))
    }
    fn low_u64(&self) -> u64 {
        self.0.as_limbs()[0]
    }
    fn bit_len(&self) -> u64 {
        self.0.bit_len() as u64
    }
    fn plus(self, other: &Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }
    fn minus(self, other: &Self) -> Self {
        Self(self.0.strict_sub(other.0))
    }
    fn times(&self, other: &Self) -> Option<Self> {
        self.0.checked_mul(other.0).map(Self)
    }
    fn over(&self, divisor: &Self) -> Self {
        Self(self.0 / divisor.0)
    }
    fn shifted_up(self, bits: u64) -> Option<Self> {
        (self.0.is_zero() || bits <= self.0.leading_zeros() as u64).then(|| Self(self.0 << bits))
    }
    fn shifted_down(self, bits: u64) -> Self {
        Self(self.0 >> bits.min(256))
    }
}

impl CapacityInt for Wide {}
