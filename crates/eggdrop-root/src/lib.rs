#![doc = include_str!("../README.md")]
#![no_std]

mod backend;
mod error;
/// Shared with `eggdrop-core`, and no promise to anyone else.
#[doc(hidden)]
pub mod float;
mod halley;
mod input;
mod int;
mod locate;
mod newton;
mod power;
mod root;
mod seed;
mod square;

#[cfg(feature = "num-traits")]
pub use backend::prim::Prim;
pub use error::Error;
pub use input::RootInput;
pub use int::RootInt;
pub use root::{exact_root, nth_root, root_rem};

#[cfg(test)]
mod margins;
