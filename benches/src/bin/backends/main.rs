//! Compares the arithmetic engines: `just bench-backends [PLOT_FOLDER]`.
//!
//! Prints Markdown tables, draws SVG plots, and checks every answer that it times.

mod measure;
mod plot;

use std::{error::Error, path::PathBuf};

use eggdrop_benches::{
    bits_of_digits,
    engine::{Engine, Fastest},
    on_every_engine, random,
    stopwatch::{show, three_digits},
};
use eggdrop_core::Algorithm;
use measure::{Problem, Series};
use num_bigint::BigUint;

/// (digits of N less one, K)
const PAPER_ROWS: [(u32, u64); 9] =
    [(0, 1), (2, 2), (3, 15), (4, 3), (9, 5), (18, 10), (30, 20), (100, 50), (300, 40)];

const DIGITS: [u64; 12] = [4, 10, 19, 38, 100, 400, 1000, 3000, 10_000, 30_000, 100_000, 300_000];

/// The lengths that the tables show; the plots have them all.
const SHOWN: [u64; 5] = [19, 38, 1000, 30_000, 300_000];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args().nth(1).unwrap_or("target/plots".into()));
    std::fs::create_dir_all(&folder)?;

    paper_rows();
    for eggs in [10, 1000] {
        let lengths = DIGITS.into_iter().filter(|&digits| bits_of_digits(digits) > eggs);
        let problem = |digits| (digits, Problem::new(random(bits_of_digits(digits), 0), eggs));
        let problems = Vec::from_iter(lengths.map(problem));
        let by_backend = on_every_engine!(growing(&problems));
        let by_backend = Vec::from_iter(by_backend.iter().filter(|all| !all[0].points.is_empty()));
        table(&format!("Growing N, {eggs} eggs"), &by_backend);

        let title = format!("min_drops by algorithm: {eggs} eggs, on {}", Fastest::NAME);
        let fastest = by_backend.iter().find(|all| all[0].backend == Fastest::NAME).unwrap();
        let lines = fastest.iter().map(|series| (series.method.to_owned(), series));
        plot::draw(&folder.join(format!("algorithms-k{eggs}.svg")), &title, lines)?;
        let title = format!("min_drops by backend: {eggs} eggs, auto");
        let lines = by_backend.iter().map(|all| (all[0].backend.to_owned(), &all[0]));
        plot::draw(&folder.join(format!("backends-k{eggs}.svg")), &title, lines)?;
    }
    for degree in [3, 100] {
        let by_backend = on_every_engine!(roots(degree));
        let by_backend = Vec::from_iter(by_backend.iter().filter(|all| !all[0].points.is_empty()));
        table(&format!("Roots of degree {degree}"), &by_backend);
        // More lines than these could not be told apart.
        let drawn = |series: &&Series| {
            ["num-bigint", "dashu", "malachite", "rug"].contains(&series.backend)
        };
        let all = by_backend.iter().copied().flatten().filter(drawn);
        let lines = all.map(|series| (format!("{}: {}", series.backend, series.method), series));
        let title = format!("Roots of degree {degree}");
        plot::draw(&folder.join(format!("roots-k{degree}.svg")), &title, lines)?;
    }
    eprintln!("Plots are in {}", folder.display());
    Ok(())
}

fn paper_rows() {
    fn row<I: Engine>(problem: &Problem) -> Option<String> {
        let times = Algorithm::ALL.iter().map(|&algorithm| problem.time::<I>(algorithm));
        let times = Vec::from_iter(times);
        times[0].map(|_| format!("{} | {}", I::NAME, cells(&times)))
    }
    let names = Vec::from_iter(Algorithm::ALL.iter().map(|algorithm| algorithm.name()));
    let mut text = heading("The paper's nine rows", &["N", "K", "backend"], &names);
    for (exponent, eggs) in PAPER_ROWS {
        eprintln!("the paper's row 1e{exponent}, {eggs} eggs");
        let problem = Problem::new(BigUint::from(10_u8).pow(exponent), eggs);
        for row in on_every_engine!(row(&problem)).into_iter().flatten() {
            text += &format!("| 1e{exponent} | {eggs} | {row} |\n");
        }
    }
    println!("{text}");
}

/// One series for each algorithm that can go beyond small numbers, `Auto` first.
fn growing<I: Engine>(problems: &[(u64, Problem)]) -> Vec<Series> {
    let series = |&algorithm: &Algorithm| {
        let time = |problem: &Problem| problem.time::<I>(algorithm);
        Series::measure(I::NAME, algorithm.name(), problems, time)
    };
    Algorithm::ALL[..4].iter().map(series).collect()
}

/// Our root, and then the backend's own.
fn roots<I: Engine>(degree: u32) -> Vec<Series> {
    let lengths = DIGITS.into_iter().filter(|&digits| bits_of_digits(digits) > u64::from(degree));
    let inputs = Vec::from_iter(lengths.map(|digits| (digits, random(bits_of_digits(digits), 0))));
    let ours =
        |n: &BigUint| measure::root::<I>(n, degree, |n| eggdrop_root::nth_root(n, degree).ok());
    let own = |n: &BigUint| measure::root::<I>(n, degree, |n| n.own_root(degree));
    vec![
        Series::measure(I::NAME, "eggdrop", &inputs, ours),
        Series::measure(I::NAME, "its own root", &inputs, own),
    ]
}

fn table(title: &str, by_backend: &[&Vec<Series>]) {
    let methods = Vec::from_iter(by_backend[0].iter().map(|series| series.method));
    let mut text = heading(title, &["digits", "backend"], &methods);
    for digits in SHOWN {
        for all in by_backend {
            let times = Vec::from_iter(all.iter().map(|series| series.at(digits)));
            if times[0].is_some() {
                text += &format!("| {digits} | {} | {} |\n", all[0].backend, cells(&times));
            }
        }
    }
    println!("{text}");
}

fn heading(title: &str, keys: &[&str], methods: &[&str]) -> String {
    let columns = [keys, methods].concat();
    format!("### {title}\n\n| {} |\n{}|\n", columns.join(" | "), "|---".repeat(columns.len()))
}

/// The first time, and then each other with its ratio to the first.
fn cells(times: &[Option<f64>]) -> String {
    let ours = times[0].unwrap();
    let cell = |time: &Option<f64>| match time {
        Some(time) => format!("{} ({}×)", show(*time), three_digits(time / ours)),
        None => "–".into(),
    };
    Vec::from_iter([show(ours)].into_iter().chain(times[1..].iter().map(cell))).join(" | ")
}
