//! A building with no known top. The rule and its measured bound are in `docs/methods.md`.

use super::{Outcome, Policy};
use crate::{CapacityInt, Error, error::natural, int::Arithmetic};

/// How many floors to go up for the next drop, when no top is known, no egg has broken, and the
/// first h = `cleared` floors are safe.
///
/// It is the first drop of [`Policy::with_costs`] for the next 2h + 1 floors, and at most h + 1.
/// It never falls as h grows. Costs one start of that policy.
///
/// # Errors
///
/// Those of [`Policy::with_costs`], and [`Error::Overflow`] if 2h + 1 does not fit `I`.
///
/// # Examples
///
/// ```
/// // With three eggs, the climb goes 1, 3, 7, 14, 25, …
/// assert_eq!(eggdrop_core::climb_step(&14_u64, 3, 1, 1), Ok(11));
/// ```
pub fn climb_step<I: CapacityInt>(
    cleared: &I,
    eggs: u64,
    survive_cost: u64,
    break_cost: u64,
) -> Result<I, Error> {
    natural(cleared)?;
    let longest = cleared.clone().plus(&I::one()).ok_or(Error::Overflow)?;
    let window = longest.clone().plus(cleared).ok_or(Error::Overflow)?;
    let mut policy = Policy::with_costs(&window, eggs, survive_cost, break_cost)?;
    Ok(policy.next_trial().expect("a floor is open").floor().clone().min(longest))
}

/// [`find_threshold`](crate::find_threshold) with no known top: it climbs by [`climb_step`] until
/// `survives` first fails. At most `eggs` calls return `false`, and no floor is tried that is more
/// than twice the highest safe one, plus one.
///
/// A threshold F takes at most 2.2 · T*(F, K) + 3 calls in every case that was measured.
///
/// # Errors
///
/// [`Error::NoEggs`] if `eggs` is 0, and [`Error::Overflow`] if the last value of `I` survives.
///
/// # Examples
///
/// ```
/// let largest = eggdrop_core::find_unbounded_threshold(3, |&batch: &u64| batch * 11 <= 24_000);
/// assert_eq!(largest, Ok(2181));
/// ```
pub fn find_unbounded_threshold<I: CapacityInt>(
    eggs: u64,
    mut survives: impl FnMut(&I) -> bool,
) -> Result<I, Error> {
    let mut safe = I::zero();
    let (open, broke) = loop {
        // Near the end of a narrow type, the building has a top after all.
        if safe.clone().times_u64(3).and_then(|it| it.plus(&I::one())).is_none() {
            break (room_above(&safe), false);
        }
        let step = climb_step(&safe, eggs, 1, 1)?;
        let floor = safe.clone().bounded_plus(&step);
        if !survives(&floor) {
            break (step.previous(), true);
        }
        safe = floor;
    };
    let mut policy = Policy::new(&open, eggs - u64::from(broke))?;
    while let Some(trial) = policy.next_trial() {
        let held = survives(&safe.clone().bounded_plus(trial.floor()));
        trial.report(if held { Outcome::Survived } else { Outcome::Broke });
    }
    let found = policy.thresholds().into_inner().0;
    if found == open && !broke { Err(Error::Overflow) } else { Ok(safe.bounded_plus(&found)) }
}

/// The most that can be added to `value`, given that this is at most twice `value`.
fn room_above<I: CapacityInt>(value: &I) -> I {
    (0..=value.bit_len()).rev().fold(I::zero(), |room, bit| {
        let more = I::one().shifted_up(bit).and_then(|power| power.plus(&room));
        more.filter(|more| value.clone().plus(more).is_some()).unwrap_or(room)
    })
}
