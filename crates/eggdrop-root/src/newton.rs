//! Newton's iteration on whole numbers, for short inputs, and for types too narrow for the
//! truncated powers.

use crate::{
    RootInt, halley,
    seed::{self, root_bits},
};

/// The floor of the root, for `degree` ≥ 3, without leaving the type.
///
/// From any r above the floor, the step below lands lower, but by the inequality of the
/// arithmetic and geometric means not under the floor. It doubles the right bits each time.
pub(crate) fn root<I: RootInt>(n: &I, degree: u32) -> I {
    let one = I::from_u64(1);
    let above = I::from_u64(seed::seed(n, degree) + halley::ERROR);
    let whole = root_bits(n, degree);
    let mut root = match whole.checked_sub(seed::BITS) {
        Some(bits) => above.shifted_up(bits).expect("the root has about a third of the bits of n"),
        None => above.shifted_down(seed::BITS - whole),
    };
    loop {
        let quotient = root.raised(degree - 1).map_or(I::from_u64(0), |power| n.over(&power));
        if quotient >= root {
            return root;
        }
        // r − ⌈(r − quotient) / k⌉
        let step = root.clone().minus(&quotient).minus(&one).over(&I::from_u64(degree.into()));
        root = root.minus(&step).minus(&one);
    }
}
