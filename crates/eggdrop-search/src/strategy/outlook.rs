//! What both strategies give, and the rules that both keep.

use dashu_int::{UBig, ops::BitTest};

use crate::{
    evidence::{State, Verdict},
    values::Step,
};

/// After this many results since the last skip, a suspected stretch is no longer steered round.
/// A bound must follow both outcomes of each, so this is small.
pub(super) const DETOUR_RESULTS: usize = 3;

/// The limit is from `low` to `high` − 1. With rates, each end holds at the stated confidence, and
/// both do together if no value that is worth a test lies between them.
#[derive(Clone, Debug)]
pub(crate) struct Outlook {
    pub low: UBig,
    pub high: UBig,
    /// `None` if the search is done.
    pub next: Option<UBig>,
    /// A rough count of the tests and the failures that are left.
    pub expected: Option<(f64, f64)>,
    pub likely: Option<Stretch>,
}

/// The chance that the limit is from `low` to `high` − 1.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub low: UBig,
    pub high: UBig,
    pub chance: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Effort {
    pub tests: UBig,
    pub failures: u64,
}

/// Whether a pass at `low` and a failure at `high` are within the precision that was asked for.
pub(crate) fn is_precise(state: &State, low: &UBig, high: &UBig) -> bool {
    let both_are_values = !low.is_zero() && *high < state.end();
    both_are_values
        && state.settings.within.is_some_and(|share| *high <= state.values.reach(low, share))
}

/// The guess, or the nearest value below it if it is skipped; none if it lies in a likely stretch.
pub(super) fn guess(state: &State) -> Option<UBig> {
    let (guess, skips) = (state.guess.clone()?, &state.results.skips);
    let (below, above) = (skips.at_most(guess.clone()), skips.at_least(guess));
    (!skips.suggest_stretch(&below, &above) && !below.is_zero()).then_some(below)
}

/// How many values outside `low` to `high` have had results since the last skip, up to
/// [`DETOUR_RESULTS`].
pub(super) fn results_since_skip(state: &State, low: &UBig, high: &UBig) -> usize {
    let latest = state.results.records().iter().rev();
    let positions = latest.take_while(|it| it.verdict != Verdict::Skip).map(|it| &it.position);
    let mut seen = Vec::new();
    for position in positions.filter(|&at| at <= low || at >= high) {
        if !seen.contains(&position) {
            seen.push(position);
        }
        if seen.len() == DETOUR_RESULTS {
            break;
        }
    }
    seen.len()
}

/// With no top, how far a test may go in a range that multiplies: to twice the value at `safe`, or
/// to the next value that is not skipped if that is further.
pub(super) fn doubling_limit(state: &State, safe: &UBig) -> Option<UBig> {
    let skips = &state.results.skips;
    matches!(state.values.step(), Some(Step::Multiply(_))).then(|| {
        let twice = if safe.is_zero() { UBig::ZERO } else { state.values.reach(safe, 1.0) };
        skips.at_most(twice).max(skips.at_least(safe + 1_u8))
    })
}

/// ln `number`, which may be far too large for a double.
pub(super) fn ln(number: &UBig) -> f64 {
    let cut = number.bit_len().saturating_sub(64);
    (number >> cut).to_f64().value().ln() + cut as f64 * std::f64::consts::LN_2
}

/// ⌊`number` · `share`⌋, for a share from 0 to 1 that is taken to 62 bits.
pub(super) fn share_of(number: &UBig, share: f64) -> UBig {
    (number * (share.clamp(0.0, 1.0) * (1_u64 << 62) as f64) as u64) >> 62
}
