//! One step in full, as rows of a label and a value:
//!
//! ```text
//! selected  q(y)
//! variant   q(s(x₂)) :- q(x₂).
//! σ₂        [y = s(x₂)]
//! σ̂₂        [y = s(x₂)]
//! so far    [y = s(x₂)]
//! ```

use crate::sld::{AtomId, Event, FailureCause, Moment, NodeId, Step};
use crate::term::Term;
use crate::text::scripts::subscript;
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::{Emphasis, SearchView, sigma_hat_name, sigma_name};

/// The composition of more unifiers than this is named `σ₁…σₙ`.
const MOST_NAMED_FACTORS: u32 = 3;

/// A composition makes each step of its path again, so a longer one is not worked out.
const MOST_COMPOSED_STEPS: usize = 60;

/// In coSLD: the entries of a goal that are listed with their hypotheses.
const MOST_OPEN_ATOMS: usize = 8;

/// In coSLD: the hypotheses that are listed for one atom.
const MOST_HYPOTHESES: usize = 8;

/// A label and its value.
type Row = (Line, Line);

fn label(text: &str) -> Line {
    prose(text).toned(Tone::Quiet)
}

impl SearchView<'_> {
    /// The rows for the step at `moment`. Before the first step, there is only the goal.
    pub fn step_rows(&mut self, moment: Moment) -> Vec<Row> {
        let record = self.record();
        let Some(step) = self.search.step_at(moment) else {
            let goal = self.goal(record.node_at(moment), Emphasis::default());
            return vec![(label("goal"), goal)];
        };
        let mut rows = self.replay_rows(&step);
        rows.extend(self.composition(step.node()));
        rows.extend(self.answer_row(&step));
        rows.extend(self.open_atom_rows(&step));
        rows
    }

    /// What the step tried, and what came of that.
    fn replay_rows(&mut self, step: &Step) -> Vec<Row> {
        let record = self.record();
        let written = self.write_replay(step);
        let mut rows = vec![(label("selected"), written.selected.toned(Tone::Selected))];
        if self.is_coinductive_call(step.from, step.selected) {
            let hypotheses = self.hypotheses_of(step.from, step.selected);
            rows.push((label("hypotheses"), hypotheses));
        }
        if let Some(variant) = written.variant {
            rows.push((label("variant"), variant));
        }
        let hypothesis = record.hypothesis_of(step);
        if let Some(hypothesis) = hypothesis {
            rows.push((label("meets"), self.atom(step.from, hypothesis)));
        }
        if let Some(values) = self.computed_values(step) {
            rows.push((label("value"), values));
        }
        if let Some(clash) = written.clash {
            let reason = prose(format!("{}: ", clash.rule)).then(clash.evidence);
            rows.push((prose("✗ fails").toned(Tone::Bad), reason));
        }
        if let Some(resolvent) = step.made() {
            let is_resolution = record.clause_of(step).is_some() || hypothesis.is_some();
            let subscript = if is_resolution {
                record.subscript_after(step.from)
            } else {
                record.node(resolvent).subscript
            };
            // A built-in that binds nothing has no unifier worth a row.
            if is_resolution || written.binding_count > 0 {
                rows.push((sigma_name(subscript), written.sigma));
            }
            let sigma_hat = written.sigma_hat.toned(Tone::Changed);
            rows.push((sigma_hat_name(subscript), sigma_hat));
        }
        rows
    }

    fn answer_row(&mut self, step: &Step) -> Option<Row> {
        let bindings = self.so_far(step.node())?;
        let label = match step.made() {
            Some(node) if self.record().is_answer(node) => prose("✓ answer").toned(Tone::Good),
            _ => label("so far"),
        };
        Some((label, bindings))
    }

    /// The name and the value of σ₁σ₂…, over all variables, if the options ask for it.
    pub(super) fn composition(&mut self, node: NodeId) -> Option<Row> {
        let steps = self.record().node(node).subscript.number();
        if !self.display.composition || steps == 0 {
            return None;
        }
        let name: String = if steps <= MOST_NAMED_FACTORS {
            let factors = (1..=steps).map(|step| format!("σ{}", subscript(step)));
            factors.collect()
        } else {
            format!("σ₁…σ{}", subscript(steps))
        };
        let mark = self.search.store().mark();
        let value = match self.search.composition(node, MOST_COMPOSED_STEPS) {
            Some(composed) => self.writer(NodeId::QUERY).substitution(&composed),
            None => prose("too long to show"),
        };
        self.search.store_mut().release(mark);
        Some((notation(name), value))
    }
}

// Hypotheses in coSLD.
impl SearchView<'_> {
    fn is_coinductive_call(&mut self, node: NodeId, atom: AtomId) -> bool {
        let predicate = self.search.predicate_of(node, atom);
        predicate.is_some_and(|predicate| self.search.is_coinductive(predicate))
    }

    /// The other coinductive atoms of the goal after `step`, each with its hypotheses.
    fn open_atom_rows(&mut self, step: &Step) -> Vec<Row> {
        if !self.search.is_cyclic() {
            return Vec::new();
        }
        let node = step.node();
        let mut rows = Vec::new();
        for atom in self.search.written_goal(node, MOST_OPEN_ATOMS) {
            if atom == step.selected || !self.is_coinductive_call(node, atom) {
                continue;
            }
            let value = self
                .brief_atom(node, atom)
                .then(prose(" with ").toned(Tone::Quiet))
                .then(self.hypotheses_of(node, atom));
            let heading = if rows.is_empty() { "open" } else { "" };
            rows.push((label(heading), value));
        }
        rows
    }

    /// The hypotheses of an atom are its ancestors in the proof tree. The nearest comes first.
    fn hypotheses_of(&mut self, node: NodeId, atom: AtomId) -> Line {
        let record = self.record();
        let mut ancestors = record.ancestors(atom).map(|ancestor| record.term(ancestor));
        let shown: Vec<Term> = ancestors.by_ref().take(MOST_HYPOTHESES).collect();
        let has_more = ancestors.next().is_some();
        let end = if has_more { ", …}" } else { "}" };
        let mut writer = self.writer(node);
        let line = notation("{").then(writer.terms(&shown)).notation(end);
        writer.with_cycles(line)
    }
}

// A setback is a step that made no resolvent: it failed, raised an error, was cut off or was
// not finished.
impl SearchView<'_> {
    /// What came of such a step, in a word or two.
    pub(super) fn setback(&self, step: &Step) -> Option<Line> {
        let unfinished = || prose("… unfinished").toned(Tone::Warning);
        let failed = |text: &str| prose("✗ ").prose(text).toned(Tone::Bad);
        Some(match &step.event {
            Event::Made(_) => return None,
            Event::Unfinished(_) => unfinished(),
            Event::CutOff(reason) => notation("⋮ ")
                .prose(self.cut_off_label(*reason))
                .toned(Tone::Warning),
            // A limit stops the search like an error, but says nothing against the atom.
            Event::Failed(FailureCause::Raised(error, _)) if error.is_limit() => unfinished(),
            Event::Failed(FailureCause::Raised(..)) => failed("error"),
            Event::FailedHead(clause) => failed(&format!("{} fails", self.clause_title(*clause))),
            Event::Failed(_) => failed("fails"),
        })
    }

    /// The same with the symbols that clashed, as the last row of a list of goals. If the frame of
    /// `moment` tells that its resolvent fails, this is that failure.
    pub fn setback_row(&mut self, moment: Moment) -> Option<Line> {
        let moment = self.dead_end_told_with(moment).unwrap_or(moment);
        let step = self.search.step_at(moment)?;
        if !self.display.failed_heads && self.has_no_fitting_clause(moment) {
            return Some(prose("✗ no clause fits").toned(Tone::Bad));
        }
        let mut row = self.setback(&step)?;
        if let Some(clash) = self.clash_in(&step) {
            row.append(prose(": ").then(clash));
        }
        Some(row)
    }
}
