//! Baselines: the paper's solvers, written directly on GMP, in place and with exact division.
//! All need 2 ≤ K < bits(N).

use rug::{Assign, Integer};

/// (E, B), with scratch space that is reused between evaluations.
#[derive(Default)]
struct Row {
    sum: Integer,
    term: Integer,
    factor: Integer,
}

impl Row {
    /// The running product. Returns whether E stayed below `cap`.
    fn fill(&mut self, drops: &Integer, eggs: u32, cap: Option<&Integer>) -> bool {
        self.sum.assign(0);
        self.term.assign(1);
        self.factor.assign(drops);
        for i in 1..=eggs {
            self.term *= &self.factor;
            self.term.div_exact_u_mut(i);
            self.sum += &self.term;
            if cap.is_some_and(|cap| self.sum >= *cap) {
                return false;
            }
            self.factor -= 1;
        }
        true
    }

    fn scan(mut self, mut drops: Integer, eggs: u32, floors: &Integer) -> Integer {
        self.factor.assign(&drops - eggs);
        while self.sum < *floors {
            self.sum <<= 1;
            self.sum -= &self.term;
            self.sum += 1;
            drops += 1;
            self.factor += 1;
            self.term *= &drops;
            match self.factor.to_u32() {
                Some(word) => self.term.div_exact_u_mut(word),
                None => self.term.div_exact_mut(&self.factor),
            }
        }
        drops
    }
}

/// E(T, K) by the running product.
pub fn running_product(drops: &Integer, eggs: u32) -> Integer {
    let mut row = Row::default();
    row.fill(drops, eggs, None);
    row.sum
}

/// E(T, K) for an even T: half the row, and the terms between, from GMP's central binomial.
pub fn from_the_middle(drops: u32, eggs: u32) -> Integer {
    let mut term = Integer::from(Integer::binomial_u(drops, drops / 2));
    // The terms from column K + 1 to T − K − 1, or the mirror image of that.
    let (near, mut between) = (eggs.min(drops - eggs - 1), term.clone());
    for column in (near + 2..=drops / 2).rev() {
        term *= column;
        term.div_exact_u_mut(drops - column + 1);
        between += &term * 2_u32;
    }
    let signed = if eggs == near { -between } else { between };
    (Integer::from(1) << (drops - 1)) + (signed >> 1) - 1
}

/// Algorithm 1.
pub fn multiplier(floors: &Integer, eggs: u32) -> Integer {
    let mut low = Integer::from(1);
    let mut high = Integer::from(1) << floors.significant_bits().div_ceil(eggs);
    let (mut middle, mut drops, mut row) = (Integer::new(), Integer::new(), Row::default());
    let (mut cached_drops, mut cached) = (Integer::new(), Row::default());
    while low < high {
        middle.assign(&low + &high);
        middle >>= 1;
        drops.assign(&middle * eggs);
        if row.fill(&drops, eggs, Some(floors)) {
            low.assign(&middle + 1);
            std::mem::swap(&mut cached, &mut row);
            std::mem::swap(&mut cached_drops, &mut drops);
        } else {
            std::mem::swap(&mut high, &mut middle);
        }
    }
    cached.scan(cached_drops, eggs, floors)
}

/// The analytic solver, on GMP's own factorial and root.
pub fn analytic(floors: &Integer, eggs: u32) -> Integer {
    let root = (Integer::from(Integer::factorial(eggs)) * floors).root(eggs);
    let drops = (root - eggs).max(eggs.into());
    let mut row = Row::default();
    row.fill(&drops, eggs, None);
    row.scan(drops, eggs, floors)
}
