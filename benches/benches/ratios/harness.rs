//! Runs rivals side by side in criterion, checks that they agree, and reports their ratios.

use std::{
    fmt::Debug,
    fs,
    hint::black_box,
    path::PathBuf,
    time::{Duration, SystemTime},
};

use criterion::{Criterion, SamplingMode};
use eggdrop_benches::stopwatch::{show, three_digits};

/// One comparison: each of `ours` against the fastest of `baselines`.
struct Contest {
    name: String,
    baselines: Vec<(String, usize)>,
    ours: Vec<(String, usize)>,
}

pub struct Harness {
    criterion: Criterion,
    directory: PathBuf,
    started: SystemTime,
    contests: Vec<Contest>,
}

impl Harness {
    pub fn new() -> Self {
        let directory = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).with_file_name("criterion");
        let criterion = Criterion::default()
            .output_directory(&directory)
            .nresamples(2000)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(600))
            .configure_from_args();
        Self { criterion, directory, started: SystemTime::now(), contests: Vec::new() }
    }

    pub fn contest(&mut self, name: impl Into<String>) {
        self.contests.push(Contest { name: name.into(), baselines: Vec::new(), ours: Vec::new() });
    }

    /// Times a baseline over all `inputs`, and returns its answers.
    pub fn baseline<T, A>(&mut self, name: &str, inputs: &[T], work: impl Fn(&T) -> A) -> Vec<A> {
        self.current().baselines.push((name.into(), inputs.len()));
        self.time(name, inputs, &work);
        inputs.iter().map(work).collect()
    }

    /// Checks our answers against `expected`, and times them.
    pub fn ours<T, A: PartialEq + Debug>(
        &mut self,
        name: &str,
        inputs: &[T],
        expected: &[A],
        work: impl Fn(&T) -> A,
    ) {
        assert!(inputs.iter().map(&work).collect::<Vec<_>>() == expected, "{name} is wrong");
        self.current().ours.push((name.into(), inputs.len()));
        self.time(name, inputs, &work);
    }

    fn current(&mut self) -> &mut Contest {
        self.contests.last_mut().expect("a contest has begun")
    }

    fn time<T, A>(&mut self, name: &str, inputs: &[T], work: &impl Fn(&T) -> A) {
        let contest = self.current().name.clone();
        let mut group = self.criterion.benchmark_group(contest);
        // Only slow work comes with few inputs.
        group.sample_size(if inputs.len() < 8 { 10 } else { 50 });
        group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
            bencher.iter(|| black_box(inputs).iter().for_each(|input| drop(black_box(work(input)))))
        });
        group.finish();
    }

    /// One call in the fastest sample, which other processes have disturbed least, if it was
    /// measured in this run.
    fn seconds(&self, contest: &str, (name, calls): &(String, usize)) -> Option<f64> {
        let path = self.directory.join(contest).join(name).join("new/sample.json");
        let fresh = fs::metadata(&path).ok()?.modified().ok()? >= self.started;
        let samples: serde_json::Value = serde_json::from_slice(&fs::read(path).ok()?).ok()?;
        let pairs = samples["times"].as_array()?.iter().zip(samples["iters"].as_array()?);
        let each = pairs.filter_map(|(time, passes)| Some(time.as_f64()? / passes.as_f64()?));
        let nanoseconds = each.min_by(f64::total_cmp).filter(|_| fresh)?;
        Some(nanoseconds * 1e-9 / *calls as f64)
    }

    pub fn report(&self) {
        println!("| benchmark | baseline | its time | eggdrop: time (ratio) |\n|---|---|---|---|");
        for Contest { name, baselines, ours } in &self.contests {
            let timed = baselines.iter().filter_map(|each| Some((self.seconds(name, each)?, each)));
            let Some((base, rival)) = timed.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
            let cells = ours.iter().filter_map(|each| {
                let time = self.seconds(name, each)?;
                Some(format!("{} {} ({}×)", each.0, show(time), three_digits(base / time)))
            });
            let cells = cells.collect::<Vec<_>>().join(", ");
            println!("| {name} | {} | {} | {cells} |", rival.0, show(base));
        }
    }
}
