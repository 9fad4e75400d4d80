//! The clauses that a view of a search cites. An export lists them, since its reader has no file in
//! which to count.

use std::collections::BTreeMap;

use super::SearchView;
use crate::program::{ClauseId, Time};
use crate::sld::{End, Moment, NodeId};
use crate::view::View;
use crate::view::frame::Medium;
use crate::view::program::{ListedClause, ProgramExcerpt};

/// A program of up to this many clauses is listed whole, so that the reader can also see which
/// clauses do not fit. A rule takes more room than a clause.
const MOST_CLAUSES_ON_A_PAGE: usize = 24;
const MOST_CLAUSES_ON_A_SLIDE: usize = 12;
const CLAUSES_PER_RULE: usize = 3;

/// The line that sums up a longer run of failed heads cites none of them.
const MOST_CITED_FAILED_HEADS: u64 = 20;

impl SearchView<'_> {
    /// The clauses that `view` cites at the step `last`, or else in its report.
    pub fn cited(&mut self, view: View, last: Option<Moment>, medium: Medium) -> ProgramExcerpt {
        let view = view.suited_to(medium);
        let is_on_slides = medium == Medium::Slides;
        let end = last.unwrap_or(self.record().last_moment());
        let mut cited = match view {
            View::Tree => self.clauses_in_tree(end),
            View::Derivation | View::Proof => self.clauses_on_paths(last),
            View::Refutation if is_on_slides => self.clauses_on_paths(last),
            // On a page, a refutation lists the clauses itself.
            View::Refutation => return ProgramExcerpt::default(),
            View::Trace => self.clauses_tried_until(end),
            View::Ports | View::Answers if is_on_slides => self.clauses_tried_until(end),
            View::Ports | View::Answers => Vec::new(),
        };
        if last.is_none() {
            cited.extend(self.clause_in_diagnosis());
        }
        if cited.is_empty() && matches!(view, View::Ports | View::Answers) {
            return ProgramExcerpt::default();
        }
        let most = if is_on_slides {
            MOST_CLAUSES_ON_A_SLIDE
        } else {
            MOST_CLAUSES_ON_A_PAGE
        };
        self.excerpt_with(cited, most)
    }

    /// The program, if it has no more than `most` clauses, and in any case the `cited` ones.
    fn excerpt_with(&mut self, mut cited: Vec<ClauseId>, most: usize) -> ProgramExcerpt {
        let database = self.search.database();
        let program = database.listing(Time::START);
        let room_for = |&id: &ClauseId| match database[id].rule_name {
            Some(_) => CLAUSES_PER_RULE,
            None => 1,
        };
        if program.iter().map(room_for).sum::<usize>() <= most {
            cited.extend(&program);
        }
        let numbered = |id: ClauseId| Some((database[id].number()?, id));
        let listed: BTreeMap<u32, ClauseId> = cited.into_iter().filter_map(numbered).collect();
        let is_listed = |&id: &ClauseId| numbered(id).is_some_and(|(n, _)| listed.contains_key(&n));
        let is_whole = program.iter().all(is_listed);

        let mut clauses = Vec::new();
        for id in listed.into_values() {
            let database = self.search.database();
            let is_asserted = database.life(id).start != Time::START;
            let clause = database[id].clone();
            let mut writer = self.writer(NodeId::QUERY);
            clauses.push(ListedClause::new(&mut writer, id, &clause, is_asserted));
        }
        ProgramExcerpt { clauses, is_whole }
    }

    pub(super) fn clause_tried_at(&mut self, moment: Moment) -> Option<ClauseId> {
        let step = self.search.step_at(moment)?;
        self.record().clause_of(&step)
    }

    fn clauses_in_tree(&mut self, last: Moment) -> Vec<ClauseId> {
        let tree = self.tree_from_root(last);
        let steps = tree.origins.iter().filter_map(|origin| origin.step);
        let tried = steps.filter_map(|step| self.clause_tried_at(step));
        tried.chain(tree.untried_clauses).collect()
    }

    /// On the path to the step `last`, or else on those that a report shows.
    fn clauses_on_paths(&mut self, last: Option<Moment>) -> Vec<ClauseId> {
        let record = self.record();
        let answers = record.answers().iter();
        let mut ends: Vec<Moment> = answers.map(|answer| Moment::main(answer.step)).collect();
        match last {
            Some(last) if self.is_final(last) => ends.push(last),
            Some(last) => ends = vec![last],
            None if ends.is_empty() => ends.push(self.path_without_answer().0),
            None => {}
        }
        let mut clauses = Vec::new();
        for end in ends {
            let path = record.path_up(record.node_at(end));
            clauses.extend(path.filter_map(|node| record.node(node).kind.clause()));
            if self.display.failed_heads {
                clauses.extend(self.clause_tried_at(end));
            }
        }
        clauses
    }

    /// By the steps up to `last`, and in the inner searches that are shown with them.
    fn clauses_tried_until(&mut self, last: Moment) -> Vec<ClauseId> {
        let record = self.record();
        let most_cited = MOST_CITED_FAILED_HEADS.max(self.most_listed_failed_heads());
        let mut clauses = Vec::new();
        let mut timelines = vec![self.told_until(last)];
        while let Some(end) = timelines.pop() {
            let mut moment = end.at(1);
            while moment.step <= end.step {
                let end_of_attempt = end.step.min(*record.attempt_around(moment).end());
                if end_of_attempt - moment.step > most_cited {
                    moment.step = end_of_attempt;
                }
                let Some(step) = self.search.step_at(moment) else {
                    break;
                };
                clauses.extend(record.clause_of(&step));
                let shown = record.searches_shown_in(&step, moment).into_iter();
                timelines.extend(shown.map(|inner| record.last_moment_of(inner)));
                moment = moment.next();
            }
        }
        clauses
    }

    /// The report of a search that fails names the clause that came closest.
    fn clause_in_diagnosis(&mut self) -> Option<ClauseId> {
        let record = self.record();
        if record.end() != Some(End::Exhausted) || !record.answers().is_empty() {
            return None;
        }
        let failure = self.deepest_failure()?;
        self.clause_tried_at(failure)
    }
}
