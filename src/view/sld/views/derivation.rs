//! The derivation: the goals on the path from the query to the current one.
//!
//! ```text
//!      p(Y)
//! ↖σ̂₁  q(Y)   clause 1   []
//! ↖σ̂₂  □      clause 2   [Y = a]
//! ```

use crate::sld::{Moment, NodeId, Record, Role, StepKind};
use crate::text::{Line, Tone, notation, prose};
use crate::view::sld::{Emit, Emphasis, SearchView, kind_name, sigma_hat_name};
use crate::view::{Figure, ROWS_PER_TABLE};

/// The spaces after the arrow, and after the goal.
const COLUMN_GAPS: &[usize] = &[2, 3];

/// A goal, and how it follows from the one before. The first goal has no arrow, reason or σ̂.
pub struct DerivationRow {
    pub node: NodeId,
    pub arrow: Line,
    pub goal: Line,
    /// The clause that made the goal, or else the kind of step.
    pub reason: Line,
    pub sigma_hat: Line,
}

/// The part of a path that is wanted: `most` goals, ending `skip` goals above its end.
#[derive(Clone, Copy)]
pub struct Window {
    pub skip: usize,
    pub most: usize,
}

impl Window {
    pub(in crate::view::sld) const ALL: Window = Window {
        skip: 0,
        most: usize::MAX,
    };
}

impl SearchView<'_> {
    /// The rows in `window`, in which the step at `moment` stands out.
    pub fn derivation(&mut self, moment: Moment, window: Window) -> Vec<DerivationRow> {
        self.goals_on_path(moment, window)
            .into_iter()
            .map(|(node, emphasis)| self.derivation_row(node, emphasis))
            .collect()
    }

    /// Emits the whole derivation, with nothing marked.
    pub(in crate::view::sld) fn emit_derivation(&mut self, moment: Moment, emit: Emit) -> bool {
        let path = self.goals_on_path(moment, Window::ALL);
        path.chunks(ROWS_PER_TABLE)
            .all(|goals| emit(self.derivation_table(goals)))
    }

    fn derivation_table(&mut self, goals: &[(NodeId, Emphasis)]) -> Figure {
        let mut rows = Vec::new();
        for &(node, emphasis) in goals {
            if self.display.has_given_up() {
                break;
            }
            let unmarked = Emphasis {
                final_values: emphasis.final_values,
                ..Emphasis::default()
            };
            let row = self.derivation_row(node, unmarked);
            // Final values are the lectures' inline notation, which has nothing but the goals.
            rows.push(if self.display.final_values {
                vec![row.arrow, row.goal]
            } else {
                vec![row.arrow, row.goal, row.reason, row.sigma_hat]
            });
        }
        Figure::Table(rows, COLUMN_GAPS)
    }

    fn derivation_row(&mut self, node: NodeId, emphasis: Emphasis) -> DerivationRow {
        let mut row = DerivationRow {
            node,
            arrow: Line::default(),
            goal: self.goal(node, emphasis),
            reason: Line::default(),
            sigma_hat: Line::default(),
        };
        let resolvent = self.record().node(node);
        if resolvent.kind != StepKind::Root {
            row.arrow = notation("↖");
            row.reason = match resolvent.kind {
                StepKind::Clause(clause) => prose(self.clause_title(clause)),
                kind => prose(kind_name(kind)),
            };
            // With final values, every σ̂ has been applied to the goals already.
            if !self.display.final_values {
                row.arrow.append(sigma_hat_name(resolvent.subscript));
                row.sigma_hat = self.sigma_hat(node).toned(Tone::Substitution);
            }
        }
        row
    }

    /// The goals in `window`, from the top, each with what stands out in it at `moment`.
    pub(in crate::view::sld) fn goals_on_path(
        &mut self,
        moment: Moment,
        window: Window,
    ) -> Vec<(NodeId, Emphasis)> {
        let record = self.record();
        let last = record.node_at(moment);
        let current = self.search.step_at(moment);
        let Some(bottom) = record.goal_above(last, window.skip) else {
            return Vec::new();
        };
        // Only final values need the bindings at the end, which may be far below the window.
        let final_values = self.display.final_values.then_some(last);
        // They also hide side conditions, so a step on one would only repeat the goal before it.
        let is_hidden = |node| final_values.is_some() && is_made_by_condition(record, node);
        let emphasis = |node| Emphasis {
            final_values,
            ..Emphasis::during(current.as_ref(), node)
        };
        let mut path: Vec<_> = record
            .path_up(bottom)
            .filter(|&node| !is_hidden(node))
            .take(window.most)
            .map(|node| (node, emphasis(node)))
            .collect();
        path.reverse();
        path
    }
}

fn is_made_by_condition(record: &Record, node: NodeId) -> bool {
    let node = record.node(node);
    node.kind != StepKind::Root && record.role(node.selected) == Role::Condition
}
