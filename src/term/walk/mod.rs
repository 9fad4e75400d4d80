//! Walks over whole terms.
//!
//! A term of n cells can be 2ⁿ symbols long when it is written out, or even endless. So a walk
//! visits each shared subterm once, or else has a limit. It keeps its pending subterms in a list,
//! not on the call stack, and adds its work to the store's meter.

mod compare;
mod copy;
mod cycles;
mod scan;

use std::hash::Hash;

use rustc_hash::FxHashSet;

pub use self::cycles::CycleNames;

/// Most walks end before so many visits, and to repeat a few costs less than to remember them.
const UNREMEMBERED_VISITS: usize = 512;
/// What a visit costs once visits are remembered. Until then it costs 1.
const REMEMBERED_VISIT_COST: u64 = 6;

/// Remembers what a walk has seen, but only once the walk is long enough for that to pay.
#[derive(Debug)]
pub struct Visited<T> {
    count: usize,
    seen: FxHashSet<T>,
}

impl<T> Default for Visited<T> {
    fn default() -> Self {
        Visited {
            count: 0,
            seen: FxHashSet::default(),
        }
    }
}

impl<T: Hash + Eq> Visited<T> {
    /// Counts a visit to `item`. False if it is known to have been visited before.
    #[inline]
    pub fn is_new(&mut self, item: T) -> bool {
        self.count += 1;
        self.count < UNREMEMBERED_VISITS || self.seen.insert(item)
    }

    /// What one more visit costs, in units of work.
    #[inline]
    pub fn cost(&self) -> u64 {
        if self.seen.is_empty() {
            1
        } else {
            REMEMBERED_VISIT_COST
        }
    }

    /// The number of visits so far.
    pub fn count(&self) -> usize {
        self.count
    }
}
