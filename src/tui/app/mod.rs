//! The app: a stack of screens, perhaps an overlay on top, and what each event does to them.
//!
//! A key goes to the [`overlay`] if there is one. Otherwise the keymap makes it a command, which
//! the screen on top answers with an action, and [`actions`] carries that out. This is the only
//! module that knows all the screens.

mod actions;
mod drawing;
mod input;
mod opening;
mod overlay;
mod practising;
mod screen;
mod storage;

use ratatui::layout::Position;

use self::overlay::Overlay;
pub use self::screen::Screen;
use super::Start;
use super::event::{Event, Key, KeyCode, Mouse};
use super::host::{Host, Request, StoredDraft, Time};
use super::keymap::{self, Command};
use super::presenter::Presenter;
use super::widgets::surface::{Click, ClickTarget};
use super::widgets::theme::Theme;
use super::widgets::timeline;
use crate::syntax::Diagnostic;
use crate::text::{Line, prose};

pub struct App {
    /// The last is the one on screen. It is never empty once the app is made.
    pub(super) screens: Vec<Screen>,
    overlay: Option<Overlay>,
    presenter: Presenter,
    /// Shown until the next key.
    message: Option<Line>,
    /// Errors and warnings, shown until the next key.
    diagnostics: Vec<Diagnostic>,
    /// The lines that were typed after `:`, oldest first.
    history: Vec<String>,

    theme: Theme,
    /// What could be clicked in the last frame.
    targets: Vec<ClickTarget>,
    /// The timeline that the mouse is dragged along.
    dragged: Option<ClickTarget>,

    host: Host,
    /// What the event that is being handled will ask of the host.
    request: Option<Request>,
    /// When unsaved edits are next stored as drafts.
    drafts_due: Option<Time>,
    /// The drafts of earlier runs that are still to be asked about. The last is on offer.
    old_drafts: Vec<StoredDraft>,
}

/// What keys are taken for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Focus {
    Commands,
    /// They go into the editor or a prompt.
    Text,
}

impl App {
    pub fn new(start: Start, theme: Theme, host: Host) -> App {
        let mut app = App {
            screens: Vec::new(),
            overlay: None,
            presenter: Presenter::default(),
            message: None,
            diagnostics: Vec::new(),
            history: Vec::new(),
            theme,
            targets: Vec::new(),
            dragged: None,
            host,
            request: None,
            drafts_due: None,
            old_drafts: Vec::new(),
        };
        app.open_start(start);
        app.offer_old_drafts();
        app.keep_work();
        app
    }

    /// Takes one event, and gives what the host has to do because of it.
    pub fn handle(&mut self, event: Event) -> Option<Request> {
        match event {
            Event::Key(key) => self.key(key),
            Event::Mouse(mouse) => self.mouse(mouse),
            Event::Paste(text) => self.paste(&text),
            Event::EditorReturned { path, outcome } => self.editor_returned(&path, outcome),
        }
        self.keep_work();
        self.request.take()
    }

    /// Lets time pass. True if the screen may have changed.
    pub fn tick(&mut self, now: Time) -> bool {
        let has_stored = self.host.progress.catch_up(now);
        if has_stored {
            self.keep_work();
        }
        self.keep_drafts_if_due(now);
        let has_reloaded = self.reload_changed_files(now);
        let has_moved = self.continue_search() || self.continue_autoplay(now);
        has_stored || has_reloaded || has_moved
    }

    /// Whether a search is running, so that the host should not wait for a key before it ticks.
    pub fn is_busy(&self) -> bool {
        matches!(self.top(), Screen::Tracer(tracer) if tracer.is_running())
    }

    pub fn focus(&self) -> Focus {
        match self.overlay {
            Some(Overlay::Editor(_) | Overlay::Prompt(..)) => Focus::Text,
            _ => Focus::Commands,
        }
    }

    fn top(&self) -> &Screen {
        &self.screens[self.top_index()]
    }

    fn top_mut(&mut self) -> &mut Screen {
        let index = self.top_index();
        &mut self.screens[index]
    }

    fn top_index(&self) -> usize {
        self.screens.len() - 1
    }

    fn now(&self) -> Time {
        (self.host.clock)()
    }

    fn say(&mut self, message: impl AsRef<str>) {
        self.message = Some(prose(message));
    }

    fn clear_notices(&mut self) {
        self.message = None;
        self.diagnostics.clear();
    }

    fn key(&mut self, key: Key) {
        let had_diagnostics = !self.diagnostics.is_empty();
        self.clear_notices();
        match (key.control_letter(), &self.overlay) {
            (Some('c'), _) => self.interrupt(),
            // In the editor, Ctrl-Z is undo.
            (Some('z'), _) if !self.is_editing() => self.request = Some(Request::Suspend),
            (_, Some(_)) => self.key_for_overlay(key),
            (_, None) => match keymap::command(self.top().behaviour().key_context(), key) {
                // This Esc was meant for the diagnostics, and has cleared them.
                Some(Command::Leave) if had_diagnostics => {}
                Some(command) => self.command(command),
                None => {}
            },
        }
    }

    fn mouse(&mut self, mouse: Mouse) {
        match mouse {
            Mouse::Press(position) => self.press(position),
            Mouse::Drag(position) => self.drag(position),
            Mouse::Release => self.dragged = None,
            Mouse::ScrollUp => self.key(Key::plain(KeyCode::Up)),
            Mouse::ScrollDown => self.key(Key::plain(KeyCode::Down)),
            Mouse::Other => {}
        }
    }

    fn press(&mut self, position: Position) {
        let mut targets = self.targets.iter();
        let Some(&target) = targets.rfind(|target| target.area.contains(position)) else {
            return;
        };
        if let Click::Timeline(_) = target.click {
            self.dragged = Some(target);
            self.drag(position);
        } else {
            self.click(target.click);
        }
    }

    /// Only the column counts, so the mouse may stray from the timeline.
    fn drag(&mut self, position: Position) {
        if let Some(dragged) = self.dragged
            && let Click::Timeline(length) = dragged.click
        {
            let step = timeline::step_at(dragged.area, position.x, length);
            self.click(Click::Step(step));
        }
    }

    fn click(&mut self, click: Click) {
        self.clear_notices();
        self.presenter.is_asking = false;
        if self.overlay.is_some() {
            self.click_on_overlay(click);
        } else if let Click::Command(command) = click {
            self.command(command);
        } else {
            let action = self.top_mut().behaviour_mut().click(click);
            self.perform(action);
        }
    }

    /// Lets a running search work for one slice of time. False if none is running.
    fn continue_search(&mut self) -> bool {
        let action = match self.top_mut() {
            Screen::Tracer(tracer) if tracer.is_running() => tracer.work(),
            _ => return false,
        };
        self.perform(action);
        self.keep_work();
        true
    }

    /// Takes the next step of autoplay, or ends it after the last. False if that is not due.
    fn continue_autoplay(&mut self, now: Time) -> bool {
        if !self.presenter.is_step_due(now) {
            return false;
        }
        if self.top().behaviour().can_step() {
            self.top_mut().behaviour_mut().act(Command::Forward);
            self.presenter.play(now);
        } else {
            self.presenter.stop();
        }
        true
    }
}
