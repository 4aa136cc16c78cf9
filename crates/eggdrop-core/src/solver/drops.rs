//! The entry points for the fewest drops.

use core::borrow::Borrow;

use super::{
    analytic, auto, binomial_search, dp, multiplier,
    trivial::{check, unconstrained},
};
use crate::{
    Algorithm, CapacityInput, Error,
    input::{narrow, natural},
};

/// The fewest drops that always find the threshold: the T with E(T − 1, K) < N ≤ E(T, K), where N
/// is `floors` and K is `eggs`.
///
/// This is [`Algorithm::Auto`]. It reads only as many leading bits of N as the answer has, unless
/// N is next to some E(T, K); then it costs one [`max_floors`](crate::max_floors).
///
/// # Errors
///
/// [`Error::NoEggs`] if there are floors but no eggs, and [`Error::Negative`] if `floors` is
/// negative.
///
/// # Examples
///
/// ```
/// use eggdrop_core::min_drops;
///
/// assert_eq!(min_drops(&100, 2), Ok(14));
/// assert_eq!(min_drops(&u128::MAX, 2), Ok(26_087_635_650_665_564_425));
/// ```
#[inline(always)]
pub fn min_drops<I: CapacityInput>(floors: &I, eggs: u64) -> Result<I, Error> {
    let floors = natural(floors)?;
    check(floors.borrow(), eggs)?;
    narrow(auto::min_drops(floors.borrow(), eggs))
}

impl Algorithm {
    /// [`min_drops`], by this algorithm.
    ///
    /// # Errors
    ///
    /// Those of [`min_drops`]; [`Error::TooManyFloors`] from a dynamic program past its limit; and
    /// [`Error::TooLarge`] from `Analytic` if K! alone could pass 2³⁰ bits.
    #[inline]
    pub fn min_drops<I: CapacityInput>(self, floors: &I, eggs: u64) -> Result<I, Error> {
        let floors = natural(floors)?;
        let floors: &I::Wide = floors.borrow();
        check(floors, eggs)?;
        narrow(match self {
            Self::Auto => auto::min_drops(floors, eggs),
            Self::Multiplier => unconstrained(floors, eggs)
                .unwrap_or_else(|| multiplier::start(floors, eggs).scan_to(floors)),
            Self::Analytic => match unconstrained(floors, eggs) {
                Some(drops) => drops,
                None => analytic::start(floors, eggs)?.scan_to(floors),
            },
            Self::BinomialSearch => binomial_search::min_drops(floors, eggs),
            Self::LinearDp => dp::linear(floors, eggs)?,
            Self::QuadraticDp => dp::quadratic(floors, eggs)?,
        })
    }
}
