//! Changing how a step is shown: the view, panning, and picking and folding the nodes of a tree.

use super::Tracer;
use crate::tui::action::Action;
use crate::tui::keymap::{Command, Direction};
use crate::view::View;
use crate::view::frame::TreeLayout;
use crate::view::sld::{Browsing, Marking, Reach};

/// How far one key pans a tree.
const PAN_COLUMNS: i64 = 12;
const PAN_ROWS: i64 = 3;

/// How the learner has moved away from what the view would show by itself.
#[derive(Default)]
pub struct Viewport {
    pub browsing: Browsing,
    pub pan: Pan,
    pub tree_layout: TreeLayout,
    /// Whether a tree was an outline in the last frame.
    pub was_outline: bool,
}

/// How far the view has been moved, in columns and rows.
#[derive(Default)]
pub struct Pan {
    pub right: i64,
    pub down: i64,
}

impl Tracer {
    /// Carries out a command that changes only how the step is shown.
    pub(super) fn change_view(&mut self, command: Command) -> Action {
        let pan = &mut self.viewport.pan;
        match command {
            Command::Show(view) => self.show(view),
            Command::Up if self.view == View::Tree => self.pick_node(Direction::Up),
            Command::Down if self.view == View::Tree => self.pick_node(Direction::Down),
            Command::Up => pan.down -= 1,
            Command::Down => pan.down += 1,
            Command::Pan(Direction::Left) => pan.right -= PAN_COLUMNS,
            Command::Pan(Direction::Right) => pan.right += PAN_COLUMNS,
            Command::Pan(Direction::Up) => pan.down -= PAN_ROWS,
            Command::Pan(Direction::Down) => pan.down += PAN_ROWS,
            Command::Fold => return self.toggle_fold(),
            Command::Outline => self.toggle_outline(),
            Command::FailedHeads => self.toggle_failed_heads(),
            _ => return Action::Pass(command),
        }
        Action::Nothing
    }

    fn show(&mut self, view: View) {
        self.view = view;
        self.viewport.pan = Pan::default();
        self.viewport.tree_layout = TreeLayout::ByWidth;
    }

    /// Picks the node before or after the one in focus, reading the tree from the top down and
    /// from left to right.
    fn pick_node(&mut self, direction: Direction) {
        let moment = self.run.moment();
        let browsing = &mut self.viewport.browsing;
        let mut search_view = self.run.search_view();
        let tree = search_view.sld_tree(moment, Reach::SCREEN, browsing, Marking::Nothing);
        let mut order: Vec<usize> = tree.preorder().into_iter().map(|(node, _)| node).collect();
        if direction == Direction::Up {
            order.reverse();
        }
        let from_focus = order.into_iter().skip_while(|&node| node != tree.focus);
        if let Some(step) = from_focus.skip(1).find_map(|node| tree.nodes[node].step) {
            browsing.picked = Some(step);
        }
        self.viewport.pan = Pan::default();
    }

    fn toggle_fold(&mut self) -> Action {
        let browsing = &mut self.viewport.browsing;
        let Some(picked) = browsing.picked else {
            return Action::say("Pick a node with ↑ and ↓ first; then z folds it.");
        };
        let was_folded = browsing.folded.remove(&picked);
        if !was_folded {
            browsing.folded.insert(picked);
        }
        Action::Nothing
    }

    fn toggle_outline(&mut self) {
        self.viewport.tree_layout = if self.viewport.was_outline {
            TreeLayout::Drawn
        } else {
            TreeLayout::Outline
        };
        self.viewport.pan = Pan::default();
    }

    /// The options change too, so that the choice outlasts a restart of the search.
    fn toggle_failed_heads(&mut self) {
        for run in self.runs_mut() {
            let were_shown = run.display.failed_heads;
            run.display.failed_heads = !were_shown;
            run.trace.options.solving.failed_heads = !were_shown;
        }
    }
}
