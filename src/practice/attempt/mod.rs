//! A derivation that the learner makes, in their own variables. The search engine says what each choice comes to.

mod written;

use rustc_hash::FxHashMap;

use super::resolution::Resolved;
use super::{Kind, Mistake, Verdict};
use crate::resolve::{
    ClauseId, Event, Moment, NodeId, Pick, Program, Query, Role, ScopeId, Search, SearchRule, Settings, Start, Step,
};
use crate::syntax::Scope;
use crate::term::{Height, Spelling, Substitution, Term, VarId};
use crate::text::{Line, prose};
use crate::unify::Clash;
use crate::view::search::Scene;
use crate::view::{Look, Pen, program};

/// An atom of the goal, and a clause for it; or, without one, the next answer of a built-in, a condition or a hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub atom: usize,
    pub clause: Option<ClauseId>,
}

/// A goal on the learner's path.
#[derive(Clone, Debug)]
pub struct Frame {
    pub step: Resolved,
    /// The goal and σ̂ as the tracer writes them, where the learner's terms cannot show them.
    pub as_traced: Option<(Line, Line)>,
    node: NodeId,
    picks: Vec<Pick>,
    scope: Scope,
    tried: Vec<Move>,
    /// The last built-in or hypothesis that was tried here has another answer.
    has_more: bool,
    /// A cut has removed what was left to try.
    is_closed: bool,
}

impl Frame {
    fn new(step: Resolved, node: NodeId, picks: Vec<Pick>, scope: Scope) -> Frame {
        Frame { step, as_traced: None, node, picks, scope, tried: Vec::new(), has_more: false, is_closed: false }
    }
}

pub struct Attempt {
    program: Program,
    pub search: Search,
    pub look: Look,
    /// From the query to the current goal. Never empty.
    pub frames: Vec<Frame>,
    /// The program changes itself, so a branch depends on those before it, and only Prolog's own order is right.
    keeps_order: bool,
}

/// A move that fits, and is not taken yet.
pub struct Prepared {
    chosen: Move,
    pub frame: Frame,
    head: Option<Term>,
    has_more: bool,
    pruned: Vec<NodeId>,
}

const MOST_CLAUSES: usize = 200;
const DEEPEST_START: usize = 100;

impl Attempt {
    pub fn new(program: &Program, query: &Query, settings: &Settings, look: Look) -> Attempt {
        let settings = Settings {
            search: SearchRule::Depth,
            max_answers: usize::MAX,
            max_steps: 100_000,
            picks: Vec::new(),
            ..settings.clone()
        };
        let mut search = Search::new(program, query, settings);
        // The search binds the query's own variables, so the learner works with namesakes.
        let own = Substitution(
            query
                .variables
                .iter()
                .map(|&variable| (variable, search.store.variable(search.store.id(variable))))
                .collect(),
        );
        let resolvent = query.atoms.iter().map(|&atom| own.apply(&mut search.store, atom)).collect();
        let scope = Scope::of(&search.store, &own.0.iter().map(|binding| binding.1).collect::<Vec<_>>());
        Attempt {
            program: program.clone(),
            keeps_order: program.database.predicates().any(|predicate| predicate.is_dynamic),
            search,
            look,
            frames: vec![Frame::new(Resolved { resolvent, ..Resolved::default() }, NodeId::QUERY, Vec::new(), scope)],
        }
    }

    /// Goes on from where `traced` stands at `moment`. None if that is too deep.
    pub fn from_trace(program: &Program, traced: &mut Search, moment: Moment, look: Look) -> Option<Attempt> {
        let mut attempt = Attempt::new(program, &traced.query, &traced.settings, look);
        attempt.keeps_order = traced.database.predicates().any(|predicate| predicate.is_dynamic);
        let mut path: Vec<NodeId> = traced.record.path_up(traced.node_at(moment)).take(DEEPEST_START + 1).collect();
        path.pop().filter(|&root| root == NodeId::QUERY)?;
        for node in path.into_iter().rev() {
            let made = traced.moment_of(node);
            let from = traced.step_at(made)?.from;
            let atoms = traced.written_atoms(from);
            for run in traced.steps_from(from, made, made.step, MOST_CLAUSES).1 {
                let step = traced.step_at(made.at(*run.end())).filter(|step| step.made().is_some());
                let chosen = step.map(|step| {
                    Some(Move {
                        atom: atoms.iter().position(|&atom| atom == step.selected)?,
                        clause: traced.clause_of(&step),
                    })
                });
                attempt.last_mut().tried.extend(chosen.flatten());
            }
            let chosen = attempt.last_mut().tried.pop()?;
            let prepared = attempt.prepare(chosen).ok()?;
            attempt.take(prepared);
        }
        Some(attempt)
    }

    pub fn last(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    fn last_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    pub fn goal(&self) -> &[Term] {
        &self.last().step.resolvent
    }

    /// Writes the learner's terms.
    pub fn pen(&mut self) -> Pen<'_> {
        Pen::of_search(&mut self.search, &self.look, Height::NOW)
    }

    /// Runs the search down the learner's path to the goal `frame`, and one pick further if there is one.
    fn follow(&mut self, frame: usize, pick: Option<Pick>) {
        let (node, picks) = (self.frames[frame].node, self.frames[frame].picks.iter().copied().chain(pick).collect());
        self.search.restart(&self.program, picks);
        while self.search.record.last_node() < node && self.search.end().is_none() {
            self.search.grow();
        }
    }

    /// What may be chosen at the goal `frame` and has not been tried. Once an atom was selected there, it stays.
    pub fn moves(&mut self, frame: usize) -> Vec<Move> {
        self.follow(frame, None);
        let (own, search) = (&self.frames[frame], &mut self.search);
        let usual = search.selected_at(own.node);
        let mut moves = Vec::new();
        for (position, atom) in search.choosable_atoms(own.node) {
            if own.is_closed
                || own.tried.first().is_some_and(|first| first.atom != position)
                || search.is_waiting(atom) && usual != Some(atom)
            {
                continue;
            }
            let clauses = search.clauses_for(own.node, atom, MOST_CLAUSES);
            let is_coinductive =
                search.predicate_of(own.node, atom).is_some_and(|predicate| search.is_coinductive(predicate));
            let other = Move { atom: position, clause: None };
            moves.extend(
                ((clauses.is_empty() || is_coinductive) && (own.has_more || !own.tried.contains(&other)))
                    .then_some(other),
            );
            moves.extend(
                clauses
                    .into_iter()
                    .map(|clause| Move { atom: position, clause: Some(clause) })
                    .filter(|chosen| !own.tried.contains(chosen)),
            );
        }
        moves
    }

    /// The step that `chosen` makes at the goal `frame`, and its moment.
    fn step_of(&mut self, frame: usize, chosen: Move) -> Option<(Step, Moment)> {
        if self.keeps_order {
            return self.step_in_order(frame, chosen);
        }
        let (node, passed) =
            (self.frames[frame].node, self.frames[frame].tried.iter().filter(|tried| tried.clause.is_none()).count());
        self.follow(
            frame,
            Some(Pick {
                node,
                atom: chosen.atom,
                start: chosen.clause.map_or(Start::AsUsual { passed }, Start::Clause),
            }),
        );
        let (mut moment, mut to_pass, mut last) =
            (self.search.moment_of(node), if chosen.clause.is_some() { 0 } else { passed }, None);
        loop {
            moment.step += 1;
            let step = self
                .grown_step(moment)
                .filter(|step| step.from == node && self.search.clause_of(step) == chosen.clause);
            match step {
                None => return last,
                Some(step) if chosen.clause.is_some() || step.made().is_some() && to_pass == 0 => {
                    return Some((step, moment));
                }
                Some(step) if step.made().is_some() => to_pass -= 1,
                Some(step) => last = Some((step, moment)),
            }
        }
    }

    /// The same without a pick: `chosen` has a step only if no success that is still to come stands before it.
    fn step_in_order(&mut self, frame: usize, chosen: Move) -> Option<(Step, Moment)> {
        self.follow(frame, None);
        let (node, mut to_pass) = (self.frames[frame].node, self.frames[frame].tried.len());
        let mut moment = self.search.moment_of(node);
        loop {
            moment.step += 1;
            let step = self.grown_step(moment)?;
            if self.search.record.node(step.from).height < self.search.record.node(node).height {
                return None;
            }
            match (step.from == node, step.made(), self.search.clause_of(&step) == chosen.clause) {
                (true, Some(_), _) if to_pass > 0 => to_pass -= 1,
                (true, _, true) => return Some((step, moment)),
                (true, Some(_), false) => return None,
                _ => {}
            }
        }
    }

    fn grown_step(&mut self, moment: Moment) -> Option<Step> {
        while self.search.length(ScopeId::MAIN) < moment.step && self.search.end().is_none() {
            self.search.grow();
        }
        self.search.step_at(moment)
    }

    pub fn fits(&mut self, frame: usize, chosen: Move) -> bool {
        self.step_of(frame, chosen).is_some_and(|(step, _)| step.made().is_some())
    }

    pub fn prepare(&mut self, chosen: Move) -> Result<Prepared, Mistake> {
        let found = self.step_of(self.frames.len() - 1, chosen);
        let Some((step, moment, node)) =
            found.clone().and_then(|(step, moment)| Some((step.clone(), moment, step.made()?)))
        else {
            return Err(self.misfit(chosen, found.map(|found| found.0)));
        };
        let mut names = self.names_at(step.from);
        let (search, mut scope) = (&mut self.search, self.frames[self.frames.len() - 1].scope.clone());
        let head = search.replay_keeping_terms(&step, |_, replay| replay.variant.as_ref().map(|variant| variant.0));
        let at = search.see(node);
        let has_markers =
            search.written_goal(node, usize::MAX).iter().any(|&atom| search.record.goals.role(atom) == Role::Then);
        let atoms: Vec<Term> = search.written_atoms(node).into_iter().map(|atom| search.record.term(atom)).collect();
        let bound = search.sigma_hat(node);
        let (naming, rule) = (search.naming.clone(), search.language.variables.clone());
        let mut own = |store: &mut crate::term::Store, variable: Term| {
            let id = store.id(variable);
            *names.entry(id).or_insert_with(|| {
                let (mut shown, mut plain) = (naming.shown(store, id), naming.plain(store, id));
                while scope.has(&shown) || scope.has(&rule.spelling(&plain).shown) {
                    (shown, plain) = (shown + "'", plain + "'");
                }
                let fresh = store.source_variable(Spelling {
                    plain: plain.as_str().into(),
                    shown: shown.as_str().into(),
                    anonymous: false,
                });
                scope.alias_as_typed(&rule, &plain, &shown, fresh);
                fresh
            })
        };
        let store = &mut search.store;
        let sigma_hat = Substitution(
            bound.iter().map(|&variable| (own(store, variable), store.replace(variable, at, &mut own))).collect(),
        );
        let resolvent = atoms.iter().map(|&atom| store.replace(atom, at, &mut own)).collect();
        let mut scene = Scene::new(search, &self.look);
        let as_traced = (has_markers || scene.search.is_cyclic)
            .then(|| (scene.goal(node, Default::default()), scene.sigma_hat(node)));
        let has_more = self.search.points(moment, 1).first().is_some_and(|point| {
            point.node == step.from && !matches!(point.next, crate::resolve::Alternative::Clause(_))
        });
        let pruned = self.search.pruned(moment, usize::MAX).into_iter().map(|point| point.node).collect();
        let picks = self.search.settings.picks.clone();
        let frame = Frame { as_traced, ..Frame::new(Resolved { sigma_hat, resolvent }, node, picks, scope) };
        Ok(Prepared { chosen, frame, head, has_more, pruned })
    }

    /// What the learner calls each variable of the goal at `node`, which is their current goal.
    fn names_at(&mut self, node: NodeId) -> FxHashMap<VarId, Term> {
        let (at, search) = (self.search.see(node), &self.search);
        let atoms = search.written_atoms(node).into_iter();
        let traced = search.store.variables(&atoms.map(|atom| search.record.term(atom)).collect::<Vec<_>>(), at);
        traced
            .into_iter()
            .map(|variable| search.store.id(variable))
            .zip(search.store.variables(self.goal(), Height::NOW))
            .collect()
    }

    fn misfit(&mut self, chosen: Move, step: Option<Step>) -> Mistake {
        let atom = self.goal()[chosen.atom];
        let atom = self.pen().term(atom);
        let Some(step) = step else {
            return Kind::ClauseDoesNotFit.shown_by(
                prose(if self.keeps_order {
                    "in a program that changes itself, take the first that fits "
                } else {
                    "nothing like that is left for "
                })
                .then(atom)
                .prose("."),
            );
        };
        let clash = self.search.replay(&step, |_, replay| {
            replay.sigma.clone().err().flatten().map(|reason| matches!(reason.clash, Clash::Occurs(..)))
        });
        let mut scene = Scene::new(&mut self.search, &self.look);
        let evidence = match (&step.event, scene.replayed(&step).failure) {
            (Event::Misfit(clause), Some((_, clash))) => {
                prose(format!("the head of {} does not unify with ", program::title(&scene.search.database[*clause])))
                    .then(atom)
                    .prose(": ")
                    .then(clash)
                    .prose(".")
            }
            _ => scene.why_it_fails(&step),
        };
        if clash == Some(true) { Kind::OccurCheckMissed } else { Kind::ClauseDoesNotFit }.shown_by(evidence)
    }

    pub fn take(&mut self, prepared: Prepared) {
        let last = self.last_mut();
        last.tried.push(prepared.chosen);
        last.has_more = if prepared.chosen.clause.is_none() { prepared.has_more } else { last.has_more };
        self.frames
            .iter_mut()
            .filter(|frame| prepared.pruned.contains(&frame.node))
            .for_each(|frame| frame.is_closed = true);
        self.frames.push(prepared.frame);
    }

    /// Takes back the last step, which was made before the learner took over. False at the query.
    pub fn take_back(&mut self) -> bool {
        let can = self.frames.len() > 1;
        if can {
            self.frames.pop();
            self.last_mut().tried.pop();
            self.last_mut().has_more = true;
        }
        can
    }

    /// The first move at the goal `frame` that fits. None if some atom has none, for then the goal fails.
    pub fn fitting_move(&mut self, frame: usize) -> Result<Move, Option<usize>> {
        let moves = self.moves(frame);
        let fitting: Vec<Move> = moves.iter().copied().filter(|&chosen| self.fits(frame, chosen)).collect();
        let stuck =
            moves.iter().map(|chosen| chosen.atom).find(|&atom| fitting.iter().all(|chosen| chosen.atom != atom));
        let atom = if self.search.is_reversed(ScopeId::MAIN) { fitting.last() } else { fitting.first() }
            .map(|chosen| chosen.atom);
        fitting.into_iter().find(|chosen| Some(chosen.atom) == atom && stuck.is_none()).ok_or(stuck)
    }

    pub fn describe(&mut self, frame: usize, chosen: Move) -> Line {
        let (name, atom) = (
            chosen.clause.map(|clause| program::title(&self.search.database[clause])),
            self.frames[frame].step.resolvent[chosen.atom],
        );
        prose(name.map_or("there is an answer for ".to_owned(), |name| format!("{name} fits ")))
            .then(self.pen().term(atom))
    }

    /// The claim that the current goal fails.
    pub fn judge_stuck(&mut self) -> Verdict {
        let last = self.frames.len() - 1;
        match self.fitting_move(last) {
            _ if self.goal().is_empty() => Err(Kind::Other.shown_by(prose("the goal is empty, which is success."))),
            Ok(chosen) => Err(Kind::ClauseOverlooked.shown_by(self.describe(last, chosen).prose("."))),
            Err(_) => Ok(()),
        }
    }

    /// The nearest earlier goal with something left that fits, and what that is.
    pub fn nearest_point(&mut self) -> Option<(usize, Move)> {
        (0..self.frames.len() - 1).rev().find_map(|frame| Some((frame, self.fitting_move(frame).ok()?)))
    }

    /// Goes back to the goal `frame`, or with none claims that the search is over.
    /// On the way to the nearest goal where a clause fits, one may stop at any that has a later clause left to try.
    pub fn go_back(&mut self, frame: Option<usize>) -> Verdict {
        if let Some((nearest, chosen)) = self.nearest_point().filter(|&(nearest, _)| Some(nearest) > frame) {
            let (kind, which) = if frame.is_some() {
                (Kind::WrongBacktrackingPoint, "a nearer")
            } else {
                (Kind::Unfinished, "an earlier")
            };
            return Err(kind.shown_by(
                prose(format!("{which} goal has something left: ")).then(self.describe(nearest, chosen)).prose("."),
            ));
        }
        let Some(frame) = frame else { return Ok(()) };
        let last_tried = self.frames[frame].tried.last().and_then(|tried| self.search.database[tried.clause?].number());
        let moves = self.moves(frame);
        if !moves.into_iter().any(|chosen| {
            chosen.clause.is_none_or(|clause| self.search.database[clause].number() > last_tried)
                || self.fits(frame, chosen)
        }) {
            let goal = self.frames[frame].step.resolvent.clone();
            return Err(Kind::WrongBacktrackingPoint
                .shown_by(prose("nothing is left to try for ").then(self.pen().terms(&goal)).prose(".")));
        }
        self.frames.truncate(frame + 1);
        Ok(())
    }
}
