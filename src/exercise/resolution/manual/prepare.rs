//! Turning the engine's step for a move into a step in the learner's variables, or into the
//! mistake of having chosen that move.

use rustc_hash::FxHashMap;

use super::outcome::EngineStep;
use super::{BranchGoal, GoalLines, ManualSearch, Move, Way};
use crate::exercise::mistake::wrong;
use crate::exercise::resolution::judge::Resolved;
use crate::exercise::{Mistake, MistakeKind};
use crate::sld::{Alternative, Event, FailureCause, Moment, NodeId, Role, Step};
use crate::syntax::{Naming, VariableRule, VariableScope};
use crate::term::{Spelling, Stamp, Store, Substitution, Term, VarId};
use crate::text::prose;
use crate::unify::Clash;
use crate::view::sld::SearchView;

/// A move that fits, and has not been taken yet.
pub struct Prepared {
    pub(super) chosen: Move,
    /// The goal that the move leads to.
    pub resolvent: BranchGoal,
    /// Other atoms whose selection would give the same written line.
    pub other_atoms: Vec<usize>,
    /// The head of the clause, renamed apart.
    pub(super) head: Option<Term>,
    /// Whether the selected atom has a further answer that needs no clause.
    pub(super) has_more_answers: bool,
    /// The goals whose choice points the step removes, if it is a cut or a commit.
    pub(super) pruned: Vec<NodeId>,
    /// For each if-then-else that is under way, innermost first: how many atoms of the resolvent
    /// stand before its arrow.
    pub(super) arrows: Vec<usize>,
}

impl ManualSearch {
    /// The step that `chosen` makes at the current goal, or why it makes none.
    pub fn prepare(&mut self, chosen: Move) -> Result<Prepared, Mistake> {
        let prepared = self.prepare_in_any_order(chosen)?;
        if !self.is_cut_off(self.depth(), chosen) {
            return Ok(prepared);
        }
        let what = match chosen.way {
            Way::Clause(clause) => self.title(clause),
            Way::Answer(_) => "this way".to_owned(),
        };
        let evidence = prose(format!("{what} never has its turn for "))
            .then(self.write_atom(self.depth(), chosen.atom))
            .prose(": an earlier one is tried first, and a cut or a commit then removes the rest.");
        wrong(evidence)
    }

    /// The same, without asking whether Prolog would ever get to this move.
    pub(super) fn prepare_in_any_order(&mut self, chosen: Move) -> Result<Prepared, Mistake> {
        let Some(EngineStep { step, moment }) = self.engine_step(self.depth(), chosen) else {
            return Err(self.no_such_step(chosen));
        };
        let Some(node) = step.made() else {
            return Err(self.failed_step(chosen, &step));
        };
        let mut names = self.names_at(step.from);
        let head = self.head_of(&step);
        let resolved = self.translate(node, &mut names);
        let choices = self.search.settings().user_choices.clone();
        let mut resolvent = BranchGoal::new(resolved, node, choices, names.scope);

        let arrows = self.arrows_at(node);
        if !arrows.is_empty() || self.search.is_cyclic() {
            let mut view = SearchView::new(&mut self.search, &self.display);
            resolvent.as_traced = Some(GoalLines {
                goal: view.goal(node, Default::default()),
                sigma_hat: view.sigma_hat(node),
            });
        }
        let has_more_answers = self.has_more_answers(step.from, moment);
        let pruned = self.search.inspect().pruned(moment, usize::MAX);
        Ok(Prepared {
            chosen,
            resolvent,
            other_atoms: Vec::new(),
            head,
            has_more_answers,
            pruned: pruned.into_iter().map(|choice| choice.node).collect(),
            arrows,
        })
    }

    /// The names of the variables at `node`, which is the learner's current goal. The two goals are
    /// variants, so their variables correspond in the order of their occurrence.
    fn names_at(&mut self, node: NodeId) -> LearnerNames {
        let atoms = self.engine_atoms(node);
        let engines = {
            let mut inspector = self.search.inspect();
            let path = inspector.path_to(node);
            path.store().variables(&atoms, path.stamp())
        };
        let store = self.search.store();
        let ids = engines.into_iter().map(|variable| store.id(variable));
        LearnerNames {
            variables: ids.zip(store.variables(self.goal(), Stamp::NOW)).collect(),
            scope: self.current().scope.clone(),
            naming: self.search.naming().clone(),
            rule: self.search.language().variables.clone(),
        }
    }

    /// The atoms of the goal at `node`, in the engine's variables.
    fn engine_atoms(&mut self, node: NodeId) -> Vec<Term> {
        let atoms = self.search.inspect().written_atoms(node);
        let record = self.search.record();
        atoms.into_iter().map(|atom| record.term(atom)).collect()
    }

    fn head_of(&mut self, step: &Step) -> Option<Term> {
        let mut inspector = self.search.inspect();
        let mut replay = inspector.replay(step);
        replay.keep_terms();
        replay.variant().map(|variant| variant.head)
    }

    /// The goal at `node` and its σ̂, in the learner's variables.
    fn translate(&mut self, node: NodeId, names: &mut LearnerNames) -> Resolved {
        let atoms = self.engine_atoms(node);
        let stamp = self.search.inspect().path_to(node).stamp();
        let bound = self.search.inspect().path_to(node).sigma_hat();
        let store = self.search.store_mut();
        let mut bindings = Vec::new();
        for variable in bound {
            let name = names.variable(store, variable);
            bindings.push((name, names.term(store, variable, stamp)));
        }
        let resolvent = atoms.into_iter().map(|atom| names.term(store, atom, stamp));
        Resolved {
            sigma_hat: Substitution(bindings),
            resolvent: resolvent.collect(),
        }
    }

    /// See [`Prepared::arrows`].
    fn arrows_at(&mut self, node: NodeId) -> Vec<usize> {
        let mut arrows = Vec::new();
        let mut atoms_before = 0;
        for entry in self.search.inspect().written_goal(node, usize::MAX) {
            let role = self.search.record().role(entry);
            if role == Role::Then {
                arrows.push(atoms_before);
            }
            if !role.is_marker() {
                atoms_before += 1;
            }
        }
        arrows
    }

    /// Whether the step at `moment` has left a choice point at `from` that needs no clause.
    fn has_more_answers(&mut self, from: NodeId, moment: Moment) -> bool {
        let nearest = self.search.inspect().open_choices(moment, 1);
        nearest.first().is_some_and(|choice| {
            choice.node == from && !matches!(choice.next, Alternative::Clause(_))
        })
    }

    /// The mistake of a move for which the engine makes no step at all.
    fn no_such_step(&mut self, chosen: Move) -> Mistake {
        let start = if self.keeps_order {
            "in a program that changes itself, take the first that fits "
        } else {
            "nothing like that is left for "
        };
        let atom = self.write_atom(self.depth(), chosen.atom);
        MistakeKind::ClauseDoesNotFit.shown_by(prose(start).then(atom).prose("."))
    }

    /// The mistake of a move whose step makes no resolvent.
    fn failed_step(&mut self, chosen: Move, step: &Step) -> Mistake {
        let atom = self.write_atom(self.depth(), chosen.atom);
        let fails_occur_check = self.fails_occur_check(step);
        let kind = match step.event {
            Event::Failed(FailureCause::Raised(..)) | Event::Unfinished(_) => MistakeKind::Other,
            _ if fails_occur_check => MistakeKind::OccurCheckMissed,
            _ => MistakeKind::ClauseDoesNotFit,
        };
        let mut view = SearchView::new(&mut self.search, &self.display);
        let evidence = match (&step.event, view.clash_in(step)) {
            (&Event::FailedHead(clause), Some(clash)) => {
                let title = self.title(clause);
                prose(format!("the head of {title} does not unify with "))
                    .then(atom)
                    .prose(": ")
                    .then(clash)
                    .prose(".")
            }
            _ => view.why_it_fails(step),
        };
        kind.shown_by(evidence)
    }

    fn fails_occur_check(&mut self, step: &Step) -> bool {
        let mut inspector = self.search.inspect();
        let replay = inspector.replay(step);
        let reason = replay.reason();
        reason.is_some_and(|reason| matches!(reason.clash, Clash::Occurs(..)))
    }
}

/// The learner's variable for each variable of the engine.
struct LearnerNames {
    variables: FxHashMap<VarId, Term>,
    scope: VariableScope,
    naming: Naming,
    rule: VariableRule,
}

impl LearnerNames {
    /// A term of the engine as it is at `stamp`, in the learner's variables.
    fn term(&mut self, store: &mut Store, term: Term, stamp: Stamp) -> Term {
        store.replace(term, stamp, |store, variable| {
            self.variable(store, variable)
        })
    }

    fn variable(&mut self, store: &mut Store, variable: Term) -> Term {
        let id = store.id(variable);
        if let Some(&known) = self.variables.get(&id) {
            return known;
        }
        let fresh = self.fresh_variable(store, id);
        self.variables.insert(id, fresh);
        fresh
    }

    /// A variable with the name that the tracer shows, and primes if the learner has used that.
    fn fresh_variable(&mut self, store: &mut Store, id: VarId) -> Term {
        let mut shown = self.naming.shown(store, id);
        let mut plain = self.naming.plain(store, id);
        while self.scope.has(&shown) || self.scope.has(&self.rule.spelling(&plain).shown) {
            shown.push('\'');
            plain.push('\'');
        }
        let fresh = store.source_variable(Spelling {
            plain: plain.as_str().into(),
            shown: shown.as_str().into(),
            anonymous: store.spelling(id.name).anonymous,
        });
        self.scope.alias_as_typed(&self.rule, &plain, &shown, fresh);
        fresh
    }
}
