//! The moves that are on offer at a goal, whether or not they succeed.

use rustc_hash::FxHashSet;

use super::{BranchGoal, ManualSearch, Move, Way};
use crate::exercise::{Mistake, MistakeKind};
use crate::program::{ClauseId, Time};
use crate::sld::{AtomId, Inspector};
use crate::text::prose;

/// The built-ins whose step only puts their argument in the goal.
const CONTROL_CONSTRUCTS: [&str; 8] = [",", ";", "->", "^", "call", "once", "catch", "phrase"];

impl ManualSearch {
    /// What may be chosen at the goal at `depth` and has not been tried, atom by atom.
    /// Once an atom has been selected there, backtracking keeps it.
    pub fn moves(&mut self, depth: usize) -> Vec<Move> {
        self.follow(depth, None);
        let goal = &self.branch[depth];
        let inspector = &mut self.search.inspect();
        let usual = inspector.selected_at(goal.node);
        let mut moves = Vec::new();
        for (position, atom) in inspector.choosable_atoms(goal.node) {
            if !goal.tried.is_empty() && !goal.selected.contains(&position) {
                continue;
            }
            if inspector.at(goal.node).is_waiting(atom) && usual != Some(atom) {
                continue;
            }
            for way in untried_ways(inspector, goal, atom) {
                moves.push(Move {
                    atom: position,
                    way,
                });
            }
        }
        moves
    }

    /// `moves` without the clauses whose heads do not unify.
    /// This needs no search, so it is fast on a large program.
    pub fn unifying(&mut self, depth: usize, moves: &[Move]) -> Vec<Move> {
        self.follow(depth, None);
        let node = self.branch[depth].node;
        let mut inspector = self.search.inspect();
        let atoms = inspector.written_atoms(node);
        let unifies = |chosen: &Move| match chosen.way {
            Way::Clause(clause) => inspector.head_unifies(node, atoms[chosen.atom], clause),
            Way::Answer(_) => true,
        };
        moves.iter().copied().filter(unifies).collect()
    }

    /// Whether a step on the atom at this position only goes into a control construct, and so says
    /// nothing about whether the atom holds.
    pub fn is_construct(&self, depth: usize, position: usize) -> bool {
        let store = self.search.store();
        let atom = self.branch[depth].step.resolvent[position];
        let Some(symbol) = store.symbol(atom) else {
            return false;
        };
        let is_defined_by_program = self.search.database().own_predicate(symbol).is_some();
        !is_defined_by_program
            && store.arity(symbol) > 0
            && CONTROL_CONSTRUCTS.contains(&store.name(symbol))
    }

    /// The clause that has this number, or whose rule has this name.
    /// One that was asserted on the way is among the `moves`, though not in the program's text.
    pub fn clause_named(&self, name: &str, moves: &[Move]) -> Option<ClauseId> {
        let database = self.search.database();
        let number = name.parse().ok();
        let on_offer = moves.iter().filter_map(|chosen| chosen.clause());
        on_offer.chain(database.listing(Time::START)).find(|&id| {
            let clause = &database[id];
            clause.rule_name.as_deref() == Some(name)
                || (number.is_some() && clause.number() == number)
        })
    }

    /// The mistake of using a clause that is not among the moves at the current goal.
    pub fn not_on_offer(&self, clause: ClauseId) -> Mistake {
        let store = self.search.store();
        let goal = self.current();
        let title = self.title(clause);
        let head = self.search.database()[clause].head;
        let is_for = |position: usize| store.top(self.goal()[position]) == store.top(head);
        if !(0..self.goal().len()).any(is_for) {
            let evidence = prose(format!("{title} is for no atom of this goal."));
            return MistakeKind::ClauseDoesNotFit.shown_by(evidence);
        }
        let why = if goal.tried.is_empty() {
            format!(
                "{title} is for an atom that has to wait: \
                 cut, negation and built-ins fix the order of the atoms."
            )
        } else if goal.has_tried(Way::Clause(clause)) {
            format!("{title} has been tried here already.")
        } else if !goal.selected.iter().copied().any(is_for) {
            format!(
                "{title} is not for the atom that was selected here, \
                 and backtracking keeps that atom."
            )
        } else if goal.cut_during.is_some() {
            format!("a cut or a commit has removed {title} here.")
        } else {
            format!("{title} was not in the program when this atom was called.")
        };
        MistakeKind::Other.shown_by(prose(why))
    }
}

/// The next answer, if `atom` can have any without a clause, and then the clauses that are left.
fn untried_ways(inspector: &mut Inspector, goal: &BranchGoal, atom: AtomId) -> Vec<Way> {
    let mut ways = Vec::new();
    let mut clauses = inspector.clauses_for(goal.node, atom, usize::MAX);
    let predicate = inspector.predicate_of(goal.node, atom);
    let has_hypotheses = predicate.is_some_and(|predicate| inspector.is_coinductive(predicate));
    if (clauses.is_empty() || has_hypotheses)
        && let Some(answer) = goal.next_answer()
    {
        ways.push(Way::Answer(answer));
    }
    // A cut removes only the clauses after the one in use. The learner may have skipped some
    // before it. Hypotheses come before all clauses, so a cut during one of those leaves none.
    if let Some(in_use) = goal.cut_during {
        let position = clauses.iter().position(|&id| Some(id) == in_use.clause());
        clauses.truncate(position.unwrap_or(0));
    }
    let tried: FxHashSet<ClauseId> = goal.tried.iter().filter_map(|old| old.clause()).collect();
    clauses.retain(|clause| !tried.contains(clause));
    ways.extend(clauses.into_iter().map(Way::Clause));
    ways
}
