//! The default solver: pick the cheapest estimate that applies, and settle what it leaves open.

use super::{analytic, multiplier, unconstrained};
use crate::{
    CapacityInt,
    capacity::covers_exactly,
    estimate::{Leading, Verdict, long_root, stirling, table, window},
    int::{Arithmetic, root},
};

/// Up to this length of N, an exact evaluation costs about as much as comparing logarithms
/// (bench: `sweep solvers`).
pub(super) const SHORT_BITS: u64 = 128;

/// A root in doubles is used below this, where its rounding leaves one input in 256 open.
const DOUBLE_ROOT_BELOW: f64 = (1_u64 << 34) as f64;

/// Up to this length of N, settling is so cheap that the fractional bits of a long root do not
/// pay (bench: `sweep solvers`),
const CHEAP_BITS: u64 = 224;
/// so doubles serve until N has this many bits for each egg, and then the analytic solver.
const CHEAP_DOUBLE_BITS_PER_EGG: u64 = 39;

/// T*, given that it exists.
#[inline]
pub(super) fn min_drops<I: CapacityInt>(floors: &I, eggs: u64) -> I {
    if let Some(drops) = unconstrained(floors, eggs) {
        return drops;
    }
    let leading = Leading::of(floors);
    match table::drops(leading, eggs) {
        Some(verdict) => settle(floors, eggs, I::from_u64(verdict.drops), verdict.open),
        None => beyond_table(floors, leading, eggs),
    }
}

#[inline(never)]
fn beyond_table<I: CapacityInt>(floors: &I, leading: Leading, eggs: u64) -> I {
    if eggs == 2 {
        return two_eggs(floors).unwrap_or_else(|| by_the_paper(floors, eggs));
    }
    if 2 * eggs >= leading.bits {
        // Half of the next row holds 2^bits outcomes, so one drop more than bisection's is enough.
        return settle(floors, eggs, I::from_u64(leading.bits), true);
    }
    let cheap = leading.bits <= CHEAP_BITS;
    if cheap && leading.bits > CHEAP_DOUBLE_BITS_PER_EGG * eggs {
        return by_the_paper(floors, eggs);
    }
    let root = window::root(leading, eggs);
    if root >= DOUBLE_ROOT_BELOW && !cheap && window::is_narrow(root, eggs) {
        return match long_root::drops(floors, eggs) {
            Some(Verdict { drops, open }) => settle(floors, eggs, drops, open),
            None => by_the_paper(floors, eggs),
        };
    }
    match window::drops(root, eggs) {
        Some(Verdict { drops, open }) => settle(floors, eggs, I::from_u64(drops), open),
        None => from_guess(floors, eggs, stirling::guess(leading, root, eggs)),
    }
}

/// T(T + 1) / 2 ≥ N is the same as 2T + 1 > √(8N).
fn two_eggs<I: CapacityInt>(floors: &I) -> Option<I> {
    Some(root(&floors.clone().shifted_up(3)?, 2).next().shifted_down(1))
}

/// T* with no estimate. The paper's solvers never leave the type, as a scaled root may.
fn by_the_paper<I: CapacityInt>(floors: &I, eggs: u64) -> I {
    let start = analytic::start(floors, eggs).unwrap_or_else(|_| multiplier::start(floors, eggs));
    start.scan_to(floors)
}

/// T*, given that it is `drops` or, if `open`, one more.
#[inline]
fn settle<I: CapacityInt>(floors: &I, eggs: u64, drops: I, open: bool) -> I {
    if open && !covers(floors, &drops, eggs) { drops.next() } else { drops }
}

/// T*, by walking from any `drops` ≥ bits(N).
fn from_guess<I: CapacityInt>(floors: &I, eggs: u64, mut drops: u64) -> I {
    let enough = |drops| drops >= floors.bit_len() && covers(floors, &I::from_u64(drops), eggs);
    if enough(drops) {
        while enough(drops - 1) {
            drops -= 1;
        }
    } else {
        drops += 1;
        while !enough(drops) {
            drops += 1;
        }
    }
    I::from_u64(drops)
}

/// Whether E(`drops`, `eggs`) ≥ `floors`, given `drops` ≥ bits(`floors`) or short `floors`.
#[inline(never)]
fn covers<I: CapacityInt>(floors: &I, drops: &I, eggs: u64) -> bool {
    let estimate =
        (floors.bit_len() > SHORT_BITS).then(|| stirling::Target::new(floors).covers(drops, eggs));
    estimate.flatten().unwrap_or_else(|| covers_exactly(floors, drops, eggs))
}

#[cfg(test)]
#[test]
fn any_guess_leads_to_the_answer() {
    // E(289, 10) < 10¹⁸ ≤ E(290, 10)
    for guess in [60, 288, 289, 290, 291, 400] {
        assert_eq!(from_guess(&10_u64.pow(18), 10, guess), 290);
    }
}
