//! The limits at which a search stops. Reaching one is a result, and means "unknown".

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The number of resolvents, which the user can set.
    Steps,
    /// The length of a branch, which the user can set. All other branches have been searched.
    Depth,
    /// There were few steps, but each walked a large term or a long way through the tree.
    Work,
    Memory,
    IntegerSize,
    TermSize,
    Output,
    /// No number was found for a waiting condition, and the rest were not ruled out.
    Numbers,
}
