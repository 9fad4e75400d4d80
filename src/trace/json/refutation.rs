//! The search for a refutation of a set of clauses, as JSON.

use serde::Serialize;

use super::{VERSION, plain_terms};
use crate::exercise::questions::{Question, RefutationOutcome};

#[derive(Debug, Serialize)]
pub struct Refutation {
    version: u32,
    lines: Vec<Line>,
    outcome: &'static str,
}

/// The clause `left ← right`.
#[derive(Debug, Serialize)]
struct Line {
    left: Vec<String>,
    right: Vec<String>,
    /// The lines of which it is the resolvent, counted from 1. None for a given clause.
    parents: Option<[usize; 2]>,
}

/// None for a question that asks for something else.
pub fn refutation(question: &mut Question) -> Option<Refutation> {
    let refutation = question.refutation(&plain_terms())?;
    let lines = refutation.lines.into_iter().map(|line| Line {
        left: line.left,
        right: line.right,
        parents: line.parents,
    });
    Some(Refutation {
        version: VERSION,
        lines: lines.collect(),
        outcome: match refutation.outcome {
            RefutationOutcome::Refuted => "refuted",
            RefutationOutcome::Satisfiable => "satisfiable",
            RefutationOutcome::Unknown => "unknown",
        },
    })
}
