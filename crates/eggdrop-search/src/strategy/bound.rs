//! The worst case of the exact strategy from here on, if no more values are skipped.

use std::ops::Range;

use dashu_int::{UBig, ops::BitTest};
use eggdrop_core::Error;

use super::{
    exact::{Course, Exact, Move},
    outlook::Effort,
};
use crate::evidence::Verdict;

/// A bound may take this many starts of the policy, and on a range longer than `LONG_BITS` only
/// enough for the detours round a stretch. Past that, none is stated.
const STARTS: usize = 1024;
const LONG_BITS: usize = 128;
const LONG_STARTS: usize = 40;

pub(super) fn worst(exact: &Exact<'_>) -> Result<Option<Effort>, Error> {
    if exact.is_unbounded() {
        return Ok(None);
    }
    let long = exact.state.grid.rank(&exact.state.values.len()).bit_len() > LONG_BITS;
    let mut starts = 0..if long { LONG_STARTS } else { STARTS };
    let (mut worst, mut begun) = (Effort::default(), 0);
    let mut pending = vec![(exact.now.clone(), 0_u64)];
    while let Some((view, detours)) = pending.pop() {
        let (mut drops, mut failures) = (UBig::from(detours), exact.now.eggs - view.eggs);
        if let Some(Move { position, open, course }) = exact.choose(&view)? {
            if detours == 0 {
                begun = passes_in_a_row(exact, &position);
            }
            let climbed = match course {
                _ if starts.next().is_none() => return Ok(None),
                Course::Detour => {
                    let after = |verdict| (exact.after(&view, &position, verdict), detours + 1);
                    pending.extend([Verdict::Pass, Verdict::Fail].map(after));
                    continue;
                }
                Course::Plain => Some(UBig::ZERO),
                Course::Climb(height) => climb(exact, height, &open, view.eggs, &mut starts)?,
            };
            let (Some(climbed), policy) = (climbed, exact.policy(&open, view.eggs)?) else {
                return Ok(None);
            };
            drops += climbed + policy.most_drops();
            failures += policy.most_breaks();
        }
        worst = Effort { tests: worst.tests.max(drops), failures: worst.failures.max(failures) };
    }
    Ok(Some(Effort { tests: worst.tests * exact.runs - begun, ..worst }))
}

/// The most passes of a climb before its window holds all of the `open` candidates.
///
/// Steps never shrink, so each doubling of the height is counted at its first step. What follows a
/// climb, or a failure on the way, is part of the policy for fewer candidates than `open`.
fn climb(
    exact: &Exact<'_>,
    mut height: UBig,
    open: &UBig,
    eggs: u64,
    starts: &mut Range<usize>,
) -> Result<Option<UBig>, Error> {
    let (end, mut passes) = ((&height + open) / 3_u8, UBig::ZERO);
    while height < end {
        if starts.next().is_none() {
            return Ok(None);
        }
        let step = exact.climb(&height, eggs)?;
        let steps = (height.clone().min(&end - &height - 1_u8) / &step) + 1_u8;
        height += &steps * step;
        passes += steps;
    }
    Ok(Some(passes))
}

/// The runs towards clearing `position` that the latest results have already made.
fn passes_in_a_row(exact: &Exact<'_>, position: &UBig) -> u64 {
    let latest = exact.state.results.records().iter().rev();
    let passes = latest.take_while(|it| it.verdict == Verdict::Pass && it.position == *position);
    (passes.count() as u64).min(exact.runs - 1)
}
