//! Chooses a backend: the type of the argument is the whole choice.
//!
//!     cargo run -p eggdrop-core --example backends --features ibig,num-bigint

use eggdrop_core::{Error, max_floors, min_drops};

fn main() -> Result<(), Error> {
    // Words need no feature and never allocate.
    println!("u64:        {}", min_drops(&10_u64.pow(18), 10)?);
    println!("u128:       {}", min_drops(&10_u128.pow(30), 20)?);

    // A result that does not fit is an error, so a caller can widen.
    assert_eq!(max_floors(&100_u64, 50), Err(Error::Overflow));
    println!("widened:    {}", max_floors(&100_u128, 50)?);

    #[cfg(feature = "ibig")]
    println!("ibig:       {}", min_drops(&ibig::UBig::from(10_u8).pow(100), 50)?);
    #[cfg(feature = "num-bigint")]
    println!("num-bigint: {}", min_drops(&num_bigint::BigUint::from(10_u8).pow(300), 40)?);
    #[cfg(feature = "rug")]
    println!(
        "rug:        {}",
        min_drops(&rug::Integer::from(rug::Integer::u_pow_u(10, 30_000)), 10_000)?
    );
    Ok(())
}
