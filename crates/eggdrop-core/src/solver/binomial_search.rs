//! The state of the art before the paper: bisection over T, with one O(K) sum for each probe.

use crate::{
    CapacityInt,
    capacity::Row,
    int::{Arithmetic, least},
};

/// T*, given `floors` ≥ 1 and `eggs` ≥ 1.
pub(super) fn min_drops<I: CapacityInt>(floors: &I, eggs: u64) -> I {
    least(I::one(), floors.clone(), |drops| Row::by_terms(drops, eggs, Some(floors)).is_none())
}
