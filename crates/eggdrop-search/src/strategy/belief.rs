//! The belief strategy, for tests that lie: test where a run tells most for its cost, and stop once
//! one limit holds the stated confidence.
//!
//! Only the stated rates decide when to stop. Where to test may follow rates that were learnt.

use std::{convert::Infallible, ops::RangeInclusive};

use dashu_int::UBig;

use super::{
    candidates::Candidates,
    channel::Channel,
    outlook::{self, DETOUR_RESULTS, Outlook, Stretch, is_precise, share_of},
    weights::{Segments, Weights},
    window,
};
use crate::{
    evidence::{State, Verdict},
    settings::Rates,
};

/// The real rates may be these shares of the stated ones, with these chances at first
/// (bench: `search`).
const REAL_RATES: [(f64, f64); 3] = [(1.0, 0.8), (0.6, 0.1), (0.02, 0.1)];

/// With no top, the values above the highest tested one count as so many times those below it: a
/// few to choose a test, and enough to stop that false failures cannot close the range early.
const STEERING_REACH: u32 = 3;
const STOPPING_REACH: u32 = 4096;

/// Where the limit probably lies leaves out at most this chance on either side.
const TAIL: f64 = 0.1;

/// Under a tight budget, a failure's cost is doubled up to so many times, until the budget suffices.
const DOUBLINGS: i32 = 10;

struct Belief<'a> {
    state: &'a State,
    segments: Segments,
    /// The weights under the stated rates.
    stated: Weights,
    /// One less the confidence.
    doubt: f64,
}

/// What is to be done about two ends with nothing to test between them.
enum Ends {
    Hold(UBig, UBig),
    Test(UBig),
}

pub(super) fn outlook(state: &State, rates: Rates, tight: bool) -> Outlook {
    let belief = Belief::new(state, rates);
    let Belief { segments, stated, doubt, .. } = &belief;
    let likely = stated.likely(*doubt);
    let (low, high) = belief.edges(&likely);
    let stretch = Some(belief.middle(rates));

    let models = REAL_RATES.map(|(share, chance)| (rates.times(share), chance));
    let learnt = segments.weigh(&models, (!state.values.has_top()).then_some(STEERING_REACH));
    let channel = belief.channel(&learnt, tight);
    let next = match belief.ends(&likely).or_else(|| belief.ends(&learnt.likely(*doubt))) {
        Some(Ends::Hold(low, high)) => {
            return Outlook { low, high, next: None, expected: None, likely: stretch };
        }
        Some(Ends::Test(position)) => position,
        None => match outlook::guess(state) {
            Some(guess)
                if low < &guess
                    && &guess < high
                    && segments.edge(segments.below(&guess)) != &guess =>
            {
                guess
            }
            _ => window::confine(
                state,
                segments,
                rates,
                belief.informative(&learnt, &channel),
                tight,
            ),
        },
    };
    let (low, high) = belief.bounds(rates);
    let next = (state.failures_left() > 0).then_some(next);
    let expected = next.as_ref().map(|_| belief.expected(&learnt, &channel, rates));
    Outlook { low, high, next, expected, likely: stretch }
}

/// The highest position that is safe at the stated confidence.
pub(super) fn safe(state: &State, rates: Rates) -> UBig {
    Belief::new(state, rates).bounds(rates).0
}

pub(super) fn chances(state: &State, rates: Rates) -> Vec<Stretch> {
    let belief = Belief::new(state, rates);
    let stretch = |(index, &chance)| {
        let (low, high) = belief.edges(&(index..=index));
        Stretch { low: low.clone(), high: high.clone(), chance }
    };
    belief.stated.chances.iter().enumerate().map(stretch).collect()
}

impl<'a> Belief<'a> {
    fn new(state: &'a State, rates: Rates) -> Self {
        let segments = Segments::new(state);
        let reach = (!state.values.has_top()).then_some(STOPPING_REACH);
        let stated = segments.weigh(&[(rates, 1.0)], reach);
        Self { state, segments, stated, doubt: 1.0 - state.settings.stated_confidence() }
    }

    fn edges(&self, span: &RangeInclusive<usize>) -> (&UBig, &UBig) {
        (self.segments.edge(*span.start()), self.segments.edge(span.end() + 1))
    }

    /// The limits that are left when the least likely are cut off at either end.
    fn middle(&self, rates: Rates) -> Stretch {
        let (State { values, grid, .. }, segments) = (self.state, &self.segments);
        let weights =
            segments.weigh(&[(rates, 1.0)], (!values.has_top()).then_some(STEERING_REACH));
        // The edge of the cell in which the chance so far passes this one, and the chance below it.
        let edge = |chance, upper: bool| {
            let (index, share) = weights.quantile(chance);
            let (all, start) = (&segments.all[index].cells, segments.edge(index));
            let open_ended = !values.has_top() && index + 1 == segments.all.len();
            match share_of(all, share).min(all - 1_u8) + u8::from(upper) {
                cells if cells == *all || open_ended || cells.is_zero() => {
                    let index = index + usize::from(upper);
                    (segments.edge(index).clone(), weights.before[index])
                }
                cells => {
                    let share = (outlook::ln(&cells) - outlook::ln(all)).exp();
                    let below = weights.before[index] + share * weights.chances[index];
                    (grid.point(&(grid.rank(start) + cells)), below)
                }
            }
        };
        let ((low, below), (high, until)) = (edge(TAIL, false), edge(1.0 - TAIL, true));
        Stretch { low, high, chance: (until - below).min(1.0) }
    }

    /// Whether the limits between these ends count as one.
    fn is_settled(&self, low: &UBig, high: &UBig) -> bool {
        self.state.results.skips.at_least(low + 1_u8) >= *high || is_precise(self.state, low, high)
    }

    /// If the segments count as one limit: whether that is the answer, or which end to test.
    fn ends(&self, span: &RangeInclusive<usize>) -> Option<Ends> {
        let (state, (low, high)) = (self.state, self.edges(span));
        let results = &state.results;
        if !self.is_settled(low, high) {
            return None;
        }
        let (mut low, mut high) = (low.clone(), high.clone());
        loop {
            let below = self.stated.before[self.segments.below(&low)];
            let above = match high == state.end() {
                true => 0.0,
                false => self.stated.from[self.segments.below(&(&high + 1_u8)) - 1],
            };
            let repeat = state.settings.repeat.unwrap_or(1);
            let test_low = match below + above > self.doubt {
                true => below >= above,
                _ if !low.is_zero() && results.count(Verdict::Pass, &low) < repeat => true,
                _ if high < state.end() && results.count(Verdict::Fail, &high) == 0 => false,
                _ => return Some(Ends::Hold(low, high)),
            };
            // An end that cannot be run again gives way to the next value beyond it.
            match (test_low, results.skips.run_at(if test_low { &low } else { &high })) {
                (true, Some((first, _))) => low = first - 1_u8,
                (false, Some((_, last))) => high = last + 1_u8,
                (_, None) => return Some(Ends::Test(if test_low { low } else { high })),
            }
        }
    }

    fn channel(&self, learnt: &Weights, tight: bool) -> Channel {
        let (pass, fail) = self.state.settings.cost_pair();
        // The worth is flat near its peak, so pricing a failure a little higher than it is saves a
        // tenth of the failures for about one test in a hundred (bench: `search`).
        let ratio = fail as f64 / pass as f64;
        let priced = |doublings| Channel {
            rates: learnt.rates,
            fail_cost: (ratio + ratio.min(1.0)) * 2_f64.powi(doublings),
        };
        if !tight {
            return priced(0);
        }
        let (nats, left) = (self.segments.entropy(learnt), self.state.failures_left() as f64);
        let suffices = |channel: &Channel| channel.effort(nats).1 + 1.0 <= left;
        (0..DOUBLINGS).map(priced).find(suffices).unwrap_or(priced(DOUBLINGS))
    }

    /// The value with the greatest worth. That is one of the two beside the best quantile.
    fn informative(&self, learnt: &Weights, channel: &Channel) -> UBig {
        let (state, past) = (self.state, channel.best());
        let skips = &state.results.skips;
        let (index, share) = learnt.quantile(past);
        let (low, high) = self.edges(&(index..=index));
        let candidates = Candidates::between(state, low, high);
        let inside = &candidates.count;
        let shortened = (index + 1 == learnt.chances.len()).then(|| learnt.last_cells.clone());

        let recent = || outlook::results_since_skip(state, low, high) < DETOUR_RESULTS;
        if !inside.is_zero() && skips.suggest_stretch(low, high) && recent() {
            let first_drop =
                |open: &UBig| Ok::<_, Infallible>(share_of(open, past).min(open - 1_u8) + 1_u8);
            let Ok(position) = candidates.round_stretch(shortened, first_drop);
            return position;
        }

        // The candidates cut the segment into cells, which are taken as equally likely.
        let cells = shortened.map_or(inside + 1_u8, |most| most.min(inside + 1_u8));
        let below = share_of(&cells, share).min(&cells - 1_u8);
        let option = |number: UBig| {
            let share = (outlook::ln(&number) - outlook::ln(&cells)).exp();
            let position = match number {
                _ if number.is_zero() => skips.at_most(low.clone()),
                _ if number > *inside => skips.at_least(high.clone()),
                number => candidates.position(&number),
            };
            let worth = channel.worth(learnt.before[index] + share * learnt.chances[index]);
            (!position.is_zero() && position < state.end()).then_some((position, worth))
        };
        let options = [option(&below + 1_u8), option(below)].into_iter().flatten();
        let best = options.max_by(|a, b| a.1.total_cmp(&b.1));
        best.expect("unless every value is skipped, and then the ends hold").0
    }

    /// The highest value that is safe at the stated confidence, and the lowest that is unsafe.
    fn bounds(&self, rates: Rates) -> (UBig, UBig) {
        let (State { results, grid, settings, .. }, segments) = (self.state, &self.segments);
        // No value is called safe merely because many untested ones lie above it.
        let wary = segments.weigh(&[(rates, 1.0)], Some(1));
        let (index, share) = wary.quantile(self.doubt);
        let (start, next) = self.edges(&(index..=index));
        let cells = share_of(&segments.all[index].cells, share);
        let safe =
            if cells.is_zero() { start.clone() } else { grid.point(&(grid.rank(start) + cells)) };
        let repeat = usize::try_from(settings.repeat.unwrap_or(1)).unwrap_or(usize::MAX);
        // A pass that was all but surely luck vouches for nothing below it.
        let vouches = |at: &UBig| {
            wary.from[segments.below(at)] > self.doubt.min(0.5)
                && results.skips.run_at(at).is_none()
        };
        let passed =
            results.passes_below(&self.state.end()).filter(|it| vouches(&it.0)).nth(repeat - 1);
        let safe = safe.min(next - 1_u8).min(passed.map_or(UBig::ZERO, |pass| pass.0.clone()));
        let low = if results.count(Verdict::Pass, &safe) > 0 {
            safe
        } else {
            results.skips.at_most(safe)
        };

        // Two ends that would read as the answer must be right together, and not only each alone.
        let below_low = wary.before[segments.below(&low)].min(self.doubt);
        let unsafe_from = |fail: &&UBig| {
            let together = below_low * f64::from(self.is_settled(&low, fail));
            self.stated.from[segments.below(fail)] + together <= self.doubt
        };
        let mut fails = results.fails().map(|fail| &fail.0).filter(|&fail| *fail > low);
        let high = fails.find(unsafe_from).map_or_else(|| self.state.end(), UBig::clone);
        (low, high)
    }

    /// The tests to find the limit at the learnt rates, and those to prove it at the stated ones.
    fn expected(&self, learnt: &Weights, channel: &Channel, rates: Rates) -> (f64, f64) {
        let (tests, failures) = channel.effort(self.segments.entropy(learnt));
        let likely = learnt.likely(0.5);
        let outside = self.stated.before[*likely.start()] + self.stated.from[likely.end() + 1];
        let nats = (outside.min(0.999) / (1.0 - outside.min(0.999)) / self.doubt).ln();
        let per_pass = ((1.0 - rates.false_failures) / rates.false_passes).ln();
        let tests = tests.max(nats / per_pass).max(1.0);
        let left = self.state.failures_left() as f64;
        if failures > left { ((tests * left / failures).max(1.0), left) } else { (tests, failures) }
    }
}
