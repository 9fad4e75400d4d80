//! Progress must survive other running copies, damaged files and folders that cannot be written.

use std::fs;
use std::path::Path;
use std::time::Instant;

use serde_json::{Value, json};

use super::store::FILE;
use super::{Change, LOCK_PATIENCE, Progress};

fn done(exercise: &str) -> Change {
    Change::Done {
        exercise: exercise.to_owned(),
    }
}

fn store_in(folder: &Path, content: &str) {
    fs::write(folder.join(FILE), content).unwrap();
}

fn stored_in(folder: &Path) -> Value {
    serde_json::from_slice(&fs::read(folder.join(FILE)).unwrap()).unwrap()
}

/// Finishes ten exercises and writes clauses for another, as the copy with this name.
fn work_as(copy: &str, mut progress: Progress) {
    // The clock stands still, so that a slow machine does not pass over the lock.
    let start = Instant::now();
    let exercises = (0..10).map(|number| done(&format!("{copy}{number}")));
    let clauses = Change::Clauses {
        exercise: "even".to_owned(),
        seen: Vec::new(),
        text: copy.to_owned(),
    };
    for change in exercises.chain([clauses]) {
        progress.change(change);
        while !progress.is_saved() {
            progress.catch_up(start);
        }
    }
}

#[test]
fn two_copies_lose_nothing_of_each_other() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|threads| {
        for copy in ["a", "b"] {
            let progress = Progress::in_folder(folder.path());
            threads.spawn(move || work_as(copy, progress));
        }
    });
    let record = Progress::in_folder(folder.path()).record;
    assert_eq!(record.done.len(), 20);
    assert_eq!(record.clauses["even"].len(), 2);
}

#[test]
fn a_file_of_version_1_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    let stored = r#"{"version": 1, "done": ["k"], "clauses": {"k": ["p."]},
        "pages": {"Terms": 2}, "last_lesson": "Terms"}"#;
    store_in(folder.path(), stored);
    let record = Progress::in_folder(folder.path()).record;
    assert_eq!(json!(record), stored_in(folder.path()));
}

#[test]
fn an_unknown_field_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    let with_streak = r#"{"version": 1, "done": ["a"], "streak": {"days": [3]}}"#;
    store_in(folder.path(), with_streak);
    Progress::in_folder(folder.path()).change(done("b"));
    let stored = stored_in(folder.path());
    assert_eq!(stored["done"], json!(["a", "b"]));
    assert_eq!(stored["streak"], json!({"days": [3]}));
}

#[test]
fn a_newer_file_is_reported_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let opened_before = Progress::in_folder(folder.path());
    store_in(folder.path(), r#"{"version": 2}"#);
    let opened_after = Progress::in_folder(folder.path());
    for mut progress in [opened_after, opened_before] {
        progress.change(done("k"));
        assert!(progress.warning.unwrap().contains("newer"));
        assert!(progress.record.done.contains("k"));
    }
    assert_eq!(stored_in(folder.path()), json!({"version": 2}));
}

#[test]
fn a_damaged_file_is_set_aside_and_the_progress_comes_back() {
    let folder = tempfile::tempdir().unwrap();
    Progress::in_folder(folder.path()).change(done("k"));
    for (number, damaged) in [
        (1, ""),
        (2, r#"{"version": 1, "done": ["#),
        (3, "[]"),
        (4, r#"{"done": 3}"#),
        (5, "{}"),
    ] {
        store_in(folder.path(), damaged);
        let progress = Progress::in_folder(folder.path());
        let name = format!("progress.damaged-{number}.json");
        let aside = folder.path().join(name);
        assert!(progress.is_saved());
        assert!(progress.warning.unwrap().contains(aside.to_str().unwrap()));
        assert_eq!(fs::read_to_string(aside).unwrap(), damaged);
        assert_eq!(stored_in(folder.path())["done"], json!(["k"]));
    }
}

#[test]
fn a_damaged_file_with_no_spare_copy_starts_afresh() {
    let folder = tempfile::tempdir().unwrap();
    store_in(folder.path(), "");
    Progress::in_folder(folder.path()).change(done("k"));
    assert_eq!(stored_in(folder.path())["done"], json!(["k"]));
}

#[test]
fn a_held_lock_delays_a_change_and_neither_blocks_nor_loses_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut progress = Progress::in_folder(folder.path());
    let _held = progress.try_lock().unwrap();

    progress.change(done("a"));
    assert!(progress.record.done.contains("a"));
    assert!(!progress.is_saved());
    assert!(!folder.path().join(FILE).exists());
    assert!(progress.catch_up(Instant::now() + LOCK_PATIENCE));

    progress.change(done("b"));
    progress.finish();
    assert_eq!(stored_in(folder.path())["done"], json!(["a", "b"]));
}

#[test]
fn a_folder_that_cannot_be_written_costs_one_warning() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut progress = Progress::in_folder(&file.path().join("below a file"));
    let mut warnings = Vec::new();
    for page in 0..3 {
        let lesson = "Terms".to_owned();
        progress.change(Change::Page { lesson, page });
        warnings.extend(progress.warning.take());
    }
    assert_eq!(warnings.len(), 1);
}
