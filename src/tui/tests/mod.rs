//! The tracer without a terminal: keys in, a screen of text out.

mod claims;
mod editing;
mod keys;
mod practice;
mod random;
mod rescuing;
mod saving;
mod screens;

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use super::Start;
use super::app::{App, Storage};
use super::keys::Keys;
use super::widgets::theme::Theme;
use crate::drafts::Drafts;
use crate::options::Options;
use crate::program::Program;
use crate::progress::Progress;
use crate::syntax::{Dialect, Source};
use crate::text::{Class, Tone};
use crate::unify::Problem;

const SUM: &str = include_str!("../../../tests/examples/sum.pl");
const CREATURES: &str = include_str!("../../../tests/examples/creatures.pl");
const EVALUATION: &str = include_str!("../../../tests/examples/evaluation.rules");
const THEME: Theme = Theme {
    ascii: false,
    has_colour: true,
};

struct Learner {
    app: App,
    size: (u16, u16),
    keys: Keys,
    /// Everything that the application writes goes here.
    home: Rc<TempDir>,
}

impl Learner {
    fn new(start: Start, theme: Theme) -> Learner {
        Learner::at_home(
            start,
            theme,
            Rc::new(tempfile::tempdir().unwrap()),
            Progress::default(),
        )
    }

    fn at_home(start: Start, theme: Theme, home: Rc<TempDir>, progress: Progress) -> Learner {
        let storage = Storage {
            progress,
            drafts: Drafts::in_folder(Some(home.path())),
            folder: home.path().to_owned(),
        };
        Learner {
            app: App::new(start, theme, storage),
            size: (80, 24),
            keys: Keys::default(),
            home,
        }
    }

    /// Ends without warning, as when the power fails, and starts anew with progress kept.
    fn restart(self, start: Start) -> Learner {
        let Learner { home, app, .. } = self;
        drop(app);
        let progress = Progress::in_folder(home.path());
        Learner::at_home(start, THEME, home, progress)
    }

    /// Lets enough time pass for whatever is done now and then.
    fn wait(&mut self) -> &mut Learner {
        self.app.tick(Instant::now() + Duration::from_secs(5));
        self
    }

    /// A learner who has opened `n.pl` with these bytes.
    fn with_file(bytes: impl AsRef<[u8]>) -> (PathBuf, Learner) {
        let home = Rc::new(tempfile::tempdir().unwrap());
        let path = home.path().join("n.pl");
        std::fs::write(&path, bytes).unwrap();
        (
            path.clone(),
            Learner::at_home(Learner::start_on(&path), THEME, home, Progress::default())
                .sized(120, 24),
        )
    }

    /// A learner who has opened `lesson.md` with this text.
    fn with_lesson(text: &str) -> (PathBuf, Learner) {
        let home = Rc::new(tempfile::tempdir().unwrap());
        let path = home.path().join("lesson.md");
        std::fs::write(&path, text).unwrap();
        let progress = Progress::in_folder(home.path());
        (
            path.clone(),
            Learner::at_home(Learner::start_on(&path), THEME, home, progress).sized(120, 24),
        )
    }

    fn start_on(path: &Path) -> Start {
        if crate::files::is_lesson(path) {
            Start::Lessons {
                lessons: vec![(crate::files::read_lesson(path), Some(path.to_owned()))],
                open_first: true,
            }
        } else {
            Learner::start_of(crate::files::read(path).unwrap(), Some(path))
        }
    }

    fn start_of_course() -> Start {
        let lessons = crate::lesson::builtin()
            .into_iter()
            .map(|lesson| (lesson, None))
            .collect();
        Start::Lessons {
            lessons,
            open_first: false,
        }
    }

    fn start_of(source: Source, path: Option<&Path>) -> Start {
        let program = Box::new(Program::read(&source, Dialect::of(&source), None).unwrap());
        let mut options = Options::default();
        options.solving.max_steps = Some(2000);
        Start::Program {
            source,
            path: path.map(Path::to_owned),
            program,
            query: None,
            options,
        }
    }

    fn program(text: &str) -> Learner {
        Learner::new(Learner::start_of(Source::new("program", text), None), THEME)
    }

    fn problem(text: &str) -> Learner {
        let problem = Problem::read(
            &Source::new("problem", text),
            None,
            Default::default(),
            None,
        )
        .unwrap();
        Learner::new(Start::Unify(Box::new(problem), Options::default()), THEME)
    }

    fn course(theme: Theme) -> Learner {
        Learner::new(Learner::start_of_course(), theme)
    }

    fn sized(self, width: u16, height: u16) -> Learner {
        Learner {
            size: (width, height),
            ..self
        }
    }

    fn send(&mut self, event: Event) {
        self.keys
            .translate(event, self.app.is_typing())
            .into_iter()
            .for_each(|event| self.app.handle(event));
        while self.app.is_busy() {
            self.app.tick(Instant::now());
            if self.app.is_busy()
                && self
                    .app
                    .tracer()
                    .is_some_and(|tracer| tracer.run.search.steps() > 30_000)
            {
                self.app.handle(Event::Key(KeyCode::Esc.into()));
            }
        }
    }

    /// Key names with spaces between them. `^s` is Ctrl-S.
    fn keys(&mut self, names: &str) -> &mut Learner {
        for name in names.split_whitespace() {
            self.buffer();
            let named = [
                KeyCode::Right,
                KeyCode::Left,
                KeyCode::Up,
                KeyCode::Down,
                KeyCode::Enter,
                KeyCode::Esc,
                KeyCode::Home,
                KeyCode::End,
                KeyCode::Tab,
                KeyCode::PageDown,
                KeyCode::Backspace,
            ];
            let character = KeyCode::Char(name.chars().last().unwrap());
            let key = match named.into_iter().find(|code| format!("{code:?}") == name) {
                Some(code) => code.into(),
                None => KeyEvent::new(
                    character,
                    if name.len() > 1 && name.starts_with('^') {
                        KeyModifiers::CONTROL
                    } else {
                        KeyModifiers::NONE
                    },
                ),
            };
            self.send(Event::Key(key));
        }
        self
    }

    fn types(&mut self, text: &str) -> &mut Learner {
        text.chars()
            .for_each(|character| self.send(Event::Key(KeyCode::Char(character).into())));
        self
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Learner {
        self.buffer();
        self.send(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }));
        self
    }

    /// Clicks on the first place where `text` stands.
    fn click(&mut self, text: &str) -> &mut Learner {
        let screen = self.screen();
        let (row, column) = screen
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((row, line[..line.find(text)?].width())))
            .unwrap_or_else(|| panic!("no {text} in\n{screen}"));
        self.mouse(
            MouseEventKind::Down(MouseButton::Left),
            column as u16,
            row as u16,
        )
    }

    fn buffer(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.app.draw(&mut buffer);
        buffer
    }

    fn screen(&mut self) -> String {
        let buffer = self.buffer();
        let row = |cells: &[ratatui::buffer::Cell]| {
            cells
                .iter()
                .map(|cell| cell.symbol())
                .collect::<String>()
                .trim_end()
                .to_owned()
                + "\n"
        };
        buffer
            .content
            .chunks(usize::from(self.size.0).max(1))
            .map(row)
            .collect()
    }

    /// The runs of text that are drawn in `tone`.
    fn marked(&mut self, tone: Tone) -> Vec<String> {
        let (style, buffer) = (THEME.style(Class::Prose, tone), self.buffer());
        let is_marked = |cell: &ratatui::buffer::Cell| {
            (Some(cell.fg), Some(cell.bg), cell.modifier)
                == (style.fg, style.bg, style.add_modifier)
        };
        buffer
            .content
            .split(|cell| !is_marked(cell))
            .filter(|run| !run.is_empty())
            .map(|run| run.iter().map(|cell| cell.symbol()).collect())
            .collect()
    }

    /// Line breaks and borders inside `text` do not matter.
    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Learner {
        assert!(
            self.words().contains(text),
            "no `{text}` in\n{}",
            self.screen()
        );
        self
    }

    #[track_caller]
    fn lacks(&mut self, text: &str) -> &mut Learner {
        assert!(
            !self.words().contains(text),
            "`{text}` in\n{}",
            self.screen()
        );
        self
    }

    fn words(&mut self) -> String {
        self.screen()
            .replace('│', " ")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }
}
