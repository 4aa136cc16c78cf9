//! What the adapters of the big integers share.

/// The methods of [`RootInt`](crate::RootInt) that are one operator of an unbounded type, whose
/// shifts take a `$count`.
macro_rules! forward {
    ($count:ty) => {
        #[inline]
        fn from_u64(value: u64) -> Self {
            value.into()
        }
        #[inline]
        fn plus(self, other: &Self) -> Option<Self> {
            Some(self + other)
        }
        #[inline]
        fn minus(self, other: &Self) -> Self {
            self - other
        }
        // On two references, rug's operators give an unfinished value.
        #[inline]
        fn times(&self, other: &Self) -> Option<Self> {
            Some(Self::from(self * other))
        }
        #[inline]
        fn over(&self, divisor: &Self) -> Self {
            Self::from(self / divisor)
        }
        #[inline]
        fn shifted_up(self, bits: u64) -> Option<Self> {
            Some(self << <$count>::try_from(bits).ok()?)
        }
        #[inline]
        fn shifted_down(self, bits: u64) -> Self {
            self >> <$count>::try_from(bits).unwrap_or(<$count>::MAX)
        }
        #[inline]
        fn high_part(&self, bits: u64) -> Self {
            Self::from(self >> <$count>::try_from(bits).unwrap_or(<$count>::MAX))
        }
    };
}

pub(super) use forward;
