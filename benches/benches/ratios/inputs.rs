//! Seeded inputs in any backend.

use eggdrop_benches::{engine::Engine, random};

/// Too many queries on words for the branch predictor to learn.
pub const MANY: u64 = 100_000;

pub fn convert<I: Engine, J: Engine>(values: &[I]) -> Vec<J> {
    values.iter().map(|value| J::of(&value.big()).unwrap()).collect()
}

pub fn randoms<I: Engine>(bits: u64, count: u64) -> Vec<I> {
    (0..count).map(|seed| I::of(&random(bits, seed)).unwrap()).collect()
}
