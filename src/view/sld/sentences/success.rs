//! Why a step succeeded, and what follows from it.
//!
//! The record has the kind of each step, which says what the engine did. So each sentence here is
//! chosen by that kind, and never by the look of the selected atom alone.

use super::{capitalised, quoted};
use crate::program::ClauseId;
use crate::sld::{Committer, Moment, NodeId, Purpose, SearchRule, Step, StepKind, SubsearchId};
use crate::text::{Line, Tone, count, prose};
use crate::view::sld::{SearchView, sigma_hat_name};

/// Of a cut that removes more choice points than this, it is not said whether they had branches.
const MOST_EXAMINED_CHOICES: usize = 20;

// The step itself.
impl SearchView<'_> {
    /// Explains `step`, which is at `moment` and made `resolvent`.
    pub(super) fn why_it_holds(&mut self, step: &Step, resolvent: NodeId, moment: Moment) -> Line {
        let atom = self.brief_atom(step.from, step.selected);
        match self.record().node(resolvent).kind {
            StepKind::Clause(clause) => self.why_clause_fits(step, resolvent, clause),
            StepKind::Hypothesis(ancestor) => atom
                .prose(" unifies with its hypothesis ")
                .then(self.brief_atom(step.from, ancestor))
                .prose(", so it needs no proof of its own."),
            StepKind::Cut => self.what_cut_removes(moment),
            StepKind::Branch(0) => prose(
                "The left side of the disjunction comes first; the right side waits as a \
                 backtracking point.",
            ),
            StepKind::Branch(_) => prose("Now the right side of the disjunction has its turn."),
            StepKind::If => {
                prose("The condition comes first. Its first answer commits to the then-branch.")
            }
            // An answer of the condition would have removed the choice point for this branch.
            StepKind::Else => {
                prose("The condition has no answer, so the else-branch takes its place.")
            }
            StepKind::Call => atom.prose(" puts its goal in its own place."),
            StepKind::Recover => prose(
                "The error unifies with the catcher, so the bindings since the catch are undone \
                 and its recovery goal runs.",
            ),
            StepKind::Condition => self.why_condition_holds(resolvent, atom),
            StepKind::Guess => prose("One way to meet ")
                .then(atom)
                .prose(" is ")
                .then(self.brief_atom(resolvent, step.selected))
                .prose(". Each way is a backtracking point."),
            StepKind::Count => prose("Only waiting conditions are left, ")
                .prose("so an unknown takes the next natural number that fits: ")
                .then(self.sigma_hat(resolvent))
                .prose("."),
            StepKind::Return(_) => prose("The library finds an answer for ")
                .then(atom)
                .prose("."),
            StepKind::Concluded(subsearch) => self.why_subsearch_holds(subsearch),
            StepKind::Builtin | StepKind::Root => self.why_builtin_holds(step, resolvent, atom),
        }
    }

    /// Tells σ from σ̂. The replay gives all of σ, and the record has the part that σ̂ keeps.
    fn why_clause_fits(&mut self, step: &Step, resolvent: NodeId, clause: ClauseId) -> Line {
        let fits = prose(capitalised(&self.clause_title(clause))).prose(" fits. ");
        let bound = self.write_replay(step).binding_count;
        if bound == 0 {
            return fits.prose("Its head is the selected atom as it stands, so nothing is bound.");
        }
        let sigma_hat = sigma_hat_name(self.record().node(resolvent).subscript);
        let kept = self.search.path_to(resolvent).sigma_hat();
        let names = self.writer(resolvent).brief().variables(&kept);
        if kept.is_empty() {
            return fits
                .prose("σ binds only the clause's own variables, so ")
                .then(sigma_hat)
                .prose(" is empty.");
        }
        if kept.len() == bound {
            return fits
                .prose("σ binds only variables of the goal, so ")
                .then(sigma_hat)
                .prose(" keeps all of it.");
        }
        let (are, those) = match kept.len() {
            1 => ("is", "that one"),
            _ => ("are", "those"),
        };
        fits.prose(format!("Of its {bound} bindings only "))
            .then(names)
            .prose(format!(" {are} in the goal, so "))
            .then(sigma_hat)
            .prose(format!(" keeps {those}."))
    }

    /// The count is of the choice points that were open before the cut, and are not after it.
    fn what_cut_removes(&mut self, moment: Moment) -> Line {
        let choices = self.search.pruned(moment, usize::MAX);
        let removed = choices.len();
        if removed == 0 {
            return prose("The cut holds. There is no backtracking point for it to remove.");
        }
        let points = count(removed, "backtracking point");
        let them = if removed == 1 { "it" } else { "them" };
        let has_no_branch = |choice| {
            let untried = self.search.untried(choice, 0);
            !untried.may_have_more
        };
        let effect = if removed <= MOST_EXAMINED_CHOICES && choices.into_iter().all(has_no_branch) {
            ". Nothing that was left to try there fits, so the tree loses no branch.".to_owned()
        } else {
            format!(": the search will not come back to {them}.")
        };
        prose(format!("The cut holds, and removes {points}{effect}"))
    }

    /// A side condition that bound nothing was decided. One that bound its unknown was solved.
    fn why_condition_holds(&mut self, resolvent: NodeId, condition: Line) -> Line {
        let subject = prose("The side condition ").then(condition);
        if self.record().bindings(resolvent).is_empty() {
            return subject.prose(" can be decided now, and it holds.");
        }
        subject
            .prose(" can be solved now: ")
            .then(self.sigma_hat(resolvent))
            .prose(".")
    }

    /// Such a step is only made once its sub-search has tried everything.
    fn why_subsearch_holds(&self, subsearch: SubsearchId) -> Line {
        let subsearch = &self.record()[subsearch];
        match subsearch.purpose {
            Purpose::Not => prose(
                "The search for the negated goal fails, so the negation holds. It binds nothing.",
            ),
            Purpose::Forall => prose(
                "Every answer of the first goal meets the second, so forall holds. It binds \
                 nothing.",
            ),
            _ => {
                let answers = count(subsearch.answers, "answer");
                prose(format!("The inner search has ended with {answers}."))
            }
        }
    }

    /// The step is known to be by a built-in, so its name cannot be that of a user's predicate.
    fn why_builtin_holds(&mut self, step: &Step, resolvent: NodeId, atom: Line) -> Line {
        let record = self.record();
        let output = record.written_by(resolvent);
        if !output.is_empty() {
            return atom.prose(" writes ").then(quoted(output)).prose(".");
        }
        let term = self.search.term_at(step.from, step.selected);
        match self.search.store().functor(term) {
            Some(("=", 2)) => prose("The two sides of ").then(atom).prose(" unify."),
            Some(("halt", _)) => atom.prose(" ends the program."),
            Some(("assert" | "asserta" | "assertz", 1)) => {
                atom.prose(" adds a clause to the program. Backtracking will not take it back.")
            }
            Some(("retract", 1)) => atom
                .prose(" removes a clause that unifies with it. ")
                .prose("Backtracking will not put it back."),
            Some(("retractall", 1)) => atom
                .prose(" removes every clause whose head unifies with it. ")
                .prose("Backtracking will not put them back."),
            _ if record.bindings(resolvent).is_empty() => atom.prose(" holds."),
            _ => atom
                .prose(" holds with ")
                .then(self.sigma_hat(resolvent))
                .prose("."),
        }
    }
}

// What follows from the step. These sentences start with a space, and are empty if nothing does.
impl SearchView<'_> {
    /// That other ways are dropped, but only if the step really removed a choice point.
    pub(super) fn commitment(&mut self, resolvent: NodeId, moment: Moment) -> Line {
        if let Some(goal) = self.committed_goal(resolvent)
            && !self.search.pruned(moment, 1).is_empty()
        {
            return prose(format!(
                " That is the first answer of {goal}, so its other ways are dropped."
            ));
        }
        Line::default()
    }

    /// If the step to `resolvent` completes a goal of which only the first answer counts: what that
    /// goal is called.
    pub(in crate::view::sld) fn committed_goal(&self, resolvent: NodeId) -> Option<&'static str> {
        let record = self.record();
        let commit = record.commit_at(resolvent)?;
        match (commit.by, record.node(commit.opener).kind) {
            (Committer::Cut, _) => None,
            (Committer::Marker, StepKind::If) => Some("the condition"),
            (Committer::Marker, _) => Some("the goal of once"),
        }
    }

    /// That the branch ends with `resolvent`, because it is empty or lies at the depth bound.
    pub(super) fn arrival(&mut self, resolvent: NodeId, moment: Moment) -> Line {
        let record = self.record();
        let answers = record.answers();
        if let Ok(index) = answers.binary_search_by_key(&resolvent, |answer| answer.node) {
            let news = match answers[index].repeats {
                Some(earlier) => format!(", but this only repeats answer {}", earlier + 1),
                None => format!(": this is answer {}", index + 1),
            };
            return self.announcement(prose(" The goal is empty").prose(news), resolvent);
        }
        let is_empty = record.is_success(resolvent);
        if is_empty && moment.subsearch != SubsearchId::MAIN {
            return prose(" The goal of this inner search is empty.").toned(Tone::Good);
        }
        if self.search.search_rule(moment.subsearch) == SearchRule::Iterative {
            // A round only counts the answers that the bound kept from the rounds before it.
            if is_empty {
                return self.announcement(prose(" An earlier round gave this answer"), resolvent);
            }
            if record.is_at_bound(resolvent, moment.step) {
                return prose(" This round goes no deeper.");
            }
        }
        Line::default()
    }

    /// The `news` of an answer, with its bindings. Not every view has a pane that shows them.
    fn announcement(&mut self, news: Line, answer: NodeId) -> Line {
        let mut line = news.toned(Tone::Good);
        if let Some(bindings) = self.so_far(answer) {
            line.append(prose(", ").then(bindings));
        }
        line.prose(".")
    }
}
