//! The proof tree of the current path, under the bindings so far.
//!
//! Each atom that has been resolved stands under a bar, and the atoms that its step brought in
//! stand over it. An atom that is still in the goal has no bar yet.
//!
//! ```text
//! ──── (2)
//! q(a)      r(a)
//! ────────────── (1)
//!      p(a)
//! ```
//!
//! A proof may be far too large to build. So the tree starts a little below the selected atom, and
//! grows level by level while there is room. `⋮` stands for what is left out.

mod closing;

use std::collections::VecDeque;
use std::iter;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Marking, Reach};
use crate::sld::{
    AtomId, Event, FailureCause, Moment, NodeId, Role, Step, StepKind, SubsearchId, is_type_test,
};
use crate::syntax::{Marks, priority};
use crate::term::Term;
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::{SearchView, kind_name};
use crate::view::{Figure, Inference, Proof, program};

/// The latest steps of a path whose atoms are searched for cycles.
const STEPS_SEARCHED_FOR_CYCLES: usize = 50;

impl SearchView<'_> {
    pub fn proof_tree(&mut self, moment: Moment, reach: Reach, marking: Marking) -> Proof {
        let step = self.search.step_at(moment);
        let setback = self.setback_told_with(moment);
        let marked_resolvent = match marking {
            Marking::CurrentStep => step.as_ref().and_then(Step::made),
            Marking::Nothing => None,
        };
        let builder = ProofBuilder {
            node: self.record().node_at(moment),
            view: self,
            reach,
            marking,
            selected: step.map(|step| step.selected),
            marked_resolvent,
            setback,
            spine: FxHashSet::default(),
            proof: Proof::default(),
            index_of: FxHashMap::default(),
            pending: VecDeque::new(),
            spans: 0,
        };
        builder.build(moment.subsearch)
    }

    /// The proof tree at `moment`, and under it the equations of its cyclic terms.
    pub(in crate::view::sld) fn proof_figures(
        &mut self,
        moment: Moment,
        reach: Reach,
        marking: Marking,
    ) -> Vec<Figure> {
        let cycles = self.cycles(self.record().node_at(moment));
        let mut figures = vec![Figure::Proof(self.proof_tree(moment, reach, marking))];
        figures.extend(cycles.map(Figure::Text));
        figures
    }

    /// The equations of the cyclic terms in the proof tree of `node`, if it has any.
    pub fn cycles(&mut self, node: NodeId) -> Option<Line> {
        if !self.search.is_cyclic() {
            return None;
        }
        let record = self.record();
        let atoms: Vec<Term> = record
            .path_up(node)
            .take(STEPS_SEARCHED_FOR_CYCLES)
            .flat_map(|goal| record.body(goal))
            .map(|atom| record.term(atom))
            .collect();
        // The atoms are written only so that the writer meets their cycles.
        let mut writer = self.writer(node);
        writer.terms(&atoms);
        let equations = writer.with_cycles(Line::default());
        (!equations.is_empty()).then_some(equations)
    }

    /// The atom on which the frame of `moment` does not succeed, and what stands after it.
    fn setback_told_with(&mut self, moment: Moment) -> Option<(AtomId, Line)> {
        let moment = self.dead_end_told_with(moment).unwrap_or(moment);
        let step = self.search.step_at(moment)?;
        Some((step.selected, self.setback_in_proof(moment, &step)?))
    }

    /// What stands after an atom on which `step` did not succeed. The atom itself only fails once
    /// no choice point is left at its goal, and if nothing has fitted it before.
    fn setback_in_proof(&mut self, moment: Moment, step: &Step) -> Option<Line> {
        let setback = self.setback(step)?;
        let nearest_choice = self.search.open_choices(moment, 1).pop();
        let has_more = nearest_choice.is_some_and(|choice| choice.node == step.from);
        let verdict = |text| Some(prose(text).toned(Tone::Bad));
        match step.event {
            Event::Failed(FailureCause::Raised(..)) | Event::Unfinished(_) => Some(setback),
            Event::FailedHead(_) | Event::Failed(_)
                if !has_more && self.has_several_attempts(step.from, moment) =>
            {
                verdict("✗ nothing else fits")
            }
            Event::FailedHead(_) if !has_more => verdict("✗ fails"),
            Event::Failed(FailureCause::Hypothesis(_)) if has_more => verdict("✗ hypothesis fails"),
            _ => Some(setback),
        }
    }
}

struct ProofBuilder<'v, 'a> {
    view: &'v mut SearchView<'a>,
    /// The current goal, under whose bindings every atom is written.
    node: NodeId,
    reach: Reach,
    marking: Marking,
    /// The atom of the current step. It may be a side condition, which stands beside a bar.
    selected: Option<AtomId>,
    /// The resolvent of the current step, if what that step changed is to stand out.
    marked_resolvent: Option<NodeId>,
    /// The atom whose step did not succeed, and what stands after it.
    setback: Option<(AtomId, Line)>,
    /// The selected atom and its ancestors, whose premises are shown even when there is no room.
    spine: FxHashSet<AtomId>,
    proof: Proof,
    index_of: FxHashMap<AtomId, usize>,
    /// The atoms that are still to be added, each with the conclusion that it is a premise of.
    pending: VecDeque<(Option<usize>, AtomId)>,
    /// The pieces of text in all conclusions so far.
    spans: usize,
}

impl ProofBuilder<'_, '_> {
    fn build(mut self, subsearch: SubsearchId) -> Proof {
        self.plant_roots(subsearch);
        while let Some((parent, atom)) = self.pending.pop_front() {
            let index = self.add_conclusion(parent, atom);
            if let Some(resolvent) = self.resolver(atom) {
                self.add_bar(index, atom, resolvent);
            }
        }
        self.proof
    }

    /// The roots are the atoms of the first goal. If those are out of reach, the tree starts with
    /// the furthest ancestor of the selected atom that is within it.
    fn plant_roots(&mut self, subsearch: SubsearchId) {
        let record = self.view.record();
        let spine: Vec<AtomId> = iter::successors(self.selected, |&atom| record.atom_above(atom))
            .take(self.reach.levels_up + 1)
            .collect();
        if let Some(&furthest) = spine.last()
            && record.atom_above(furthest).is_some()
        {
            let ellipsis = self.add_ellipsis(None);
            self.proof.nodes[ellipsis].rule = Some(Line::default());
            self.pending.push_back((Some(ellipsis), furthest));
        } else {
            let roots = record.body(record[subsearch].root).take(self.reach.nodes);
            self.pending.extend(roots.map(|atom| (None, atom)));
        }
        self.spine.extend(spine);
    }

    fn add_ellipsis(&mut self, parent: Option<usize>) -> usize {
        self.view.display.note_truncation();
        self.proof.add(parent, Inference::open(notation("⋮")))
    }

    fn add_conclusion(&mut self, parent: Option<usize>, atom: AtomId) -> usize {
        let record = self.view.record();
        let marks = Marks {
            changed_at: self.marked_resolvent.map(|node| record.node(node).stamp),
            ..Marks::default()
        };
        let tone = if self.is_marked_as_selected(atom) {
            Tone::Selected
        } else if self.marked_resolvent == Some(record.introduced_by(atom)) {
            Tone::Changed
        } else {
            Tone::Plain
        };
        let mut conclusion = self
            .view
            .writer(self.node)
            .marked(record.term(atom), marks, priority::ARGUMENT)
            .toned(tone);
        let is_selected = self.selected == Some(atom);
        self.append_setback(&[atom], &mut conclusion);
        self.spans += conclusion.spans.len();
        let index = self.proof.add(parent, Inference::open(conclusion));
        self.index_of.insert(atom, index);
        if is_selected {
            self.proof.focus = index;
        }
        index
    }

    /// Puts a bar over the conclusion at `index`, whose `atom` was resolved by the step to
    /// `resolvent`. Its premises wait for their turn, if there is room for them.
    fn add_bar(&mut self, index: usize, atom: AtomId, resolvent: NodeId) {
        let record = self.view.record();
        let (conditions, premises): (Vec<_>, Vec<_>) = record
            .body(resolvent)
            .take(self.reach.nodes)
            .partition(|&atom| record.role(atom) == Role::Condition);

        let kind = record.node(resolvent).kind;
        if let StepKind::Hypothesis(ancestor) = kind {
            self.proof.nodes[index].link = self.index_of.get(&ancestor).copied();
        }
        let mut label = self.bar_label(kind, &conditions);
        if self.selected.is_some_and(|atom| conditions.contains(&atom)) {
            self.proof.focus = index;
        }
        self.append_setback(&conditions, &mut label);
        self.proof.nodes[index].rule = Some(label);

        if self.has_room() || self.spine.contains(&atom) {
            let premises = premises.into_iter().map(|premise| (Some(index), premise));
            self.pending.extend(premises);
        } else if !premises.is_empty() {
            self.add_ellipsis(Some(index));
        }
    }

    fn has_room(&self) -> bool {
        let nodes = self.proof.nodes.len() + self.pending.len();
        nodes < self.reach.nodes && self.spans < self.reach.spans
    }

    /// What stands beside a bar: the name of its clause or rule, and its side conditions.
    fn bar_label(&mut self, kind: StepKind, conditions: &[AtomId]) -> Line {
        let name = self.step_name(kind).toned(Tone::Quiet);
        let mut shown = Vec::new();
        for &condition in conditions {
            if self.is_marked_as_selected(condition) {
                shown.push(self.view.atom(self.node, condition).toned(Tone::Selected));
            } else if !self.is_passed_type_test(condition) {
                shown.push(self.view.atom(self.node, condition));
            }
        }
        if shown.is_empty() {
            return name;
        }
        name.prose(" ").then(Line::join(shown, &notation(", ")))
    }

    /// `(sum)` for a rule, `(2)` for a clause, `(cut)` and the like for any other step.
    fn step_name(&self, kind: StepKind) -> Line {
        let StepKind::Clause(id) = kind else {
            return prose(format!("({})", kind_name(kind)));
        };
        let clause = &self.view.search.database()[id];
        match (&clause.rule_name, clause.number()) {
            (Some(_), _) => program::tag(clause),
            (None, Some(number)) => prose(format!("({number})")),
            (None, None) => prose("(library)"),
        }
    }

    /// A test of type says nothing once it has held, so it is left out.
    fn is_passed_type_test(&mut self, condition: AtomId) -> bool {
        let term = self.view.record().term(condition);
        self.resolver(condition).is_some() && is_type_test(self.view.search.store(), term)
    }

    fn is_marked_as_selected(&self, atom: AtomId) -> bool {
        self.marking == Marking::CurrentStep && self.selected == Some(atom)
    }

    /// `line` shows `atoms`, and gets the setback if it is about one of them.
    fn append_setback(&self, atoms: &[AtomId], line: &mut Line) {
        if let Some((atom, setback)) = &self.setback
            && atoms.contains(atom)
        {
            line.append(prose(" ").then(setback.clone()));
        }
    }

    /// The resolvent of the step that resolved `atom` on the current path, unless it is still open.
    fn resolver(&mut self, atom: AtomId) -> Option<NodeId> {
        self.view.search.path_to(self.node).resolver(atom)
    }
}
