//! The second phase of the paper's Algorithm 1. The first is `unconstrained`, and the third
//! [`Row::scan_to`].

use crate::{
    CapacityInt,
    capacity::Row,
    int::{Arithmetic, least},
};

/// The last row with E < N among T = K, 2K, 3K, …, given 2 ≤ `eggs` < bits(`floors`). T* is at
/// most K drops further (the paper's Lemma 1).
pub(super) fn start<I: CapacityInt>(floors: &I, eggs: u64) -> Row<I> {
    const FITS: &str = "with two eggs or more, K · M has about half the bits of N";
    // E(K · M, K) ≥ M^K, so this multiplier is enough.
    let enough = I::one().shifted_up(floors.bit_len().div_ceil(eggs)).expect(FITS);
    let mut cached = None;
    least(I::one(), enough, |multiplier| {
        let drops = multiplier.clone().times_u64(eggs).expect(FITS);
        let Some(row) = Row::by_terms(&drops, eggs, Some(floors)) else { return true };
        cached = Some(row);
        false
    });
    cached.expect("E(K, K) = 2^K − 1 < N, so the search has met a row that falls short")
}
