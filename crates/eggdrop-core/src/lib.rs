#![doc = include_str!("../README.md")]
#![no_std]

extern crate alloc;

mod backend;
mod capacity;
mod error;
mod estimate;
mod int;
mod policy;
mod solver;

pub use capacity::max_floors;
pub use eggdrop_root::RootInt;
pub use error::Error;
pub use int::CapacityInt;
pub use policy::{
    Branch, Mean, Node, Outcome, Policy, Tree, Trial, climb_step, find_threshold,
    find_unbounded_threshold,
};
pub use solver::{Algorithm, ParseAlgorithmError, min_drops, min_eggs};

#[cfg(test)]
#[path = "../tests/api/oracle.rs"]
mod oracle;
