//! A file that is read, edited and written back changes only where its text did.

use proptest::prelude::*;

use super::*;
use crate::sld::tests::seeded;

fn text_of(bytes: &[u8]) -> String {
    with_plain_line_ends(&FileFormat::of(bytes).decode(bytes))
}

#[test]
fn one_stray_byte_does_not_make_a_file_windows_1252() {
    assert_eq!(
        without_strays(&text_of(b"p(caf\xc3\xa9). % it\x92s")),
        "p(café). % it’s"
    );
    assert_eq!(text_of(b"p(caf\xe9). % it\x92s"), "p(café). % it’s");
}

#[test]
fn each_line_keeps_its_own_end() {
    let old = b"a\r\nb\nc\r\nd\re\r\n";
    assert_eq!(
        rewrite(old, "a\nB\nc\nd\ne\n").unwrap(),
        b"a\r\nB\nc\r\nd\re\r\n"
    );
    assert_eq!(
        rewrite(old, "new\na\nb\nd\nlast").unwrap(),
        b"new\r\na\r\nb\nd\rlast"
    );
}

#[test]
fn what_does_not_fit_the_file_is_refused() {
    assert_eq!(
        rewrite(b"caf\xe9.\n", "café(σ).\n"),
        Err(EncodeError::Character('σ'))
    );
    // Half a character at the end of UTF-16.
    assert_eq!(rewrite(b"\xff\xfep\0.\0\n", "q."), Err(EncodeError::Bytes));
    // These two characters of Windows-1252 would be read as one of UTF-8.
    assert_eq!(rewrite(b"caf\xe9.\n", "cafÃ©.\n"), Err(EncodeError::Bytes));
}

/// Short files that mix all line ends with characters of several bytes and with a stray byte.
fn file() -> impl Strategy<Value = Vec<u8>> {
    let pieces: Vec<&[u8]> = vec![
        b"a",
        b"b",
        b"\r",
        b"\n",
        b"\r\n",
        b"\xc3\xa9",
        b"\x92",
        b"\xef\xac\x81",
    ];
    proptest::collection::vec(proptest::sample::select(pieces), 0..14)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn an_unchanged_text_gives_the_same_bytes(old in file()) {
        prop_assert_eq!(rewrite(&old, &text_of(&old)), Ok(old));
    }

    #[test]
    fn a_saved_text_is_read_back(old in file(), text in "[ab\n]{0,12}") {
        prop_assert_eq!(&text_of(&rewrite(&old, &text).unwrap()), &text);
        prop_assert_eq!(&text_of(&rewrite_as_utf8(&old, &text)), &text);
    }
}
