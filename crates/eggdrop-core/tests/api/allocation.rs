//! What is promised about memory.

use allocation_counter::measure;
use eggdrop_core::{Algorithm, Outcome, Policy, max_floors, min_eggs};

#[test]
fn words_allocate_nothing() {
    let named = [Algorithm::Multiplier, Algorithm::Analytic, Algorithm::BinomialSearch];
    let counted = measure(|| {
        for (floors, eggs) in (0..128).map(|shift| (u128::MAX >> shift, 1 + shift % 40)) {
            let drops = Algorithm::Auto.min_drops(&floors, eggs).unwrap();
            assert!(named.iter().all(|named| named.min_drops(&floors, eggs) == Ok(drops)));
            assert!(max_floors(&(drops - 1), eggs).unwrap() < floors);
            assert!(min_eggs(&floors, &drops).unwrap() <= eggs);
            let mut policy = Policy::with_costs(&((floors >> 8) + 1), eggs, 1, eggs).unwrap();
            policy.next_trial().unwrap().report(Outcome::Broke);
        }
    });
    assert_eq!(counted.count_total, 0);
}

#[test]
fn the_trees_memory_does_not_grow_with_the_floors() {
    let peak = |floors: u64| {
        let policy = Policy::new(&floors, 3).unwrap();
        measure(|| assert_eq!(policy.tree().count() as u64, floors)).bytes_max
    };
    assert_eq!(peak(100), peak(50_000));
}

#[cfg(feature = "num-bigint")]
#[test]
fn a_huge_degree_allocates_nothing_large() {
    let four = num_bigint::BigUint::from(4_u8);
    let counted = measure(|| assert_eq!(eggdrop_root::nth_root(&four, u32::MAX), Ok(1_u8.into())));
    assert!(counted.bytes_max <= 64);
}
