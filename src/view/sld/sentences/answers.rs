//! The answers of a search. A computed answer is the composition of each σ̂ on its path, restricted
//! to the variables of the query. That is what those variables stand for at the end of the path.

use crate::sld::{Answer, Moment, NodeId};
use crate::text::scripts::subscript;
use crate::text::{Line, Page, Tone, count, notation, prose};
use crate::view::sld::{SearchView, sigma_hat_name};

/// Of a composition with more factors than this, only the first and the last are named.
const MOST_NAMED_FACTORS: usize = 5;

/// The answers that are recalled at the end of a search, and the columns that they may take.
const MOST_RECALLED_ANSWERS: usize = 3;
const WIDEST_RECALL: usize = 150;

impl SearchView<'_> {
    /// The query's variables under the bindings up to `node`, unless the query has none.
    pub fn so_far(&mut self, node: NodeId) -> Option<Line> {
        if self.search.query().variables.is_empty() {
            return None;
        }
        let variables = self.search.path_to(node).answered_variables();
        Some(self.writer(node).bindings(&variables))
    }

    /// The computed answer, or `yes` for a query without variables.
    pub fn answer(&mut self, answer: Answer) -> Line {
        let line = self.so_far(answer.node).unwrap_or_else(|| prose("yes"));
        match answer.repeats {
            Some(earlier) => line.prose(format!("   (repeats answer {})", earlier + 1)),
            None => line,
        }
    }

    /// What the variables of an inner search's first goal stand for at its empty goal `leaf`, or
    /// `yes` if it binds none.
    pub(in crate::view::sld) fn inner_answer(&mut self, leaf: NodeId) -> Line {
        let variables = self.search.path_to(leaf).bound_variables_of_first_goal();
        if variables.is_empty() {
            return prose("yes");
        }
        self.writer(leaf).bindings(&variables)
    }

    /// `answer σ̂₁·σ̂₂·σ̂₃ = [y = a]`
    pub(in crate::view::sld) fn composed_answer(&mut self, answer: Answer) -> Line {
        let mut line = prose("answer ").toned(Tone::Good);
        if !self.search.query().variables.is_empty() {
            line = line.then(self.factors(answer.node)).notation(" = ");
        }
        line.then(self.answer(answer))
    }

    /// `σ̂₁·σ̂₂·σ̂₃` for the path to `node`, or `σ̂₁·…·σ̂₉` for a long one.
    fn factors(&self, node: NodeId) -> Line {
        let record = self.record();
        let mut last_first: Vec<Line> = record
            .path_up(node)
            .take(MOST_NAMED_FACTORS + 1)
            .filter(|&node| node != NodeId::QUERY)
            .map(|node| sigma_hat_name(record.node(node).subscript))
            .collect();
        if last_first.len() > MOST_NAMED_FACTORS {
            last_first.truncate(1);
            last_first.push(notation("…"));
            last_first.push(notation(format!("σ̂{}", subscript(1))));
        }
        Line::join(last_first.into_iter().rev(), &notation("·"))
    }

    /// Recalls the first answers, if the search has some and its step `last` did not find one.
    /// The learner would otherwise see only the failure with which it ends.
    pub fn answers_so_far(&mut self, last: Moment) -> Option<Line> {
        let answers = self.record().answers();
        if answers.last()?.step >= last.step {
            return None;
        }
        let first = answers.iter().take(MOST_RECALLED_ANSWERS);
        let mut listed = Line::join(first.map(|&answer| self.answer(answer)), &prose("; "));
        if answers.len() > MOST_RECALLED_ANSWERS {
            listed = listed.prose("; …");
        }
        let listed = Page::new(WIDEST_RECALL, self.display.charset).fit(listed);
        let opening = prose(format!("It gave {}: ", count(answers.len(), "answer")));
        Some(opening.toned(Tone::Good).then(listed))
    }
}
