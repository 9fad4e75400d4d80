//! Steps that have a search of their own: `\+`, `findall`, `forall` and library predicates.
//!
//! A sub-search is part of the same tree. Its goal ends in a marker, and its steps go on a timeline of their own.

use super::builtins;
use super::builtins::grouping;
use crate::sld::engine::recording::{Call, Success};
use crate::sld::record::{Continuation, FailedHeads, Subsearch};
use crate::sld::{
    CaveatKind, FailureCause, NodeId, Note, PrologError, Role, Search, StepKind, SubsearchId,
};
use crate::term::{Mark, Name, Stamp, Subscript, Symbol, Term, VarId};

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Query,
    Library,
    Not,
    Forall,
    Findall,
    /// `bagof`, or `setof` when sorted.
    Bag {
        sorted: bool,
    },
}

impl Subsearch {
    pub(in crate::sld) fn new(
        root: NodeId,
        purpose: Purpose,
        template: Term,
        mark: Mark,
    ) -> Subsearch {
        Subsearch {
            root,
            purpose,
            entries: Default::default(),
            template,
            found: Vec::new(),
            fresh_variables: 0,
            groups_given: 0,
            answers: 0,
            mark,
        }
    }
}

impl Search {
    pub(in crate::sld) fn call_library(&mut self, call: &Call) {
        self.body.push((call.term, Role::Plain));
        self.open_subsearch(call, Purpose::Library, Term::NIL);
    }

    pub(in crate::sld) fn not(&mut self, call: &Call) -> Result<(), PrologError> {
        self.push_inner_goal(self.store.argument(call.term, 0))?;
        self.open_subsearch(call, Purpose::Not, Term::NIL);
        Ok(())
    }

    pub(in crate::sld) fn forall(&mut self, call: &Call) -> Result<(), PrologError> {
        self.push_inner_goal(self.store.argument(call.term, 0))?;
        self.body.extend([
            (Term::TRUE, Role::Each),
            (self.store.argument(call.term, 1), Role::Called),
        ]);
        self.open_subsearch(call, Purpose::Forall, Term::NIL);
        Ok(())
    }

    pub(in crate::sld) fn collect(
        &mut self,
        call: &Call,
        purpose: Purpose,
    ) -> Result<(), PrologError> {
        let [mut template, mut goal, result] =
            [0, 1, 2].map(|index| self.store.argument(call.term, index));
        if purpose != Purpose::Findall {
            (template, goal) = grouping::with_witness(&mut self.store, template, goal);
        }
        self.push_inner_goal(goal)?;
        builtins::partial_list(&self.store, result)?;
        self.open_subsearch(call, purpose, template);
        Ok(())
    }

    fn push_inner_goal(&mut self, goal: Term) -> Result<(), PrologError> {
        builtins::callable(&self.store, goal)?;
        self.push_goals(goal, Role::Plain)
    }

    fn open_subsearch(&mut self, call: &Call, purpose: Purpose, template: Term) {
        let subsearch = SubsearchId(self.record.subsearches.len() as u32);
        self.record.subsearches.push(Subsearch::new(
            self.record.next_node(),
            purpose,
            template,
            call.mark,
        ));
        self.choices =
            self.record
                .push_choice(self.choices, call.node, Continuation::Conclude(subsearch));
        self.body.push((Term::TRUE, Role::Close));
        let caller = self.record.node(call.node);
        let subscript = if purpose == Purpose::Library {
            Subscript::inside_library(caller.stamp.next().0)
        } else {
            caller.subscript
        };
        let root = self.add_node(&Call { subscript, ..*call }, StepKind::Root, subsearch);
        self.arrive(root);
    }

    /// The goal of a sub-search has become □.
    pub(in crate::sld) fn close_subsearch(&mut self, call: Call) {
        let subsearch = self.record.node(call.node).subsearch;
        let (root, purpose) = (
            self.record.node(self.record[subsearch].root),
            self.record[subsearch].purpose,
        );
        let subscript = self.subscript_at(
            root.parent,
            if purpose == Purpose::Library {
                self.unifier.stamp
            } else {
                root.stamp
            },
        );
        self.record.subsearches[subsearch.0 as usize].answers += 1;
        match purpose {
            Purpose::Query => {}
            Purpose::Library => {
                let is_last = self
                    .record
                    .top(self.choices)
                    .is_some_and(|choice| choice.next == Continuation::Conclude(subsearch));
                let cut = is_last.then(|| self.record.node(root.parent).stamp);
                self.succeed(
                    &Call {
                        atom: root.selected,
                        subscript,
                        ..call
                    },
                    Success {
                        cut,
                        ..Success::by(StepKind::Return(subsearch))
                    },
                );
            }
            Purpose::Not => {
                self.note_floundering(subsearch, call.node);
                self.refute_subsearch(subsearch);
            }
            Purpose::Forall => {
                let guard = self
                    .record
                    .stack(self.choices)
                    .find(|choice| choice.next == Continuation::Counterexample(subsearch));
                self.choices = guard.map_or(self.choices, |guard| guard.below);
            }
            Purpose::Findall | Purpose::Bag { .. } => {
                let subsearch = &mut self.record.subsearches[subsearch.0 as usize];
                let copy = self
                    .store
                    .replace(subsearch.template, Stamp::NOW, |store, _| {
                        subsearch.fresh_variables += 1;
                        store.variable(VarId {
                            name: Name::generated(subsearch.fresh_variables - 1),
                            subscript,
                        })
                    });
                subsearch.found.push(copy);
            }
        }
    }

    /// The step that opened `scope` fails, whatever is left to try inside it.
    pub(in crate::sld) fn refute_subsearch(&mut self, subsearch: SubsearchId) {
        let root = self.record.node(self.record[subsearch].root);
        self.choices = self
            .record
            .cut(self.choices, self.record.node(root.parent).stamp);
        self.fail(
            root.parent,
            root.selected,
            FailedHeads::default(),
            FailureCause::Subsearch(subsearch),
        );
    }

    /// A sub-search has nothing left to try, and the cursor is back at its caller.
    pub(in crate::sld) fn conclude_subsearch(
        &mut self,
        call: &Call,
        id: SubsearchId,
    ) -> Result<(), PrologError> {
        let subsearch = &mut self.record.subsearches[id.0 as usize];
        let mut more = None;
        let holds = match subsearch.purpose {
            Purpose::Query | Purpose::Library => false,
            Purpose::Not | Purpose::Forall => true,
            Purpose::Findall => {
                let (found, result) = (
                    self.store.list(&subsearch.found, Term::NIL),
                    self.store.argument(call.term, 2),
                );
                self.unifier.unify(&mut self.store, result, found).is_ok()
            }
            Purpose::Bag { sorted } => {
                if subsearch.groups_given == 0 {
                    grouping::sort_by_witness(&mut self.store, &mut subsearch.found);
                }
                let (witness, result) = (
                    self.store.argument(subsearch.template, 0),
                    self.store.argument(call.term, 2),
                );
                loop {
                    let group = grouping::next_group(
                        &self.store,
                        &subsearch.found[subsearch.groups_given..],
                    );
                    let members = &subsearch.found[subsearch.groups_given..][..group];
                    if members.is_empty() {
                        break false;
                    }
                    let fits = grouping::unify_group(
                        &mut self.store,
                        &mut self.unifier,
                        members,
                        (witness, result),
                        sorted,
                    );
                    // At the step limit this attempt is made again, so the group only counts once it is on record.
                    if fits && self.steps >= self.settings.max_steps {
                        break true;
                    }
                    subsearch.groups_given += group;
                    if fits {
                        more = (subsearch.groups_given < subsearch.found.len())
                            .then_some(Continuation::Conclude(id));
                        break true;
                    }
                    self.unifier.undo(&mut self.store);
                }
            }
        };
        if holds {
            self.succeed(
                call,
                Success {
                    more,
                    ..Success::by(StepKind::Concluded(id))
                },
            );
        } else {
            self.abandon(call);
            self.fail(
                call.node,
                call.atom,
                FailedHeads::default(),
                FailureCause::Subsearch(id),
            );
        }
        Ok(())
    }

    /// Warns when the proof that ends at `leaf` bound a named variable that the rest of the goal also uses.
    fn note_floundering(&mut self, subsearch: SubsearchId, leaf: NodeId) {
        let (record, store) = (&self.record, &self.store);
        let root = record.node(record[subsearch].root);
        let inside = std::iter::successors(Some(leaf), |&node| Some(record.node(node).parent))
            .take_while(|&node| record.node(node).stamp > root.stamp);
        let mut bound = inside
            .flat_map(|node| record.bindings(node))
            .map(|binding| binding.0)
            .filter(|&variable| record[subsearch].mark.is_after(variable))
            .peekable();
        let is_known = |note: &(Note, _)| matches!(note.0, Note::Floundered { subsearch, .. } if self.is_same_call(subsearch, root.selected));
        if bound.peek().is_none() || self.notes.len() >= 100 || self.notes.iter().any(is_known) {
            return;
        }
        let at = record.node(root.parent).stamp;
        let mut outside: Vec<Term> = record
            .goal(root.parent)
            .take(50)
            .filter(|&atom| atom != root.selected)
            .map(|atom| record.term(atom))
            .collect();
        if record.node(root.parent).subsearch == SubsearchId::MAIN {
            outside.extend(&self.query.variables);
        }
        let outside = store.variables(&outside, at);
        let is_named = |variable: Term| {
            !store
                .spelling(store.id(variable).name)
                .plain
                .starts_with('_')
        };
        let variable = bound.find(|&variable| is_named(variable) && outside.contains(&variable));
        self.unifier.work += 8 * outside.len() as u64;
        if let Some(variable) = variable {
            self.notes.push((
                Note::Floundered {
                    subsearch,
                    variable,
                },
                root.selected,
            ));
            self.note_caveat(
                CaveatKind::AskedTooEarly(variable),
                root.parent,
                root.selected,
            );
        }
    }

    /// Whether `scope` negates the same predicate as `atom`.
    fn is_same_call(&self, subsearch: SubsearchId, atom: crate::sld::AtomId) -> bool {
        let negated = |atom| -> Option<Symbol> {
            let term = self.record.term(atom);
            self.store.symbol(*self.store.arguments(term).first()?)
        };
        negated(self.record.node(self.record[subsearch].root).selected) == negated(atom)
    }
}
