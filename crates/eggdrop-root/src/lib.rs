#![doc = include_str!("../README.md")]
#![no_std]

mod backend;
mod error;
mod halley;
mod int;
mod newton;
mod power;
mod root;
mod seed;

pub use error::Error;
pub use int::RootInt;
pub use root::nth_root;

#[cfg(test)]
mod margins;
