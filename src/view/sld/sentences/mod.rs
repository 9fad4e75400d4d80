//! The sentences that explain a search.
//!
//! A student believes these, so each says only what the record proves. "Does not follow" needs a
//! pure search that has tried everything, "never ends" needs a proof of a loop, and a limit means
//! "unknown". The comment beside a claim says what it rests on.
//!
//! | file | says |
//! | --- | --- |
//! | [`success`], [`failure`] | why a step went as it did |
//! | [`passed`] | what failed between two nodes |
//! | [`depth`] | why the limit on depth ends a branch |
//! | [`backtracking`] | where the search goes back to, and what that undoes |
//! | [`errors`], [`warnings`] | what went wrong in a built-in, and what may be a mistake |
//! | [`history`] | where a variable got its value |
//! | [`heading`] | the settings of the search |
//! | [`answers`] | what it has found |
//! | [`ending`], [`caveat`] | how it ended, and what that proves |
//! | [`hint`] | which constants were perhaps meant as variables |

mod answers;
mod backtracking;
mod caveat;
mod depth;
mod ending;
mod errors;
mod failure;
mod heading;
mod hint;
mod history;
mod passed;
mod success;
mod warnings;

pub use self::heading::Feature;
pub use self::hint::NotationChoice;
use super::SearchView;
use crate::sld::{AtomId, Moment, NodeId, Purpose};
use crate::text::{Class, Line, Tone, prose};

/// The characters of a program's output that a sentence quotes.
const LONGEST_QUOTATION: usize = 60;

impl SearchView<'_> {
    /// Why the step at `moment` went as it did. Before the first step: what the search is for.
    pub fn why(&mut self, moment: Moment) -> Line {
        let Some(step) = self.search.step_at(moment) else {
            return prose(introduction(self.record()[moment.subsearch].purpose));
        };
        match step.made() {
            Some(resolvent) => (self.heads_before(moment).unwrap_or_default())
                .then(self.why_it_holds(&step, resolvent, moment))
                .then(self.commitment(resolvent, moment))
                .then(self.arrival(resolvent, moment)),
            None if step.cut_off().is_some() => self.cut_off_at(moment).unwrap_or_default(),
            None if *self.told_with(moment).start() < moment.step => self.failed_attempt(moment),
            None => self.why_it_fails(&step),
        }
    }

    /// The user has never seen the variables of the library. So for an atom in there, this names
    /// the user's own call: `, inside append(X, Y, Z)`. For any other atom it is empty.
    fn inside_library(&mut self, node: NodeId, atom: AtomId) -> Line {
        let record = self.record();
        if !record.node(node).subscript.is_inside_library() {
            return Line::default();
        }
        let (caller, call) = record.call_in_main_search(node, atom);
        prose(", inside ").then(self.brief_atom(caller, call))
    }
}

fn introduction(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Query => {
            "This is the goal. Each step selects one of its atoms, and tries to resolve it."
        }
        Purpose::Library => {
            "This is the search inside the library call. Each time its goal is empty, the call has \
             an answer."
        }
        Purpose::Not => {
            "This is the search behind the negation. If it succeeds, the negation fails."
        }
        Purpose::Forall => {
            "This is the search behind forall: for each answer of the first goal, the second must \
             hold."
        }
        Purpose::Findall | Purpose::Bag { .. } => {
            "This is the search whose answers are collected. Its bindings are undone afterwards."
        }
    }
}

/// `text` with a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    match characters.next() {
        Some(first) => first.to_uppercase().chain(characters).collect(),
        None => String::new(),
    }
}

/// A sentence as the second half of another one. If it starts with a term, that keeps its case.
fn uncapitalised(mut sentence: Line) -> Line {
    if let Some(first) = sentence.spans.first_mut()
        && first.class == Class::Prose
        && let Some(letter) = first.text.get_mut(..1)
    {
        letter.make_ascii_lowercase();
    }
    sentence
}

/// A program's output inside a sentence.
pub(super) fn quoted(output: &str) -> Line {
    if output == "\n" {
        return prose("a line end");
    }
    let shown: String = output.chars().take(LONGEST_QUOTATION).collect();
    let is_truncated = shown.len() < output.len();
    let text = Line::of(shown.replace('\n', "\\n"), Class::Symbol, Tone::Plain);
    let end = if is_truncated { "…\"" } else { "\"" };
    prose("\"").then(text).prose(end)
}
