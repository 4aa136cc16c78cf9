//! The exact strategy: the optimal policy, on a window of the open values, with repeats.

use std::collections::HashMap;

use dashu_int::{UBig, ops::BitTest};
use eggdrop_core::{Error, Policy, climb_step, min_drops};

use super::{
    candidates::Candidates,
    outlook::{self, DETOUR_RESULTS, Outlook, is_precise, ln},
};
use crate::evidence::{State, Verdict};

pub(super) struct Exact<'a> {
    pub state: &'a State,
    /// The passes that clear a value.
    pub runs: u64,
    /// The most that clearing a value, and condemning one, can cost.
    costs: (u64, u64),
    guess: Option<UBig>,
    pub now: View,
}

/// All that changes with a pass or a failure, so that a bound can look ahead.
#[derive(Clone)]
pub(super) struct View {
    /// The highest value that is cleared, and the lowest that failed.
    low: UBig,
    high: UBig,
    pub eggs: u64,
    /// How many values below the guess have failed, if none was cleared after `high` failed.
    descents: Option<u64>,
    since_skip: usize,
}

/// The next position, and how the search goes on from it.
pub(super) struct Move {
    pub position: UBig,
    /// How many candidates are open.
    pub open: UBig,
    pub course: Course,
}

pub(super) enum Course {
    /// By the policy for the open candidates, to the end.
    Plain,
    /// By climbing, with this many candidates behind it, until that policy takes over.
    Climb(UBig),
    /// That depends on the outcome.
    Detour,
}

impl<'a> Exact<'a> {
    pub fn new(state: &'a State) -> Self {
        let (results, high) = (&state.results, state.lowest_fail());
        let (repeat, streak) = (state.settings.repeat.unwrap_or(1), streak(state));
        let runs = repeat.max(streak);

        // The passes at or above a failure were luck, and count for nothing.
        let mut streaks = HashMap::new();
        let by_streak = results.passes_below(&high).find(|pass| {
            let length = streaks.entry(results.records()[pass.1].failures_before).or_insert(0);
            *length += 1;
            *length == streak
        });
        let by_count = results.passes_below(&high).zip(1..).find(|it| it.1 == repeat);
        let cleared = by_streak.min(by_count.map(|it| it.0));
        let low = cleared.map_or(UBig::ZERO, |pass| pass.0.clone());

        let guess = outlook::guess(state);
        let falling = results.fails().next().map(|it| it.1) > cleared.map(|it| it.1);
        let below_guess = results.fails().take_while(|it| Some(&it.0) < guess.as_ref());
        let descents = falling.then(|| below_guess.count() as u64);
        let since_skip = outlook::results_since_skip(state, &low, &high);
        let now = View { low, high, eggs: state.failures_left(), descents, since_skip };
        Self { state, runs, costs: repeated_costs(state.settings.cost_pair(), runs), guess, now }
    }

    pub fn outlook(&self) -> Result<Outlook, Error> {
        let View { low, high, .. } = self.now.clone();
        let mut outlook = Outlook { low, high, next: None, expected: None, likely: None };
        let Some(Move { position, open, .. }) = self.choose(&self.now)? else { return Ok(outlook) };
        if self.is_unbounded() {
            outlook.next = Some(self.hold_back(position));
        } else {
            (outlook.next, outlook.expected) = (Some(position), Some(self.expected(&open)?));
        }
        Ok(outlook)
    }

    /// Whether nothing yet says where the top is.
    pub fn is_unbounded(&self) -> bool {
        !self.state.values.has_top() && self.now.high == self.state.end()
    }

    pub fn choose(&self, view: &View) -> Result<Option<Move>, Error> {
        let (View { low, high, eggs, .. }, State { results, grid, .. }) = (view, self.state);
        let candidates = Candidates::between(self.state, low, high);
        let open = &candidates.count;
        if *eggs == 0 || open.is_zero() || is_precise(self.state, low, high) {
            return Ok(None);
        }
        let go = |position, course| Ok(Some(Move { position, open: open.clone(), course }));

        if let Some(guess) = self.guess.as_ref().filter(|&guess| low < guess && guess < high) {
            return go(guess.clone(), Course::Detour);
        }
        if *eggs == 1 {
            // The last failure must end the search, so it may leave no more than the precision.
            let within = self.state.settings.within.filter(|_| !low.is_zero());
            let reach = within.map(|share| self.state.values.reach(low, share).min(high - 1_u8));
            let reach = reach.map(|at| results.skips.at_most(at)).unwrap_or_default();
            return go(reach.max(candidates.position(&UBig::ONE)), Course::Plain);
        }
        let mut passed = results.passes_below(high).map(|pass| &pass.0).take_while(|&at| at > low);
        if let Some(partly_cleared) = passed.find(|at| results.skips.run_at(at).is_none()) {
            return go(partly_cleared.clone(), Course::Detour);
        }

        let origin = match &self.guess {
            Some(guess) => (guess <= low).then(|| grid.rank(guess)),
            None => (!self.state.values.has_top()).then_some(UBig::ZERO),
        };
        let window = |height: &UBig| height * 2_u8 + 1_u8;
        if view.since_skip < DETOUR_RESULTS && results.skips.suggest_stretch(low, high) {
            let window = origin.map(|at| window(&(grid.rank(candidates.highest_skip()) - at)));
            let position = candidates.round_stretch(window, |open| self.first_drop(open, *eggs))?;
            return go(position, Course::Detour);
        }
        if let Some(height) = origin.map(|at| grid.rank(low) - at).filter(|it| window(it) < *open) {
            return go(candidates.position(&self.climb(&height, *eggs)?), Course::Climb(height));
        }
        if let Some((guess, descents)) =
            self.guess.as_ref().filter(|&it| it >= high).zip(view.descents)
        {
            let window = window(&(grid.rank(guess) - grid.rank(high)));
            if window < *open && self.may_descend(view, open, descents)? {
                let number = open - &window + self.first_drop(&window, *eggs)?;
                return go(candidates.position(&number), Course::Detour);
            }
        }
        go(candidates.position(&self.first_drop(open, *eggs)?), Course::Plain)
    }

    /// Whether to risk an egg just below a guess that failed. With T the plain plan from there,
    /// the rest must stay within 1.25T, and the whole within 2T + 1.
    fn may_descend(&self, view: &View, open: &UBig, descents: u64) -> Result<bool, Error> {
        let plain = min_drops(open, view.eggs.saturating_add(descents))?;
        let rest = min_drops(open, view.eggs - 1)?;
        Ok(&rest * 4_u8 <= &plain * 5_u8 && rest + descents <= plain * 2_u8)
    }

    /// With no top, a test goes at most twice as far as the highest pass or skip, plus one.
    fn hold_back(&self, position: UBig) -> UBig {
        let State { results, .. } = self.state;
        let passed = results.passes_below(&self.now.high).next().map(|pass| &pass.0);
        if Some(&position) == self.guess.as_ref() || Some(&position) <= passed {
            return position;
        }
        let highest = results.skips.highest().map_or(&self.now.low, |it| it.max(&self.now.low));
        let limit = outlook::doubling_limit(self.state, &self.now.low);
        position.min(limit.unwrap_or_else(|| highest * 2_u8 + 1_u8))
    }

    /// The view once `position` has been cleared or has failed.
    pub fn after(&self, view: &View, position: &UBig, verdict: Verdict) -> View {
        let mut view = View { since_skip: view.since_skip + 1, ..view.clone() };
        if verdict == Verdict::Pass {
            (view.low, view.descents) = (position.clone(), None);
        } else {
            let below_guess = u64::from(Some(position) < self.guess.as_ref());
            view.descents = Some(view.descents.unwrap_or(0) + below_guess);
            (view.high, view.eggs) = (position.clone(), view.eggs - 1);
        }
        view
    }

    pub fn policy(&self, open: &UBig, eggs: u64) -> Result<Policy<UBig>, Error> {
        Policy::with_costs(open, eggs, self.costs.0, self.costs.1)
    }

    pub fn climb(&self, height: &UBig, eggs: u64) -> Result<UBig, Error> {
        climb_step(height, eggs, self.costs.0, self.costs.1)
    }

    fn first_drop(&self, open: &UBig, eggs: u64) -> Result<UBig, Error> {
        Ok(self.policy(open, eggs)?.next_trial().expect("a value is open").floor().clone())
    }

    /// As if every test split the rest in the shares that the policy's first does.
    fn expected(&self, open: &UBig) -> Result<(f64, f64), Error> {
        let limits = ln(&(open + 1_u8));
        let fails = (ln(&self.first_drop(open, self.now.eggs)?) - limits).exp().min(1.0 - 1e-9);
        let drops = match self.now.eggs {
            1 => (open + 1_u8).to_f64().value() / 2.0,
            _ => limits / super::channel::entropy(fails),
        };
        let failures = (drops * fails).min(self.now.eggs as f64);
        Ok(((drops - failures) * self.runs as f64 + failures, failures))
    }
}

/// The passes in a row that meet the stated rate p. Runs past the limit come in at most B streaks,
/// one for each failure of the budget, so a streak of R passes among them has a chance of at most
/// B · pᴿ.
fn streak(state: &State) -> u64 {
    let Some(rate) = state.settings.false_passes else { return 1 };
    let budget = state.max_failures.unwrap_or(u64::MAX).max(state.results.failures());
    let allowed = (1.0 - state.settings.stated_confidence()) / budget as f64;
    ((allowed.ln() / rate.ln()).ceil() as u64).max(1)
}

/// A value that is cleared takes R passes, and one that fails up to R − 1 of them and a failure.
fn repeated_costs((pass, fail): (u64, u64), runs: u64) -> (u64, u64) {
    let before_last = UBig::from(runs - 1) * pass;
    let costs = [pass, fail].map(|last| &before_last + last);
    let excess = costs[0].bit_len().max(costs[1].bit_len()).saturating_sub(64);
    let [pass, fail] = costs.map(|cost| u64::try_from(cost >> excess).map_or(1, |it| it.max(1)));
    (pass, fail)
}
