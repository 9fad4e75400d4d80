//! Editing, reloading and saving. Nothing that was typed is lost.

use std::fs;

use super::{Learner, THEME};
use crate::tui::Start;
use crate::tui::app::Request;

const PROGRAM: &str = "n(1).\nn(2).\n?- n(X).\n";

fn with_file() -> (tempfile::TempDir, std::path::PathBuf, Learner) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("n.pl");
    fs::write(&path, PROGRAM).unwrap();
    let learner = Learner::file(&path).sized(120, 24);
    (folder, path, learner)
}

#[test]
fn an_edit_runs_at_once_and_is_written_only_on_request() {
    let (_folder, path, mut learner) = with_file();
    learner.keys("Right e").types("n(0). ").keys("Esc").shows("(edited)").shows("{X ↦ 0}");
    assert_eq!(fs::read_to_string(&path).unwrap(), PROGRAM);
    learner.keys("q").shows("unsaved edits").keys("c");
    assert_eq!(learner.app.request, None);
    learner.keys("q s");
    assert_eq!(
        (fs::read_to_string(&path).unwrap(), learner.app.request),
        (format!("n(0). {PROGRAM}"), Some(Request::Quit))
    );
}

#[test]
fn an_edit_with_an_error_is_kept_beside_the_last_good_trace() {
    let (_folder, _, mut learner) = with_file();
    learner
        .keys("Right e")
        .types("m(")
        .keys("Esc")
        .shows("never closed")
        .keys("Esc")
        .shows("last good trace")
        .shows("{X ↦ 1}");
    learner.keys("e").shows("m(n(1).").keys("^c").shows("unsaved edits").keys("^c");
    let rescued = learner.app.rescue_edits().unwrap();
    assert!(fs::read_to_string(&rescued).unwrap().starts_with("m(n(1)."));
    fs::remove_file(rescued).unwrap();
}

#[test]
fn a_saved_file_is_reloaded_near_the_same_step() {
    let (_folder, path, mut learner) = with_file();
    learner.keys("Right Right");
    fs::write(&path, "n(7).\nn(8).\nn(9).\n?- n(Y).\n").unwrap();
    assert!(learner.app.watch_files());
    learner.shows("step 2/3").shows("{Y ↦ 8}");
    fs::write(&path, "n(7\n").unwrap();
    learner.app.watch_files();
    learner.keys("Right").shows("last good trace").shows("{Y ↦ 9}").keys("q");
    assert_eq!(learner.app.request, Some(Request::Quit));
}

#[test]
fn a_file_that_changed_under_an_edit_is_not_overwritten_unasked() {
    let (_folder, path, mut learner) = with_file();
    learner.keys("e").types("mine. ").keys("Esc");
    fs::write(&path, "theirs.\n").unwrap();
    learner.keys("e ^s").shows("has changed since").keys("n").shows("mine");
    assert_eq!(fs::read_to_string(&path).unwrap(), "theirs.\n");
}

#[test]
fn a_saved_lesson_is_reloaded_inside_its_exercise() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.md");
    let write =
        |facts: &str| fs::write(&path, format!("# L\n```prolog\n{facts}\n```\n```query\n?- n(X).\n```\n")).unwrap();
    write("n(1).");
    let mut learner = Learner::new(
        Start::Lessons { lessons: vec![(crate::files::read_lesson(&path), Some(path.clone()))], open_first: true },
        THEME,
    );
    learner.keys("Enter Right").shows("{X ↦ 1}");
    write("n(22).");
    learner.app.watch_files();
    learner.shows("{X ↦ 22}");
}

#[test]
fn an_export_ends_at_the_current_step_and_asks_before_it_overwrites() {
    let (folder, _, mut learner) = with_file();
    let path = folder.path().join("tree.md");
    learner.keys("2 Right x 6 ^u").types(path.to_str().unwrap()).keys("Enter").shows("Wrote");
    let first = fs::read_to_string(&path).unwrap();
    assert!(first.contains("{X ↦ 1}") && !first.contains("{X ↦ 2}"));
    learner.keys("Right x 6 ^u").types(path.to_str().unwrap()).keys("Enter").shows("exists already").keys("n");
    assert_eq!(fs::read_to_string(&path).unwrap(), first);
    learner.keys("x 6 ^u").types(path.to_str().unwrap()).keys("Enter y");
    assert!(fs::read_to_string(&path).unwrap().contains("{X ↦ 2}"));
}
