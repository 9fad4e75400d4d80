//! One plain sentence for each step, and what the learner should notice beside it.

use super::{SearchView, sigma, sigma_hat};
use crate::program::ClauseId;
use crate::sld::{
    Committer, Event, FailureCause, Moment, NodeId, Proved, Purpose, Repeat, SearchRule, Step,
    StepKind, SubsearchId, is_type_test,
};
use crate::term::{Symbol, VarId};
use crate::text::{Class, Line, Tone, count, prose};
use crate::view::program;

pub fn capitalised(text: &str) -> String {
    let mut characters = text.chars();
    characters
        .next()
        .map(|first| first.to_uppercase().chain(characters).collect())
        .unwrap_or_default()
}

/// A sentence as the second half of another one.
pub fn uncapitalised(mut sentence: Line) -> Line {
    if let Some(first) = sentence
        .spans
        .first_mut()
        .filter(|span| span.class == Class::Prose)
        && let Some(letter) = first.text.get_mut(..1)
    {
        letter.make_ascii_lowercase();
    }
    sentence
}

impl SearchView<'_> {
    /// Why the step at `moment` went as it did.
    pub fn why(&mut self, moment: Moment) -> Line {
        let Some(step) = self.search.step_at(moment) else {
            return self.opening(moment.subsearch);
        };
        match &step.event {
            Event::Made(node) => self
                .why_it_holds(&step, *node, moment)
                .then(self.consequence(*node, moment)),
            _ => self.why_it_fails(&step),
        }
    }

    fn opening(&mut self, subsearch: SubsearchId) -> Line {
        prose(match self.search.record()[subsearch].purpose {
            Purpose::Query => {
                "This is the goal. Each step selects one atom and tries one clause on it."
            }
            Purpose::Library => {
                "This is the search inside the library call. Each time its goal is empty, the call has an answer."
            }
            Purpose::Not => {
                "This is the search behind the negation. If it succeeds, the negation fails."
            }
            Purpose::Forall => {
                "This is the search behind forall: for each answer of the first goal, the second must hold."
            }
            Purpose::Findall | Purpose::Bag { .. } => {
                "This is the search whose answers are collected. Its bindings are undone afterwards."
            }
        })
    }

    fn why_it_holds(&mut self, step: &Step, node: NodeId, moment: Moment) -> Line {
        let atom = self.brief_atom(step.from, step.selected);
        match self.search.record().node(node).kind {
            StepKind::Clause(clause) => self.why_clause_fits(step, node, clause),
            StepKind::Hypothesis(above) => atom
                .prose(" unifies with its hypothesis ")
                .then(self.brief_atom(step.from, above))
                .prose(", so it needs no proof of its own."),
            StepKind::Cut => match self.search.pruned(moment, usize::MAX).len() {
                0 => prose("The cut holds. There is no backtracking point for it to remove."),
                1 => prose("The cut holds, and removes 1 backtracking point: the search will not come back to it."),
                removed => prose(format!(
                    "The cut holds, and removes {removed} backtracking points: the search will not come back to them."
                )),
            },
            StepKind::Branch(0) => {
                prose("The left side of the disjunction comes first; the right side waits as a backtracking point.")
            }
            StepKind::Branch(_) => prose("Now the right side of the disjunction has its turn."),
            StepKind::If => prose("The condition comes first. Its first answer commits to the then-branch."),
            StepKind::Else => prose("The condition has no answer, so the else-branch takes its place."),
            StepKind::Call => atom.prose(" puts its goal in its own place."),
            StepKind::Recover => prose(
                "The error unifies with the catcher, so the bindings since the catch are undone and its recovery goal runs.",
            ),
            StepKind::Condition if self.search.record().bindings(node).is_empty() => {
                prose("The side condition ").then(atom).prose(" can be decided now, and it holds.")
            }
            StepKind::Condition => prose("The side condition ")
                .then(atom)
                .prose(" can be solved now: ")
                .then(self.sigma_hat(node))
                .prose("."),
            StepKind::Guess => prose("One way to meet ")
                .then(atom)
                .prose(" is ")
                .then(self.brief_atom(node, step.selected))
                .prose(". Each way is a backtracking point."),
            StepKind::Count => {
                prose("Only waiting conditions are left, so an unknown takes the next natural number that fits: ")
                    .then(self.sigma_hat(node))
                    .prose(".")
            }
            StepKind::Return(_) => prose("The library finds an answer for ").then(atom).prose("."),
            StepKind::Concluded(subsearch) => match self.search.record()[subsearch].purpose {
                Purpose::Not => {
                    prose("The search for the negated goal fails, so the negation holds. It binds nothing.")
                }
                Purpose::Forall => {
                    prose("Every answer of the first goal meets the second, so forall holds. It binds nothing.")
                }
                _ => prose(format!(
                    "The inner search has ended with {}.",
                    count(self.search.record()[subsearch].answers, "answer")
                )),
            },
            StepKind::Builtin | StepKind::Root => self.why_builtin_holds(step, node, atom),
        }
    }

    fn why_clause_fits(&mut self, step: &Step, node: NodeId, clause: ClauseId) -> Line {
        let fits = prose(format!(
            "{} fits. ",
            capitalised(&program::title(&self.search.database()[clause]))
        ));
        let (all, hat) = (
            self.replayed(step).bindings,
            sigma_hat(self.search.record().node(node).subscript),
        );
        let kept = self.search.path_to(node).sigma_hat();
        let names = self.writer(node).brief().variables(&kept);
        match kept.len() {
            _ if all == 0 => {
                fits.prose("Its head is the selected atom as it stands, so nothing is bound.")
            }
            0 => fits
                .prose("σ binds only the clause's own variables, so ")
                .then(hat)
                .prose(" is empty."),
            kept if kept == all => fits
                .prose("σ binds only variables of the goal, so ")
                .then(hat)
                .prose(" keeps all of it."),
            1 => fits
                .prose(format!("Of its {all} bindings only "))
                .then(names)
                .prose(" is in the goal, so ")
                .then(hat)
                .prose(" keeps that one."),
            _ => fits
                .prose(format!("Of its {all} bindings only "))
                .then(names)
                .prose(" are in the goal, so ")
                .then(hat)
                .prose(" keeps those."),
        }
    }

    fn why_builtin_holds(&mut self, step: &Step, node: NodeId, atom: Line) -> Line {
        let written = self.search.record().written_by(node).to_owned();
        let term = self.search.term_at(step.from, step.selected);
        match self.search.store().functor(term).unwrap_or_default() {
            _ if !written.is_empty() => atom.prose(" writes ").then(quoted(&written)).prose("."),
            ("=", 2) => prose("The two sides of ").then(atom).prose(" unify."),
            ("halt", _) => atom.prose(" ends the program."),
            ("assert" | "asserta" | "assertz", 1) => {
                atom.prose(" adds a clause to the program. Backtracking will not take it back.")
            }
            ("retract", 1) => atom.prose(" removes a clause that unifies with it. Backtracking will not put it back."),
            ("retractall", 1) => {
                atom.prose(" removes every clause whose head unifies with it. Backtracking will not put them back.")
            }
            _ if self.search.record().bindings(node).is_empty() => atom.prose(" holds."),
            _ => atom.prose(" holds with ").then(self.sigma_hat(node)).prose("."),
        }
    }

    /// What a step that succeeded leads to.
    fn consequence(&mut self, node: NodeId, moment: Moment) -> Line {
        let committed = match self
            .committed_goal(node)
            .filter(|_| !self.search.pruned(moment, 1).is_empty())
        {
            Some(goal) => prose(format!(
                " That is the first answer of {goal}, so its other ways are dropped."
            )),
            None => Line::default(),
        };
        let answer = self
            .search
            .record()
            .answers()
            .binary_search_by_key(&node, |answer| answer.node)
            .ok();
        committed.then(
            match answer.map(|index| (index, self.search.record().answers()[index].repeats)) {
                Some((_, Some(earlier))) => self.announced(
                    format!(
                        " The goal is empty, but this only repeats answer {}",
                        earlier + 1
                    ),
                    node,
                ),
                Some((index, None)) => self.announced(
                    format!(" The goal is empty: this is answer {}", index + 1),
                    node,
                ),
                None if moment.subsearch != SubsearchId::MAIN
                    && self.search.record().is_success(node) =>
                {
                    prose(" The goal of this inner search is empty.").toned(Tone::Good)
                }
                None if moment.subsearch != SubsearchId::MAIN
                    || self.search.settings().search != SearchRule::Iterative =>
                {
                    Line::default()
                }
                None if self.search.record().is_success(node) => {
                    self.announced(" An earlier round gave this answer".to_owned(), node)
                }
                None if self.search.record().is_at_bound(node, moment.step) => {
                    prose(" This round goes no deeper.")
                }
                None => Line::default(),
            },
        )
    }

    /// The announcement of an answer, with its bindings. Not every view has a pane that shows them.
    fn announced(&mut self, announcement: String, node: NodeId) -> Line {
        let bindings = self
            .so_far(node)
            .map(|bindings| prose(", ").then(bindings))
            .unwrap_or_default();
        prose(announcement)
            .toned(Tone::Good)
            .then(bindings)
            .prose(".")
    }

    /// If the step to `node` completes a goal of which only the first answer counts: what that goal is called.
    pub(super) fn committed_goal(&self, node: NodeId) -> Option<&'static str> {
        let commit = self
            .search
            .record()
            .commit_at(node)
            .filter(|commit| commit.by == Committer::Marker)?;
        Some(
            if self.search.record().node(commit.opener).kind == StepKind::If {
                "the condition"
            } else {
                "the goal of once"
            },
        )
    }

    pub fn why_it_fails(&mut self, step: &Step) -> Line {
        let atom = self.brief_atom(step.from, step.selected);
        let clash = self
            .replayed(step)
            .failure
            .map(|(kind, clash)| {
                prose(format!(" ({kind}: "))
                    .then(clash.all(Tone::Plain))
                    .prose(")")
            })
            .unwrap_or_default();
        let why = match &step.event {
            Event::FailedHead(clause) => {
                return prose(format!(
                    "The head of {} does not unify with ",
                    program::title(&self.search.database()[*clause])
                ))
                .then(atom)
                .then(clash)
                .prose(".");
            }
            Event::Unfinished(_) | Event::Made(_) => {
                return prose("The search stopped inside ")
                    .then(atom)
                    .prose(", before that had a result.");
            }
            Event::Failed(why) => why,
        };
        match why {
            FailureCause::Undefined => {
                let term = self.search.term_at(step.from, step.selected);
                atom.prose(" fails: ")
                    .then(self.undefined(self.search.store().symbol(term).unwrap_or(Symbol::TRUE)))
            }
            FailureCause::NoClauses | FailureCause::FailedHead => {
                atom.prose(" fails: its predicate has no clause at this point.")
            }
            FailureCause::Hypothesis(above) => atom
                .prose(" does not unify with its hypothesis ")
                .then(self.brief_atom(step.from, *above))
                .then(clash)
                .prose("."),
            FailureCause::Builtin => match self.computed_values(step) {
                Some(values) => atom.prose(" fails: ").then(values).prose("."),
                None => atom.prose(" fails").then(clash).prose("."),
            },
            FailureCause::NoMore => atom.prose(" has no other answer."),
            FailureCause::Condition if self.was_guessed(step) => {
                prose("No natural numbers meet ").then(atom).prose(".")
            }
            FailureCause::Condition => prose("The side condition ")
                .then(atom)
                .prose(" cannot be met")
                .then(self.only_integers(step))
                .prose("."),
            FailureCause::NoNumber => {
                let has_others = self.search.record().goal(step.from).nth(1).is_some();
                let others = if has_others {
                    " and the other waiting conditions."
                } else {
                    "."
                };
                prose("No natural number is left that fits ")
                    .then(atom)
                    .prose(others)
            }
            FailureCause::Raised(fault, Some(_)) => {
                let what = if fault.is_limit() {
                    "The search stopped"
                } else {
                    "An error was raised"
                };
                prose(what)
                    .prose(" inside ")
                    .then(atom)
                    .prose(".")
                    .then(self.innermost_fault(step))
            }
            FailureCause::Raised(fault, None) => self.fault(step, fault),
            FailureCause::Subsearch(subsearch) => self.why_subsearch_fails(*subsearch, atom),
        }
    }

    /// A condition that can be neither decided nor solved is only selected to be guessed.
    fn was_guessed(&mut self, step: &Step) -> bool {
        self.search.at(step.from).is_waiting(step.selected)
    }

    /// If a condition failed on something that is no integer: a clause that says so.
    fn only_integers(&mut self, step: &Step) -> Line {
        let Some(operand) = self.search.at(step.from).non_integer_in(step.selected) else {
            return Line::default();
        };
        let condition = self.search.record().term(step.selected);
        let is_type_test = is_type_test(self.search.store(), condition);
        let mut writer = self.writer(step.from).brief();
        if is_type_test {
            return prose(": ")
                .then(writer.term(operand))
                .prose(" is not an integer");
        }
        let relation = prose(": in a condition, ").then(writer.symbol(condition, false));
        relation
            .prose(" is for integers, and ")
            .then(writer.term(operand))
            .prose(" is not one")
    }

    fn why_subsearch_fails(&mut self, subsearch: SubsearchId, atom: Line) -> Line {
        match (
            self.search.record()[subsearch].purpose,
            self.search.record()[subsearch].answers,
        ) {
            (Purpose::Not, _) => prose("The negated goal succeeds, so ")
                .then(atom)
                .prose(" fails.")
                .then(
                    self.floundering(subsearch)
                        .map(|note| prose(" ").then(note))
                        .unwrap_or_default(),
                ),
            (Purpose::Forall, _) => {
                prose("One answer of the first goal does not meet the second, so forall fails.")
            }
            (Purpose::Library | Purpose::Query, 0) => prose("The library finds no answer for ")
                .then(atom)
                .prose("."),
            (Purpose::Library | Purpose::Query, _) => atom.prose(" has no other answer."),
            (Purpose::Bag { .. }, 0) => {
                prose("The inner search has no answer. Unlike findall, bagof and setof then fail.")
            }
            _ => prose("The list of answers does not unify with the last argument of ")
                .then(atom)
                .prose("."),
        }
    }

    /// What repeats, and only as much about the end of the search as that proves.
    pub fn repeat(&mut self, repeat: Repeat) -> Line {
        let variant = self
            .brief_atom(repeat.node, repeat.atom)
            .prose(" is a variant of its ancestor ")
            .then(self.brief_atom(repeat.called_at, repeat.ancestor))
            .then(self.inside_library(repeat.node, repeat.atom));
        match repeat.proves {
            Proved::Loop => prose("This is a loop: ")
                .then(variant)
                .prose(", so the search never ends."),
            Proved::InfiniteTree => {
                variant.prose(", so the tree is infinite: a search for all answers never ends.")
            }
            Proved::Nothing => prose("A call repeats: ").then(variant).prose("."),
        }
        .toned(Tone::Warning)
    }

    /// Where the chosen variable was bound on the way to `moment`.
    pub fn history_of(&mut self, id: VarId, moment: Moment) -> Line {
        let node = self.search.record().node_at(moment);
        let name = Line::of(
            self.writer(node).printer().variable_name(id),
            Class::Variable(id),
            Tone::Lit,
        );
        let record = self.search.record();
        let binds = |step: NodeId| {
            self.search
                .path_to(step)
                .sigma_hat()
                .into_iter()
                .find(|&variable| self.search.store().id(variable) == id)
                .map(|variable| (step, variable))
        };
        let younger = record.path_up(node).take_while(|&step| {
            record.node(step).subscript > id.subscript || id.subscript.is_inside_library()
        });
        let bound = younger.take(100_000).find_map(binds);
        let maker = record.path_up(node).take(100_000).find(|&step| {
            record.node(step).subscript == id.subscript && record.node(step).kind != StepKind::Root
        });
        if let Some((step, variable)) = bound {
            let value = self
                .writer(step)
                .brief()
                .marked(variable, Default::default(), 999)
                .all(Tone::Plain);
            return name
                .prose(" was bound by ")
                .then(sigma_hat(self.search.record().node(step).subscript))
                .prose(", to ")
                .then(value)
                .prose(".");
        }
        match maker.and_then(|maker| self.search.step_at(self.search.record().moment_of(maker))) {
            Some(step)
                if {
                    let mut replay = self.search.replay(&step);
                    let sigma = replay.sigma().unwrap_or_default();
                    let store = replay.after().store;
                    sigma.iter().any(|&bound| store.id(bound) == id)
                } =>
            {
                name.prose(" was bound by ")
                    .then(sigma(id.subscript))
                    .prose(", which made its variant fit.")
            }
            _ => name.prose(" is not bound at this step."),
        }
    }
}

/// A program's output inside a sentence.
pub fn quoted(text: &str) -> Line {
    if text == "\n" {
        return prose("a line end");
    }
    let shown: String = text.chars().take(60).collect();
    let dots = if shown.len() < text.len() { "…" } else { "" };
    prose("\"")
        .then(Line::of(
            shown.replace('\n', "\\n"),
            Class::Symbol,
            Tone::Plain,
        ))
        .prose(format!("{dots}\""))
}
