//! Steps with a search of their own: `\+`, `forall`, `findall`, `bagof`, `setof` and the library.
//!
//! The engine never calls itself. To open a sub-search, it pushes a choice point and adds the inner
//! goal to the tree, with a closing marker behind it. Reaching that marker means that the inner
//! goal has an answer. Backtracking to that choice point means that it has no more.

use crate::program::Role;
use crate::sld::engine::Engine;
use crate::sld::engine::recording::Success;
use crate::sld::engine::step::Call;
use crate::sld::prolog::builtins::{self, grouping};
use crate::sld::record::{Continuation, Node};
use crate::sld::{CutOff, FailureCause, NodeId, PrologError, Purpose, StepKind, SubsearchId};
use crate::term::{Mark, Subscript, Term};

/// What a sub-search needs while it runs.
#[derive(Debug)]
pub struct SubsearchState {
    /// For `findall` and its like: the term to copy at each answer.
    template: Term,
    copies: Vec<Term>,
    /// How many variables those copies have, so that each gets a name of its own.
    fresh_variables: u32,
    /// How many of the copies `bagof` has handed out.
    copies_given: usize,
    /// The size of the store at the start. Variables below it belong to the caller.
    pub(super) mark: Mark,
    /// A branch was cut off, so to have nothing left to try proves nothing.
    is_undecided: bool,
    /// The same for the second goal of `forall`, under the present answer of the first.
    is_case_undecided: bool,
}

impl SubsearchState {
    /// Its list of copies takes about as much again as the state itself.
    pub const BYTES: usize = 2 * size_of::<SubsearchState>();

    pub fn new(template: Term, mark: Mark) -> SubsearchState {
        SubsearchState {
            template,
            copies: Vec::new(),
            fresh_variables: 0,
            copies_given: 0,
            mark,
            is_undecided: false,
            is_case_undecided: false,
        }
    }

    /// Whether a branch that was cut off might change the result of the search.
    pub fn is_in_doubt(&self) -> bool {
        self.is_undecided || self.is_case_undecided
    }
}

// Opening a sub-search.
impl Engine {
    pub(in crate::sld::engine) fn call_library(&mut self, call: &Call) {
        self.body.push((call.term, Role::Plain));
        self.open_subsearch(call, Purpose::Library, Term::NIL);
    }

    pub(super) fn not(&mut self, call: &Call) -> Result<(), PrologError> {
        self.push_called_goal(self.argument(call, 0))?;
        self.open_subsearch(call, Purpose::Not, Term::NIL);
        Ok(())
    }

    pub(super) fn forall(&mut self, call: &Call) -> Result<(), PrologError> {
        self.push_called_goal(self.argument(call, 0))?;
        self.push_marker(Role::Each);
        self.body.push((self.argument(call, 1), Role::Called));
        self.open_subsearch(call, Purpose::Forall, Term::NIL);
        Ok(())
    }

    /// `findall(Template, Goal, List)`, and the same for `bagof` and `setof`.
    pub(super) fn collect(&mut self, call: &Call, purpose: Purpose) -> Result<(), PrologError> {
        let written_template = self.argument(call, 0);
        let written_goal = self.argument(call, 1);
        let (template, goal) = match purpose {
            Purpose::Findall => (written_template, written_goal),
            _ => grouping::with_witness(&mut self.context.store, written_template, written_goal),
        };
        self.push_called_goal(goal)?;
        builtins::partial_list(&self.context.store, self.argument(call, 2))?;
        self.open_subsearch(call, purpose, template);
        Ok(())
    }

    /// Starts a search for the body of this step.
    fn open_subsearch(&mut self, call: &Call, purpose: Purpose, template: Term) {
        let subsearch = self.record.open_subsearch(purpose);
        self.subsearches
            .push(SubsearchState::new(template, call.mark));
        if purpose == Purpose::Findall && self.context.is_in_library(&self.record, call.atom) {
            self.record.add_collector(call.subsearch, subsearch);
        }
        self.push_choice_point(call.node, Continuation::Conclude(subsearch));
        self.push_marker(Role::Close);
        // The root is no step, so it uses up no subscript. The library has subscripts of its own.
        let subscript = match purpose {
            Purpose::Library => Subscript::inside_library(call.stamp.0),
            _ => self.record.node(call.node).subscript,
        };
        let root = self.add_node(&Call { subscript, ..*call }, StepKind::Root, subsearch);
        self.schedule(root);
    }
}

// The answers of a sub-search, and its end.
impl Engine {
    pub(super) fn root_of(&self, subsearch: SubsearchId) -> Node {
        self.record.node(self.record[subsearch].root)
    }

    /// The goal of a sub-search has become □, and `call` is on its closing marker.
    pub(in crate::sld::engine) fn take_answer_of_subsearch(&mut self, call: &Call) {
        let subsearch = call.subsearch;
        self.record.count_answer_of(subsearch);
        match self.record[subsearch].purpose {
            Purpose::Query => debug_assert!(false, "the main search has no closing marker"),
            Purpose::Library => self.return_from_library(call),
            Purpose::Not => {
                self.note_floundering(subsearch, call.node);
                self.fail_caller_of(subsearch);
            }
            Purpose::Forall => self.pass_one_case(subsearch),
            Purpose::Findall | Purpose::Bag { .. } => {
                let subscript = self.record.subscript_after(self.record.caller(subsearch));
                let state = &mut self.subsearches[subsearch.index()];
                let store = &mut self.context.store;
                let copy = store.fresh_copy(state.template, subscript, &mut state.fresh_variables);
                state.copies.push(copy);
            }
        }
    }

    /// An answer of the sub-search is a step of its caller, on the atom that made the call.
    fn return_from_library(&mut self, closing: &Call) {
        let root = self.root_of(closing.subsearch);
        if self.is_at_depth_limit(root.parent) {
            let reason = CutOff::AtLimit(Some(closing.subsearch));
            return self.cut_off(root.parent, root.selected, reason);
        }
        let caller = self.record.node(root.parent);
        let call = Call {
            atom: root.selected,
            subscript: caller.subscript.next_at(closing.stamp),
            ..*closing
        };
        // With nothing left to try inside, the call leaves no choice point.
        let top = self.record.top_of(self.choice_points);
        let is_last = top.is_some_and(|top| top.next == Continuation::Conclude(closing.subsearch));
        let success = Success {
            prunes_from: is_last.then_some(caller.stamp),
            ..Success::by(StepKind::Return(closing.subsearch))
        };
        self.succeed(&call, success);
    }

    /// The second goal of `forall` has held, so backtracking goes on to the first goal's next
    /// answer.
    fn pass_one_case(&mut self, subsearch: SubsearchId) {
        self.subsearches[subsearch.index()].is_case_undecided = false;
        let counterexample = Continuation::Counterexample(subsearch);
        let mut open = self.record.points_of(self.choice_points);
        if let Some(point) = open.find(|point| point.next == counterexample) {
            self.choice_points = point.below;
        }
    }

    /// The second goal of `forall` has nothing left to try. If a branch of it was cut off, it may
    /// hold all the same, so backtracking goes on to look for a case that surely fails.
    pub(in crate::sld::engine) fn fail_one_case(&mut self, subsearch: SubsearchId) {
        let state = &mut self.subsearches[subsearch.index()];
        if std::mem::take(&mut state.is_case_undecided) {
            state.is_undecided = true;
        } else {
            self.fail_caller_of(subsearch);
        }
    }

    /// Notes in its search that `goal` has been cut off.
    pub(in crate::sld::engine) fn leave_undecided(&mut self, goal: NodeId) {
        let record = &self.record;
        let subsearch = record.node(goal).subsearch;
        let is_in_case = record[subsearch].purpose == Purpose::Forall
            && (record.goal(goal)).all(|entry| record.role(entry) != Role::Each);
        let state = &mut self.subsearches[subsearch.index()];
        if is_in_case {
            state.is_case_undecided = true;
        } else {
            state.is_undecided = true;
        }
    }

    /// The step that opened `subsearch` fails, whatever is left to try inside it.
    fn fail_caller_of(&mut self, subsearch: SubsearchId) {
        let root = self.root_of(subsearch);
        self.prune_from(self.record.node(root.parent).stamp);
        self.fail(
            root.parent,
            root.selected,
            FailureCause::Subsearch(subsearch),
        );
    }

    /// A sub-search has nothing left to try, and `call` is the one that opened it.
    pub(in crate::sld::engine) fn conclude_subsearch(
        &mut self,
        call: &Call,
        subsearch: SubsearchId,
    ) {
        if self.subsearches[subsearch.index()].is_in_doubt() {
            return self.cut_off(call.node, call.atom, CutOff::Undecided(subsearch));
        }
        let concluded = Success::by(StepKind::Concluded(subsearch));
        let success = match self.record[subsearch].purpose {
            Purpose::Query | Purpose::Library => None,
            Purpose::Not | Purpose::Forall => Some(concluded),
            Purpose::Findall => {
                let copies = &self.subsearches[subsearch.index()].copies;
                let list = self.context.store.list(copies, Term::NIL);
                self.unify(self.argument(call, 2), list)
                    .then_some(concluded)
            }
            Purpose::Bag { .. } => self.next_bag(call, subsearch),
        };
        match success {
            Some(success) => self.succeed(call, success),
            None => {
                self.abandon(call);
                self.fail(call.node, call.atom, FailureCause::Subsearch(subsearch));
            }
        }
    }

    /// `bagof` and `setof` have one answer for each group of copies that agree in the goal's free
    /// variables, the *witness*. This gives the next group that unifies with the call.
    fn next_bag(&mut self, call: &Call, subsearch: SubsearchId) -> Option<Success> {
        let result = self.argument(call, 2);
        let is_set = self.record[subsearch].purpose == Purpose::Bag { sorted: true };
        let is_at_limit = self.resolvents_left() == 0;
        let store = &mut self.context.store;
        let state = &mut self.subsearches[subsearch.index()];
        if state.copies_given == 0 {
            grouping::sort_by_witness(store, &mut state.copies);
        }
        let witness = store.argument(state.template, 0);
        while state.copies_given < state.copies.len() {
            let rest = &state.copies[state.copies_given..];
            let group = &rest[..grouping::next_group(store, rest)];
            let has_more = group.len() < rest.len();
            let bag = grouping::bag_of(store, &mut self.unifier, group, witness);
            let unifies = bag.is_some_and(|mut items| {
                if is_set {
                    items = grouping::as_set(store, items);
                }
                let list = store.list(&items, Term::NIL);
                self.unifier.unify(store, result, list).is_ok()
            });
            // At the limit this try is made again later, so the group has not been given yet.
            if !(unifies && is_at_limit) {
                state.copies_given += group.len();
            }
            if unifies {
                return Some(Success {
                    more: has_more.then_some(Continuation::Conclude(subsearch)),
                    ..Success::by(StepKind::Concluded(subsearch))
                });
            }
            self.unifier.undo(store);
        }
        None
    }
}
