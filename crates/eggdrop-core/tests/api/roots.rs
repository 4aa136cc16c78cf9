//! Roots in the bounded types, which leave no room for truncated powers and so take other paths.

use eggdrop_root::{exact_root, nth_root, root_rem};
use num_bigint::BigUint;
use proptest::prelude::*;

use crate::{
    backends::Backend,
    strategies::{config, number, ones},
};

fn check<I: Backend>(n: &BigUint, degree: u32) {
    let Some(typed) = I::of(n) else { return };
    let root = n.nth_root(degree);
    let [root, rest] = [&root, &(n - root.pow(degree))].map(|value| I::of(value).unwrap());
    assert_eq!(nth_root(&typed, degree).as_ref(), Ok(&root));
    assert_eq!(exact_root(&typed, degree), Ok((rest.bit_len() == 0).then(|| root.clone())));
    assert_eq!(root_rem(&typed, degree), Ok((root, rest)));
}

#[test]
fn at_the_top_of_each_type() {
    let decimal = [20, 60].map(|digits| BigUint::from(10_u8).pow(digits) - 1_u8);
    for top in [64, 128, 256].map(ones).into_iter().chain(decimal) {
        (1..70).for_each(|degree| on_every_backend!(check(&top, degree)));
    }
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn beside_powers(n in number(256), degree in 2..7_u32) {
        let power = n.nth_root(degree).pow(degree);
        for n in [&power - 1_u8, power, n] {
            on_every_backend!(check(&n, degree));
        }
    }
}
