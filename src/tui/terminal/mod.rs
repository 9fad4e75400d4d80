//! The host that runs the app in a terminal, with its files on the disk.
//!
//! This file has the event loop. Whatever ends it, the terminal is given back and unsaved edits
//! are kept.

pub mod disk;
pub mod events;
mod keyboard;
pub mod keys;
mod outside_editor;
mod raw_mode;

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Context;
use crossterm::event::MouseEventKind;

use self::keyboard::{GLANCE, Keyboard};
use self::raw_mode::{FullScreen, restore_terminal, restoring, take_terminal};
use super::Start;
use super::app::App;
use super::event::Event;
use super::host::Request;
use super::widgets::theme::Theme;
use crate::drafts::Drafts;
use crate::files;
use crate::progress::Progress;
use crate::signals::{JobControl, Termination};
use crate::text::Charset;

/// How long to wait for a key before looking at the clock, the signals and the open files.
const PATIENCE: Duration = Duration::from_millis(50);

/// Runs the full-screen interface until the user quits.
pub fn run(start: Start, charset: Charset) -> anyhow::Result<()> {
    let mut app = new_app(start, charset);
    let termination = Termination::hold_back()?;
    let jobs = JobControl::take_over()?;
    let ended = restoring(|| event_loop(&mut app, &termination, &jobs));
    // After a hang-up there is no terminal to write to, and then the next start offers the edits.
    let _ = rescue_and_report(&mut app);
    // A signal ends the program on release, so the temporary files must be removed before.
    drop(app);
    termination.release();
    match ended {
        Ok(result) => result.context("cannot use this terminal; --format text prints instead"),
        Err(panic) => std::panic::resume_unwind(panic),
    }
}

fn new_app(start: Start, charset: Charset) -> App {
    let has_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let progress = if matches!(start, Start::Lessons { .. }) {
        Progress::of_user()
    } else {
        Progress::default()
    };
    let drafts = Drafts::in_folder(files::data_folder().as_deref());
    let current_folder = PathBuf::new();
    let theme = Theme {
        charset,
        has_colour,
    };
    App::new(start, theme, disk::host(current_folder, progress, drafts))
}

fn rescue_and_report(app: &mut App) -> io::Result<()> {
    let mut stderr = io::stderr();
    match app.rescue_edits() {
        Ok(paths) => {
            for path in paths {
                writeln!(stderr, "Your unsaved edits are in {}", path.display())?;
            }
            Ok(())
        }
        Err(cause) => writeln!(stderr, "Your unsaved edits could not be kept: {cause}."),
    }
}

fn event_loop(app: &mut App, termination: &Termination, jobs: &JobControl) -> io::Result<()> {
    let mut screen = take_terminal()?;
    let mut keyboard = Keyboard::new();
    let mut needs_drawing = true;
    while !termination.is_asked() {
        if needs_drawing {
            draw(app, &mut screen)?;
        }
        let input = take_input(app, &mut keyboard)?;
        let has_moved_on = app.tick(disk::now());
        needs_drawing = input.needs_drawing || has_moved_on;

        if input.request == Some(Request::Quit) {
            break;
        }
        if input.request.is_some() || jobs.is_asked_to_stop() || jobs.has_continued() {
            lend_terminal(app, input.request, termination, jobs);
            if !termination.is_asked() {
                screen = take_terminal()?;
                needs_drawing = true;
            }
        }
    }
    Ok(())
}

fn draw(app: &mut App, screen: &mut FullScreen) -> io::Result<()> {
    screen.draw(|frame| {
        if let Some(cursor) = app.draw(frame.buffer_mut()) {
            frame.set_cursor_position(cursor);
        }
    })?;
    Ok(())
}

/// What came of the events between two frames.
#[derive(Default)]
struct Input {
    needs_drawing: bool,
    request: Option<Request>,
}

/// Hands the app all events that are waiting, so that the screen never lags behind a key that is
/// held down. Those after a request stay where they are, since they may be meant for the editor.
fn take_input(app: &mut App, keyboard: &mut Keyboard) -> io::Result<Input> {
    let patience = if app.is_busy() { GLANCE } else { PATIENCE };
    let mut input = Input::default();
    let mut waiting = match keyboard.next(patience, app.focus())? {
        Some(first) => keyboard.burst_from(first, app.focus())?,
        None => Vec::new(),
    };
    while !waiting.is_empty() {
        for event in waiting.drain(..) {
            let mouse = event.as_mouse_event();
            input.needs_drawing |= mouse.is_none_or(|mouse| mouse.kind != MouseEventKind::Moved);
            if let Some(event) = events::for_app(event)
                && let Some(request) = app.handle(event)
            {
                input.request = Some(request);
            }
        }
        if input.request.is_none() {
            waiting.extend(keyboard.next(GLANCE, app.focus())?);
        }
    }
    Ok(input)
}

/// Leaves the terminal to the user's editor or to the shell, and returns when they are done.
fn lend_terminal(
    app: &mut App,
    request: Option<Request>,
    termination: &Termination,
    jobs: &JobControl,
) {
    restore_terminal();
    // The program may be killed while it is away.
    let _ = app.rescue_edits();
    match request {
        Some(Request::RunEditor(path)) => {
            let outcome = outside_editor::run(&path, termination, jobs);
            app.handle(Event::EditorReturned { path, outcome });
        }
        Some(Request::Suspend) => {
            jobs.ask_job_to_stop();
            jobs.stop();
        }
        None if jobs.is_asked_to_stop() => jobs.stop(),
        None | Some(Request::Quit) => {}
    }
}
