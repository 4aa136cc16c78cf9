//! How long passes and failures take, and what follows from that.

use std::time::Duration;

use eggdrop_search::{Estimate, Test, Verdict};

use crate::duration::rough;

/// Less than this many seconds is not worth a word.
const NOTICEABLE: f64 = 0.1;

/// A failure that takes this many passes is far dearer.
const FAR_DEARER: f64 = 4.0;

/// The seconds in all, and how many tests they come from.
#[derive(Clone, Copy, Debug, Default)]
struct Tally(f64, u32);

#[derive(Debug, Default)]
pub struct Pace {
    passes: Tally,
    /// With their recoveries.
    failures: Tally,
}

impl Tally {
    fn mean(self) -> Option<f64> {
        (self.1 > 0).then(|| self.0 / f64::from(self.1))
    }
}

impl Pace {
    pub fn add(&mut self, test: &Test) {
        let (tally, took) = match (test.verdict, test.took) {
            (Verdict::Pass, Some(took)) => (&mut self.passes, took),
            (Verdict::Fail, Some(took)) => (&mut self.failures, took),
            _ => return,
        };
        *tally = Tally(tally.0 + took.as_secs_f64(), tally.1.saturating_add(1));
        self.add_recovery(test.recovery.unwrap_or_default());
    }

    pub fn add_recovery(&mut self, took: Duration) {
        self.failures.0 += took.as_secs_f64();
    }

    /// A sentence on the time that is likely left, once two tests are timed.
    pub fn time_left(&self, rest: Option<Estimate>) -> Option<String> {
        let rest = rest.filter(|_| self.passes.1.saturating_add(self.failures.1) >= 2)?;
        let (pass, fail) = (self.passes.mean(), self.failures.mean());
        let seconds =
            (rest.tests - rest.failures) * pass.or(fail)? + rest.failures * fail.or(pass)?;
        (NOTICEABLE..1e15)
            .contains(&seconds)
            .then(|| format!(" Time left: about {}.", rough(seconds)))
    }

    /// The two cost flags, if failures have proved far dearer than passes.
    pub fn costs(&self) -> Option<String> {
        let (pass, fail) = (self.passes.mean()?, self.failures.mean()?);
        let flags = || format!("--pass-cost {} --fail-cost {}", rough(pass), rough(fail));
        (fail >= (pass * FAR_DEARER).max(pass + NOTICEABLE)).then(flags)
    }
}
