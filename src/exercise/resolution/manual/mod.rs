//! A search that the learner makes by hand, in their own variables.
//!
//! Only the current branch is kept: its goals as the learner wrote them, and what was tried at
//! each. No resolution is done here. To see what a move comes to, the engine is started again and
//! steered down the branch, so an exercise cannot disagree with the tracer.
//!
//! A goal of the branch is named by its *depth*, which is 0 for the query.

mod answer;
mod branch;
mod failing;
mod listing;
mod moves;
mod outcome;
mod prepare;
mod reading;
mod takeover;
mod written;

use std::cell::RefCell;

pub use self::branch::{BranchGoal, GoalLines, Move, Way};
pub use self::failing::{Opening, Stuck};
pub use self::listing::Listing;
pub use self::outcome::Outcome;
pub use self::prepare::Prepared;
pub use self::reading::WrittenStep;
use super::judge::Resolved;
use crate::program::{Clause, Program, Query, Time};
use crate::sld::{NodeId, Search, SearchRule, Settings, UserChoice};
use crate::syntax::VariableScope;
use crate::term::{Substitution, Term};
use crate::text::Line;
use crate::view::{DisplayOptions, TermWriter};

/// The engine makes at most this many resolvents to judge one move, so that a reply comes at once.
const MOST_RESOLVENTS: u64 = 100_000;

pub struct ManualSearch {
    program: Program,
    search: Search,
    display: DisplayOptions,
    /// From the query to the current goal. Never empty.
    branch: Vec<BranchGoal>,
    /// The program changes itself, so a branch depends on those before it, and only Prolog's own
    /// order is right.
    keeps_order: bool,
    /// A clause that the learner skips may remove the one that they take.
    may_prune: bool,
    /// Names that a later line of a solution binds, which shows that they are variables.
    bound_later: Vec<String>,
    /// The clauses that sentences have named last, the latest first.
    cited: RefCell<listing::Copies>,
}

/// The state of a manual search, to which it can return.
pub struct Snapshot(Vec<BranchGoal>);

impl ManualSearch {
    pub(super) fn new(
        program: &Program,
        query: &Query,
        settings: &Settings,
        display: DisplayOptions,
    ) -> ManualSearch {
        let settings = Settings {
            search: SearchRule::Depth,
            max_answers: usize::MAX,
            max_steps: MOST_RESOLVENTS,
            max_depth: None,
            user_choices: Vec::new(),
            ..settings.clone()
        };
        let mut search = Search::new(program, query, settings);
        ManualSearch {
            program: program.clone(),
            display,
            branch: vec![first_goal(&mut search, query)],
            keeps_order: changes_itself(&search),
            may_prune: search.inspect().may_prune(),
            bound_later: Vec::new(),
            cited: RefCell::default(),
            search,
        }
    }

    /// Has these names read as variables, although the program does not declare them.
    pub(super) fn expect_variables(&mut self, names: Vec<String>) {
        self.bound_later = names;
    }

    pub(super) fn search(&self) -> &Search {
        &self.search
    }

    /// The depth of the current goal.
    pub(super) fn depth(&self) -> usize {
        self.branch.len() - 1
    }

    /// The atoms of the current goal.
    pub(super) fn goal(&self) -> &[Term] {
        &self.current().step.resolvent
    }

    fn current(&self) -> &BranchGoal {
        &self.branch[self.depth()]
    }

    fn current_mut(&mut self) -> &mut BranchGoal {
        let depth = self.depth();
        &mut self.branch[depth]
    }

    /// The clauses in the text of the program.
    fn clauses(&self) -> impl Iterator<Item = &Clause> {
        let database = self.search.database();
        let ids = database.listing(Time::START);
        ids.into_iter().map(move |id| &database[id])
    }

    /// Writes the learner's terms.
    pub(super) fn writer(&mut self) -> TermWriter<'_> {
        TermWriter::of_search(self.search.own_terms(), &self.display)
    }

    /// Writes the atom at this position of the goal at `depth`.
    pub(super) fn write_atom(&mut self, depth: usize, position: usize) -> Line {
        let atom = self.branch[depth].step.resolvent[position];
        self.writer().term(atom)
    }

    pub(super) fn write_goal(&mut self, depth: usize) -> GoalLines {
        let goal = self.branch[depth].clone();
        goal.write(&mut self.writer())
    }

    /// Runs the engine down the branch to the goal at `depth`, where it will choose `next`.
    fn follow(&mut self, depth: usize, next: Option<UserChoice>) {
        let goal = &self.branch[depth];
        let mut choices = goal.choices.clone();
        choices.extend(next);
        self.search.restart(&self.program, choices);
        while self.search.record().last_node() < goal.node && self.search.record().end().is_none() {
            self.search.grow();
        }
    }

    /// Makes a step, whose resolvent becomes the current goal.
    pub(super) fn take(&mut self, prepared: Prepared) {
        self.current_mut().note_try(&prepared);
        for goal in &mut self.branch {
            if prepared.pruned.contains(&goal.node) {
                goal.cut_during = goal.tried.last().copied();
            }
        }
        let clause = prepared.chosen.clause();
        self.branch.push(BranchGoal {
            clause_title: clause.map(|clause| self.title(clause)),
            ..prepared.resolvent
        });
    }

    /// Takes back the last step, which was made before the learner took over. False at the query.
    pub(super) fn take_back(&mut self) -> bool {
        if self.depth() == 0 {
            return false;
        }
        self.branch.pop();
        let current = self.current_mut();
        current.tried.pop();
        current.has_more_answers = true;
        true
    }

    pub(super) fn snapshot(&self) -> Snapshot {
        Snapshot(self.branch.clone())
    }

    pub(super) fn restore(&mut self, Snapshot(branch): Snapshot) {
        self.branch = branch;
    }
}

/// The engine binds the query's own variables, so the learner gets a copy with namesakes of them.
fn first_goal(search: &mut Search, query: &Query) -> BranchGoal {
    let store = search.store_mut();
    let variables = query.variables.iter().copied();
    let namesakes: Vec<Term> = variables.clone().map(|own| store.snapshot(own)).collect();
    let scope = VariableScope::of(store, &namesakes);
    let renaming = Substitution(variables.zip(namesakes).collect());
    let atoms = query.atoms.iter().map(|&atom| renaming.apply(store, atom));
    let step = Resolved {
        sigma_hat: Substitution::default(),
        resolvent: atoms.collect(),
    };
    BranchGoal::new(step, NodeId::QUERY, Vec::new(), scope)
}

fn changes_itself(search: &Search) -> bool {
    let mut predicates = search.database().predicates();
    predicates.any(|predicate| predicate.is_dynamic)
}
