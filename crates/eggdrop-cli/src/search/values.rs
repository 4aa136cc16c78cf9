//! The values of a search. They are the floors: the safest is at position 1.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig, ops::UnsignedAbs};

use crate::{
    number::{self, Decimal},
    text::quote,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Values {
    Range(Range),
    List(List),
}

/// Evenly spaced decimals, never listed. Ranges that print the same values are equal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Range {
    first: IBig,
    /// Negative if the range falls.
    step: IBig,
    count: UBig,
    scale: usize,
}

/// At least one value, and none twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct List {
    values: Vec<String>,
    positions: HashMap<String, usize>,
}

impl Range {
    pub fn new(from: &Decimal, to: &Decimal, step: &Decimal) -> Result<Self> {
        ensure!(
            step.units > IBig::from(0),
            "--step {step} is not positive; --from and --to give the direction"
        );
        let ([first, last, step], scale) = Decimal::align([from, to, step]);
        let span = last - &first;
        let count = (&span / &step).unsigned_abs() + 1_u8;
        let step = if count.bit_len() == 1 { 1.into() } else { step * span.signum() };
        Ok(Self { first, step, count, scale })
    }

    /// The first value, the last one and the positive step, as text.
    pub fn spelled(&self) -> [String; 3] {
        let step = Decimal { units: (&self.step).unsigned_abs().into(), scale: self.scale };
        [self.at(&1_u8.into()), self.at(&self.count), step.to_string()]
    }

    fn at(&self, position: &UBig) -> String {
        let units = &self.first + &self.step * (position.as_ibig() - 1_u8);
        Decimal { units, scale: self.scale }.to_string()
    }

    fn position(&self, value: &Decimal) -> Option<UBig> {
        let offset = value.at_scale(self.scale)? - &self.first;
        let steps = &offset / &self.step;
        let on_step = &steps * &self.step == offset;
        Some(UBig::try_from(steps).ok()? + 1_u8).filter(|at| on_step && *at <= self.count)
    }
}

impl List {
    pub fn new(values: Vec<String>) -> Result<Self> {
        ensure!(!values.is_empty(), "there are no values; give one on each line");
        let mut positions = HashMap::with_capacity(values.len());
        for (value, position) in values.iter().zip(1..) {
            if value.contains(|each: char| each.is_control() && each != '\t') {
                bail!("the value {} has a control character; remove it", quote(value));
            }
            if positions.insert(value.clone(), position).is_some() {
                bail!("the value {} is repeated; list each value once", quote(value));
            }
        }
        Ok(Self { values, positions })
    }

    pub fn values(&self) -> &[String] {
        &self.values
    }
}

impl Values {
    /// One value on each line that is not blank, without the space round it.
    pub fn from_lines(text: &str) -> Result<Self> {
        let lines = text.split(['\n', '\r', '\u{85}', '\u{2028}', '\u{2029}']);
        // Files that were joined have a byte-order mark in the middle.
        let lines = lines.map(|line| line.trim_start_matches('\u{feff}').trim());
        List::new(lines.filter(|line| !line.is_empty()).map(String::from).collect()).map(Self::List)
    }

    pub fn count(&self) -> UBig {
        match self {
            Self::Range(range) => range.count.clone(),
            Self::List(list) => list.values.len().into(),
        }
    }

    /// The value at a position from 1 to [`count`](Self::count).
    pub fn at(&self, position: &UBig) -> String {
        match self {
            Self::Range(range) => range.at(position),
            Self::List(list) => {
                list.values[usize::try_from(position).expect("within the list") - 1].clone()
            }
        }
    }

    /// Where a value is. A number may be spelled in any way.
    pub fn position(&self, value: &str) -> Result<UBig> {
        let found = match self {
            Self::Range(range) => number::decimal(value).ok().and_then(|it| range.position(&it)),
            Self::List(list) => list.positions.get(value.trim()).map(|&at| at.into()),
        };
        found.with_context(|| format!("{} is not among the {}", quote(value), self.describe()))
    }

    pub fn describe(&self) -> String {
        let values = number::show::count(self.count(), "value");
        let span = format!("{values} from {} to {}", self.at(&1_u8.into()), self.at(&self.count()));
        match self {
            Self::Range(range) if range.count.bit_len() > 1 && range.spelled()[2] != "1" => {
                format!("{span} by {}", range.spelled()[2])
            }
            _ => span,
        }
    }
}
