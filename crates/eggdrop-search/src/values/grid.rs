//! The positions that a plan uses: all of them, or for a precision, just enough of them.
//!
//! Both ends are points of the grid. Two points in a row are neighbours, or differ by at most the
//! precision's share of either one's magnitude.

use dashu_int::UBig;

use super::{
    ladder::Ladder,
    number::Number,
    range::{Course, Range},
};

#[derive(Clone, Debug)]
pub(crate) struct Grid(Option<Thinned>);

#[derive(Clone, Debug)]
struct Thinned {
    ladder: Ladder,
    pieces: Vec<Piece>,
}

/// The positions from `start` up to the next piece. The first is a point, with this rank.
#[derive(Clone, Debug)]
struct Piece {
    start: UBig,
    rank: UBig,
    points: Points,
}

#[derive(Clone, Debug)]
enum Points {
    /// Where the magnitude, which starts at this many steps, is a rung of the ladder.
    Outward(UBig),
    Inward(UBig),
    Every(UBig),
}

impl Grid {
    pub const FULL: Self = Self(None);

    pub(super) fn thinned(range: &Range, share: f64) -> Self {
        let share = share.min(1.0);
        let (above, below) = Number::of_f64(share).fraction();
        let mut grid = Thinned { ladder: Ladder::new(&above, &below), pieces: Vec::new() };
        let mut start = UBig::ONE;
        for (length, course) in range.courses().into_iter().filter(|part| !part.0.is_zero()) {
            let points = match course {
                Course::Outward(steps) => Points::Outward(steps),
                Course::Inward(steps) => Points::Inward(steps),
                Course::Geometric(factor) => Points::Every(stride(&factor, share)),
            };
            let last = &start + length - 1_u8;
            if start < last {
                grid.push(start, points);
            }
            start = &last + 1_u8;
            grid.push(last, Points::Every(UBig::ONE));
        }
        Self(Some(grid))
    }

    /// How many points are at or before `position`. The position after the last counts as one.
    pub fn rank(&self, position: &UBig) -> UBig {
        self.0.as_ref().map_or_else(|| position.clone(), |grid| grid.rank(position))
    }

    /// The position of the point with this rank, which is 1 or more.
    pub fn point(&self, rank: &UBig) -> UBig {
        let Some(Thinned { ladder, pieces }) = &self.0 else { return rank.clone() };
        let piece = &pieces[pieces.partition_point(|piece| piece.rank <= *rank) - 1];
        let further = rank - &piece.rank;
        let offset = match &piece.points {
            _ if further.is_zero() => further,
            Points::Outward(steps) => ladder.rung(&(ladder.index(steps) + further)) - steps,
            Points::Inward(steps) => steps - ladder.rung(&(ladder.below(steps) - further)),
            Points::Every(stride) => further * stride,
        };
        &piece.start + offset
    }
}

impl Thinned {
    fn push(&mut self, start: UBig, points: Points) {
        let rank = self.rank(&(&start - 1_u8)) + 1_u8;
        self.pieces.push(Piece { start, rank, points });
    }

    fn rank(&self, position: &UBig) -> UBig {
        let piece = self.pieces.iter().rfind(|piece| piece.start <= *position);
        let (Some(piece), ladder) = (piece, &self.ladder) else { return UBig::ZERO };
        let offset = position - &piece.start;
        let further = match &piece.points {
            Points::Outward(steps) => ladder.index(&(steps + offset)) - ladder.index(steps),
            Points::Inward(steps) => ladder.below(steps) - ladder.below(&(steps - offset)),
            Points::Every(stride) => offset / stride,
        };
        &piece.rank + further
    }
}

/// A k ≥ 1 such that k steps by the factor f stay within the share s, or 1.
///
/// Terms x are a unit apart or more, so rounding two of them adds at most x(f − 1) to their
/// distance, and takes half of that from the smaller. f^(k + 2) ≤ 1 + s leaves room for both.
fn stride(factor: &Number, share: f64) -> UBig {
    let (above, below) = factor.fraction();
    let excess = Number { units: (above - below).into(), scale: factor.scale };
    let steps = share.ln_1p() / excess.to_f64().ln_1p() * (1.0 - 1e-9);
    UBig::from((steps as u128).saturating_sub(2).max(1))
}
