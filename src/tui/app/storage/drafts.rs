//! Unsaved edits: storing them as drafts while the program runs, and offering the drafts that an
//! earlier run left.

use std::path::PathBuf;
use std::time::Duration;

use super::file_name;
use crate::drafts::{Draft, Origin};
use crate::options::Options;
use crate::program::Program;
use crate::progress::Change;
use crate::syntax::{Dialect, Source, VariableRule};
use crate::tui::action::{Action, DraftDecision, SearchSetup};
use crate::tui::app::overlay::Overlay;
use crate::tui::app::{App, Screen};
use crate::tui::document::{Document, file_holds, is_same_text};
use crate::tui::host::{Cause, FileKind, StoredDraft, Time};
use crate::tui::title::Title;
use crate::tui::widgets::menu::{Item, Menu};

/// At most this much typing is lost when the power fails.
const KEEP_EVERY: Duration = Duration::from_secs(2);

/// Storing the edits of this run.
impl App {
    /// Stores all that is not saved, for when the host ends the app or hands the screen to another
    /// program. Gives the files that hold unsaved edits.
    pub fn rescue_edits(&mut self) -> Result<Vec<PathBuf>, Cause> {
        self.reload_changed_files(self.now());
        self.store_clauses_now();
        self.host.progress.finish();
        self.keep_drafts()
    }

    pub(super) fn plan_to_keep_drafts(&mut self) {
        if self.drafts_due.is_none() {
            self.drafts_due = Some(self.now() + KEEP_EVERY);
        }
    }

    pub(in crate::tui::app) fn keep_drafts_if_due(&mut self, now: Time) {
        if self.drafts_due.is_some_and(|due| due <= now) {
            self.drafts_due = None;
            // A failure is not reported: the edits are still here, and leaving asks about them.
            let _ = self.keep_drafts();
        }
    }

    fn keep_drafts(&mut self) -> Result<Vec<PathBuf>, Cause> {
        let indices = 0..self.screens.len();
        let drafts = indices.filter_map(|index| self.draft_of(index)).collect();
        self.host.drafts.keep(drafts)
    }

    /// The edits on the screen at `index`, with those in an editor that is still open over it.
    fn draft_of(&self, index: usize) -> Option<Draft> {
        let screen = &self.screens[index];
        let document = screen.document()?;
        let text = match &self.overlay {
            Some(Overlay::Editor(editor)) if index == self.top_index() => editor.text(),
            _ => document.text().to_owned(),
        };
        if is_same_text(&text, &document.saved) {
            return None;
        }
        let origin = self.origin_of(screen, document)?;
        Some(Draft { text, origin })
    }

    fn origin_of(&self, screen: &Screen, document: &Document) -> Option<Origin> {
        let path = document
            .path()
            .and_then(|path| self.host.files.absolute(&path));
        let mut origin = Origin {
            before: document.saved.clone(),
            has_inference_rules: document.dialect == Dialect::InferenceRules,
            // JSON cannot hold a name that is not Unicode.
            file: path.filter(|path| path.to_str().is_some()),
            ..Origin::default()
        };
        let options = match screen {
            Screen::Tracer(tracer) => {
                origin.title = tracer.title.to_string();
                origin.query = tracer
                    .typed_query()
                    .map(|query| query.place.text().to_owned());
                tracer.options()
            }
            Screen::WriteExercise(exercise) => {
                origin.title = exercise.title.to_string();
                origin.exercise = Some(exercise.key.clone());
                exercise.options()
            }
            _ => return None,
        };
        if let Some(VariableRule::Declared(names)) = &options.reading.vars {
            origin.variables = Some(names.clone());
        }
        Some(origin)
    }
}

/// Bringing back the edits of earlier runs.
impl App {
    /// Asks about each draft that an earlier run left, the newest first.
    pub(in crate::tui::app) fn offer_old_drafts(&mut self) {
        let is_in_course = matches!(self.screens.first(), Some(Screen::LessonList(_)));
        for stored in self.host.drafts.left_behind() {
            // The clauses of an exercise go back into the record, which only a course has open.
            if stored.draft.origin.exercise.is_some() && !is_in_course {
                continue;
            }
            if self.is_in_its_file(&stored.draft) {
                self.host.drafts.remove(stored);
            } else {
                self.old_drafts.push(stored);
            }
        }
        self.offer_next_draft();
    }

    /// Whether the draft's text was saved after all.
    fn is_in_its_file(&self, draft: &Draft) -> bool {
        let files = self.host.files.as_ref();
        draft.origin.file.as_ref().is_some_and(|path| {
            files.kind(path) == FileKind::Regular && file_holds(files, path, &draft.text)
        })
    }

    fn offer_next_draft(&mut self) {
        let Some(StoredDraft { draft, .. }) = self.old_drafts.last() else {
            return;
        };
        let name = match &draft.origin.file {
            Some(path) => file_name(path),
            None => draft.origin.title.clone(),
        };
        let item = |key, label, decision| Item::with_key(key, label, Action::SettleDraft(decision));
        let items = vec![
            item('b', "Bring them back", DraftDecision::Restore),
            item('d', "Discard them", DraftDecision::Discard),
            item('n', "Ask me next time", DraftDecision::AskNextTime),
        ];
        let menu = Menu::new(&format!("Unsaved edits from last time: {name}"), items);
        self.overlay = Some(Overlay::Menu(menu));
    }

    pub(in crate::tui::app) fn settle_draft(&mut self, decision: DraftDecision) {
        let Some(stored) = self.old_drafts.pop() else {
            debug_assert!(false, "a draft is on offer");
            return;
        };
        let may_be_removed = match decision {
            DraftDecision::Restore => {
                self.restore_to_exercise(&stored.draft) || self.restore_to_screen(&stored.draft)
            }
            DraftDecision::Discard => true,
            DraftDecision::AskNextTime => false,
        };
        if may_be_removed {
            self.host.drafts.remove(stored);
        }
        self.offer_next_draft();
    }

    /// True if the draft holds the clauses of an exercise, and they are stored with it.
    fn restore_to_exercise(&mut self, Draft { text, origin }: &Draft) -> bool {
        let Some(key) = &origin.exercise else {
            return false;
        };
        let progress = &mut self.host.progress;
        progress.change(Change::Clauses {
            exercise: key.clone(),
            seen: vec![origin.before.clone()],
            text: text.clone(),
        });
        progress.finish();
        if !progress.is_saved() {
            return false;
        }
        self.say(format!("Your clauses are back in {}.", origin.title));
        true
    }

    /// Shows the draft as an edited program. True if it is stored again as a draft of this run.
    fn restore_to_screen(&mut self, Draft { text, origin }: &Draft) -> bool {
        if !self.shows_unedited_file_of(origin) {
            let Some(setup) = self.search_before_edits(origin) else {
                return false;
            };
            self.screens.push(self.new_tracer(setup).into());
        }
        let errors = self.apply_edit(text);
        self.diagnostics.extend(errors);
        // If the file has changed since, saving will notice that, and ask.
        if let Some(document) = self.top_mut().document_mut() {
            document.saved = origin.before.clone();
        }
        self.say("Your edits are back, and not saved yet: press e, then Ctrl-S.");
        self.keep_drafts().is_ok()
    }

    fn shows_unedited_file_of(&self, origin: &Origin) -> bool {
        let shown = self.top().document().and_then(Document::path);
        let (Some(shown), Some(own)) = (shown, &origin.file) else {
            return false;
        };
        !self.top().has_unsaved_edits() && self.host.files.is_same(&shown, own)
    }

    /// The search on the program as it was before the edits, or on an empty one if that cannot be
    /// read.
    fn search_before_edits(&self, origin: &Origin) -> Option<SearchSetup> {
        let dialect = if origin.has_inference_rules {
            Dialect::InferenceRules
        } else {
            Dialect::Clauses
        };
        let mut options = Options::default();
        if let Some(names) = &origin.variables {
            options.reading.vars = Some(VariableRule::declared(names.iter().map(String::as_str)));
        }
        let name = origin
            .file
            .as_deref()
            .map_or("program".to_owned(), file_name);
        let read = |text: &str| {
            let source = Source::new(&name, text);
            let program = Program::read(&source, dialect, options.reading.vars.as_ref()).ok()?;
            Some((source, program))
        };
        let (source, mut program) = read(&origin.before).or_else(|| read(""))?;
        let query = match &origin.query {
            Some(text) => program.read_query(&Source::new("query", text)).ok(),
            None => None,
        };
        let mut document = Document::new(source, dialect);
        document.file = origin.file.as_ref().map(|path| self.host.files.watch(path));
        Some(SearchSetup {
            title: Title::from_stored(&origin.title),
            document,
            program,
            query,
            options,
        })
    }
}
