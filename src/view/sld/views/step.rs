//! One step in full: the selected atom, the variant, σ, σ̂ and the answer so far.

use super::{SearchView, sigma, sigma_hat};
use crate::sld::{Event, FailureCause, Moment, NodeId, Reason, Step, StepKind, value_of};
use crate::syntax::{Marks, Scope};
use crate::text::scripts::subscript;
use crate::text::{Line, Tone, notation, prose};
use crate::unify::{Clash, Order, Problem, Rules};
use crate::view::{TermWriter, program};

/// The parts of a step that have to be made again from the record.
pub struct Replayed {
    pub selected: Line,
    pub variant: Option<Line>,
    /// σ, with the bindings that σ̂ keeps marked.
    pub sigma: Option<Line>,
    pub sigma_hat: Option<Line>,
    pub bindings: usize,
    /// `conflict` or `occur-check`, and what clashed.
    pub failure: Option<(&'static str, Line)>,
}

/// What a step is called where there is no clause to name.
pub fn kind(how: StepKind) -> &'static str {
    match how {
        StepKind::Root => "goal",
        StepKind::Clause(_) => "clause",
        StepKind::Hypothesis(_) => "hypothesis",
        StepKind::Cut => "cut",
        StepKind::Branch(0) => "left",
        StepKind::Branch(_) => "right",
        StepKind::If => "if",
        StepKind::Else => "else",
        StepKind::Call => "call",
        StepKind::Recover => "catch",
        StepKind::Condition => "condition",
        StepKind::Guess | StepKind::Count => "guess",
        StepKind::Return(_) => "library",
        StepKind::Builtin | StepKind::Concluded(_) => "built-in",
    }
}

impl SearchView<'_> {
    pub fn replayed(&mut self, step: &Step) -> Replayed {
        let display = self.display;
        let record = self.search.record();
        let mut replay = self.search.replay(step);
        let reason = replay.reason();
        let variant = replay.variant();
        let bound = replay.sigma();
        let kept = replay.sigma_hat();

        // The two sides of `=` are both in the selected atom, where one path cannot mark them.
        let is_equality = variant.is_none() && record.hypothesis_of(step).is_none();
        let clash = match &reason {
            Some(reason) if !is_equality => reason.path.as_deref(),
            _ => None,
        };
        let mut writer = TermWriter::of_search(replay.before(), display);
        let marks = Marks {
            clash,
            ..Marks::default()
        };
        let selected = writer.marked(record.term(step.selected), marks, 999);
        let selected = writer.with_cycles(selected);
        let variant = variant
            .map(|variant| program::variant(&mut writer, variant.head, &variant.body, clash));
        let failure = reason.as_ref().map(|&Reason { clash, .. }| {
            let kind = match clash {
                Clash::Conflict(..) => "conflict",
                Clash::Occurs(..) => "occur-check",
            };
            (kind, writer.clash(clash))
        });

        let subscript = record.subscript_after(step.from);
        let sigma = bound.as_ref().map(|bound| {
            let mut writer = TermWriter::of_search(replay.after(), display);
            let mut pairs = writer.values(bound);
            for ((name, _), &variable) in pairs.iter_mut().zip(bound) {
                if writer.store.id(variable).subscript != subscript {
                    *name = std::mem::take(name).toned(Tone::Strong);
                }
            }
            let line = writer.bracketed(pairs);
            writer.with_cycles(line)
        });
        let sigma_hat =
            kept.map(|kept| TermWriter::of_search(replay.at_resolvent(), display).bindings(&kept));
        Replayed {
            selected,
            variant,
            sigma,
            sigma_hat,
            bindings: bound.map_or(0, |bound| bound.len()),
            failure,
        }
    }

    /// For a step that made no goal: what came of it, in a word or two.
    pub fn setback(&self, step: &Step) -> Option<Line> {
        let (text, tone) = match &step.event {
            Event::Made(_) => return None,
            Event::Unfinished(_) => ("… unfinished".to_owned(), Tone::Warning),
            Event::Failed(FailureCause::Raised(fault, _)) if fault.is_limit() => {
                ("… unfinished".to_owned(), Tone::Warning)
            }
            Event::Failed(FailureCause::Raised(..)) => ("✗ error".to_owned(), Tone::Bad),
            Event::FailedHead(clause) => (
                format!(
                    "✗ {} fails",
                    program::title(&self.search.database()[*clause])
                ),
                Tone::Bad,
            ),
            Event::Failed(_) => ("✗ fails".to_owned(), Tone::Bad),
        };
        Some(prose(text).toned(tone))
    }

    /// The same with the symbols that clashed, as the last row of a list of goals.
    pub fn setback_row(&mut self, moment: Moment) -> Option<Line> {
        let step = self.search.step_at(moment)?;
        let setback = self.setback(&step)?;
        Some(
            setback.then(
                self.replayed(&step)
                    .failure
                    .map(|failure| prose(": ").then(failure.1))
                    .unwrap_or_default(),
            ),
        )
    }

    /// Labels and values for the pane "This step".
    pub fn step_rows(&mut self, moment: Moment) -> Vec<(Line, Line)> {
        let label = |text: &str| prose(text).toned(Tone::Quiet);
        let Some(step) = self.search.step_at(moment) else {
            return vec![(
                label("goal"),
                self.goal(self.search.record().node_at(moment), Default::default()),
            )];
        };
        let (replayed, depth) = (
            self.replayed(&step),
            self.search.record().subscript_after(step.from),
        );
        let mut rows = vec![(label("selected"), replayed.selected.toned(Tone::Selected))];
        rows.extend(
            self.hypotheses(&step)
                .map(|hypotheses| (label("hypotheses"), hypotheses)),
        );
        rows.extend(replayed.variant.map(|variant| (label("variant"), variant)));
        rows.extend(
            self.search
                .record()
                .hypothesis_of(&step)
                .map(|hypothesis| (label("meets"), self.atom(step.from, hypothesis))),
        );
        rows.extend(
            self.computed_values(&step)
                .map(|values| (label("value"), values)),
        );
        rows.extend(replayed.failure.map(|(kind, clash)| {
            (
                prose("✗ fails").toned(Tone::Bad),
                prose(format!("{kind}: ")).then(clash),
            )
        }));
        if let Some(node) = step.made() {
            let is_unification = self.search.record().clause_of(&step).is_some()
                || self.search.record().hypothesis_of(&step).is_some();
            let depth = if is_unification {
                depth
            } else {
                self.search.record().node(node).subscript
            };
            rows.extend(
                replayed
                    .sigma
                    .filter(|_| is_unification || replayed.bindings > 0)
                    .map(|bindings| (sigma(depth), bindings)),
            );
            rows.push((
                sigma_hat(depth),
                replayed.sigma_hat.unwrap_or_default().toned(Tone::Changed),
            ));
        }
        rows.extend(self.composition(step.node()));
        let is_answer = step
            .made()
            .is_some_and(|node| self.search.record().is_answer(node));
        let label = if is_answer {
            prose("✓ answer").toned(Tone::Good)
        } else {
            label("so far")
        };
        rows.extend(self.so_far(step.node()).map(|answer| (label, answer)));
        rows.extend(self.hypotheses_of_goal(&step));
        rows
    }

    /// The query's variables under the bindings up to `node`. None if the query has none.
    pub fn so_far(&mut self, node: NodeId) -> Option<Line> {
        if self.search.query().variables.is_empty() {
            return None;
        }
        let variables = self.search.path_to(node).answered_variables();
        Some(self.writer(node).bindings(&variables))
    }

    /// σ₁σ₂… over all variables, if that was asked for.
    pub fn composition(&mut self, node: NodeId) -> Option<(Line, Line)> {
        let steps = self.search.record().node(node).subscript.number();
        if !self.display.composition || steps == 0 {
            return None;
        }
        let name = if steps <= 3 {
            (1..=steps)
                .map(|depth| format!("σ{}", subscript(depth)))
                .collect()
        } else {
            format!("σ₁…σ{}", subscript(steps))
        };
        let mark = self.search.store().mark();
        let composed = self
            .search
            .composition(node, 60)
            .map(|composed| self.writer(NodeId::QUERY).substitution(&composed));
        self.search.store_mut().release(mark);
        Some((
            notation(name),
            composed.unwrap_or_else(|| prose("too long to show")),
        ))
    }

    /// coSLD: the hypotheses of the selected atom, nearest first.
    fn hypotheses(&mut self, step: &Step) -> Option<Line> {
        let predicate = self.search.predicate_of(step.from, step.selected)?;
        self.search.is_coinductive(predicate).then_some(())?;
        Some(self.hypotheses_of(step.from, step.selected))
    }

    /// coSLD: the other atoms of the goal after `step`, each with its hypotheses.
    fn hypotheses_of_goal(&mut self, step: &Step) -> Vec<(Line, Line)> {
        let (node, mut rows) = (step.node(), Vec::new());
        for atom in self
            .search
            .written_goal(node, if self.search.is_cyclic() { 8 } else { 0 })
        {
            if atom != step.selected
                && self
                    .search
                    .predicate_of(node, atom)
                    .is_some_and(|predicate| self.search.is_coinductive(predicate))
            {
                let label = prose(if rows.is_empty() { "open" } else { "" }).toned(Tone::Quiet);
                rows.push((
                    label,
                    self.brief_atom(node, atom)
                        .then(prose(" with ").toned(Tone::Quiet))
                        .then(self.hypotheses_of(node, atom)),
                ));
            }
        }
        rows
    }

    fn hypotheses_of(&mut self, node: NodeId, atom: crate::sld::AtomId) -> Line {
        let record = self.search.record();
        let ancestors: Vec<_> = record
            .ancestors(atom)
            .take(9)
            .map(|atom| record.term(atom))
            .collect();
        let mut writer = self.writer(node);
        let line = notation("{")
            .then(writer.terms(&ancestors[..ancestors.len().min(8)]))
            .notation(if ancestors.len() > 8 { ", …}" } else { "}" });
        writer.with_cycles(line)
    }

    /// For `is` and the comparisons: what the expressions came to.
    pub fn computed_values(&mut self, step: &Step) -> Option<Line> {
        let is_builtin = step
            .made()
            .is_some_and(|node| self.search.record().node(node).kind == StepKind::Builtin)
            || matches!(step.event, Event::Failed(FailureCause::Builtin));
        if !is_builtin {
            return None;
        }
        let term = self.search.record().term(step.selected);
        let before = self.search.at(step.from);
        let store = before.store();
        let atom = store.walk(term);
        let first = match store.functor(atom)? {
            ("is", 2) => 1,
            ("<" | ">" | "=<" | ">=" | "=:=" | "=\\=", 2) => 0,
            _ => return None,
        };
        let expressions: Vec<_> = (first..2)
            .map(|side| store.argument(atom, side))
            .filter(|&side| !store.is_number(side))
            .collect();
        let mut writer = self.writer(step.from);
        let values = writer.list(expressions, |writer, expression| {
            let value = value_of(writer.store, expression).unwrap_or(expression);
            writer
                .term(expression)
                .prose(" is ")
                .then(writer.term(value))
        });
        (!values.is_empty()).then_some(values)
    }
}
