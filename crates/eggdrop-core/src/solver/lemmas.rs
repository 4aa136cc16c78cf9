//! The paper's two lemmas, as bounds on the length of the final scan.

use super::{analytic, multiplier};
use crate::{CapacityInt, capacity::Row, int::Arithmetic, oracle};

/// Floors of every length up to `max_bits`, with every count of eggs that constrains them.
fn cases(max_bits: u64) -> impl Iterator<Item = (u128, u64)> {
    let floors =
        |bits: u64| [1 << 127, u128::MAX / 3 * 2, u128::MAX].map(|top| top >> (128 - bits));
    (3..=max_bits).flat_map(move |bits| (2..bits).flat_map(move |k| floors(bits).map(|n| (n, k))))
}

fn steps<I: CapacityInt + Copy + Into<u128>>(start: Row<I>, floors: I) -> u64 {
    let (from, eggs) = (start.drops, start.eggs);
    let drops = start.scan_to(&floors);
    assert!(oracle::is_fewest(&drops.into().into(), &floors.into().into(), eggs));
    drops.minus(&from).at_most(u64::MAX)
}

#[test]
fn the_multipliers_last_phase_takes_at_most_k_steps() {
    for (floors, eggs) in cases(70) {
        assert!(steps(multiplier::start(&floors, eggs), floors) <= eggs, "{floors} {eggs}");
    }
}

#[test]
fn the_scan_from_the_exact_root_takes_at_most_2k_plus_1_steps() {
    for (floors, eggs) in cases(128) {
        if (1..=eggs).try_fold(floors, |product, i| product.checked_mul(i.into())).is_some() {
            let start = analytic::start(&floors, eggs).unwrap();
            assert!(steps(start, floors) <= 2 * eggs + 1, "{floors} {eggs}");
        }
    }
}

#[test]
fn the_scan_stays_short_where_the_product_does_not_fit() {
    for (floors, eggs) in cases(64) {
        let start = analytic::start(&(floors as u64), eggs).unwrap();
        assert!(steps(start, floors as u64) <= 3 * eggs, "{floors} {eggs}");
    }
}
