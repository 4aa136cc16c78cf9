//! What happened, in order. The journal is its stored form.

mod format;
mod lines;
mod results;
mod state;
mod store;

pub use results::Verdict;
pub(crate) use results::{Details, Record};
pub use state::Recovery;
pub(crate) use state::{Event, State};
pub(crate) use store::{Store, peek, set_aside};
