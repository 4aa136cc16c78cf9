//! The policy's steps and trees against other work of its own.

use eggdrop_benches::words;
use eggdrop_core::{Outcome, Policy};

use crate::harness::Harness;

pub fn steps(harness: &mut Harness) {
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
}

/// Equal counts of nodes, so the ratio is that of the time for one node.
pub fn trees(harness: &mut Harness) {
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
