//! What a screen or a menu wants done.
//!
//! A screen changes only itself. For anything more it returns an [`Action`], and each item of a
//! menu holds one. Actions are plain data, and only the app carries them out.

use std::path::PathBuf;
use std::rc::Rc;

use super::document::Document;
use super::keymap::Command;
use super::setting::Setting;
use super::title::Title;
use super::widgets::menu::Menu;
use crate::export::{Exported, Format};
use crate::lesson::Lesson;
use crate::options::Options;
use crate::program::{Program, Query};
use crate::sld::{NodeId, UserChoice};
use crate::syntax::Diagnostic;
use crate::text::{Line, prose};
use crate::trace::{self, Trace};
use crate::view::DisplayOptions;

pub enum Action {
    Nothing,
    /// The screen has no meaning of its own for this command, so it has its general one.
    Pass(Command),
    /// Show a message until the next key.
    Say(Line),
    /// Show errors and warnings until the next key.
    Report(Vec<Diagnostic>),
    ShowMenu(Menu<Action>),
    /// Let the learner type the answer to a question of the practice screen.
    AskForAnswer {
        /// How the answer is to be written.
        help: Line,
        /// What the prompt starts with.
        text: String,
    },
    /// Put another screen on top.
    Open(Box<Destination>),
    /// Open the exercise that the lesson's page has selected.
    OpenExercise(Mode),
    /// Hand the screen on top what was chosen from one of its menus.
    Adjust(Adjustment),

    /// Export what is on screen, to a file whose name is still to be asked for.
    Export(Format),
    /// Save the program on screen, after whatever questions that takes.
    Save(AfterSaving),
    /// Write a file, though one of this name exists.
    Overwrite(PathBuf, FileContent),
    /// Save the program on screen as these bytes, though its file had another encoding.
    SaveConverted {
        path: PathBuf,
        bytes: Vec<u8>,
        then: AfterSaving,
    },
    /// Give up the edits of the program on screen, and go on leaving.
    DiscardEdits(Exit),
    /// Go on leaving, though the user's own editor may still save something.
    AbandonEditor(Exit),
    /// Deal with the draft that is on offer, and offer the next.
    SettleDraft(DraftDecision),
}

impl Action {
    pub fn say(text: &str) -> Action {
        Action::Say(prose(text))
    }

    pub fn open(destination: Destination) -> Action {
        Action::Open(Box::new(destination))
    }
}

/// What a new screen is to show.
pub enum Destination {
    Lesson(Lesson),
    Search(Box<SearchSetup>),
    /// Any trace but a search.
    Steps {
        title: Title,
        trace: Box<dyn Trace>,
        display: DisplayOptions,
    },
}

/// All that is needed to trace a search.
pub struct SearchSetup {
    pub title: Title,
    /// The text that the learner can edit.
    pub document: Document,
    pub program: Program,
    /// Without one, the program's own query is traced.
    pub query: Option<Query>,
    pub options: Options,
}

/// Who makes the steps of an exercise.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Watch,
    Practise,
}

/// A choice from one of a screen's own menus.
pub enum Adjustment {
    /// Change a setting, and show the menu of settings again with this row selected.
    Change { setting: Setting, row: usize },
    /// The same for a setting that a trace has offered.
    ChangeTrace { setting: trace::Setting, row: usize },
    /// Show the same search beside this one, with one setting changed.
    CompareWith(Setting),
    /// Go to this step of the record.
    GoToStep(u64),
    /// Open the unification or the search behind this step of the record.
    OpenStep(u64),
    /// Go on to where the search backtracks to this goal.
    GoToRetry(NodeId),
    /// Take this atom and clause next, whatever the rules would take.
    Choose(UserChoice),
}

/// What is to be written to a file.
#[derive(Clone)]
pub enum FileContent {
    /// The program on screen, as it is at the time of writing.
    Program(AfterSaving),
    Export(Rc<Exported>),
}

/// What the user was about to do when the program had to be saved.
#[derive(Clone, Copy)]
pub enum AfterSaving {
    Stay,
    Leave(Exit),
}

/// How far the user wants to leave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exit {
    Quit,
    /// Close the screen at this place in the stack, and those above it.
    CloseFrom(usize),
}

/// What becomes of the unsaved edits that an earlier run left.
#[derive(Clone, Copy)]
pub enum DraftDecision {
    Restore,
    Discard,
    AskNextTime,
}
