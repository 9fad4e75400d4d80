//! The current path as a refutation: the clauses, the goal, and each resolvent with the numbers of
//! its two parents.
//!
//! ```text
//! 1. p(x) ← q(x)
//! 2. q(a) ←
//! 3. ← p(y)   (goal)
//! 4. ← q(y)   (1, 3)
//! 5. ←        (2, 4)   [y = a]
//! ```

use rustc_hash::FxHashSet;

use super::Window;
use crate::program::{ClauseId, Time};
use crate::sld::{Moment, NodeId, StepKind};
use crate::text::{Line, Tone, prose};
use crate::view::sld::{Emphasis, SearchView, kind_name};
use crate::view::{Figure, program};

/// Of a program with more clauses than this, only those that the path uses are listed.
const LONGEST_FULL_LISTING: usize = 40;

/// The steps of the path that are looked at to find those clauses.
const MOST_CITING_STEPS: usize = 500;

/// The goals that a printed refutation shows, counted from its end.
const MOST_PRINTED_GOALS: usize = 2000;

/// The spaces after a line's number, and after each further cell.
const COLUMN_GAPS: &[usize] = &[1, 3];

pub struct RefutationRow {
    /// For a goal, the step that made it. A clause has none.
    pub step: Option<u64>,
    /// The number and the formula. A goal adds its parents, and its σ̂ unless that is empty.
    pub cells: Vec<Line>,
}

impl SearchView<'_> {
    /// The clauses, and the goals in `window`.
    pub fn refutation_rows(&mut self, moment: Moment, window: Window) -> Vec<RefutationRow> {
        let record = self.record();
        let path = self.goals_on_path(moment, window);
        let database = self.search.database();
        let mut clauses = database.listing(Time::START);
        // A directive may have retracted clauses, so the highest number can be above their count.
        let numbers = clauses.iter().filter_map(|&id| database[id].number());
        let last_clause = numbers.max().unwrap_or(0) as usize;
        if last_clause > LONGEST_FULL_LISTING {
            let cited: FxHashSet<ClauseId> = path
                .iter()
                .filter_map(|&(node, _)| record.node(node).kind.clause())
                .take(MOST_CITING_STEPS)
                .collect();
            clauses.retain(|clause| cited.contains(clause));
        }

        let mut rows: Vec<_> = clauses.into_iter().map(|id| self.clause_row(id)).collect();
        // Subscripts count the steps of a path, so a line's number needs no walk from the root.
        let root = record.node(record[moment.subsearch].root).subscript;
        for (node, emphasis) in path {
            let subscript = record.node(node).subscript;
            let depth = subscript.number().saturating_sub(root.number()) as usize;
            let number = last_clause + 1 + depth;
            let parents = self.parents(record.node(node).kind, number, last_clause);
            rows.push(self.numbered_goal(node, emphasis, number, parents));
        }
        rows
    }

    /// The refutation for printing.
    pub(in crate::view::sld) fn refutation_table(&mut self, moment: Moment) -> Figure {
        let window = Window {
            skip: 0,
            most: MOST_PRINTED_GOALS,
        };
        let rows = self.refutation_rows(moment, window);
        if rows.len() >= MOST_PRINTED_GOALS {
            self.display.note_truncation();
        }
        Figure::Table(rows.into_iter().map(|row| row.cells).collect(), COLUMN_GAPS)
    }

    fn clause_row(&mut self, id: ClauseId) -> RefutationRow {
        let clause = self.search.database()[id].clone();
        debug_assert!(clause.number().is_some(), "the library is never listed");
        let number = prose(format!("{}.", clause.number().unwrap_or(0)));
        let text = program::clause_line(&mut self.writer(NodeId::QUERY), &clause);
        RefutationRow {
            step: None,
            cells: vec![number, text],
        }
    }

    fn numbered_goal(
        &mut self,
        node: NodeId,
        emphasis: Emphasis,
        number: usize,
        parents: String,
    ) -> RefutationRow {
        let atoms = self.atoms(node, emphasis);
        let mut cells = vec![
            prose(format!("{number}.")),
            self.writer(node).query(atoms),
            prose(parents).toned(Tone::Quiet),
        ];
        cells.extend(self.nonempty_sigma_hat(node));
        RefutationRow {
            step: Some(self.record().moment_of(node).step),
            cells,
        }
    }

    /// What the line `number` follows from: a clause or the like, and the line before it. A clause
    /// after `last_clause` has no line, since it was added while the program ran.
    fn parents(&self, kind: StepKind, number: usize, last_clause: usize) -> String {
        let side_parent = match kind {
            StepKind::Root => return "(goal)".to_owned(),
            StepKind::Clause(id) => match self.search.database()[id].number() {
                Some(clause) if clause as usize <= last_clause => clause.to_string(),
                Some(_) => "asserted".to_owned(),
                None => "library".to_owned(),
            },
            _ => kind_name(kind).to_owned(),
        };
        format!("({side_parent}, {})", number - 1)
    }
}
