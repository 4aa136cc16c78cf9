//! What one run of a lying test tells, for what it costs.

use crate::settings::Rates;

/// The search for the best share covers log-odds from minus this to this: a millionth either way.
const LOG_ODDS: f64 = 14.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Channel {
    pub rates: Rates,
    /// The cost of a failure, with a pass at 1.
    pub fail_cost: f64,
}

impl Channel {
    /// The chance of a failure, at a value that is past the limit with the chance `past`.
    pub fn fails(&self, past: f64) -> f64 {
        past * (1.0 - self.rates.false_passes) + (1.0 - past) * self.rates.false_failures
    }

    /// The expected information about the limit from a run there, in nats.
    pub fn information(&self, past: f64) -> f64 {
        let noise = past * entropy(self.rates.false_passes)
            + (1.0 - past) * entropy(self.rates.false_failures);
        (entropy(self.fails(past)) - noise).max(0.0)
    }

    /// That information over the run's expected cost.
    pub fn worth(&self, past: f64) -> f64 {
        let fails = self.fails(past);
        self.information(past) / (1.0 - fails + fails * self.fail_cost)
    }

    /// The `past` with the greatest worth. A concave function over a linear one has one peak.
    pub fn best(&self) -> f64 {
        let share = |log_odds: f64| 1.0 / (1.0 + (-log_odds).exp());
        let (mut low, mut high) = (-LOG_ODDS, LOG_ODDS);
        while high - low > 0.02 {
            let (lower, upper) = (low + 0.45 * (high - low), low + 0.55 * (high - low));
            if self.worth(share(lower)) < self.worth(share(upper)) {
                low = lower;
            } else {
                high = upper;
            }
        }
        share(low)
    }

    /// The tests and the failures that it takes to learn so many nats at the best share.
    pub fn effort(&self, nats: f64) -> (f64, f64) {
        let past = self.best();
        let tests = nats / self.information(past).max(f64::MIN_POSITIVE);
        (tests, tests * self.fails(past))
    }
}

/// The entropy of an event with this chance, in nats.
pub(super) fn entropy(chance: f64) -> f64 {
    if chance <= 0.0 || chance >= 1.0 {
        return 0.0;
    }
    -chance * chance.ln() - (1.0 - chance) * (-chance).ln_1p()
}
