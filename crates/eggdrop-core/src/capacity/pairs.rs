//! Short capacities, two terms at a time: E(T, K) + 1 = C(T + 1, K) + C(T + 1, K − 2) + …, by
//! Pascal's rule. That halves the divisions and the sums.

use crate::{CapacityInt, int::Arithmetic};

/// E(T, K) and C(T + 1, K), for 2 ≤ 2K ≤ T < `u64::MAX` and K < 2¹⁰, in place. `None` if E does
/// not fit: the first number on the way is a word, and no later one exceeds E.
pub(super) fn sum<I: CapacityInt>(drops: u64, eggs: u64) -> Option<(I, I)> {
    let mut column = eggs % 2;
    let first = if column == 0 { 1 } else { drops + 1 };
    let (mut floors, mut term) = (I::from_u64(first - 1), I::from_u64(first));
    while column < eggs {
        let (factor, columns) = (drops + 1 - column, (column + 1) * (column + 2));
        term = match factor.checked_mul(factor - 1) {
            Some(both) => term.times_over_u64(both, columns)?,
            // Here `columns` < 2³² ≤ `factor` − 1, so the first product is less than the new term.
            None => term.times_u64(factor)?.times_over_u64(factor - 1, columns)?,
        };
        floors = floors.plus(&term)?;
        column += 2;
    }
    Some((floors, term))
}

/// E(T, K), for T ≥ 2⁶⁴ and K < 2¹⁰. `None` if a product does not fit, though E may.
pub(super) fn long_sum<I: CapacityInt>(drops: &I, eggs: u64) -> Option<I> {
    let (two, eight, mut column) = (I::from_u64(2), I::from_u64(8), eggs % 2);
    let (mut floors, mut term) = match column {
        0 => (I::zero(), I::one()),
        _ => (drops.clone(), drops.clone().plus(&I::one())?),
    };
    // For f = T + 1 − column: f(f − 1), and the 4f − 6 that it falls by.
    let lower = drops.clone().minus(&I::from_u64(column));
    let mut both = lower.times(&lower)?.plus(&lower)?;
    let mut fall = lower.shifted_up(2)?.minus(&two);
    while column < eggs {
        term = term.times(&both)?.times_over_u64(1, (column + 1) * (column + 2))?;
        floors = floors.plus(&term)?;
        both = both.minus(&fall);
        (fall, column) = (fall.minus(&eight), column + 2);
    }
    Some(floors)
}
