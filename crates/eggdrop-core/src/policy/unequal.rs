//! Unequal costs. With H(c) the number of histories that cost less than c, the state for n open
//! floors is a level c with H(c) ≤ n ≤ H(c + 1): the plan drops after every history below the
//! level, and after some that are on it.

use super::histories::{Costs, Histories};
use crate::{
    CapacityInt, Error,
    int::{Arithmetic, least},
    min_drops,
};

/// A plan for `open` ≥ 1 floors.
pub(super) struct Unequal<'a, I> {
    pub open: &'a I,
    pub eggs: u64,
    pub costs: Costs,
    pub level: &'a I,
}

/// The level for `open` ≥ 1 floors. Every cost that a plan on it meets fits the type.
pub(super) fn start<I: CapacityInt>(open: &I, eggs: u64, costs: Costs) -> Result<I, Error> {
    // There are n histories shorter than T*, but not n shorter than T* − 1. So the level lies
    // between the cheapest and the dearest history of length T* − 1.
    let length = min_drops(open, eggs)?.previous();
    let cost = |breaks: u64| {
        let survivals = length.clone().minus(&I::from_u64(breaks)).times_u64(costs.survived)?;
        survivals.plus(&I::from_u64(breaks).times_u64(costs.broke)?)
    };
    let ends = cost(0).zip(cost(length.at_most(eggs - 1))).ok_or(Error::Overflow)?;
    let (low, high) = if ends.0 < ends.1 { ends } else { (ends.1, ends.0) };
    high.clone().plus(&I::from_u64(costs.survived.max(costs.broke))).ok_or(Error::Overflow)?;

    let too_few = open.clone().previous();
    Ok(least(low, high, |level| {
        Histories::below(&level.clone().next(), eggs, costs).count(&too_few).is_none()
    }))
}

impl<I: CapacityInt> Unequal<'_, I> {
    /// H(`bound`), or `None` if it exceeds n.
    fn count(&self, bound: &I, eggs: u64) -> Option<I> {
        Histories::below(bound, eggs, self.costs).count(self.open)
    }

    fn count_below_level(&self, bound: &I, eggs: u64) -> I {
        self.count(bound, eggs).expect("H(c) ≤ n")
    }

    /// The floors to leave below the next drop, and the levels after a break and a survival.
    pub fn fork(&self) -> (I, I, I) {
        let less = |level: I, cost| level.minus_or_zero(&I::from_u64(cost));
        let broke = less(self.level.clone(), self.costs.broke);
        let needed_below = self.count_below_level(&broke, self.eggs - 1);
        let room_above =
            self.count(&less(self.level.clone().next(), self.costs.survived), self.eggs);
        let left_over = room_above.map(|room| self.open.clone().previous().minus_or_zero(&room));
        let below = needed_below.max(left_over.unwrap_or_else(I::zero));
        (below, broke, less(self.level.clone(), self.costs.survived))
    }

    /// The cost of the plan's dearest history, and how many of its histories cost that much.
    fn top(&self) -> (I, I) {
        let spare = |level| self.open.clone().minus(&self.count_below_level(level, self.eggs));
        let on_level = spare(self.level);
        if !on_level.is_zero() {
            return (self.level.clone(), on_level);
        }
        let level = Histories::below(self.level, self.eggs, self.costs).dearest();
        let on_level = spare(&level);
        (level, on_level)
    }

    /// The cost of the dearest run.
    pub fn worst_cost(&self) -> I {
        self.top().0.bounded_plus(&I::from_u64(self.costs.survived.max(self.costs.broke)))
    }

    /// The cost over all n + 1 thresholds, if it fits.
    pub fn total_cost(&self) -> Option<I> {
        let below = Histories::below(self.level, self.eggs, self.costs);
        let on_level = self.open.clone().minus(&below.count(self.open)?).times(self.level)?;
        let each = I::from_u64(self.costs.survived).plus(&I::from_u64(self.costs.broke))?;
        self.open.times(&each)?.plus(&below.total_cost()?)?.plus(&on_level)
    }

    /// The drops of the longest run. The longest history has as many cheap outcomes as it can.
    pub fn most_drops(&self) -> I {
        let (top, on_top) = self.top();
        let survived = I::from_u64(self.costs.survived);
        if self.costs.survived < self.costs.broke {
            return top.over(&survived).next();
        }
        let longest = |budget: &I| {
            let (breaks, spent) = self.breaks_within(budget);
            budget.clone().minus(&spent).over(&survived).bounded_plus(&I::from_u64(breaks))
        };
        // If that history costs less than the top, both budgets give the same length.
        let planned = self.reaches(&self.breaks_within(&top).1, &on_top);
        longest(&if planned { top } else { top.previous() }).next()
    }

    /// The breaks of the run with the most.
    pub fn most_breaks(&self) -> u64 {
        let (top, on_top) = self.top();
        let (breaks, spent) = self.breaks_within(&top);
        breaks + u64::from(spent < top || self.reaches(&spent, &on_top))
    }

    /// The most breaks in a history that costs at most `budget`, and what they cost.
    fn breaks_within(&self, budget: &I) -> (u64, I) {
        let breaks = budget.over(&I::from_u64(self.costs.broke)).at_most(self.eggs - 1);
        (breaks, I::from_u64(breaks).times_u64(self.costs.broke).expect("within the budget"))
    }

    /// Whether the plan's `on_top` dearest histories include the one that has all its survivals
    /// first, and then breaks that cost `spent`. The plan takes survivals before breaks, so that
    /// history comes last among those that start with these survivals.
    fn reaches(&self, spent: &I, on_top: &I) -> bool {
        let through = self.count(&spent.clone().next(), self.eggs);
        through.is_some_and(|all| all.minus(&self.count_below_level(spent, self.eggs)) <= *on_top)
    }
}
