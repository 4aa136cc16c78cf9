//! Every backend, beside a perfect power, against rᵏ ≤ n < (r + 1)ᵏ and against GMP.
#![no_main]

use eggdrop_fuzz::{Number, Offset, backends::Backend, on_every_backend};
use eggdrop_root::nth_root;
use num_bigint::BigUint;

libfuzzer_sys::fuzz_target!(|input: (Number, u16, Offset)| {
    let (base, degree, offset) = input;
    let degree = 1 + u32::from(degree & 0x3ff) / (1 << (degree >> 13));
    let base = base.up_to((20_000 / u64::from(degree)).min(4000));
    let n = offset.apply(base.pow(degree), &(base.pow(degree - 1) * degree));

    let root = nth_root(&n, degree).unwrap();
    assert!(root.pow(degree) <= n && n < (&root + 1_u8).pow(degree));
    #[cfg(feature = "rug")]
    assert_eq!(rug::Integer::of(&n).unwrap().root(degree).big(), root);
    on_every_backend!(check(&n, degree, &root));
});

fn check<I: Backend>(n: &BigUint, degree: u32, root: &BigUint) {
    if let Some(n) = I::of(n) {
        assert_eq!(nth_root(&n, degree).unwrap().big(), *root);
    }
}
