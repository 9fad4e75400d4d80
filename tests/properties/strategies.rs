//! Random terms and pure programs as text. proptest makes them, and shrinks one that fails a test.

use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::checker::Clause;
use crate::terms::Term;

type Names = &'static [&'static str];

const CLAUSE_VARIABLES: Names = &["X", "Y", "Z"];
/// `X` is also in the clauses, and `X_1` is what it would be renamed to, which invites a capture.
const QUERY_VARIABLES: Names = &["A", "X", "X_1"];

/// Names that tempt a printer to leave out brackets or quotes.
const AWKWARD_NAMES: Names = &[
    "'-'", "'+'", "'*'", "'^'", "'='", "','", "';'", "':-'", "'\\\\+'", "mod", "dynamic", "'|'",
    "'⊕'", "f", "'A b'", "'{}'", "'[|]'", "'.'", "'<-'", "'←'",
];
const AWKWARD_LEAVES: Names = &[
    "X",
    "_y",
    "1",
    "-1",
    "2.5",
    "-0.1e-9",
    "123456789012345678901",
    "[]",
    "\"a\\\"b\"",
    "'it''s'",
    "'\\n'",
    "''",
    "é",
    "!",
];

/// A program without control constructs, and a query.
#[derive(Debug)]
pub struct PureProgram {
    pub text: String,
    pub query: String,
    /// The same clauses, for the checker.
    pub clauses: Vec<Clause>,
}

/// A term of at most two levels over `a`, `b`, `f/1`, `g/2` and these variables.
pub fn term(variables: Names) -> impl Strategy<Value = String> {
    let leaf = prop_oneof![3 => select(variables), 1 => Just("a"), 1 => Just("b")];
    leaf.prop_map(str::to_owned)
        .prop_recursive(2, 4, 2, |inner| {
            prop_oneof![
                inner.clone().prop_map(|a| format!("f({a})")),
                (inner.clone(), inner).prop_map(|(a, b)| format!("g({a}, {b})"))
            ]
        })
}

/// One to three equations, each as its two sides.
pub fn equations(variables: Names) -> impl Strategy<Value = Vec<(String, String)>> {
    vec((term(variables), term(variables)), 1..4)
}

fn atom(variables: Names) -> impl Strategy<Value = String> {
    prop_oneof![
        term(variables).prop_map(|a| format!("p({a})")),
        (term(variables), term(variables)).prop_map(|(a, b)| format!("q({a}, {b})"))
    ]
}

fn goal(variables: Names, length: Range<usize>) -> impl Strategy<Value = Vec<String>> {
    let equation = (term(variables), term(variables)).prop_map(|(a, b)| format!("{a} = {b}"));
    let truth = Just("true".to_owned());
    vec(
        prop_oneof![10 => atom(variables), 2 => equation, 1 => truth],
        length,
    )
}

pub fn pure_program() -> impl Strategy<Value = PureProgram> {
    let body = prop_oneof![Just(Vec::new()), goal(CLAUSE_VARIABLES, 1..3)];
    let clauses = vec((atom(CLAUSE_VARIABLES), body), 2..7);
    let query = goal(QUERY_VARIABLES, 1..3);
    (clauses, query).prop_map(|(clauses, query)| PureProgram::new(&clauses, &query))
}

impl PureProgram {
    fn new(heads_and_bodies: &[(String, Vec<String>)], query: &[String]) -> PureProgram {
        let mut text = String::new();
        let mut clauses = Vec::new();
        for (head, body) in heads_and_bodies {
            if body.is_empty() {
                text += &format!("{head}.\n");
            } else {
                text += &format!("{head} :- {}.\n", body.join(", "));
            }
            let atoms = std::iter::once(head).chain(body);
            clauses.push(atoms.map(|atom| Term::read(atom)).collect());
        }
        let query = query.join(", ");
        PureProgram {
            text,
            query,
            clauses,
        }
    }
}

/// A term with operators as operands, signs next to numbers, and names that need quotes.
pub fn awkward_term() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![select(AWKWARD_NAMES), select(AWKWARD_LEAVES)];
    leaf.prop_map(str::to_owned)
        .prop_recursive(4, 12, 2, |inner| {
            (select(AWKWARD_NAMES), vec(inner, 1..3))
                .prop_map(|(name, arguments)| format!("{name}({})", arguments.join(", ")))
        })
}
