//! Where a value goes in a picture that is a few dozen columns wide.

use std::collections::BTreeSet;

use eggdrop_search::{Test, Value, Values};

pub struct Axis {
    pub width: usize,
    /// Both ends and every tested value, safest first.
    stops: Vec<Value>,
    /// The last stop's index, if the axis is to scale. Otherwise the stops are evenly spaced.
    span: Option<usize>,
}

impl Axis {
    /// With no top, it ends at the highest test.
    pub fn new(values: &Values, tests: &[Test], width: usize) -> Self {
        let tested = tests.iter().flat_map(|test| test.through.iter().chain([&test.value]));
        let ends = [values.first()].into_iter().chain(values.has_top().then(|| values.last()));
        let stops = Vec::from_iter(BTreeSet::from_iter(tested.cloned().chain(ends)));
        let mut axis = Self { width, span: stops.last().and_then(Value::index), stops };
        // To scale, a hunt among many values is one column of marks.
        let columns = BTreeSet::from_iter(axis.stops.iter().map(|stop| axis.column(stop)));
        axis.span = axis.span.filter(|_| columns.len() * 5 >= axis.stops.len().min(width) * 2);
        axis
    }

    pub fn is_to_scale(&self) -> bool {
        self.span.is_some()
    }

    pub fn ends(&self) -> [&Value; 2] {
        [&self.stops[0], &self.stops[self.stops.len() - 1]]
    }

    pub fn column(&self, value: &Value) -> usize {
        let (place, span) = match self.span {
            Some(span) => (value.index().unwrap_or(span), span),
            None => (self.stops.partition_point(|stop| stop < value), self.stops.len() - 1),
        };
        let share = place.min(span) as f64 / span.max(1) as f64;
        (share * (self.width - 1) as f64).round() as usize
    }
}
