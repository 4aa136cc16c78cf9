//! Short capacities, two terms at a time: E(T, K) + 1 = C(T + 1, K) + C(T + 1, K − 2) + …, by
//! Pascal's rule. Every step is in place, with words for factors.

use crate::CapacityInt;

/// E(T, K) and C(T + 1, K), for 2 ≤ 2K ≤ T < `u64::MAX`. `None` if E does not fit: no later
/// number on the way exceeds it, and the first is a word.
pub(super) fn sum<I: CapacityInt>(drops: u64, eggs: u64) -> Option<(I, I)> {
    let mut column = eggs % 2;
    let first = if column == 0 { 1 } else { drops + 1 };
    let (mut floors, mut term) = (I::from_u64(first - 1), I::from_u64(first));
    while column < eggs {
        let factor = drops + 1 - column;
        term = match factor.checked_mul(factor - 1) {
            // The columns are below the factors, so their product fits too.
            Some(both) => term.times_over_u64(both, (column + 1) * (column + 2))?,
            None => {
                term.times_over_u64(factor, column + 1)?.times_over_u64(factor - 1, column + 2)?
            }
        };
        floors = floors.plus(&term)?;
        column += 2;
    }
    Some((floors, term))
}
