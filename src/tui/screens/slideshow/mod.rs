//! Stepping through any trace but a search: a unification, a worked question, a rule's phases.

mod term_trees;

use ratatui::layout::Rect;

use super::{Behaviour, Context, Provenance, SCREEN_LIMIT, audience, header, sentences};
use crate::exercise::drill::Drill;
use crate::exercise::generate::Topic;
use crate::export::{self, Exported, Extent, Format, Refusal};
use crate::text::{Line, prose};
use crate::trace::{NoDrill, Trace};
use crate::tui::action::{Action, Adjustment};
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::title::Title;
use crate::tui::widgets::area::{split_bottom, split_left};
use crate::tui::widgets::menu::{Item, Menu};
use crate::tui::widgets::surface::{Click, Surface};
use crate::tui::widgets::timeline::Timeline;
use crate::view::DisplayOptions;
use crate::view::frame::{Anchor, Main, MainRequest, Request, Room, TreeLayout};
use crate::view::sld::{Browsing, NotationChoice};

/// The rows that are kept for the sentences.
const SENTENCE_ROWS: usize = 2;
/// The column at which the value of a setting stands.
const VALUE_COLUMN: usize = 11;

pub struct Slideshow {
    pub title: Title,
    pub provenance: Provenance,
    trace: Box<dyn Trace>,
    display: DisplayOptions,
    pub step: u64,
    /// Rows scrolled away from where the view would be.
    scroll: isize,
    /// Whether the last frame had rows that were out of view.
    can_scroll: bool,
}

impl Slideshow {
    pub fn new(title: Title, trace: Box<dyn Trace>, display: DisplayOptions) -> Slideshow {
        Slideshow {
            title,
            provenance: Provenance::Given,
            trace,
            display: DisplayOptions {
                limit: SCREEN_LIMIT,
                ..display
            },
            step: 0,
            scroll: 0,
            can_scroll: false,
        }
    }

    pub fn length(&self) -> u64 {
        self.trace.length()
    }

    pub fn go_to(&mut self, step: u64) {
        self.step = step.min(self.length());
        self.scroll = 0;
    }

    /// The drill in which the learner goes on from here.
    pub fn drill(&mut self) -> Result<Box<dyn Drill>, NoDrill> {
        self.trace.drill(self.step, self.display.clone())
    }

    /// The topic under which exercises like this one are generated, if any are.
    pub fn topic(&self) -> Option<Topic> {
        self.trace.topic()
    }

    /// A name for the file, and the steps so far in `format`.
    pub fn export(&mut self, format: Format) -> (String, Result<Exported, Refusal>) {
        let extent = Extent::UpTo(self.step);
        let exported = export::export(&mut *self.trace, extent, format, &self.display);
        (self.trace.name(), exported)
    }

    fn settings_menu(&self, selected: usize) -> Action {
        let mut items = Vec::new();
        for (row, setting) in self.trace.settings(&self.display).into_iter().enumerate() {
            let label = prose(setting.name()).padded(VALUE_COLUMN);
            let change = Adjustment::ChangeTrace {
                setting: setting.next(),
                row,
            };
            items.push(Item::new(
                label.prose(setting.value()),
                Action::Adjust(change),
            ));
        }
        if items.is_empty() {
            return Action::Nothing;
        }
        Action::ShowMenu(Menu::new("Settings: Enter changes one", items).selecting(selected))
    }

    /// Draws the rules on the right of `area`, if there are any and they fit. Gives the rest.
    fn draw_rules(&mut self, surface: &mut Surface, area: Rect) -> Rect {
        let width = match area.width {
            ..76 => return area,
            76..110 => 26,
            _ => 34,
        };
        let (left, right) = split_left(area, usize::from(area.width) - width);
        let request = Request {
            rules: Some(surface.room_in_pane(right)),
            ..Request::nothing(&self.display)
        };
        let rules = self.trace.frame(self.step, &request).rules;
        if rules.is_empty() {
            return area;
        }
        let inner = surface.pane(right, prose("Rules"));
        surface.rows(inner, rules);
        left
    }

    fn draw_main(&mut self, surface: &mut Surface, area: Rect) {
        let height = usize::from(area.height);
        let (rows, anchor) = self.main_rows(Room {
            page: surface.page(area),
            height: height + self.scroll.unsigned_abs(),
        });
        let hidden = rows.len().saturating_sub(height) as isize;
        self.can_scroll = hidden > 0;
        let unscrolled = match anchor {
            Anchor::Top => 0,
            Anchor::Bottom => hidden,
        };
        let first = (unscrolled + self.scroll).clamp(0, hidden);
        self.scroll = first - unscrolled;
        if first < hidden {
            surface.footnote(area, "↓ more");
        }
        let in_view = rows.into_iter().skip(first as usize).take(height);
        surface.rows(area, in_view.collect());
    }

    /// A picture is scrolled as a list is.
    fn main_rows(&mut self, room: Room) -> (Vec<Line>, Anchor) {
        let main = MainRequest {
            room,
            tree_layout: TreeLayout::ByWidth,
            browsing: &Browsing::default(),
            is_asking: false,
        };
        let request = Request {
            main: Some(main),
            ..Request::nothing(&self.display)
        };
        match self.trace.frame(self.step, &request).main {
            Some(Main::List(list)) => {
                let lines = list.rows.into_iter().map(|row| row.line);
                (lines.collect(), list.anchor)
            }
            Some(Main::Picture(picture)) => (picture.drawing.rows, picture.anchor),
            None => (Vec::new(), Anchor::Top),
        }
    }
}

impl Behaviour for Slideshow {
    fn key_context(&self) -> KeyContext {
        if self.trace.settings(&self.display).is_empty() {
            KeyContext::Slides
        } else {
            KeyContext::Unification
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context) {
        let presenter = context.presenter;
        let request = Request {
            heading: true,
            commentary: Some(audience(NotationChoice::Free)),
            question: presenter.is_asking,
            ..Request::nothing(&self.display)
        };
        let frame = self.trace.frame(self.step, &request);
        let pane_title = prose(frame.heading.title);
        let area = header(
            surface,
            area,
            &self.title,
            frame.heading.details(),
            presenter,
        );

        let (area, bar) = split_bottom(area, 1);
        let timeline = Timeline {
            step: self.step,
            length: self.length(),
            is_open: self.trace.can_grow(),
            hides_future: presenter.holds_back,
        };
        timeline.draw(surface, bar, |steps| self.trace.mark(steps));

        let said = if presenter.is_asking {
            vec![frame.question]
        } else {
            frame.commentary
        };
        let mut area = sentences(surface, area, said, SENTENCE_ROWS);
        if !presenter.is_presenting && !self.is_tree_view() {
            area = self.draw_rules(surface, area);
        }
        area = self.draw_term_trees(surface, area);
        let inner = surface.pane(area, pane_title);
        self.draw_main(surface, inner);
    }

    fn act(&mut self, command: Command) -> Action {
        match command {
            Command::Forward => self.go_to(self.step + 1),
            Command::Back => self.go_to(self.step.saturating_sub(1)),
            Command::First => self.go_to(0),
            Command::Last => self.go_to(self.length()),
            Command::Up => self.scroll -= 1,
            Command::Down => self.scroll += 1,
            Command::Settings => return self.settings_menu(0),
            _ => return Action::Pass(command),
        }
        Action::Nothing
    }

    fn offers(&mut self, command: Command) -> bool {
        use Command::*;
        match command {
            Forward | Back | First | Last | Autoplay | Faster | Slower | HoldBack => {
                self.length() > 0
            }
            Up | Down => self.can_scroll,
            Practise => self.trace.has_drill(),
            _ => true,
        }
    }

    fn click(&mut self, click: Click) -> Action {
        if let Click::Step(step) = click {
            self.go_to(step);
        }
        Action::Nothing
    }

    fn adjust(&mut self, adjustment: Adjustment) -> Action {
        let Adjustment::ChangeTrace { setting, row } = adjustment else {
            return Action::Nothing;
        };
        self.trace.change(setting, &mut self.display);
        self.go_to(self.step);
        self.settings_menu(row)
    }

    fn is_done(&self) -> bool {
        self.step == self.length()
    }

    fn can_step(&self) -> bool {
        self.step < self.length()
    }
}
