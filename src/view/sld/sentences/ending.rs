//! Answers, and how a search ended.

use super::explain::uncapitalised;
use super::{SearchView, sigma_hat};
use crate::sld::{Answer, End, Event, Limit, Moment, NodeId, SearchRule, Selection, SubsearchId};
use crate::text::scripts::subscript;
use crate::text::{Line, Page, Tone, count, notation, prose};
use crate::unify::Bind;

impl SearchView<'_> {
    /// Which names are variables, and the settings that matter.
    pub fn heading(&mut self) -> Line {
        let variables = self.search.query().variables.clone();
        let rule = self.writer(NodeId::QUERY).variable_rule(&variables);
        self.settings()
            .into_iter()
            .fold(rule, |line, word| line.prose(" · ").prose(word))
    }

    pub fn settings(&self) -> Vec<&'static str> {
        let settings = self.search.settings();
        let selection = if settings.selection == Selection::Leftmost {
            "leftmost"
        } else {
            "rightmost"
        };
        let search = match settings.search {
            SearchRule::Depth => "depth-first",
            SearchRule::Breadth => "breadth-first",
            SearchRule::Iterative => "iterative deepening",
        };
        let optional = [
            (settings.coinductive, "coSLD"),
            (
                self.search.is_cyclic() && !settings.coinductive,
                "no occur check",
            ),
            (settings.bind == Bind::Goal, "binds the goal's variables"),
            (settings.guess, "guessing"),
            (!settings.user_choices.is_empty(), "with your choices"),
        ];
        [selection, search]
            .into_iter()
            .chain(
                optional
                    .into_iter()
                    .filter(|option| option.0)
                    .map(|option| option.1),
            )
            .collect()
    }

    /// The computed answer; `yes` for a query without variables.
    pub fn answer(&mut self, answer: Answer) -> Line {
        let line = self.so_far(answer.node).unwrap_or_else(|| prose("yes"));
        line.prose(
            answer
                .repeats
                .map(|earlier| format!("   (repeats answer {})", earlier + 1))
                .unwrap_or_default(),
        )
    }

    /// `answer σ̂₁·σ̂₂·σ̂₃ = […]`
    pub fn composed_answer(&mut self, answer: Answer) -> Line {
        let record = self.search.record();
        let mut factors: Vec<Line> = record
            .path_up(answer.node)
            .take(6)
            .filter(|&node| node != NodeId::QUERY)
            .map(|node| sigma_hat(record.node(node).subscript))
            .collect();
        if factors.len() > 5 {
            factors.splice(1.., [notation("…"), notation(format!("σ̂{}", subscript(1)))]);
        }
        factors.reverse();
        let label = prose("answer ").toned(Tone::Good);
        if self.search.query().variables.is_empty() {
            label.then(self.answer(answer))
        } else {
            label
                .then(Line::join(factors, &notation("·")))
                .notation(" = ")
                .then(self.answer(answer))
        }
    }

    /// Follows the word "limit".
    pub fn limit(&self, limit: Limit) -> String {
        match limit {
            Limit::Steps => format!(
                "of {}",
                count(self.search.settings().max_steps, "resolvent")
            ),
            Limit::Work => "on work, which counts every subterm that is looked at".to_owned(),
            Limit::Memory => "of 1 GiB of memory".to_owned(),
            Limit::IntegerSize => "on the size of an integer".to_owned(),
            Limit::TermSize => "on the size of a term".to_owned(),
            Limit::Output => "of 16 MiB of output".to_owned(),
            Limit::Numbers => "on numbers to try for a condition".to_owned(),
        }
    }

    /// How the search ended, in a line. None while it goes on.
    pub fn ending(&mut self) -> Option<Line> {
        let answers = self.search.record().answers().len();
        Some(match self.search.record().end()? {
            End::Exhausted if answers == 0 => self.failure().toned(Tone::Bad),
            End::Exhausted => self.end_of_answers(),
            End::AnswerLimit => prose(format!(
                "stopped after {}; there may be more",
                count(answers, "answer")
            )),
            End::Limit(limit) if answers == 0 => prose(format!(
                "unknown: stopped at the limit {}",
                self.limit(limit)
            ))
            .toned(Tone::Warning),
            End::Limit(limit) => prose(format!(
                "stopped at the limit {}; whether there are more answers is unknown",
                self.limit(limit)
            ))
            .toned(Tone::Warning),
            End::Halt => prose("halted"),
            End::Error => prose("stopped by an error").toned(Tone::Bad),
        })
    }

    /// The first answers, for a search whose last step is not one. None otherwise.
    pub fn answers_so_far(&mut self, last: Moment) -> Option<Line> {
        let answers = &self.search.record().answers();
        answers.last().filter(|answer| answer.step < last.step)?;
        let (total, first) = (answers.len(), answers[..answers.len().min(3)].to_vec());
        let listed = Line::join(
            first.into_iter().map(|answer| self.answer(answer)),
            &prose("; "),
        )
        .prose(if total > 3 { "; …" } else { "" });
        let listed = Page {
            width: 150,
            ascii: self.display.ascii,
        }
        .fit(listed);
        Some(
            prose(format!("It gave {}: ", count(total, "answer")))
                .toned(Tone::Good)
                .then(listed),
        )
    }

    /// What helps to understand the end: where a failed search got furthest, or what repeats in a long one.
    pub fn diagnosis(&mut self) -> Option<Line> {
        match self.search.record().end()? {
            End::Exhausted if self.search.record().answers().is_empty() => {
                let moment = self.deepest_failure()?;
                let step = self.search.step_at(moment)?;
                Some(prose("Where it got stuck: ").then(uncapitalised(self.why_it_fails(&step))))
            }
            End::Limit(Limit::Steps | Limit::Work | Limit::Memory) => {
                let repeat = self.search.repeat_on_newest_path()?;
                Some(self.repeat(repeat))
            }
            _ => None,
        }
    }

    /// Of the heads that failed at the deepest goal, the one that agreed with the atom for longest.
    pub fn deepest_failure(&mut self) -> Option<Moment> {
        let last = self.search.record().furthest_failure()?;
        let run = last
            .step
            .saturating_sub(50)
            .max(*self.search.record().attempt_around(last).start())..=last.step;
        let mut agreement = |moment: Moment| {
            let step = self
                .search
                .step_at(moment)
                .filter(|step| matches!(step.event, Event::FailedHead(_)))?;
            let reason = self.search.replay(&step).reason()?;
            Some(reason.path.unwrap_or_else(|| vec![usize::MAX]))
        };
        run.map(|step| last.at(step))
            .max_by_key(|&moment| agreement(moment))
    }

    /// The error that ended the search: its explanation, and the standard's term.
    pub fn error(&mut self) -> Option<Line> {
        let step = self
            .search
            .step_at(Moment::main(self.search.record().length(SubsearchId::MAIN)))
            .filter(|_| self.search.record().end() == Some(End::Error))?;
        let (source, fault) = self.source_of_fault(&step)?;
        let term = self
            .error_term(&step)
            .map(|term| prose(" The error term is ").then(term).prose("."))
            .unwrap_or_default();
        Some(
            prose("in ")
                .then(self.brief_atom(source.from, source.selected))
                .then(self.inside_library(source.from, source.selected))
                .prose(": ")
                .then(self.fault(&source, &fault))
                .then(term),
        )
    }

    /// The atom at which the search's last step raised an error.
    pub fn faulty_atom(&mut self) -> Option<crate::sld::AtomId> {
        let step = self
            .search
            .step_at(Moment::main(self.search.record().length(SubsearchId::MAIN)))?;
        Some(self.source_of_fault(&step)?.0.selected)
    }
}
