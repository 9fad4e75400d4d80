//! What can lie over a screen and take its keys.
//!
//! An overlay is taken out of the app while it handles a key, and put back if it stays open. So
//! whatever it leads to is free to open the next one.

use super::{App, Screen};
use crate::syntax::{Severity, Source};
use crate::tui::action::{Action, AfterSaving, FileContent};
use crate::tui::event::Key;
use crate::tui::widgets::Response;
use crate::tui::widgets::help::Help;
use crate::tui::widgets::menu::Menu;
use crate::tui::widgets::surface::{Click, Surface};
use crate::tui::widgets::text::{Editor, EditorRequest, Prompt, PromptError, PromptRequest};

pub enum Overlay {
    Help(Help),
    Menu(Menu<Action>),
    /// A menu that holds the user back from leaving. Ctrl-C overrules it.
    LeavingMenu(Menu<Action>),
    Prompt(Box<Prompt>, Purpose),
    Editor(Box<Editor>),
}

/// What the line of a prompt is for.
pub enum Purpose {
    /// A goal, equations or a question to show.
    Problem,
    /// The learner's reply on the practice screen.
    Answer,
    /// The name of a file to write.
    FileName {
        content: FileContent,
        /// The usual ending for that content.
        extension: &'static str,
    },
}

/// What becomes of an overlay after a key.
#[derive(PartialEq, Eq)]
enum Fate {
    Stays,
    Closes,
}

impl Overlay {
    pub fn draw(&mut self, surface: &mut Surface) {
        match self {
            Overlay::Help(help) => help.draw(surface),
            Overlay::Menu(menu) | Overlay::LeavingMenu(menu) => menu.draw(surface),
            Overlay::Prompt(prompt, _) => prompt.draw(surface),
            Overlay::Editor(editor) => editor.draw(surface),
        }
    }
}

impl App {
    pub(super) fn show_prompt(&mut self, prompt: Prompt, purpose: Purpose) {
        self.overlay = Some(Overlay::Prompt(Box::new(prompt), purpose));
    }

    pub(super) fn is_editing(&self) -> bool {
        matches!(self.overlay, Some(Overlay::Editor(_)))
    }

    pub(super) fn paste(&mut self, text: &str) {
        match &mut self.overlay {
            Some(Overlay::Prompt(prompt, _)) => prompt.paste(text),
            Some(Overlay::Editor(editor)) => editor.paste(text),
            _ => {}
        }
    }

    pub(super) fn key_for_overlay(&mut self, key: Key) {
        let Some(mut overlay) = self.overlay.take() else {
            return;
        };
        let fate = match &mut overlay {
            Overlay::Help(help) => match help.key(key) {
                Response::Stay => Fate::Stays,
                Response::Close => Fate::Closes,
            },
            Overlay::Menu(menu) | Overlay::LeavingMenu(menu) => self.follow_menu(menu.key(key)),
            Overlay::Prompt(prompt, purpose) => self.key_for_prompt(prompt, purpose, key),
            Overlay::Editor(editor) => self.key_for_editor(editor, key),
        };
        if fate == Fate::Stays {
            self.overlay = Some(overlay);
        }
    }

    pub(super) fn click_on_overlay(&mut self, click: Click) {
        let Some(mut overlay) = self.overlay.take() else {
            return;
        };
        let fate = match &mut overlay {
            Overlay::Menu(menu) | Overlay::LeavingMenu(menu) => self.follow_menu(menu.click(click)),
            _ => Fate::Stays,
        };
        if fate == Fate::Stays {
            self.overlay = Some(overlay);
        }
    }

    fn follow_menu(&mut self, response: Response<Action>) -> Fate {
        match response {
            Response::Stay => return Fate::Stays,
            Response::Close => {}
            Response::Give(action) => self.perform(action),
        }
        Fate::Closes
    }

    fn key_for_prompt(&mut self, prompt: &mut Prompt, purpose: &Purpose, key: Key) -> Fate {
        let response = prompt.key(key);
        // Even a line that was given up can be had back.
        if matches!(purpose, Purpose::Problem) && !matches!(response, Response::Stay) {
            self.add_to_history(prompt.text());
        }
        match response {
            Response::Stay => {}
            Response::Close => return Fate::Closes,
            Response::Give(PromptRequest::Hint) => {
                if let Screen::Practice(practice) = self.top_mut() {
                    practice.give_hint();
                }
            }
            Response::Give(PromptRequest::Submit(line)) => match self.take_line(&line, purpose) {
                Ok(()) => return Fate::Closes,
                Err(error) => prompt.show_error(error),
            },
        }
        Fate::Stays
    }

    fn add_to_history(&mut self, line: &str) {
        let is_repeated = self.history.last().is_some_and(|last| last == line);
        if !is_repeated && !line.trim().is_empty() {
            self.history.push(line.to_owned());
        }
    }

    /// An error is shown in the prompt, which then stays open.
    fn take_line(&mut self, line: &Source, purpose: &Purpose) -> Result<(), PromptError> {
        match purpose {
            Purpose::Problem => self.take_problem(line)?,
            Purpose::Answer => self.take_answer(line)?,
            Purpose::FileName { content, extension } => {
                self.take_file_name(line.as_written().trim(), extension, content.clone())?;
            }
        }
        Ok(())
    }

    fn key_for_editor(&mut self, editor: &mut Editor, key: Key) -> Fate {
        match editor.key(key) {
            Response::Stay => Fate::Stays,
            Response::Close => Fate::Closes,
            Response::Give(EditorRequest::Run) => {
                let mut errors = self.apply_edit(&editor.text());
                errors.retain(|error| error.severity == Severity::Error);
                if errors.is_empty() {
                    return Fate::Closes;
                }
                editor.show_errors(errors);
                Fate::Stays
            }
            // A text with errors can be saved too.
            Response::Give(EditorRequest::Save) => {
                let errors = self.apply_edit(&editor.text());
                self.diagnostics.extend(errors);
                self.save(AfterSaving::Stay);
                Fate::Closes
            }
        }
    }
}
