use eggdrop_root::Prim;
use num_traits::{PrimInt, Unsigned};

use crate::CapacityInt;

impl<T: PrimInt + Unsigned> CapacityInt for Prim<T> {}
