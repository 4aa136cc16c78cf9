//! The classic case is one square root. Proof: `docs/proofs.md`, "Two eggs".

use eggdrop_root::float;

use crate::{
    CapacityInt,
    int::{Arithmetic, root},
};

/// T* for two eggs.
#[inline]
pub(super) fn min_drops<I: CapacityInt>(floors: &I) -> I {
    match floors.as_u64() {
        Some(word) => I::from_u64(of_word(word)),
        None => long(floors),
    }
}

/// T* is the real solution √(2N + ¼) − ½, rounded up. So it is m or m + 1, for any whole m that is
/// less than 1 from that, and the sign of m(m + 1) − 2N tells which.
#[inline]
fn of_word(floors: u64) -> u64 {
    let drops = float::nearest(libm::sqrt(2.0 * floors as f64) - 0.5).0 as u64;
    drops + (drops.wrapping_mul(drops + 1).wrapping_sub(floors << 1) >> 63)
}

#[inline(never)]
fn long<I: CapacityInt>(floors: &I) -> I {
    // T(T + 1) / 2 ≥ N is the same as 2T + 1 > √(8N).
    match floors.clone().shifted_up(3) {
        Some(eightfold) => root(&eightfold, 2).next().shifted_down(1),
        None => from_half(floors),
    }
}

/// With s = ⌊√(N/2)⌋, T* is 2s, 2s + 1 or 2s + 2. This needs a square, but no number past N.
fn from_half<I: CapacityInt>(floors: &I) -> I {
    let half = root(&floors.high_part(1), 2);
    let drops = half.clone().bounded_plus(&half);
    // E(2s, 2) = 2s² + s, and the next drop adds 2s + 1.
    let rest = floors.clone().minus(&drops.times(&half).expect("2s² ≤ N"));
    let more = u64::from(rest > half) + u64::from(rest > half.bounded_plus(&drops).next());
    drops.bounded_plus(&I::from_u64(more))
}
