//! A quick timer for sweeps with too many cases for criterion.

use std::{hint::black_box, time::Instant};

/// Seconds for one call of `work`: the best of several batches, within about `budget` seconds.
pub fn time<T>(budget: f64, mut work: impl FnMut() -> T) -> f64 {
    let start = Instant::now();
    let (mut calls, mut best) = (1_u32, f64::INFINITY);
    loop {
        let batch = Instant::now();
        for _ in 0..calls {
            black_box(work());
        }
        let spent = batch.elapsed().as_secs_f64();
        best = best.min(spent / f64::from(calls));
        if start.elapsed().as_secs_f64() > budget {
            return best;
        }
        if spent < budget / 20.0 {
            calls *= 2;
        }
    }
}

/// A time with three digits and a unit.
pub fn show(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", three_digits(seconds / size))
}

/// A number with at least three digits, and no more decimals than that takes.
pub fn three_digits(value: f64) -> String {
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$}")
}
