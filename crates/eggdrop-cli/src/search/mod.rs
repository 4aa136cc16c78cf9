//! `search`: hunts a real limit. `state` is the logic, `journal` its format, `store` its file.

pub(crate) mod args;
mod by_hand;
pub mod journal;
mod platform;
mod report;
mod runner;
pub mod state;
mod store;
pub mod values;

use std::io::Write;

use anyhow::Result;
use args::{SearchArgs, SearchCommand};
use state::Verdict;

pub(crate) fn run(args: &SearchArgs, out: &mut impl Write) -> Result<u8> {
    let path = &args.journal;
    let report = match &args.command {
        SearchCommand::Run(args) => return runner::run(path, args, out),
        SearchCommand::Start(args) => by_hand::start(path, args),
        SearchCommand::Pass(named) => by_hand::record(path, Verdict::Pass, named),
        SearchCommand::Fail(named) => by_hand::record(path, Verdict::Fail, named),
        SearchCommand::Skip(named) => by_hand::record(path, Verdict::Skip, named),
        SearchCommand::Undo => by_hand::undo(path),
        SearchCommand::Status { json } => by_hand::status(path, *json),
        SearchCommand::Reset => by_hand::reset(path),
    };
    writeln!(out, "{}", report?)?;
    Ok(0)
}
