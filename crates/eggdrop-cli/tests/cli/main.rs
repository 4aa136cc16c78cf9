//! The command, tested as a process.

mod by_hand;
mod journal;
mod numbers;
mod plan;
#[cfg(unix)]
mod run;
mod sandbox;
mod solve;
