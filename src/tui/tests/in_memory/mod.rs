//! The app on a host with no disk, no clock and no terminal.

mod host;

use std::path::Path;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use self::host::Memory;
use super::learner::text_of_screen;
use super::{PROGRAM, THEME, WRITING, quick_options, start_of_program};
use crate::tui::Start;
use crate::tui::app::App;
use crate::tui::event::{Event, Key, KeyCode, Modifiers};
use crate::tui::host::{FileSystem, Request, Time};

const ENTER: Key = Key::plain(KeyCode::Enter);
const ESC: Key = Key::plain(KeyCode::Esc);
const CTRL_S: Key = Key::new(KeyCode::Char('s'), Modifiers::CONTROL);

fn memory_with(name: &str, text: &str) -> Memory {
    let memory = Memory::default();
    memory.put(name, text);
    memory
}

fn open_program(memory: &Memory) -> App {
    let path = Path::new("n.pl");
    let start = start_of_program(memory.read(path).unwrap(), Some(path), quick_options());
    App::new(start, THEME, memory.host())
}

fn open_lesson(memory: &Memory) -> App {
    let path = Path::new("lesson.md");
    let start = Start::Lessons {
        lessons: vec![(memory.read_lesson(path), Some(path.to_owned()))],
        open_first: true,
    };
    App::new(start, THEME, memory.host())
}

fn press(app: &mut App, key: Key) -> Option<Request> {
    app.handle(Event::Key(key))
}

/// Gives the request that the last character led to.
fn type_in(app: &mut App, text: &str) -> Option<Request> {
    let mut request = None;
    for character in text.chars() {
        request = press(app, Key::plain(KeyCode::Char(character)));
    }
    request
}

#[track_caller]
fn assert_shows(app: &mut App, text: &str) {
    let mut buffer = Buffer::empty(Rect::new(0, 0, 120, 24));
    app.draw(&mut buffer);
    let screen = text_of_screen(&buffer);
    assert!(screen.contains(text), "no `{text}` in\n{screen}");
}

#[test]
fn a_program_is_edited_saved_reloaded_and_exported() {
    let memory = memory_with("n.pl", PROGRAM);
    let app = &mut open_program(&memory);
    type_in(app, "len(0). ");
    press(app, CTRL_S);
    assert_shows(app, "{X ↦ 0}");
    assert_eq!(memory.get("n.pl"), Some(format!("n(0). {PROGRAM}")));

    memory.put("n.pl", "n(7).\n?- n(X).\n");
    assert!(app.tick(Time::ZERO));
    assert_shows(app, "{X ↦ 7}");

    type_in(app, "x1");
    press(app, ENTER);
    assert!(memory.get("derivation.txt").unwrap().contains("{X ↦ 7}"));
    assert_eq!(type_in(app, "q"), Some(Request::Quit));
}

#[test]
fn the_outside_editor_is_a_request_and_a_reply() {
    let memory = memory_with("n.pl", PROGRAM);
    let mut app = open_program(&memory);
    type_in(&mut app, "len(0). ");
    press(&mut app, ESC);
    let Some(Request::RunEditor(copy)) = type_in(&mut app, "E") else {
        panic!("no editor was asked for")
    };
    memory.put(&copy, "n(9).\n?- n(X).\n");
    app.handle(Event::EditorReturned {
        path: copy.clone(),
        outcome: Ok(()),
    });
    assert_shows(&mut app, "{X ↦ 9}");
    drop(app);
    assert_eq!(memory.get(copy), None);
    assert_eq!(memory.get("n.pl").unwrap(), PROGRAM);
}

#[test]
fn time_passes_only_when_the_host_says_so() {
    let memory = memory_with("n.pl", PROGRAM);
    let app = &mut open_program(&memory);
    type_in(app, "a");
    assert!(!app.tick(Time::from_millis(999)));
    assert!(app.tick(Time::from_secs(1)));
    assert_shows(app, "step 1/2");

    type_in(app, "emine. ");
    app.tick(Time::from_secs(2));
    let next_run = &mut open_program(&memory);
    assert_shows(next_run, "Unsaved edits from last time");
    type_in(next_run, "b");
    assert_shows(next_run, "mine.");
}

#[test]
fn written_clauses_are_there_the_next_time() {
    let memory = memory_with("lesson.md", WRITING);
    let app = &mut open_lesson(&memory);
    press(app, ENTER);
    type_in(app, "en(1).");
    press(app, ESC);

    let next_run = &mut open_lesson(&memory);
    assert_shows(next_run, "✓ write");
    press(next_run, ENTER);
    assert_shows(next_run, "1 of 1 right");
}

#[test]
fn a_generated_exercise_takes_the_place_of_the_last_one() {
    let memory = memory_with("n.pl", PROGRAM);
    let app = &mut open_program(&memory);
    type_in(app, "NNN");
    assert_shows(app, "sheet 7");
    press(app, ESC);
    assert_shows(app, "n.pl");
}
