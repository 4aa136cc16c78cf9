//! Runs generic work on the narrowest integer type that holds it. The tool itself keeps every
//! number in dashu, which reads and prints decimals in subquadratic time.

use std::fmt::Display;

use anyhow::{Result, bail};
use cfg_if::cfg_if;
use clap::ValueEnum;
use dashu_int::UBig;
use eggdrop_core::{CapacityInt, Error};
#[cfg(feature = "malachite")]
use malachite_nz::platform::Limb;
use num_bigint::BigUint;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Backend {
    U64,
    U128,
    NumBigint,
    Ibig,
    Dashu,
    Malachite,
    Rug,
}

// The fastest unbounded backend that is built in.
cfg_if! {
    if #[cfg(feature = "rug")] {
        const UNBOUNDED: Backend = Backend::Rug;
    } else if #[cfg(feature = "malachite")] {
        const UNBOUNDED: Backend = Backend::Malachite;
    } else {
        const UNBOUNDED: Backend = Backend::Dashu;
    }
}

pub trait Int: CapacityInt + Display {
    /// [`Error::Overflow`] if the value does not fit.
    fn narrow(value: &UBig) -> Result<Self, Error>;
    fn widen(&self) -> UBig;
}

/// Work that can run on any backend. It must meet any overflow before it prints anything.
pub trait Job {
    type Output;
    fn run<I: Int>(&mut self) -> Result<Self::Output>;
}

/// Runs the job on the `forced` backend, or else widens until it fits.
pub fn run<J: Job>(mut job: J, forced: Option<Backend>) -> Result<J::Output> {
    let automatic = [Backend::U64, Backend::U128, UNBOUNDED];
    for backend in if forced.is_some() { forced.as_slice() } else { &automatic } {
        let result = match backend {
            Backend::U64 => job.run::<u64>(),
            Backend::U128 => job.run::<u128>(),
            Backend::NumBigint => job.run::<BigUint>(),
            Backend::Ibig => job.run::<ibig::UBig>(),
            Backend::Dashu => job.run::<UBig>(),
            #[cfg(feature = "malachite")]
            Backend::Malachite => job.run::<malachite_nz::natural::Natural>(),
            #[cfg(not(feature = "malachite"))]
            Backend::Malachite => bail!(
                "the malachite backend is not built in; build or install eggdrop-cli with \
                 `--features malachite`"
            ),
            #[cfg(feature = "rug")]
            Backend::Rug => job.run::<rug::Integer>(),
            #[cfg(not(feature = "rug"))]
            Backend::Rug => bail!(
                "the rug backend is not built in; install m4 and a C compiler, then build or \
                 install eggdrop-cli with `--features rug`"
            ),
        };
        if !result.as_ref().is_err_and(|error| error.downcast_ref() == Some(&Error::Overflow)) {
            return result;
        }
    }
    let name = if matches!(forced, Some(Backend::U64)) { "u64" } else { "u128" };
    bail!("an input or the result does not fit {name}; leave out --backend, or use --backend dashu")
}

macro_rules! word {
    ($word:ty) => {
        impl Int for $word {
            fn narrow(value: &UBig) -> Result<Self, Error> {
                value.try_into().map_err(|_| Error::Overflow)
            }
            fn widen(&self) -> UBig {
                (*self).into()
            }
        }
    };
}

word!(u64);
word!(u128);

impl Int for UBig {
    fn narrow(value: &UBig) -> Result<Self, Error> {
        Ok(value.clone())
    }
    fn widen(&self) -> UBig {
        self.clone()
    }
}

impl Int for ibig::UBig {
    fn narrow(value: &UBig) -> Result<Self, Error> {
        Ok(Self::from_le_bytes(&value.to_le_bytes()))
    }
    fn widen(&self) -> UBig {
        UBig::from_le_bytes(&self.to_le_bytes())
    }
}

impl Int for BigUint {
    fn narrow(value: &UBig) -> Result<Self, Error> {
        Ok(Self::from_bytes_le(&value.to_le_bytes()))
    }
    fn widen(&self) -> UBig {
        UBig::from_le_bytes(&self.to_bytes_le())
    }
}

#[cfg(feature = "malachite")]
impl Int for malachite_nz::natural::Natural {
    fn narrow(value: &UBig) -> Result<Self, Error> {
        let bytes = value.to_le_bytes();
        let limb = |bytes: &[u8]| bytes.iter().rfold(0, |limb, &byte| limb << 8 | Limb::from(byte));
        Ok(Self::from_owned_limbs_asc(bytes.chunks(size_of::<Limb>()).map(limb).collect()))
    }
    fn widen(&self) -> UBig {
        UBig::from_le_bytes(&Vec::from_iter(self.limbs().flat_map(Limb::to_le_bytes)))
    }
}

#[cfg(feature = "rug")]
impl Int for rug::Integer {
    fn narrow(value: &UBig) -> Result<Self, Error> {
        Ok(Self::from_digits(&value.to_le_bytes(), rug::integer::Order::Lsf))
    }
    fn widen(&self) -> UBig {
        UBig::from_le_bytes(&self.to_digits(rug::integer::Order::Lsf))
    }
}
