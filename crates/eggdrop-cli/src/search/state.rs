//! The search as a pure state machine: events go in, and the next value comes out.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use dashu_int::UBig;
use dashu_int::ops::BitTest;

use super::values::Values;
use crate::backend::{self, Int, Job};
pub use crate::cost::Weights;

/// What identifies a search.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub values: Values,
    /// At least 1; `u64::MAX` is unlimited.
    pub max_failures: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Pass,
    Fail,
    Skip,
}

/// Something that happened. Values are named by their positions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Event {
    /// A test is about to start.
    Testing(UBig),
    Result(Verdict, UBig),
    /// The test under way was stopped, and tells nothing.
    Stopped,
    /// The recovery after the last failure did not work.
    RecoveryFailed,
    /// That recovery is about to be tried again. It stays owed only if it fails again.
    RecoveryRetried,
    /// Takes back the last result.
    Undo,
    Costs(Weights),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Search {
    definition: Definition,
    weights: Weights,
    results: Vec<(Verdict, UBig)>,
    /// After each pass the highest passing position, and after each failure the lowest failing one.
    highest_pass: Vec<UBig>,
    lowest_fail: Vec<UBig>,
    skipped: BTreeSet<UBig>,
    testing: Option<UBig>,
    recovery_failed: bool,
}

/// The rest of a search that is not done.
#[derive(Clone, Debug)]
pub struct Outlook {
    pub next: UBig,
    pub most_tests: UBig,
    pub most_failures: u64,
}

impl Search {
    pub fn new(definition: Definition, weights: Weights) -> Self {
        Self {
            definition,
            weights,
            results: Vec::new(),
            highest_pass: Vec::new(),
            lowest_fail: Vec::new(),
            skipped: BTreeSet::new(),
            testing: None,
            recovery_failed: false,
        }
    }

    /// Moves on by one event. An event that cannot have happened is an error, and changes nothing.
    pub fn apply(&mut self, event: &Event) -> Result<()> {
        if let Some(testing) = &self.testing {
            let ends_it = matches!(event, Event::Result(_, at) if at == testing);
            ensure!(
                ends_it || matches!(event, Event::Stopped | Event::Costs(_)),
                "the test of {} never ended; record its result first, or drop it with \
                 `eggdrop search undo`",
                self.value(testing)
            );
        }
        match event {
            Event::Testing(position) => {
                let (low, high) = self.bounds();
                let open = low < *position && *position < high && self.failures_left() > 0;
                ensure!(open, "{} cannot be under test here", self.value(position));
                self.testing = Some(position.clone());
            }
            Event::Result(verdict, position) => self.record(*verdict, position)?,
            Event::Stopped => drop(self.testing.take().context("no test is under way")?),
            Event::RecoveryFailed | Event::RecoveryRetried => {}
            Event::Undo => match self.results.pop().context("there is no result to undo")? {
                (Verdict::Pass, _) => drop(self.highest_pass.pop()),
                (Verdict::Fail, _) => drop(self.lowest_fail.pop()),
                (Verdict::Skip, position) => drop(self.skipped.remove(&position)),
            },
            Event::Costs(weights) => {
                self.weights = *weights;
                return Ok(());
            }
        }
        self.recovery_failed = *event == Event::RecoveryFailed;
        Ok(())
    }

    fn record(&mut self, verdict: Verdict, position: &UBig) -> Result<()> {
        let (low, high) = self.bounds();
        let contradiction = |now, other, before| {
            format!(
                "{} cannot {now}, because {} {before}; `eggdrop search undo` takes back the last \
                 result",
                self.value(position),
                self.value(other)
            )
        };
        match verdict {
            Verdict::Pass if *position >= high => bail!(contradiction("pass", &high, "failed")),
            Verdict::Fail if *position <= low => bail!(contradiction("fail", &low, "passed")),
            Verdict::Fail if self.failures_left() == 0 => {
                bail!("no failure is left; `eggdrop search undo` takes back the last result")
            }
            Verdict::Pass => self.highest_pass.push(low.max(position.clone())),
            Verdict::Fail => self.lowest_fail.push(high.min(position.clone())),
            Verdict::Skip => {
                let new = self.skipped.insert(position.clone());
                ensure!(new, "{} is already skipped", self.value(position));
            }
        }
        self.results.push((verdict, position.clone()));
        self.testing = None;
        Ok(())
    }

    /// The policy for the values that are undecided and not skipped, or `None` if the search is
    /// done. It depends only on how many those are, so planning afresh at each step loses nothing.
    pub fn outlook(&self) -> Result<Option<Outlook>> {
        let (low, high) = self.bounds();
        let skipped = self.skipped.range(&low + 1_u8..high);
        let testable = self.undecided() - skipped.clone().count();
        if testable.bit_len() == 0 || self.failures_left() == 0 {
            return Ok(None);
        }
        let mut outlook = backend::run(FirstDrop { search: self, testable }, None)?;
        outlook.next += low;
        for position in skipped {
            if *position > outlook.next {
                break;
            }
            outlook.next += 1_u8;
        }
        Ok(Some(outlook))
    }

    /// The positions just outside the undecided ones.
    pub fn bounds(&self) -> (UBig, UBig) {
        let high = self.first_fail().cloned().unwrap_or_else(|| self.values().count() + 1_u8);
        (self.last_pass().cloned().unwrap_or_default(), high)
    }

    /// How many values are known neither to pass nor to fail.
    pub fn undecided(&self) -> UBig {
        let (low, high) = self.bounds();
        high - low - 1_u8
    }

    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    pub fn values(&self) -> &Values {
        &self.definition.values
    }

    pub fn value(&self, position: &UBig) -> String {
        self.values().at(position)
    }

    pub fn weights(&self) -> Weights {
        self.weights
    }

    pub fn results(&self) -> &[(Verdict, UBig)] {
        &self.results
    }

    pub fn last_pass(&self) -> Option<&UBig> {
        self.highest_pass.last()
    }

    pub fn first_fail(&self) -> Option<&UBig> {
        self.lowest_fail.last()
    }

    pub fn failures(&self) -> u64 {
        self.lowest_fail.len() as u64
    }

    pub fn failures_left(&self) -> u64 {
        self.definition.max_failures - self.failures()
    }

    /// The test that has started and not ended.
    pub fn testing(&self) -> Option<&UBig> {
        self.testing.as_ref()
    }

    /// The failed value whose recovery did not work, if nothing has happened since.
    pub fn unrecovered(&self) -> Option<&UBig> {
        self.results.last().filter(|_| self.recovery_failed).map(|(_, position)| position)
    }
}

/// The first drop of the best policy, counted among the testable values.
struct FirstDrop<'a> {
    search: &'a Search,
    testable: UBig,
}

impl Job for FirstDrop<'_> {
    type Output = Outlook;

    fn run<I: Int>(&mut self) -> Result<Outlook> {
        let floors = I::narrow(&self.testable)?;
        let mut policy = self.search.weights.policy(&floors, self.search.failures_left())?;
        let (most_tests, most_failures) = (policy.most_drops().widen(), policy.most_breaks());
        let next = policy.next_trial().context("a value is left to test")?.floor().widen();
        Ok(Outlook { next, most_tests, most_failures })
    }
}
