//! The trace: every step on a line, as the lectures list a search.
//!
//! ```text
//! clause 1  σ₁ = [x₁ = y]   σ̂₁ = []        ↖ q(y)
//! clause 2  σ₂ = [y = a]    σ̂₂ = [y = a]   ↖ □
//! answer σ̂₁·σ̂₂ = [y = a]
//! back to q(y), undoing y = a
//! ```
//!
//! An inner search, such as that of `\+`, is indented above the line with its result.

use super::outline::{Outline, Piece, too_deep};
use crate::sld::{Event, Moment, NodeId, Purpose, SearchRule, Step, StepKind, SubsearchId};
use crate::text::{Line, Tone, count, notation, prose};
use crate::view::sld::sentences::quoted;
use crate::view::sld::{Emit, Emphasis, SearchView, kind_name, sigma_hat_name, sigma_name};
use crate::view::{Figure, ROWS_PER_TABLE};

/// More failed heads than this in a row share one line, even if each is to have its own.
const MOST_LISTED_FAILED_HEADS: u64 = 1000;

const INDENT_PER_SEARCH: usize = 4;

/// The spaces after the name of a step, and after each further cell.
const COLUMN_GAPS: &[usize] = &[2, 3];

type Row = Vec<Line>;

/// Rows of one search that are to be aligned with each other.
#[derive(Default)]
struct Table {
    rows: Vec<Row>,
    /// The number of searches round that one.
    level: usize,
}

impl Table {
    /// Emits the rows, if there are any, and is then empty.
    fn emit(&mut self, emit: Emit) -> bool {
        let mut rows = std::mem::take(&mut self.rows);
        if self.level > 0 {
            for first in rows.iter_mut().filter_map(|row| row.first_mut()) {
                *first = std::mem::take(first).indented(INDENT_PER_SEARCH * self.level);
            }
        }
        rows.is_empty() || emit(Figure::Table(rows, COLUMN_GAPS))
    }
}

impl SearchView<'_> {
    /// Emits the steps up to the end of the frame of `last`. Each answer ends a table, and stands
    /// on a line of its own.
    pub(in crate::view::sld) fn emit_trace(&mut self, last: Moment, emit: Emit) -> bool {
        let mut outline = Outline::up_to(self.told_until(last));
        let mut table = Table::default();
        while let Some((piece, nesting)) = outline.next(&mut self.search) {
            if nesting.level != table.level && !table.emit(emit) {
                return false;
            }
            table.level = nesting.level;
            table.rows.extend(self.rows_of(piece));

            let answer = match piece {
                Piece::End(moment) => self.answer_found_by(moment),
                _ => None,
            };
            let ends_table = answer.is_some()
                || table.rows.len() >= ROWS_PER_TABLE
                || self.display.has_given_up();
            if ends_table && !table.emit(emit) {
                return false;
            }
            if let Some(answer) = answer
                && !self.emit_composed_answer(answer, emit)
            {
                return false;
            }
        }
        table.emit(emit)
    }

    fn rows_of(&mut self, piece: Piece) -> Vec<Row> {
        let line = match piece {
            Piece::Goal(start) => {
                let goal = self.goal(self.record().node_at(start), Emphasis::default());
                Some(prose("inner search for ").toned(Tone::Quiet).then(goal))
            }
            Piece::Start(moment) => self.going_back(moment).map(|back| back.toned(Tone::Quiet)),
            Piece::End(moment) => return self.attempt_rows(moment),
            Piece::TooDeep => Some(too_deep()),
        };
        line.map(|line| vec![line]).into_iter().collect()
    }

    /// The failed heads of an attempt up to `last`, and that step if it is none.
    fn attempt_rows(&mut self, last: Moment) -> Vec<Row> {
        let Some(step) = self.search.step_at(last) else {
            return Vec::new();
        };
        let first = *self.record().attempt_around(last).start();
        if matches!(step.event, Event::FailedHead(_)) {
            return self.failed_head_rows(first, last);
        }
        let mut rows = self.failed_head_rows(first, last.previous());
        if let Some(resolvent) = step.made() {
            rows.push(self.success_row(last, &step, resolvent));
            rows.extend(self.remarks_on(last, resolvent));
        } else if let Some(cut_off) = self.cut_off_at(last) {
            rows.push(vec![notation("⋮ ").then(cut_off)]);
        } else {
            rows.push(vec![self.why_it_fails(&step)]);
        }
        rows
    }

    /// The longest run of failed heads in which each has a line of its own.
    pub(in crate::view::sld) fn most_listed_failed_heads(&self) -> u64 {
        if self.display.failed_heads {
            MOST_LISTED_FAILED_HEADS
        } else {
            1
        }
    }

    /// The steps `first..=last`, which are failed heads, on one line or on one each.
    fn failed_head_rows(&mut self, first: u64, last: Moment) -> Vec<Row> {
        if last.step + 1 - first > self.most_listed_failed_heads() {
            return vec![vec![self.heads_fail(last, first..=last.step)]];
        }
        let row_of = |number| {
            let step = self.search.step_at(last.at(number))?;
            Some(vec![self.failed_head_line(&step)])
        };
        (first..=last.step).filter_map(row_of).collect()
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
            StepKind::Concluded(inner) if self.record()[inner].purpose == Purpose::Not => {
                written.selected.prose(" holds, as its search fails")
            }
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
        if moment.subsearch != SubsearchId::MAIN && record.is_success(resolvent) {
            let answer = self.inner_answer(resolvent);
            rows.push(vec![prose("inner answer ").toned(Tone::Good).then(answer)]);
        }
        rows
    }

    /// Failed heads are frequent, so they have a shorter form than their sentence.
    fn failed_head_line(&mut self, step: &Step) -> Line {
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
