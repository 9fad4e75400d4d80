//! A search that grows one step at a time, and the limits that stop it.

use super::builtins::{Builtins, Effect};
use super::cursor::Cursor;
use super::database::Database;
use super::entries::Outcome;
use super::frontier::Frontier;
use super::goal::{Body, GoalId};
use super::index::Index;
use super::nodes::Node;
use super::record::{Choices, Failure, Misfits, Next, Record, Scope};
use super::variant::Slots;
use super::{AtomId, How, NodeId, Pick, Program, Purpose, Query, Role, ScopeId, Selection, Settings, Why};
use crate::syntax::{Language, Naming, Source};
use crate::term::{Depth, Height, Mark, Store, Symbol, Term};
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
const MAX_OUTPUT_BYTES: usize = 16 << 20;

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
        scope: ScopeId,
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
    /// For the views: the newest node when one last looked for a loop, and the goal that it found.
    pub known_loop: Option<(NodeId, Option<NodeId>)>,
    /// Terms may be cyclic.
    pub is_cyclic: bool,
    pub(super) has_conditions: bool,
    pub(super) builtins: Builtins,
    pub(super) unifier: Unifier,
    pub(super) slots: Slots,
    pub(super) frontier: Frontier,
    pub(super) choices: Choices,
    /// The body of the step that is being made.
    pub(super) body: Vec<(Term, Role)>,
    pub(super) index: Index,
    /// The sub-searches in which the search stands while it is stopped, outermost first.
    pub(super) stopped_in: Vec<ScopeId>,
    /// The first failure at the deepest goal of the main search: that depth, and the step.
    pub(super) furthest: Option<(Depth, u64)>,
    end: Option<End>,
    pub(super) steps: u64,
    pub(super) output: String,
    output_ends: Vec<(NodeId, usize)>,
    distinct_answers: Vec<(usize, Term)>,
    /// Where the last step left the cursor. The way back from anywhere else is a viewer's cost, not the search's.
    left_at: NodeId,
}

/// The atom that a step works on.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    pub node: NodeId,
    /// The goal at `node`, and its search.
    pub goal: GoalId,
    pub scope: ScopeId,
    pub next: Next,
    pub atom: AtomId,
    /// Its place in the goal, in the order of selection.
    pub position: usize,
    pub term: Term,
    /// The stamp for this step's bindings.
    pub height: Height,
    /// The subscript for this step's variables.
    pub depth: Depth,
    pub mark: Mark,
}

/// A step that succeeded and is not recorded yet. Its bindings are on the unifier's trail, its body in `Search::body`.
pub struct Fit {
    pub how: How,
    pub misfits: Misfits,
    /// What is left to try at the same node.
    pub more: Option<Next>,
    /// Backtracking points from this height down are removed.
    pub cut: Option<Height>,
    pub effect: Option<Effect>,
}

impl Fit {
    pub fn by(how: How) -> Fit {
        Fit { how, misfits: Misfits::default(), more: None, cut: None, effect: None }
    }
}

impl Search {
    pub fn new(program: &Program, query: &Query, settings: Settings) -> Search {
        let is_coinductive =
            settings.coinductive || program.database.predicates().any(|predicate| predicate.is_coinductive);
        let is_cyclic = is_coinductive || !settings.occur_check;
        let mut search = Search {
            store: program.store.clone(),
            language: Language { variables: query.rule.clone(), ..program.language.clone() },
            naming: Naming::new(&program.store, &query.variables, &query.rule, program.has_subscripts),
            database: program.database.clone(),
            record: Record::default(),
            cursor: Cursor::default(),
            query: query.clone(),
            answers: Vec::new(),
            notes: Vec::new(),
            known_loop: None,
            is_cyclic,
            has_conditions: program.has_conditions,
            builtins: Builtins::default(),
            unifier: Unifier::new(settings.bind, !is_cyclic),
            slots: Slots::default(),
            frontier: Frontier::default(),
            choices: Choices::NONE,
            body: query.atoms.iter().map(|&atom| (atom, Role::of(atom))).collect(),
            index: Index::default(),
            stopped_in: Vec::new(),
            furthest: None,
            end: None,
            steps: 0,
            output: String::new(),
            output_ends: Vec::new(),
            distinct_answers: Vec::new(),
            left_at: NodeId::QUERY,
            settings,
        };
        let body = Body { atoms: &search.body, origin: NodeId::QUERY, is_reversed: search.is_reversed(ScopeId::MAIN) };
        let starts = search.record.ends();
        let root = Node {
            parent: NodeId::QUERY,
            selected: AtomId(0),
            how: How::Root,
            goal: search.record.goals.prepend(body, GoalId::EMPTY),
            height: Height::START,
            depth: Depth::SOURCE,
            scope: ScopeId::MAIN,
        };
        search.record.nodes.push(root, starts);
        search.record.scopes.push(Scope::new(NodeId::QUERY, Purpose::Query, Term::NIL, search.store.mark()));
        if query.atoms.is_empty() {
            search.found(NodeId::QUERY);
            search.end = Some(End::Exhausted);
        }
        search
    }

    /// Starts again with other picks. Terms that were made in the store stay valid.
    pub fn restart(&mut self, program: &Program, picks: Vec<Pick>) {
        self.go_to(NodeId::QUERY);
        let fresh = Search::new(program, &self.query, Settings { picks, ..self.settings.clone() });
        *self = Search { store: std::mem::take(&mut self.store), ..fresh };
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
            pieces -= 1 + self.sprint(pieces - 1, most_work);
        }
    }

    /// Does one piece of work, unless the search has ended.
    pub fn grow(&mut self) {
        if self.end.is_some() {
            return;
        }
        let Some((node, next)) = self.next_task() else { return self.stop(End::Exhausted, NodeId::QUERY) };
        let is_where_we_left = self.cursor.node() == self.left_at;
        let distance = self.go_to(node);
        self.unifier.work += if is_where_we_left { distance } else { 0 };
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
        self.left_at = self.cursor.node();
        if self.end.is_none() && self.is_exhausted() {
            self.end = Some(End::Exhausted);
        } else if self.end.is_none() && self.answers.len() >= self.settings.max_answers {
            self.end = Some(End::AnswerLimit);
        }
    }

    /// Work is counted, not timed, so that a run ends at the same step on every machine.
    pub(super) fn is_overworked(&self) -> bool {
        self.unifier.work > self.most_work()
    }

    pub(super) fn most_work(&self) -> u64 {
        self.settings.max_steps.saturating_mul(100).saturating_add(150_000_000)
    }

    pub(super) fn bytes(&self) -> usize {
        self.store.bytes() + self.record.bytes() + self.database.bytes() + self.index.bytes()
    }

    /// Lets a search that stopped at the limit on steps or answers go on. False if it cannot.
    pub fn raise_limits(&mut self) -> bool {
        match self.end {
            Some(End::AnswerLimit) => self.settings.max_answers = self.settings.max_answers.saturating_mul(2),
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
        &self.output[..writes.checked_sub(1).map_or(0, |last| self.output_ends[last].1)]
    }

    /// What the step to `node` wrote.
    pub fn written_by(&self, node: NodeId) -> &str {
        &self.output(node)[self.output(node.previous()).len()..]
    }

    /// Where the user wrote the clause or the query that `atom` comes from.
    pub fn place_of(&self, mut atom: AtomId) -> &Source {
        loop {
            let origin = self.record.goals.atom(atom).origin;
            match self.record.node(origin).how {
                _ if origin == NodeId::QUERY => return &self.query.place,
                How::Clause(clause) if let Some(place) = &self.database[clause].place => return place,
                _ => atom = self.record.node(origin).selected,
            }
        }
    }

    pub fn is_answer(&self, node: NodeId) -> bool {
        self.answers.binary_search_by_key(&node, |answer| answer.node).is_ok()
    }

    /// Moves the cursor only if that is needed to read the terms of `node` at its height.
    pub fn see(&mut self, node: NodeId) -> Height {
        if !self.cursor.passes(&self.record, node) {
            self.go_to(node);
        }
        self.record.node(node).height
    }

    /// The goals from the root of its search down to `node`.
    pub fn path_down(&mut self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.see(node);
        let legs = self.cursor.legs(&self.record, self.record.node(node).scope, NodeId::QUERY..=node);
        legs.flat_map(|leg| leg.start.0..leg.end.0).map(NodeId)
    }

    /// The atoms and markers of a goal in written order; of a long goal, those that are selected first.
    pub fn written_goal(&self, node: NodeId, most: usize) -> Vec<AtomId> {
        let mut atoms: Vec<AtomId> = self.record.goal(node).take(most).collect();
        if self.is_reversed(self.record.node(node).scope) {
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
    pub fn subscript_after(&self, node: NodeId) -> Depth {
        self.depth_after(node, self.record.node(node).height.next())
    }

    /// The query's variables that an answer shows, with the cursor at or below `node`.
    pub fn answered_variables(&self, node: NodeId) -> Vec<Term> {
        let is_shown = |&variable: &Term| !self.store.spelling(self.store.id(variable).name).plain.starts_with('_');
        let is_bound = |&variable: &Term| self.store.walk_at(variable, self.record.node(node).height) != variable;
        self.query.variables.iter().copied().filter(is_shown).filter(is_bound).collect()
    }

    /// Whether goals of this search are held from right to left. A sub-search always selects the leftmost atom.
    pub fn is_reversed(&self, scope: ScopeId) -> bool {
        self.settings.selection == Selection::Rightmost && scope == ScopeId::MAIN
    }

    /// The subscript for the step after `node`, which will have the given height.
    pub(super) fn depth_after(&self, node: NodeId, height: Height) -> Depth {
        self.record.node(node).depth.next_at(height)
    }

    pub(super) fn stop(&mut self, end: End, at: NodeId) {
        self.end = Some(end);
        let outer = |&scope: &ScopeId| Some(self.record.node(self.record.caller(scope)).scope);
        let scopes =
            std::iter::successors(Some(self.record.node(at).scope), outer).take_while(|&scope| scope != ScopeId::MAIN);
        self.stopped_in = if end == End::Error { Vec::new() } else { scopes.collect() };
        self.stopped_in.reverse();
    }

    /// Takes back the bindings and terms of an attempt.
    pub(super) fn abandon(&mut self, call: &Call) {
        self.unifier.undo(&mut self.store);
        self.store.release(call.mark);
        self.body.clear();
    }

    /// Records a step that succeeded, and moves on to its resolvent.
    #[inline]
    pub(super) fn succeed(&mut self, call: &Call, fit: Fit) {
        if self.steps >= self.settings.max_steps {
            self.abandon(call);
            self.frontier.put_back(call.node, call.next);
            return self.stop(End::Limit(Limit::Steps), call.node);
        }
        self.steps += 1;
        if let Some(next) = fit.more {
            self.choices = self.record.push_choice(self.choices, call.node, next);
        }
        if let Some(height) = fit.cut {
            self.choices = self.record.cut(self.choices, height);
        }
        let scope = if let How::Return(inner) = fit.how {
            self.record.node(self.record.caller(inner)).scope
        } else {
            call.scope
        };
        let node = self.add_node(call, fit.how, scope);
        self.record.log(scope, fit.misfits, self.choices, Outcome::Made(node), 1);
        match fit.effect {
            Some(Effect::Halt) => return self.stop(End::Halt, node),
            Some(effect) => self.perform(effect, node),
            None => {}
        }
        self.arrive(node);
    }

    #[inline(always)]
    pub(super) fn add_node(&mut self, call: &Call, how: How, scope: ScopeId) -> NodeId {
        let (id, starts) = (self.record.next_node(), self.record.ends());
        let body = Body { atoms: &self.body, origin: id, is_reversed: self.is_reversed(scope) };
        let goal = match how {
            // Behind its marker, a sub-search keeps its caller's goal only so that an error can find a `catch`.
            How::Root => self.record.goals.prepend(body, call.goal),
            How::Return(inner) => {
                let caller = self.record.caller(inner);
                let position = self.record.goal(caller).position(|atom| atom == call.atom).unwrap_or(0);
                self.record.goals.replace(self.record.node(caller).goal, position, Body { atoms: &[], ..body })
            }
            _ => self.record.goals.replace(call.goal, call.position, body),
        };
        let goal = if how == How::Root { goal } else { self.pass_markers(goal, call.node) };
        self.unifier.trail.drain(..).for_each(|binding| self.record.bindings.push(binding));
        let (height, depth) = (call.height, call.depth);
        self.record
            .nodes
            .push(Node { parent: call.node, selected: call.atom, how, goal, height, depth, scope }, starts);
        self.cursor.descend(&self.record, id);
        id
    }

    /// Records a step that failed. The next task is then a backtracking point.
    pub(super) fn fail(&mut self, from: NodeId, selected: AtomId, misfits: Misfits, why: Why) {
        let outcome = Outcome::Failed(self.record.failures.len() as u32);
        self.record.failures.push(Failure { from, selected, time: self.record.last_node(), why });
        let Node { scope, depth, .. } = self.record.node(from);
        self.record.log(scope, misfits, self.choices, outcome, 1);
        if scope == ScopeId::MAIN && self.furthest.is_none_or(|(deepest, _)| depth > deepest) {
            self.furthest = Some((depth, self.record[scope].entries.end()));
        }
    }

    fn perform(&mut self, effect: Effect, step: NodeId) {
        match effect {
            Effect::Write(text) if self.output.len() + text.len() > MAX_OUTPUT_BYTES => {
                self.stop(End::Limit(Limit::Output), step)
            }
            Effect::Write(text) => {
                self.output.push_str(&text);
                self.output_ends.push((step, self.output.len()));
            }
            Effect::Assert { symbol, clause, in_front } => {
                self.database.assert(&self.store, symbol, *clause, in_front, step)
            }
            Effect::Retract(symbol, clauses) => {
                self.database.define(symbol, false).is_dynamic = true;
                if let Some(predicate) = self.database.find(symbol, false) {
                    clauses.into_iter().for_each(|clause| self.database.retract(predicate, clause, step));
                }
            }
            Effect::MakeDynamic(symbols) => {
                symbols.into_iter().for_each(|symbol| self.database.define(symbol, false).is_dynamic = true)
            }
            Effect::Halt => {}
        }
    }

    /// Notes the answer at `node`, where the cursor is.
    pub(super) fn found(&mut self, node: NodeId) {
        let repeats = if self.is_cyclic { self.repeated_answer() } else { None };
        self.answers.push(Answer { node, step: self.length(ScopeId::MAIN), repeats });
    }

    fn repeated_answer(&mut self) -> Option<usize> {
        let values = self.store.list(&self.query.variables, Term::NIL);
        let is_same = |earlier: &&(usize, Term)| {
            self.store.are_variants((earlier.1, Height::NOW), (values, Height::NOW), 100_000)
        };
        let repeats = self.distinct_answers.iter().find(is_same).map(|earlier| earlier.0);
        if repeats.is_none() && self.distinct_answers.len() < 1000 {
            let copy = self.store.replace(values, Height::NOW, |store, variable| store.variable(store.id(variable)));
            self.distinct_answers.push((self.answers.len(), copy));
        }
        repeats
    }
}
