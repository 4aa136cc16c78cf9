//! Tests of the approximations themselves, against exact powers.

use num_bigint::BigUint;

use crate::{RootInt, newton, seed};

/// Words of every length, spread by a multiplicative generator.
fn words() -> impl Iterator<Item = u128> {
    let next = |word: &u128| Some(word.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645));
    core::iter::successors(Some(u128::MAX), next).zip(0..1500).map(|(word, at)| word >> (at % 120))
}

/// Whether the root of `n`, scaled to `precision` whole bits, is strictly between the bounds.
fn between(low: BigUint, high: BigUint, n: &BigUint, degree: u32, precision: u64) -> bool {
    let k = u64::from(degree);
    let (scaled, whole) = (n << (precision * k), n.bits().div_ceil(k) * k);
    low.pow(degree) << whole < scaled && scaled < high.pow(degree) << whole
}

#[test]
fn the_seed_uses_an_eighth_of_its_margin() {
    // The cut to a whole number takes one unit, and the doubles may take another.
    for (n, degree) in words().zip((2..40).cycle()) {
        let eighths = BigUint::from(seed::seed(&n, degree)) * 8_u8;
        let (low, high) = (&eighths - 1_u8, &eighths + 9_u8);
        assert!(between(low, high, &n.into(), degree, seed::BITS + 3), "root {degree} of {n}");
    }
}

#[cfg(feature = "num-bigint")]
#[test]
fn a_refined_root_stays_within_its_bound() {
    // The proof allows 1.4 units: one for the last division, and the rest for every other step.
    for (word, at) in words().zip(0..) {
        let (degree, precision) = match at % 50 {
            0 => (1023, 100 + at as u64 / 50),
            _ => ([2, 3, 7, 15, 16, 31, 63][at % 7], 48 + at as u64 % 400),
        };
        let n = BigUint::from(word).pow(1 + at as u32 % 9);
        let eighths = crate::halley::approximate(&n, degree, precision).unwrap() * 8_u8;
        let (low, high) = (&eighths - 11_u8, &eighths + 11_u8);
        assert!(between(low, high, &n, degree, precision + 3), "root {degree} of {n}");
    }
}

#[test]
fn newton_finds_the_floor_without_leaving_the_type() {
    for (n, degree) in words().zip([2, 2, 3, 4, 2, 9, 127].into_iter().cycle()) {
        if n.bit_len() > u64::from(degree) {
            let root = newton::root(&n, degree);
            let power = root.pow(degree);
            assert!(power <= n && (root + 1).checked_pow(degree).is_none_or(|next| n < next));
            assert_eq!(newton::root(&power, degree), root);
            assert!(root == 2 || newton::root(&(power - 1), degree) == root - 1);
        }
    }
}
