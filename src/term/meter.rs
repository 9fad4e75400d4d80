//! The one count of work. A unit is a look at one subterm.
//!
//! Every walk over terms adds its own work, so no caller can forget to. The engine adds the costs
//! of its other doings, and stops a search that has done too much.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The cost of following one link of a list, or of a nest of operators.
pub const LINK: u64 = 2;

/// The cost of a visit that has to be remembered.
pub const REMEMBERED: u64 = 8;

/// The cost of a visit that makes a copy.
pub const COPIED: u64 = 24;

/// This is atomic only so that a store can be shared between threads. The count matters to a search
/// alone, and that owns its store, so no update has to be indivisible.
#[derive(Debug, Default)]
pub struct Meter(AtomicU64);

impl Clone for Meter {
    /// The copy of a store has done no work yet.
    fn clone(&self) -> Meter {
        Meter::default()
    }
}

impl Meter {
    #[inline]
    pub fn add(&self, work: u64) {
        self.0.store(self.reading().wrapping_add(work), Relaxed);
    }

    /// The work since the meter was last emptied.
    #[inline]
    pub fn reading(&self) -> u64 {
        self.0.load(Relaxed)
    }

    /// Goes back to an earlier reading, for work that is undone and will be counted again.
    #[inline]
    pub fn set(&mut self, reading: u64) {
        *self.0.get_mut() = reading;
    }

    /// Empties the meter, and gives its reading.
    #[inline]
    pub fn take(&mut self) -> u64 {
        std::mem::take(self.0.get_mut())
    }
}
