//! A term beside one that may be an instance of it, with what each of its variables faces.

use super::{Forest, TermTree};
use crate::term::{Mismatch, Substitution, Term};
use crate::text::prose;
use crate::view::{TermWriter, Tree};

/// The trees of `general` and `other`. If there is an `outcome` of matching them, it is marked.
pub fn matching(
    writer: &mut TermWriter,
    (general, other): (Term, Term),
    outcome: Option<&Result<Substitution, Mismatch>>,
) -> Tree {
    Forest::in_print(writer.display.charset, |limits| {
        let mut left = writer.plain_tree(general, limits);
        let mut right = writer.plain_tree(other, limits);
        match outcome {
            Some(Ok(_)) => mark_witness(writer, &mut left, &mut right),
            Some(&Err(mismatch)) => mark_mismatch(writer, &mut left, &mut right, mismatch),
            None => {}
        }
        Forest::pair(left, prose("mgt"), right)
    })
}

fn mark_witness(writer: &TermWriter, left: &mut TermTree, right: &mut TermTree) {
    for [(own, variable), (facing, value)] in left.facing(right, writer.store) {
        if variable.is_variable() && variable != value {
            left.select(own);
            right.name(facing, writer.start_of_binding(variable));
            right.highlight(facing);
        }
    }
}

fn mark_mismatch(
    writer: &TermWriter,
    left: &mut TermTree,
    right: &mut TermTree,
    mismatch: Mismatch,
) {
    let pairs = left.facing(right, writer.store);
    let nodes_of = |wanted: (Term, Term)| {
        let mut pairs = pairs.iter();
        let [(own, _), (facing, _)] = pairs.find(|[own, facing]| (own.1, facing.1) == wanted)?;
        Some((*own, *facing))
    };
    match mismatch {
        Mismatch::Symbol { general, instance } => {
            if let Some((own, facing)) = nodes_of((general, instance)) {
                // Unification would bind such a variable, so this is no clash.
                if instance.is_variable() {
                    left.blame(own, prose("cannot change"));
                    right.select(facing);
                } else {
                    left.clash(own);
                    right.clash(facing);
                }
            }
        }
        Mismatch::TwoValues {
            variable,
            first,
            second,
        } => {
            for (value, what) in [(first, "one value"), (second, "another")] {
                if let Some((own, facing)) = nodes_of((variable, value)) {
                    left.select(own);
                    right.name(facing, writer.start_of_binding(variable));
                    right.blame(facing, prose(what));
                }
            }
        }
    }
}
