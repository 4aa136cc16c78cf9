//! The entry points. Each locates the root, and forms an exact power only where it must.

use core::borrow::Borrow;

use crate::{
    Error, RootInput, RootInt,
    locate::{Located, locate},
};

/// The floor of the root: the r with rᵏ ≤ `n` < (r + 1)ᵏ, where k is `degree`.
///
/// Costs O(log k) multiplications of the root's length, plus one exact power if `n` is next to a
/// perfect power.
///
/// # Errors
///
/// [`Error::ZeroDegree`] if `degree` is 0, and [`Error::Negative`] if `n` is negative.
///
/// # Examples
///
/// ```
/// use eggdrop_root::nth_root;
///
/// assert_eq!(nth_root(&27, 3), Ok(3));
/// assert_eq!(nth_root(&3_u128.pow(80), 80), Ok(3));
/// assert_eq!(nth_root(&(3_u128.pow(80) - 1), 80), Ok(2));
/// ```
#[inline]
pub fn nth_root<I: RootInput>(n: &I, degree: u32) -> Result<I, Error> {
    let n = checked(n, degree)?;
    Ok(narrow(match locate(n.borrow(), degree) {
        Located::Floor(root) | Located::Inexact(root) => root,
        Located::Near(root) => settle(n.borrow(), root, degree).0,
    }))
}

/// The r with rᵏ = `n`, where k is `degree`, or `None` if `n` is no such power.
///
/// Costs what [`nth_root`] does, and at most one exact power.
///
/// # Errors
///
/// Those of [`nth_root`].
///
/// # Examples
///
/// ```
/// use eggdrop_root::exact_root;
///
/// assert_eq!(exact_root(&1000, 3), Ok(Some(10)));
/// assert_eq!(exact_root(&1001, 3), Ok(None));
/// ```
#[inline]
pub fn exact_root<I: RootInput>(n: &I, degree: u32) -> Result<Option<I>, Error> {
    let n = checked(n, degree)?;
    let n: &I::Wide = n.borrow();
    let (Located::Floor(root) | Located::Near(root)) = locate(n, degree) else { return Ok(None) };
    // The last word of the power rules out nearly every other input.
    let exact = root.low_u64().wrapping_pow(degree) == n.low_u64()
        && power(&root, degree).is_some_and(|power| power == *n);
    Ok(exact.then(|| narrow(root)))
}

/// The floor r of the root, and the remainder `n` − rᵏ, where k is `degree`.
///
/// Costs what [`nth_root`] does, and one exact power more.
///
/// # Errors
///
/// Those of [`nth_root`].
///
/// # Examples
///
/// ```
/// assert_eq!(eggdrop_root::root_rem(&1024, 3), Ok((10, 24)));
/// ```
#[inline]
pub fn root_rem<I: RootInput>(n: &I, degree: u32) -> Result<(I, I), Error> {
    let n = checked(n, degree)?;
    let n: &I::Wide = n.borrow();
    let (root, known) = match locate(n, degree) {
        Located::Floor(root) | Located::Inexact(root) => (root, None),
        Located::Near(root) => settle(n, root, degree),
    };
    let power = known.or_else(|| power(&root, degree)).expect("the power is at most n");
    Ok((narrow(root), narrow(n.clone().minus(&power))))
}

#[inline]
fn checked<I: RootInput>(n: &I, degree: u32) -> Result<impl Borrow<I::Wide>, Error> {
    if degree == 0 { Err(Error::ZeroDegree) } else { I::widened(n).ok_or(Error::Negative) }
}

#[inline]
fn narrow<I: RootInput>(value: I::Wide) -> I {
    I::narrowed(value).expect("a root and its remainder are at most n")
}

/// The floor of a root that is less than 1 from `near`, with its power if that was formed.
#[inline(never)]
fn settle<I: RootInt>(n: &I, near: I, degree: u32) -> (I, Option<I>) {
    match power(&near, degree).filter(|power| power <= n) {
        Some(power) => (near, Some(power)),
        None => (near.minus(&I::from_u64(1)), None),
    }
}

/// `root` to any power from 1, if it fits.
#[inline]
fn power<I: RootInt>(root: &I, degree: u32) -> Option<I> {
    // In a word, the power takes no allocation.
    let word = (root.bit_len() <= 32).then(|| root.low_u64().checked_pow(degree)).flatten();
    match word {
        Some(word) => Some(I::from_u64(word)),
        None if degree == 1 => Some(root.clone()),
        None => root.raised(degree),
    }
}
