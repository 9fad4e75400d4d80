//! The path from the query to the current goal: as a derivation, and as a refutation with numbered lines.

use super::goal::Emphasis;
use super::{SearchView, sigma_hat};
use crate::sld::{Moment, NodeId, Role, StepKind};
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, program};

/// g ↖σ̂ g′
pub struct Row {
    pub node: NodeId,
    pub arrow: Line,
    pub goal: Line,
    pub sigma_hat: Line,
}

/// The part of a path that is wanted: `most` goals, ending `skip` goals above its end.
#[derive(Clone, Copy)]
pub struct Window {
    pub skip: usize,
    pub most: usize,
}

impl Window {
    pub const ALL: Window = Window {
        skip: 0,
        most: usize::MAX,
    };
}

impl SearchView<'_> {
    /// The goals in `window`, from the top, each with the atom that was selected in it on the way to `moment`.
    fn path(&mut self, moment: Moment, window: Window) -> Vec<(NodeId, Emphasis)> {
        let (last, step) = (
            self.search.record().node_at(moment),
            self.search.step_at(moment),
        );
        // Only final values need the bindings at the end, which may be far below the window.
        let final_values = self.display.final_values.then_some(last);
        let record = self.search.record();
        let is_by_condition = |node: NodeId| {
            record.node(node).kind != StepKind::Root
                && record.role(record.node(node).selected) == Role::Condition
        };
        let is_shown = |&node: &NodeId| !self.display.final_values || !is_by_condition(node);
        let emphasis = |node: NodeId| Emphasis {
            selected: step
                .as_ref()
                .filter(|step| step.from == node)
                .map(|step| step.selected),
            changes: step.as_ref().is_some_and(|step| step.made() == Some(node)),
            final_values,
        };
        let goals = record
            .goal_above(last, window.skip)
            .into_iter()
            .flat_map(|end| record.path_up(end));
        let mut path: Vec<_> = goals
            .filter(is_shown)
            .take(window.most)
            .map(|node| (node, emphasis(node)))
            .collect();
        path.reverse();
        path
    }

    pub fn derivation(&mut self, moment: Moment, window: Window) -> Vec<Row> {
        self.path(moment, window)
            .into_iter()
            .map(|(node, emphasis)| self.derivation_row(node, emphasis))
            .collect()
    }

    fn derivation_row(&mut self, node: NodeId, emphasis: Emphasis) -> Row {
        let (goal, step) = (self.goal(node, emphasis), self.search.record().node(node));
        let (arrow, sigma_hat) = match step.kind {
            StepKind::Root => Default::default(),
            _ if self.display.final_values => (notation("↖"), Line::default()),
            _ => (
                notation("↖").then(sigma_hat(step.subscript)),
                self.sigma_hat(node),
            ),
        };
        Row {
            node,
            arrow,
            goal,
            sigma_hat,
        }
    }

    /// The derivation in pieces, so that a long one is never held whole.
    pub fn derivation_figures(
        &mut self,
        moment: Moment,
        emit: &mut dyn FnMut(Figure) -> bool,
    ) -> bool {
        self.path(moment, Window::ALL).chunks(200).all(|chunk| {
            let display = self.display;
            let rows =
                chunk
                    .iter()
                    .take_while(|_| !display.has_given_up())
                    .map(|&(node, emphasis)| {
                        self.derivation_row(
                            node,
                            Emphasis {
                                final_values: emphasis.final_values,
                                ..Emphasis::default()
                            },
                        )
                    });
            emit(Figure::Table(
                rows.map(|row| vec![row.arrow, row.goal, row.sigma_hat])
                    .collect(),
                &[2, 3],
            ))
        })
    }

    /// The numbered lines of a refutation: the clauses, the goal, and each resolvent with its two parents.
    /// Of a long program only the clauses that the window uses are listed. A goal comes with the step that made it.
    pub fn refutation(&mut self, moment: Moment, window: Window) -> Vec<(Option<u64>, Vec<Line>)> {
        let path = self.path(moment, window);
        let record = self.search.record();
        let mut clauses = self.search.database().listing(crate::program::Time::START);
        // A directive may have retracted clauses, so the highest number can be above their count.
        let written = clauses
            .iter()
            .filter_map(|&id| self.search.database()[id].number())
            .max()
            .unwrap_or(0) as usize;
        let root = record
            .node(record[moment.subsearch].root)
            .subscript
            .number();
        let used: Vec<_> = path
            .iter()
            .filter_map(|&(node, _)| record.node(node).kind.clause())
            .collect();
        if written > 40 {
            let used: rustc_hash::FxHashSet<_> = used.into_iter().take(500).collect();
            clauses.retain(|clause| used.contains(clause));
        }
        let mut rows = Vec::new();
        for id in clauses {
            let clause = self.search.database()[id].clone();
            rows.push((
                None,
                vec![
                    prose(format!("{}.", clause.number().unwrap_or(0))),
                    program::clause_line(&mut self.writer(NodeId::QUERY), &clause),
                ],
            ));
        }
        for (node, emphasis) in path {
            let step = self.search.record().node(node);
            let number = written + 1 + step.subscript.number().saturating_sub(root) as usize;
            let atoms = self.atoms(node, emphasis);
            let parents = match step.kind {
                StepKind::Root => "(goal)".to_owned(),
                StepKind::Clause(id) => match self.search.database()[id].number() {
                    Some(clause) if clause as usize <= written => {
                        format!("({clause}, {})", number - 1)
                    }
                    Some(_) => format!("(asserted, {})", number - 1),
                    None => format!("(library, {})", number - 1),
                },
                how => format!("({}, {})", super::step::kind(how), number - 1),
            };
            let mut row = vec![
                prose(format!("{number}.")),
                self.writer(node).query(atoms),
                prose(parents).toned(Tone::Quiet),
            ];
            row.extend(
                (!self.search.path_to(node).sigma_hat().is_empty()).then(|| self.sigma_hat(node)),
            );
            rows.push((Some(self.search.record().moment_of(node).step), row));
        }
        rows
    }
}
