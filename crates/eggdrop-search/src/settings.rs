//! How to search. Unlike the values and the budget, all of this may change at any time.

use crate::values::{Values, ValuesError};

const DEFAULT_CONFIDENCE: f64 = 0.95;

/// How to search. A field that is `None` stays as it is, which at first is the default.
///
/// A search keeps raw results and no plan, so nothing is lost when these change, and a finished
/// search goes on if they ask for more. Shares are from 0 to 1.
///
/// # Examples
///
/// ```
/// let mut settings = eggdrop_search::Settings::default();
/// settings.guess = Some("512".into());
/// settings.false_passes = Some(0.2);
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// What a pass and a failure cost, in any one unit. Equal by default.
    pub costs: Option<(u64, u64)>,
    /// The value to test first, and to search outward from. In a range, any number names the
    /// nearest value on its safe side.
    pub guess: Option<String>,
    /// Stop once the first failure is within this share of the last pass's magnitude. Only for a
    /// range. The default, 0, asks for the exact limit.
    pub within: Option<f64>,
    /// A value passes only after this many passes. 1 by default.
    pub repeat: Option<u64>,
    /// Past the limit, at most this share of runs still pass. 0 by default.
    pub false_passes: Option<f64>,
    /// Before the limit, at most this share of runs fail by accident. 0 by default.
    pub false_failures: Option<f64>,
    /// With either rate, the least chance that the answer is right. 0.95 by default.
    pub confidence: Option<f64>,
}

/// A setting that has no meaning.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingsError {
    /// A cost is 0.
    #[error("a cost must be more than 0")]
    ZeroCost,
    /// The guess names no value.
    #[error("the guess {0}")]
    Guess(ValuesError),
    /// The precision is negative or not finite.
    #[error("the precision must be a share of 0 or more, not {0}")]
    Within(f64),
    /// A precision was asked of a list.
    #[error("a list has no magnitudes to be within a share of")]
    WithinOnList,
    /// The count of repeats is 0.
    #[error("a value needs at least 1 pass")]
    ZeroRepeat,
    /// A rate is negative or not a number.
    #[error("the rate of false passes or failures must be a share of 0 or more, not {0}")]
    Rate(f64),
    /// The rates add up to 1 or more.
    #[error(
        "the rates of false passes and failures add up to 100% or more, so no test tells anything"
    )]
    NothingToLearn,
    /// The confidence is not strictly between 0 and 1.
    #[error("the confidence must be more than 0 and less than 1 (100%), not {0}")]
    Confidence(f64),
    /// A confidence was named for tests that never lie.
    #[error("a confidence means nothing without a rate of false passes or failures")]
    ConfidenceWithoutRate,
}

/// How often a test lies, at most.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Rates {
    pub false_passes: f64,
    pub false_failures: f64,
}

impl Rates {
    pub fn times(self, share: f64) -> Self {
        Self {
            false_passes: self.false_passes * share,
            false_failures: self.false_failures * share,
        }
    }
}

impl Settings {
    /// These settings after `change`. In the result, only what differs from the default is `Some`.
    pub(crate) fn changed(&self, change: &Self, values: &Values) -> Result<Self, SettingsError> {
        let share = |new: Option<f64>, old| new.or(old).filter(|&share| share != 0.0);
        let guess = change.guess.as_ref().map(|text| values.find_at_most(text));
        let guess = guess.transpose().map_err(SettingsError::Guess)?;
        let mut new = Self {
            costs: change.costs.or(self.costs),
            guess: guess.map(|value| value.to_string()).or(self.guess.clone()),
            within: share(change.within, self.within),
            repeat: change.repeat.or(self.repeat).filter(|&count| count != 1),
            false_passes: share(change.false_passes, self.false_passes),
            false_failures: share(change.false_failures, self.false_failures),
            confidence: change.confidence.or(self.confidence),
        };
        new.check(values)?;
        if change.confidence.is_some() && new.rates().is_none() {
            return Err(SettingsError::ConfidenceWithoutRate);
        }
        new.costs = new.costs.filter(|(pass, fail)| pass != fail);
        new.confidence = new.confidence.filter(|_| new.rates().is_some());
        Ok(new)
    }

    fn check(&self, values: &Values) -> Result<(), SettingsError> {
        let unless = |share: Option<f64>, valid: fn(&f64) -> bool| share.filter(|it| !valid(it));
        let rate = |share| unless(share, |it| *it > 0.0).map(SettingsError::Rate);
        let both = self.false_passes.unwrap_or(0.0) + self.false_failures.unwrap_or(0.0);
        let faults = [
            self.costs.filter(|it| it.0 == 0 || it.1 == 0).map(|_| SettingsError::ZeroCost),
            unless(self.within, |it| *it > 0.0 && it.is_finite()).map(SettingsError::Within),
            self.within.filter(|_| values.step().is_none()).map(|_| SettingsError::WithinOnList),
            (self.repeat == Some(0)).then_some(SettingsError::ZeroRepeat),
            rate(self.false_passes),
            rate(self.false_failures),
            // Two shares that add up to 100% may round to just below it.
            (both >= 1.0 - 2.0 * f64::EPSILON).then_some(SettingsError::NothingToLearn),
            unless(self.confidence, |it| 0.0 < *it && *it < 1.0).map(SettingsError::Confidence),
        ];
        faults.into_iter().flatten().next().map_or(Ok(()), Err)
    }

    pub(crate) fn cost_pair(&self) -> (u64, u64) {
        self.costs.unwrap_or((1, 1))
    }

    pub(crate) fn rates(&self) -> Option<Rates> {
        self.false_passes.or(self.false_failures).map(|_| Rates {
            false_passes: self.false_passes.unwrap_or(0.0),
            false_failures: self.false_failures.unwrap_or(0.0),
        })
    }

    pub(crate) fn stated_confidence(&self) -> f64 {
        self.confidence.unwrap_or(DEFAULT_CONFIDENCE)
    }

    /// Whether one run settles a value.
    pub(crate) fn is_plain(&self) -> bool {
        self.repeat.is_none() && self.rates().is_none()
    }
}
