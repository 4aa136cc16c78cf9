//! The default solver: pick the cheapest estimate that applies, and settle what it leaves open.

use super::{analytic, multiplier, trivial::unconstrained, two_eggs};
use crate::{
    CapacityInt,
    capacity::covers_exactly,
    estimate::{Leading, Verdict, long_root, stirling, table, window, word},
    int::Arithmetic,
};

/// Up to this length of N, an exact evaluation costs about as much as comparing logarithms
/// (bench: `sweep solvers`).
pub(super) const SHORT_BITS: u64 = 128;

/// A root in doubles is used below this, where its rounding leaves one input in 256 open,
const DOUBLE_ROOT_BELOW: f64 = (1_u64 << 34) as f64;
/// and as far as it goes up to this length of N, where settling costs less than the fractional
/// bits of a long root (bench: `sweep solvers`).
const CHEAP_BITS: u64 = 224;

/// T*, given that it exists. Only the shortest paths are inlined into the caller.
#[inline(always)]
pub(super) fn min_drops<I: CapacityInt>(floors: &I, eggs: u64) -> I {
    if eggs == 2 {
        return two_eggs::min_drops(floors);
    }
    let Some(short) = floors.as_u64() else { return from_table(floors, eggs) };
    match word::drops(short, eggs) {
        Some(verdict) => settle(floors, eggs, I::from_u64(verdict.drops), verdict.open),
        None => I::from_u64(word_from_table(short, eggs)),
    }
}

#[inline(never)]
fn word_from_table(floors: u64, eggs: u64) -> u64 {
    from_table(&floors, eggs)
}

#[inline(always)]
fn from_table<I: CapacityInt>(floors: &I, eggs: u64) -> I {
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
    if 2 * eggs >= leading.bits {
        // Half of the next row holds 2^bits outcomes, so one drop more than bisection's is enough.
        return settle(floors, eggs, I::from_u64(leading.bits), true);
    }
    let root = window::root(leading, eggs);
    match window::drops(root, eggs) {
        Some(Verdict { drops, open }) if leading.bits <= CHEAP_BITS || root < DOUBLE_ROOT_BELOW => {
            settle(floors, eggs, I::from_u64(drops), open)
        }
        _ => beyond_window(floors, root, eggs),
    }
}

/// T*, where the `root` in doubles is too long for its window, or too short against K.
#[inline(never)]
fn beyond_window<I: CapacityInt>(floors: &I, root: f64, eggs: u64) -> I {
    if root < DOUBLE_ROOT_BELOW || !window::is_narrow(root, eggs) {
        return from_guess(floors, eggs, stirling::guess(Leading::of(floors), root, eggs));
    }
    match long_root::drops(floors, eggs) {
        Some(Verdict { drops, open }) => settle(floors, eggs, drops, open),
        None => by_the_paper(floors, eggs),
    }
}

/// T* with no estimate. The paper's solvers never leave the type, as a scaled root may.
fn by_the_paper<I: CapacityInt>(floors: &I, eggs: u64) -> I {
    let start = analytic::start(floors, eggs).unwrap_or_else(|_| multiplier::start(floors, eggs));
    start.scan_to(floors)
}

/// T*, given that it is `drops` or, if `open`, one more.
#[inline]
fn settle<I: CapacityInt>(floors: &I, eggs: u64, drops: I, open: bool) -> I {
    #[cold]
    #[inline(never)]
    fn decide<I: CapacityInt>(floors: &I, eggs: u64, drops: I) -> I {
        if covers(floors, &drops, eggs) { drops } else { drops.next() }
    }
    if open { decide(floors, eggs, drops) } else { drops }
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
