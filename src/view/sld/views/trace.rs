//! The trace: every step on a line, as the lectures list a search.
//!
//! ```text
//! clause 1  σ₁ = [x₁ = y]   σ̂₁ = []        ↖ q(y)
//! clause 2  σ₂ = [y = a]    σ̂₂ = [y = a]   ↖ □
//! answer σ̂₁·σ̂₂ = [y = a]
//! back to q(y), undoing y = a
//! ```

use std::mem;

use crate::sld::{Moment, NodeId, SearchRule, Step, StepKind};
use crate::text::{Line, Tone, count, notation, prose};
use crate::view::sld::sentences::quoted;
use crate::view::sld::{Emit, Emphasis, SearchView, kind_name, sigma_hat_name, sigma_name};
use crate::view::{Figure, ROWS_PER_TABLE};

/// More failed heads than this in a row are summed up in one line.
const MOST_LISTED_FAILED_HEADS: u64 = 20;

/// The spaces after the name of a step, and after each further cell.
const COLUMN_GAPS: &[usize] = &[2, 3];

type Row = Vec<Line>;

impl SearchView<'_> {
    /// Emits the steps up to `last`. Each answer ends a table, and stands on a line of its own.
    pub(in crate::view::sld) fn emit_trace(&mut self, last: Moment, emit: Emit) -> bool {
        let mut rows: Vec<Row> = Vec::new();
        let mut moment = last.at(1);
        while moment.step <= last.step
            && let Some(step) = self.search.step_at(moment)
        {
            if let Some(back) = self.going_back(moment) {
                rows.push(vec![back.toned(Tone::Quiet)]);
            }
            let end_of_attempt = last.step.min(*self.record().attempt_around(moment).end());
            let failed_heads = end_of_attempt - moment.step;
            if failed_heads > MOST_LISTED_FAILED_HEADS {
                rows.push(vec![prose(format!("{failed_heads} clauses fail"))]);
                moment.step = end_of_attempt;
                continue;
            }
            match step.made() {
                Some(resolvent) => {
                    rows.push(self.success_row(moment, &step, resolvent));
                    rows.extend(self.remarks_on(moment, resolvent));
                }
                None => rows.push(vec![self.failure_line(&step)]),
            }

            let answer = self.answer_found_by(moment);
            let ends_table =
                answer.is_some() || rows.len() >= ROWS_PER_TABLE || self.display.has_given_up();
            if ends_table && !emit(Figure::Table(mem::take(&mut rows), COLUMN_GAPS)) {
                return false;
            }
            if let Some(answer) = answer
                && !self.emit_composed_answer(answer, emit)
            {
                return false;
            }
            moment = moment.next();
        }
        rows.is_empty() || emit(Figure::Table(rows, COLUMN_GAPS))
    }

    /// The name of a step, what it did, its σ̂ and its resolvent.
    fn success_row(&mut self, moment: Moment, step: &Step, resolvent: NodeId) -> Row {
        let written = self.write_replay(step);
        let made = self.record().node(resolvent);
        let goal = notation("↖ ").then(self.resolvent(resolvent, Emphasis::default()));
        let name = match made.kind {
            StepKind::Clause(clause) => prose(self.clause_title(clause)),
            kind => prose(kind_name(kind)),
        };
        let sigma = sigma_name(made.subscript).notation(" = ");
        let output = self.record().written_by(resolvent);
        let action = match made.kind {
            StepKind::Clause(_) => sigma.then(written.sigma),
            StepKind::Hypothesis(ancestor) => sigma
                .then(written.sigma)
                .prose(" with ")
                .then(self.atom(step.from, ancestor)),
            _ if output.is_empty() => written.selected,
            _ => written.selected.prose(" writes ").then(quoted(output)),
        };
        let action = action.prose(self.pruning_remark(moment, resolvent));
        let sigma_hat = sigma_hat_name(made.subscript).notation(" = ");
        vec![name, action, sigma_hat.then(written.sigma_hat), goal]
    }

    /// ` removes 2 backtracking points`, or nothing if the step removed none.
    fn pruning_remark(&mut self, moment: Moment, resolvent: NodeId) -> String {
        let removed = self.search.pruned(moment, usize::MAX).len();
        if removed == 0 {
            return String::new();
        }
        let points = count(removed, "backtracking point");
        match self.committed_goal(resolvent) {
            Some(goal) => format!(" ends {goal}, which removes {points}"),
            None => format!(" removes {points}"),
        }
    }

    /// The rows under a step that succeeded.
    fn remarks_on(&mut self, moment: Moment, resolvent: NodeId) -> Vec<Row> {
        let record = self.record();
        let mut rows = Vec::new();
        // Each round of iterative deepening finds the old answers again, and does not count them.
        if self.search.search_rule(moment.subsearch) == SearchRule::Iterative
            && record.is_success(resolvent)
            && !record.is_answer(resolvent)
        {
            let remark = prose("an earlier round gave this answer");
            rows.push(vec![remark.toned(Tone::Quiet)]);
        }
        if let Some((name, composed)) = self.composition(resolvent) {
            rows.push(vec![Line::default(), name.notation(" = ").then(composed)]);
        }
        rows
    }

    /// Failed heads are frequent, so they have a short form. Any other failure gets its sentence.
    fn failure_line(&mut self, step: &Step) -> Line {
        if let Some(clause) = self.record().clause_of(step)
            && let Some(clash) = self.write_replay(step).clash
        {
            return prose(self.clause_title(clause))
                .prose(format!(" fails ({}: ", clash.rule))
                .then(clash.evidence)
                .prose(")");
        }
        self.why_it_fails(step)
    }
}
