//! The state of the art before the paper: bisection over T, with one O(K) sum for each probe.

use crate::{
    CapacityInt,
    capacity::Row,
    int::{Arithmetic, least},
};

/// T*, given that it exists.
pub(super) fn min_drops<I: CapacityInt>(floors: &I, eggs: u64) -> I {
    least(I::one().min(floors.clone()), floors.clone(), |drops| {
        Row::by_terms(drops, eggs, Some(floors)).is_none()
    })
}
