//! What can be tried. Values cross as text, which keeps decimals exact.

use eggdrop_search::{Number, Step};
use pyo3::prelude::*;

use crate::error::bad_value;

/// A range or a list, safest first.
#[pyclass(frozen, module = "eggdrop._native")]
pub struct Values(pub eggdrop_search::Values);

#[pymethods]
impl Values {
    /// The decimals from `start` to `end`, or with no top, by adding `step` or multiplying by it.
    #[staticmethod]
    fn range(
        py: Python<'_>,
        start: &str,
        end: Option<&str>,
        step: &str,
        multiply: bool,
    ) -> PyResult<Self> {
        let read = |name, text: &str| {
            text.parse::<Number>().map_err(|fault| bad_value(format!("{name}: {fault}")))
        };
        py.detach(|| {
            let (start, step) = (read("start", start)?, read("step", step)?);
            let step = if multiply { Step::Multiply(step) } else { Step::Add(step) };
            let values = match end {
                Some(end) => eggdrop_search::Values::range(start, read("end", end)?, step),
                None => eggdrop_search::Values::rising(start, step),
            };
            values.map(Self).map_err(bad_value)
        })
    }

    /// These entries.
    #[staticmethod]
    fn of(py: Python<'_>, entries: Vec<String>) -> PyResult<Self> {
        py.detach(|| eggdrop_search::Values::list(entries).map(Self).map_err(bad_value))
    }

    /// The safest value and the riskiest.
    fn ends(&self, py: Python<'_>) -> (String, String) {
        py.detach(|| (self.0.first().to_string(), self.0.last().to_string()))
    }
}
