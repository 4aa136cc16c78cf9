//! The libraries' errors as Python's exceptions, with hints that name Python's keywords.

use std::{fmt::Display, io};

use eggdrop_search::{Error, JournalError, SettingsError};
use pyo3::{
    exceptions::{PyOSError, PyRuntimeError, PyValueError},
    prelude::*,
};

/// A `ValueError`.
pub fn bad_value(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

/// `OSError` if the journal's file is out of reach, `RuntimeError` if a sound search cannot go on,
/// and otherwise `ValueError`.
pub fn of_search(error: Error) -> PyErr {
    match &error {
        Error::Journal { fault, .. } => of_journal(fault, error.to_string()),
        Error::Settings(fault) => bad_value(format!("{}: {fault}", keyword(fault))),
        Error::ZeroBudget => bad_value(format!("max_failures: {error}")),
        Error::Contradiction { .. } | Error::NoFailureLeft => {
            bad_value(format!("{error}; pass overrule=True to record it all the same"))
        }
        Error::OtherSearch { max_failures, extendable, .. } => {
            let budget = max_failures.map_or("None".into(), |most| most.to_string());
            let widen = if *extendable { "widen it with `eggdrop search extend`, " } else { "" };
            bad_value(format!(
                "{error}, with max_failures={budget}; {widen}remove it, or name another journal"
            ))
        }
        Error::Unfinished(_) => PyRuntimeError::new_err(format!(
            "{error}, so it probably killed the process. Give find_limit on_crash=\"fail\" to \
             record that failure and go on, or on_crash=\"retry\" to test the value again"
        )),
        Error::TooManySkips(_) => PyRuntimeError::new_err(format!("{error}; give it an end")),
        _ => bad_value(error),
    }
}

fn of_journal(fault: &JournalError, words: String) -> PyErr {
    let kind = match fault {
        JournalError::Io { cause, .. } => cause.kind(),
        JournalError::Locked => io::ErrorKind::WouldBlock,
        JournalError::Missing | JournalError::NoFolder => io::ErrorKind::NotFound,
        JournalError::Moved(_) => return PyOSError::new_err(words),
        _ => io::ErrorKind::InvalidInput,
    };
    match kind {
        io::ErrorKind::InvalidInput => bad_value(words),
        _ => io::Error::new(kind, words).into(),
    }
}

fn keyword(fault: &SettingsError) -> &'static str {
    match fault {
        SettingsError::Guess(_) => "guess",
        SettingsError::Within(_) | SettingsError::WithinOnList => "within",
        SettingsError::ZeroRepeat => "repeat",
        SettingsError::Rate(_) | SettingsError::NothingToLearn => "false_passes, false_failures",
        SettingsError::Confidence(_) | SettingsError::ConfidenceWithoutRate => "confidence",
        _ => "settings",
    }
}
