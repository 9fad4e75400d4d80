//! Changing how a step is shown: the view, panning, and picking and folding the nodes of a tree.

use super::{Run, Tracer};
use crate::tui::action::Action;
use crate::tui::keymap::{Command, Direction};
use crate::view::View;
use crate::view::frame::{Main, MainRequest, Picture, Room, TreeLayout};
use crate::view::sld::Browsing;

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
    /// The room that the main pane had then.
    pub room: Option<Room>,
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
            Command::FailedHeads => return self.toggle_failed_heads(),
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
        let Some(picture) = self.tree_picture() else {
            return;
        };
        let mut nodes = picture.links;
        if direction == Direction::Up {
            nodes.reverse();
        }
        let mut from_focus = nodes
            .into_iter()
            .skip_while(|&(node, _)| node != picture.focus);
        if let Some((_, step)) = from_focus.nth(1) {
            self.viewport.browsing.picked = Some(step);
        }
        self.viewport.pan = Pan::default();
    }

    /// The tree as it is on screen.
    fn tree_picture(&mut self) -> Option<Picture> {
        let main = MainRequest {
            room: self.viewport.room?,
            tree_layout: self.viewport.tree_layout,
            browsing: &self.viewport.browsing,
            is_asking: false,
        };
        match self.run.main_part(View::Tree, main)? {
            Main::Picture(picture) => Some(picture),
            Main::List(_) => None,
        }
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

    fn toggle_failed_heads(&mut self) -> Action {
        self.runs_mut().for_each(Run::toggle_failed_heads);
        self.viewport.browsing.picked = None;
        Action::say(if self.run.display.failed_heads {
            "Each head that does not unify is now a step of its own."
        } else {
            "Steps now go from node to node."
        })
    }
}
