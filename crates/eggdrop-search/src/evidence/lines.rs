//! The shapes of a journal's lines, as `docs/journal.md` describes them.

use std::{
    fmt,
    num::NonZeroU64,
    time::{Duration, SystemTime},
};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{self, DeserializeOwned, SeqAccess, Visitor},
};

use crate::values::{Entries, Number, Step, Value, Values};

/// What every version's first line has.
#[derive(Deserialize)]
pub(super) struct Stamp {
    pub format: String,
    pub version: u64,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Header {
    pub format: String,
    pub version: u64,
    pub values: StoredValues,
    // Without this, serde would read a missing budget as an unlimited one.
    #[serde(deserialize_with = "Option::deserialize")]
    pub max_failures: Option<Positive>,
    pub pass_cost: Positive,
    pub fail_cost: Positive,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub(super) enum Line {
    Testing {
        value: String,
        #[serde(default, deserialize_with = "lenient", skip_serializing_if = "Option::is_none")]
        started: Option<String>,
    },
    Pass(StoredResult),
    Fail(StoredResult),
    Skip(StoredResult),
    // Events of their own, as a reader of version 1 would pass over a new field and be misled.
    OverrulingPass(StoredResult),
    OverrulingFail(StoredResult),
    SkipStretch {
        from: String,
        to: String,
    },
    Stopped,
    Recovered {
        seconds: f64,
    },
    RecoveryFailed,
    RecoveryRetried,
    Undo,
    Costs {
        pass_cost: Positive,
        fail_cost: Positive,
    },
    Settings {
        pass_cost: Positive,
        fail_cost: Positive,
        guess: Option<String>,
        within: Option<f64>,
        repeat: Option<Positive>,
        false_passes: Option<f64>,
        false_failures: Option<f64>,
        confidence: Option<f64>,
    },
    Command {
        fingerprint: String,
    },
    Extend {
        /// Left out if only the budget changes.
        #[serde(skip_serializing_if = "Option::is_none")]
        values: Option<StoredValues>,
        #[serde(deserialize_with = "Option::deserialize")]
        max_failures: Option<Positive>,
    },
}

#[derive(Serialize, Deserialize)]
pub(super) struct StoredResult {
    pub value: String,
    #[serde(default, deserialize_with = "lenient", skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    #[serde(default, deserialize_with = "lenient", skip_serializing_if = "Option::is_none")]
    pub ending: Option<String>,
    #[serde(default, deserialize_with = "lenient", skip_serializing_if = "Option::is_none")]
    pub log: Option<String>,
}

/// A detail for people, which is never worth refusing a journal for.
fn lenient<'de, D: Deserializer<'de>, T: DeserializeOwned>(from: D) -> Result<Option<T>, D::Error> {
    Ok(T::deserialize(serde_json::Value::deserialize(from)?).ok())
}

/// The time as text, if the clock is within the years that RFC 3339 can write.
pub(super) fn timestamp(time: SystemTime) -> Option<String> {
    const YEAR_10000: Duration = Duration::from_secs(253_402_300_800);
    let since = time.duration_since(SystemTime::UNIX_EPOCH).ok()?;
    (since < YEAR_10000).then(|| humantime::format_rfc3339_millis(time).to_string())
}

/// A positive `u64`, stored as a string since many JSON readers round large numbers.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(super) struct Positive(pub u64);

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

#[derive(Deserialize)]
#[serde(try_from = "Shapes<Entries>")]
pub(super) struct StoredValues(pub Values);

/// A struct and no enum, so that unknown fields are passed over here too.
#[derive(Serialize, Deserialize)]
struct Shapes<List> {
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<StoredRange>,
    #[serde(skip_serializing_if = "Option::is_none")]
    list: Option<List>,
}

#[derive(Serialize, Deserialize)]
struct StoredRange {
    from: String,
    #[serde(deserialize_with = "Option::deserialize")]
    to: Option<String>,
    step: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    unit: String,
}

impl Serialize for StoredValues {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let Self(values) = self;
        let digits = |value: Value| value.parse().unwrap_or_else(|never| match never {});
        let range = values.step().map(|step| StoredRange {
            from: digits(values.first()),
            to: values.has_top().then(|| digits(values.last())),
            step: match step {
                Step::Add(distance) => distance.to_string(),
                Step::Multiply(factor) => format!("x{factor}"),
            },
            unit: values.unit().into(),
        });
        Shapes { range, list: values.entries() }.serialize(to)
    }
}

impl TryFrom<Shapes<Entries>> for StoredValues {
    type Error = Box<dyn std::error::Error>;

    fn try_from(shapes: Shapes<Entries>) -> Result<Self, Self::Error> {
        let StoredRange { from, to, step, unit } = match (shapes.range, shapes.list) {
            (Some(range), None) => range,
            (None, Some(entries)) => return Ok(Self(Values::of_entries(entries)?)),
            _ => return Err("`values` needs either `range` or `list`".into()),
        };
        let from: Number = from.parse()?;
        let step = match step.strip_prefix('x') {
            Some(factor) => Step::Multiply(factor.parse()?),
            None => Step::Add(step.parse()?),
        };
        let values = match to {
            Some(to) => Values::range(from, to.parse::<Number>()?, step),
            None => Values::rising(from, step),
        };
        Ok(Self(values?.with_unit(&unit)?))
    }
}

impl Serialize for Entries {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_seq(self.iter())
    }
}

/// Reads entry by entry, as a `String` for each would take many times the room.
impl<'de> Deserialize<'de> for Entries {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for Entries {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of strings")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Self, A::Error> {
        while let Some(entry) = list.next_element::<String>()? {
            self.push(&entry).map_err(de::Error::custom)?;
        }
        Ok(self)
    }
}
