//! The solvers. The package exports these functions as they are, as a wrapper in Python would cost
//! more than many answers do. Their docs are their docstrings.

use std::fmt::Display;

use dashu_int::{UBig, ops::BitTest};
use pyo3::prelude::*;

use crate::{
    error::bad_value,
    integer::{count, natural, to_python},
    limit,
};

/// Work on numbers up to this long takes microseconds, while getting the GIL back from a busy
/// thread takes 5 ms.
const BRIEF_BITS: u64 = 2048;

/// The fewest drops that always find the threshold among `floors`, if `eggs` may break.
///
/// Raises `ValueError` if there are floors but no eggs.
///
/// ```python
/// >>> min_drops(100, 2)
/// 14
/// ```
#[pyfunction]
pub fn min_drops<'py>(
    floors: &Bound<'py, PyAny>,
    eggs: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, floors, eggs) = (floors.py(), natural("floors", floors)?, count("eggs", eggs)?);
    // N < (T + 1)^K, so T is no less than the root.
    solve(py, floors.bit_len() as u64, || {
        (!limit::root_is_past(&floors, eggs)).then(|| eggdrop_core::min_drops(&floors, eggs))
    })
}

/// The most floors that `drops` drops always settle, if `eggs` may break.
///
/// Raises `ValueError` if that has more than 2,000,000 digits.
///
/// ```python
/// >>> max_floors(14, 2)
/// 105
/// ```
#[pyfunction]
pub fn max_floors<'py>(
    drops: &Bound<'py, PyAny>,
    eggs: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, drops, eggs) = (drops.py(), natural("drops", drops)?, count("eggs", eggs)?);
    solve(py, limit::capacity_bits(&drops, eggs), || {
        (!limit::capacity_is_past(&drops, eggs)).then(|| eggdrop_core::max_floors(&drops, eggs))
    })
}

/// The fewest eggs that always settle `floors` within `drops` drops.
///
/// Raises `ValueError` if even bisection needs more drops.
///
/// ```python
/// >>> min_eggs(100, 13)
/// 3
/// ```
#[pyfunction]
pub fn min_eggs<'py>(
    floors: &Bound<'py, PyAny>,
    drops: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, floors, drops) = (floors.py(), natural("floors", floors)?, natural("drops", drops)?);
    solve(py, floors.bit_len() as u64, || {
        Some(eggdrop_core::min_eggs(&floors, &drops).map(UBig::from))
    })
}

/// The exact floor of a root: the greatest `r` with `r**degree <= n`.
///
/// Raises `ValueError` if `degree` is 0.
///
/// ```python
/// >>> nth_root(3**80 - 1, 80)
/// 2
/// ```
#[pyfunction]
pub fn nth_root<'py>(
    n: &Bound<'py, PyAny>,
    degree: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyAny>> {
    let (py, n, degree) = (n.py(), natural("n", n)?, count("degree", degree)?);
    // No argument has 2³² bits, so all higher degrees give the same root.
    let short = degree.try_into().unwrap_or(u32::MAX);
    solve(py, n.bit_len() as u64, || {
        (!limit::root_is_past(&n, degree)).then(|| eggdrop_root::nth_root(&n, short))
    })
}

/// Does `work` on numbers of up to `bits`, without the GIL if those are long. It gives `None` if
/// it foresees a result past the limit.
fn solve<E: Display>(
    py: Python<'_>,
    bits: u64,
    work: impl FnOnce() -> Option<Result<UBig, E>> + Send,
) -> PyResult<Bound<'_, PyAny>> {
    let checked = || match work() {
        Some(Ok(answer)) if !limit::is_past(&answer) => Ok(answer),
        Some(Err(error)) => Err(bad_value(error)),
        _ => Err(bad_value(format!("the result has {}", limit::WORDS))),
    };
    to_python(py, &if bits <= BRIEF_BITS { checked() } else { py.detach(checked) }?)
}
