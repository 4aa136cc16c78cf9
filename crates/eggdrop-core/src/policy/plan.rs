//! A position in a search, and the one place that tells the three rules apart.

use alloc::{vec, vec::Vec};
use core::ops::RangeInclusive;

use super::{
    equal,
    histories::Costs,
    level::{self, Level},
    outcome::Outcome,
    unequal::Unequal,
};
use crate::{CapacityInt, Error, capacity::Row, int::Arithmetic};

/// How to choose a floor.
#[derive(Clone, Copy, Debug)]
pub(super) enum Rule {
    /// The optimal rule, where either outcome has this cost.
    Equal(u64),
    Unequal(Costs),
    Paper,
}

/// A rule with the state that it carries from one drop to the next.
#[derive(Clone, Debug)]
enum Guide<I> {
    /// No floor is open, or no egg is left.
    Finished,
    Equal(Row<I>, u64),
    Unequal(Level<I>, Costs),
    Paper(Row<I>),
}

/// The threshold is from `safe` to `safe + open`.
#[derive(Clone, Debug)]
pub(super) struct Plan<I> {
    pub safe: I,
    pub open: I,
    pub eggs: u64,
    guide: Guide<I>,
}

/// A drop, with the plans for both outcomes.
#[derive(Clone, Debug)]
pub(super) struct Fork<I> {
    broke: Plan<I>,
    survived: Plan<I>,
}

impl<I> Fork<I> {
    #[inline]
    pub fn floor(&self) -> &I {
        &self.survived.safe
    }

    #[inline]
    pub fn after(&self, outcome: Outcome) -> &Plan<I> {
        match outcome {
            Outcome::Survived => &self.survived,
            Outcome::Broke => &self.broke,
        }
    }

    #[inline]
    pub fn take(self, outcome: Outcome) -> Plan<I> {
        match outcome {
            Outcome::Survived => self.survived,
            Outcome::Broke => self.broke,
        }
    }
}

impl<I: CapacityInt> Plan<I> {
    pub fn new(safe: I, open: I, eggs: u64, rule: Rule) -> Result<Self, Error> {
        let guide = match rule {
            _ if open.is_zero() || eggs == 0 => Guide::Finished,
            Rule::Equal(cost) => Guide::Equal(equal::start(&open, eggs)?, cost),
            Rule::Unequal(costs) => Guide::Unequal(level::start(&open, eggs, costs)?, costs),
            Rule::Paper => Guide::Paper(equal::start(&open, eggs)?),
        };
        Ok(Self { safe, open, eggs, guide })
    }

    pub fn thresholds(&self) -> RangeInclusive<I> {
        self.safe.clone()..=self.safe.clone().bounded_plus(&self.open)
    }

    fn unequal<'a>(&'a self, level: &'a Level<I>, costs: Costs) -> Unequal<'a, I> {
        Unequal { open: &self.open, eggs: self.eggs, costs, level }
    }

    /// The next drop, unless the search is over.
    #[inline]
    pub fn fork(&self) -> Option<Fork<I>> {
        let (below, broke, survived) = match &self.guide {
            Guide::Finished => return None,
            Guide::Equal(row, cost) => {
                let (broke, survived) = row.split();
                let below = equal::optimal_below(&self.open, row, &broke);
                (below, Guide::Equal(broke, *cost), Guide::Equal(survived, *cost))
            }
            Guide::Unequal(level, costs) => {
                let (below, broke, survived) = self.unequal(level, *costs).fork();
                (below, Guide::Unequal(broke, *costs), Guide::Unequal(survived, *costs))
            }
            Guide::Paper(row) => {
                let (broke, survived) = row.split();
                (equal::paper_below(&self.open, row), Guide::Paper(broke), Guide::Paper(survived))
            }
        };
        let plan = |safe, open: I, eggs, guide| {
            let guide = if open.is_zero() { Guide::Finished } else { guide };
            Self { safe, open, eggs, guide }
        };
        let step = below.clone().next();
        let above = self.open.clone().minus(&step);
        Some(Fork {
            broke: plan(self.safe.clone(), below, self.eggs - 1, broke),
            survived: plan(step.bounded_plus(&self.safe), above, self.eggs, survived),
        })
    }

    /// Survives one drop or several, and gives their floors, unless the search is over.
    pub fn survive(&mut self) -> Option<Vec<I>> {
        let Guide::Unequal(level, costs) = &self.guide else {
            *self = self.fork()?.survived;
            return Some(vec![self.safe.clone()]);
        };
        let (steps, level) = self.unequal(level, *costs).survivals();
        self.guide = Guide::Unequal(level, *costs);
        let mut floors = Vec::with_capacity(steps.len());
        for step in steps {
            self.open = self.open.clone().minus(&step);
            self.safe = step.bounded_plus(&self.safe);
            floors.push(self.safe.clone());
        }
        if self.open.is_zero() {
            self.guide = Guide::Finished;
        }
        Some(floors)
    }

    pub fn most_drops(&self) -> I {
        match &self.guide {
            Guide::Finished => I::zero(),
            Guide::Equal(row, _) => equal::optimal_drops(&self.open, row),
            Guide::Unequal(level, costs) => self.unequal(level, *costs).most_drops(),
            Guide::Paper(row) => equal::paper_drops(&self.open, row),
        }
    }

    pub fn most_breaks(&self) -> u64 {
        match &self.guide {
            Guide::Equal(..) => equal::optimal_breaks(&self.open, self.eggs),
            Guide::Unequal(level, costs) => self.unequal(level, *costs).most_breaks(),
            Guide::Finished | Guide::Paper(_) => self.most_drops().at_most(self.eggs),
        }
    }

    pub fn worst_cost(&self) -> Option<I> {
        match &self.guide {
            Guide::Equal(_, cost) => self.most_drops().times_u64(*cost),
            Guide::Unequal(level, costs) => Some(self.unequal(level, *costs).worst_cost()),
            Guide::Finished | Guide::Paper(_) => Some(self.most_drops()),
        }
    }

    pub fn total_cost(&self) -> Result<I, Error> {
        let total = match &self.guide {
            Guide::Finished => Some(I::zero()),
            Guide::Equal(row, cost) => {
                equal::optimal_total(&self.open, row).and_then(|drops| drops.times_u64(*cost))
            }
            Guide::Unequal(level, costs) => self.unequal(level, *costs).total_cost(),
            Guide::Paper(_) => return Err(Error::NoMeanFormula),
        };
        total.ok_or(Error::Overflow)
    }
}
