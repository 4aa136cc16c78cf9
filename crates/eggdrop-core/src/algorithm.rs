use core::{fmt, str::FromStr};

/// A way to compute [`min_drops`](crate::min_drops). All give the same answers.
///
/// Costs count arithmetic operations, as the paper does. On big integers each operation takes
/// longer as N grows, so all but `Auto` are quadratic or worse in the length of N: seconds to
/// hours for a million digits.
///
/// # Examples
///
/// ```
/// use eggdrop_core::Algorithm;
///
/// for algorithm in Algorithm::ALL {
///     assert_eq!(algorithm.min_drops(&100_u64, 2), Ok(14));
///     assert_eq!(algorithm.to_string().parse(), Ok(*algorithm));
/// }
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// A certified estimate, with one exact evaluation where it cannot decide. The fastest.
    #[default]
    Auto,
    /// The paper's Algorithm 1: bisection over multiples of K, then a scan. O(log N).
    Multiplier,
    /// The paper's analytic method: the root of N · K!, then a scan. O(K) and one root.
    Analytic,
    /// Bisection over all counts of drops. O(K log N).
    BinomialSearch,
    /// Dynamic programming with a monotone best floor. O(K · N) time and O(N) space, for at most
    /// 10,000,000 floors.
    LinearDp,
    /// Dynamic programming over every floor. O(K · N²), for at most 20,000 floors.
    QuadraticDp,
}

impl Algorithm {
    /// Every algorithm. Later releases may add to it.
    pub const ALL: &'static [Self] = &[
        Self::Auto,
        Self::Multiplier,
        Self::Analytic,
        Self::BinomialSearch,
        Self::LinearDp,
        Self::QuadraticDp,
    ];

    /// The name that `Display` prints and `FromStr` reads, such as `binomial-search`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Multiplier => "multiplier",
            Self::Analytic => "analytic",
            Self::BinomialSearch => "binomial-search",
            Self::LinearDp => "linear-dp",
            Self::QuadraticDp => "quadratic-dp",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = ParseAlgorithmError;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.iter().find(|algorithm| algorithm.name() == name);
        found.copied().ok_or_else(|| ParseAlgorithmError(name.into()))
    }
}

/// A name that no [`Algorithm`] has. Its message lists those that exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseAlgorithmError(alloc::string::String);

impl fmt::Display for ParseAlgorithmError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "no algorithm is named {:?}; use one of:", self.0)?;
        Algorithm::ALL.iter().try_for_each(|algorithm| write!(f, " {algorithm}"))
    }
}

impl core::error::Error for ParseAlgorithmError {}
