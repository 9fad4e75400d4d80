//! A screen of any kind, as the app keeps it on its stack.

use std::path::Path;

use crate::export::Format;
use crate::syntax::Source;
use crate::tui::document::{Document, ReadOutcome};
use crate::tui::screens::lesson_list::LessonList;
use crate::tui::screens::lesson_page::LessonPage;
use crate::tui::screens::practice::Practice;
use crate::tui::screens::slideshow::Slideshow;
use crate::tui::screens::tracer::Tracer;
use crate::tui::screens::write_exercise::WriteExercise;
use crate::tui::screens::{Behaviour, Provenance};

pub enum Screen {
    LessonList(LessonList),
    LessonPage(Box<LessonPage>),
    Slideshow(Box<Slideshow>),
    Tracer(Box<Tracer>),
    Practice(Box<Practice>),
    WriteExercise(Box<WriteExercise>),
}

impl From<Slideshow> for Screen {
    fn from(slideshow: Slideshow) -> Screen {
        Screen::Slideshow(Box::new(slideshow))
    }
}

impl From<Tracer> for Screen {
    fn from(tracer: Tracer) -> Screen {
        Screen::Tracer(Box::new(tracer))
    }
}

impl Screen {
    pub fn behaviour(&self) -> &dyn Behaviour {
        match self {
            Screen::LessonList(screen) => screen,
            Screen::LessonPage(screen) => screen.as_ref(),
            Screen::Slideshow(screen) => screen.as_ref(),
            Screen::Tracer(screen) => screen.as_ref(),
            Screen::Practice(screen) => screen.as_ref(),
            Screen::WriteExercise(screen) => screen.as_ref(),
        }
    }

    pub fn behaviour_mut(&mut self) -> &mut dyn Behaviour {
        match self {
            Screen::LessonList(screen) => screen,
            Screen::LessonPage(screen) => screen.as_mut(),
            Screen::Slideshow(screen) => screen.as_mut(),
            Screen::Tracer(screen) => screen.as_mut(),
            Screen::Practice(screen) => screen.as_mut(),
            Screen::WriteExercise(screen) => screen.as_mut(),
        }
    }

    pub fn is_practice(&self) -> bool {
        matches!(self, Screen::Practice(_))
    }

    /// Presenter mode rests on the other screens, which have no steps to go through.
    pub fn can_be_presented(&self) -> bool {
        matches!(self, Screen::Slideshow(_) | Screen::Tracer(_))
    }

    pub fn provenance(&self) -> Provenance {
        match self {
            Screen::Slideshow(slideshow) => slideshow.provenance,
            Screen::Tracer(tracer) => tracer.provenance,
            _ => Provenance::Given,
        }
    }

    pub fn with_provenance(mut self, provenance: Provenance) -> Screen {
        match &mut self {
            Screen::Slideshow(slideshow) => slideshow.provenance = provenance,
            Screen::Tracer(tracer) => tracer.provenance = provenance,
            _ => {}
        }
        self
    }

    /// The program that can be edited on this screen.
    pub fn document(&self) -> Option<&Document> {
        match self {
            Screen::Tracer(tracer) => Some(&tracer.document),
            Screen::WriteExercise(exercise) => Some(&exercise.document),
            _ => None,
        }
    }

    pub fn document_mut(&mut self) -> Option<&mut Document> {
        match self {
            Screen::Tracer(tracer) => Some(&mut tracer.document),
            Screen::WriteExercise(exercise) => Some(&mut exercise.document),
            _ => None,
        }
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.document().is_some_and(Document::is_edited)
    }

    /// Counts the text of the program as kept.
    pub fn mark_saved(&mut self) {
        if let Some(document) = self.document_mut() {
            document.mark_saved();
        }
    }

    /// Takes a new text for the program. It is kept even if it has errors.
    pub fn set_text(&mut self, source: Source) -> ReadOutcome {
        match self {
            Screen::Tracer(tracer) => tracer.set_text(source),
            Screen::WriteExercise(exercise) => exercise.set_text(source),
            _ => Ok(Vec::new()),
        }
    }

    /// As [`Screen::set_text`], under the name that the program has. A program from a lesson
    /// gets a new one, since an error under the lesson's name would point at the wrong line.
    pub fn take_edit(&mut self, text: &str) -> ReadOutcome {
        let is_lesson = |name| Format::of_file(Path::new(name)) == Some(Format::Markdown);
        let name = match self.document().map(|document| document.source.name()) {
            Some(name) if !is_lesson(name) => name,
            _ => "program",
        };
        self.set_text(Source::new(name, text))
    }
}
