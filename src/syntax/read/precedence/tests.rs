//! The examples from the comments of the parser.

use crate::syntax::{Language, Naming, Operators, Printer, Reader, Source, Style, priority};
use crate::term::Store;

/// Reads `text` with the standard operators and prints it with none, which shows its structure.
fn structure(text: &str) -> String {
    let mut store = Store::default();
    let source = Source::new("", text);
    let term = Reader::new(&mut store, &Language::default())
        .term(&source)
        .unwrap();
    let no_operators = Language {
        operators: Operators::none(),
        ..Language::default()
    };
    let naming = Naming::default();
    let printer = Printer::new(&store, &no_operators, &naming, Style::Plain, 100);
    printer.term(term, priority::MAX).line.to_string()
}

#[test]
fn priority_and_associativity_decide_the_grouping() {
    assert_eq!(structure("1 - 2 * 3 - 4"), "-(-(1, *(2, 3)), 4)");
    assert_eq!(structure("a ^ b ^ c"), "^(a, ^(b, c))");
}

#[test]
fn a_minus_is_a_sign_an_operator_or_a_constant() {
    assert_eq!(structure("-1"), "-1");
    assert_eq!(structure("- 1"), "-(1)");
    assert_eq!(structure("- = a"), "=(-, a)");
}

#[test]
fn a_prefix_operator_is_lowered_to_fit_its_context() {
    assert_eq!(structure(r"X = \+ a"), r"=(X, \+(a))");
}
