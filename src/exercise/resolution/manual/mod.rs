//! A derivation that the learner makes, in their own variables. The search engine says what each choice comes to.

mod failing;
mod moves;
mod written;

use rustc_hash::FxHashMap;

pub use self::failing::Opening;
pub use self::moves::Outcome;
use super::judge::Resolved;
use crate::exercise::{Kind, Mistake};
use crate::program::{ClauseId, Program, Query};
use crate::sld::{
    Event, FailureCause, Moment, NodeId, Role, Search, SearchRule, Settings, Step, UserChoice,
};
use crate::syntax::Scope;
use crate::term::{Spelling, Stamp, Substitution, Term, VarId};
use crate::text::{Line, prose};
use crate::unify::Clash;
use crate::view::sld::SearchView;
use crate::view::{DisplayOptions, TermWriter, program};

/// An atom of the goal, and a clause for it; or, without one, an answer of a built-in, a condition or a hypothesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub atom: usize,
    pub clause: Option<ClauseId>,
    /// Without a clause: which answer, counted from 0.
    pub answer: usize,
}

/// A goal on the learner's path.
#[derive(Clone, Debug)]
pub struct Frame {
    pub step: Resolved,
    /// The goal and σ̂ as the tracer writes them, where the learner's terms cannot show them.
    pub as_traced: Option<(Line, Line)>,
    node: NodeId,
    picks: Vec<UserChoice>,
    scope: Scope,
    tried: Vec<Move>,
    /// The built-in or hypothesis has another answer after all those that were tried here.
    has_more: bool,
    /// The atom that those moves selected. A written line does not say which, so it may be any of several.
    selected: Vec<usize>,
    /// A cut has removed what was left to try after this move.
    cut_during: Option<Move>,
}

impl Frame {
    /// How many answers of a built-in there are up to the furthest one that was tried here.
    fn answers_reached(&self) -> usize {
        self.tried
            .iter()
            .filter(|tried| tried.clause.is_none())
            .map(|tried| tried.answer + 1)
            .max()
            .unwrap_or(0)
    }

    fn has_tried_answer(&self, answer: usize) -> bool {
        self.tried
            .iter()
            .any(|tried| tried.clause.is_none() && tried.answer == answer)
    }

    /// The first answer of a built-in that is neither tried nor removed, and may exist.
    fn next_answer(&self) -> Option<usize> {
        let reached = self.answers_reached();
        let end = match self.cut_during {
            Some(Move {
                clause: None,
                answer,
                ..
            }) => answer,
            Some(_) => 0,
            None => reached + usize::from(reached == 0 || self.has_more),
        };
        (0..end).find(|&answer| !self.has_tried_answer(answer))
    }

    fn new(step: Resolved, node: NodeId, picks: Vec<UserChoice>, scope: Scope) -> Frame {
        Frame {
            step,
            as_traced: None,
            node,
            picks,
            scope,
            tried: Vec::new(),
            has_more: false,
            selected: Vec::new(),
            cut_during: None,
        }
    }
}

pub struct Attempt {
    program: Program,
    pub search: Search,
    pub display: DisplayOptions,
    /// From the query to the current goal. Never empty.
    pub frames: Vec<Frame>,
    /// The program changes itself, so a branch depends on those before it, and only Prolog's own order is right.
    keeps_order: bool,
    /// A clause that the learner skips may remove the one that they take.
    may_prune: bool,
    /// Names that a later line binds, which shows that they are variables.
    pub bound_later: Vec<String>,
}

/// A move that fits, and is not taken yet.
pub struct Prepared {
    chosen: Move,
    pub frame: Frame,
    head: Option<Term>,
    has_more: bool,
    pruned: Vec<NodeId>,
    /// For each if-then-else that is under way, innermost first: how many atoms stand before its arrow.
    arrows: Vec<usize>,
    /// Other atoms whose selection would give the same written line.
    pub alike: Vec<usize>,
}

impl Prepared {
    pub fn atom(&self) -> usize {
        self.chosen.atom
    }
}

const DEEPEST_START: usize = 100;

impl Attempt {
    pub fn new(
        program: &Program,
        query: &Query,
        settings: &Settings,
        display: DisplayOptions,
    ) -> Attempt {
        let settings = Settings {
            search: SearchRule::Depth,
            max_answers: usize::MAX,
            max_steps: 100_000,
            user_choices: Vec::new(),
            ..settings.clone()
        };
        let mut search = Search::new(program, query, settings);
        // The search binds the query's own variables, so the learner works with namesakes.
        let own = Substitution(
            query
                .variables
                .iter()
                .map(|&variable| (variable, search.store_mut().snapshot(variable)))
                .collect(),
        );
        let resolvent = query
            .atoms
            .iter()
            .map(|&atom| own.apply(search.store_mut(), atom))
            .collect();
        let scope = Scope::of(
            search.store(),
            &own.0.iter().map(|binding| binding.1).collect::<Vec<_>>(),
        );
        let keeps_order = search
            .database()
            .predicates()
            .any(|predicate| predicate.is_dynamic);
        Attempt {
            program: program.clone(),
            keeps_order,
            may_prune: search.inspect().may_prune(),
            bound_later: Vec::new(),
            search,
            display,
            frames: vec![Frame::new(
                Resolved {
                    resolvent,
                    ..Resolved::default()
                },
                NodeId::QUERY,
                Vec::new(),
                scope,
            )],
        }
    }

    /// Goes on from where `traced` stands at `moment`. None if that is too deep.
    pub fn from_trace(
        program: &Program,
        traced: &mut Search,
        moment: Moment,
        display: DisplayOptions,
    ) -> Option<Attempt> {
        let mut attempt = Attempt::new(program, traced.query(), traced.settings(), display);
        attempt.keeps_order = traced
            .database()
            .predicates()
            .any(|predicate| predicate.is_dynamic);
        let mut path: Vec<NodeId> = traced
            .record()
            .path_up(traced.record().node_at(moment))
            .take(DEEPEST_START + 1)
            .collect();
        path.pop().filter(|&root| root == NodeId::QUERY)?;
        for node in path.into_iter().rev() {
            let made = traced.record().moment_of(node);
            let from = traced.inspect().step_at(made)?.from;
            let atoms = traced.inspect().written_atoms(from);
            for run in traced
                .inspect()
                .steps_from(from, made, made.step, made.step as usize)
                .attempts
            {
                let step = traced
                    .inspect()
                    .step_at(made.at(*run.end()))
                    .filter(|step| step.made().is_some());
                let answer = attempt
                    .last()
                    .tried
                    .iter()
                    .filter(|tried| tried.clause.is_none())
                    .count();
                let chosen = step.map(|step| {
                    Some(Move {
                        answer,
                        atom: atoms.iter().position(|&atom| atom == step.selected)?,
                        clause: traced.record().clause_of(&step),
                    })
                });
                attempt.last_mut().tried.extend(chosen.flatten());
            }
            let chosen = attempt.last_mut().tried.pop()?;
            attempt.last_mut().selected = vec![chosen.atom];
            // The tracer lets its user take a clause out of turn, so a step from there is not asked to be in turn.
            let prepared = attempt.prepare_in_any_order(chosen).ok()?;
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
    pub fn writer(&mut self) -> TermWriter<'_> {
        TermWriter::of_search(self.search.own_terms(), &self.display)
    }

    /// Runs the search down the learner's path to the goal `frame`, and one pick further if there is one.
    fn follow(&mut self, frame: usize, pick: Option<UserChoice>) {
        let (node, picks) = (
            self.frames[frame].node,
            self.frames[frame]
                .picks
                .iter()
                .copied()
                .chain(pick)
                .collect(),
        );
        self.search.restart(&self.program, picks);
        while self.search.record().last_node() < node && self.search.record().end().is_none() {
            self.search.grow();
        }
    }

    /// The step that `chosen` makes at the current goal, or why it makes none.
    pub fn prepare(&mut self, chosen: Move) -> Result<Prepared, Mistake> {
        let prepared = self.prepare_in_any_order(chosen)?;
        if !self.is_cut_off(self.frames.len() - 1, chosen) {
            return Ok(prepared);
        }
        let what = chosen.clause.map_or("this way".to_owned(), |clause| {
            program::title(&self.search.database()[clause])
        });
        let atom = self.goal()[chosen.atom];
        let evidence =
            prose(format!("{what} never has its turn for ")).then(self.writer().term(atom));
        Err(Kind::Other.shown_by(evidence.prose(
            ": an earlier one is tried first, and a cut or a commit then removes the rest.",
        )))
    }

    fn prepare_in_any_order(&mut self, chosen: Move) -> Result<Prepared, Mistake> {
        let found = self.step_of(self.frames.len() - 1, chosen);
        let Some((step, moment, node)) = found
            .clone()
            .and_then(|(step, moment)| Some((step.clone(), moment, step.made()?)))
        else {
            return Err(self.misfit(chosen, found.map(|found| found.0)));
        };
        let mut names = self.names_at(step.from);
        let (search, mut scope) = (
            &mut self.search,
            self.frames[self.frames.len() - 1].scope.clone(),
        );
        let head = {
            let mut inspector = search.inspect();
            let mut replay = inspector.replay(&step);
            replay.keep_terms();
            replay.variant().map(|variant| variant.head)
        };
        let at = search.inspect().path_to(node).stamp();
        let (mut arrows, mut atoms_before) = (Vec::new(), 0);
        for role in search
            .inspect()
            .written_goal(node, usize::MAX)
            .into_iter()
            .map(|entry| search.record().role(entry))
        {
            arrows.extend((role == Role::Then).then_some(atoms_before));
            atoms_before += usize::from(!role.is_marker());
        }
        let atoms: Vec<Term> = search
            .inspect()
            .written_atoms(node)
            .into_iter()
            .map(|atom| search.record().term(atom))
            .collect();
        let bound = search.inspect().path_to(node).sigma_hat();
        let (naming, rule) = (search.naming().clone(), search.language().variables.clone());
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
                    anonymous: store.spelling(id.name).anonymous,
                });
                scope.alias_as_typed(&rule, &plain, &shown, fresh);
                fresh
            })
        };
        let store = search.store_mut();
        let sigma_hat = Substitution(
            bound
                .iter()
                .map(|&variable| (own(store, variable), store.replace(variable, at, &mut own)))
                .collect(),
        );
        let resolvent = atoms
            .iter()
            .map(|&atom| store.replace(atom, at, &mut own))
            .collect();
        let mut search_view = SearchView::new(search, &self.display);
        let as_traced = (!arrows.is_empty() || search_view.search.is_cyclic()).then(|| {
            (
                search_view.goal(node, Default::default()),
                search_view.sigma_hat(node),
            )
        });
        let has_more = self
            .search
            .inspect()
            .open_choices(moment, 1)
            .first()
            .is_some_and(|point| {
                point.node == step.from && !matches!(point.next, crate::sld::Alternative::Clause(_))
            });
        let pruned = self
            .search
            .inspect()
            .pruned(moment, usize::MAX)
            .into_iter()
            .map(|point| point.node)
            .collect();
        let picks = self.search.settings().user_choices.clone();
        let frame = Frame {
            as_traced,
            ..Frame::new(
                Resolved {
                    sigma_hat,
                    resolvent,
                },
                node,
                picks,
                scope,
            )
        };
        Ok(Prepared {
            chosen,
            frame,
            head,
            has_more,
            pruned,
            arrows,
            alike: Vec::new(),
        })
    }

    /// What the learner calls each variable of the goal at `node`, which is their current goal.
    fn names_at(&mut self, node: NodeId) -> FxHashMap<VarId, Term> {
        let traced = {
            let mut inspector = self.search.inspect();
            let atoms = inspector.written_atoms(node).into_iter();
            let terms: Vec<Term> = atoms.map(|atom| inspector.record().term(atom)).collect();
            let path = inspector.path_to(node);
            path.store().variables(&terms, path.stamp())
        };
        traced
            .into_iter()
            .map(|variable| self.search.store().id(variable))
            .zip(self.search.store().variables(self.goal(), Stamp::NOW))
            .collect()
    }

    fn misfit(&mut self, chosen: Move, step: Option<Step>) -> Mistake {
        let atom = self.goal()[chosen.atom];
        let atom = self.writer().term(atom);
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
        let clash = self
            .search
            .inspect()
            .replay(&step)
            .reason()
            .map(|reason| matches!(reason.clash, Clash::Occurs(..)));
        let mut search_view = SearchView::new(&mut self.search, &self.display);
        let evidence = match (&step.event, search_view.replayed(&step).failure) {
            (Event::FailedHead(clause), Some((_, clash))) => prose(format!(
                "the head of {} does not unify with ",
                program::title(&search_view.search.database()[*clause])
            ))
            .then(atom)
            .prose(": ")
            .then(clash)
            .prose("."),
            _ => search_view.why_it_fails(&step),
        };
        match step.event {
            Event::Failed(FailureCause::Raised(..)) | Event::Unfinished(_) => Kind::Other,
            _ if clash == Some(true) => Kind::OccurCheckMissed,
            _ => Kind::ClauseDoesNotFit,
        }
        .shown_by(evidence)
    }

    pub fn take(&mut self, prepared: Prepared) {
        let last = self.last_mut();
        if prepared.chosen.clause.is_none() && prepared.chosen.answer >= last.answers_reached() {
            last.has_more = prepared.has_more;
        }
        last.tried.push(prepared.chosen);
        last.selected = [vec![prepared.chosen.atom], prepared.alike].concat();
        self.frames
            .iter_mut()
            .filter(|frame| prepared.pruned.contains(&frame.node))
            .for_each(|frame| frame.cut_during = frame.tried.last().copied());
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
}
