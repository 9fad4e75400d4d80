//! A user of the app, who presses keys as a terminal reports them and reads the screen.

use std::fs;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::Duration;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Rect, Size};
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use super::{THEME, quick_options, start_of_course, start_of_program, start_on};
use crate::drafts::Drafts;
use crate::options::Options;
use crate::progress::Progress;
use crate::syntax::Source;
use crate::text::{Class, Tone};
use crate::trace::UnificationTrace;
use crate::tui::Start;
use crate::tui::app::{App, Screen};
use crate::tui::host::Request;
use crate::tui::terminal::keys::KeyNormaliser;
use crate::tui::terminal::{disk, events};
use crate::tui::widgets::theme::Theme;
use crate::unify::{Order, Problem};

/// The learner presses Esc once a running search has made this many resolvents.
const PATIENCE_IN_RESOLVENTS: u64 = 30_000;
/// Long enough for everything that the app does now and then.
const A_WHILE: Duration = Duration::from_secs(5);

pub struct Learner {
    pub app: App,
    /// The last thing that the app asked of its host.
    pub request: Option<Request>,
    pub size: Size,
    /// Everything that the app writes goes here.
    pub home: Rc<TempDir>,
    normaliser: KeyNormaliser,
}

/// Starting the app.
impl Learner {
    pub fn new(start: Start, theme: Theme) -> Learner {
        Learner::at_home(start, theme, new_home(), Progress::default())
    }

    pub fn at_home(start: Start, theme: Theme, home: Rc<TempDir>, progress: Progress) -> Learner {
        let drafts = Drafts::in_folder(Some(home.path()));
        let host = disk::host(home.path().to_owned(), progress, drafts);
        Learner {
            app: App::new(start, theme, host),
            request: None,
            size: Size::new(80, 24),
            home,
            normaliser: KeyNormaliser::default(),
        }
    }

    /// A learner who has opened `n.pl` with these bytes.
    pub fn with_file(bytes: impl AsRef<[u8]>) -> (PathBuf, Learner) {
        let home = new_home();
        let path = home.path().join("n.pl");
        fs::write(&path, bytes).unwrap();
        let learner = Learner::at_home(start_on(&path), THEME, home, Progress::default());
        (path, learner.sized(120, 24))
    }

    /// A learner who has opened `lesson.md` with this text.
    pub fn with_lesson(text: &str) -> (PathBuf, Learner) {
        let home = new_home();
        let path = home.path().join("lesson.md");
        fs::write(&path, text).unwrap();
        let progress = Progress::in_folder(home.path());
        let learner = Learner::at_home(start_on(&path), THEME, home, progress);
        (path, learner.sized(120, 24))
    }

    /// A learner who traces a program that has no file.
    pub fn program(text: &str) -> Learner {
        let source = Source::new("program", text);
        Learner::new(start_of_program(source, None, quick_options()), THEME)
    }

    /// A learner who watches the unification of these equations.
    pub fn problem(text: &str) -> Learner {
        let source = Source::new("problem", text);
        let problem = Problem::read(&source, None, Order::default(), None).unwrap();
        let start = Start::Steps {
            title: "Unification".to_owned(),
            trace: Box::new(UnificationTrace::new(problem)),
            display: Options::default().display_options(THEME.charset),
        };
        Learner::new(start, THEME)
    }

    pub fn course(theme: Theme) -> Learner {
        Learner::new(start_of_course(), theme)
    }

    pub fn sized(mut self, width: u16, height: u16) -> Learner {
        self.size = Size::new(width, height);
        self
    }

    /// Ends without warning, as when the power fails, and starts anew with progress kept.
    pub fn restart(self, start: Start) -> Learner {
        let Learner { home, app, .. } = self;
        drop(app);
        let progress = Progress::in_folder(home.path());
        Learner::at_home(start, THEME, home, progress)
    }
}

/// Acting.
impl Learner {
    /// Sends an event, and waits for any search that it starts.
    pub fn send(&mut self, event: Event) {
        let event = self.normaliser.normalise(event, self.app.focus());
        if let Some(event) = event.and_then(events::for_app)
            && let Some(request) = self.app.handle(event)
        {
            self.request = Some(request);
        }
        while self.app.is_busy() {
            self.app.tick(disk::now());
            if self.app.is_busy() && self.has_lost_patience() {
                self.send(Event::Key(KeyCode::Esc.into()));
            }
        }
    }

    fn has_lost_patience(&self) -> bool {
        match self.app.screens.last() {
            Some(Screen::Tracer(tracer)) => tracer.resolvent_count() > PATIENCE_IN_RESOLVENTS,
            _ => false,
        }
    }

    /// Presses keys, whose names have spaces between them. `^s` is Ctrl-S.
    pub fn keys(&mut self, names: &str) -> &mut Learner {
        for name in names.split_whitespace() {
            // What a key does can depend on the frame before it.
            self.draw();
            self.send(Event::Key(key_named(name)));
        }
        self
    }

    pub fn types(&mut self, text: &str) -> &mut Learner {
        for character in text.chars() {
            self.send(Event::Key(KeyCode::Char(character).into()));
        }
        self
    }

    pub fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Learner {
        self.draw();
        self.send(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
        self
    }

    /// Clicks on the first place where `text` stands.
    pub fn click(&mut self, text: &str) -> &mut Learner {
        let screen = self.screen();
        for (row, line) in (0..).zip(screen.lines()) {
            if let Some((before, _)) = line.split_once(text) {
                let column = before.width() as u16;
                return self.mouse(MouseEventKind::Down(MouseButton::Left), column, row);
            }
        }
        panic!("no {text} in\n{screen}")
    }

    pub fn wait(&mut self) -> &mut Learner {
        self.wait_for(A_WHILE)
    }

    /// Tells the app that this much time has passed.
    pub fn wait_for(&mut self, duration: Duration) -> &mut Learner {
        self.app.tick(disk::now() + duration);
        self
    }
}

/// Reading the screen.
impl Learner {
    fn draw(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.width, self.size.height));
        self.app.draw(&mut buffer);
        buffer
    }

    pub fn screen(&mut self) -> String {
        text_of_screen(&self.draw())
    }

    /// The words on screen, with one space between them, and without the sides of panes.
    pub fn words(&mut self) -> String {
        let screen = self.screen().replace('│', " ");
        screen.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The runs of text that are drawn in `tone`.
    pub fn marked(&mut self, tone: Tone) -> Vec<String> {
        let style = THEME.style(Class::Prose, tone);
        let is_marked = |cell: &Cell| {
            Some(cell.fg) == style.fg
                && Some(cell.bg) == style.bg
                && cell.modifier == style.add_modifier
        };
        let buffer = self.draw();
        let runs = buffer.content.split(|cell| !is_marked(cell));
        runs.filter(|run| !run.is_empty()).map(text_of).collect()
    }

    /// Asserts that `text` is among the [`Learner::words`], so it may run over several rows.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Learner {
        let is_shown = self.words().contains(text);
        assert!(is_shown, "no `{text}` in\n{}", self.screen());
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Learner {
        let is_shown = self.words().contains(text);
        assert!(!is_shown, "`{text}` in\n{}", self.screen());
        self
    }
}

pub fn text_of_screen(buffer: &Buffer) -> String {
    let mut screen = String::new();
    for row in buffer.content.chunks(usize::from(buffer.area.width).max(1)) {
        screen += text_of(row).trim_end();
        screen.push('\n');
    }
    screen
}

fn text_of(cells: &[Cell]) -> String {
    cells.iter().map(Cell::symbol).collect()
}

fn new_home() -> Rc<TempDir> {
    Rc::new(tempfile::tempdir().unwrap())
}

fn key_named(name: &str) -> KeyEvent {
    let code = match name {
        "Right" => KeyCode::Right,
        "Left" => KeyCode::Left,
        "Up" => KeyCode::Up,
        "Down" => KeyCode::Down,
        "Enter" => KeyCode::Enter,
        "Esc" => KeyCode::Esc,
        "Home" => KeyCode::Home,
        "End" => KeyCode::End,
        "Tab" => KeyCode::Tab,
        "PageDown" => KeyCode::PageDown,
        "Backspace" => KeyCode::Backspace,
        _ => match name.chars().collect::<Vec<_>>()[..] {
            [character] => KeyCode::Char(character),
            ['^', letter] => return KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL),
            _ => panic!("there is no key {name}"),
        },
    };
    code.into()
}
