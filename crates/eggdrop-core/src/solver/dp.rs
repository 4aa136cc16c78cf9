//! The two dynamic programs. With D(k, n) the drops for k eggs and n floors,
//!
//! D(k, n) = 1 + min over x in 1..=n of max(D(k − 1, x − 1), D(k, n − x)).

use alloc::vec::Vec;

use crate::{Algorithm, CapacityInt, Error, int::Arithmetic};

/// At most 24 rows of this length: about a second, in 80 MB.
const LINEAR_LIMIT: u64 = 10_000_000;

/// At most 15 rows of 2 · 10⁸ comparisons: a few seconds.
const QUADRATIC_LIMIT: u64 = 20_000;

/// T* in O(K · N²), by trying every floor.
pub(super) fn quadratic<I: CapacityInt>(floors: &I, eggs: u64) -> Result<I, Error> {
    solve(floors, eggs, Algorithm::QuadraticDp, QUADRATIC_LIMIT, |fewer, row| {
        for n in 1..row.len() {
            let outcomes = fewer.iter().zip(row[..n].iter().rev());
            let best = outcomes.fold(u32::MAX, |best, (&broke, &held)| best.min(broke.max(held)));
            row[n] = best + 1;
        }
    })
}

/// T* in O(K · N). The first term of the max rises with x and the second falls, so the best x is
/// beside their crossing, which only moves up as n grows.
pub(super) fn linear<I: CapacityInt>(floors: &I, eggs: u64) -> Result<I, Error> {
    solve(floors, eggs, Algorithm::LinearDp, LINEAR_LIMIT, |fewer, row| {
        // The highest x whose first term is at most its second.
        let mut x = 1;
        for n in 1..row.len() {
            while x < n && fewer[x] <= row[n - x - 1] {
                x += 1;
            }
            // Both terms move by at most 1 with x, so the next floor up is no better.
            row[n] = 1 + row[n - x];
        }
    })
}

/// Runs `fill` for each egg after the first, from the row with one egg fewer into the next.
fn solve<I: CapacityInt>(
    floors: &I,
    eggs: u64,
    algorithm: Algorithm,
    limit: u64,
    fill: impl Fn(&[u32], &mut [u32]),
) -> Result<I, Error> {
    let top = floors.as_u64().filter(|&top| top <= limit);
    let top = top.ok_or(Error::TooManyFloors { algorithm, limit })? as u32;
    let mut done: Vec<u32> = (0..=top).collect();
    let mut next = done.clone();
    // Bisection breaks at most bits(N) eggs, so later rows would all be the same.
    for _ in 1..eggs.min(floors.bit_len()) {
        fill(&done, &mut next);
        core::mem::swap(&mut done, &mut next);
    }
    Ok(I::from_u64(done[top as usize].into()))
}
