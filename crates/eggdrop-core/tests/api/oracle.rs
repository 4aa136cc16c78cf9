//! The definitions, written as plainly as possible.

use num_bigint::BigUint;

/// E(T, K)
pub fn capacity(drops: &BigUint, eggs: u64) -> BigUint {
    let (mut sum, mut term) = (BigUint::ZERO, BigUint::ONE);
    for column in (1..=eggs).take_while(|&column| BigUint::from(column) <= *drops) {
        term = term * (drops + 1_u8 - column) / column;
        sum += &term;
    }
    sum
}

/// Whether E(T − 1, K) < N ≤ E(T, K).
pub fn is_fewest(drops: &BigUint, floors: &BigUint, eggs: u64) -> bool {
    capacity(drops, eggs) >= *floors
        && (*drops == BigUint::ZERO || capacity(&(drops - 1_u8), eggs) < *floors)
}
