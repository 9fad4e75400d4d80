//! One step of SLD resolution, and the one more kind of step that makes it coSLD.

use super::fast::head_match::HeadMatcher;
use super::recording::{Call, Success};
use crate::program::Origin;
use crate::program::database::{PredicateId, key_of};
use crate::sld::prolog::builtins;
use crate::sld::prolog::builtins::Builtin;
use crate::sld::record::nodes::Node;
use crate::sld::record::{Continuation, FailedHeads};
use crate::sld::{
    AtomId, FailureCause, FirstTry, NodeId, Note, PrologError, Role, Search, StepKind, UserChoice,
};
use crate::term::{Symbol, Term};

/// What the symbol of a selected atom stands for.
#[derive(Clone, Copy)]
pub enum Callee {
    Clauses(PredicateId),
    /// A library predicate, called from outside the library: one step that opens into its own search.
    Library,
    Builtin(&'static Builtin),
    Undefined,
}

impl Search {
    /// Selects an atom of the goal at `node`, where the cursor is, and tries what is `next` for it.
    #[inline]
    pub(in crate::sld) fn step(&mut self, node: NodeId, next: Continuation) {
        let Some((position, atom)) = self.select(node) else {
            return;
        };
        let call = self.begin(node, next, position, atom);
        let attempt = match (next, self.record.goals.role(atom)) {
            (Continuation::Counterexample(subsearch), _) => {
                return self.refute_subsearch(subsearch);
            }
            (Continuation::Conclude(subsearch), _) => self.conclude_subsearch(&call, subsearch),
            (_, Role::Close) => return self.close_subsearch(call),
            (_, Role::Condition) => self.meet_condition(&call),
            _ => self.resolve(&call),
        };
        if let Err(error) = attempt {
            self.raise(&call, error);
        }
    }

    /// Starts a step on `atom`, with an empty body.
    #[inline(always)]
    pub(in crate::sld) fn begin(
        &mut self,
        node: NodeId,
        next: Continuation,
        position: usize,
        atom: AtomId,
    ) -> Call {
        let Node {
            goal,
            subsearch,
            stamp,
            subscript,
            ..
        } = self.record.node(node);
        let (stamp, term) = (stamp.next(), self.store.walk(self.record.term(atom)));
        self.unifier.stamp = stamp;
        self.body.clear();
        let subscript = subscript.next_at(stamp);
        Call {
            node,
            goal,
            subsearch,
            next,
            atom,
            position,
            term,
            stamp,
            subscript,
            mark: self.store.mark(),
        }
    }

    #[inline]
    fn resolve(&mut self, call: &Call) -> Result<(), PrologError> {
        let symbol = builtins::callable(&self.store, call.term)?;
        match self.callee(symbol, call.atom) {
            Callee::Clauses(predicate) => {
                if !self.is_coinductive(predicate) || !self.try_hypothesis(call) {
                    self.try_clauses(call, predicate)?;
                }
            }
            Callee::Library => self.call_library(call),
            Callee::Builtin(builtin) => self.call_builtin(call, builtin)?,
            Callee::Undefined => {
                if !self
                    .notes
                    .iter()
                    .any(|note| note.0 == Note::Undefined(symbol))
                {
                    if builtins::is_missing(&self.store, symbol) {
                        return Err(PrologError::Unsupported(symbol));
                    }
                    self.notes.extend(
                        (self.notes.len() < 100).then_some((Note::Undefined(symbol), call.atom)),
                    );
                }
                self.fail(
                    call.node,
                    call.atom,
                    FailedHeads::default(),
                    FailureCause::Undefined,
                );
            }
        }
        Ok(())
    }

    /// From the goal a₁…aₖ with aᵢ selected: take the next clause whose variant h :- b₁…bₙ has a head that unifies
    /// with aᵢ, by σ. The resolvent is (a₁…b₁…bₙ…aₖ)σ. Binding variables in the store applies σ to the whole goal.
    #[inline]
    fn try_clauses(&mut self, call: &Call, predicate: PredicateId) -> Result<(), PrologError> {
        let (mut untried, then) = self.untried(call, predicate);
        let (first, time, key) = (untried.start, call.node, key_of(&self.store, call.term));
        self.unifier.work += self.database.cost_of_count(predicate, untried.clone());
        while let Some(id) = self
            .database
            .candidate(predicate, untried.clone(), key, time)
        {
            let clause = &self.database[id];
            untried.start = clause.position + 1;
            let mut variant = HeadMatcher::new(&clause.compiled, &mut self.slots, call.subscript);
            if !variant.unify_head(&mut self.store, &mut self.unifier, call.term) {
                self.abandon(call);
                self.unifier.work += 4;
                continue;
            }
            variant.body(&mut self.store, |term, role| self.body.push((term, role)));
            // Nobody watches the library try a clause that cannot fit, so it leaves no backtracking point for one.
            let key = if clause.origin == Origin::Library {
                key
            } else {
                None
            };
            let more = self
                .database
                .candidate(predicate, untried, key, time)
                .map(|next| Continuation::Clause(self.database[next].position));
            let failed_heads = FailedHeads {
                first,
                count: self.database.count(predicate, first..clause.position, time) as u64,
            };
            self.refuse_misplaced_cut(call)?;
            self.succeed(
                call,
                Success {
                    failed_heads,
                    more: more.or(then),
                    ..Success::by(StepKind::Clause(id))
                },
            );
            return Ok(());
        }
        if let Some(next) = then {
            self.choices = self.record.push_choice(self.choices, call.node, next);
        }
        match self.database.count(predicate, first..untried.end, time) as u64 {
            0 => self.fail(
                call.node,
                call.atom,
                FailedHeads::default(),
                FailureCause::NoClauses,
            ),
            count => self.fail(
                call.node,
                call.atom,
                FailedHeads {
                    first,
                    count: count - 1,
                },
                FailureCause::FailedHead,
            ),
        }
        Ok(())
    }

    /// The clauses to try now. After the learner picked a clause, those before it come last: that is the second part.
    #[inline]
    fn untried(
        &self,
        call: &Call,
        predicate: PredicateId,
    ) -> (std::ops::Range<u32>, Option<Continuation>) {
        let picked = match self.user_choice(call.node) {
            Some(UserChoice {
                start: FirstTry::Clause(clause),
                ..
            }) => Some(self.database[clause].position),
            _ => None,
        };
        let from = match call.next {
            Continuation::Clause(position) => position,
            _ => picked.unwrap_or_else(|| self.database.start(predicate)),
        };
        let end = self.database.end(predicate, from, call.node);
        match picked {
            None => (from..end, None),
            Some(picked) if from < picked => (from..picked, None),
            Some(picked) => {
                let first = self
                    .database
                    .visible(predicate, self.database.front(predicate)..picked, call.node)
                    .next();
                (
                    from..end,
                    first.map(|first| Continuation::Clause(self.database[first].position)),
                )
            }
        }
    }

    /// coSLD: tries to close the atom by unifying it with its nearest untried hypothesis. False if none is left.
    fn try_hypothesis(&mut self, call: &Call) -> bool {
        let below = match call.next {
            Continuation::First
                if !self.user_choice(call.node).is_some_and(|user_choice| {
                    matches!(user_choice.start, FirstTry::Clause(_))
                }) =>
            {
                call.atom
            }
            Continuation::Above(tried) => tried,
            _ => return false,
        };
        let Some(hypothesis) = self.hypothesis_above(below, call.term) else {
            return false;
        };
        let more = Continuation::Above(hypothesis);
        self.unifier.work +=
            u64::from(self.record.node(call.node).stamp.0 - self.record.origin(hypothesis).stamp.0)
                .min(100);
        if self
            .unifier
            .unify(&mut self.store, call.term, self.record.term(hypothesis))
            .is_ok()
        {
            self.succeed(
                call,
                Success {
                    more: Some(more),
                    ..Success::by(StepKind::Hypothesis(hypothesis))
                },
            );
        } else {
            self.abandon(call);
            self.choices = self.record.push_choice(self.choices, call.node, more);
            self.fail(
                call.node,
                call.atom,
                FailedHeads::default(),
                FailureCause::Hypothesis(hypothesis),
            );
        }
        true
    }

    /// The nearest ancestor of `below` with the predicate of `like`.
    pub(in crate::sld) fn hypothesis_above(&self, below: AtomId, like: Term) -> Option<AtomId> {
        self.record.ancestors(below).find(|&ancestor| {
            self.store.top(self.store.walk(self.record.term(ancestor))) == self.store.top(like)
        })
    }

    pub fn is_coinductive(&self, predicate: PredicateId) -> bool {
        let predicate = &self.database[predicate];
        predicate.is_coinductive || self.settings.coinductive && !predicate.is_library
    }

    /// The selection rule: an atom of the goal at `node`, where the cursor is, and its place in the order of selection.
    #[inline(always)]
    pub fn select(&mut self, node: NodeId) -> Option<(usize, AtomId)> {
        if let Some(user_choice) = self.user_choice(node) {
            return self.select_picked(user_choice);
        }
        let first = self
            .record
            .goals
            .split(self.record.node(node).goal)
            .map(|(atom, _)| (0, atom));
        if self.has_conditions {
            self.select_among_conditions(node).or(first)
        } else {
            first
        }
    }

    fn select_picked(&self, UserChoice { node, atom, .. }: UserChoice) -> Option<(usize, AtomId)> {
        let mut atoms: Vec<_> = self
            .record
            .goal(node)
            .enumerate()
            .filter(|atom| !self.record.goals.role(atom.1).is_marker())
            .collect();
        if self.is_reversed(self.record.node(node).subsearch) {
            atoms.reverse();
        }
        atoms.get(atom).copied()
    }

    #[inline]
    pub(in crate::sld) fn user_choice(&self, node: NodeId) -> Option<UserChoice> {
        self.settings
            .user_choices
            .iter()
            .find(|user_choice| user_choice.node == node)
            .copied()
    }

    /// The program's own clauses come first, except for calls that the library makes of itself.
    #[inline]
    pub fn callee(&mut self, symbol: Symbol, atom: AtomId) -> Callee {
        let own = self.database.find(symbol, false);
        if let Some(predicate) =
            own.filter(|_| !self.database.has_library || !self.is_in_library(atom))
        {
            return Callee::Clauses(predicate);
        }
        if let Some(builtin) = self.builtins.find(&self.store, symbol) {
            return Callee::Builtin(builtin);
        }
        self.load_library();
        match self.database.find(symbol, true) {
            Some(predicate) if self.is_in_library(atom) => Callee::Clauses(predicate),
            Some(_) if !self.store.name(symbol).ends_with('_') => Callee::Library,
            _ => own.map_or(Callee::Undefined, Callee::Clauses),
        }
    }

    /// Whether the library wrote this atom, or it is the call that a library sub-search starts with.
    pub(in crate::sld) fn is_in_library(&self, mut atom: AtomId) -> bool {
        loop {
            let origin = self.record.origin(atom);
            match origin.kind {
                _ if !origin.subscript.is_inside_library()
                    || self.record.goals.role(atom) == Role::Called =>
                {
                    return false;
                }
                StepKind::Clause(clause) => return self.database[clause].origin == Origin::Library,
                StepKind::Root
                    if self.record[origin.subsearch].purpose == crate::sld::Purpose::Library =>
                {
                    return true;
                }
                StepKind::Root | StepKind::Branch(_) | StepKind::If | StepKind::Else => {
                    atom = origin.selected
                }
                _ => return false,
            }
        }
    }
}
