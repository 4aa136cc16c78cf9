//! A weight for each possible limit. It is constant between tested values, so all work here is by
//! the number of those, and not by the range.

use std::{collections::BTreeMap, ops::RangeInclusive};

use dashu_int::UBig;

use super::outlook::ln;
use crate::{
    evidence::{State, Verdict},
    settings::Rates,
};

/// The limits from one tested value up to just below the next.
pub(super) struct Segment {
    /// The tested position, or 0 for the first segment.
    pub start: UBig,
    /// How many cells of the grid it spans. All cells are equally likely at first.
    pub cells: UBig,
    /// The passes and the failures at `start` and below, which its limits take for good values'.
    below: [f64; 2],
}

pub(super) struct Segments {
    pub all: Vec<Segment>,
    ln_cells: Vec<f64>,
    end: UBig,
}

/// The chance that the limit is in each segment.
pub(super) struct Weights {
    pub chances: Vec<f64>,
    /// The chance of the segments before each, and of each with those after it. One entry longer.
    pub before: Vec<f64>,
    pub from: Vec<f64>,
    /// The rates that the results suggest, of those that were offered.
    pub rates: Rates,
    /// The cells of the last segment that were counted.
    pub last_cells: UBig,
}

impl Segments {
    pub fn new(state: &State) -> Self {
        let nothing = UBig::ZERO;
        let mut tallies = BTreeMap::from([(&nothing, [0.0; 2])]);
        let standing = state.results.records().iter().filter(|it| it.set_aside_by.is_none());
        for record in standing.filter(|it| it.verdict != Verdict::Skip) {
            let tally = tallies.entry(&record.position).or_default();
            tally[usize::from(record.verdict == Verdict::Fail)] += 1.0;
        }
        let end = state.end();
        let ranks =
            Vec::from_iter(tallies.keys().copied().chain([&end]).map(|at| state.grid.rank(at)));
        let mut below = [0.0; 2];
        let all =
            Vec::from_iter(tallies.iter().zip(ranks.windows(2)).map(|((&start, tally), ranks)| {
                below = [below[0] + tally[0], below[1] + tally[1]];
                Segment {
                    start: start.clone(),
                    cells: (&ranks[1] - &ranks[0]).max(UBig::ONE),
                    below,
                }
            }));
        Self { ln_cells: all.iter().map(|segment| ln(&segment.cells)).collect(), all, end }
    }

    /// The start of a segment; after the last, the position past the last value.
    pub fn edge(&self, index: usize) -> &UBig {
        self.all.get(index).map_or(&self.end, |segment| &segment.start)
    }

    /// How many segments start below `position`.
    pub fn below(&self, position: &UBig) -> usize {
        self.all.partition_point(|segment| segment.start < *position)
    }

    /// For each segment, the logarithm of the results' chance if the limit is one of its own.
    pub fn likelihoods(&self, rates: Rates) -> Vec<f64> {
        let Rates { false_passes: lucky, false_failures: unlucky } = rates;
        let ln_chances = [(-unlucky).ln_1p(), unlucky.ln(), lucky.ln(), (-lucky).ln_1p()];
        let [passes, failures] = self.all[self.all.len() - 1].below;
        let of = |Segment { below, .. }: &Segment| {
            let counts = [below[0], below[1], passes - below[0], failures - below[1]];
            counts.iter().zip(ln_chances).filter(|it| *it.0 > 0.0).map(|it| it.0 * it.1).sum()
        };
        self.all.iter().map(of).collect()
    }

    /// The weights if the real rates are one of `models`, each with its chance at first. With
    /// `reach`, the last segment counts as at most so many times the cells below it.
    pub fn weigh(&self, models: &[(Rates, f64)], reach: Option<u32>) -> Weights {
        let (last, others) = self.all.split_last().expect("there is a first segment");
        let most = |reach| (others.iter().map(|it| &it.cells).sum::<UBig>() + 1_u8) * reach;
        let last_cells = reach.map_or(last.cells.clone(), |it| most(it).min(last.cells.clone()));
        let ln_cells = || self.ln_cells[..others.len()].iter().copied().chain([ln(&last_cells)]);
        let logs = Vec::from_iter(models.iter().map(|&(rates, prior)| {
            let each = self.likelihoods(rates).into_iter().zip(ln_cells());
            Vec::from_iter(each.map(|(likelihood, cells)| likelihood + cells + prior.ln()))
        }));
        let top = logs.iter().flatten().copied().fold(f64::NEG_INFINITY, f64::max);
        let (mut chances, mut total, mut rates) = (vec![0.0; self.all.len()], 0.0, [0.0; 2]);
        for (logs, (model, _)) in logs.iter().zip(models) {
            for (chance, weight) in chances.iter_mut().zip(logs.iter().map(|log| (log - top).exp()))
            {
                (*chance, total) = (*chance + weight, total + weight);
                rates[0] += weight * model.false_passes;
                rates[1] += weight * model.false_failures;
            }
        }
        chances.iter_mut().for_each(|chance| *chance /= total);
        let (before, mut from) = (sums(chances.iter()), sums(chances.iter().rev()));
        from.reverse();
        let rates = Rates { false_passes: rates[0] / total, false_failures: rates[1] / total };
        Weights { chances, before, from, rates, last_cells }
    }

    /// The entropy of the limit's cell, in nats.
    pub fn entropy(&self, weights: &Weights) -> f64 {
        let cells =
            self.ln_cells[..self.all.len() - 1].iter().copied().chain([ln(&weights.last_cells)]);
        let possible = weights.chances.iter().zip(cells).filter(|it| *it.0 > 0.0);
        possible.map(|(chance, cells)| chance * (cells - chance.ln())).sum()
    }
}

impl Weights {
    /// The likeliest segment, with enough of its neighbours to leave at most `doubt` outside.
    pub fn likely(&self, doubt: f64) -> RangeInclusive<usize> {
        let indices = 0..self.chances.len();
        let peak = indices.max_by(|&a, &b| self.chances[a].total_cmp(&self.chances[b]));
        let (mut first, mut last) = (peak.unwrap_or(0), peak.unwrap_or(0));
        while self.before[first] + self.from[last + 1] > doubt {
            if self.before[first] >= self.from[last + 1] {
                first -= 1;
            } else {
                last += 1;
            }
        }
        first..=last
    }

    /// The segment in which the chance so far passes `chance`, and the share of it that lies below.
    pub fn quantile(&self, chance: f64) -> (usize, f64) {
        let index = self.before[..self.chances.len()].partition_point(|&it| it <= chance) - 1;
        (index, ((chance - self.before[index]) / self.chances[index]).min(1.0))
    }
}

/// 0, and then the sum after each term.
fn sums<'a>(terms: impl Iterator<Item = &'a f64>) -> Vec<f64> {
    let running = terms.scan(0.0, |sum, term| {
        *sum += term;
        Some(*sum)
    });
    [0.0].into_iter().chain(running).collect()
}
