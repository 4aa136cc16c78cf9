use core::borrow::Borrow;

use super::auto::{self, SHORT_BITS};
use crate::{
    CapacityInput, Error, RootInt,
    estimate::stirling,
    input::natural,
    int::{Arithmetic, least},
};

/// The fewest eggs that settle `floors` within `drops`: the K with E(T, K − 1) < N ≤ E(T, K).
///
/// Costs O(log log N) estimates, and one [`min_drops`](crate::min_drops) if N is close to some
/// E(T, K).
///
/// # Errors
///
/// [`Error::TooFewDrops`] if even bisection needs more drops, and [`Error::Negative`] if an input
/// is negative.
///
/// # Examples
///
/// ```
/// use eggdrop_core::min_eggs;
///
/// assert_eq!(min_eggs(&100, &14), Ok(2));
/// assert_eq!(min_eggs(&100, &13), Ok(3));
/// assert!(min_eggs(&100, &6).is_err());
/// ```
pub fn min_eggs<I: CapacityInput>(floors: &I, drops: &I) -> Result<u64, Error> {
    let (floors, drops) = (natural(floors)?, natural(drops)?);
    let (floors, drops): (&I::Wide, &I::Wide) = (floors.borrow(), drops.borrow());
    let needed = floors.bit_len();
    if drops.at_most(needed) < needed {
        return Err(Error::TooFewDrops { needed });
    }
    if drops >= floors {
        return Ok(needed.min(1));
    }
    let target = stirling::Target::new(floors);
    Ok(least(2, needed, |&eggs| {
        let estimate = (needed > SHORT_BITS).then(|| target.covers(drops, eggs));
        estimate.flatten().unwrap_or_else(|| auto::min_drops(floors, eggs) <= *drops)
    }))
}
