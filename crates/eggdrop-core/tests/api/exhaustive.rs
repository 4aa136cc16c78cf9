//! Every threshold of every small case, against dynamic programming over every floor.

use eggdrop_core::{Branch, Outcome, Policy};

const FLOORS: usize = 48;
const EGGS: [usize; 7] = [1, 2, 3, 4, 5, 9, FLOORS];

/// The least worst case and the least total, each on its own, indexed by eggs and floors.
fn optimum(survived: u64, broke: u64) -> Vec<Vec<(u64, u64)>> {
    let mut best = vec![vec![(u64::MAX / 4, u64::MAX / 4); FLOORS + 1]; FLOORS + 1];
    best.iter_mut().for_each(|row| row[0] = (0, 0));
    for eggs in 1..=FLOORS {
        for floors in 1..=FLOORS {
            for below in 0..floors {
                let above = floors - 1 - below;
                let (low, high, old) =
                    (best[eggs - 1][below], best[eggs][above], best[eggs][floors]);
                let worst = (low.0 + broke).max(high.0 + survived);
                let step = broke * (below as u64 + 1) + survived * (above as u64 + 1);
                best[eggs][floors] = (old.0.min(worst), old.1.min(low.1 + high.1 + step));
            }
        }
    }
    best
}

/// What the runs below one position come to.
#[derive(Debug, Default, PartialEq)]
struct Runs {
    worst: u64,
    total: u64,
    drops: u64,
    breaks: u64,
}

/// Walks both outcomes of every drop, and shows `visit` each position with its runs.
fn walk(policy: &Policy<u64>, costs: [u64; 2], visit: &impl Fn(&Policy<u64>, &Runs)) -> Runs {
    let mut runs = Runs::default();
    for (outcome, cost, breaks) in [(Outcome::Survived, costs[0], 0), (Outcome::Broke, costs[1], 1)]
    {
        let mut next = policy.clone();
        let Some(trial) = next.next_trial() else {
            assert!(policy.threshold().is_some());
            break;
        };
        let (floor, (low, high)) = (*trial.floor(), policy.thresholds().into_inner());
        assert!(low < floor && floor <= high && policy.threshold().is_none());
        trial.report(outcome);
        assert_eq!(next.thresholds(), if breaks == 0 { floor..=high } else { low..=floor - 1 });
        assert_eq!(next.eggs_left() + breaks, policy.eggs_left());

        let after = walk(&next, costs, visit);
        runs.worst = runs.worst.max(after.worst + cost);
        runs.total += after.total + cost * next.thresholds().count() as u64;
        runs.drops = runs.drops.max(after.drops + 1);
        runs.breaks = runs.breaks.max(after.breaks + breaks);
    }
    visit(policy, &runs);
    runs
}

fn cases() -> impl Iterator<Item = (u64, u64)> {
    EGGS.into_iter().flat_map(|eggs| (0..=FLOORS).map(move |floors| (floors as u64, eggs as u64)))
}

#[test]
fn the_default_rule_is_best_in_worst_case_and_mean_from_every_position() {
    let lopsided = [[1, 1_000_000_000], [1_000_000_000, 1]];
    let near = [[1, 1], [3, 3], [1, 2], [2, 1], [2, 3], [3, 2], [1, 7], [7, 1], [10, 4], [9, 8]];
    for costs in near.into_iter().chain(lopsided) {
        let best = optimum(costs[0], costs[1]);
        for (floors, eggs) in cases() {
            let start = Policy::with_costs(&floors, eggs, costs[0], costs[1]).unwrap();
            walk(&start, costs, &|policy, runs| {
                let (mean, open) = (policy.mean_cost().unwrap(), policy.thresholds().count() - 1);
                assert_eq!((runs.worst, runs.total), best[policy.eggs_left() as usize][open]);
                let promised = Runs {
                    worst: policy.worst_cost().unwrap(),
                    total: mean.total,
                    drops: policy.most_drops(),
                    breaks: policy.most_breaks(),
                };
                assert_eq!((runs, open as u64 + 1), (&promised, mean.thresholds), "{policy:?}");
            });
        }
    }
}

#[test]
fn the_default_rule_takes_the_lowest_optimal_floor() {
    for [survived, broke] in [[1, 1], [1, 3], [3, 2]] {
        let best = optimum(survived, broke);
        for (floors, eggs) in cases().filter(|&(floors, _)| floors > 0) {
            let total = |floors: u64, eggs: u64| best[eggs as usize][floors as usize].1;
            let lowest = (1..=floors).find(|&floor| {
                let step = broke * floor + survived * (floors - floor + 1);
                total(floor - 1, eggs - 1) + total(floors - floor, eggs) + step
                    == total(floors, eggs)
            });
            let mut policy = Policy::with_costs(&floors, eggs, survived, broke).unwrap();
            assert_eq!(policy.next_trial().map(|trial| *trial.floor()), lowest);
        }
    }
}

#[test]
fn the_papers_rule_has_the_best_worst_case() {
    let best = optimum(1, 1);
    for (floors, eggs) in cases() {
        let start = Policy::paper(&floors, eggs).unwrap();
        let runs = walk(&start, [1, 1], &|policy, runs| {
            assert!(runs.drops <= policy.most_drops() && runs.breaks <= policy.most_breaks());
            assert!(policy.most_breaks() <= policy.eggs_left());
            assert_eq!(policy.worst_cost(), Ok(policy.most_drops()));
        });
        assert_eq!(
            (runs.worst, runs.worst),
            (best[eggs as usize][floors as usize].0, start.most_drops())
        );
    }
}

#[test]
fn the_tree_lists_the_step_machines_drops() {
    type Line = (u64, u64, u64, [Branch<u64>; 2]);
    fn list(policy: &Policy<u64>, depth: u64, lines: &mut Vec<Line>) -> Branch<u64> {
        let Some(floor) = policy.clone().next_trial().map(|trial| *trial.floor()) else {
            return Branch::Threshold(*policy.threshold().unwrap());
        };
        let at = lines.len();
        let branches = [Outcome::Broke, Outcome::Survived].map(|outcome| {
            let mut next = policy.clone();
            next.next_trial().unwrap().report(outcome);
            list(&next, depth + 1, lines)
        });
        lines.insert(at, (floor, depth, policy.eggs_left(), branches));
        Branch::Drop(floor)
    }
    for (floors, eggs) in cases() {
        for policy in [Policy::new(&floors, eggs), Policy::with_costs(&floors, eggs, 2, 5)] {
            let (policy, mut lines) = (policy.unwrap(), Vec::new());
            list(&policy, 0, &mut lines);
            let tree = policy.tree().map(|n| (n.floor, n.depth, n.eggs, [n.broke, n.survived]));
            assert_eq!(tree.collect::<Vec<_>>(), lines);
        }
    }
}
