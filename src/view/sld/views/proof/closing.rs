//! The proofs that close a search.
//!
//! A search for all answers usually ends on a branch that fails. A learner who jumps to the end
//! would see only that branch, so the proofs of the answers are shown there too.

use crate::sld::Moment;
use crate::text::{Tone, count, prose};
use crate::view::Figure;
use crate::view::sld::{Marking, Reach, SearchView};

/// The answers whose proofs are shown together.
const MOST_PROOFS: usize = 10;

/// The proofs share the nodes that one tree may have, but each gets at least a quarter.
const MOST_SHARES: usize = 4;

impl SearchView<'_> {
    /// At the last step of a finished search: the newest answers, each under its proof. Before them
    /// stands the branch that the search ended on, if that proves nothing.
    ///
    /// There are none where the current path says it all: if the search has no answer, or if its
    /// last step finds the only one.
    pub fn closing_proofs(&mut self, moment: Moment, reach: Reach) -> Option<Vec<Figure>> {
        let record = self.record();
        let answers = record.answers();
        if !self.is_final(moment) || answers.first()?.step == moment.step {
            return None;
        }
        let shown = answers.len().min(MOST_PROOFS);
        let hidden = answers.len() - shown;
        let reach = Reach {
            nodes: reach.nodes / shown.min(MOST_SHARES),
            spans: reach.spans / shown,
            ..reach
        };

        let mut parts = Vec::new();
        if !record.is_success(record.node_at(moment)) {
            let mut part = self.proof_figures(moment, reach, Marking::CurrentStep);
            let caption = prose("no proof: the search ended on this branch");
            part.push(Figure::Text(caption.toned(Tone::Quiet)));
            parts.push(part);
        }
        if hidden > 0 {
            let remark = format!("… after {}", count(hidden, "earlier answer"));
            parts.push(vec![Figure::Text(prose(remark))]);
        }
        for (index, &answer) in answers.iter().enumerate().skip(hidden) {
            let title = prose(format!("✓ answer {}: ", index + 1)).toned(Tone::Good);
            let caption = title.then(self.answer(answer));
            let mut part = self.proof_figures(Moment::main(answer.step), reach, Marking::Nothing);
            part.push(Figure::Text(caption));
            parts.push(part);
        }
        Some(parts.join(&Figure::gap()))
    }
}
