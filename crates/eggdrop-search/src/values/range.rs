//! Decimals from one end to the other, by a step or a factor. They are never listed.

use dashu_int::{
    IBig, UBig,
    ops::{Abs, UnsignedAbs},
};

use super::{error::ValuesError, number::Number, ratio::Ratio};

/// A range with no top ends after this many doublings, or two to this power steps.
const OPEN_BITS: usize = 64;

/// How a range gets from one value to the next. A plain number converts to [`Step::Add`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// Adds this positive distance, or subtracts it if the range falls.
    Add(Number),
    /// Multiplies by this factor above 1, or divides if the range falls. Values are rounded to the
    /// decimals of the ends, halves up, and none is repeated.
    Multiply(Number),
}

impl<N: Into<Number>> From<N> for Step {
    fn from(distance: N) -> Self {
        Self::Add(distance.into())
    }
}

/// All its numbers are in units of 10^−`scale`. Ranges that print the same values are equal.
#[derive(Clone, Debug)]
pub(super) struct Range {
    first: IBig,
    spacing: Spacing,
    pub scale: usize,
    pub count: UBig,
    pub unit: String,
    pub has_top: bool,
}

#[derive(Clone, Debug)]
enum Spacing {
    /// The step is negative if the range falls.
    Even(IBig),
    Ratio(Ratio, Number),
}

/// How the magnitude changes along a part of a range.
pub(super) enum Course {
    /// It starts at this many steps or a fraction more, and grows by one step each time.
    Outward(UBig),
    /// Likewise, but it shrinks.
    Inward(UBig),
    /// It changes by this factor each time, before rounding, and by at least one unit.
    Geometric(Number),
}

impl Range {
    pub fn new(from: &Number, to: Option<&Number>, step: Step) -> Result<Self, ValuesError> {
        let step_scale = if let Step::Add(step) = &step { step.scale } else { 0 };
        let scale = from.scale.max(step_scale).max(to.map_or(0, |to| to.scale));
        let (first, end) = (from.floor_at(scale).units, to.map(|to| to.floor_at(scale).units));
        let (spacing, count) = match step {
            Step::Add(step) => {
                let step = step.floor_at(scale).units;
                if step <= IBig::ZERO {
                    return Err(ValuesError::StepNotPositive);
                }
                let span = end.map_or_else(|| &step << OPEN_BITS, |end| end - &first);
                let count = (&span / &step).unsigned_abs() + 1_u8;
                (Spacing::Even(if span < IBig::ZERO { -step } else { step }), count)
            }
            Step::Multiply(factor) => {
                let (above, below) = factor.fraction();
                if factor.units < IBig::ZERO || above <= below {
                    return Err(ValuesError::FactorTooSmall);
                }
                let end = end.unwrap_or_else(|| &first << OPEN_BITS);
                if first <= IBig::ZERO || end <= IBig::ZERO {
                    return Err(ValuesError::EndNotPositive);
                }
                let (ratio, count) =
                    Ratio::new((&first).unsigned_abs(), &end.unsigned_abs(), (above, below));
                (Spacing::Ratio(ratio, factor), count)
            }
        };
        Ok(Self { first, spacing, scale, count, unit: String::new(), has_top: to.is_some() })
    }

    pub fn step(&self) -> Step {
        match &self.spacing {
            Spacing::Even(step) => Step::Add(Number { units: step.abs(), scale: self.scale }),
            Spacing::Ratio(_, factor) => Step::Multiply(factor.clone()),
        }
    }

    /// Whether both have the same step or factor, however it is written.
    pub fn steps_like(&self, other: &Self) -> bool {
        match (&self.spacing, &other.spacing) {
            (Spacing::Even(ours), Spacing::Even(theirs)) => {
                let ours = Number { units: ours.abs(), scale: self.scale };
                ours.floor_at(other.scale).filter_exact() == Some(theirs.abs())
            }
            (Spacing::Ratio(ours, _), Spacing::Ratio(theirs, _)) => {
                ours.has_factor_of(theirs) && self.scale == other.scale
            }
            _ => false,
        }
    }

    fn falls(&self) -> bool {
        match &self.spacing {
            Spacing::Even(step) => *step < IBig::ZERO,
            Spacing::Ratio(ratio, _) => ratio.falls(),
        }
    }

    pub fn at(&self, position: &UBig) -> Number {
        let offset = position - 1_u8;
        let units = match &self.spacing {
            Spacing::Even(step) => &self.first + step * offset,
            Spacing::Ratio(ratio, _) => ratio.at(&offset),
        };
        Number { units, scale: self.scale }
    }

    /// How many values are `units` or safer.
    fn rank_of_units(&self, units: &IBig) -> UBig {
        match &self.spacing {
            Spacing::Even(step) => UBig::try_from((units - &self.first + step) / step)
                .map_or(UBig::ZERO, |rank| rank.min(self.count.clone())),
            Spacing::Ratio(ratio, _) => ratio.rank(units, Some(&self.count)),
        }
    }

    /// How many values are `number` or safer.
    pub fn rank(&self, number: &Number) -> UBig {
        let floor = number.floor_at(self.scale);
        self.rank_of_units(&(floor.units + u8::from(self.falls() && !floor.exact)))
    }

    pub fn position(&self, number: &Number) -> Option<UBig> {
        let units = number.floor_at(self.scale).filter_exact()?;
        Some(self.rank_of_units(&units)).filter(|at| !at.is_zero() && self.at(at).units == units)
    }

    /// The last position whose value is within `share` of the magnitude of the one at `position`.
    pub fn reach(&self, position: &UBig, share: &Number) -> UBig {
        let (units, (above, below)) = (self.at(position).units, share.fraction());
        let distance = (&units).unsigned_abs() * above / below;
        self.rank_of_units(&if self.falls() { units - distance } else { units + distance })
    }

    /// The range in two parts, each with its length, which may be 0.
    pub fn courses(&self) -> [(UBig, Course); 2] {
        let (length, first, second) = match &self.spacing {
            Spacing::Even(step) => {
                let (size, step) = ((&self.first).unsigned_abs(), step.unsigned_abs());
                let towards_zero = (self.first < IBig::ZERO) != self.falls();
                let steps = &size / &step;
                if towards_zero {
                    (&steps + 1_u8, Course::Inward(steps), Course::Outward(UBig::ZERO))
                } else {
                    (UBig::ZERO, Course::Inward(UBig::ZERO), Course::Outward(steps))
                }
            }
            Spacing::Ratio(ratio, factor) => {
                let (length, sparse) = (ratio.before_turn(), Course::Geometric(factor.clone()));
                if ratio.falls() {
                    let turn = ratio.at(&length).unsigned_abs();
                    (length, sparse, Course::Inward(turn))
                } else {
                    (length, Course::Outward((&self.first).unsigned_abs()), sparse)
                }
            }
        };
        let length = length.min(self.count.clone());
        let rest = &self.count - &length;
        [(length, first), (rest, second)]
    }
}

impl PartialEq for Range {
    fn eq(&self, other: &Self) -> bool {
        let frame = |it: &Self| (it.first.clone(), it.scale, it.count.clone(), it.has_top);
        let same_course = self.steps_like(other) && self.falls() == other.falls();
        frame(self) == frame(other)
            && self.unit == other.unit
            && (self.count.is_one() || same_course)
    }
}
