//! T* from the root X = (N · K!)^(1/K). The paper confines T* to X ± K; for X ≥ 8K this window is
//! narrower than one drop. Proof: `docs/proofs.md`, "The window".

use super::{Leading, Verdict};

/// The relative error of [`root`], for a root below 2⁴⁴.
pub(super) const ROOT_ERROR: f64 = 1.0 / (1_u64 << 43) as f64;

/// The relative error of the sums in [`settle`].
const SUM_ERROR: f64 = 1.0 / (1_u64 << 49) as f64;

/// X in doubles; infinite if it is too large for one.
#[inline]
pub(crate) fn root(floors: Leading, eggs: u64) -> f64 {
    libm::exp(floors.ln_times_factorial(eggs) * (1.0 / eggs as f64))
}

/// T* from the value of [`root`], if the window is narrow enough.
#[inline]
pub(crate) fn drops(root: f64, eggs: u64) -> Option<Verdict<u64>> {
    settle(root, root * ROOT_ERROR, root, eggs)
}

/// Whether the window is narrow, given that the root is known well.
pub(crate) fn is_narrow(root: f64, eggs: u64) -> bool {
    curvature(eggs as f64 / root, eggs) < 1.0 / 64.0
}

/// δ = K⁴ / (50X³), from `ratio` = K / X.
#[inline]
fn curvature(ratio: f64, eggs: u64) -> f64 {
    (eggs as f64 / 50.0 * ratio) * (ratio * ratio)
}

/// The real T at which E(T, K) reaches N, less X, to second order.
#[inline]
pub(super) fn offset(root: f64, eggs: u64) -> f64 {
    let k = eggs as f64;
    (k - 3.0) / 2.0 + (k * k - 1.0) / 24.0 / root
}

/// T* − W for some whole W, given that X − W is within `error` of `part`, and X ≈ `root`.
#[inline]
pub(super) fn settle(part: f64, error: f64, root: f64, eggs: u64) -> Option<Verdict<u64>> {
    let ratio = eggs as f64 / root;
    let centre = part + offset(root, eggs);
    let radius = error + centre * SUM_ERROR + curvature(ratio, eggs);
    // A whole number below `low` is too few drops, and one above `high` is enough.
    let (low, high) = (centre - radius - 2.0 * ratio, centre + radius);
    (ratio <= 0.125 && high - low < 1.0).then(|| {
        let drops = (low + 1.0) as i64;
        Verdict { drops: drops as u64, open: drops as f64 <= high }
    })
}
