//! eggdrop against its baselines, as ratios within one criterion run: `just bench [FILTER]`.

mod capacity;
mod drops;
mod harness;
mod inputs;
mod policy;
mod roots;

fn main() {
    let mut harness = harness::Harness::new();
    let solvers = [drops::words, drops::long, capacity::rows, policy::steps];
    for part in solvers.into_iter().chain([roots::words, roots::long, roots::exact]) {
        part(&mut harness);
    }
    harness.report();
}
