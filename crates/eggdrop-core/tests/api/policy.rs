//! The policy on large inputs, and observations that it did not suggest.

use eggdrop_core::{Error, Outcome, Policy, find_threshold, min_drops};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::{
    backends::Backend,
    oracle::capacity,
    strategies::{config, number, ones},
};

/// Runs the policy against `threshold`, checking that it keeps each promise on the way.
fn run<I: Backend>(mut policy: Policy<I>, threshold: &BigUint, costs: [u64; 2]) -> Vec<BigUint> {
    let threshold = I::of(threshold).unwrap();
    let (mut cost_left, mut drops_left) = (policy.worst_cost().unwrap().big(), policy.most_drops());
    let mut floors = Vec::new();
    while let Some(trial) = policy.next_trial() {
        floors.push(trial.floor().big());
        let broke = *trial.floor() > threshold;
        trial.report(if broke { Outcome::Broke } else { Outcome::Survived });
        assert!(policy.worst_cost().unwrap().big() + costs[usize::from(broke)] <= cost_left);
        assert!(policy.most_drops() < drops_left);
        (cost_left, drops_left) = (policy.worst_cost().unwrap().big(), policy.most_drops());
    }
    assert_eq!(policy.threshold(), Some(&threshold));
    floors
}

fn check_equal_costs<I: Backend>(floors: &BigUint, eggs: u64, threshold: &BigUint) {
    let Some(top) = I::of(floors) else { return };
    let fewest = min_drops(&top, eggs).unwrap();
    for policy in [Policy::new(&top, eggs).unwrap(), Policy::paper(&top, eggs).unwrap()] {
        assert_eq!(policy.most_drops(), fewest);
        run(policy, threshold, [1, 1]);
    }
    let drops = fewest.big();
    let total = floors * (&drops + 1_u8) + &drops - capacity(&drops, eggs.saturating_add(1));
    match Policy::new(&top, eggs).unwrap().mean_cost() {
        Ok(mean) => assert_eq!(mean.total.big(), total),
        Err(error) => assert!(error == Error::Overflow && I::of(&(total * 4_u8)).is_none()),
    }
}

#[test]
fn known_values() {
    let worst = |floors: u64, eggs, survived, broke| {
        Policy::with_costs(&floors, eggs, survived, broke).unwrap().worst_cost().unwrap()
    };
    assert_eq!(worst(100, 2, 1, 1), 14);
    assert_eq!(worst(50, 2, 1, 1), 10);
    assert_eq!(worst(4096, 3, 1, 1), 30);
    assert_eq!(worst(4095, u64::MAX, 5, 300), 980);
    assert_eq!(worst(u64::MAX, u64::MAX, 1, 300), 3239);
    assert_eq!(Policy::new(&100_u64, 2).unwrap().mean_cost().unwrap().total, 1045);
}

#[test]
fn the_papers_rule_steps_high_and_then_bisects() {
    let floors = |top: u64, eggs, threshold: u8| {
        let floors = run(Policy::paper(&top, eggs).unwrap(), &threshold.into(), [1, 1]);
        floors.iter().map(|floor| u64::of(floor).unwrap()).collect::<Vec<_>>()
    };
    assert_eq!(floors(100, 2, 100), [14, 27, 39, 50, 60, 69, 77, 84, 90, 95, 99, 100]);
    assert_eq!(floors(100, 7, 0), [50, 25, 12, 6, 3, 1]);
    assert_eq!(Policy::paper(&100_u64, 7).unwrap().most_breaks(), 7);
}

#[test]
fn equal_costs_reach_the_top_of_each_type() {
    let decimal = [20, 60].map(|digits| BigUint::from(10_u8).pow(digits) - 1_u8);
    for top in [64, 128, 256].map(ones).into_iter().chain(decimal) {
        let bits = top.bits();
        for eggs in [bits / 5, bits / 2, bits / 2 + 1, bits - 1, bits, u64::MAX] {
            for threshold in [BigUint::ZERO, &top / 3_u8, &top - 1_u8, top.clone()] {
                on_every_backend!(check_equal_costs(&top, eggs, &threshold));
            }
        }
    }
}

#[test]
fn few_eggs_step_at_the_top_of_a_word() {
    for eggs in 1..4 {
        let (mut narrow, mut wide) = (
            Policy::new(&u64::MAX, eggs).unwrap(),
            Policy::new(&u128::from(u64::MAX), eggs).unwrap(),
        );
        let mut widest = Policy::new(&u128::MAX, eggs).unwrap();
        let drops = widest.most_drops();
        for done in 1..100 {
            let (small, large) = (narrow.next_trial().unwrap(), wide.next_trial().unwrap());
            assert_eq!(u128::from(*small.floor()), *large.floor());
            large.report(Outcome::Survived);
            widest.next_trial().unwrap().report(Outcome::Survived);
            small.report(Outcome::Survived);
            assert_eq!(widest.most_drops(), drops - done);
        }
    }
}

#[test]
fn find_threshold_keeps_within_the_eggs() {
    for threshold in 0..=100 {
        let (mut drops, mut breaks) = (0, 0);
        let found = find_threshold(&100_u64, 2, |&floor| {
            (drops, breaks) = (drops + 1, breaks + u32::from(floor > threshold));
            floor <= threshold
        });
        assert!(found == Ok(threshold) && drops <= 14 && breaks <= 2);
    }
}

#[test]
fn a_deep_tree_needs_no_deep_stack() {
    let last = Policy::new(&300_000_u64, 1).unwrap().tree().last().unwrap();
    assert_eq!((last.floor, last.depth), (300_000, 299_999));
}

#[test]
fn an_observation_plans_again() {
    let mut policy = Policy::with_costs(&100_u64, 4, 2, 9).unwrap();
    let facts = [(100, Outcome::Broke), (20, Outcome::Survived), (10, Outcome::Survived)];
    for (floor, outcome) in facts.into_iter().chain([(71, Outcome::Broke), (90, Outcome::Broke)]) {
        policy.observe(&floor, outcome).unwrap();
    }
    assert_eq!((policy.thresholds(), policy.eggs_left()), (20..=70, 1));
    assert_eq!(policy.mean_cost(), Policy::with_costs(&50, 1, 2, 9).unwrap().mean_cost());
    assert_eq!(policy.next_trial().map(|trial| *trial.floor()), Some(21));

    policy.observe(&60, Outcome::Broke).unwrap();
    assert!(policy.next_trial().is_none() && policy.tree().next().is_none());
    assert_eq!((policy.thresholds(), policy.threshold(), policy.most_drops()), (20..=59, None, 0));
    policy.observe(&59, Outcome::Survived).unwrap();
    assert_eq!(policy.threshold(), Some(&59));
}

#[test]
fn lopsided_costs_on_huge_floors_agree_with_their_own_next_step() {
    fn check<I: Backend>(floors: &BigUint, eggs: u64, costs: [u64; 2]) {
        let Some(top) = I::of(&(floors * floors)).and(I::of(floors)) else { return };
        let policy = Policy::with_costs(&top, eggs, costs[0], costs[1]).unwrap();
        let [survived, broke] =
            [(Outcome::Survived, costs[0]), (Outcome::Broke, costs[1])].map(|(outcome, cost)| {
                let mut next = policy.clone();
                next.next_trial().unwrap().report(outcome);
                let mean = next.mean_cost().unwrap();
                let total = mean.total.big() + mean.thresholds.big() * cost;
                (next.worst_cost().unwrap().big() + cost, total)
            });
        assert_eq!(policy.worst_cost().unwrap().big(), survived.0.max(broke.0));
        assert_eq!(policy.mean_cost().unwrap().total.big(), survived.1 + broke.1);
    }
    for costs in [[1, 1_000_000_000], [1_000_000_000, 1], [2, 3]] {
        for eggs in [1, 2, 10, u64::MAX] {
            on_every_backend!(check(&(ones(150) / 5_u8), eggs, costs));
        }
    }
}

/// H(`bound`, `eggs`) by its definition: C(s + j, j) histories have s survivals and j breaks.
fn histories(bound: u64, eggs: u64, [survived, broke]: [u64; 2]) -> BigUint {
    let mut row = vec![BigUint::ONE; bound.div_ceil(survived) as usize];
    let mut all = BigUint::ZERO;
    for breaks in 0..eggs.min(bound.div_ceil(broke)) {
        row.truncate((bound - breaks * broke).div_ceil(survived) as usize);
        let mut sum = BigUint::ZERO;
        for count in &mut row {
            sum += &*count;
            *count = sum.clone();
        }
        all += sum;
    }
    all
}

/// Long floors take their level from an estimate, which cannot tell these apart.
#[test]
fn the_worst_cost_rises_just_past_a_count_of_histories() {
    fn check<I: Backend>(floors: &BigUint, eggs: u64, costs: [u64; 2], worst: u64) {
        let Some(floors) = I::of(floors) else { return };
        let policy = Policy::with_costs(&floors, eggs, costs[0], costs[1]).unwrap();
        assert_eq!(policy.worst_cost().unwrap().big(), worst.into(), "{eggs} {costs:?}");
    }
    let cases = [(95, 99, [1, 2]), (330, 999, [1, 2]), (900, 70, [2, 3]), (2500, 999, [1, 40])];
    for (bound, eggs, costs) in cases.into_iter().chain([(900, 200, [7, 1]), (2000, 999, [9, 8])]) {
        let (floors, worst) = (histories(bound, eggs, costs), bound + costs[0].max(costs[1]));
        on_every_backend!(check(&floors, eggs, costs, worst - 1));
        on_every_backend!(check(&(&floors + 1_u8), eggs, costs, worst));
    }
}

#[test]
fn the_floors_while_surviving_are_those_of_single_steps() {
    fn check<I: Backend>(floors: &BigUint, eggs: u64, costs: [u64; 2]) {
        let Some(top) = I::of(floors) else { return };
        let Ok(mut policy) = Policy::with_costs(&top, eggs, costs[0], costs[1]) else { return };
        let mut listed = policy.while_surviving();
        for _ in 0..70 {
            let trial = policy.next_trial();
            assert_eq!(listed.next().as_ref(), trial.as_ref().map(|trial| trial.floor()));
            trial.into_iter().for_each(|trial| trial.report(Outcome::Survived));
        }
    }
    for costs in [[1, 1], [1, 2], [2, 6], [2, 3], [1, 32], [1, 40], [3, 1], [50, 7], [1, 1 << 40]] {
        for eggs in [1, 2, 12, 46, u64::MAX] {
            for floors in [0, 1, 2, 40, 1000, u64::MAX] {
                check::<u64>(&floors.into(), eggs, costs);
            }
        }
    }
    on_every_backend!(check(&(ones(135) / 5_u8), 20, [3, 8]));
}

/// These costs move the binomials by strides whose products overflow a word.
#[test]
fn a_word_takes_shorter_strides_to_the_same_floor() {
    fn first_floor<I: Backend>(cost: u64) -> BigUint {
        let mut policy = Policy::with_costs(&I::from_u64(u64::MAX), u64::MAX, 1, cost).unwrap();
        policy.next_trial().unwrap().floor().big()
    }
    for cost in 2..30 {
        assert_eq!(first_floor::<u64>(cost), first_floor::<crate::adapter::Wide>(cost), "{cost}");
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn equal_costs(floors in number(200), extra in 0..60_u64, part in any::<u32>()) {
        let threshold = (&floors * part) >> 32;
        on_every_backend!(check_equal_costs(&floors, 1 + floors.bits() / 5 + extra, &threshold));
    }

    #[test]
    fn unequal_costs_drop_alike_in_a_word_and_beyond(
        floors in prop_oneof![1..u64::MAX, u64::MAX - 9..=u64::MAX],
        eggs in prop_oneof![12..40_u64, Just(u64::MAX)],
        costs in [1..12_u64, 1..12_u64],
        part in any::<u32>(),
    ) {
        let threshold = (BigUint::from(floors) * part) >> 32;
        let narrow = Policy::with_costs(&floors, eggs, costs[0], costs[1]).unwrap();
        let wide = Policy::with_costs(&u128::from(floors), eggs, costs[0], costs[1]).unwrap();
        prop_assert_eq!(run(narrow, &threshold, costs), run(wide, &threshold, costs));
    }
}
