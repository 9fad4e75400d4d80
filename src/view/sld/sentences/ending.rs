//! How a search ended, and what helps to understand that.
//!
//! Only a search that has tried everything may say "no" or "no more answers". One that was stopped
//! leaves the rest unknown, unless the record proves that it would never end.

use super::uncapitalised;
use crate::sld::{End, Event, Limit, Moment, Proved, Repeat};
use crate::text::{Line, Tone, count, prose};
use crate::view::sld::SearchView;

/// The failed heads before the furthest failure that are compared with it. Each is made again.
const MOST_COMPARED_HEADS: u64 = 50;

/// How far a failed head agreed with its atom. A later value is a nearer miss.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Agreement {
    /// The step did not try a head.
    NoHead,
    /// Up to the symbol at the end of this path of argument positions.
    UpTo(Vec<usize>),
    /// No two symbols clash as they are written. The head fails on what a variable stands for.
    InAllSymbols,
}

impl SearchView<'_> {
    /// How the search ended, in a line. There is none while it goes on.
    pub fn ending(&mut self) -> Option<Line> {
        let answers = self.record().answers().len();
        Some(match self.record().end()? {
            End::Exhausted if answers == 0 => self.verdict_without_answer().toned(Tone::Bad),
            End::Exhausted => self.end_of_answers(),
            End::AnswerLimit => {
                let answers = count(answers, "answer");
                prose(format!("stopped after {answers}; there may be more"))
            }
            End::Limit(Limit::Depth) => self.end_at_depth_limit().toned(Tone::Warning),
            End::Limit(limit) => self.stopped_at(limit).toned(Tone::Warning),
            End::Halt => prose("halted"),
            End::Error => prose("stopped by an error").toned(Tone::Bad),
        })
    }

    /// This limit does not stop the search, but only some of its branches.
    fn end_at_depth_limit(&self) -> Line {
        let limit = self.depth_limit();
        prose(if self.record().answers().is_empty() {
            format!("unknown: a branch was stopped at {limit}")
        } else {
            format!("a branch was stopped at {limit}; whether there are more answers is unknown")
        })
    }

    fn stopped_at(&self, limit: Limit) -> Line {
        let limit = describe_limit(limit, self.search.settings().max_steps);
        if self.record().answers().is_empty() {
            prose(format!("unknown: stopped at the limit {limit}"))
        } else {
            prose(format!(
                "stopped at the limit {limit}; whether there are more answers is unknown"
            ))
        }
    }

    /// That the rest of the run is not shown, and how to see it. All its answers are.
    pub fn omission(&self) -> Option<Line> {
        let record = self.record();
        let shown = count(record.resolvents(), "resolvent");
        let limit = self.search.settings().max_steps;
        let line = prose(format!(
            "Shown up to {shown}; --max-steps {limit} shows them all."
        ));
        (record.left_out() > 0).then(|| line.toned(Tone::Quiet))
    }

    /// Where a failed search got furthest, or what repeats in one that ran into a limit.
    pub fn diagnosis(&mut self) -> Option<Line> {
        match self.record().end()? {
            End::Exhausted if self.record().answers().is_empty() => {
                let moment = self.deepest_failure()?;
                let step = self.search.step_at(moment)?;
                let why = uncapitalised(self.why_it_fails(&step));
                Some(prose("Where it got stuck: ").then(why))
            }
            End::Limit(Limit::Steps | Limit::Depth | Limit::Work | Limit::Memory) => {
                let repeat = self.search.repeat_behind_limit()?;
                Some(self.repeat(repeat))
            }
            _ => None,
        }
    }

    /// The step at which the search got furthest. Of the heads that failed there, this is the one
    /// that agreed with the atom for longest, as it was most likely meant to fit.
    pub fn deepest_failure(&mut self) -> Option<Moment> {
        let last = self.record().furthest_failure()?;
        let attempt = self.record().attempt_around(last);
        let earliest_compared = last.step.saturating_sub(MOST_COMPARED_HEADS);
        let first = earliest_compared.max(*attempt.start());
        (first..=last.step)
            .map(|step| last.at(step))
            .max_by_key(|&moment| self.agreement_at(moment))
    }

    fn agreement_at(&mut self, moment: Moment) -> Agreement {
        if let Some(step) = self.search.step_at(moment)
            && matches!(step.event, Event::FailedHead(_))
            && let Some(reason) = self.search.replay(&step).reason()
        {
            return reason.path.map_or(Agreement::InAllSymbols, Agreement::UpTo);
        }
        Agreement::NoHead
    }

    /// What repeats, and only as much about the end of the search as that proves. The inspector has
    /// a test for each of the two strong claims.
    pub fn repeat(&mut self, repeat: Repeat) -> Line {
        let fact = self
            .brief_atom(repeat.node, repeat.atom)
            .prose(" is a variant of its ancestor ")
            .then(self.brief_atom(repeat.called_at, repeat.ancestor))
            .then(self.inside_library(repeat.node, repeat.atom));
        let never_ends = match self.search.settings().max_depth {
            Some(_) => "would never end without the depth limit.",
            None => "never ends.",
        };
        let line = match repeat.proves {
            Proved::Loop => prose("This is a loop: ")
                .then(fact)
                .prose(format!(", so the search {never_ends}")),
            Proved::InfiniteTree => fact.prose(format!(
                ", so the tree is infinite: a search for all answers {never_ends}"
            )),
            Proved::Nothing => prose("A call repeats: ").then(fact).prose("."),
        };
        line.toned(Tone::Warning)
    }
}

/// The words that follow "the limit". `max_steps` is the user's limit on resolvents.
pub fn describe_limit(limit: Limit, max_steps: u64) -> String {
    match limit {
        Limit::Steps => format!("of {}", count(max_steps, "resolvent")),
        Limit::Depth => "on depth".to_owned(),
        Limit::Work => "on work, which counts every subterm that is looked at".to_owned(),
        Limit::Memory => "of 1 GiB of memory".to_owned(),
        Limit::IntegerSize => "on the size of an integer".to_owned(),
        Limit::TermSize => "on the size of a term".to_owned(),
        Limit::Output => "of 16 MiB of output".to_owned(),
        Limit::Numbers => "on numbers to try for a condition".to_owned(),
    }
}
