//! Editing and reloading. Nothing that was typed is lost.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Learner, PROGRAM, lesson_with};
use crate::tui::event::Event;
use crate::tui::host::Request;

impl Learner {
    /// Presses `E`, and gives the file that the editor would get.
    fn open_editor(&mut self) -> PathBuf {
        let Some(Request::RunEditor(path)) = self.keys("E").request.take() else {
            panic!("no editor was asked for")
        };
        path
    }

    /// Tells the app that the editor for `path` has returned without an error.
    fn return_from_editor(&mut self, path: &Path) {
        self.app.handle(Event::EditorReturned {
            path: path.to_owned(),
            outcome: Ok(()),
        });
    }
}

#[test]
fn an_edit_runs_at_once_and_is_written_only_on_request() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    learner
        .keys("Right e")
        .types("n(0). ")
        .keys("Esc")
        .shows("(edited)")
        .shows("{X ↦ 0}");
    assert_eq!(fs::read_to_string(&path).unwrap(), PROGRAM);
    learner.keys("q").shows("unsaved edits").keys("c");
    assert_eq!(learner.request, None);
    learner.keys("q s");
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        format!("n(0). {PROGRAM}")
    );
    assert_eq!(learner.request, Some(Request::Quit));
}

#[test]
fn an_edit_with_an_error_is_kept_beside_the_last_good_trace() {
    let (_, mut learner) = Learner::with_file(PROGRAM);
    learner
        .keys("Right e")
        .types("m(")
        .keys("Esc")
        .shows("never closed")
        .keys("Esc")
        .shows("last good trace")
        .shows("{X ↦ 1}");
    learner
        .keys("e")
        .shows("m(n(1).")
        .keys("^c")
        .shows("unsaved edits")
        .keys("^c");
    let rescued = learner.app.rescue_edits().unwrap();
    let text = fs::read_to_string(&rescued[0]).unwrap();
    assert!(text.starts_with("m(n(1)."));
}

#[test]
fn undo_goes_back_to_the_first_key() {
    let (_, mut learner) = Learner::with_file(PROGRAM);
    learner
        .keys("e")
        .types(&"m. ".repeat(100))
        .keys(&"^z ".repeat(300))
        .keys("Esc")
        .lacks("(edited)");
}

#[test]
fn a_saved_file_is_reloaded_near_the_same_step() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    learner.keys("Right Right");
    fs::write(&path, "n(7).\nn(8).\nn(9).\n?- n(Y).\n").unwrap();
    learner.wait().shows("step 2/3").shows("{Y ↦ 8}");
    fs::write(&path, "n(7\n").unwrap();
    learner
        .wait()
        .keys("Right")
        .shows("last good trace")
        .shows("{Y ↦ 9}")
        .keys("q");
    assert_eq!(learner.request, Some(Request::Quit));
}

#[test]
fn a_saved_lesson_is_reloaded_inside_its_exercise() {
    let (path, mut learner) = Learner::with_lesson(&lesson_with("n(1)."));
    learner.keys("Enter Right").shows("{X ↦ 1}");
    fs::write(&path, lesson_with("n(22).")).unwrap();
    learner.wait().shows("{X ↦ 22}");
}

#[test]
fn a_program_that_was_saved_from_a_lesson_outlives_the_lessons_reload() {
    let (lesson, mut learner) = Learner::with_lesson(&lesson_with("n(1)."));
    learner
        .keys("Enter Right e")
        .types("n(0). ")
        .keys("^s Enter")
        .shows("Saved");
    fs::write(&lesson, lesson_with("n(22).")).unwrap();
    let path = learner.open_editor();
    learner.wait().return_from_editor(&path);
    learner.shows("{X ↦ 0}");
    drop(learner.app);
    assert_eq!(
        fs::read_to_string(learner.home.path().join("program.pl")).unwrap(),
        "n(0). n(1).\n"
    );
}

#[test]
fn an_editor_that_returns_at_once_can_save_later() {
    let mut learner = Learner::program(PROGRAM).sized(120, 24);
    let copy = learner.keys("Right").open_editor();
    learner.return_from_editor(&copy);
    learner.shows("still open");
    for number in [33, 444] {
        fs::write(&copy, format!("n({number}).\n?- n(X).\n")).unwrap();
        learner.wait().shows(&format!("{{X ↦ {number}}}"));
    }
    drop(learner);
    assert!(!copy.exists());
}

#[test]
fn leaving_while_an_editor_may_be_open_asks_first() {
    let mut learner = Learner::program(PROGRAM).sized(120, 24);
    let copy = learner.keys("Right").open_editor();
    learner.return_from_editor(&copy);
    learner.keys("q").shows("may still be open").keys("c");
    assert_eq!(learner.request, None);
    learner.keys("q l");
    assert_eq!(learner.request, Some(Request::Quit));
}

#[test]
fn edits_in_both_editors_are_both_kept() {
    let mut learner = Learner::program(PROGRAM).sized(120, 24);
    let copy = learner.keys("Right").open_editor();
    learner.keys("e").types("n(here). ").keys("Esc");
    fs::write(&copy, "n(there).").unwrap();
    learner
        .wait()
        .shows("{X ↦ here}")
        .shows(copy.to_str().unwrap());
    drop(learner);
    assert_eq!(fs::read_to_string(&copy).unwrap(), "n(there).");
    fs::remove_file(copy).unwrap();
}
