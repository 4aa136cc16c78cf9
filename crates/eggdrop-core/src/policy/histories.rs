//! Counts histories: sequences of outcomes with fewer breaks than there are eggs.

use super::binomial::Binomial;
use crate::{CapacityInt, int::Arithmetic};

/// What a survived drop and a break cost. Both are positive.
#[derive(Clone, Copy, Debug)]
pub(super) struct Costs {
    pub survived: u64,
    pub broke: u64,
}

/// The histories that cost less than some bound, grouped by their count i of one kind of outcome,
/// the *outer* one. That is whichever kind gives fewer groups.
pub(super) struct Histories<I> {
    /// The most that a history may cost.
    budget: I,
    groups: u64,
    outer_cost: u64,
    inner_cost: u64,
    /// The most inner outcomes that the eggs allow, if the inner ones are the breaks.
    inner_limit: Option<I>,
}

/// The histories with exactly i outer outcomes, and up to x inner ones.
struct Group<'a, I> {
    /// i
    outer: u64,
    /// x
    inner: &'a I,
    /// C(x + i + 1, i + 1)
    count: &'a I,
}

impl<I: CapacityInt> Histories<I> {
    pub fn below(bound: &I, eggs: u64, costs: Costs) -> Self {
        let budget = bound.clone().minus_or_zero(&I::one());
        let groups = |cost| budget.over(&I::from_u64(cost)).at_most(u64::MAX - 1) + 1;
        let by_breaks = if bound.is_zero() { 0 } else { groups(costs.broke).min(eggs) };
        let by_survivals = groups(costs.survived);
        let (groups, outer_cost, inner_cost, inner_limit) = if by_breaks <= by_survivals {
            (by_breaks, costs.broke, costs.survived, None)
        } else {
            (by_survivals, costs.survived, costs.broke, Some(I::from_u64(eggs - 1)))
        };
        Self { budget, groups, outer_cost, inner_cost, inner_limit }
    }

    /// How many there are, or `None` as soon as that is more than `cap`.
    pub fn count(&self, cap: &I) -> Option<I> {
        self.sum(|sum, group| sum.plus(group.count).filter(|sum| sum <= cap))
    }

    /// What they cost together, if that fits. A group's histories hold i outer outcomes each, and
    /// x(i + 1)/(i + 2) inner ones on average.
    pub fn total_cost(&self) -> Option<I> {
        self.sum(|sum, Group { outer, inner, count }| {
            let inners = count
                .clone()
                .times_over(&inner.clone().times_u64(outer + 1)?, &I::from_u64(outer + 2))?;
            let outers = count.clone().times_u64(outer)?;
            sum.plus(&inners.times_u64(self.inner_cost)?)?.plus(&outers.times_u64(self.outer_cost)?)
        })
    }

    /// What the dearest of them costs.
    pub fn dearest(&self) -> I {
        let cost = |outer| {
            let inners = self.inner(outer).times_u64(self.inner_cost).expect("within the budget");
            inners.bounded_plus(&self.spent(outer))
        };
        (0..self.groups).map(cost).max().unwrap_or_else(I::zero)
    }

    fn spent(&self, outer: u64) -> I {
        I::from_u64(outer).times_u64(self.outer_cost).expect("within the budget")
    }

    /// The most inner outcomes that go with `outer` outer ones.
    fn inner(&self, outer: u64) -> I {
        let most =
            self.budget.clone().minus(&self.spent(outer)).over(&I::from_u64(self.inner_cost));
        match &self.inner_limit {
            Some(limit) if *limit < most => limit.clone(),
            _ => most,
        }
    }

    /// Folds `add` over the groups; `None` if it says so, or if a group's count does not fit.
    fn sum(&self, mut add: impl FnMut(I, Group<'_, I>) -> Option<I>) -> Option<I> {
        let (mut sum, mut binomial) = (I::zero(), Binomial::edge(self.inner(0)));
        for outer in 0..self.groups {
            let inner = self.inner(outer);
            binomial = binomial.move_to(&inner, outer + 1)?;
            sum = add(sum, Group { outer, inner: &inner, count: binomial.value() })?;
        }
        Some(sum)
    }
}
