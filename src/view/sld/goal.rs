//! A goal as a line, with what a step selected or changed marked in it.

use std::mem;

use super::SearchView;
use crate::sld::{AtomId, NodeId, Record, Role, Step, Way};
use crate::syntax::{Marks, priority};
use crate::term::Term;
use crate::text::{Line, Tone, notation};
use crate::view::{Edges, TermWriter};

/// A goal is truncated once it has this many spans for each symbol that one term may take.
const SPANS_PER_SYMBOL: usize = 4;

const SEPARATOR: &str = ", ";

/// What stands out in a goal. By default, nothing does.
#[derive(Clone, Copy, Default)]
pub struct Emphasis {
    pub selected: Option<AtomId>,
    /// The selected atom of a goal that the step on display does not work on.
    pub underlined: Option<AtomId>,
    /// Marks what the step to this goal brought in, and where its bindings landed.
    pub changes: bool,
    /// Shows the goal under the bindings of this later goal, and without side conditions.
    pub final_values: Option<NodeId>,
}

impl Emphasis {
    /// For the goal at `node`, while the step `current` is on display. The goal before that step
    /// shows its selected atom, and its resolvent shows what has changed.
    pub(super) fn during(current: Option<&Step>, node: NodeId) -> Emphasis {
        let mut emphasis = Emphasis::default();
        if let Some(step) = current {
            emphasis.selected = (step.from == node).then_some(step.selected);
            emphasis.changes = step.made() == Some(node);
        }
        emphasis
    }

    fn hides(self, role: Role) -> bool {
        role.is_marker() || (role == Role::Condition && self.final_values.is_some())
    }
}

impl<'a> SearchView<'a> {
    /// The query, with its `?-` or `←`.
    pub fn query(&mut self) -> Line {
        let atoms = self.atoms(NodeId::QUERY, Emphasis::default());
        self.writer(NodeId::QUERY).query(atoms)
    }

    /// The goal at `node`, as it stands in a derivation. It is read from the record, unless it is
    /// the resolvent of the step on display.
    pub fn goal(&mut self, node: NodeId, emphasis: Emphasis) -> Line {
        if emphasis.changes && emphasis.final_values.is_none() {
            return self.resolvent(node, emphasis);
        }
        self.recorded_goal(node, emphasis)
    }

    /// The goal at `node`, as the definition of a resolution step makes it from the goal before.
    pub fn resolvent(&mut self, node: NodeId, emphasis: Emphasis) -> Line {
        let record = self.record();
        let step = self.search.step_at(record.moment_of(node));
        let Some(step) = step.filter(|step| record.clause_of(step).is_some()) else {
            return self.recorded_goal(node, emphasis);
        };
        let mut shown = self.shown_goal(node, emphasis);
        let mut replay = self.search.replay_on(&step, shown.entries.len());
        shown.take_terms_from(replay.resolvent().unwrap_or_default());
        let mut writer = TermWriter::of_search(replay.at_resolvent(), self.display);
        let atoms = shown.write(&mut writer);
        writer.goal(atoms)
    }

    /// The resolvent that `way` would make of the goal at `node`, and the substitution that `edges`
    /// asks for. None if it makes none.
    pub(super) fn untried_resolvent(&mut self, node: NodeId, way: Way) -> Option<(Line, Line)> {
        let selected = self.search.selected_at(node)?;
        let mut shown = self.shown_goal(node, Emphasis::default());
        let mut replay = self.search.try_way(node, selected, way)?;
        shown.replace_atom(selected, replay.resolvent()?);
        let bound = match self.display.edges {
            Edges::SigmaHat => replay.sigma_hat_domain()?,
            Edges::Sigma => replay.sigma_domain()?,
            Edges::None => Vec::new(),
        };
        let mut substitution = Line::default();
        if !bound.is_empty() {
            substitution = TermWriter::of_search(replay.after(), self.display).bindings(&bound);
        }
        let mut writer = TermWriter::of_search(replay.after(), self.display);
        let atoms = shown.write(&mut writer);
        Some((writer.goal_in_tree(atoms), substitution))
    }

    fn recorded_goal(&mut self, node: NodeId, emphasis: Emphasis) -> Line {
        let atoms = self.atoms(node, emphasis);
        self.writer(node).goal(atoms)
    }

    /// The atoms of a goal, without the sign of a query or of the empty goal.
    pub(super) fn atoms(&mut self, node: NodeId, emphasis: Emphasis) -> Line {
        let shown = self.shown_goal(node, emphasis);
        shown.write(&mut self.writer(emphasis.final_values.unwrap_or(node)))
    }

    fn shown_goal(&self, node: NodeId, emphasis: Emphasis) -> ShownGoal<'a> {
        let record = self.search.record();
        let most = self.display.limit.saturating_add(1);
        let entries = self.search.written_goal(node, most).into_iter();
        ShownGoal {
            record,
            node,
            emphasis,
            entries: entries.map(|entry| (entry, record.term(entry))).collect(),
            is_reversed: self.search.is_reversed(record.node(node).subsearch),
        }
    }
}

/// As much of a goal as is written. Of a long one, that is the end at which atoms are selected.
struct ShownGoal<'a> {
    record: &'a Record,
    node: NodeId,
    emphasis: Emphasis,
    /// The atoms and markers in written order, each with its term.
    entries: Vec<(AtomId, Term)>,
    /// The last atom is selected first.
    is_reversed: bool,
}

impl ShownGoal<'_> {
    /// Gives the atoms the terms of `resolvent`, which is the same goal without its markers, and
    /// may go on further.
    fn take_terms_from(&mut self, resolvent: Vec<Term>) {
        let record = self.record;
        let is_atom = |(entry, _): &&mut (AtomId, Term)| !record.role(*entry).is_marker();
        let atoms: Vec<_> = self.entries.iter_mut().filter(is_atom).collect();
        debug_assert!(atoms.len() <= resolvent.len(), "the replay has every atom");
        let not_shown = resolvent.len().saturating_sub(atoms.len());
        let first = if self.is_reversed { not_shown } else { 0 };
        for ((_, term), &resolved) in atoms.into_iter().zip(&resolvent[first..]) {
            *term = resolved;
        }
    }

    /// Puts `body` in the place of `atom`.
    fn replace_atom(&mut self, atom: AtomId, body: Vec<Term>) {
        if let Some(place) = self.entries.iter().position(|&(entry, _)| entry == atom) {
            let entries = body.into_iter().map(|term| (atom, term));
            self.entries.splice(place..=place, entries);
        }
        // A condition that has been proved takes its arrow with it.
        let record = self.record;
        let is_marker = |&&(entry, _): &&(AtomId, Term)| record.role(entry).is_marker();
        let passed = self.entries.iter().take_while(is_marker).count();
        self.entries.drain(..passed);
    }

    fn write(self, writer: &mut TermWriter) -> Line {
        let ShownGoal {
            record,
            node,
            emphasis,
            entries,
            is_reversed,
        } = self;
        let limit = writer.display.limit;
        let is_too_long = entries.len() > limit;
        let marks = Marks {
            changed_at: emphasis.changes.then_some(record.node(node).stamp),
            ..Marks::default()
        };

        let mut text = GoalText::default();
        if is_reversed && is_too_long {
            text.add_notation("…");
        }
        for (index, &(entry, term)) in entries.iter().enumerate() {
            let introduced_by = record.introduced_by(entry);
            text.follow_if_then_else(record.role(entry), introduced_by);
            if emphasis.hides(record.role(entry)) {
                continue;
            }
            text.separate();

            // Under rightmost selection the end matters most, so it is kept if at all possible.
            let is_full = index == limit || text.columns > writer.display.widest_goal;
            let is_huge = text.line.spans.len() > limit.saturating_mul(SPANS_PER_SYMBOL);
            if (is_full && !is_reversed) || is_huge {
                writer.note_truncation();
                text.add_notation("…");
                break;
            }
            let tone = if emphasis.selected == Some(entry) {
                Tone::Selected
            } else if emphasis.underlined == Some(entry) {
                Tone::Underlined
            } else if emphasis.changes && introduced_by == node {
                Tone::Changed
            } else {
                Tone::Plain
            };
            let atom = writer.marked(term, marks, priority::ARGUMENT);
            text.add_atom(atom.toned(tone));
        }
        if is_too_long {
            writer.note_truncation();
        }
        writer.with_cycles(text.finish())
    }
}

/// A goal that is being written from left to right.
///
/// While the condition of an if-then-else is being proved, the goal holds the atoms of that
/// condition, a marker, and the atoms of the then-branch. They are written as `(p, q -> r)`.
#[derive(Default)]
struct GoalText {
    line: Line,
    /// The columns that the atoms and their commas take so far.
    columns: usize,
    /// Inside a then-branch: the node whose step brought that branch in.
    then_branch: Option<NodeId>,
    /// The last thing written is `->`, so no comma comes next.
    is_after_arrow: bool,
}

impl GoalText {
    fn add_notation(&mut self, text: &str) {
        self.line = mem::take(&mut self.line).notation(text);
    }

    fn add_atom(&mut self, atom: Line) {
        self.columns += atom.width() + SEPARATOR.len();
        self.line.append(atom);
    }

    /// Writes the brackets and the arrow that the next entry of the goal calls for.
    fn follow_if_then_else(&mut self, role: Role, introduced_by: NodeId) {
        if self.then_branch.is_some_and(|node| node != introduced_by) {
            self.then_branch = None;
            self.add_notation(")");
        }
        if role == Role::Then {
            let condition = mem::take(&mut self.line);
            self.line = notation("(").then(condition).notation(" -> ");
            self.then_branch = Some(introduced_by);
            self.is_after_arrow = true;
        }
    }

    /// Writes the comma before an atom, if it needs one.
    fn separate(&mut self) {
        if !self.line.is_empty() && !self.is_after_arrow {
            self.add_notation(SEPARATOR);
        }
        self.is_after_arrow = false;
    }

    fn finish(mut self) -> Line {
        if self.then_branch.is_some() {
            self.add_notation(")");
        }
        self.line
    }
}
