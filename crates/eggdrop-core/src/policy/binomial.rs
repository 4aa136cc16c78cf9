//! A binomial coefficient that moves through Pascal's triangle many steps at a time.

use crate::{CapacityInt, int::Arithmetic};

/// C(x + y, y)
pub(super) struct Binomial<I> {
    x: I,
    y: u64,
    value: I,
}

impl<I: CapacityInt> Binomial<I> {
    /// The one at y = 0.
    pub fn edge(x: I) -> Self {
        Self { x, y: 0, value: I::one() }
    }

    pub fn value(&self) -> &I {
        &self.value
    }

    /// Moves to an x that is no larger and a larger y, from here or from the edge, whichever is
    /// nearer. No value on the way exceeds both ends, so `None` means that the result does not fit.
    pub fn move_to(self, x: &I, y: u64) -> Option<Self> {
        let steps = self.x.clone().minus(x).at_most(self.y);
        let start = if steps < self.y { self.lower_x(steps)? } else { Self::edge(x.clone()) };
        let steps = y - start.y;
        start.raise_y(steps)
    }

    fn lower_x(self, steps: u64) -> Option<Self> {
        let both = self.x.clone().plus(&I::from_u64(self.y))?;
        let Some((factor, divisor)) = falling(&self.x, steps).zip(falling(&both, steps)) else {
            // A narrow type takes shorter strides. A single step always fits.
            return self.lower_x(steps / 2)?.lower_x(steps.div_ceil(2));
        };
        let value = self.value.times_over(&factor, &divisor)?;
        Some(Self { x: self.x.minus(&I::from_u64(steps)), y: self.y, value })
    }

    fn raise_y(self, steps: u64) -> Option<Self> {
        let y = I::from_u64(self.y + steps);
        let both = self.x.clone().plus(&y)?;
        let Some((factor, divisor)) = falling(&both, steps).zip(falling(&y, steps)) else {
            return self.raise_y(steps / 2)?.raise_y(steps.div_ceil(2));
        };
        let value = self.value.times_over(&factor, &divisor)?;
        Some(Self { x: self.x, y: self.y + steps, value })
    }
}

/// `top` · (`top` − 1) ⋯, with `count` ≤ `top` factors, if that fits.
fn falling<I: CapacityInt>(top: &I, count: u64) -> Option<I> {
    if count == 1 {
        Some(top.clone())
    } else if count * top.bit_len() <= 64 {
        Some(I::from_u64((0..count).map(|down| top.low_u64() - down).product()))
    } else {
        let middle = top.clone().minus(&I::from_u64(count / 2));
        falling(top, count / 2)?.times(&falling(&middle, count.div_ceil(2))?)
    }
}
