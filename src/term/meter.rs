//! A count of the subterms that walks over a store have looked at. The walks keep it, so no caller can forget to.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// What a visit costs when it has to be remembered, and when it makes a copy. A plain visit costs 1.
pub const REMEMBERED: usize = 8;
pub const COPIED: usize = 24;

/// Atomic only so that a store can be shared between threads. The count matters to a search alone, which owns its store.
#[derive(Debug, Default)]
pub struct Meter(AtomicU64);

impl Clone for Meter {
    fn clone(&self) -> Meter {
        Meter::default()
    }
}

impl Meter {
    #[inline]
    pub fn add(&self, work: usize) {
        self.0
            .store(self.0.load(Relaxed).wrapping_add(work as u64), Relaxed);
    }

    /// The work since the last time.
    #[inline]
    pub fn take(&mut self) -> u64 {
        std::mem::take(self.0.get_mut())
    }
}
