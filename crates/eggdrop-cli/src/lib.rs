//! The inside of the `eggdrop` command, exposed only so that it can be fuzzed.
//!
//! Nothing here is a promise: any release may change it. Use `eggdrop-core` instead.
#![doc(hidden)]
#![allow(clippy::missing_errors_doc)]

mod args;
mod backend;
mod commands;
mod cost;
pub mod number;
pub mod search;
mod text;

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use anyhow::Result;
use args::{Cli, Command};
use clap::{CommandFactory, Parser};

/// Runs the command line, and reports any error with status 2.
pub fn main() -> ExitCode {
    run(Cli::parse().command).unwrap_or_else(|error| {
        // Only a write to standard output fails with no context round it.
        let bare = error.chain().next().and_then(|top| top.downcast_ref::<io::Error>());
        if bare.is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) {
            return ExitCode::SUCCESS;
        }
        say(format_args!("error: {error:#}"));
        ExitCode::from(2)
    })
}

fn run(command: Command) -> Result<ExitCode> {
    let out = &mut BufWriter::new(io::stdout().lock());
    let mut status = ExitCode::SUCCESS;
    match command {
        Command::Drops(args) => commands::solve::drops(&args, out)?,
        Command::Floors(args) => commands::solve::floors(&args, out)?,
        Command::Eggs(args) => commands::solve::eggs(&args, out)?,
        Command::Plan(args) => commands::plan::run(&args, out)?,
        Command::Tradeoff(args) => commands::tradeoff::run(&args, out)?,
        Command::Search(args) => status = search::run(&args, out)?,
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "eggdrop", &mut script);
            out.write_all(&script)?;
        }
    }
    out.flush()?;
    Ok(status)
}

/// Writes a line to standard error in one piece, and says whether that worked.
fn say(line: impl std::fmt::Display) -> bool {
    io::stderr().write_all(format!("{line}\n").as_bytes()).is_ok()
}
