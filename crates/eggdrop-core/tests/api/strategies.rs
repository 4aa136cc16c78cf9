//! Seeded inputs: the bit length first, then the value.

use num_bigint::BigUint;
use proptest::{prelude::*, test_runner::RngSeed};

pub fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    let defaults = ProptestConfig::default();
    ProptestConfig { cases, rng_seed, failure_persistence: None, max_shrink_iters: 16, ..defaults }
}

pub fn number(max_bits: u64) -> impl Strategy<Value = BigUint> {
    let bytes = prop::collection::vec(any::<u8>(), max_bits as usize / 8 + 1);
    (0..max_bits, bytes).prop_map(|(bits, bytes)| {
        let half = BigUint::ONE << bits;
        BigUint::from_bytes_le(&bytes) % &half + half
    })
}

/// (T, K) with K < T, from each regime of the default solver.
pub fn drops_and_eggs() -> impl Strategy<Value = (BigUint, u64)> {
    let surplus_and_eggs = prop_oneof![
        (number(8), 1..128_u64),
        (number(12), 2..20_u64),
        (number(65), 2..5_u64),
        (number(130), 2..9_u64),
        (number(48), 3..60_u64),
        (number(16), 20..400_u64),
        (number(9), 100..500_u64),
        (number(700), 2..25_u64),
    ];
    surplus_and_eggs.prop_map(|(surplus, eggs)| (surplus + eggs, eggs))
}

pub fn ones(bits: u64) -> BigUint {
    (BigUint::ONE << bits) - 1_u8
}
