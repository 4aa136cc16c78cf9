//! The results in order, and the ones that stand by position.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Bound,
    time::{Duration, SystemTime},
};

use dashu_int::UBig;

/// What a test says of a value. `true` converts to a pass, and `false` to a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The value is within the limit.
    Pass,
    /// The value is past the limit. This spends one failure of the budget.
    Fail,
    /// The value cannot be tested, and is never tried again.
    Skip,
}

impl From<bool> for Verdict {
    fn from(passed: bool) -> Self {
        if passed { Self::Pass } else { Self::Fail }
    }
}

/// What is kept of a test for people to read. No strategy looks at it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Details {
    pub started: Option<SystemTime>,
    pub took: Option<Duration>,
    pub recovery: Option<Duration>,
    pub ending: Option<String>,
    pub log: Option<String>,
    /// Of the test that gave the result, if it was begun under one.
    pub fingerprint: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Record {
    pub verdict: Verdict,
    pub position: UBig,
    /// The last position of a stretch that was skipped at once.
    pub through: Option<UBig>,
    pub details: Details,
    /// The index of the result that overruled this one.
    pub set_aside_by: Option<usize>,
    pub failures_before: u64,
}

/// A position, and the index of a result there.
pub(crate) type Entry = (UBig, usize);

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Results {
    records: Vec<Record>,
    passes: BTreeSet<Entry>,
    fails: BTreeSet<Entry>,
    pub skips: Skips,
}

impl Results {
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    /// The failures that were spent, whether they stand or not.
    pub fn failures(&self) -> u64 {
        let after = |last: &Record| last.failures_before + u64::from(last.verdict == Verdict::Fail);
        self.records.last().map_or(0, after)
    }

    pub fn last_details(&mut self) -> Option<&mut Details> {
        self.records.last_mut().map(|last| &mut last.details)
    }

    pub fn push(&mut self, verdict: Verdict, span: (UBig, Option<UBig>), details: Details) {
        let ((position, through), failures_before) = (span, self.failures());
        let set_aside_by = None;
        let record = Record { verdict, position, through, details, set_aside_by, failures_before };
        self.records.push(record);
        self.file(self.records.len() - 1);
    }

    /// Sets aside the results that the last one contradicts.
    pub fn overrule(&mut self) {
        let index = self.records.len() - 1;
        let Record { verdict, position, .. } = &self.records[index];
        let losers = if *verdict == Verdict::Fail {
            self.passes.split_off(&(position.clone(), 0))
        } else {
            let above = self.fails.split_off(&(position + 1_u8, 0));
            std::mem::replace(&mut self.fails, above)
        };
        losers.iter().for_each(|(_, loser)| self.records[*loser].set_aside_by = Some(index));
    }

    /// Takes back the last result, and restores those that it set aside.
    pub fn pop(&mut self) {
        let Some(last) = self.records.pop() else { return };
        let index = self.records.len();
        match last.verdict {
            Verdict::Pass => drop(self.passes.remove(&(last.position, index))),
            Verdict::Fail => drop(self.fails.remove(&(last.position, index))),
            Verdict::Skip => return self.refile(),
        }
        for earlier in 0..index {
            if self.records[earlier].set_aside_by.take_if(|by| *by == index).is_some() {
                self.file(earlier);
            }
        }
    }

    pub fn shift(&mut self, offset: &UBig) {
        for record in &mut self.records {
            record.position += offset;
            record.through.iter_mut().for_each(|through| *through += offset);
        }
        self.refile();
    }

    fn refile(&mut self) {
        (self.passes, self.fails, self.skips) = Default::default();
        (0..self.records.len()).for_each(|index| self.file(index));
    }

    fn file(&mut self, index: usize) {
        let Record { verdict, position, through, set_aside_by, .. } = &self.records[index];
        match verdict {
            _ if set_aside_by.is_some() => {}
            Verdict::Pass => drop(self.passes.insert((position.clone(), index))),
            Verdict::Fail => drop(self.fails.insert((position.clone(), index))),
            Verdict::Skip => self.skips.add(position, through.as_ref()),
        }
    }

    /// The failures that stand, lowest first.
    pub fn fails(&self) -> impl Iterator<Item = &Entry> {
        self.fails.iter()
    }

    /// The passes that stand below `high`, highest first, and at one position latest first.
    pub fn passes_below(&self, high: &UBig) -> impl Iterator<Item = &Entry> + use<'_> {
        self.passes.range(..(high.clone(), 0)).rev()
    }

    /// How many such results stand at the position.
    pub fn count(&self, verdict: Verdict, position: &UBig) -> u64 {
        let at = (position.clone(), 0)..=(position.clone(), usize::MAX);
        match verdict {
            Verdict::Pass => self.passes.range(at).count() as u64,
            Verdict::Fail => self.fails.range(at).count() as u64,
            Verdict::Skip => self.skips.run_at(position).is_some().into(),
        }
    }

    /// Whether a result that stands says the opposite of this one.
    pub fn contradicts(&self, verdict: Verdict, position: &UBig) -> bool {
        match verdict {
            Verdict::Pass => self.fails.first().is_some_and(|fail| fail.0 <= *position),
            Verdict::Fail => self.passes.last().is_some_and(|pass| pass.0 >= *position),
            Verdict::Skip => false,
        }
    }

    /// The latest results, while they are skips of one value each.
    pub fn skips_in_a_row(&self) -> u64 {
        let single = |it: &&Record| it.verdict == Verdict::Skip && it.through.is_none();
        self.records.iter().rev().take_while(single).count() as u64
    }
}

/// The skipped positions.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Skips {
    /// How many results they come from.
    pub results: u64,
    /// The first and the last position of each run. No two runs touch.
    runs: BTreeMap<UBig, UBig>,
    singles: BTreeSet<UBig>,
    /// The lower of any two neighbours that were skipped one by one.
    pairs: BTreeSet<UBig>,
}

impl Skips {
    fn add(&mut self, position: &UBig, through: Option<&UBig>) {
        self.results += 1;
        let (before, after) = (position - 1_u8, through.unwrap_or(position) + 1_u8);
        if through.is_none() {
            let pairs = [(&before, &before), (&after, position)].into_iter();
            self.pairs
                .extend(pairs.filter(|it| self.singles.contains(it.0)).map(|it| it.1.clone()));
            self.singles.insert(position.clone());
        }
        let first = self.run_at(&before).map_or(position, |run| run.0).clone();
        let last = self.run_at(&after).map_or(through.unwrap_or(position), |run| run.1).clone();
        let covered = Vec::from_iter(self.runs.range(&first..=&last).map(|run| run.0.clone()));
        covered.iter().for_each(|start| drop(self.runs.remove(start)));
        self.runs.insert(first, last);
    }

    pub fn highest(&self) -> Option<&UBig> {
        self.runs.values().next_back()
    }

    /// The run that holds the position.
    pub fn run_at(&self, position: &UBig) -> Option<(&UBig, &UBig)> {
        self.runs.range(..=position).next_back().filter(|run| run.1 >= position)
    }

    /// The runs that have a position strictly between the two, in order.
    pub fn between(&self, low: &UBig, high: &UBig) -> impl Iterator<Item = (&UBig, &UBig)> {
        let inside = (low + 1_u8 < *high).then(|| {
            let first = self.run_at(&(low + 1_u8)).map_or(low + 1_u8, |run| run.0.clone());
            self.runs.range(first..high.clone())
        });
        inside.into_iter().flatten()
    }

    /// Whether two neighbours strictly between the two were skipped, which suggests more nearby.
    pub fn suggest_stretch(&self, low: &UBig, high: &UBig) -> bool {
        let first = self.pairs.range((Bound::Excluded(low), Bound::Unbounded)).next();
        first.is_some_and(|first| first + 1_u8 < *high)
    }

    /// The position, or the nearest one below it that is not skipped, which may be 0.
    pub fn at_most(&self, position: UBig) -> UBig {
        self.run_at(&position).map_or(position, |run| run.0 - 1_u8)
    }

    /// The position, or the nearest one above it that is not skipped, which may be past the end.
    pub fn at_least(&self, position: UBig) -> UBig {
        self.run_at(&position).map_or(position, |run| run.1 + 1_u8)
    }
}
