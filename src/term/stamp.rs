//! When a binding was made.

/// How many steps down the current path of a search something happened.
///
/// Every binding carries the stamp of its step. To read a term as it was at an earlier step, it is
/// enough to ignore the bindings with a later stamp, so nothing has to be undone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stamp(pub u32);

impl Stamp {
    /// Before the first step: no binding counts.
    pub const START: Stamp = Stamp(0);
    /// After every step: every binding counts.
    pub const NOW: Stamp = Stamp(u32::MAX);

    pub fn next(self) -> Stamp {
        self.after(1)
    }

    pub fn after(self, steps: u32) -> Stamp {
        Stamp(self.0.saturating_add(steps))
    }
}
