//! The proof that the cursor stands at a certain goal.
//!
//! What an atom's variables stand for depends on where the cursor is. So whatever depends on those
//! values is a method of [`At`]. Making one moves the cursor, and it borrows the cursor for as long
//! as it lives. The compiler therefore rejects code that would ask in the wrong place.

use super::NodeId;
use super::context::Context;
use super::record::Record;
use crate::term::Store;

/// The cursor stands at `node`, so the store has exactly the bindings of that goal.
/// `select` and `conditions::waiting` add most of the methods.
pub struct At<'a> {
    pub(super) context: &'a mut Context,
    pub(super) record: &'a Record,
    node: NodeId,
}

impl<'a> At<'a> {
    /// Moves the cursor to `node`, unless it is there.
    #[inline]
    pub(super) fn new(context: &'a mut Context, record: &'a Record, node: NodeId) -> At<'a> {
        context.go_to(record, node);
        At {
            context,
            record,
            node,
        }
    }

    pub fn node(&self) -> NodeId {
        self.node
    }

    pub fn store(&self) -> &Store {
        &self.context.store
    }

    /// For making terms from the present values. The caller must leave no variable bound.
    pub fn store_mut(&mut self) -> &mut Store {
        &mut self.context.store
    }

    /// Whether `ancestor` is this goal, or above it in the tree.
    pub fn is_below(&self, ancestor: NodeId) -> bool {
        self.context.cursor.passes(self.record, ancestor)
    }
}
