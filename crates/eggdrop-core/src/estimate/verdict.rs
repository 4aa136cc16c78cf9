/// What an estimate has proved about T*, the fewest drops.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Verdict<I> {
    /// T* is this, or, if `open`, possibly one more.
    pub drops: I,
    /// Whether N is too close to E(`drops`, K) for the estimate to tell which is larger.
    pub open: bool,
}
