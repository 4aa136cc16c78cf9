//! Lets every primitive integer in, by computing in a word that holds it.

use core::borrow::Borrow;

use crate::RootInt;

/// An integer that has roots: any [`RootInt`], and every primitive integer.
///
/// The trait is sealed. For a type of your own, implement [`RootInt`].
#[diagnostic::on_unimplemented(
    note = "a big integer needs its feature, and a type of your own needs `impl RootInt`"
)]
pub trait RootInput: Widen {}

/// The way to the type that does the work, and back. `eggdrop-core` reaches it through the bound.
pub trait Widen: Sized {
    type Wide: RootInt;

    /// `None` if `value` is negative.
    fn widened(value: &Self) -> Option<impl Borrow<Self::Wide>>;

    /// `None` if `value` does not fit.
    fn narrowed(value: Self::Wide) -> Option<Self>;

    /// [`narrowed`](Self::narrowed), with no copy of a big integer.
    fn narrowed_ref(value: &Self::Wide) -> Option<impl Borrow<Self>>;
}

#[diagnostic::do_not_recommend]
impl<I: RootInt> RootInput for I {}

impl<I: RootInt> Widen for I {
    type Wide = I;

    #[inline]
    fn widened(value: &I) -> Option<impl Borrow<I>> {
        (!value.is_negative()).then_some(value)
    }
    #[inline]
    fn narrowed(value: I) -> Option<I> {
        Some(value)
    }
    #[inline]
    fn narrowed_ref(value: &I) -> Option<impl Borrow<I>> {
        Some(value)
    }
}

macro_rules! widen {
    ($($narrow:ty),+ => $wide:ty) => {$(
        const _: () = assert!(<$narrow>::BITS <= <$wide>::BITS);

        impl RootInput for $narrow {}

        impl Widen for $narrow {
            type Wide = $wide;

            #[inline]
            fn widened(value: &Self) -> Option<impl Borrow<$wide>> {
                <$wide>::try_from(*value).ok()
            }
            #[inline]
            fn narrowed(value: $wide) -> Option<Self> {
                value.try_into().ok()
            }
            #[inline]
            fn narrowed_ref(value: &$wide) -> Option<impl Borrow<Self>> {
                Self::narrowed(*value)
            }
        }
    )+};
}

widen!(u8, u16, u32, usize, i8, i16, i32, i64, isize => u64);
widen!(i128 => u128);
