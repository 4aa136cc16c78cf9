//! Checked timings.

use std::hint::black_box;

use eggdrop_benches::{
    engine::{Engine, Fastest},
    stopwatch::time,
};
use eggdrop_core::{Algorithm, RootInt, max_floors, min_drops};
use num_bigint::BigUint;

/// Seconds to spend on each timing.
const BUDGET: f64 = 0.05;

/// A series ends after a call this slow, since the next length may take thirty times as long.
const SLOW: f64 = 0.1;

/// A problem with its answer.
pub struct Problem {
    floors: BigUint,
    eggs: u64,
    drops: BigUint,
}

impl Problem {
    /// Solves it, and checks the answer against the definition.
    pub fn new(floors: BigUint, eggs: u64) -> Self {
        let top = Fastest::of(&floors).unwrap();
        let drops = min_drops(&top, eggs).unwrap();
        let fewer = drops.clone().minus(&Fastest::from_u64(1));
        assert!(
            max_floors(&fewer, eggs).unwrap() < top && top <= max_floors(&drops, eggs).unwrap()
        );
        Self { floors, eggs, drops: drops.big() }
    }

    /// `None` if the backend is too narrow, or the algorithm refuses.
    pub fn time<I: Engine>(&self, algorithm: Algorithm) -> Option<f64> {
        let floors = I::of(&self.floors)?;
        let solve = || algorithm.min_drops(black_box(&floors), black_box(self.eggs));
        assert!(solve().ok()?.big() == self.drops, "{algorithm} is wrong on {}", I::NAME);
        Some(time(BUDGET, solve))
    }
}

/// `None` if the backend is too narrow, or has no such method.
pub fn root<I: Engine>(n: &BigUint, degree: u32, method: impl Fn(&I) -> Option<I>) -> Option<f64> {
    let n = I::of(n)?;
    let root = method(&n)?;
    let next = root.clone().plus(&I::from_u64(1)).unwrap().raised(degree);
    assert!(root.raised(degree).unwrap() <= n && next.is_none_or(|next| n < next));
    Some(time(BUDGET, || method(black_box(&n))))
}

/// Seconds against digits, for one method on one backend.
pub struct Series {
    pub backend: &'static str,
    pub method: &'static str,
    pub points: Vec<(u64, f64)>,
}

impl Series {
    pub fn measure<T>(
        backend: &'static str,
        method: &'static str,
        inputs: &[(u64, T)],
        time: impl Fn(&T) -> Option<f64>,
    ) -> Self {
        let mut points = Vec::new();
        for (digits, input) in inputs {
            let Some(seconds) = time(input) else { break };
            points.push((*digits, seconds));
            if seconds > SLOW {
                break;
            }
        }
        if let Some((digits, _)) = points.last() {
            eprintln!("{backend}, {method}: timed up to {digits} digits");
        }
        Self { backend, method, points }
    }

    pub fn at(&self, digits: u64) -> Option<f64> {
        self.points.iter().find(|point| point.0 == digits).map(|point| point.1)
    }
}
