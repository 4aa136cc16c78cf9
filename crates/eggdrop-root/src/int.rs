/// The arithmetic that an integer type lends to [`nth_root`](crate::nth_root).
///
/// Implement the nine required methods to plug in a type of your own. It must hold every `u64`.
/// A bounded type may end at any value. It returns `None` exactly when a result does not fit, and
/// the algorithms then take a path that stays inside the type. The provided methods exist to be
/// overridden where the type has something faster. A method takes `self` by value if it can work
/// in place.
///
/// Only [`is_negative`](Self::is_negative) is ever called on a negative value. The methods are
/// plumbing for the algorithms, and may panic when called outside their stated premises.
#[diagnostic::on_unimplemented(
    note = "a big integer needs its feature; `RootInput` also takes every primitive integer"
)]
pub trait RootInt: Clone + Ord {
    /// Converts from a word.
    fn from_u64(value: u64) -> Self;

    /// `self` mod 2⁶⁴.
    fn low_u64(&self) -> u64;

    /// The least b with `self` < 2ᵇ.
    fn bit_len(&self) -> u64;

    /// `self` + `other`, if it fits.
    fn plus(self, other: &Self) -> Option<Self>;

    /// `self` − `other`, given `self` ≥ `other`.
    fn minus(self, other: &Self) -> Self;

    /// `self` · `other`, if it fits.
    fn times(&self, other: &Self) -> Option<Self>;

    /// ⌊`self` / `divisor`⌋, given `divisor` > 0.
    fn over(&self, divisor: &Self) -> Self;

    /// `self` · 2^`bits`, if it fits. `bits` may exceed the type's width.
    fn shifted_up(self, bits: u64) -> Option<Self>;

    /// ⌊`self` / 2^`bits`⌋. `bits` may exceed the type's width.
    fn shifted_down(self, bits: u64) -> Self;

    /// Whether `self` < 0. A signed type must override this.
    fn is_negative(&self) -> bool {
        false
    }

    /// `self` · `factor`, if it fits. Override it to multiply in place.
    fn times_u64(self, factor: u64) -> Option<Self> {
        self.times(&Self::from_u64(factor))
    }

    /// ⌊`self` / 2^`bits`⌋. Override it to copy only the bits that remain.
    fn high_part(&self, bits: u64) -> Self {
        self.clone().shifted_down(bits)
    }

    /// The first 64 bits of `self` > 0, counted from its highest one and padded with zeros.
    #[inline]
    fn leading_u64(&self) -> u64 {
        let bits = self.bit_len();
        match bits.checked_sub(65) {
            Some(rest) => self.high_part(rest + 1).low_u64(),
            None => self.low_u64() << (64 - bits),
        }
    }

    /// `self` to the power `exponent` ≥ 2, if it fits.
    #[inline]
    fn raised(&self, exponent: u32) -> Option<Self> {
        let mut power = self.times(self)?;
        for bit in (0..exponent.ilog2()).rev() {
            if exponent >> bit & 1 == 1 {
                power = power.times(self)?;
            }
            if bit > 0 {
                power = power.times(&power)?;
            }
        }
        Some(power)
    }

    /// ⌊`self` / `divisor`⌋ and the remainder, given `divisor` > 0. Override it to get both from
    /// one division.
    fn over_with_rest(self, divisor: &Self) -> (Self, Self) {
        let quotient = self.over(divisor);
        let rest = self.minus(&quotient.times(divisor).expect("at most `self`"));
        (quotient, rest)
    }

    /// The floor of the root by the type's own method, or `None` where the generic one is
    /// faster. Called only with 2 ≤ `degree` < `self.bit_len()`.
    fn native_root(&self, degree: u32) -> Option<Self> {
        let _ = degree;
        None
    }
}
