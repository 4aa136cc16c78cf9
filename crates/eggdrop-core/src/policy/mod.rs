//! Where to drop. The rules and their proofs are in `docs/policy.md`.

mod binomial;
mod climb;
mod equal;
mod histories;
mod machine;
mod plan;
mod tree;
mod unequal;

pub use climb::{climb_step, find_unbounded_threshold};
pub use machine::{Mean, Outcome, Policy, Trial};
pub use tree::{Branch, Node, Tree};

use crate::{CapacityInt, Error};

/// Finds the highest floor that `survives`, or 0 if there is none, with the fewest calls both in
/// the worst case and on average. At most `eggs` calls return `false`.
///
/// `survives` must hold up to some floor and fail above it. Each step costs O(1) operations.
///
/// # Errors
///
/// Those of [`Policy::new`], before `survives` is first called.
///
/// # Examples
///
/// ```
/// let mut calls = 0;
/// let largest = eggdrop_core::find_threshold(&4096_u64, 3, |&batch| {
///     calls += 1;
///     batch * 11 <= 24_000
/// })?;
/// assert_eq!(largest, 2181);
/// assert!(calls <= 30);
/// # Ok::<(), eggdrop_core::Error>(())
/// ```
pub fn find_threshold<I: CapacityInt>(
    floors: &I,
    eggs: u64,
    mut survives: impl FnMut(&I) -> bool,
) -> Result<I, Error> {
    let mut policy = Policy::new(floors, eggs)?;
    while let Some(trial) = policy.next_trial() {
        let outcome = if survives(trial.floor()) { Outcome::Survived } else { Outcome::Broke };
        trial.report(outcome);
    }
    Ok(policy.thresholds().into_inner().0)
}
