//! The parts of one step that the record does not keep: the variant, σ, the reason for a failure
//! and the values of arithmetic.
//!
//! The step is made again by `Inspector::replay`, so what the learner sees is the definition of a
//! resolution step at work, and not a shortcut of the engine.

use std::mem;

use super::SearchView;
use crate::sld::{Event, FailureCause, Step, StepKind, value_of};
use crate::syntax::{Marks, priority};
use crate::term::{Store, Subscript, Term};
use crate::text::{Line, Tone};
use crate::unify::Clash;
use crate::view::{TermWriter, program};

/// A step that has been made again, as text.
pub struct WrittenStep {
    /// The selected atom as it was before the step, with the symbol that clashed marked.
    pub selected: Line,
    /// The renamed clause, if the step tried one.
    pub variant: Option<Line>,
    /// σ, in which the bindings that σ̂ keeps stand out. It is empty if the step failed.
    pub sigma: Line,
    /// This too is empty if the step failed.
    pub sigma_hat: Line,
    /// How many variables σ binds.
    pub binding_count: usize,
    /// Why the step failed, if that was for want of a unifier.
    pub clash: Option<WrittenClash>,
}

pub struct WrittenClash {
    /// The rule of unification that fails: `conflict` or `occur-check`.
    pub rule: &'static str,
    /// `s ≠ 0`, or `y ∈ vars(succ(y))`.
    pub evidence: Line,
}

impl WrittenClash {
    fn new(writer: &mut TermWriter, clash: Clash) -> WrittenClash {
        let rule = match clash {
            Clash::Conflict(..) => "conflict",
            Clash::Occurs(..) => "occur-check",
        };
        let evidence = writer.clash(clash);
        WrittenClash { rule, evidence }
    }
}

impl SearchView<'_> {
    /// Makes `step` again, and writes its parts.
    pub(super) fn write_replay(&mut self, step: &Step) -> WrittenStep {
        let display = self.display;
        let record = self.record();
        let mut replay = self.search.replay(step);
        let reason = replay.reason();
        let variant = replay.variant();

        // The two sides of `=` are both in the selected atom, where one path cannot mark them.
        let is_equality = variant.is_none() && record.hypothesis_of(step).is_none();
        let path_to_clash = match &reason {
            Some(reason) if !is_equality => reason.path.as_deref(),
            _ => None,
        };
        let marks = Marks {
            clash: path_to_clash,
            ..Marks::default()
        };
        let before = &mut TermWriter::of_search(replay.before(), display);
        let selected = before.marked(record.term(step.selected), marks, priority::ARGUMENT);
        let mut written = WrittenStep {
            selected: before.with_cycles(selected),
            variant: variant
                .map(|clause| program::variant(before, clause.head, &clause.body, path_to_clash)),
            sigma: Line::default(),
            sigma_hat: Line::default(),
            binding_count: 0,
            clash: reason.map(|reason| WrittenClash::new(before, reason.clash)),
        };

        if let Some(bound) = replay.sigma_domain() {
            let after = &mut TermWriter::of_search(replay.after(), display);
            written.sigma = marked_sigma(after, &bound, record.subscript_after(step.from));
            written.binding_count = bound.len();
        }
        if let Some(kept) = replay.sigma_hat_domain() {
            written.sigma_hat =
                TermWriter::of_search(replay.at_resolvent(), display).bindings(&kept);
        }
        written
    }

    /// What clashed in `step`, if it failed for want of a unifier: `s ≠ 0`.
    pub fn clash_in(&mut self, step: &Step) -> Option<Line> {
        Some(self.write_replay(step).clash?.evidence)
    }

    /// For a step by `is` or a comparison, what its expressions came to: `2 + 3 is 5`. There is
    /// nothing to say if they are plain numbers, or if computing them raised an error.
    pub(super) fn computed_values(&mut self, step: &Step) -> Option<Line> {
        let record = self.record();
        let has_computed = match step.event {
            Event::Made(node) => record.node(node).kind == StepKind::Builtin,
            Event::Failed(FailureCause::Builtin) => true,
            _ => false,
        };
        if !has_computed {
            return None;
        }
        let before = self.search.at(step.from);
        let expressions = evaluated_arguments(before.store(), record.term(step.selected));
        if expressions.is_empty() {
            return None;
        }
        let values = self.writer(step.from).list(expressions, |writer, term| {
            let value = value_of(writer.store, term).unwrap_or(term);
            writer.term(term).prose(" is ").then(writer.term(value))
        });
        Some(values)
    }
}

/// σ, which binds the variables `bound`. Those of the variant have the subscript `fresh`. The
/// others are the goal's, and stand out because σ̂ keeps them.
fn marked_sigma(writer: &mut TermWriter, bound: &[Term], fresh: Subscript) -> Line {
    let mut pairs = writer.values(bound);
    for ((name, _), &variable) in pairs.iter_mut().zip(bound) {
        if writer.store.id(variable).subscript != fresh {
            *name = mem::take(name).toned(Tone::Strong);
        }
    }
    writer.substitution_of(pairs)
}

/// The arguments that `atom` evaluates as arithmetic, without those that are numbers already.
fn evaluated_arguments(store: &Store, atom: Term) -> Vec<Term> {
    let atom = store.walk(atom);
    let positions: &[usize] = match store.functor(atom) {
        Some(("is", 2)) => &[1],
        Some(("<" | ">" | "=<" | ">=" | "=:=" | "=\\=", 2)) => &[0, 1],
        _ => &[],
    };
    positions
        .iter()
        .map(|&position| store.argument(atom, position))
        .filter(|&argument| !store.is_number(argument))
        .collect()
}
