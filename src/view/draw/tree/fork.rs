//! The row of lines from a node to its children.

use crate::text::{Class, Line, Tone};
use crate::view::EdgeKind;

/// All numbers are columns.
pub struct Fork {
    pub parent: usize,
    /// The children that are drawn, from left to right. In a tree that is only partly uncovered,
    /// they may all be on one side of the parent.
    pub children: Vec<(usize, EdgeKind)>,
}

impl Fork {
    /// The column at which the row starts, and the row.
    pub fn line(&self) -> (usize, Line) {
        let all = self.reach(|_| true);
        let path = self.reach(|kind| kind == EdgeKind::OnPath);
        let taken = self.reach(|kind| matches!(kind, EdgeKind::Taken | EdgeKind::OnPath));
        let (first, last) = all.unwrap_or((self.parent, self.parent));
        let mut children = self.children.iter().peekable();
        let mut line = Line::default();
        for column in first..=last {
            let covers = |(from, to): (usize, usize)| (from..=to).contains(&column);
            let (straight, upright, tone) = if path.is_some_and(covers) {
                ("━", "┃", Tone::Path)
            } else if taken.is_some_and(covers) {
                ("─", "│", Tone::Quiet)
            } else {
                ("┄", "┆", Tone::Quiet)
            };
            let goes_up = column == self.parent;
            let goes_down = children.next_if(|&&(child, _)| child == column).is_some();
            let glyph = match (goes_up, goes_down, column > first, column < last) {
                (false, false, ..) => straight,
                (_, _, false, false) => upright,
                (true, true, true, true) => "┼",
                (true, true, false, true) => "├",
                (true, true, true, false) => "┤",
                (true, false, true, true) => "┴",
                (true, false, false, true) => "└",
                (true, false, true, false) => "┘",
                (false, true, true, true) => "┬",
                (false, true, false, true) => "┌",
                (false, true, true, false) => "┐",
            };
            line.push(glyph, Class::Prose, tone);
        }
        (first, line)
    }

    /// The first and the last column of the lines from the parent to the children of some kinds.
    fn reach(&self, is_wanted: impl Fn(EdgeKind) -> bool) -> Option<(usize, usize)> {
        let mut wanted = self.children.iter().filter(|&&(_, kind)| is_wanted(kind));
        let &(first, _) = wanted.next()?;
        let last = wanted.next_back().map_or(first, |&(last, _)| last);
        Some((first.min(self.parent), last.max(self.parent)))
    }
}
