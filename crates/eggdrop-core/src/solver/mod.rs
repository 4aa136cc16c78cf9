//! The inverses of the capacity: fewest drops and fewest eggs.

mod analytic;
mod auto;
mod binomial_search;
mod dp;
mod drops;
mod eggs;
#[cfg(test)]
mod lemmas;
mod multiplier;
pub(crate) mod trivial;
mod two_eggs;

pub use drops::min_drops;
pub use eggs::min_eggs;
