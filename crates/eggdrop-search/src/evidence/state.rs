//! All that is known of a search, and the events that change it. No file is touched here.

use std::time::{Duration, SystemTime};

use dashu_int::UBig;

use super::results::{Details, Results, Verdict};
use crate::{
    error::Error,
    settings::Settings,
    values::{Grid, Values},
};

/// Something that happened. Values are named by their positions.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Event {
    /// A test is about to start.
    Testing(UBig, Option<SystemTime>),
    Result {
        verdict: Verdict,
        position: UBig,
        overrule: bool,
        details: Details,
    },
    /// Every value from the first to the second is skipped.
    SkipStretch(UBig, UBig),
    /// The test under way was stopped, and tells nothing.
    Stopped,
    Recovery(Recovery),
    /// Takes back the last result.
    Undo,
    /// All the settings from here on, as [`Settings::changed`] gives them.
    Settings(Settings),
    /// The fingerprint of the test from here on.
    Fingerprint(String),
    Extend(Values, Option<u64>),
}

/// A step in putting the system right after a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    /// It worked, and took this long.
    Done(Duration),
    /// It did not work, and is [owed](crate::Search::unrecovered).
    Failed,
    /// An owed one is about to be tried again. It stays owed only if it fails again, so that one
    /// which reboots the machine is not repeated.
    Retrying,
}

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub values: Values,
    /// At least 1; `None` is unlimited.
    pub max_failures: Option<u64>,
    pub settings: Settings,
    pub results: Results,
    /// The test that has started and not ended.
    pub testing: Option<(UBig, Option<SystemTime>)>,
    pub recovery_failed: bool,
    /// The fingerprint that was last named, and the one that gave the last result.
    pub named_test: Option<String>,
    answering_test: Option<String>,
    /// These two follow from the values and the settings.
    pub grid: Grid,
    pub guess: Option<UBig>,
}

impl State {
    pub fn new(values: Values, max_failures: Option<u64>) -> Self {
        Self {
            values,
            max_failures,
            settings: Settings::default(),
            results: Results::default(),
            testing: None,
            recovery_failed: false,
            named_test: None,
            answering_test: None,
            grid: Grid::FULL,
            guess: None,
        }
    }

    /// Refuses an event that cannot have happened.
    pub fn check(&self, event: &Event) -> Result<(), Error> {
        if let Some((testing, _)) = &self.testing {
            return match event {
                Event::Result { position, .. } if position == testing => Ok(()),
                Event::SkipStretch(first, last) if (first..=last).contains(&testing) => Ok(()),
                Event::Stopped | Event::Settings(_) | Event::Fingerprint(_) => Ok(()),
                Event::Extend(values, most) => self.check_wider(values, *most),
                _ => Err(Error::Unfinished(self.values.at(testing))),
            };
        }
        match event {
            // Either outcome must be possible.
            Event::Testing(position, _) => {
                self.check_result(Verdict::Pass, position)?;
                self.check_result(Verdict::Fail, position)
            }
            Event::Result { verdict, position, overrule: false, .. } => {
                self.check_result(*verdict, position)
            }
            Event::Undo if self.results.records().is_empty() => Err(Error::NoResult),
            Event::Extend(values, most) => self.check_wider(values, *most),
            _ => Ok(()),
        }
    }

    fn check_result(&self, verdict: Verdict, position: &UBig) -> Result<(), Error> {
        let high = self.lowest_fail();
        let low = self.results.passes_below(&high).next().map(|pass| &pass.0);
        let contradiction = |pass, fail| Error::Contradiction {
            pass: self.values.at(pass),
            fail: self.values.at(fail),
            new_is_pass: verdict == Verdict::Pass,
        };
        let plain = self.settings.is_plain();
        match (verdict, low) {
            (Verdict::Pass, _) if plain && *position >= high => Err(contradiction(position, &high)),
            (Verdict::Fail, Some(low)) if plain && position <= low => {
                Err(contradiction(low, position))
            }
            (Verdict::Fail, _) if self.failures_left() == 0 => Err(Error::NoFailureLeft),
            _ => Ok(()),
        }
    }

    pub fn check_wider(&self, values: &Values, max_failures: Option<u64>) -> Result<(), Error> {
        // Rounding, or a top that has moved down, may leave a named value out of the new ones.
        let keeps_all = |offset: UBig| {
            let results = self.results.records().iter();
            let named = results.flat_map(|it| it.through.iter().chain([&it.position]));
            let mut named = named.chain(&self.guess).chain(self.testing.iter().map(|it| &it.0));
            named.all(|at| values.position(self.values.at(at).as_str()) == Ok(at + &offset))
        };
        let raises = max_failures.unwrap_or(u64::MAX) >= self.max_failures.unwrap_or(u64::MAX);
        let wider = raises && self.values.offset_in(values).is_some_and(keeps_all);
        if wider { Ok(()) } else { Err(Error::NotWider(self.values.clone())) }
    }

    /// Moves on by an event that has passed [`check`](Self::check).
    pub fn apply(&mut self, event: Event) {
        if !matches!(event, Event::Settings(_) | Event::Fingerprint(_) | Event::Extend(..)) {
            self.recovery_failed = event == Event::Recovery(Recovery::Failed);
        }
        match event {
            Event::Testing(position, started) => self.testing = Some((position, started)),
            Event::Result { verdict, position, overrule, mut details } => {
                if let Some((_, started)) = self.testing.take() {
                    (details.started, details.fingerprint) = (started, self.named_test.clone());
                    self.answering_test.clone_from(&self.named_test);
                }
                self.results.push(verdict, (position, None), details);
                if overrule {
                    self.results.overrule();
                }
            }
            Event::SkipStretch(first, last) => {
                self.testing = None;
                self.results.push(Verdict::Skip, (first, Some(last)), Details::default());
            }
            Event::Stopped => self.testing = None,
            Event::Recovery(Recovery::Done(took)) => {
                self.results.last_details().into_iter().for_each(|it| it.recovery = Some(took));
            }
            Event::Recovery(_) => {}
            Event::Undo => self.results.pop(),
            Event::Settings(settings) => {
                self.settings = settings;
                self.derive();
            }
            Event::Fingerprint(fingerprint) => {
                self.answering_test.get_or_insert_with(|| fingerprint.clone());
                self.named_test = Some(fingerprint);
            }
            Event::Extend(values, max_failures) => {
                let offset = self.values.offset_in(&values).expect("the values are wider");
                self.results.shift(&offset);
                self.testing.iter_mut().for_each(|testing| testing.0 += &offset);
                (self.values, self.max_failures) = (values, max_failures);
                self.derive();
            }
        }
    }

    fn derive(&mut self) {
        self.grid = self.values.grid(self.settings.within);
        self.guess = self.settings.guess.as_ref().and_then(|it| self.values.position(it).ok());
    }

    /// The fingerprint of the test that the results are of.
    pub fn fingerprint(&self) -> Option<&str> {
        if self.testing.is_some() { &self.named_test } else { &self.answering_test }.as_deref()
    }

    /// The position after the last value.
    pub fn end(&self) -> UBig {
        self.values.len() + 1_u8
    }

    /// The position of the lowest failure that stands, or else [`end`](Self::end).
    pub fn lowest_fail(&self) -> UBig {
        self.results.fails().next().map_or_else(|| self.end(), |fail| fail.0.clone())
    }

    /// Unlimited failures count as 2⁶⁴ − 1.
    pub fn failures_left(&self) -> u64 {
        self.max_failures.map_or(u64::MAX, |most| most.saturating_sub(self.results.failures()))
    }
}
