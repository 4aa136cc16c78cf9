//! The values worth testing between two positions, numbered from 1: the grid's points that are not
//! skipped, and the neighbours of every run of skips, which stand in for the points that are.

use dashu_int::UBig;

use crate::{evidence::State, values::Grid};

/// A gap between skips is tried only if it is this many times as long as both gaps that touch a
/// tested end (bench: `search`). Otherwise it is taken for part of a stretch.
const INNER_GAP_RATIO: u8 = 4;

pub(super) struct Candidates<'a> {
    grid: &'a Grid,
    /// One more than there are runs of skips. The first and the last may be empty.
    gaps: Vec<Gap>,
    pub count: UBig,
}

/// Positions with no skip among them.
struct Gap {
    /// The candidates before the gap, and in it.
    before: UBig,
    count: UBig,
    /// The position just below the gap.
    base: UBig,
    /// Its two ends, if they are candidates without being points of the grid.
    extra: [Option<UBig>; 2],
}

impl<'a> Candidates<'a> {
    /// Those strictly between `low` and `high`.
    pub fn between(state: &'a State, low: &UBig, high: &UBig) -> Self {
        let mut all = Self { grid: &state.grid, gaps: Vec::new(), count: UBig::ZERO };
        let mut base = low;
        for (first, last) in state.results.skips.between(low, high) {
            all.push(base, first, true);
            base = last;
        }
        all.push(base, high, false);
        all
    }

    fn push(&mut self, base: &UBig, end: &UBig, skip_follows: bool) {
        let (before, first, last) = (self.count.clone(), base + 1_u8, end - 1_u8);
        let (mut count, mut extra) = (UBig::ZERO, [None, None]);
        if first <= last {
            count = self.grid.rank(&last) - self.grid.rank(base);
            let off_grid = |at: &UBig| self.grid.rank(at) == self.grid.rank(&(at - 1_u8));
            extra[0] = Some(first).filter(|at| !self.gaps.is_empty() && off_grid(at));
            extra[1] = Some(last)
                .filter(|at| skip_follows && off_grid(at) && extra[0].as_ref() != Some(at));
            count += extra.iter().flatten().count();
        }
        self.count += &count;
        self.gaps.push(Gap { before, count, base: base.clone(), extra });
    }

    /// The position of the candidate with a number from 1 to the count.
    pub fn position(&self, number: &UBig) -> UBig {
        let gap = &self.gaps[self.gaps.partition_point(|gap| gap.before < *number) - 1];
        let within = number - &gap.before;
        match &gap.extra {
            [Some(first), _] if within.is_one() => first.clone(),
            [_, Some(last)] if within == gap.count => last.clone(),
            [first, _] => {
                self.grid.point(&(self.grid.rank(&gap.base) + within - u8::from(first.is_some())))
            }
        }
    }

    /// The highest skip among them, or else the lower bound.
    pub fn highest_skip(&self) -> &UBig {
        &self.gaps[self.gaps.len() - 1].base
    }

    /// A candidate well away from the skips, taken as one stretch; there must be some of each.
    ///
    /// `first_drop` is the strategy's choice among so many values in a row. `window` is how many to
    /// consider above the skips, if not all.
    pub fn round_stretch<E>(
        &self,
        window: Option<UBig>,
        first_drop: impl Fn(&UBig) -> Result<UBig, E>,
    ) -> Result<UBig, E> {
        let [lower, inner @ .., upper] = &self.gaps[..] else { unreachable!("there is a skip") };
        let above = window.map_or(upper.count.clone(), |window| window.min(upper.count.clone()));
        let widest = inner.iter().rev().max_by_key(|gap| &gap.count);
        let number = match widest {
            Some(gap) if gap.count > (&lower.count).max(&above) * INNER_GAP_RATIO => {
                &gap.before + first_drop(&gap.count)?
            }
            _ => match first_drop(&(&lower.count + &above))? {
                number if number <= lower.count => number.min((&lower.count + 1_u8) >> 1),
                _ => &upper.before + first_drop(&above)?,
            },
        };
        Ok(self.position(&number))
    }
}
