//! Every step on a line, as the lectures list a search.

use super::explain::quoted;
use super::{SearchView, sigma, sigma_hat, step};
use crate::sld::{Event, Moment, SearchRule, Step, StepKind, SubsearchId};
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, program};

/// A longer run of heads that do not unify is one line.
const LONGEST_RUN: u64 = 20;

impl SearchView<'_> {
    /// The steps up to `last`, in pieces. Stops, and says false, when `emit` does.
    pub fn trace(&mut self, last: Moment, emit: &mut dyn FnMut(Figure) -> bool) -> bool {
        let (mut rows, mut moment) = (Vec::new(), last.at(1));
        while let Some(step) = self
            .search
            .step_at(moment)
            .filter(|_| moment.step <= last.step)
        {
            rows.extend(
                self.going_back(moment)
                    .map(|back| vec![back.toned(Tone::Quiet)]),
            );
            let run_end = last
                .step
                .min(*self.search.record().attempt_around(moment).end());
            if run_end - moment.step > LONGEST_RUN {
                rows.push(vec![prose(format!(
                    "{} clauses fail",
                    run_end - moment.step
                ))]);
                moment.step = run_end;
                continue;
            }
            rows.push(self.trace_row(moment, &step));
            let is_old_answer = step.made().is_some_and(|node| {
                self.search.record().is_success(node) && !self.search.record().is_answer(node)
            });
            if is_old_answer
                && self.search.settings().search == SearchRule::Iterative
                && moment.subsearch == SubsearchId::MAIN
            {
                rows.push(vec![
                    prose("an earlier round gave this answer").toned(Tone::Quiet),
                ]);
            }
            rows.extend(step.made().and_then(|node| self.composition(node)).map(
                |(name, composed)| vec![Line::default(), name.notation(" = ").then(composed)],
            ));
            let answer = self
                .search
                .record()
                .answers()
                .binary_search_by_key(&moment.step, |answer| answer.step)
                .ok()
                .map(|index| self.search.record().answers()[index]);
            if (answer.is_some() || rows.len() >= 200 || self.display.has_given_up())
                && !emit(Figure::Table(std::mem::take(&mut rows), &[2, 3]))
            {
                return false;
            }
            if answer.is_some_and(|answer| {
                !emit(Figure::Text(
                    self.whole(|search_view| search_view.composed_answer(answer)),
                ))
            }) {
                return false;
            }
            moment.step += 1;
        }
        rows.is_empty() || emit(Figure::Table(rows, &[2, 3]))
    }

    fn trace_row(&mut self, moment: Moment, step: &Step) -> Vec<Line> {
        let replayed = self.replayed(step);
        let title = self
            .search
            .record()
            .clause_of(step)
            .map(|clause| prose(program::title(&self.search.database()[clause])));
        let Event::Made(node) = step.event else {
            return vec![match (title, replayed.failure) {
                (Some(title), Some((kind, clash))) => title
                    .prose(format!(" fails ({kind}: "))
                    .then(clash)
                    .prose(")"),
                _ => self.why_it_fails(step),
            }];
        };
        let made = self.search.record().node(node);
        let resolvent = notation("↖ ").then(self.goal(node, Default::default()));
        let unifier = sigma(made.subscript)
            .notation(" = ")
            .then(replayed.sigma.unwrap_or_default());
        let (written, pruned) = (
            self.search.record().written_by(node).to_owned(),
            self.search.pruned(moment, usize::MAX).len(),
        );
        let mut detail = match made.kind {
            StepKind::Clause(_) => unifier,
            StepKind::Hypothesis(above) => {
                unifier.prose(" with ").then(self.atom(step.from, above))
            }
            _ if !written.is_empty() => replayed.selected.prose(" writes ").then(quoted(&written)),
            _ => replayed.selected,
        };
        if pruned > 0 {
            let ended = self
                .committed_goal(node)
                .map(|goal| format!(" ends {goal}, which"))
                .unwrap_or_default();
            detail = detail.prose(format!(
                "{ended} removes {}",
                crate::text::count(pruned, "backtracking point")
            ));
        }
        vec![
            title.unwrap_or_else(|| prose(step::kind(made.kind))),
            detail,
            sigma_hat(made.subscript)
                .notation(" = ")
                .then(replayed.sigma_hat.unwrap_or_default()),
            resolvent,
        ]
    }
}
