//! The examples from the comments of the printer.

use crate::syntax::{Language, Naming, Printer, Reader, Source, Style, priority};
use crate::term::Store;

/// Reads `text` and prints it again, with at most `limit` symbols.
fn reprinted_up_to(text: &str, limit: usize) -> String {
    let mut store = Store::default();
    let language = Language::default();
    let naming = Naming::default();
    let source = Source::new("", text);
    let term = Reader::new(&mut store, &language).term(&source).unwrap();
    let printer = Printer::new(&store, &language, &naming, Style::Shown, limit);
    printer.term(term, priority::MAX).line.to_string()
}

fn reprinted(text: &str) -> String {
    reprinted_up_to(text, 100)
}

#[test]
fn only_an_operand_of_too_high_a_priority_gets_brackets() {
    assert_eq!(reprinted("*(+(1, 2), f(x))"), "(1+2)*f(x)");
    assert_eq!(reprinted("+(*(1, 2), f(x))"), "1*2+f(x)");
}

#[test]
fn spaces_and_brackets_keep_a_minus_unambiguous() {
    assert_eq!(reprinted("-(1)"), "- 1");
    assert_eq!(reprinted("-(1, -1)"), "1- -1");
    assert_eq!(reprinted("-(','(a, b))"), "- (a, b)");
    assert_eq!(reprinted("=(-, a)"), "(-) = a");
}

#[test]
fn a_truncated_term_closes_its_brackets() {
    assert_eq!(reprinted_up_to("f(g(a, b, c), d, e)", 3), "f(g(a, …), …)");
}
