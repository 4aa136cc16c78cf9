//! From how a test ended, and what it printed, to a verdict. `docs/search-reference.md` has
//! the table.

use std::fmt;

use anyhow::{Context, Result, ensure};
use eggdrop_search::Verdict;
use nix::sys::signal::Signal;
use regex::Regex;

use crate::{
    search::args::{JudgingArgs, OnTimeout},
    text::quote,
};

/// How a process ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(i32),
    /// It died of this signal.
    Killed(i32),
    TimedOut,
    /// eggdrop was told to stop, and ended it.
    Interrupted,
    /// It tried to read the terminal, which only the foreground group may do, and was ended.
    WantedTerminal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Judgement {
    Verdict(Verdict),
    /// Neither a pass nor the real failure.
    Unexplained,
    /// The test did not really run.
    Void,
}

#[derive(Clone, Debug)]
pub struct Patterns {
    pub fail_on: Option<Regex>,
    pub pass_on: Option<Regex>,
}

#[derive(Debug)]
pub struct Rules {
    pub patterns: Patterns,
    /// The statuses and signals of the real failure.
    pub fail_endings: Vec<Ending>,
    pub on_timeout: Verdict,
}

impl Rules {
    pub fn read(args: &JudgingArgs) -> Result<Self> {
        let pattern = |flag, text: &Option<String>| {
            let read = |text: &String| {
                ensure!(!text.is_empty(), "it is empty, and would match every line");
                Ok(Regex::new(text)?)
            };
            text.as_ref()
                .map(|it| read(it).with_context(|| format!("{flag} {}", quote(it))))
                .transpose()
        };
        let (fail_on, pass_on) =
            (pattern("--fail-on", &args.fail_on)?, pattern("--pass-on", &args.pass_on)?);
        let words = args.fail_status.iter().flat_map(|list| list.split(','));
        let endings =
            words.map(|it| ending(it).with_context(|| format!("--fail-status {}", quote(it))));
        let on_timeout = match args.on_timeout {
            None | Some(OnTimeout::Fail) => Verdict::Fail,
            Some(OnTimeout::Pass) => Verdict::Pass,
            Some(OnTimeout::Skip) => Verdict::Skip,
        };
        let fail_endings = endings.collect::<Result<_>>()?;
        Ok(Self { patterns: Patterns { fail_on, pass_on }, fail_endings, on_timeout })
    }

    /// `matched` is the verdict of the first line that matched a pattern before any timeout.
    pub fn judge(&self, ending: Ending, matched: Option<Verdict>) -> Judgement {
        let failure_is_named = self.patterns.fail_on.is_some() || !self.fail_endings.is_empty();
        Judgement::Verdict(match (ending, matched) {
            (Ending::Interrupted, _) => return Judgement::Void,
            (_, Some(verdict)) => verdict,
            (Ending::TimedOut, _) => self.on_timeout,
            _ if self.fail_endings.contains(&ending) => Verdict::Fail,
            (Ending::Exited(125), _) => Verdict::Skip,
            (Ending::Exited(126 | 127) | Ending::WantedTerminal, _) => return Judgement::Void,
            (Ending::Exited(0), _) if self.patterns.pass_on.is_none() => Verdict::Pass,
            _ if failure_is_named => return Judgement::Unexplained,
            _ => Verdict::Fail,
        })
    }

    /// Why the test was judged so, in a few words. They hold none of its output.
    pub fn reason(&self, ending: Ending, matched: Option<Verdict>) -> String {
        match matched {
            Some(Verdict::Pass) if ending.is_bad() => format!("matched --pass-on, then {ending}"),
            Some(Verdict::Pass) => "matched --pass-on".into(),
            Some(_) => "matched --fail-on".into(),
            None if ending == Ending::Exited(0) && self.patterns.pass_on.is_some() => {
                format!("{ending}, but no line matched --pass-on")
            }
            None => ending.to_string(),
        }
    }
}

fn ending(word: &str) -> Result<Ending> {
    let word = word.trim().to_uppercase();
    if let Ok(status @ 1..=255) = word.parse() {
        return Ok(Ending::Exited(status));
    }
    let signal = format!("SIG{}", word.strip_prefix("SIG").unwrap_or(&word)).parse::<Signal>();
    let signal =
        signal.ok().context("it is neither a status from 1 to 255 nor a signal such as KILL")?;
    Ok(Ending::Killed(signal as i32))
}

impl Ending {
    /// Whether the process ended by itself, and not with status 0.
    pub fn is_bad(self) -> bool {
        matches!(self, Self::Exited(1..) | Self::Killed(_))
    }
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Exited(status) => write!(f, "status {status}"),
            Self::Killed(number) => match Signal::try_from(number) {
                Ok(signal) => write!(f, "signal {number}, {}", &signal.as_str()["SIG".len()..]),
                Err(_) => write!(f, "signal {number}"),
            },
            Self::TimedOut => f.write_str("timed out"),
            Self::Interrupted => f.write_str("interrupted"),
            Self::WantedTerminal => f.write_str(
                "the command asked for the terminal, but must run unattended; put `sudo` before eggdrop",
            ),
        }
    }
}
