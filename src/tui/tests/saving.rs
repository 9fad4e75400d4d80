//! What Ctrl-S and `x` write, and what they leave alone.

use std::fs::{self, File};
use std::path::Path;

use super::{Learner, PROGRAM};

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn saving_changes_only_the_bytes_that_were_typed() {
    let little = |text| utf16(text, u16::to_le_bytes);
    let big = |text| utf16(text, u16::to_be_bytes);
    // The bytes before the first character, those of what is typed, and the rest of the file.
    let files: [[&[u8]; 3]; 9] = [
        [b"", b"m. ", b"n(caf\xc3\xa9). % it\x92s\n?- n(X).\n"],
        [b"", b"m. ", b"n('\xb3\xf3d\xbc \x81').\n?- n(X).\n"],
        [b"\xef\xbb\xbf", b"m. ", b"n(1).\r\n?- n(X).\r\n"],
        [b"", b"m. ", b"n(1).\r\nn(2).\nn(3).\r?- n(X).\r\n\r\n"],
        [b"", b"m. ", b"n(1).\t% no line end follows\n?- n(X)."],
        [
            b"",
            b"m. ",
            "n('ﬁ\u{a0}e\u{301} − \u{200b}').\n?- n(X).\n".as_bytes(),
        ],
        [
            b"\xff\xfe",
            &little("m. "),
            &little("n('σ😀').\r\n?- n(X).\r\n"),
        ],
        [b"\xfe\xff", &big("m. "), &big("n(é).\n?- n(X).\n")],
        [b"", &little("m. "), &little("n(1).\n?- n(X).\n")],
    ];
    for [mark, typed, rest] in files {
        let (path, mut learner) = Learner::with_file([mark, rest].concat());
        learner
            .keys("e")
            .types("m. ")
            .keys("^s")
            .shows("Saved")
            .wait()
            .lacks("Reloaded")
            .lacks("(edited)");
        assert_eq!(fs::read(&path).unwrap(), [mark, typed, rest].concat());
    }
}

#[test]
fn a_character_that_the_encoding_lacks_is_asked_about() {
    let before = b"n(caf\xe9).\r\n?- n(X).\r\n";
    let (path, mut learner) = Learner::with_file(before);
    learner
        .keys("e")
        .types("n(σ). ")
        .keys("^s")
        .shows("no way to write σ")
        .keys("Enter")
        .shows("(edited)");
    assert_eq!(fs::read(&path).unwrap(), before);
    learner.keys("e ^s y").lacks("(edited)");
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        "n(σ). n(café).\r\n?- n(X).\r\n"
    );
}

/// Changes the text of the file, but neither its size nor its time.
fn change_in_disguise(path: &Path) {
    let time = fs::metadata(path).unwrap().modified().unwrap();
    fs::write(path, PROGRAM.replace('1', "7")).unwrap();
    File::options()
        .write(true)
        .open(path)
        .unwrap()
        .set_modified(time)
        .unwrap();
}

#[test]
fn a_change_with_the_same_size_and_time_is_reloaded() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    change_in_disguise(&path);
    learner.wait().keys("Right").shows("{X ↦ 7}");
}

#[test]
fn a_file_that_changed_under_an_edit_is_not_overwritten_unasked() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    learner.keys("e").types("mine. ");
    change_in_disguise(&path);
    learner
        .keys("^s")
        .shows("has changed since")
        .keys("n")
        .shows("mine");
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        PROGRAM.replace('1', "7")
    );
    learner.keys("e ^s y");
    assert_eq!(
        fs::read_to_string(&path).unwrap(),
        format!("mine. {PROGRAM}")
    );
}

#[test]
fn a_read_only_file_is_saved_under_another_name() {
    let (path, mut learner) = Learner::with_file(b"n(caf\xe9).\r\n?- n(X).\r\n");
    let mut rights = fs::metadata(&path).unwrap().permissions();
    rights.set_readonly(true);
    fs::set_permissions(&path, rights).unwrap();
    learner
        .keys("e")
        .types("m. ")
        .keys("^s")
        .shows("not saved")
        .types("mine.pl")
        .keys("Enter")
        .shows("Saved");
    assert_eq!(
        fs::read(path.with_file_name("mine.pl")).unwrap(),
        b"m. n(caf\xe9).\r\n?- n(X).\r\n"
    );
    assert!(fs::read(&path).unwrap().starts_with(b"n("));
}

#[test]
fn an_export_ends_at_the_current_step_and_asks_before_it_overwrites() {
    let (program, mut learner) = Learner::with_file(PROGRAM);
    let path = program.with_file_name("tree.md");
    learner.keys("2 Right x 6 Enter").shows("Wrote");
    let first = fs::read_to_string(&path).unwrap();
    assert!(first.contains("{X ↦ 1}") && !first.contains("{X ↦ 2}"));
    learner
        .keys("Right x 6 Enter")
        .shows("exists already")
        .keys("n");
    assert_eq!(fs::read_to_string(&path).unwrap(), first);
    learner.keys("x 6 Enter y");
    assert!(fs::read_to_string(&path).unwrap().contains("{X ↦ 2}"));
}

#[test]
fn a_typed_name_replaces_the_suggestion_and_an_edited_one_does_not() {
    let (program, mut learner) = Learner::with_file(PROGRAM);
    learner
        .keys("x 1")
        .types("notes.txt")
        .keys("Enter x 1 Home")
        .types("my-")
        .keys("Enter");
    assert!(program.with_file_name("notes.txt").exists());
    assert!(program.with_file_name("my-derivation.txt").exists());
}

#[test]
fn an_export_refuses_the_open_program_and_a_false_ending() {
    let (path, mut learner) = Learner::with_file(PROGRAM);
    learner
        .keys("x 1")
        .types("./n.pl")
        .keys("Enter")
        .shows("would be destroyed")
        .keys("^u");
    learner
        .types("t.pdf")
        .keys("Enter")
        .shows("pdflatex")
        .keys("^u");
    learner.types("t.svg").keys("Enter").shows("ending .txt");
    assert_eq!(fs::read_to_string(&path).unwrap(), PROGRAM);
    assert_eq!(fs::read_dir(learner.home.path()).unwrap().count(), 1);
}
