/// What a drop did to the egg.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// The threshold is this floor or a higher one.
    Survived,
    /// The threshold is below this floor, and the egg is gone.
    Broke,
}
