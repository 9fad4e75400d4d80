//! The engine: it makes the steps of a search, one task at a time, and puts them on record.
//!
//! [`Engine::grow`] is the loop's body:
//!
//! 1. `frontier` says at which goal to go on, and what is left to try there. That is the search
//!    rule, and backtracking.
//! 2. The cursor moves to that goal.
//! 3. `step` selects an atom and tries what it calls: `clauses`, a hypothesis (`coinduction`), a
//!    side condition (`conditions`), or one of Prolog's built-ins (`prolog`).
//! 4. `recording` adds the resolvent or the failure to the record.
//!
//! `budget` and `depth` hold the limits. `fast` is only for speed.

mod budget;
mod clauses;
mod coinduction;
mod conditions;
mod depth;
mod fast;
mod frontier;
mod prolog;
mod recording;
mod step;
#[cfg(test)]
mod tests;

pub use self::budget::Allowance;

use self::budget::Budget;
use self::coinduction::DistinctAnswers;
use self::depth::Depths;
use self::fast::Slots;
use self::frontier::Frontier;
use self::prolog::SubsearchState;
use super::at::At;
use super::context::Context;
use super::record::{Body, ChoiceStack, Record};
use super::{End, Limit, NodeId, Settings, SubsearchId};
use crate::program::{Loaded, Program, Query, Role};
use crate::term::{Store, Term};
use crate::unify::Unifier;

pub struct Engine {
    context: Context,
    record: Record,
    frontier: Frontier,
    /// The choice points that are open now.
    choice_points: ChoiceStack,
    budget: Budget,
    depths: Depths,
    /// The bindings of the step that is being made are on this unifier's trail.
    unifier: Unifier,
    /// The atoms that the step which is being made brings in.
    body: Vec<(Term, Role)>,
    slots: Slots,
    /// By sub-search: what it needs while it runs.
    subsearches: Vec<SubsearchState>,
    distinct_answers: DistinctAnswers,
    /// How many steps the fast path has made.
    #[cfg(test)]
    fast_steps: u64,
}

impl Engine {
    /// A search that stands at its query.
    pub fn new(mut loaded: Loaded, program: &Program, query: &Query, settings: Settings) -> Engine {
        let output = std::mem::take(&mut loaded.output);
        let context = Context::new(loaded, program, query, settings);
        let with_role = |&atom: &Term| (atom, Role::of(atom));
        let atoms: Vec<_> = query.atoms.iter().map(with_role).collect();
        let goal = Body {
            atoms: &atoms,
            origin: NodeId::QUERY,
            is_reversed: context.is_reversed(SubsearchId::MAIN),
        };
        let mut engine = Engine {
            record: Record::new(goal, output),
            frontier: Frontier::at_the_query(),
            choice_points: ChoiceStack::EMPTY,
            budget: Budget::default(),
            depths: Depths::default(),
            unifier: context.unifier(),
            body: Vec::new(),
            slots: Slots::default(),
            subsearches: vec![SubsearchState::new(Term::NIL, context.store.mark())],
            distinct_answers: DistinctAnswers::default(),
            context,
            #[cfg(test)]
            fast_steps: 0,
        };
        if query.atoms.is_empty() {
            engine.add_answer(NodeId::QUERY);
            engine.record.stop(End::Exhausted, NodeId::QUERY);
        }
        engine
    }

    pub fn context(&self) -> &Context {
        &self.context
    }

    pub fn record(&self) -> &Record {
        &self.record
    }

    /// What an inspector needs. It may move the cursor, but cannot change the record.
    pub fn lend(&mut self) -> (&mut Context, &Record) {
        (&mut self.context, &self.record)
    }

    /// Takes the store out, with every variable unbound. The engine is of no use after that.
    pub fn take_store(&mut self) -> Store {
        self.context.go_to(&self.record, NodeId::QUERY);
        std::mem::take(&mut self.context.store)
    }

    /// The program as this search has changed it, for the next directive to start from.
    pub fn into_loaded(mut self) -> Loaded {
        let store = self.take_store();
        let mut database = self.context.database;
        database.keep_changes();
        Loaded {
            store,
            database,
            output: self.record.into_output(),
            warnings: Vec::new(),
        }
    }

    /// Does tasks until the search ends.
    pub fn run(&mut self) -> End {
        loop {
            if let Some(end) = self.record.end() {
                return end;
            }
            self.grow_by(Allowance::UNLIMITED);
        }
    }

    /// Does tasks until the search ends or `allowance` is spent.
    pub fn grow_by(&mut self, allowance: Allowance) {
        let last_work = self.work().saturating_add(allowance.work);
        let mut tasks = allowance.tasks;
        while tasks > 0 && self.record.end().is_none() && self.work() <= last_work {
            self.grow();
            tasks -= 1;
            tasks -= self.take_fast_path(tasks, last_work);
        }
    }

    /// Does one task, unless the search has ended. Most tasks are one attempt at a goal.
    pub fn grow(&mut self) {
        if self.record.end().is_some() {
            return;
        }
        let Some(task) = self.next_task() else {
            self.record.stop(self.end_of_all_branches(), NodeId::QUERY);
            return;
        };
        self.travel_to(task.node);
        if self.is_out_of_memory() {
            self.record.stop(End::Limit(Limit::Memory), task.node);
        } else if self.is_out_of_work() {
            self.postpone(task, Limit::Work);
        } else {
            self.step(task);
        }
        self.finish_task();
    }

    /// Counts the work of a task, and ends the search if that was the last one.
    #[inline]
    fn finish_task(&mut self) {
        self.count_work();
        self.budget.left_at = self.context.cursor.node();
        if self.record.end().is_some() {
            return;
        }
        let answers = self.record.answers().len();
        let has_run_once = answers > 0 && self.context.query.runs_once();
        if self.is_exhausted() || has_run_once {
            self.record.stop(self.end_of_all_branches(), NodeId::QUERY);
        } else if answers >= self.context.settings.max_answers {
            self.record.stop(End::AnswerLimit, NodeId::QUERY);
        }
    }

    /// The goal at which the cursor stands.
    fn here(&mut self) -> At<'_> {
        let node = self.context.cursor.node();
        At::new(&mut self.context, &self.record, node)
    }

    #[cfg(test)]
    pub fn fast_steps(&self) -> u64 {
        self.fast_steps
    }
}
