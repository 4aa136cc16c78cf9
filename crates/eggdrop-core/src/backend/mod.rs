//! One adapter for each integer type that ships with the crate.

#[cfg(feature = "dashu")]
mod dashu;
#[cfg(feature = "ibig")]
mod ibig;
#[cfg(feature = "num-bigint")]
mod num_bigint;
#[cfg(feature = "rug")]
mod rug;
mod word;
