//! `max_floors` against loops written directly on GMP.

use eggdrop_benches::{bits_of_digits, gmp};
use eggdrop_core::max_floors;
use rug::Integer;

use crate::{harness::Harness, inputs::randoms};

pub fn rows(harness: &mut Harness) {
    let short = [20, 50, 200, 10_000].map(|eggs| (3_681_234, eggs));
    for (drops, eggs) in short.into_iter().chain([(36_812_345, 100_000)]) {
        harness.contest(format!("capacity-k{eggs}"));
        let count = if eggs < 1000 { 100 } else { 1 };
        let drops = Vec::from_iter((0..count).map(|step| Integer::from(drops + 7919 * step)));
        let floors = harness.baseline("running-product", &drops, |t| gmp::running_product(t, eggs));
        harness.ours("rug", &drops, &floors, |drops| max_floors(drops, eggs.into()).unwrap());
    }
    for (digits, eggs) in [(15, 20), (30, 20), (30, 200)] {
        harness.contest(format!("capacity-1e{digits}-k{eggs}"));
        let drops = randoms::<Integer>(bits_of_digits(digits), 100);
        let floors = harness.baseline("running-product", &drops, |t| gmp::running_product(t, eggs));
        harness.ours("rug", &drops, &floors, |drops| max_floors(drops, eggs.into()).unwrap());
    }

    harness.contest("capacity-middle");
    let (drops, eggs) = (1_000_000, [499_900, 499_999, 500_050]);
    let floors = harness.baseline("gmp-binomial", &eggs, |&k| gmp::from_the_middle(drops, k));
    harness.ours("rug", &eggs, &floors, |&k| max_floors(&Integer::from(drops), k.into()).unwrap());
}
