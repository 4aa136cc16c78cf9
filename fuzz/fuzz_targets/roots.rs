//! Every backend, beside a perfect power, against rᵏ ≤ n < (r + 1)ᵏ and against GMP.
#![no_main]

use eggdrop_fuzz::{Number, Offset, backends::Backend, on_every_backend};
use eggdrop_root::{exact_root, nth_root, root_rem};
use num_bigint::BigUint;

libfuzzer_sys::fuzz_target!(|input: (Number, u16, Offset, bool)| {
    let (base, degree, offset, short) = input;
    let degree = 1 + u32::from(degree & 0x3ff) / (1 << (degree >> 13));
    // A square root changes its method at 48,000 bits.
    let longest = if degree == 2 { 27_000 } else { (20_000 / u64::from(degree)).min(4000) };
    let base = base.up_to(if short { 2 + 128 / u64::from(degree) } else { longest });
    let n = offset.apply(base.pow(degree), &(base.pow(degree - 1) * degree));

    let root = nth_root(&n, degree).unwrap();
    assert!(root.pow(degree) <= n && n < (&root + 1_u8).pow(degree));
    #[cfg(feature = "rug")]
    assert_eq!(rug::Integer::of(&n).unwrap().root(degree).big(), root);
    let rest = &n - root.pow(degree);
    on_every_backend!(check(&n, degree, &root, &rest));
    if let Ok(signed) = i64::try_from(&n) {
        assert_eq!(nth_root(&signed, degree).ok(), root.try_into().ok());
    }
});

fn check<I: Backend>(n: &BigUint, degree: u32, root: &BigUint, rest: &BigUint) {
    let Some(n) = I::of(n) else { return };
    let [root, rest] = [root, rest].map(|value| I::of(value).unwrap());
    assert_eq!(nth_root(&n, degree).as_ref(), Ok(&root));
    assert_eq!(exact_root(&n, degree), Ok((rest.bit_len() == 0).then(|| root.clone())));
    assert_eq!(root_rem(&n, degree), Ok((root, rest)));
}
