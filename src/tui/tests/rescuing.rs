//! Unsaved edits come back after the program has been killed.

use std::fs::{self, File};

use super::{Learner, PROGRAM, THEME, WRITING, lesson_with, start_of_course, start_on};
use crate::progress::Progress;

const OFFER: &str = "Unsaved edits from last time";

#[test]
fn edits_come_back_into_their_file_and_are_then_offered_no_more() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    learner.keys("e").types("n(0). ").wait();
    let mut learner = learner.restart(start_on(&path));
    learner.shows(OFFER).shows("n.pl").keys("n").lacks("n(0)");
    let mut learner = learner.restart(start_on(&path));
    learner
        .keys("Enter Right")
        .shows("{X ↦ 0}")
        .keys("e ^s")
        .wait();
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        format!("n(0). {PROGRAM}")
    );
    let drafts = fs::read_dir(learner.home.path().join("unsaved")).unwrap();
    assert_eq!(drafts.count(), 0);
}

#[test]
fn every_edited_program_comes_back_with_its_query_and_variables() {
    let pages = lesson_with("n(1).").replace('X', "k");
    let (_, mut learner) = Learner::with_lesson(&format!("+++\nvars = [\"k\"]\n+++\n{pages}"));
    learner
        .keys("Enter e")
        .types("n(lower). ")
        .keys("Esc :")
        .types("m(1). ?- m(Y).")
        .keys("Enter e")
        .types("m(upper). ");
    assert_eq!(learner.app.rescue_edits().unwrap().len(), 2);
    let mut learner = learner.restart(start_of_course());
    learner.keys("b").shows(OFFER).keys("b");
    let mut shown = Vec::new();
    while learner.app.screens.len() > 1 {
        shown.push(learner.keys("Right").words());
        learner.keys("Esc d");
    }
    for answer in ["k = lower", "Y ↦ upper"] {
        let is_shown = shown.iter().any(|screen| screen.contains(answer));
        assert!(is_shown, "no {answer} in {shown:?}");
    }
    learner.wait();
    learner.restart(start_of_course()).lacks(OFFER);
}

#[test]
fn edits_that_come_back_do_not_overwrite_a_newer_file_unasked() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    learner.keys("e").types("mine. ").wait();
    fs::write(&path, "theirs.\n?- theirs.\n").unwrap();
    let mut learner = learner.restart(start_on(&path));
    learner
        .keys("b")
        .wait()
        .shows("mine")
        .keys("e ^s")
        .shows("has changed since");
}

#[test]
fn edits_are_not_offered_while_their_window_is_open_or_once_discarded() {
    let (path, mut first) = Learner::with_file(PROGRAM);
    first.keys("e").types("mine. ").wait();
    Learner::at_home(
        start_on(&path),
        THEME,
        first.home.clone(),
        Progress::default(),
    )
    .lacks(OFFER);
    let mut learner = first.restart(start_on(&path));
    learner.shows(OFFER).keys("d");
    learner.restart(start_on(&path)).lacks(OFFER);
}

#[test]
fn a_draft_whose_origin_is_damaged_still_gives_its_text() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    let kept = learner
        .keys("e")
        .types("mine. ")
        .app
        .rescue_edits()
        .unwrap();
    fs::write(kept[0].with_extension("json"), "{").unwrap();
    learner.restart(start_on(&path)).keys("b").shows("mine");
}

#[test]
fn a_draft_of_version_1_opens_whole() {
    let (path, learner) = Learner::with_file(PROGRAM);
    let folder = learner.home.path().join("unsaved/any");
    let origin = r#"{"version": 1, "title": "Mine", "before": "p(1).", "is_rules": false,
        "file": null, "exercise": null, "variables": ["k"], "query": "p(k)"}"#;
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("1.json"), origin).unwrap();
    fs::write(folder.join("1.pl"), "p(2).").unwrap();
    learner
        .restart(start_on(&path))
        .keys("b Right")
        .shows("Mine")
        .shows("[k = 2]");
}

#[test]
fn clauses_that_were_being_typed_come_back_into_their_exercise() {
    let (path, mut learner) = Learner::with_lesson(WRITING);
    learner.keys("Enter e").types("n(1).").wait();
    learner
        .restart(start_on(&path))
        .shows(OFFER)
        .keys("b Enter")
        .shows("1 of 1 right");
}

#[test]
fn clauses_are_kept_though_another_copy_holds_the_lock() {
    let (path, mut learner) = Learner::with_lesson(WRITING);
    let lock = File::create(learner.home.path().join("progress.lock")).unwrap();
    lock.lock().unwrap();
    learner
        .keys("Enter e")
        .types("n(1).")
        .keys("Esc Esc")
        .lacks("unsaved edits");
    learner
        .restart(start_on(&path))
        .lacks(OFFER)
        .keys("Enter")
        .shows("1 of 1 right");
}
