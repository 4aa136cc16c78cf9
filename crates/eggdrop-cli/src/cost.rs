//! What a pass and a failure cost: numbers or durations, reduced to two whole weights.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use dashu_int::UBig;
use dashu_int::ops::Gcd;
use eggdrop_core::{CapacityInt, Error, Policy};

use crate::{
    args::CostArgs,
    number::{self, Decimal, power_of_ten, show},
};

/// Durations are exact to the nanosecond.
const NANOS: usize = 9;

/// The two costs in lowest terms. Only their ratio matters to the policy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Weights {
    pub pass: u64,
    pub fail: u64,
}

impl Weights {
    pub fn policy<I: CapacityInt>(self, floors: &I, eggs: u64) -> Result<Policy<I>, Error> {
        Policy::with_costs(floors, eggs, self.pass, self.fail)
    }
}

#[derive(Debug)]
pub struct Costs {
    pub weights: Weights,
    /// What a weight of 1 stands for, in billionths of a number or of a second.
    unit: UBig,
    /// Whether either cost was a duration.
    timed: bool,
}

impl Costs {
    /// Reads both flags; `plain` reads a cost that is not a duration.
    pub fn read(args: &CostArgs, plain: fn(&str) -> Result<Decimal>) -> Result<Self> {
        let read = |flag, value: &Option<String>| {
            number::flag(flag, value.as_deref().unwrap_or("1"), |text| nanos(text, plain))
        };
        let (pass, pass_timed) = read("--pass-cost", &args.pass_cost)?;
        let (fail, fail_timed) = read("--fail-cost", &args.fail_cost)?;
        let unit = UBig::from(pass).gcd(UBig::from(fail));
        let weight = |cost: u128| u64::try_from(UBig::from(cost) / &unit);
        let (Ok(pass), Ok(fail)) = (weight(pass), weight(fail)) else {
            anyhow::bail!("the costs' ratio in lowest terms has a side past 2^64-1; round them");
        };
        Ok(Self { weights: Weights { pass, fail }, unit, timed: pass_timed || fail_timed })
    }

    /// `weight` / `divisor` as a fraction in the user's own unit, or in seconds.
    pub fn value(&self, weight: &UBig, divisor: &UBig) -> (UBig, UBig) {
        let common = (&self.unit).gcd(power_of_ten(NANOS));
        (weight * (&self.unit / &common), divisor * (power_of_ten(NANOS) / &common))
    }

    /// `weight` / `divisor` for people: a number, or a duration.
    pub fn show(&self, weight: &UBig, divisor: &UBig) -> String {
        let (numerator, denominator) = self.value(weight, divisor);
        if !self.timed {
            let whole = denominator == UBig::from(1_u8);
            return if whole {
                show::short(&numerator)
            } else {
                show::fraction(&numerator, &denominator)
            };
        }
        // Whole seconds from a minute on, and whole milliseconds from a second on.
        let scale =
            [(60_u8, 0), (1, 3)].into_iter().find(|step| numerator >= &denominator * step.0);
        let rounded = show::rounded(&numerator, &denominator, scale.map_or(NANOS, |step| step.1));
        match rounded.at_scale(NANOS).and_then(|nanos| u64::try_from(nanos).ok()) {
            Some(nanos) => humantime::format_duration(Duration::from_nanos(nanos)).to_string(),
            None => format!("{} seconds", show::short(&(numerator / denominator))),
        }
    }
}

/// Reads a duration; a bare number is seconds.
pub fn duration(text: &str) -> Result<Duration> {
    let nanos = nanos(text, number::decimal)?.0;
    Ok(u64::try_from(nanos).map_or(Duration::MAX, Duration::from_nanos))
}

/// A positive amount in billionths, and whether it was written as a duration.
fn nanos(text: &str, plain: fn(&str) -> Result<Decimal>) -> Result<(u128, bool)> {
    let text = text.trim();
    let timed = text.ends_with(char::is_alphabetic) && !text.to_lowercase().contains("0x");
    let nanos = if timed {
        let duration = humantime::parse_duration(text);
        duration.context("it is neither a number nor a duration such as 500ms or 5m")?.as_nanos()
    } else {
        let nanos = plain(text)?.at_scale(NANOS).context("it has more than nine decimals")?;
        u128::try_from(nanos.max(0.into())).context("it is too large; use at most 1e29")?
    };
    ensure!(nanos > 0, "it must be more than 0");
    Ok((nanos, timed))
}
