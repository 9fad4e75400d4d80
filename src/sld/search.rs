//! A search that grows one step at a time, and the limits that stop it.

use super::engine::fast::head_match::Slots;
use super::engine::frontier::Frontier;
use super::inspect::index::Index;
use super::loading::Loaded;
use super::prolog::builtins::Builtins;
use super::record::cursor::Cursor;
use super::record::goals::{Body, GoalId};
use super::record::nodes::Node;
use super::record::{ChoiceStack, Record, Subsearch};
use super::{
    AtomId, Caveat, NodeId, Purpose, Repeat, Role, Selection, Settings, StepKind, SubsearchId,
    UserChoice,
};
use crate::program::database::Database;
use crate::program::{ClauseId, Program, Query};
use crate::syntax::{Language, Naming, Source};
use crate::term::{Stamp, Store, Subscript, Symbol, Term};
use crate::unify::Unifier;

/// How a search ended. A limit is a result like the others: it means "unknown".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Exhausted,
    AnswerLimit,
    Limit(Limit),
    Halt,
    /// The last step raised an error that nothing caught.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Steps,
    /// Few steps, but each walks a large term or a long way through the tree.
    Work,
    Memory,
    IntegerSize,
    TermSize,
    Output,
    /// No number was found for a waiting condition, and none was ruled out.
    Numbers,
}

pub const MAX_BYTES: usize = 1 << 30;

#[derive(Clone, Copy, Debug)]
pub struct Answer {
    pub node: NodeId,
    /// The step of the timeline that found it.
    pub step: u64,
    /// In coSLD: the earlier answer, counted from 0, that this one only repeats.
    pub repeats: Option<usize>,
}

/// Something that the user should be warned of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    Undefined(Symbol),
    /// `\+` failed because its goal bound this variable, which is used outside it.
    Floundered {
        subsearch: SubsearchId,
        variable: Term,
    },
}

pub struct Search {
    pub store: Store,
    pub language: Language,
    pub naming: Naming,
    pub database: Database,
    pub record: Record,
    pub cursor: Cursor,
    pub settings: Settings,
    pub query: Query,
    pub answers: Vec<Answer>,
    /// Each with the atom that gave rise to it.
    pub notes: Vec<(Note, AtomId)>,
    pub(super) caveat: Option<Caveat>,
    /// When a built-in was first called that can tell two variants apart.
    pub(super) first_incidental: NodeId,
    /// The newest node when a view last looked for a repeated call, and what it found.
    pub(super) known_repeat: Option<(NodeId, Option<Repeat>)>,
    /// Worked out when it is first needed.
    pub(super) is_query_pure: Option<bool>,
    /// Some predicate is coinductive.
    pub(super) has_hypotheses: bool,
    /// A directive that would have changed the program was not run.
    pub lacks_setup: bool,
    /// Terms may be cyclic.
    pub is_cyclic: bool,
    pub(super) has_conditions: bool,
    pub(super) builtins: Builtins,
    pub(super) unifier: Unifier,
    pub(super) slots: Slots,
    pub(super) frontier: Frontier,
    pub(super) choices: ChoiceStack,
    /// The body of the step that is being made.
    pub(super) body: Vec<(Term, Role)>,
    pub(super) index: Index,
    /// The sub-searches in which the search stands while it is stopped, outermost first.
    pub(super) stopped_in: Vec<SubsearchId>,
    /// The first failure at the deepest goal of the main search: that depth, and the step.
    pub(super) furthest: Option<(Subscript, u64)>,
    end: Option<End>,
    pub(super) steps: u64,
    pub(super) output: String,
    pub(super) output_ends: Vec<(NodeId, usize)>,
    pub(super) distinct_answers: Vec<(usize, Term)>,
    /// Where the last step left the cursor. The way back from anywhere else is a viewer's cost, not the search's.
    left_at: NodeId,
}

impl Search {
    pub fn new(program: &Program, query: &Query, settings: Settings) -> Search {
        let loaded = match query
            .directive
            .as_ref()
            .and_then(|directive| directive.start.as_deref())
        {
            Some(start) => start.clone(),
            None => Loaded {
                store: program.store.clone(),
                database: program.database.clone(),
                ..Loaded::default()
            },
        };
        Search::starting_from(loaded, program, query, settings)
    }

    pub(super) fn starting_from(
        loaded: Loaded,
        program: &Program,
        query: &Query,
        settings: Settings,
    ) -> Search {
        let Loaded {
            store,
            database,
            output,
            ..
        } = loaded;
        let is_coinductive = settings.coinductive
            || database
                .predicates()
                .any(|predicate| predicate.is_coinductive);
        let is_cyclic = is_coinductive || !settings.occur_check;
        let mut search = Search {
            language: Language {
                variables: query.rule.clone(),
                ..program.language.clone()
            },
            naming: Naming::new(
                &store,
                &query.variables,
                &query.rule,
                program.has_subscripts,
            ),
            store,
            database,
            record: Record::default(),
            cursor: Cursor::default(),
            query: query.clone(),
            answers: Vec::new(),
            notes: Vec::new(),
            caveat: None,
            first_incidental: NodeId::NEVER,
            known_repeat: None,
            is_query_pure: None,
            has_hypotheses: is_coinductive,
            lacks_setup: query.directive.is_none()
                && program.skipped.iter().any(|one| one.changes_program),
            is_cyclic,
            has_conditions: program.has_conditions,
            builtins: Builtins::default(),
            unifier: Unifier::new(settings.bind, !is_cyclic),
            slots: Slots::default(),
            frontier: Frontier::default(),
            choices: ChoiceStack::NONE,
            body: query
                .atoms
                .iter()
                .map(|&atom| (atom, Role::of(atom)))
                .collect(),
            index: Index::default(),
            stopped_in: Vec::new(),
            furthest: None,
            end: None,
            steps: 0,
            output_ends: vec![(NodeId::QUERY, output.len())],
            output,
            distinct_answers: Vec::new(),
            left_at: NodeId::QUERY,
            settings,
        };
        let body = Body {
            atoms: &search.body,
            origin: NodeId::QUERY,
            is_reversed: search.is_reversed(SubsearchId::MAIN),
        };
        let starts = search.record.ends();
        let root = Node {
            parent: NodeId::QUERY,
            selected: AtomId(0),
            kind: StepKind::Root,
            goal: search.record.goals.prepend(body, GoalId::EMPTY),
            stamp: Stamp::START,
            subscript: Subscript::SOURCE,
            subsearch: SubsearchId::MAIN,
        };
        search.record.nodes.push(root, starts);
        search.record.subsearches.push(Subsearch::new(
            NodeId::QUERY,
            Purpose::Query,
            Term::NIL,
            search.store.mark(),
        ));
        if query.atoms.is_empty() {
            search.found(NodeId::QUERY);
            search.end = Some(End::Exhausted);
        }
        search
    }

    /// Starts again with other picks. Terms that were made in the store stay valid.
    pub fn restart(&mut self, program: &Program, user_choices: Vec<UserChoice>) {
        self.go_to(NodeId::QUERY);
        let fresh = Search::new(
            program,
            &self.query,
            Settings {
                user_choices,
                ..self.settings.clone()
            },
        );
        *self = Search {
            store: std::mem::take(&mut self.store),
            ..fresh
        };
    }

    /// None while there is more to do.
    pub fn end(&self) -> Option<End> {
        self.end
    }

    /// The number of steps that succeeded, sub-searches included.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// A measure of the effort so far, in subterms looked at.
    pub fn work(&self) -> u64 {
        self.unifier.work
    }

    pub fn run(&mut self) -> End {
        loop {
            if let Some(end) = self.end {
                return end;
            }
            self.grow_by(u64::MAX, u64::MAX);
        }
    }

    /// Does `pieces` pieces of work, or fewer if the search ends or they cost more than `work`.
    pub fn grow_by(&mut self, mut pieces: u64, work: u64) {
        let most_work = self.work().saturating_add(work);
        while pieces > 0 && self.end.is_none() && self.work() <= most_work {
            self.grow();
            pieces -= 1 + self.fast_path(pieces - 1, most_work);
        }
    }

    /// Does one piece of work, unless the search has ended.
    pub fn grow(&mut self) {
        if self.end.is_some() {
            return;
        }
        let Some((node, next)) = self.next_task() else {
            return self.stop(End::Exhausted, NodeId::QUERY);
        };
        // What the views walked meanwhile is not the search's work.
        self.store.meter.take();
        let is_where_we_left = self.cursor.node() == self.left_at;
        let way = self.go_to(node);
        self.unifier.work += if is_where_we_left { way } else { 0 };
        if self.bytes() > MAX_BYTES {
            self.stop(End::Limit(Limit::Memory), node);
        } else if self.is_overworked() {
            self.frontier.put_back(node, next);
            self.stop(End::Limit(Limit::Work), node);
        } else {
            self.step(node, next);
        }
        self.settle();
    }

    /// After a piece of work: whether it was the last.
    #[inline]
    pub(super) fn settle(&mut self) {
        self.unifier.work += self.store.meter.take();
        self.left_at = self.cursor.node();
        if self.end.is_none() && (self.is_exhausted() || self.has_run_once()) {
            self.end = Some(End::Exhausted);
        } else if self.end.is_none() && self.answers.len() >= self.settings.max_answers {
            self.end = Some(End::AnswerLimit);
        }
    }

    /// Whether the goal is a directive that has had its one answer.
    pub fn has_run_once(&self) -> bool {
        !self.answers.is_empty() && self.query.runs_once()
    }

    /// Work is counted, not timed, so that a run ends at the same step on every machine.
    pub(super) fn is_overworked(&self) -> bool {
        self.unifier.work > self.most_work()
    }

    pub(super) fn most_work(&self) -> u64 {
        self.settings
            .max_steps
            .saturating_mul(100)
            .saturating_add(150_000_000)
    }

    pub(super) fn bytes(&self) -> usize {
        self.store.bytes() + self.record.bytes() + self.database.bytes() + self.index.bytes()
    }

    /// Lets a search that stopped at the limit on steps or answers go on. False if it cannot.
    pub fn raise_limits(&mut self) -> bool {
        match self.end {
            Some(End::AnswerLimit) => {
                self.settings.max_answers = self.settings.max_answers.saturating_mul(2)
            }
            Some(End::Limit(Limit::Steps)) => {
                self.settings.max_steps = self.settings.max_steps.max(1).saturating_mul(10)
            }
            Some(End::Limit(Limit::Work)) => self.unifier.work = 0,
            _ => return false,
        }
        self.stopped_in.clear();
        self.end = None;
        true
    }

    /// Puts the bindings of `node` in the store.
    #[inline]
    pub fn go_to(&mut self, node: NodeId) -> u64 {
        self.cursor.go_to(&self.record, &mut self.store, node)
    }

    /// What the program had written by `time`.
    pub fn output(&self, time: NodeId) -> &str {
        let writes = self.output_ends.partition_point(|write| write.0 <= time);
        &self.output[..writes
            .checked_sub(1)
            .map_or(0, |last| self.output_ends[last].1)]
    }

    /// What the step to `node` wrote.
    pub fn written_by(&self, node: NodeId) -> &str {
        &self.output(node)[self.output(node.previous()).len()..]
    }

    /// The clause in the user's text that `atom` comes from. None if it comes from the query.
    pub fn written_in(&self, mut atom: AtomId) -> Option<ClauseId> {
        loop {
            let origin = self.record.goals.atom(atom).origin;
            match self.record.node(origin).kind {
                _ if origin == NodeId::QUERY => return None,
                StepKind::Clause(clause) if self.database[clause].place.is_some() => {
                    return Some(clause);
                }
                _ => atom = self.record.node(origin).selected,
            }
        }
    }

    /// Where the user wrote the clause or the query that `atom` comes from.
    pub fn place_of(&self, atom: AtomId) -> &Source {
        self.written_in(atom)
            .and_then(|clause| self.database[clause].place.as_ref())
            .unwrap_or(&self.query.place)
    }

    pub fn is_answer(&self, node: NodeId) -> bool {
        self.answers
            .binary_search_by_key(&node, |answer| answer.node)
            .is_ok()
    }

    /// Moves the cursor only if that is needed to read the terms of `node` at its height.
    pub fn see(&mut self, node: NodeId) -> Stamp {
        if !self.cursor.passes(&self.record, node) {
            self.go_to(node);
        }
        self.record.node(node).stamp
    }

    /// The goals from the root of its search down to `node`.
    pub fn path_down(&mut self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.see(node);
        let legs = self.cursor.legs(
            &self.record,
            self.record.node(node).subsearch,
            NodeId::QUERY..=node,
        );
        legs.flat_map(|leg| leg.start.0..leg.end.0).map(NodeId)
    }

    /// The atoms and markers of a goal in written order; of a long goal, those that are selected first.
    pub fn written_goal(&self, node: NodeId, most: usize) -> Vec<AtomId> {
        let mut atoms: Vec<AtomId> = self.record.goal(node).take(most).collect();
        if self.is_reversed(self.record.node(node).subsearch) {
            atoms.reverse();
        }
        atoms
    }

    /// The atoms of a whole goal in written order, without its markers.
    pub fn written_atoms(&self, node: NodeId) -> Vec<AtomId> {
        let mut atoms = self.written_goal(node, usize::MAX);
        atoms.retain(|&atom| !self.record.goals.role(atom).is_marker());
        atoms
    }

    /// The subscript of a step from `node`.
    pub fn subscript_after(&self, node: NodeId) -> Subscript {
        self.subscript_at(node, self.record.node(node).stamp.next())
    }

    /// The query's variables that an answer shows, with the cursor at or below `node`.
    pub fn answered_variables(&self, node: NodeId) -> Vec<Term> {
        let is_shown = |&variable: &Term| {
            !self
                .store
                .spelling(self.store.id(variable).name)
                .plain
                .starts_with('_')
        };
        let is_bound = |&variable: &Term| {
            self.store.walk_at(variable, self.record.node(node).stamp) != variable
        };
        self.query
            .variables
            .iter()
            .copied()
            .filter(is_shown)
            .filter(is_bound)
            .collect()
    }

    /// Whether goals of this search are held from right to left. A sub-search always selects the leftmost atom.
    pub fn is_reversed(&self, subsearch: SubsearchId) -> bool {
        self.settings.selection == Selection::Rightmost && subsearch == SubsearchId::MAIN
    }

    /// The subscript for the step after `node`, which will have the given height.
    pub(super) fn subscript_at(&self, node: NodeId, stamp: Stamp) -> Subscript {
        self.record.node(node).subscript.next_at(stamp)
    }

    pub(super) fn stop(&mut self, end: End, at: NodeId) {
        self.end = Some(end);
        let outer = |&subsearch: &SubsearchId| {
            Some(self.record.node(self.record.caller(subsearch)).subsearch)
        };
        let subsearches = std::iter::successors(Some(self.record.node(at).subsearch), outer)
            .take_while(|&subsearch| subsearch != SubsearchId::MAIN);
        self.stopped_in = if end == End::Error {
            Vec::new()
        } else {
            subsearches.collect()
        };
        self.stopped_in.reverse();
    }
}
