//! Between events and a journal's bytes. No file is touched here.

use std::time::Duration;

use serde::{
    Deserialize, Serialize,
    de::{DeserializeOwned, IgnoredAny},
};

use super::{
    lines::{self, Header, Line, Positive, Stamp, StoredResult, StoredValues},
    results::{Details, Verdict},
    state::{Event, Recovery, State},
};
use crate::{error::JournalError, settings::Settings};

const FORMAT: &str = "eggdrop-search";
const VERSION: u64 = 2;

/// Why a line cannot be used.
type Cause = Box<dyn std::error::Error>;

/// The lines that start a journal, for a search with no results.
pub(super) fn opening(state: &State) -> Vec<u8> {
    let (pass_cost, fail_cost) = state.settings.cost_pair();
    let mut bytes = to_line(&Header {
        format: FORMAT.into(),
        version: VERSION,
        values: StoredValues(state.values.clone()),
        max_failures: state.max_failures.map(Positive),
        pass_cost: Positive(pass_cost),
        fail_cost: Positive(fail_cost),
    });
    if state.settings != (Settings { costs: state.settings.costs, ..Settings::default() }) {
        bytes.extend(to_line(&settings_line(&state.settings)));
    }
    bytes
}

/// The line for the event that comes after `state`.
pub(super) fn line(state: &State, event: &Event) -> Vec<u8> {
    let value = |position| state.values.at(position).to_string();
    to_line(&match event {
        Event::Testing(at, started) => {
            Line::Testing { value: value(at), started: started.and_then(lines::timestamp) }
        }
        Event::Result { verdict, position, overrule, details } => {
            let Details { took, ending, log, .. } = details.clone();
            let result =
                StoredResult { value: value(position), seconds: took.map(seconds), ending, log };
            match (verdict, overrule) {
                (Verdict::Pass, false) => Line::Pass(result),
                (Verdict::Fail, false) => Line::Fail(result),
                (Verdict::Pass, true) => Line::OverrulingPass(result),
                (Verdict::Fail, true) => Line::OverrulingFail(result),
                (Verdict::Skip, _) => Line::Skip(result),
            }
        }
        Event::SkipStretch(from, to) => Line::SkipStretch { from: value(from), to: value(to) },
        Event::Stopped => Line::Stopped,
        Event::Recovery(Recovery::Done(took)) => Line::Recovered { seconds: seconds(*took) },
        Event::Recovery(Recovery::Failed) => Line::RecoveryFailed,
        Event::Recovery(Recovery::Retrying) => Line::RecoveryRetried,
        Event::Undo => Line::Undo,
        Event::Settings(settings) => settings_line(settings),
        Event::Fingerprint(fingerprint) => Line::Command { fingerprint: fingerprint.clone() },
        Event::Extend(values, max_failures) => Line::Extend {
            values: (*values != state.values).then(|| StoredValues(values.clone())),
            max_failures: max_failures.map(Positive),
        },
    })
}

fn settings_line(settings: &Settings) -> Line {
    let (pass_cost, fail_cost) = settings.cost_pair();
    let Settings { guess, within, repeat, false_passes, false_failures, confidence, .. } =
        settings.clone();
    Line::Settings {
        pass_cost: Positive(pass_cost),
        fail_cost: Positive(fail_cost),
        guess,
        within,
        repeat: repeat.map(Positive),
        false_passes,
        false_failures,
        confidence,
    }
}

/// To the microsecond.
fn seconds(duration: Duration) -> f64 {
    duration.as_micros() as f64 / 1e6
}

fn to_line(record: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(record).expect("records hold only strings and numbers");
    line.push(b'\n');
    line
}

/// The search in a journal, if it has one, and how many of its bytes are sound. The rest is a
/// last line that a power cut tore or filled with zeros.
pub(super) fn read(bytes: &[u8]) -> Result<(Option<State>, usize), JournalError> {
    let end = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let mut sound = if bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    let mut state: Option<State> = None;
    for (line, number) in bytes[sound..end].split_inclusive(|&byte| byte == b'\n').zip(1_u64..) {
        if sound + line.len() == end && is_torn(line, state.is_none()) {
            break;
        }
        let result = match &mut state {
            _ if line.trim_ascii().is_empty() => Ok(()),
            Some(state) => read_event(line, state),
            None => read_header(line).map(|found| state = Some(found)),
        };
        result.map_err(|cause| match cause.downcast() {
            Ok(newer) => *newer,
            Err(cause) => JournalError::Damaged { line: number, cause: cause.to_string() },
        })?;
        sound += line.len();
    }
    Ok((state, sound))
}

/// Whether a last line is a write that never finished. One that starts with a whole record is
/// not, whatever follows. A first line must look like the start of a journal, so that no other
/// file is ever cut.
fn is_torn(line: &[u8], first: bool) -> bool {
    let whole = || IgnoredAny::deserialize(&mut serde_json::Deserializer::from_slice(line)).is_ok();
    let unfinished = (line.contains(&0) || !line.ends_with(b"\n")) && !whole();
    let starts_like = |version| {
        let start = format!(r#"{{"format":"{FORMAT}","version":{version},"#);
        line.iter().zip(start.bytes()).all(|(&a, b)| a == b)
    };
    unfinished && (!first || (1..=VERSION).any(starts_like))
}

fn parse<T: DeserializeOwned>(line: &[u8]) -> Result<T, String> {
    // serde counts lines of its own, which would contradict ours.
    serde_json::from_slice(line.trim_ascii_end())
        .map_err(|error| error.to_string().replace(" at line 1 column ", " at column "))
}

fn read_header(line: &[u8]) -> Result<State, Cause> {
    const FOREIGN: &str = "it does not start a search journal in UTF-8";
    match parse(line).map_err(|cause| format!("{FOREIGN}: {cause}"))? {
        Stamp { format, version } if format != FORMAT || version == 0 => return Err(FOREIGN.into()),
        Stamp { version, .. } if version > VERSION => Err(JournalError::Newer(version))?,
        _ => {}
    }
    let header: Header = parse(line)?;
    let mut state = State::new(header.values.0, budget(header.max_failures));
    state.apply(costs(&state, header.pass_cost, header.fail_cost)?);
    Ok(state)
}

fn budget(stored: Option<Positive>) -> Option<u64> {
    stored.map(|most| most.0).filter(|&most| most < u64::MAX)
}

fn costs(state: &State, pass: Positive, fail: Positive) -> Result<Event, Cause> {
    let change = Settings { costs: Some((pass.0, fail.0)), ..Settings::default() };
    Ok(Event::Settings(state.settings.changed(&change, &state.values)?))
}

fn read_event(line: &[u8], state: &mut State) -> Result<(), Cause> {
    let position = |value: &str| state.values.position(value);
    let duration = |seconds| Duration::try_from_secs_f64(seconds).ok();
    let result = |verdict, overrule, StoredResult { value, seconds, ending, log }| {
        let details =
            Details { took: seconds.and_then(duration), ending, log, ..Details::default() };
        position(&value).map(|position| Event::Result { verdict, position, overrule, details })
    };
    let event = match parse(line)? {
        Line::Testing { value, started } => {
            let started = started.and_then(|text| humantime::parse_rfc3339(&text).ok());
            Event::Testing(position(&value)?, started)
        }
        Line::Pass(stored) => result(Verdict::Pass, false, stored)?,
        Line::Fail(stored) => result(Verdict::Fail, false, stored)?,
        Line::Skip(stored) => result(Verdict::Skip, false, stored)?,
        Line::OverrulingPass(stored) => result(Verdict::Pass, true, stored)?,
        Line::OverrulingFail(stored) => result(Verdict::Fail, true, stored)?,
        Line::SkipStretch { from, to } => {
            let (from, to) = (position(&from)?, position(&to)?);
            Event::SkipStretch(from.clone().min(to.clone()), from.max(to))
        }
        Line::Stopped if state.testing.is_none() => return Err("no test is under way".into()),
        Line::Stopped => Event::Stopped,
        Line::Recovered { seconds } => {
            Event::Recovery(Recovery::Done(duration(seconds).unwrap_or_default()))
        }
        Line::RecoveryFailed => Event::Recovery(Recovery::Failed),
        Line::RecoveryRetried => Event::Recovery(Recovery::Retrying),
        Line::Undo => Event::Undo,
        Line::Costs { pass_cost, fail_cost } => costs(state, pass_cost, fail_cost)?,
        Line::Settings {
            pass_cost,
            fail_cost,
            guess,
            within,
            repeat,
            false_passes,
            false_failures,
            confidence,
        } => {
            let (costs, repeat) = (Some((pass_cost.0, fail_cost.0)), repeat.map(|count| count.0));
            let all =
                Settings { costs, guess, within, repeat, false_passes, false_failures, confidence };
            Event::Settings(Settings::default().changed(&all, &state.values)?)
        }
        Line::Command { fingerprint } => Event::Fingerprint(fingerprint),
        Line::Extend { values, max_failures } => {
            Event::Extend(values.map_or(state.values.clone(), |it| it.0), budget(max_failures))
        }
    };
    state.check(&event)?;
    state.apply(event);
    Ok(())
}
