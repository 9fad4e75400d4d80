//! A goal as a line, with what a step selected or changed marked in it.

use super::SearchView;
use crate::sld::{AtomId, NodeId, Role};
use crate::syntax::Marks;
use crate::text::{Line, Tone, notation};

#[derive(Clone, Copy, Default)]
pub struct Emphasis {
    pub selected: Option<AtomId>,
    /// Marks what the step to this goal brought in, and where its bindings landed.
    pub changes: bool,
    /// Shows the goal under the bindings of this later goal, and without side conditions.
    pub final_values: Option<NodeId>,
}

impl SearchView<'_> {
    pub fn goal(&mut self, node: NodeId, emphasis: Emphasis) -> Line {
        let atoms = self.atoms(node, emphasis);
        self.writer(node).goal(atoms)
    }

    /// The atoms of a goal, without the mark of a query or of the empty goal.
    pub fn atoms(&mut self, node: NodeId, emphasis: Emphasis) -> Line {
        let height = self.search.record().node(node).stamp;
        let (record, limit, widest) = (
            self.search.record(),
            self.display.limit,
            self.display.widest_goal,
        );
        let entries = self.search.written_goal(node, limit.saturating_add(1));
        let entries: Vec<_> = entries
            .into_iter()
            .map(|id| (id, record.introduced_by(id), record.role(id)))
            .collect();
        let is_reversed = self.search.is_reversed(record.node(node).subsearch);
        let marks = Marks {
            landed: emphasis.changes.then_some(height),
            ..Marks::default()
        };
        let mut writer = self.writer(emphasis.final_values.unwrap_or(node));
        let mut line = if is_reversed && entries.len() > limit {
            notation("…")
        } else {
            Line::default()
        };
        // The if-then-else whose then-branch is being written, and whether its arrow was the last thing written.
        let (mut then_of, mut after_arrow) = (None, false);
        let mut columns = 0;
        for (index, &(id, introduced_by, role)) in entries.iter().enumerate() {
            if then_of.take_if(|origin| *origin != introduced_by).is_some() {
                line = line.notation(")");
            }
            if role == Role::Then {
                (line, then_of, after_arrow) = (
                    notation("(").then(line).notation(" -> "),
                    Some(introduced_by),
                    true,
                );
            }
            if role.is_marker() || role == Role::Condition && emphasis.final_values.is_some() {
                continue;
            }
            if !line.is_empty() && !std::mem::take(&mut after_arrow) {
                line = line.notation(", ");
            }
            if (index == limit || columns > widest) && !is_reversed
                || line.spans.len() > limit.saturating_mul(4)
            {
                writer.note_cut(true);
                line = line.notation("…");
                break;
            }
            let written = writer.marked(record.term(id), marks, 999);
            columns += written.width() + 2;
            line.append(written.toned(match () {
                _ if emphasis.selected == Some(id) => Tone::Selected,
                _ if emphasis.changes && introduced_by == node => Tone::Changed,
                _ => Tone::Plain,
            }));
        }
        writer.note_cut(entries.len() > limit);
        writer.with_cycles(line.notation(if then_of.is_some() { ")" } else { "" }))
    }
}
