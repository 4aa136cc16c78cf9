//! Cheap estimates with proven error bounds. Each one decides, or says that it cannot.
//!
//! The proofs are in `docs/proofs.md`.

mod ln;
pub(crate) mod long_root;
#[cfg(test)]
mod margins;
pub(crate) mod stirling;
pub(crate) mod table;
pub(crate) mod window;

pub(crate) use ln::Leading;
pub(crate) use stirling::capacity_bits;

/// What an estimate has proved about T*, the fewest drops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Verdict<I> {
    /// T* is this, or, if `open`, possibly one more.
    pub drops: I,
    /// Whether N is too close to E(`drops`, K) for the estimate to tell which is larger.
    pub open: bool,
}
