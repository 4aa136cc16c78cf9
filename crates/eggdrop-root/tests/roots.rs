//! The roots on every backend, against the definition: rᵏ ≤ n < (r + 1)ᵏ.

use std::{fmt::Display, str::FromStr};

use eggdrop_root::{Error, RootInput, RootInt, exact_root, nth_root, root_rem};
use num_bigint::BigUint;
use proptest::{prelude::*, test_runner::RngSeed};

/// The root on each backend that can hold `n`. Values cross over as decimal text.
fn roots(n: &BigUint, degree: u32) -> Vec<Result<BigUint, Error>> {
    fn on<I>(text: &str, degree: u32) -> Option<Result<BigUint, Error>>
    where
        I: RootInput + FromStr + Display,
    {
        let big = |value: I| value.to_string().parse::<BigUint>().unwrap();
        let n = text.parse::<I>().ok()?;
        let root = nth_root(&n, degree).map(big);
        let rest = |root: &BigUint| text.parse::<BigUint>().unwrap() - root.pow(degree);
        let both = root.clone().map(|root| (rest(&root), root));
        assert_eq!(root_rem(&n, degree).map(|(root, rest)| (big(rest), big(root))), both);
        let exact = both.map(|(rest, root)| (rest == BigUint::ZERO).then_some(root));
        assert_eq!(exact_root(&n, degree).map(|root| root.map(big)), exact, "{text} {degree}");
        Some(root)
    }
    let n = n.to_string();
    let roots = [
        on::<i32>(&n, degree),
        on::<u64>(&n, degree),
        on::<u128>(&n, degree),
        #[cfg(feature = "num-bigint")]
        on::<BigUint>(&n, degree),
        #[cfg(feature = "num-bigint-04")]
        on::<num_bigint_04::BigUint>(&n, degree),
        #[cfg(feature = "malachite")]
        on::<malachite_nz::natural::Natural>(&n, degree),
        #[cfg(feature = "dashu")]
        on::<dashu_int::UBig>(&n, degree),
        #[cfg(feature = "ibig")]
        on::<ibig::UBig>(&n, degree),
        #[cfg(feature = "rug")]
        on::<rug::Integer>(&n, degree),
    ];
    roots.into_iter().flatten().collect()
}

#[track_caller]
fn expect(n: &BigUint, degree: u32, root: impl Into<BigUint>) {
    let root = Ok(root.into());
    for found in roots(n, degree) {
        assert_eq!(found, root, "root {degree} of {n}");
    }
}

#[track_caller]
fn check(n: &BigUint, degree: u32) {
    for root in roots(n, degree) {
        let root = root.unwrap();
        assert!(root.pow(degree) <= *n && *n < (root + 1_u8).pow(degree), "root {degree} of {n}");
    }
}

#[track_caller]
fn check_beside_power(base: &BigUint, degree: u32) {
    let power = base.pow(degree);
    expect(&(&power - 1_u8), degree, base - 1_u8);
    expect(&power, degree, base.clone());
    expect(&(power + 1_u8), degree, base.clone());
}

#[test]
fn inputs_that_have_broken_other_libraries() {
    check_beside_power(&2_147_483_645_u32.into(), 24);
    check_beside_power(&3_u8.into(), 1001);
    expect(&BigUint::ZERO, 3, 0_u8);
    expect(&4_u8.into(), u32::MAX, 1_u8);
    for (degree, root) in [(63, 2_u8), (64, 1), (65, 1), (u32::MAX, 1)] {
        expect(&u64::MAX.into(), degree, root);
    }
}

#[test]
fn degree_zero_is_an_error() {
    for n in [0, 1, u128::MAX] {
        assert!(roots(&n.into(), 0).iter().all(|root| *root == Err(Error::ZeroDegree)));
    }
    assert!(Error::ZeroDegree.to_string().contains("degree of 1 or more"));
}

#[cfg(feature = "rug")]
#[test]
fn a_negative_input_is_an_error() {
    for degree in [1, 2, 3, u32::MAX] {
        assert_eq!(nth_root(&rug::Integer::from(-8), degree), Err(Error::Negative));
    }
}

#[test]
fn both_ends_of_every_length_and_degree() {
    for bits in 0..=130_u32 {
        let power = BigUint::ONE << bits;
        for degree in 1..=bits + 2 {
            check(&power, degree);
            check(&(&power - 1_u8), degree);
        }
    }
}

#[test]
fn beside_powers_of_every_length() {
    for bits in 2..=140_u32 {
        for base in [(BigUint::ONE << bits) - 1_u8, BigUint::ONE << bits] {
            (2..=5).for_each(|degree| check_beside_power(&base, degree));
        }
    }
    (2..=130).for_each(|degree| check_beside_power(&2_u8.into(), degree));
    (2..=130).for_each(|degree| check_beside_power(&3_u8.into(), degree));
}

/// Limbs of all ones or all zeros make the estimate of a limb too large, or hit its cap.
#[test]
fn square_roots_with_runs_of_equal_bits() {
    for bits in [65, 127, 128, 190, 191, 192, 255, 319_u32] {
        for (run, end) in (0..bits).step_by(7).flat_map(|run| [(run, 0), (run, 63), (run, 64)]) {
            let ones = ((BigUint::ONE << bits) - (BigUint::ONE << run)) | BigUint::ONE << end;
            check_beside_power(&ones, 2);
            check_beside_power(&((BigUint::ONE << (bits - 1)) + (BigUint::ONE << run)), 2);
        }
    }
}

/// Every backend has left the schoolbook method by this length.
#[test]
fn a_long_square_root() {
    check_beside_power(&BigUint::from(3_u8).pow(32_000), 2);
}

/// The last word of each agrees with that of its root's power.
#[test]
fn a_power_plus_a_multiple_of_two_to_the_64_is_no_power() {
    for (base, degree) in [(3_u8, 2), (3, 3), (2, 70)] {
        let base = BigUint::from(base).pow(90);
        expect(&(base.pow(degree) + (BigUint::ONE << 64)), degree, base);
    }
}

#[cfg(feature = "num-traits")]
#[test]
fn a_wrapped_word_computes_as_the_word_does() {
    use eggdrop_root::Prim;
    for n in [0, 1, 2, u64::MAX] {
        assert_eq!((Prim::<u64>::from_u64(n).0, Prim(n).low_u64()), (n, n));
        assert_eq!(Prim(n).bit_len(), n.bit_len());
        assert_eq!(Prim(n).plus(&Prim(1)), n.checked_add(1).map(Prim));
        assert_eq!(Prim(u64::MAX).minus(&Prim(n)), Prim(!n));
        assert_eq!(Prim(u128::from(n) | 1 << 100).low_u64(), n);
        for by in [0, 62, 63, 64, 1 << 32] {
            assert_eq!(Prim(n).shifted_up(by), n.shifted_up(by).map(Prim));
            assert_eq!(Prim(n).shifted_down(by), Prim(n.shifted_down(by)));
        }
    }
}

/// With so few bits set, the leading bits of the last step's two sides are equal. The longer roots
/// are past the reach of any backend's own method.
#[test]
fn squares_of_sparse_roots() {
    for (top, stride) in [(70_u32, 1), (127, 1), (25_000, 2500)] {
        for low in (0..top).step_by(stride).chain(top / 2 - 4..top / 2) {
            let root = (BigUint::from(1_u8) << top) + (BigUint::from(1_u8) << low);
            expect(&(root.pow(2) - 1_u8), 2, &root - 1_u8);
            expect(&root.pow(2), 2, root);
        }
    }
}

/// Here a double goes from eight fractional bits down to none.
#[test]
fn powers_of_roots_as_long_as_the_seed() {
    // The doubles round this one's seed down past a whole number.
    check_beside_power(&70_509_481_665_984_u64.into(), 30);
    for bits in 39..50 {
        for step in 0..20_u64 {
            let base = (1 << (bits - 1)) + step * ((1_u64 << bits) / 41);
            [3, 11, 30].into_iter().for_each(|degree| check_beside_power(&base.into(), degree));
        }
    }
}

/// A false `None` would not spoil a root, as Newton's method takes over; but callers rely on it.
#[test]
fn only_a_result_that_does_not_fit_is_refused() {
    fn fits<I: RootInt>() -> [bool; 3] {
        let top = || I::from_u64(u64::MAX);
        [top().plus(&top()), top().times(&top()), top().times_u64(2)].map(|it| it > Some(top()))
    }
    assert_eq!((fits::<u64>(), fits::<u128>()), ([false; 3], [true; 3]));
    #[cfg(feature = "num-bigint")]
    assert_eq!(fits::<BigUint>(), [true; 3]);
    #[cfg(feature = "num-bigint-04")]
    assert_eq!(fits::<num_bigint_04::BigUint>(), [true; 3]);
    #[cfg(feature = "malachite")]
    assert_eq!(fits::<malachite_nz::natural::Natural>(), [true; 3]);
    #[cfg(feature = "dashu")]
    assert_eq!(fits::<dashu_int::UBig>(), [true; 3]);
    #[cfg(feature = "ibig")]
    assert_eq!(fits::<ibig::UBig>(), [true; 3]);
    #[cfg(feature = "rug")]
    assert_eq!(fits::<rug::Integer>(), [true; 3]);
}

#[test]
fn words_shift_by_any_count() {
    assert_eq!(
        [(1, 63), (1, 64), (2, 63), (0, 99), (1, 1 << 32)].map(|(n, by)| u64::shifted_up(n, by)),
        [Some(1 << 63), None, None, Some(0), None]
    );
    assert_eq!([63, 64, 1 << 32].map(|by| u64::MAX.shifted_down(by)), [1, 0, 0]);
}

/// A length first, and then bits that are random, nearly all set or nearly all clear.
fn number(max_bits: u64) -> impl Strategy<Value = BigUint> {
    let bytes = prop::collection::vec(any::<u8>(), max_bits as usize / 8 + 1);
    (2..=max_bits, bytes, 0..8).prop_map(|(bits, bytes, kind)| {
        let half = BigUint::ONE << (bits - 1);
        let random = BigUint::from_bytes_le(&bytes) % &half;
        match kind {
            0 => half + random % 2_u8,
            1 => half * 2_u8 - 1_u8 - random % 2_u8,
            _ => half + random,
        }
    })
}

/// A base and a degree whose power has at most a few thousand bits.
fn base_and_degree() -> impl Strategy<Value = (BigUint, u32)> {
    prop_oneof![
        (number(64), 2..5_u32),
        (number(20), 2..30_u32),
        (number(60), 2..200_u32),
        (number(250), 2..40_u32),
        (number(3000), 2..8_u32),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 32,
        ..ProptestConfig::default()
    })]

    #[test]
    fn random_inputs(n in prop_oneof![number(128), number(4000)], degree in 1..70_u32) {
        check(&n, degree);
    }

    #[test]
    fn beside_perfect_powers((base, degree) in base_and_degree()) {
        check_beside_power(&base, degree);
    }

    /// The root is about 2^−`closeness` from a whole number, on both sides of every guard length.
    #[test]
    fn across_the_guard_bits((base, degree) in base_and_degree(), closeness in 0..52_u32) {
        let step = (base.pow(degree - 1) * degree) >> closeness;
        let power = base.pow(degree);
        check(&(&power + &step), degree);
        check(&(&power - step.min(power.clone())), degree);
    }
}
