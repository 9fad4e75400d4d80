//! When something happened in a search.

/// A point in the course of a search: the number of the newest node of its tree.
///
/// `assert`, `retract` and output carry the time of their step. So the program and its output can
/// be read as they were at any step, and a call sees the clauses that were there when it began.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(u32);

impl Time {
    /// Before the first step.
    pub const START: Time = Time(0);
    /// After every step.
    pub const NEVER: Time = Time(u32::MAX);

    pub fn new(newest_node: u32) -> Time {
        Time(newest_node)
    }
}
