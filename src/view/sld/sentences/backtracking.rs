//! Going back, as an event of its own, and the points that the search can go back to.

use super::{SearchView, sigma_hat};
use crate::sld::{
    Alternative, Event, FailureCause, Moment, NodeId, OpenChoice, SearchRule, StepKind, SubsearchId,
};
use crate::text::{Line, Tone, notation, prose};
use crate::view::program;

/// A line of the list of backtracking points.
pub struct Listed {
    pub node: NodeId,
    pub line: Line,
    /// False for one that this step removed.
    pub is_open: bool,
}

impl SearchView<'_> {
    pub fn is_breadth_first(&self, moment: Moment) -> bool {
        self.search.is_breadth_first(moment.subsearch)
    }

    pub(super) fn starts_round(&self, moment: Moment) -> bool {
        moment.subsearch == SubsearchId::MAIN
            && moment.step > 1
            && self.search.record().round(moment.step).start + 1 == moment.step
    }

    /// If the step at `moment` goes back: where to, and what that undoes.
    pub fn going_back(&mut self, moment: Moment) -> Option<Line> {
        if self.starts_round(moment) {
            return Some(prose(format!(
                "start again from the query, with the depth bound {}",
                self.search.record().round(moment.step).bound
            )));
        }
        let (left, step) = (
            self.search.record().backtracked_from(moment)?,
            self.search.step_at(moment)?,
        );
        let place = self.brief_atom(step.from, step.selected);
        if self.is_breadth_first(moment) && !self.search.is_retry(moment) {
            return Some(prose("on to ").then(place).prose(", the next in the queue"));
        }
        let undone = self.undone(left, step.from);
        Some(prose("back to ").then(place).then(if undone.is_empty() {
            undone
        } else {
            prose(", undoing ").then(undone)
        }))
    }

    /// The bindings that the variables of the goal at `back_to` lose, each as its step made it.
    fn undone(&mut self, left: NodeId, back_to: NodeId) -> Line {
        let bound = self.search.path_to(left).bound_since(back_to, 5);
        let bindings = bound.iter().take(4).map(|&(node, variable)| {
            let mut writer = self.writer(node).brief();
            let (name, value) = writer.values(&[variable]).pop().unwrap_or_default();
            writer.binding(name, value)
        });
        Line::join(bindings.collect::<Vec<_>>(), &notation(", ")).notation(if bound.len() > 4 {
            ", …"
        } else {
            ""
        })
    }

    /// The whole event: why the search could not go on, where it returns to, and what it undoes.
    pub fn backtracking(&mut self, moment: Moment) -> Option<Line> {
        let back = self.going_back(moment)?;
        let previous = self.search.step_at(moment.previous())?;
        let had_success = |search_view: &mut Self| {
            search_view
                .search
                .steps_from(previous.from, moment, moment.step, 1)
                .attempts
                .len()
                > 1
        };
        let cause = match previous.made() {
            _ if self.starts_round(moment) => prose("This round is over: "),
            Some(node) if self.search.record().is_success(node) => prose("For another answer: "),
            Some(_) => prose("The search goes "),
            None if self.is_breadth_first(moment) => prose("The search goes "),
            None if matches!(previous.event, Event::Failed(FailureCause::Raised(..))) => self
                .brief_atom(previous.from, previous.selected)
                .prose(" raised an error: "),
            None if had_success(self) => self
                .brief_atom(previous.from, previous.selected)
                .prose(" has nothing left to try: "),
            None => {
                let clash = self
                    .replayed(&previous)
                    .failure
                    .map(|failure| prose(" (").then(failure.1.all(Tone::Plain)).prose(")"));
                self.brief_atom(previous.from, previous.selected)
                    .prose(" failed")
                    .then(clash.unwrap_or_default())
                    .prose(": ")
            }
        };
        Some(cause.then(back).prose(".").toned(Tone::Warning))
    }

    /// The open backtracking points, nearest first, after those that this step removed. Breadth-first: the queue.
    pub fn point_list(&mut self, moment: Moment, most: usize) -> Vec<Listed> {
        if self.is_breadth_first(moment) {
            let queued = self.search.queued(moment, most);
            let listed = queued.into_iter().map(|node| Listed {
                node,
                is_open: true,
                line: self.goal(node, Default::default()),
            });
            return listed.collect();
        }
        let (pruned, open) = (
            self.search.pruned(moment, most),
            self.search.open_choices(moment, most),
        );
        let mut list: Vec<Listed> = Vec::new();
        for point in pruned {
            list.push(Listed {
                node: point.node,
                is_open: false,
                line: prose("cut ")
                    .toned(Tone::Bad)
                    .then(self.point(point).all(Tone::Struck)),
            });
        }
        list.extend(
            open.into_iter()
                .map(|point| Listed {
                    node: point.node,
                    is_open: true,
                    line: self.point(point),
                })
                .collect::<Vec<_>>(),
        );
        list
    }

    /// Names a goal as the derivation does, by the σ̂ that leads to it. The first goal needs no name.
    fn goal_tag(&self, node: NodeId) -> Line {
        match self.search.record().node(node) {
            step if step.kind == StepKind::Root => Line::default(),
            step => prose(", after ")
                .then(sigma_hat(step.subscript))
                .toned(Tone::Quiet),
        }
    }

    fn point(&mut self, point: OpenChoice) -> Line {
        let next = match point.next {
            Alternative::Clause(clause) => program::title(&self.search.database()[clause]),
            Alternative::Hypothesis(_) => "a hypothesis".to_owned(),
            Alternative::OtherBranch => "the other branch".to_owned(),
            Alternative::AnotherAnswer => "another answer".to_owned(),
        };
        let atom = self
            .search
            .selected_at(point.node)
            .map(|atom| self.brief_atom(point.node, atom))
            .unwrap_or_default();
        prose(next)
            .then(prose(" for ").toned(Tone::Quiet))
            .then(atom)
            .then(self.goal_tag(point.node))
    }
}
