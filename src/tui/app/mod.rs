//! The application: a stack of screens, perhaps an overlay, and what each event does to them.

pub mod drafts;
pub mod editing;
pub mod exporting;
pub mod input;
pub mod progress;
pub mod reloading;
pub mod saving;

use std::path::PathBuf;
use std::time::Instant;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::document::Document;
use super::keymap::{Command, KeyContext};
use super::overlay::Overlay;
use super::presenter::Presenter;
use super::screens::lessons::LessonList;
use super::screens::slideshow::Slideshow;
use super::screens::tracer::Tracer;
use super::screens::{Reaction, Screen};
use super::widgets::surface::{Click, Surface, inset, split_bottom, split_left};
use super::widgets::theme::Theme;
use super::widgets::timeline;
use super::{Start, keymap as commands, overlay};
use crate::drafts::Drafts;
use crate::progress::Progress;
use crate::syntax::{Diagnostic, Dialect};
use crate::text::{Line, Tone, prose};

const LEAST_SIZE: (u16, u16) = (60, 16);

/// What only the owner of the terminal can do.
#[derive(Debug, PartialEq, Eq)]
pub enum Request {
    Quit,
    Suspend,
    Editor(PathBuf),
}

/// Where the application writes.
pub struct Storage {
    pub progress: Progress,
    pub drafts: Drafts,
    /// A file name that the user types starts from here.
    pub folder: PathBuf,
}

pub struct App {
    /// Never empty.
    pub screens: Vec<Screen>,
    pub overlay: Option<Overlay>,
    /// Shown until the next key.
    pub message: Option<Line>,
    /// Errors and warnings, shown until the next key.
    pub diagnostics: Vec<Diagnostic>,
    pub history: Vec<String>,
    pub theme: Theme,
    pub storage: Storage,
    /// When unsaved edits are next written to disk.
    pub drafts_due: Option<Instant>,
    pub presenter: Presenter,
    pub request: Option<Request>,
    clicks: Vec<(Rect, Click)>,
    /// The timeline that is being dragged.
    dragged: Option<(Rect, u64)>,
}

impl App {
    pub fn new(start: Start, theme: Theme, storage: Storage) -> App {
        let (mut diagnostics, mut first_command) = (Vec::new(), None);
        let screen = match start {
            Start::Lessons {
                lessons,
                open_first,
            } => {
                first_command = open_first.then_some(Command::Open);
                Screen::List(LessonList::new(
                    lessons,
                    storage.progress.record.clone(),
                    theme.ascii,
                ))
            }
            Start::Unify(problem, options) => {
                Slideshow::unification("Unification", *problem, options.display(theme.ascii))
            }
            Start::Question(question, title) => Slideshow::question(
                &title,
                *question,
                crate::options::Options::default().display(theme.ascii),
            ),
            Start::Program {
                source,
                path,
                program,
                query,
                options,
            } => {
                diagnostics = program.warnings_before(query.as_ref().or(program.own_query()));
                first_command =
                    (query.is_none() && program.own_query().is_none()).then_some(Command::Type);
                let (title, document) = (
                    source.name().to_owned(),
                    Document::new(source.clone(), Dialect::of(&source), path),
                );
                Screen::Tracer(Box::new(Tracer::new(
                    title,
                    document,
                    *program,
                    query,
                    options,
                    theme.ascii,
                )))
            }
        };
        let (history, clicks, presenter) = (Vec::new(), Vec::new(), Presenter::default());
        let mut app = App {
            screens: vec![screen],
            overlay: None,
            message: None,
            diagnostics,
            history,
            theme,
            storage,
            drafts_due: None,
            presenter,
            request: None,
            clicks,
            dragged: None,
        };
        first_command
            .into_iter()
            .for_each(|command| app.command(command));
        app.offer_drafts();
        app.keep_progress();
        app
    }

    pub fn screen(&mut self) -> &mut Screen {
        let top = self.screens.len() - 1;
        &mut self.screens[top]
    }

    pub fn tracer(&mut self) -> Option<&mut Tracer> {
        if let Screen::Tracer(tracer) = self.screen() {
            Some(tracer)
        } else {
            None
        }
    }

    /// Whether keys go into a text.
    pub fn is_typing(&self) -> bool {
        matches!(self.overlay, Some(Overlay::Editor(_) | Overlay::Prompt(_)))
    }

    /// Keys come as `Keys::translate` gives them.
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) => self.key(key),
            Event::Mouse(mouse) => self.mouse(mouse),
            Event::Paste(text) => self
                .overlay
                .iter_mut()
                .for_each(|overlay| overlay.paste(&text)),
            _ => return,
        }
        self.keep_progress();
    }

    fn key(&mut self, key: KeyEvent) {
        let is_control =
            |letter| key.modifiers == KeyModifiers::CONTROL && key.code == KeyCode::Char(letter);
        let had_notice = !std::mem::take(&mut self.diagnostics).is_empty();
        self.message = None;
        if is_control('z') && !matches!(self.overlay, Some(Overlay::Editor(_))) {
            self.request = Some(Request::Suspend);
        } else if is_control('c') {
            self.interrupt();
        } else if let Some(overlay) = self.overlay.take() {
            overlay.key(self, key);
        } else if let Some(command) = commands::command(self.screen().get().place(), key)
            .filter(|&command| !had_notice || command != Command::Leave)
        {
            self.command(command);
        }
    }

    fn mouse(&mut self, mouse: MouseEvent) {
        let target = self
            .clicks
            .iter()
            .rev()
            .find(|click| click.0.contains(Position::new(mouse.column, mouse.row)))
            .copied();
        let click = match (mouse.kind, target, self.dragged) {
            (MouseEventKind::ScrollUp, ..) => return self.key(KeyCode::Up.into()),
            (MouseEventKind::ScrollDown, ..) => return self.key(KeyCode::Down.into()),
            (MouseEventKind::Down(MouseButton::Left), Some((area, Click::Timeline(length))), _)
            | (MouseEventKind::Drag(MouseButton::Left), _, Some((area, length))) => {
                self.dragged = Some((area, length));
                Click::Step(timeline::step_at(area, mouse.column, length))
            }
            (MouseEventKind::Down(MouseButton::Left), Some((_, click)), _) => click,
            (MouseEventKind::Up(_), ..) => return self.dragged = None,
            _ => return,
        };
        (self.message, self.diagnostics, self.presenter.is_asking) = (None, Vec::new(), false);
        match (self.overlay.take(), click) {
            (Some(overlay), _) => overlay.click(self, click),
            (None, Click::Command(command)) => self.command(command),
            (None, _) => {
                let reaction = self.screen().get().click(click);
                self.react(reaction);
            }
        }
    }

    pub fn command(&mut self, command: Command) {
        let (was_asking, was_playing) = (
            std::mem::take(&mut self.presenter.is_asking),
            self.presenter.next_step.is_some(),
        );
        if !matches!(
            command,
            Command::Speed(_) | Command::Show(_) | Command::Present
        ) {
            self.presenter.next_step = None;
        }
        match command {
            Command::Forward
                if self.presenter.holds_back && !was_asking && self.screen().get().can_step() =>
            {
                return self.presenter.is_asking = true;
            }
            Command::Back | Command::Leave if was_asking => return,
            Command::Leave | Command::Autoplay if was_playing => return,
            Command::Show(_) | Command::Present => self.presenter.is_asking = was_asking,
            _ => {}
        }
        match self.screen().get().act(command) {
            Reaction::Pass => self.general_command(command),
            reaction => self.react(reaction),
        }
    }

    fn general_command(&mut self, command: Command) {
        match command {
            Command::Quit => self.leave_screens(0),
            Command::Leave
                if self.presenter.is_presenting
                    && !matches!(
                        self.screens[..],
                        [.., Screen::Tracer(_) | Screen::Page(_), _]
                    ) =>
            {
                self.presenter.is_presenting = false
            }
            Command::Leave if matches!(self.screen(), Screen::Practice(practice) if practice.is_direct) => {
                self.leave_screens(self.screens.len() - 2)
            }
            Command::Leave if self.screens.len() > 1 => self.leave_screens(self.screens.len() - 1),
            Command::Leave => self.message = Some(prose("Press q to quit.")),
            Command::Help => {
                self.overlay = Some(Overlay::Help {
                    place: self.screen().get().place(),
                    scroll: 0,
                })
            }
            Command::Type => self.ask_for_input(),
            Command::Practise => self.practise(false),
            Command::Another => self.another(),
            Command::Export => self.ask_for_format(),
            Command::Edit => self.edit(),
            Command::EditOutside => self.edit_outside(),
            Command::Autoplay => self.presenter.play(Instant::now()),
            Command::Speed(change) => self.message = Some(self.presenter.change_speed(change)),
            Command::Present => {
                self.presenter.is_presenting = self
                    .screens
                    .pop_if(|top| matches!(top, Screen::Practice(_)))
                    .is_some()
                    || !self.presenter.is_presenting
            }
            Command::Hold => self.presenter.holds_back ^= true,
            _ => {}
        }
    }

    pub fn react(&mut self, reaction: Reaction) {
        match reaction {
            Reaction::Nothing | Reaction::Pass => {}
            Reaction::Say(message) => self.message = Some(message),
            Reaction::Overlay(overlay) => self.overlay = Some(overlay),
            Reaction::Report(diagnostics) => self.diagnostics = diagnostics,
            Reaction::Push(screen) => self.screens.push(screen),
            Reaction::Practise(screen) => {
                self.screens.push(screen);
                self.practise(true);
            }
        }
    }

    /// Whether a search is running, so that the next frame should not wait for a key.
    pub fn is_busy(&mut self) -> bool {
        self.tracer().is_some_and(|tracer| tracer.is_running())
    }

    /// Lets time pass. True if the screen has changed.
    pub fn tick(&mut self, now: Instant) -> bool {
        let has_written = self.storage.progress.catch_up(now);
        if has_written {
            self.keep_progress();
        }
        self.keep_drafts_if_due(now);
        has_written | self.watch_files(now) | self.move_on(now)
    }

    /// Goes on with a running search, or with autoplay.
    fn move_on(&mut self, now: Instant) -> bool {
        if self.is_busy() {
            let reaction = self.tracer().map_or(Reaction::Nothing, Tracer::work);
            self.react(reaction);
            self.keep_progress();
            return true;
        }
        if self
            .presenter
            .next_step
            .take_if(|due| *due <= now)
            .is_none()
        {
            return false;
        }
        if self.screen().get().can_step() {
            self.screen().get().act(Command::Forward);
            self.presenter.play(now);
        }
        true
    }

    /// Gives the place of the text cursor, if there is one.
    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<Position> {
        let area = buffer.area;
        let mut surface = Surface {
            buffer,
            theme: self.theme,
            clicks: Vec::new(),
            cursor: None,
        };
        if area.width < LEAST_SIZE.0 || area.height < LEAST_SIZE.1 {
            let text = format!(
                "The window is too small ({} by {}). sigmahat needs {} by {}; q quits.",
                area.width, area.height, LEAST_SIZE.0, LEAST_SIZE.1
            );
            surface.rows(area, surface.page(area).wrap(prose(text), 0));
            self.clicks.clear();
            return None;
        }
        let (page, top) = (surface.page(inset(area)), self.screens.len() - 1);
        let mut notices: Vec<Line> = self
            .diagnostics
            .iter()
            .take(2)
            .flat_map(|diagnostic| surface.diagnostic(diagnostic, page))
            .collect();
        notices.extend(
            (self.diagnostics.len() > 2).then(|| {
                prose(format!("and {} more", self.diagnostics.len() - 2)).toned(Tone::Quiet)
            }),
        );
        notices.extend(
            self.message
                .iter()
                .flat_map(|message| page.wrap(message.clone().toned(Tone::Warning), 0)),
        );
        let (body, bar) = split_bottom(area, 1);
        let (body, notice_area) =
            split_bottom(body, notices.len().min(usize::from(area.height) / 3));
        let place = self.screens[top].get().place();
        self.screens[top]
            .get()
            .draw(&mut surface, body, &self.presenter);
        surface.rows(inset(notice_area), notices);
        self.key_bar(&mut surface, inset(bar), place);
        if let Some(overlay) = &mut self.overlay {
            surface.clicks.clear();
            overlay.draw(&mut surface);
        }
        self.clicks = surface.clicks;
        surface.cursor
    }

    /// As many keys as fit, and always the way out and the help.
    fn key_bar(&self, surface: &mut Surface, mut area: Rect, place: KeyContext) {
        let page = surface.page(area);
        let way_out = if self.screens.len() > 1 {
            Command::Leave
        } else {
            Command::Quit
        };
        let is_listed = |binding: &&commands::Binding| {
            !binding.bar.0.is_empty()
                && (binding.command == way_out
                    || ![Command::Leave, Command::Quit].contains(&binding.command))
        };
        let entry = |binding: &commands::Binding| {
            (
                binding.command,
                page.spell(overlay::key_hint(binding.bar.0, binding.bar.1)),
            )
        };
        let mut entries: Vec<_> = commands::at(place).filter(is_listed).map(entry).collect();
        if self.presenter.is_presenting
            && commands::at(place).any(|binding| binding.command == Command::Present)
        {
            let keys = [
                (Command::Forward, "←→", "step"),
                (Command::Hold, "r", "hold back results"),
                (Command::Present, "P", "leave presenter mode"),
            ];
            entries.splice(
                ..entries.len() - 2,
                keys.map(|(command, key, label)| {
                    (command, page.spell(overlay::key_hint(key, label)))
                }),
            );
        }
        while entries.len() > 2
            && entries.iter().map(|entry| entry.1.width()).sum::<usize>() > page.width + 2
        {
            entries.remove(entries.len() - 3);
        }
        for (command, line) in entries {
            let (own, rest) = split_left(area, line.width());
            surface.line(own, line.columns(0, own.width.into()));
            surface.on_click(own, Click::Command(command));
            area = rest;
        }
    }
}
