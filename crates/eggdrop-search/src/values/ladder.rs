//! Whole numbers from 0 up, each within a share of the one before it, or next to it.
//!
//! A short table holds the rungs up to twice a power of two. Doubling keeps a share, so every later
//! octave is the table's last one, doubled.

use dashu_int::{UBig, ops::BitTest};

/// In the last octave of the table, strides are this long or longer, so rounding them loses little.
const LONG_STRIDE: u8 = 64;

/// A run of equal strides covers at least its start over this, which keeps the table short.
const RUN_DIVISOR: u8 = 32;

#[derive(Clone, Debug)]
pub(super) struct Ladder {
    runs: Vec<Run>,
    /// The bit length of the table's last octave, the index of its first rung, and its rungs.
    octave_bits: usize,
    octave_index: UBig,
    per_octave: UBig,
}

#[derive(Clone, Debug)]
struct Run {
    start: UBig,
    index: UBig,
    stride: UBig,
}

impl Ladder {
    /// For the share `above` / `below`, which is more than 0 and at most 1.
    pub fn new(above: &UBig, below: &UBig) -> Self {
        let octave_bits = (below * LONG_STRIDE / above).bit_len() + 1;
        let (mut runs, mut start, mut index) = (Vec::new(), UBig::ZERO, UBig::ZERO);
        let [octave_index, end_index] = [octave_bits - 1, octave_bits].map(|bits| {
            let end = UBig::ONE << bits;
            while start < end {
                let stride = (&start * above / below).max(UBig::ONE);
                let lengthens = divide_up((&stride + 1_u8) * below, above);
                let until = lengthens.max(&start + &start / RUN_DIVISOR).min(end.clone());
                let steps = divide_up(until - &start, &stride);
                let next = (&start + &steps * &stride).min(end.clone());
                runs.push(Run { start: start.clone(), index: index.clone(), stride });
                (start, index) = (next, &index + steps);
            }
            index.clone()
        });
        Self { runs, octave_bits, per_octave: end_index - &octave_index, octave_index }
    }

    /// The index of the highest rung that is at most `number`.
    pub fn index(&self, number: &UBig) -> UBig {
        let octaves = number.bit_len().saturating_sub(self.octave_bits);
        let number = number >> octaves;
        let run = &self.runs[self.runs.partition_point(|run| run.start <= number) - 1];
        &run.index + (number - &run.start) / &run.stride + &self.per_octave * octaves
    }

    /// How many rungs are less than `number`.
    pub fn below(&self, number: &UBig) -> UBig {
        if number.is_zero() { UBig::ZERO } else { self.index(&(number - 1_u8)) + 1_u8 }
    }

    pub fn rung(&self, index: &UBig) -> UBig {
        let octaves = (index.max(&self.octave_index) - &self.octave_index) / &self.per_octave;
        let index = index - &octaves * &self.per_octave;
        let run = &self.runs[self.runs.partition_point(|run| run.index <= index) - 1];
        let octaves = usize::try_from(octaves).expect("the rung is within a range");
        (&run.start + (index - &run.index) * &run.stride) << octaves
    }
}

fn divide_up(number: UBig, divisor: &UBig) -> UBig {
    (number + divisor - 1_u8) / divisor
}
