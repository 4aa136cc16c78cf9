//! Long capacities near the middle of a row: half the row, less the terms in between. Those start
//! from one binomial, which is cheap from its prime factors.

use alloc::{vec, vec::Vec};

use super::split;
use crate::{CapacityInt, int::Arithmetic};

/// In a shorter row, summing from the edge is faster (bench: `sweep solvers`).
const FROM_DROPS: u64 = 1500;

/// Words are multiplied in one by one up to this length, and by halves beyond it.
const RUN_BITS: u64 = 1024;

/// (E(T, K), C(T, K)) for 2K ≤ T. `None` if the edge is nearer, or a number does not fit.
pub(super) fn sum<I: CapacityInt>(drops: u64, eggs: u64) -> Option<(I, I)> {
    if drops < FROM_DROPS || eggs < drops / 3 {
        return None;
    }
    // This comes first, so that a narrow type gives up before the sieve allocates.
    let half = I::one().shifted_up(drops - 1)?;
    let last: I = binomial(drops, eggs)?;
    let (between, centre) =
        split::after(&I::from_u64(drops), eggs, last.clone(), drops / 2 - eggs, drops)?;
    // An even row has a central term, which both halves share.
    let half = if drops % 2 == 0 { half.plus(&centre.shifted_down(1))? } else { half };
    Some((half.minus(&between).previous(), last))
}

/// C(T, K), if it fits. By Legendre's formula, a prime divides it once for each of its powers q
/// with T mod q < K mod q.
fn binomial<I: CapacityInt>(drops: u64, eggs: u64) -> Option<I> {
    // Products of runs, each much longer than the next.
    let mut stack: Vec<I> = Vec::new();
    let (mut run, mut word) = (I::one(), 1_u64);
    for prime in primes(drops) {
        let powers = core::iter::successors(Some(prime), |power| power.checked_mul(prime));
        for _ in powers.take_while(|&power| power <= drops).filter(|q| drops % q < eggs % q) {
            if let Some(product) = word.checked_mul(prime) {
                word = product;
                continue;
            }
            (run, word) = (run.times_u64(word)?, prime);
        }
        if run.bit_len() >= RUN_BITS {
            while stack.last().is_some_and(|top| 2 * top.bit_len() < 3 * run.bit_len()) {
                run = run.times(&stack.pop()?)?;
            }
            stack.push(core::mem::replace(&mut run, I::one()));
        }
    }
    stack.iter().rev().try_fold(run.times_u64(word)?, |product, next| product.times(next))
}

/// The primes up to `last` ≥ 2, by the sieve of Eratosthenes, with one bit for each odd number.
fn primes(last: u64) -> impl Iterator<Item = u64> {
    let mut crossed = vec![0_u64; (last / 128 + 1) as usize];
    let odd = (1..last.div_ceil(2)).filter_map(move |index| {
        if crossed[(index / 64) as usize] >> (index % 64) & 1 == 1 {
            return None;
        }
        let prime = 2 * index + 1;
        let mut multiple = prime.saturating_mul(prime) / 2;
        while multiple <= last / 2 {
            crossed[(multiple / 64) as usize] |= 1 << (multiple % 64);
            multiple += prime;
        }
        Some(prime)
    });
    core::iter::once(2).chain(odd)
}
