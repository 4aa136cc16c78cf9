//! A search, behind a lock. No method keeps the GIL while it computes or waits for the disk.

use std::{
    path::PathBuf,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use eggdrop_search::{
    Builder, Conclusion, Error, Next, OnCrash, Recovery, Report, Search, Settings, Value, Verdict,
};
use pyo3::{exceptions::PyFileNotFoundError, prelude::*};

use crate::{
    error::{bad_value, of_search},
    values::Values,
};

/// A search. Between calls its journal is closed and free for others, unless it is held.
#[pyclass(frozen, module = "eggdrop._native")]
pub struct Engine {
    builder: Builder,
    journal: Option<PathBuf>,
    /// A search with no journal is always here.
    held: Mutex<Option<Search>>,
    /// Whether a test that is open is ours. One from before is a crash, and must stay on record.
    has_begun: AtomicBool,
}

/// A dict from the package, which has checked the types.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Options {
    max_failures: Option<u64>,
    costs: (u64, u64),
    guess: Option<String>,
    within: Option<f64>,
    repeat: Option<u64>,
    false_passes: Option<f64>,
    false_failures: Option<f64>,
    confidence: Option<f64>,
    journal: Option<PathBuf>,
}

/// What is known.
#[pyclass(frozen, get_all, module = "eggdrop._native")]
pub struct Status {
    next: Option<String>,
    last_pass: Option<String>,
    first_fail: Option<String>,
    tests: u64,
    failures: u64,
    conclusion: Option<&'static str>,
    confidence: Option<f64>,
}

#[pymethods]
impl Engine {
    /// Starts the search, or resumes the one in the journal.
    #[new]
    fn new(py: Python<'_>, values: &Values, options: Options) -> PyResult<Self> {
        let mut settings = Settings::default();
        (settings.costs, settings.guess) = (Some(options.costs), options.guess);
        (settings.within, settings.repeat) = (options.within, options.repeat);
        settings.false_passes = options.false_passes;
        settings.false_failures = options.false_failures;
        settings.confidence = options.confidence;
        let mut builder = Builder::new(values.0.clone()).max_failures(options.max_failures);
        let journal = options.journal;
        if let Some(path) = &journal {
            builder = builder.journal(path);
        }
        let search = py.detach(|| builder.clone().settings(settings).start()).map_err(of_search)?;
        let held = Mutex::new(journal.is_none().then_some(search));
        Ok(Self { builder, journal, held, has_begun: AtomicBool::default() })
    }

    /// Keeps the journal open and locked until `release`. With `retry`, `begin` repeats a test that
    /// never ended.
    fn hold(&self, py: Python<'_>, retry: bool) -> PyResult<()> {
        let on_crash = if retry { OnCrash::Retry } else { OnCrash::Stop };
        py.detach(|| {
            let mut held = lock(&self.held);
            if held.is_none() {
                *held = Some(self.reopen(on_crash)?);
            }
            Ok(())
        })
    }

    /// Ends a test that `begin` left open, with no result, and lets the journal go.
    fn release(&self, py: Python<'_>) -> PyResult<()> {
        py.detach(|| {
            let ours = self.has_begun.swap(false, Ordering::Relaxed);
            match lock(&self.held).take_if(|_| self.journal.is_some()) {
                Some(mut search) if ours => search.cancel().map_err(of_search),
                _ => Ok(()),
            }
        })
    }

    /// In a forked child, closes its copy of the journal. The parent keeps the lock.
    fn disown(&self) {
        // A thread that was in a call at the fork is not here to finish it, so do not wait.
        if let Ok(mut held) = self.held.try_lock() {
            held.take_if(|_| self.journal.is_some());
        }
    }

    /// The next value, with no note that its test starts.
    fn peek(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.with(py, |search| match search.status()?.next {
            Next::Test(value) => search.check_skips().map(|_| Some(value.to_string())),
            Next::Done(_) => Ok(None),
        })
    }

    /// The next value, after noting that its test starts now.
    fn begin(&self, py: Python<'_>) -> PyResult<Option<String>> {
        let value = self.with(py, Search::begin)?;
        self.has_begun.store(true, Ordering::Relaxed);
        Ok(text(value))
    }

    /// Records that the value passed or failed, or with `None` that it is skipped.
    #[pyo3(signature = (value, passed, ending = None, overrule = false))]
    fn record(
        &self,
        py: Python<'_>,
        value: &str,
        passed: Option<bool>,
        ending: Option<String>,
        overrule: bool,
    ) -> PyResult<()> {
        let report = Report::from(passed.map_or(Verdict::Skip, Verdict::from));
        let report = ending.into_iter().fold(report, Report::ending);
        let report = if overrule { report.overrule() } else { report };
        self.with(py, |search| search.record(&search.values().find(value)?, report).map(drop))
    }

    /// The value whose test began and never ended.
    fn crashed(&self, py: Python<'_>) -> PyResult<Option<String>> {
        self.with(py, |search| Ok(text(search.testing())))
    }

    /// Whether a recovery failed and is owed. If so, notes that it is being tried again.
    fn claim_recovery(&self, py: Python<'_>) -> PyResult<bool> {
        self.with(py, |search| match search.unrecovered() {
            Some(_) => search.recovery(Recovery::Retrying).map(|()| true),
            None => Ok(false),
        })
    }

    /// Notes that a recovery took so many seconds, or with `None` that it failed.
    fn note_recovery(&self, py: Python<'_>, seconds: Option<f64>) -> PyResult<()> {
        let took = seconds.map(Duration::try_from_secs_f64).transpose().map_err(bad_value)?;
        self.with(py, |search| search.recovery(took.map_or(Recovery::Failed, Recovery::Done)))
    }

    /// What is known.
    fn status(&self, py: Python<'_>) -> PyResult<Status> {
        let status = self.with(py, |search| search.status())?;
        let conclusion = match status.next {
            Next::Test(_) => None,
            Next::Done(Conclusion::Exact) => Some("exact"),
            Next::Done(Conclusion::Precise) => Some("precise"),
            Next::Done(Conclusion::Skipped) => Some("skipped"),
            Next::Done(Conclusion::BudgetSpent) => Some("budget_spent"),
            Next::Done(other) => return Err(bad_value(format!("{other:?} has no name in Python"))),
        };
        Ok(Status {
            next: if let Next::Test(value) = status.next { text(Some(value)) } else { None },
            last_pass: text(status.last_pass),
            first_fail: text(status.first_fail),
            tests: status.tests,
            failures: status.failures,
            conclusion,
            confidence: status.confidence,
        })
    }
}

impl Engine {
    fn with<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Search) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        py.detach(|| match &mut *lock(&self.held) {
            Some(search) => work(search).map_err(of_search),
            None => work(&mut self.reopen(OnCrash::Stop)?).map_err(of_search),
        })
    }

    /// A journal that has gone is an error: starting anew would hide the loss of its results.
    fn reopen(&self, on_crash: OnCrash) -> PyResult<Search> {
        if let Some(path) = self.journal.as_ref().filter(|path| !path.exists()) {
            let words = format!("the journal {path:?} was removed during the search");
            return Err(PyFileNotFoundError::new_err(words));
        }
        self.builder.clone().on_crash(on_crash).start().map_err(of_search)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn text(value: Option<Value>) -> Option<String> {
    value.map(|value| value.to_string())
}
