//! Following one application of a clause or a rule, from its step until its atom is proved.
//! The end may lie ahead of the record, so this grows the search, which a view may not do.

use super::{End, Event, FailureCause, Limit, Moment, NodeId, Search, Step, SubsearchId};

/// How many steps are looked at for the end of an application, and how many tasks for each step.
const LOOKAHEAD: usize = 20_000;

/// How an application ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ApplicationEnd {
    /// This is the first goal in which nothing that the application brought in is still open.
    Proved(NodeId),
    /// There is no way to meet all its premises and conditions.
    Fails,
    /// The depth bound of iterative deepening stops it.
    AtBound,
    /// No way to prove it is found, but the limit on depth has cut one off.
    CutOff,
    /// An error is raised, and is not caught inside it.
    Raises,
    /// The search has not got far enough to tell.
    Unfinished,
}

impl Search {
    /// None unless the step at `start` applied a clause or a rule.
    pub fn follow_application(&mut self, start: Moment) -> Option<ApplicationEnd> {
        let step = self.inspect().step_at(start)?;
        let node = step.made()?;
        self.record().clause_of(&step)?;
        let mut end_if_left = ApplicationEnd::Fails;
        for number in (start.step..).take(LOOKAHEAD) {
            let moment = start.at(number);
            let Some(later) = self.grow_to(moment) else {
                let is_over = self.is_over(start.subsearch);
                return Some(if is_over {
                    end_if_left
                } else {
                    ApplicationEnd::Unfinished
                });
            };
            let mut inspector = self.inspect();
            if !inspector.at(later.node()).is_below(node) {
                // Only breadth-first search comes back to a branch that it has left.
                if inspector.is_breadth_first(start.subsearch) {
                    continue;
                }
                return Some(end_if_left);
            }
            let is_in_main_search = start.subsearch == SubsearchId::MAIN;
            match later.event {
                Event::Made(made) if inspector.exits(made).any(|exit| exit == step.selected) => {
                    return Some(ApplicationEnd::Proved(made));
                }
                Event::Made(made)
                    if is_in_main_search && self.record().is_at_bound(made, number) =>
                {
                    end_if_left = ApplicationEnd::AtBound;
                }
                Event::CutOff(_) => end_if_left = ApplicationEnd::CutOff,
                Event::Failed(FailureCause::Raised(error, _)) if error.is_limit() => break,
                Event::Failed(FailureCause::Raised(..))
                    if !self.recovers_below(moment.next(), node) =>
                {
                    return Some(ApplicationEnd::Raises);
                }
                _ => {}
            }
        }
        Some(ApplicationEnd::Unfinished)
    }

    /// The step at `moment`, for which the search grows if it has to.
    fn grow_to(&mut self, moment: Moment) -> Option<Step> {
        for _ in 0..LOOKAHEAD {
            let record = self.record();
            if record.length(moment.subsearch) >= moment.step || record.end().is_some() {
                break;
            }
            self.grow();
        }
        self.inspect().step_at(moment)
    }

    /// Whether a timeline that has no further step has had all its steps.
    fn is_over(&self, subsearch: SubsearchId) -> bool {
        match self.record().end() {
            Some(End::Exhausted | End::Limit(Limit::Depth)) => true,
            Some(End::Limit(_) | End::Halt) => false,
            None | Some(End::AnswerLimit | End::Error) => subsearch != SubsearchId::MAIN,
        }
    }

    /// Whether the step at `moment` recovers from an error, in a `catch` called at or below `node`.
    fn recovers_below(&mut self, moment: Moment, node: NodeId) -> bool {
        let step = self.inspect().step_at(moment);
        step.is_some_and(|step| self.record().is_recovery(&step) && step.from >= node)
    }
}
