//! Keys as Windows reports them.

use std::fs;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use super::{Learner, PROGRAM};
use crate::tui::app::Focus;
use crate::tui::terminal::keys::{KeyNormaliser, join_paste, text_of};

const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);

fn press(character: char, modifiers: KeyModifiers) -> Event {
    Event::Key(KeyEvent::new(KeyCode::Char(character), modifiers))
}

fn plain(character: char) -> Event {
    press(character, KeyModifiers::NONE)
}

fn release(character: char) -> Event {
    Event::Key(KeyEvent::new_with_kind(
        KeyCode::Char(character),
        KeyModifiers::NONE,
        KeyEventKind::Release,
    ))
}

/// The text that these events put into the editor.
fn typed(events: impl IntoIterator<Item = Event>) -> String {
    let mut normaliser = KeyNormaliser::default();
    events
        .into_iter()
        .filter_map(|event| normaliser.normalise(event, Focus::Text))
        .filter_map(|event| text_of(&event))
        .collect()
}

#[test]
fn alt_gr_types_in_the_editor_and_at_the_prompt() {
    for (opening, modifiers) in [
        ("e", ALT_GR),
        (":", ALT_GR),
        ("e", ALT_GR | KeyModifiers::SHIFT),
        (":", ALT_GR | KeyModifiers::SHIFT),
    ] {
        let mut learner = Learner::program(PROGRAM);
        learner.keys(opening);
        for character in r"[]|\{}Ł".chars() {
            learner.send(press(character, modifiers));
            learner.send(release(character));
        }
        learner.shows(r"[]|\{}Ł");
    }
}

#[test]
fn a_release_types_only_as_an_alt_code() {
    assert_eq!(
        typed([
            plain('a'),
            release('a'),
            release('é'),
            release('σ'),
            release('[')
        ]),
        "aéσ["
    );
    assert_eq!(typed([plain('a'), release('é'), release('é')]), "aéé");
    // On a French keyboard, with Shift let go before the key.
    let events = [plain('a'), release('a'), plain('2'), release('é')];
    assert_eq!(typed(events), "a2");
    // A key that repeats, and two that overlap.
    assert_eq!(
        typed([
            plain('('),
            plain('('),
            release('('),
            plain(','),
            plain(')'),
            release(','),
            release(')')
        ]),
        "((,)"
    );
    // A dead key, and the letter that it changes.
    assert_eq!(
        typed([
            plain('a'),
            release('a'),
            release('^'),
            plain('ê'),
            release('e')
        ]),
        "aê"
    );
}

#[test]
fn a_release_is_no_command() {
    let mut learner = Learner::program(PROGRAM);
    learner.send(release(';'));
    learner.shows("step 0/");
}

#[test]
fn ctrl_s_and_its_menu_work_under_caps_lock() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    learner.keys("e").types("m. ");
    fs::write(&path, "theirs.").unwrap();
    learner.keys("^S Y");
    assert_eq!(fs::read_to_string(path).unwrap(), format!("m. {PROGRAM}"));
}

#[test]
fn every_kind_of_line_end_is_one_line_end() {
    let enter = Event::Key(KeyCode::Enter.into());
    let line_feed = press('j', KeyModifiers::CONTROL);
    let on_windows = Event::Key(KeyEvent::new(KeyCode::Enter, KeyModifiers::CONTROL));
    let events = [
        plain('a'),
        line_feed.clone(),
        line_feed.clone(),
        plain('b'),
        enter.clone(),
        line_feed,
        plain('c'),
    ];
    assert_eq!(typed(events), "a\n\nb\nc");
    assert_eq!(
        typed([
            on_windows.clone(),
            on_windows.clone(),
            plain('a'),
            enter,
            on_windows
        ]),
        "\n\na\n"
    );
}

#[test]
fn only_text_after_a_line_end_makes_a_paste() {
    let enter = Event::Key(KeyCode::Enter.into());
    let right = Event::Key(KeyCode::Right.into());
    let line = vec![plain('p'), enter.clone(), right.clone()];
    assert_eq!(join_paste(line.clone()), line);
    assert_eq!(
        join_paste(vec![plain('é'), enter, plain('q'), right.clone()]),
        [Event::Paste("é\nq".to_owned()), right]
    );
}

#[test]
fn text_typed_into_the_help_runs_nothing() {
    let mut learner = Learner::program(PROGRAM);
    let before = learner.screen();
    learner
        .keys("?")
        .types("x1 my question? notes.txt")
        .keys("Enter");
    assert_eq!(learner.screen(), before);
    assert_eq!(learner.request, None);
}
