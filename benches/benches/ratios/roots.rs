//! `nth_root` against other libraries' roots. No degree is known at compile time.

use std::hint::black_box;

use dashu_int::ops::{CubicRoot, SquareRoot};
use eggdrop_benches::engine::Engine;
use eggdrop_root::{exact_root, nth_root};
use malachite_base::num::arithmetic::traits::FloorRoot;
use malachite_nz::natural::Natural;
use num_bigint::BigUint;
use num_integer::Roots;
use rug::Integer;

use crate::{
    harness::Harness,
    inputs::{MANY, convert, randoms},
};

pub fn words(harness: &mut Harness) {
    fn against<I: Engine>(harness: &mut Harness, name: &str, k: u32, rival: impl Fn(&I, u32) -> I) {
        harness.contest(format!("roots-{}-degree-{k}-{name}", I::NAME));
        let (inputs, degree) = (randoms::<I>(8 * size_of::<I>() as u64, MANY), black_box(k));
        let roots = harness.baseline(name, &inputs, |n| rival(n, degree));
        harness.ours(I::NAME, &inputs, &roots, |n| nth_root(n, degree).unwrap());
    }
    for degree in [2, 3, 4, 5, 10] {
        against::<u64>(harness, "num-integer", degree, Roots::nth_root);
        against::<u128>(harness, "num-integer", degree, Roots::nth_root);
    }
    against::<u64>(harness, "dashu", 2, |n, _| SquareRoot::sqrt(n).into());
    against::<u64>(harness, "dashu", 3, |n, _| CubicRoot::cbrt(n).into());
    against::<u128>(harness, "malachite", 100, |n, degree| n.floor_root(degree.into()));
}

/// Begins a contest against the own root of `I`.
fn own<I: Engine>(harness: &mut Harness, bits: u64, degree: u32) -> Vec<I> {
    harness.contest(format!("roots-{bits}-bits-degree-{degree}-{}", I::NAME));
    harness.baseline("own", &randoms::<I>(bits, 8), |n| n.own_root(degree).unwrap())
}

fn ours<I: Engine>(harness: &mut Harness, bits: u64, degree: u32, roots: &[impl Engine]) {
    let (inputs, roots): (Vec<I>, Vec<I>) = (randoms(bits, 8), convert(roots));
    harness.ours(I::NAME, &inputs, &roots, |n| nth_root(n, degree).unwrap());
}

pub fn long(harness: &mut Harness) {
    fn on_itself<I: Engine>(harness: &mut Harness, bits: u64, degree: u32) {
        let roots = own::<I>(harness, bits, degree);
        ours::<I>(harness, bits, degree, &roots);
    }
    for (bits, degree) in [(100_000, 100), (1_000_000, 1000)] {
        let roots = own::<Integer>(harness, bits, degree);
        ours::<BigUint>(harness, bits, degree, &roots);
        ours::<ibig::UBig>(harness, bits, degree, &roots);
        ours::<dashu_int::UBig>(harness, bits, degree, &roots);
        ours::<Natural>(harness, bits, degree, &roots);
        ours::<Integer>(harness, bits, degree, &roots);
    }
    for bits in [4096, 20_000, 47_000, 49_000, 100_000] {
        let roots = own::<dashu_int::UBig>(harness, bits, 2);
        ours::<BigUint>(harness, bits, 2, &roots);
        ours::<ibig::UBig>(harness, bits, 2, &roots);
        ours::<dashu_int::UBig>(harness, bits, 2, &roots);
    }
    for degree in [2, 3, 10] {
        on_itself::<BigUint>(harness, 100_000, degree);
        on_itself::<Natural>(harness, 100_000, degree);
        on_itself::<Natural>(harness, 1200, degree);
        on_itself::<dashu_int::UBig>(harness, 1200, degree);
    }
}

/// Away from a power, learning that a root is not exact should cost no more than the root.
pub fn exact(harness: &mut Harness) {
    for degree in [2, 3, 100] {
        harness.contest(format!("exact-root-100000-bits-degree-{degree}"));
        let inputs = randoms::<dashu_int::UBig>(100_000, 8);
        harness.baseline("nth_root", &inputs, |n| nth_root(n, degree));
        harness.ours("dashu", &inputs, &[const { None }; 8], |n| exact_root(n, degree).unwrap());
    }
}
