//! Python's integers to dashu's and back. They cross as bytes, in linear time.

use dashu_int::{UBig, ops::BitTest};
use pyo3::{
    exceptions::{PyTypeError, PyValueError},
    intern,
    prelude::*,
    sync::PyOnceLock,
    types::{PyBytes, PyInt},
};

use crate::error::bad_value;

/// The longest argument: 128 MiB. Work on a longer one risks an abort in the allocator.
const MAX_BITS: usize = 1 << 30;

/// Reads the argument `name`: an `int` of 0 or more, or whatever has `__index__`.
pub fn natural(name: &str, value: &Bound<'_, PyAny>) -> PyResult<UBig> {
    let py = value.py();
    if !value.is_exact_instance_of::<PyInt>() {
        static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
        return match INDEX.import(py, "operator", "index")?.call1((value,)) {
            Err(error) if error.is_instance_of::<PyTypeError>(py) => {
                let kind = value.get_type().name()?;
                Err(PyTypeError::new_err(format!("{name} must be an int, not {kind}")))
            }
            plain => natural(name, &plain?),
        };
    }
    if value.lt(0)? {
        return Err(PyValueError::new_err(format!("{name} is negative; use 0 or more")));
    }
    match value.call_method0(intern!(py, "bit_length"))?.extract::<usize>()? {
        ..=64 => Ok(value.extract::<u64>()?.into()),
        bits @ ..=MAX_BITS => {
            let layout = (bits.div_ceil(8), intern!(py, "little"));
            let bytes = value.call_method1(intern!(py, "to_bytes"), layout)?;
            Ok(UBig::from_le_bytes(bytes.cast::<PyBytes>()?.as_bytes()))
        }
        _ => Err(bad_value(format!("{name} has more than 2**30 bits, which is the limit"))),
    }
}

/// The number as an `int`.
pub fn to_python<'py>(py: Python<'py>, value: &UBig) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(word) = u64::try_from(value) {
        return Ok(PyInt::new(py, word).into_any());
    }
    let layout = (PyBytes::new(py, &value.to_le_bytes()), intern!(py, "little"));
    py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), layout)
}

/// `str(value)` for an int of 0 or more, past Python's own limit of 4,300 digits.
#[pyfunction]
pub fn int_to_text(name: &str, value: &Bound<'_, PyAny>) -> PyResult<String> {
    let number = natural(name, value)?;
    if number.bit_len() > crate::limit::BITS {
        return Err(bad_value(format!("{name} has {}", crate::limit::WORDS)));
    }
    Ok(value.py().detach(|| number.to_string()))
}

/// `int(text)` for digits alone, past Python's own limit of 4,300.
#[pyfunction]
pub fn int_from_text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    to_python(py, &py.detach(|| text.parse()).map_err(bad_value)?)
}
