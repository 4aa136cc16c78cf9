//! A binomial coefficient that moves through Pascal's triangle many steps at a time.

use crate::{CapacityInt, int::Arithmetic};

/// Factors are multiplied in one by one up to this length, and by halves beyond it.
const RUN_BITS: u64 = 2048;

/// C(x + y, y)
#[derive(Clone)]
pub(super) struct Binomial<I> {
    pub x: I,
    pub y: u64,
    pub value: I,
}

impl<I: CapacityInt> Binomial<I> {
    /// The one at y = 0.
    pub fn edge(x: I) -> Self {
        Self { x, y: 0, value: I::one() }
    }

    /// Moves to an x that is no larger and the next y, from here or from the edge, whichever is
    /// nearer. No value on the way exceeds both ends, so `None` means that the result does not fit.
    #[inline]
    pub fn move_to(self, x: I) -> Option<Self> {
        let (steps, y) = (self.x.clone().minus(&x).at_most(self.y), self.y + 1);
        if steps == self.y {
            return Self::edge(x).raise_y(y);
        }
        if steps == 0 {
            return self.raise_y(1);
        }
        // Lowering x and raising y share a factor, which leaves one product and one division.
        let divisor = falling(&self.both(), steps - 1).and_then(|rest| rest.times_u64(y));
        match falling(&self.x, steps).zip(divisor) {
            Some((factor, divisor)) => {
                Some(Self { value: scaled(self.value, &factor, &divisor)?, x, y })
            }
            None => self.lower_x(steps)?.raise_y(1),
        }
    }

    /// The one at x − 1, unless x is 0.
    #[inline]
    pub fn with_x_less(self) -> Option<Self> {
        let both = (!self.x.is_zero()).then(|| self.both())?;
        Some(Self { value: scaled(self.value, &self.x, &both)?, x: self.x.previous(), y: self.y })
    }

    /// The one at y − 1, unless that is the edge.
    #[inline]
    pub fn with_y_less(self) -> Option<Self> {
        let both = (self.y > 1).then(|| self.both())?;
        let value = scaled(self.value, &I::from_u64(self.y), &both)?;
        Some(Self { value, x: self.x, y: self.y - 1 })
    }

    /// x + y, which is at most the value, or a word.
    #[inline]
    fn both(&self) -> I {
        self.x.clone().bounded_plus(&I::from_u64(self.y))
    }

    fn lower_x(self, steps: u64) -> Option<Self> {
        let Some((factor, divisor)) = falling(&self.x, steps).zip(falling(&self.both(), steps))
        else {
            // A narrow type takes shorter strides. A single step always fits.
            return self.lower_x(steps / 2)?.lower_x(steps.div_ceil(2));
        };
        let value = scaled(self.value, &factor, &divisor)?;
        Some(Self { x: self.x.minus(&I::from_u64(steps)), y: self.y, value })
    }

    fn raise_y(self, steps: u64) -> Option<Self> {
        let y = I::from_u64(self.y + steps);
        let both = self.x.clone().plus(&y)?;
        let Some((factor, divisor)) = falling(&both, steps).zip(falling(&y, steps)) else {
            return self.raise_y(steps / 2)?.raise_y(steps.div_ceil(2));
        };
        let value = scaled(self.value, &factor, &divisor)?;
        Some(Self { x: self.x, y: self.y + steps, value })
    }
}

/// [`CapacityInt::times_over`], by words where they hold both numbers.
#[inline]
fn scaled<I: CapacityInt>(value: I, factor: &I, divisor: &I) -> Option<I> {
    match factor.as_u64().zip(divisor.as_u64()) {
        Some((factor, divisor)) => value.times_over_u64(factor, divisor),
        None => value.times_over(factor, divisor),
    }
}

/// `top` · (`top` − 1) ⋯, with `count` ≤ `top` factors, if that fits.
fn falling<I: CapacityInt>(top: &I, count: u64) -> Option<I> {
    match top.as_u64() {
        _ if count == 0 => Some(I::one()),
        _ if count == 1 => Some(top.clone()),
        Some(top) if count * u64::from(top.ilog2()) < RUN_BITS => {
            let (mut product, mut word) = (None, top);
            let times = |product: Option<I>, word| match product {
                Some(product) => product.times_u64(word),
                None => Some(I::from_u64(word)),
            };
            for factor in top - count + 1..top {
                match word.checked_mul(factor) {
                    Some(more) => word = more,
                    None => (product, word) = (Some(times(product, word)?), factor),
                }
            }
            times(product, word)
        }
        _ => {
            let middle = top.clone().minus(&I::from_u64(count / 2));
            falling(top, count / 2)?.times(&falling(&middle, count.div_ceil(2))?)
        }
    }
}
