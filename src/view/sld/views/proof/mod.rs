//! The proof tree of the current path, under the bindings so far.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{SearchView, step};
use crate::sld::{
    AtomId, Event, FailureCause, Moment, NodeId, Role, Step, StepKind, SubsearchId, is_type_test,
};
use crate::syntax::Marks;
use crate::text;
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, Inference, Proof, program};

/// How much of a tree is built round the place that the view follows.
#[derive(Clone, Copy)]
pub struct Reach {
    pub levels_up: usize,
    pub nodes: usize,
    /// A tree of large terms has fewer nodes: it stops at this many pieces of text.
    pub spans: usize,
}

impl Reach {
    pub const SCREEN: Reach = Reach {
        levels_up: 36,
        nodes: 300,
        spans: 6000,
    };
    pub const PAGE: Reach = Reach {
        levels_up: 5000,
        nodes: 20_000,
        spans: usize::MAX,
    };
}

/// Answers whose proofs are shown together at the end of a search.
const MOST_CLOSING_PROOFS: usize = 10;

impl SearchView<'_> {
    /// With `marked`, the selected atom and what the step changed stand out.
    pub fn proof(&mut self, moment: Moment, reach: Reach, marked: bool) -> Proof {
        let (node, step) = (
            self.search.record().node_at(moment),
            self.search.step_at(moment),
        );
        let setback = step
            .as_ref()
            .and_then(|step| self.setback_in_proof(moment, step))
            .unwrap_or_default();
        let record = self.search.record();
        let selected = step.as_ref().map(|step| step.selected);
        let made = step
            .as_ref()
            .and_then(|step| step.made())
            .filter(|_| marked);
        let spine: Vec<AtomId> = selected
            .into_iter()
            .flat_map(|atom| std::iter::once(atom).chain(record.ancestors(atom)))
            .take(reach.levels_up + 1)
            .collect();
        let mut proof = Proof::default();
        let mut pending: VecDeque<(Option<usize>, AtomId)> = match spine
            .last()
            .filter(|&&top| record.atom_above(top).is_some())
        {
            Some(&top) => {
                self.display.was_cut.set(true);
                [(
                    Some(proof.add(
                        None,
                        Inference {
                            conclusion: notation("⋮"),
                            rule: Some(Line::default()),
                            ..Inference::default()
                        },
                    )),
                    top,
                )]
                .into()
            }
            None => record
                .body(record[moment.subsearch].root)
                .take(reach.nodes)
                .map(|atom| (None, atom))
                .collect(),
        };
        let (spine, mut index_of): (FxHashSet<AtomId>, _) =
            (spine.into_iter().collect(), FxHashMap::default());
        let mut spans = 0;
        while let Some((parent, atom)) = pending.pop_front() {
            let (term, origin) = (
                self.search.record().term(atom),
                self.search.record().introduced_by(atom),
            );
            let marks = Marks {
                landed: made.map(|made| self.search.record().node(made).stamp),
                ..Marks::default()
            };
            let mut conclusion = self.writer(node).marked(term, marks, 999).toned(match () {
                _ if marked && selected == Some(atom) => Tone::Selected,
                _ if made == Some(origin) => Tone::Changed,
                _ => Tone::Plain,
            });
            if selected == Some(atom) {
                conclusion.append(setback.clone());
            }
            spans += conclusion.spans.len();
            let index = proof.add(
                parent,
                Inference {
                    conclusion,
                    ..Inference::default()
                },
            );
            index_of.insert(atom, index);
            let Some(by) = self.resolver(atom, node) else {
                proof.focus = if selected == Some(atom) {
                    index
                } else {
                    proof.focus
                };
                continue;
            };
            let record = self.search.record();
            let (conditions, premises): (Vec<_>, Vec<_>) = record
                .body(by)
                .take(reach.nodes)
                .partition(|&atom| record.role(atom) == Role::Condition);
            if selected.is_some_and(|selected| selected == atom || conditions.contains(&selected)) {
                proof.focus = index;
            }
            if let StepKind::Hypothesis(ancestor) = record.node(by).kind {
                proof.nodes[index].link = index_of.get(&ancestor).copied();
            }
            let mut label = self.rule_label(node, by, &conditions, selected.filter(|_| marked));
            if selected.is_some_and(|selected| conditions.contains(&selected)) {
                label.append(setback.clone());
            }
            proof.nodes[index].rule = Some(label);
            if proof.nodes.len() + pending.len() < reach.nodes && spans < reach.spans
                || spine.contains(&atom)
            {
                pending.extend(premises.into_iter().map(|premise| (Some(index), premise)));
            } else if !premises.is_empty() {
                self.display.was_cut.set(true);
                proof.add(
                    Some(index),
                    Inference {
                        conclusion: notation("⋮"),
                        ..Inference::default()
                    },
                );
            }
        }
        proof
    }

    /// What stands after an atom on which `step` did not succeed. With no clause left to try, the atom itself fails, unless an earlier one fitted.
    fn setback_in_proof(&mut self, moment: Moment, step: &Step) -> Option<Line> {
        let setback = self.setback(step)?;
        let has_more = self
            .search
            .open_choices(moment, 1)
            .first()
            .is_some_and(|point| point.node == step.from);
        let setback = match step.event {
            Event::Failed(FailureCause::Raised(..)) | Event::Unfinished(_) => setback,
            _ if !has_more
                && self
                    .search
                    .steps_from(step.from, moment, moment.step, 1)
                    .attempts
                    .len()
                    > 1 =>
            {
                prose("✗ nothing else fits").toned(Tone::Bad)
            }
            Event::FailedHead(_) if !has_more => prose("✗ fails").toned(Tone::Bad),
            Event::Failed(FailureCause::Hypothesis(_)) if has_more => {
                prose("✗ hypothesis fails").toned(Tone::Bad)
            }
            _ => setback,
        };
        Some(prose(" ").then(setback))
    }

    /// The proof tree at `moment`, and under it the equations of its cyclic terms.
    pub fn proof_figures(&mut self, moment: Moment, reach: Reach, marked: bool) -> Vec<Figure> {
        let cycles = self.cycles(self.search.record().node_at(moment));
        std::iter::once(Figure::Proof(self.proof(moment, reach, marked)))
            .chain(cycles.map(Figure::Text))
            .collect()
    }

    /// At the last step of a finished search: the newest answers, each under its proof. Before them stands the branch
    /// that the search ended on, if that proves nothing. None where that one branch says it all.
    pub fn closing_proofs(&mut self, moment: Moment, reach: Reach) -> Option<Vec<Figure>> {
        let is_last = self.search.record().end().is_some()
            && moment == Moment::main(self.search.record().length(SubsearchId::MAIN));
        if !is_last || self.search.record().answers().first()?.step == moment.step {
            return None;
        }
        let count = self.search.record().answers().len();
        let hidden = count.saturating_sub(MOST_CLOSING_PROOFS);
        let reach = Reach {
            nodes: reach.nodes / (count - hidden).min(4),
            spans: reach.spans / (count - hidden),
            ..reach
        };
        let mut parts = Vec::new();
        let node = self.search.record().node_at(moment);
        if !self.search.record().is_success(node) {
            let caption =
                Figure::Text(prose("no proof: the search ended on this branch").toned(Tone::Quiet));
            parts.push([self.proof_figures(moment, reach, true), vec![caption]].concat());
        }
        if hidden > 0 {
            parts.push(vec![Figure::Text(prose(format!(
                "… after {}",
                text::count(hidden, "earlier answer")
            )))]);
        }
        for index in hidden..count {
            let answer = self.search.record().answers()[index];
            let caption = prose(format!("✓ answer {}: ", index + 1))
                .toned(Tone::Good)
                .then(self.answer(answer));
            parts.push(
                [
                    self.proof_figures(Moment::main(answer.step), reach, false),
                    vec![Figure::Text(caption)],
                ]
                .concat(),
            );
        }
        Some(parts.join(&Figure::gap()))
    }

    /// The step that resolved `atom` on the way to `node`.
    fn resolver(&mut self, atom: AtomId, node: NodeId) -> Option<NodeId> {
        self.search.path_to(node).resolver(atom)
    }

    /// The clause or rule beside a bar, with its conditions. A test of type says nothing once it has held.
    fn rule_label(
        &mut self,
        node: NodeId,
        by: NodeId,
        conditions: &[AtomId],
        selected: Option<AtomId>,
    ) -> Line {
        let name = match self.search.record().node(by).kind {
            StepKind::Clause(id) if self.search.database()[id].rule_name.is_some() => {
                program::tag(&self.search.database()[id])
            }
            StepKind::Clause(id) => prose(
                self.search.database()[id]
                    .number()
                    .map_or("(library)".to_owned(), |number| format!("({number})")),
            ),
            how => prose(format!("({})", step::kind(how))),
        };
        let mut shown = Vec::new();
        for &condition in conditions {
            let has_held = self.resolver(condition, node).is_some();
            if selected == Some(condition) {
                shown.push(self.atom(node, condition).toned(Tone::Selected));
            } else if !has_held
                || !is_type_test(self.search.store(), self.search.record().term(condition))
            {
                shown.push(self.atom(node, condition));
            }
        }
        let name = name.toned(Tone::Quiet);
        if shown.is_empty() {
            name
        } else {
            name.prose(" ").then(Line::join(shown, &notation(", ")))
        }
    }

    /// The equations of the cyclic terms in the answer so far, for under a proof tree.
    pub fn cycles(&mut self, node: NodeId) -> Option<Line> {
        let (record, is_cyclic) = (self.search.record(), self.search.is_cyclic());
        let atoms: Vec<_> = record
            .path_up(node)
            .take(50)
            .flat_map(|step| record.body(step))
            .map(|atom| record.term(atom))
            .collect();
        let mut writer = is_cyclic.then(|| self.writer(node))?;
        writer.terms(&atoms);
        Some(writer.with_cycles(Line::default())).filter(|line| !line.is_empty())
    }
}
