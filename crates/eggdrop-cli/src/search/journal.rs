//! The journal's format: JSON Lines, described in `docs/journal.md`. No file is touched here.

use std::num::NonZeroU64;

use anyhow::{Context, Result, anyhow, ensure};
use serde::{Deserialize, Serialize, de::IgnoredAny};

use super::{
    state::{Definition, Event, Search, Verdict, Weights},
    values::{List, Range, Values},
};
use crate::number;

const FORMAT: &str = "eggdrop-search";
const VERSION: u64 = 1;

/// What every version's first line has.
#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u64,
}

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u64,
    values: StoredValues,
    // Without this, serde would read a missing budget as an unlimited one.
    #[serde(deserialize_with = "Option::deserialize")]
    max_failures: Option<Positive>,
    pass_cost: Positive,
    fail_cost: Positive,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredValues {
    Range { from: String, to: String, step: String },
    List(Vec<String>),
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
enum Line {
    Testing { value: String },
    Pass { value: String },
    Fail { value: String },
    Skip { value: String },
    Stopped,
    RecoveryFailed,
    RecoveryRetried,
    Undo,
    Costs { pass_cost: Positive, fail_cost: Positive },
}

/// A positive `u64`, stored as a string since many JSON readers round large numbers.
#[derive(Clone, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
struct Positive(u64);

impl TryFrom<String> for Positive {
    type Error = std::num::ParseIntError;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse().map(|value: NonZeroU64| Self(value.get()))
    }
}

impl From<Positive> for String {
    fn from(value: Positive) -> Self {
        value.0.to_string()
    }
}

/// The first line of a journal.
pub fn header(definition: &Definition, weights: Weights) -> Vec<u8> {
    let values = match &definition.values {
        Values::Range(range) => {
            let [from, to, step] = range.spelled();
            StoredValues::Range { from, to, step }
        }
        Values::List(list) => StoredValues::List(list.values().to_vec()),
    };
    to_line(&Header {
        format: FORMAT.into(),
        version: VERSION,
        values,
        max_failures: Some(Positive(definition.max_failures)).filter(|most| most.0 < u64::MAX),
        pass_cost: Positive(weights.pass),
        fail_cost: Positive(weights.fail),
    })
}

/// The line for an event.
pub fn line(values: &Values, event: &Event) -> Vec<u8> {
    to_line(&match event {
        Event::Testing(at) => Line::Testing { value: values.at(at) },
        Event::Result(Verdict::Pass, at) => Line::Pass { value: values.at(at) },
        Event::Result(Verdict::Fail, at) => Line::Fail { value: values.at(at) },
        Event::Result(Verdict::Skip, at) => Line::Skip { value: values.at(at) },
        Event::Stopped => Line::Stopped,
        Event::RecoveryFailed => Line::RecoveryFailed,
        Event::RecoveryRetried => Line::RecoveryRetried,
        Event::Undo => Line::Undo,
        &Event::Costs(Weights { pass, fail }) => {
            Line::Costs { pass_cost: Positive(pass), fail_cost: Positive(fail) }
        }
    })
}

fn to_line(record: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(record).expect("records hold only strings and numbers");
    line.push(b'\n');
    line
}

/// The search in a journal, if it has one, and how many of its bytes are sound. The rest is a
/// last line that a power cut tore or filled with zeros.
pub fn read(bytes: &[u8]) -> Result<(Option<Search>, usize)> {
    let end = bytes.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    let mut sound = if bytes.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    let mut search: Option<Search> = None;
    for (line, number) in bytes[sound..end].split_inclusive(|&byte| byte == b'\n').zip(1_u64..) {
        if sound + line.len() == end && is_torn(line, search.is_none()) {
            break;
        }
        let result = match &mut search {
            _ if line.trim_ascii().is_empty() => Ok(()),
            Some(search) => read_event(line, search.values()).and_then(|it| search.apply(&it)),
            None => read_header(line).map(|found| search = Some(found)),
        };
        result.with_context(|| format!("line {number}"))?;
        sound += line.len();
    }
    Ok((search, sound))
}

/// Whether a last line is a write that never finished. One that starts with a whole record is
/// not, whatever follows. A first line must look like the start of a journal, so that no other
/// file is ever cut.
fn is_torn(line: &[u8], first: bool) -> bool {
    let whole = || IgnoredAny::deserialize(&mut serde_json::Deserializer::from_slice(line)).is_ok();
    let unfinished = (line.contains(&0) || !line.ends_with(b"\n")) && !whole();
    let start = || format!(r#"{{"format":"{FORMAT}","version":{VERSION},"#);
    unfinished && (!first || line.iter().zip(start().bytes()).all(|(&a, b)| a == b))
}

fn parse<T: serde::de::DeserializeOwned>(line: &[u8]) -> Result<T> {
    // serde counts lines of its own, which would contradict ours.
    serde_json::from_slice(line.trim_ascii_end())
        .map_err(|error| anyhow!(error.to_string().replace(" at line 1 column ", " at column ")))
}

fn read_header(line: &[u8]) -> Result<Search> {
    const FOREIGN: &str = "it does not start a search journal in UTF-8";
    let Stamp { format, version } = parse(line).context(FOREIGN)?;
    ensure!(format == FORMAT && version > 0, FOREIGN);
    ensure!(
        version <= VERSION,
        "its format is version {version}, and newer than this eggdrop's {VERSION}; upgrade eggdrop"
    );
    let header: Header = parse(line)?;
    let values = match header.values {
        StoredValues::Range { from, to, step } => {
            let [from, to, step] = [from, to, step].map(|text| number::decimal(&text));
            Values::Range(Range::new(&from?, &to?, &step?)?)
        }
        StoredValues::List(values) => Values::List(List::new(values)?),
    };
    let max_failures = header.max_failures.map_or(u64::MAX, |most| most.0);
    let weights = Weights { pass: header.pass_cost.0, fail: header.fail_cost.0 };
    Ok(Search::new(Definition { values, max_failures }, weights))
}

fn read_event(line: &[u8], values: &Values) -> Result<Event> {
    Ok(match parse(line)? {
        Line::Testing { value } => Event::Testing(values.position(&value)?),
        Line::Pass { value } => Event::Result(Verdict::Pass, values.position(&value)?),
        Line::Fail { value } => Event::Result(Verdict::Fail, values.position(&value)?),
        Line::Skip { value } => Event::Result(Verdict::Skip, values.position(&value)?),
        Line::Stopped => Event::Stopped,
        Line::RecoveryFailed => Event::RecoveryFailed,
        Line::RecoveryRetried => Event::RecoveryRetried,
        Line::Undo => Event::Undo,
        Line::Costs { pass_cost, fail_cost } => {
            Event::Costs(Weights { pass: pass_cost.0, fail: fail_cost.0 })
        }
    })
}
