//! `search run`: tests values with a command until the search is done.

use std::{
    io::{self, Write},
    path::Path,
    process::{Command, Stdio},
    time::Duration,
};

use anyhow::{Context, Result, anyhow, bail, ensure};
use dashu_int::UBig;

use super::{
    args::{OnCrash, RunArgs},
    platform::{self, Ending, Supervisor},
    report,
    state::{Event, Outlook, Verdict},
    store::Store,
};
use crate::{cost, number, say, text::quote};

const RESUME: &str = "run the same line to resume";

/// The test writes to our standard error, and would fail for that reason alone.
const NO_OUTPUT: &str = "standard error cannot be written";

struct Runner<'a> {
    args: &'a RunArgs,
    timeout: Option<Duration>,
    supervisor: Supervisor,
    store: Store,
}

pub fn run(path: &Path, args: &RunArgs, out: &mut impl Write) -> Result<u8> {
    let (definition, weights) = args.definition.read()?;
    let timeout = args.timeout.as_ref().map(|text| number::flag("--timeout", text, cost::duration));
    let timeout = timeout.transpose()?;
    let supervisor = Supervisor::new().context("cannot supervise tests")?;
    let (mut store, _) = Store::open_or_start(path, &definition, weights)?;
    ensure!(
        *store.search().definition() == definition,
        "{path:?} holds a search with other values or another failure budget: {}. To start anew, \
         run `eggdrop search reset`, or name another --journal",
        report::definition(store.search().definition())
    );
    if store.search().weights() != weights {
        store.record(&Event::Costs(weights))?;
    }

    let mut runner = Runner { args, timeout, supervisor, store };
    let mut outlook = runner.resume()?;
    while let Some(Outlook { next, .. }) = outlook {
        outlook = runner.test(&next)?;
    }
    let search = runner.store.search();
    say(report::conclusion(search));
    let Some(position) = search.last_pass() else { return Ok(1) };
    writeln!(out, "{}", search.value(position))?;
    Ok(0)
}

impl Runner<'_> {
    /// Deals with what the last run left unfinished.
    fn resume(&mut self) -> Result<Option<Outlook>> {
        let search = self.store.search();
        let outlook = search.outlook()?;
        say(report::opening(search, outlook.as_ref()));
        if let Some(position) = search.testing().cloned() {
            let value = search.value(&position);
            return match self.args.on_crash {
                Some(OnCrash::Fail) => self.conclude(Verdict::Fail, &position, " (it never ended)"),
                Some(OnCrash::Retry) => {
                    say(format_args!("The test of {value} never ended; trying it again."));
                    self.store.record(&Event::Stopped)?;
                    self.test(&position)
                }
                None => bail!(
                    "the test of {value} was under way when eggdrop died, so that value probably \
                     crashed the machine. Add `--on-crash fail` to record the failure and go on, \
                     or `--on-crash retry` to test it again"
                ),
            };
        }
        if outlook.is_none() {
            say("Nothing is left to test. To start anew, run `eggdrop search reset`.");
        }
        if let (Some(position), Some(_)) = (search.unrecovered(), &self.args.recover) {
            let value = search.value(position);
            self.store.record(&Event::RecoveryRetried)?;
            self.recover(&value)?;
        }
        Ok(outlook)
    }

    fn test(&mut self, position: &UBig) -> Result<Option<Outlook>> {
        ensure!(!self.supervisor.told_to_stop(), "interrupted; {RESUME}");
        let value = self.store.search().value(position);
        let words = Vec::from_iter(self.args.command.iter().map(|word| word.replace("{}", &value)));
        ensure!(say(format_args!("Testing {value}")), NO_OUTPUT);
        self.store.record(&Event::Testing(position.clone())).context("the test was not started")?;
        let ending = self.supervisor.run(&mut command(&words, &value), self.timeout);
        match judge(ending, &words[0]) {
            Ok((verdict, detail)) => self.conclude(verdict, position, &detail),
            Err(cause) => {
                self.store.record(&Event::Stopped)?;
                bail!("{cause:#}. Nothing is recorded for {value}; {RESUME}")
            }
        }
    }

    /// Records a result, reports it, and recovers from a failure.
    fn conclude(
        &mut self,
        verdict: Verdict,
        position: &UBig,
        detail: &str,
    ) -> Result<Option<Outlook>> {
        self.store.record(&Event::Result(verdict, position.clone())).with_context(|| {
            format!(
                "while recording that {}",
                report::result(self.store.search(), verdict, position)
            )
        })?;
        let outlook = self.store.search().outlook()?;
        say(report::step(self.store.search(), outlook.as_ref(), detail));
        if verdict == Verdict::Fail {
            self.recover(&self.store.search().value(position))?;
        }
        Ok(outlook)
    }

    fn recover(&mut self, value: &str) -> Result<()> {
        let Some(line) = &self.args.recover else { return Ok(()) };
        let start = || self.supervisor.run(&mut command(&["sh", "-c", line], value), None);
        let cause = match (!self.supervisor.told_to_stop()).then(start) {
            Some(Ok(Ending::Exited(0))) => return Ok(()),
            // It may have been a reboot, which must not be repeated on the next boot.
            Some(Ok(Ending::Interrupted)) => {
                bail!(
                    "interrupted during --recover, which is not run again; finish it, then {RESUME}"
                )
            }
            Some(Ok(ending)) => describe(ending),
            Some(Err(error)) => error.to_string(),
            None => "interrupted before it started".into(),
        };
        self.store.record(&Event::RecoveryFailed)?;
        bail!("--recover failed ({cause}). The failure of {value} is recorded; {RESUME}")
    }
}

fn command(words: &[impl AsRef<std::ffi::OsStr>], value: &str) -> Command {
    let mut command = Command::new(&words[0]);
    command.args(&words[1..]).env("EGGDROP_VALUE", value).stdin(Stdio::null()).stdout(io::stderr());
    command
}

/// The verdict and its reason, or why the search must stop without one.
fn judge(ending: io::Result<Ending>, program: &str) -> Result<(Verdict, String)> {
    match ending.with_context(|| format!("cannot start {}", quote(program)))? {
        Ending::Exited(0) => Ok((Verdict::Pass, String::new())),
        Ending::Exited(125) => Ok((Verdict::Skip, String::new())),
        Ending::Exited(status @ (126 | 127)) => Err(anyhow!(
            "the test ended with status {status}: a command could not be found or run (if that \
             should count as a failure, add `|| exit 1` to it)"
        )),
        ending @ (Ending::Interrupted | Ending::WantedTerminal) => Err(anyhow!(describe(ending))),
        _ if platform::stderr_is_closed() => Err(anyhow!(NO_OUTPUT)),
        ending => Ok((Verdict::Fail, format!(" ({})", describe(ending)))),
    }
}

fn describe(ending: Ending) -> String {
    match ending {
        Ending::Exited(status) => format!("status {status}"),
        Ending::Killed(signal) => format!("signal {signal}"),
        Ending::TimedOut => "timed out".into(),
        Ending::Interrupted => "interrupted".into(),
        Ending::WantedTerminal => {
            "the command asked for the terminal, but must run unattended; put `sudo` before eggdrop"
                .into()
        }
    }
}
