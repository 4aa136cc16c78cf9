//! One adapter for each integer type that ships with the crate.

#[cfg(feature = "dashu")]
mod dashu;
#[cfg(feature = "ibig")]
mod ibig;
#[cfg(feature = "malachite")]
mod malachite;
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04"))]
mod num_bigint;
#[cfg(feature = "num-traits")]
mod prim;
#[cfg(feature = "rug")]
mod rug;
mod word;
