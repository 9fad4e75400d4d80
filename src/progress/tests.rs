use super::*;

fn done(exercise: &str) -> Change {
    Change::Done {
        exercise: exercise.to_owned(),
    }
}

fn stored_in(folder: &Path) -> serde_json::Value {
    serde_json::from_slice(&fs::read(folder.join(FILE)).unwrap()).unwrap()
}

#[test]
fn two_copies_lose_nothing_of_each_other() {
    let folder = tempfile::tempdir().unwrap();
    std::thread::scope(|threads| {
        for copy in ["a", "b"] {
            let mut progress = Progress::in_folder(folder.path());
            threads.spawn(move || {
                // The clock stands still, so that a slow machine does not pass over the lock.
                let start = Instant::now();
                let clauses = Change::Clauses {
                    exercise: "even".to_owned(),
                    seen: Vec::new(),
                    text: copy.to_owned(),
                };
                for change in (0..10)
                    .map(|number| done(&format!("{copy}{number}")))
                    .chain([clauses])
                {
                    progress.change(change);
                    while !progress.is_saved() {
                        progress.catch_up(start);
                    }
                }
            });
        }
    });
    let record = Progress::in_folder(folder.path()).record;
    assert_eq!((record.done.len(), record.clauses["even"].len()), (20, 2));
}

#[test]
fn a_file_of_version_1_opens_whole() {
    let folder = tempfile::tempdir().unwrap();
    let stored = r#"{"version": 1, "done": ["k"], "clauses": {"k": ["p."]}, "pages": {"Terms": 2}, "last_lesson": "Terms"}"#;
    fs::write(folder.path().join(FILE), stored).unwrap();
    let record = Progress::in_folder(folder.path()).record;
    assert_eq!(
        serde_json::to_value(record).unwrap(),
        stored_in(folder.path())
    );
}

#[test]
fn an_unknown_field_is_kept() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join(FILE),
        r#"{"version": 1, "done": ["a"], "streak": {"days": [3]}}"#,
    )
    .unwrap();
    Progress::in_folder(folder.path()).change(done("b"));
    let stored = stored_in(folder.path());
    assert_eq!(stored["done"], serde_json::json!(["a", "b"]));
    assert_eq!(stored["streak"], serde_json::json!({"days": [3]}));
}

#[test]
fn a_newer_file_is_reported_and_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut opened_before = Progress::in_folder(folder.path());
    fs::write(folder.path().join(FILE), r#"{"version": 2}"#).unwrap();
    for progress in [&mut Progress::in_folder(folder.path()), &mut opened_before] {
        progress.change(done("k"));
        assert!(
            progress.warning.as_ref().unwrap().contains("newer")
                && progress.record.done.contains("k")
        );
    }
    assert_eq!(stored_in(folder.path()), serde_json::json!({"version": 2}));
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
        fs::write(folder.path().join(FILE), damaged).unwrap();
        let progress = Progress::in_folder(folder.path());
        let aside = folder
            .path()
            .join(format!("progress.damaged-{number}.json"));
        assert!(progress.is_saved() && progress.warning.unwrap().contains(aside.to_str().unwrap()));
        assert_eq!(fs::read_to_string(aside).unwrap(), damaged);
        assert_eq!(stored_in(folder.path())["done"], serde_json::json!(["k"]));
    }
}

#[test]
fn a_damaged_file_with_no_spare_copy_starts_afresh() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(FILE), "").unwrap();
    Progress::in_folder(folder.path()).change(done("k"));
    assert_eq!(stored_in(folder.path())["done"], serde_json::json!(["k"]));
}

#[test]
fn a_held_lock_delays_a_change_and_neither_blocks_nor_loses_it() {
    let folder = tempfile::tempdir().unwrap();
    let mut progress = Progress::in_folder(folder.path());
    let _held = progress.lock().unwrap();
    progress.change(done("a"));
    assert!(
        progress.record.done.contains("a")
            && !progress.is_saved()
            && !folder.path().join(FILE).exists()
    );
    assert!(progress.catch_up(Instant::now() + LOCK_PATIENCE));
    progress.change(done("b"));
    progress.finish();
    assert_eq!(
        stored_in(folder.path())["done"],
        serde_json::json!(["a", "b"])
    );
}

#[test]
fn a_folder_that_cannot_be_written_costs_one_warning() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let mut progress = Progress::in_folder(&file.path().join("below a file"));
    let warnings = (0..3).filter_map(|page| {
        progress.change(Change::Page {
            lesson: "Terms".to_owned(),
            page,
        });
        progress.warning.take()
    });
    assert_eq!(warnings.count(), 1);
}
