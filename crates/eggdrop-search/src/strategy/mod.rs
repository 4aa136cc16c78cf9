//! From the evidence to the next value or the conclusion. Everything here is a pure function.
//!
//! `docs/methods.md` has the rules and their bounds.

mod belief;
mod bound;
mod candidates;
mod channel;
mod exact;
mod outlook;
mod weights;
mod window;

use dashu_int::ops::BitTest;
pub(crate) use outlook::{Effort, Outlook, Stretch, is_precise};

use crate::{error::Error, evidence::State, settings::Rates};

/// Whether the budget is too small for belief to count on: it fails about half of its tests, which
/// are about one for each bit, but with a long tail.
pub(crate) fn is_tight(state: &State) -> bool {
    let bits = state.grid.rank(&state.values.len()).bit_len() as u64;
    state.max_failures.is_some_and(|most| most < 2 * bits)
}

/// The rates, if the belief strategy is the one to meet them. Under a tight budget it would often
/// run out, while repeats always finish; but they cannot take back a false failure.
fn rates_for_belief(state: &State) -> Option<Rates> {
    state.settings.rates().filter(|rates| rates.false_failures > 0.0 || !is_tight(state))
}

pub(crate) fn outlook(state: &State) -> Result<Outlook, Error> {
    if let Some(rates) = rates_for_belief(state) {
        return Ok(belief::outlook(state, rates, is_tight(state)));
    }
    let mut outlook = exact::Exact::new(state).outlook()?;
    // Tests that were made under other settings may have spent the budget and formed no streaks.
    if let Some(rates) = state.settings.rates().filter(|_| state.failures_left() == 0) {
        outlook.low = outlook.low.max(belief::safe(state, rates));
    }
    Ok(outlook)
}

/// The most tests and failures that are left if no more are skipped, where a bound is known.
pub(crate) fn bound(state: &State) -> Result<Option<Effort>, Error> {
    match rates_for_belief(state) {
        Some(_) => Ok(None),
        None => Ok(bound::worst(&exact::Exact::new(state))?),
    }
}

/// The chance of the limit between each two tested values, if rates are stated.
pub(crate) fn chances(state: &State) -> Vec<Stretch> {
    state.settings.rates().map_or_else(Vec::new, |rates| belief::chances(state, rates))
}
