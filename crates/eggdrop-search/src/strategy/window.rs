//! Keeps the belief strategy near a guess, and from running away where there is no top.

use dashu_int::UBig;

use super::{outlook, weights::Segments};
use crate::{evidence::State, settings::Rates};

/// The window grows only from a value whose results would be luck at most one time in so many.
const ODDS: f64 = 4.0;

/// The position that is nearest to `wanted` within the window. Under a `tight` budget, no failures
/// are spent on stepping down from a guess.
pub(super) fn confine(
    state: &State,
    segments: &Segments,
    rates: Rates,
    mut wanted: UBig,
    tight: bool,
) -> UBig {
    let (grid, skips, guess) = (&state.grid, &state.results.skips, outlook::guess(state));
    if guess.is_none() && state.values.has_top() {
        return wanted;
    }
    let (safe, risky) = trusted(segments, rates);
    if let Some(guess) = &guess {
        // Each edge lies as far again from the guess as the value that is trusted on its side.
        let (centre, ends) = (grid.rank(guess), UBig::ONE..grid.rank(&state.end()));
        let edge = |rank: UBig| ends.contains(&rank).then(|| grid.point(&rank));
        let top = if safe < guess {
            Some(guess.clone())
        } else {
            edge(grid.rank(safe) * 2_u8 + 1_u8 - &centre)
        };
        let bottom = match risky <= guess {
            true => edge((grid.rank(risky) * 2_u8).max(&centre + 1_u8) - &centre - 1_u8),
            false => Some(guess.clone()),
        };
        let testable = |at: &UBig| skips.run_at(at).is_none();
        wanted = wanted.max(bottom.filter(|at| !tight && testable(at)).unwrap_or_default());
        if let Some(top) = top.filter(testable) {
            wanted = wanted.min(top);
        }
    }
    if state.values.has_top() {
        return wanted;
    }
    let limit = outlook::doubling_limit(state, safe).unwrap_or_else(|| {
        // Twice the distance from the first value, so that two rungs stay within four times.
        let double = |at: &UBig| (at * 2_u8).max(at + 2_u8) - 1_u8;
        let mut limit = double(safe);
        while let Some((first, last)) = skips.run_at(&limit) {
            let stretch = skips.suggest_stretch(&(first - 1_u8), &(last + 1_u8));
            limit = if stretch { double(last) } else { last + 1_u8 };
        }
        limit
    });
    wanted.min(limit.max(guess.unwrap_or_default()))
}

/// The highest position that is trusted to pass, and the lowest that is trusted to fail.
fn trusted(segments: &Segments, rates: Rates) -> (&UBig, &UBig) {
    let logs = segments.likelihoods(rates);
    let peak = (0..logs.len()).max_by(|&a, &b| logs[a].total_cmp(&logs[b])).unwrap_or(0);
    // The slack keeps an exact one in four from turning on a rounding.
    let unlikely = |index: &usize| logs[*index] <= logs[peak] - ODDS.ln() + 1e-9;
    let safe = (0..peak).rfind(unlikely).map_or(0, |index| index + 1);
    let risky = (peak..logs.len()).find(unlikely).unwrap_or(logs.len());
    (segments.edge(safe), segments.edge(risky))
}
