//! Unsaved edits: keeping them on disk while the program runs, and offering those that an earlier run left.

use std::io;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::App;
use super::saving::file_name;
use crate::drafts::{Draft, LeftDraft, Origin};
use crate::files;
use crate::options::Options;
use crate::program::Program;
use crate::progress::Change;
use crate::syntax::{Dialect, Source, VariableRule};
use crate::text::prose;
use crate::tui::document::{Document, is_same_text};
use crate::tui::overlay::{Item, Menu, Overlay};
use crate::tui::screens::Screen;
use crate::tui::screens::tracer::Tracer;

/// At most this much typing is lost when the power fails.
const KEEP_EVERY: Duration = Duration::from_secs(2);

impl Screen {
    /// `typed` is the text of the editor, if that is open on this screen.
    fn draft(&mut self, typed: Option<String>) -> Option<Draft> {
        let document = self.document()?;
        let text = typed.unwrap_or_else(|| document.text().to_owned());
        if is_same_text(&text, &document.saved) {
            return None;
        }
        // JSON cannot hold a name that is not Unicode.
        let file = document
            .path()
            .and_then(|path| std::path::absolute(path).ok())
            .filter(|path| path.to_str().is_some());
        let is_rules = document.dialect == Dialect::InferenceRules;
        let mut origin = Origin {
            before: document.saved.clone(),
            is_rules,
            file,
            ..Origin::default()
        };
        let declared = match self {
            Screen::Tracer(tracer) => {
                origin.title.clone_from(&tracer.title);
                origin.query = tracer
                    .typed_query()
                    .map(|query| query.place.text().to_owned());
                &tracer.run.options.reading.vars
            }
            Screen::WriteExercise(writing) => {
                origin.title.clone_from(&writing.title);
                origin.exercise = Some(writing.key.clone());
                &writing.exercise.words.options.reading.vars
            }
            _ => return None,
        };
        if let Some(VariableRule::Declared(names)) = declared {
            origin.variables = Some(names.clone());
        }
        Some(Draft { text, origin })
    }
}

impl App {
    fn keep_drafts(&mut self) -> io::Result<()> {
        let mut typed = if let Some(Overlay::Editor(editor)) = &self.overlay {
            Some(editor.text())
        } else {
            None
        };
        let mut drafts: Vec<Draft> = self
            .screens
            .iter_mut()
            .rev()
            .filter_map(|screen| screen.draft(typed.take()))
            .collect();
        drafts.reverse();
        self.storage.drafts.keep(drafts)
    }

    /// A failure is not reported here: the edits are still on screen, and leaving asks about them.
    pub fn keep_drafts_if_due(&mut self, now: Instant) {
        if self.drafts_due.take_if(|due| *due <= now).is_some() {
            let _ = self.keep_drafts();
        }
    }

    /// Called after everything that can change a text.
    pub fn plan_to_keep_drafts(&mut self) {
        self.drafts_due.get_or_insert(Instant::now() + KEEP_EVERY);
    }

    /// For when the program ends, or hands over the terminal. Gives the files that hold unsaved edits.
    pub fn rescue_edits(&mut self) -> io::Result<Vec<PathBuf>> {
        self.watch_files(Instant::now());
        self.keep_clauses_now();
        self.storage.progress.finish();
        self.keep_drafts()?;
        Ok(self.storage.drafts.paths())
    }

    /// Asks about each draft that an earlier run left.
    pub fn offer_drafts(&mut self) {
        let is_in_course = matches!(self.screens.first(), Some(Screen::List(_)));
        let mut left = self.storage.drafts.left_behind();
        left.retain(|left| is_in_course || left.draft.origin.exercise.is_none());
        let is_saved = |Draft { text, origin }: &Draft| {
            let file = origin
                .file
                .as_deref()
                .filter(|path| path.is_file())
                .and_then(|path| files::read(path).ok());
            file.is_some_and(|file| is_same_text(file.as_written(), text))
        };
        left.extract_if(.., |left| is_saved(&left.draft))
            .for_each(|left| left.remove());
        self.offer_last_of(left.into_iter().map(Rc::new).collect());
    }

    fn offer_last_of(&mut self, mut others: Vec<Rc<LeftDraft>>) {
        let Some(left) = others.pop() else { return };
        let item = |label: &str, act: fn(&mut App, &LeftDraft)| {
            let (left, others) = (left.clone(), others.clone());
            Item::new(label, move |app| {
                act(app, &left);
                app.offer_last_of(others);
            })
        };
        let items = vec![
            item("Bring them back", App::restore).on('b'),
            item("Discard them", |_, left| left.remove()).on('d'),
            item("Ask me next time", |_, _| {}).on('n'),
        ];
        let origin = &left.draft.origin;
        let name = origin
            .file
            .as_deref()
            .map_or_else(|| origin.title.clone(), file_name);
        self.overlay = Some(Overlay::Menu(Menu::new(
            &format!("Unsaved edits from last time: {name}"),
            items,
        )));
    }

    /// The old draft is removed only once its text is on disk in another place.
    fn restore(&mut self, left: &LeftDraft) {
        let Draft { text, origin } = &left.draft;
        if let Some(exercise) = origin.exercise.clone() {
            let progress = &mut self.storage.progress;
            progress.change(Change::Clauses {
                exercise,
                seen: vec![origin.before.clone()],
                text: text.clone(),
            });
            progress.finish();
            if progress.is_saved() {
                self.message = Some(prose(format!("Your clauses are back in {}.", origin.title)));
                return left.remove();
            }
        }
        let is_open = self.screen().document().is_some_and(|open| {
            let paths = open.path().zip(origin.file.as_deref());
            !open.is_edited() && paths.is_some_and(|(open, own)| files::is_same(&open, own))
        });
        if !is_open {
            let Some(tracer) = tracer_before(&left.draft, self.theme.ascii) else {
                return;
            };
            self.screens.push(Screen::Tracer(Box::new(tracer)));
        }
        let errors = self.take_edit(text);
        self.diagnostics.extend(errors);
        if let Some(document) = self.screen().document() {
            document.saved.clone_from(&origin.before);
        }
        self.message = Some(prose(
            "Your edits are back, and not saved yet: press e, then Ctrl-S.",
        ));
        if self.keep_drafts().is_ok() {
            left.remove();
        }
    }
}

/// A tracer for the program as it was before the edits, or for an empty one if that cannot be read.
fn tracer_before(Draft { origin, .. }: &Draft, ascii: bool) -> Option<Tracer> {
    let dialect = if origin.is_rules {
        Dialect::InferenceRules
    } else {
        Dialect::Clauses
    };
    let mut options = Options::default();
    options.reading.vars = origin
        .variables
        .as_ref()
        .map(|names| VariableRule::declared(names.iter().map(String::as_str)));
    let name = origin
        .file
        .as_deref()
        .map_or_else(|| "program".to_owned(), file_name);
    let (source, mut program) = [origin.before.as_str(), ""].into_iter().find_map(|text| {
        let source = Source::new(&name, text);
        let program = Program::read(&source, dialect, options.reading.vars.as_ref()).ok()?;
        Some((source, program))
    })?;
    let query = origin
        .query
        .as_ref()
        .and_then(|query| program.read_query(&Source::new("query", query)).ok());
    let document = Document::new(source, dialect, origin.file.clone());
    Some(Tracer::new(
        origin.title.clone(),
        document,
        program,
        query,
        options,
        ascii,
    ))
}
