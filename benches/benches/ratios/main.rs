//! eggdrop against its baselines, as ratios within one criterion run: `just bench [FILTER]`.

mod harness;

use eggdrop_benches::{bits_of_digits, engine::Engine, gmp, random, words};
use eggdrop_core::{Outcome, Policy, max_floors, min_drops};
use eggdrop_root::nth_root;
use harness::Harness;
use ibig::UBig;
use num_bigint::BigUint;
use rug::Integer;

fn main() {
    let mut harness = Harness::new();
    for part in [words, solvers, capacity, roots, policy] {
        part(&mut harness);
    }
    harness.report();
}

fn convert<I: Engine, J: Engine>(values: &[I]) -> Vec<J> {
    values.iter().map(|value| J::of(&value.big()).unwrap()).collect()
}

fn randoms<I: Engine>(bits: u64, count: u64) -> Vec<I> {
    (0..count).map(|seed| I::of(&random(bits, seed)).unwrap()).collect()
}

/// Too many shuffled queries for the branch predictor to learn.
fn mixed<I: Engine>(bits: std::ops::RangeInclusive<u64>) -> Vec<(I, u64)> {
    let mut rng = fastrand::Rng::with_seed(1);
    let query = |seed| {
        let bits = rng.u64(bits.clone());
        (I::of(&random(bits, seed)).unwrap(), rng.u64(2..bits.min(33)))
    };
    (0..100_000).map(query).collect()
}

fn words(harness: &mut Harness) {
    harness.contest("words-8-to-64-bits");
    let queries = mixed::<u64>(8..=64);
    harness.baseline("analytic", &queries, |&(n, k)| words::narrow::analytic(n, k));
    let drops = harness.baseline("multiplier", &queries, |&(n, k)| words::narrow::multiplier(n, k));
    harness.ours("u64", &queries, &drops, |(n, k)| min_drops(n, *k).unwrap());

    harness.contest("words-65-to-100-bits");
    let queries = mixed::<u128>(65..=100);
    harness.baseline("analytic", &queries, |&(n, k)| words::wide::analytic(n, k));
    let drops = harness.baseline("multiplier", &queries, |&(n, k)| words::wide::multiplier(n, k));
    harness.ours("u128", &queries, &drops, |(n, k)| min_drops(n, *k).unwrap());
}

fn solvers(harness: &mut Harness) {
    fn ours<I: Engine>(harness: &mut Harness, floors: &[Integer], eggs: u32, drops: &[Integer]) {
        let (floors, drops): (Vec<I>, Vec<I>) = (convert(floors), convert(drops));
        harness.ours(I::NAME, &floors, &drops, |floors| min_drops(floors, eggs.into()).unwrap());
    }
    let sizes = [(30, 20, 500), (100, 50, 500), (300, 40, 500), (3000, 10, 50), (30_000, 100, 10)];
    let sizes = sizes.into_iter().chain([(30_000, 10_000, 3), (30_000, 90_000, 3)]);
    let random = sizes.map(|(digits, eggs, count)| {
        (format!("drops-1e{digits}-k{eggs}"), randoms(bits_of_digits(digits), count), eggs)
    });
    let tie = vec![gmp::running_product(&3_681_234.into(), 10_000)];
    for (name, floors, eggs) in random.chain([("drops-tie-k10000".into(), tie, 10_000)]) {
        harness.contest(name);
        if floors[0].significant_bits() < 1000 {
            harness.baseline("multiplier", &floors, |floors| gmp::multiplier(floors, eggs));
        }
        let drops = harness.baseline("analytic", &floors, |floors| gmp::analytic(floors, eggs));
        ours::<BigUint>(harness, &floors, eggs, &drops);
        ours::<UBig>(harness, &floors, eggs, &drops);
        ours::<Integer>(harness, &floors, eggs, &drops);
    }
}

fn capacity(harness: &mut Harness) {
    for (drops, eggs) in
        [(3_681_234, 50), (3_681_234, 200), (3_681_234, 10_000), (36_812_345, 100_000)]
    {
        harness.contest(format!("capacity-k{eggs}"));
        let drops = [Integer::from(drops)];
        let floors = harness.baseline("running-product", &drops, |t| gmp::running_product(t, eggs));
        harness.ours("rug", &drops, &floors, |drops| max_floors(drops, eggs.into()).unwrap());
    }
}

fn roots(harness: &mut Harness) {
    fn own<I: Engine>(harness: &mut Harness, name: &str, bits: u64, degree: u32) -> Vec<I> {
        harness.contest(format!("roots-{bits}-bits-degree-{degree}-{name}"));
        harness.baseline(name, &randoms::<I>(bits, 8), |n| n.own_root(degree).unwrap())
    }
    fn ours<I: Engine>(harness: &mut Harness, bits: u64, degree: u32, roots: &[impl Engine]) {
        let (inputs, roots): (Vec<I>, Vec<I>) = (randoms(bits, 8), convert(roots));
        harness.ours(I::NAME, &inputs, &roots, |n| nth_root(n, degree).unwrap());
    }
    for (bits, degree) in [(100_000, 100), (1_000_000, 1000)] {
        let roots = own::<Integer>(harness, "gmp", bits, degree);
        ours::<BigUint>(harness, bits, degree, &roots);
        ours::<UBig>(harness, bits, degree, &roots);
        ours::<Integer>(harness, bits, degree, &roots);
    }
    for degree in [2, 3, 10] {
        let roots = own::<BigUint>(harness, "native", 100_000, degree);
        ours::<BigUint>(harness, 100_000, degree, &roots);
    }
}

fn policy(harness: &mut Harness) {
    // A step against one whole solve. The steps are those of many searches, run one after another.
    let floors = 10_u64.pow(18);
    harness.contest("policy-step");
    harness.baseline("multiplier", &[floors], |&floors| words::narrow::multiplier(floors, 10));
    let start = Policy::new(&floors, 10).unwrap();
    let (mut positions, mut next_floors) = (Vec::new(), Vec::new());
    for seed in 0..20 {
        let (mut policy, threshold) = (start.clone(), fastrand::Rng::with_seed(seed).u64(..floors));
        while let Some(trial) = policy.clone().next_trial() {
            let floor = *trial.floor();
            let outcome = if floor <= threshold { Outcome::Survived } else { Outcome::Broke };
            positions.push((policy.clone(), outcome));
            next_floors.push(floor);
            policy.next_trial().unwrap().report(outcome);
        }
    }
    harness.ours("u64", &positions, &next_floors, |(policy, outcome)| {
        let mut policy = policy.clone();
        let trial = policy.next_trial().unwrap();
        let floor = *trial.floor();
        trial.report(*outcome);
        std::hint::black_box(&policy);
        floor
    });

    // Equal counts of nodes, so the ratio is that of the time for one node.
    let walk = |floors: u64, eggs| {
        let nodes = Policy::new(&floors, eggs).unwrap().tree();
        nodes.map(|node| std::hint::black_box(node).floor).sum::<u64>() * 2 / (floors + 1)
    };
    for eggs in [1, 10] {
        harness.contest(format!("tree-1e8-nodes-k{eggs}"));
        let nodes = harness.baseline("100-trees-of-1e6", &[1_000_000], |&floors| {
            (0..100).map(|_| walk(std::hint::black_box(floors), eggs)).sum::<u64>()
        });
        harness.ours("one-tree", &[100_000_000], &nodes, |&floors| walk(floors, eggs));
    }
}
