//! One frame: the screen on top, the notices and the key bar under it, and the overlay over all.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::App;
use crate::text::{Line, Page, Tone, prose};
use crate::tui::keymap::{self, Binding, Command};
use crate::tui::presenter::Presenter;
use crate::tui::screens::Context;
use crate::tui::widgets::area::{inset, split_bottom};
use crate::tui::widgets::key_bar::KeyBar;
use crate::tui::widgets::surface::{Surface, diagnostic_rows};

/// The smallest window in which every screen is still of use.
const MIN_WIDTH: u16 = 60;
const MIN_HEIGHT: u16 = 16;
/// Any further diagnostics are only counted.
const MAX_DIAGNOSTICS_SHOWN: usize = 2;

impl App {
    /// Gives the position of the text cursor, if there is one.
    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let mut surface = Surface::new(buffer, self.theme);
        let area = surface.area();
        if area.width < MIN_WIDTH || area.height < MIN_HEIGHT {
            draw_too_small(&mut surface);
        } else {
            self.draw_screen(&mut surface);
            if let Some(overlay) = &mut self.overlay {
                // Nothing under an overlay can be clicked.
                surface.targets.clear();
                overlay.draw(&mut surface);
            }
        }
        self.targets = surface.targets;
        surface.cursor
    }

    fn draw_screen(&mut self, surface: &mut Surface) {
        let area = surface.area();
        let notices = self.notices(surface.page(inset(area)));
        let max_notice_rows = usize::from(area.height) / 3;
        let (body, bar_area) = split_bottom(area, 1);
        let (body, notice_area) = split_bottom(body, notices.len().min(max_notice_rows));

        let top = self.top_index();
        let context = Context {
            presenter: if self.top().can_be_presented() {
                &self.presenter
            } else {
                &Presenter::default()
            },
            record: self.host.progress.record(),
        };
        self.screens[top]
            .behaviour_mut()
            .draw(surface, body, context);
        surface.rows(inset(notice_area), notices);
        self.key_bar().draw(surface, inset(bar_area));
    }

    /// The rows of the diagnostics and the message.
    fn notices(&self, page: Page) -> Vec<Line> {
        let mut rows = Vec::new();
        for diagnostic in self.diagnostics.iter().take(MAX_DIAGNOSTICS_SHOWN) {
            rows.extend(diagnostic_rows(diagnostic, page));
        }
        let left_out = self.diagnostics.len().saturating_sub(MAX_DIAGNOSTICS_SHOWN);
        if left_out > 0 {
            rows.push(prose(format!("and {left_out} more")).toned(Tone::Quiet));
        }
        if let Some(message) = &self.message {
            rows.extend(page.wrap(message.clone().toned(Tone::Warning), 0));
        }
        rows
    }

    /// The keys that the key bar and the help offer on the screen on top.
    pub(in crate::tui) fn offered_keys(&mut self) -> Vec<&'static Binding> {
        let has_more_exercises = self.can_open_another_exercise();
        let screen = self.top_mut().behaviour_mut();
        keymap::bindings(screen.key_context())
            .filter(|key| key.command != Command::AnotherExercise || has_more_exercises)
            .filter(|key| screen.offers(key.command))
            .collect()
    }

    fn key_bar(&mut self) -> KeyBar {
        let way_out = if self.screens.len() > 1 {
            Command::Leave
        } else {
            Command::Quit
        };
        let keys = self.offered_keys();
        let bar = KeyBar::new(&keys, way_out);
        if self.is_presenting() {
            bar.for_presenting(&keys)
        } else {
            bar
        }
    }
}

fn draw_too_small(surface: &mut Surface) {
    let area = surface.area();
    let text = format!(
        "The window is too small ({} by {}). sigmahat needs {MIN_WIDTH} by {MIN_HEIGHT}; q quits.",
        area.width, area.height
    );
    surface.rows(area, surface.page(area).wrap(prose(text), 0));
}
