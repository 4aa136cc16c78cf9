//! Plugs in an integer type that the crate does not ship.
//!
//!     cargo run -p eggdrop-core --example custom_integer

mod adapter;

use adapter::Wide;
use eggdrop_core::{Error, min_drops};
use ruint::aliases::U256;

fn main() -> Result<(), Error> {
    for eggs in [2, 3, 20, 255] {
        println!("2^256 - 1 floors, {eggs} eggs: {} drops", min_drops(&Wide(U256::MAX), eggs)?.0);
    }
    Ok(())
}
