//! Random Prolog programs with every control construct, as text for sigmahat and as data for the reference searches.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::terms::Term;

pub struct Dice(TestRng);

impl Dice {
    pub fn new(seed: u32) -> Dice {
        Dice(TestRng::from_seed(
            RngAlgorithm::ChaCha,
            &seed.to_le_bytes().repeat(8),
        ))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    pub fn among<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

/// A goal is a term too: `,`, `;`, `->` and the other constructs are its symbols.
pub fn apply(name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
    Term::Apply(name.to_owned(), arguments.into_iter().collect())
}

pub struct Program {
    /// Each head with its body.
    pub clauses: Vec<(Term, Term)>,
    pub query: Term,
}

#[derive(Clone, Copy)]
pub struct Shape {
    /// Without recursion a predicate calls only those before it, so every search ends.
    pub is_recursive: bool,
    /// One goal in this many is a control construct or a test.
    pub control_rarity: usize,
}

const PREDICATES: [&str; 4] = ["p", "q", "r", "s"];

impl Program {
    pub fn random(seed: u32, shape: Shape) -> Program {
        let mut writer = Writer {
            dice: Dice::new(seed),
            shape,
            callable: 0,
        };
        let mut clauses = Vec::new();
        for (index, name) in PREDICATES.into_iter().enumerate() {
            writer.callable = if shape.is_recursive {
                PREDICATES.len()
            } else {
                index
            };
            for _ in 0..1 + writer.dice.below(3) {
                let head = apply(name, [writer.term()]);
                let is_fact = writer.callable == 0 || writer.dice.below(3) == 0;
                clauses.push((
                    head,
                    if is_fact {
                        apply("true", [])
                    } else {
                        writer.goal(3)
                    },
                ));
            }
        }
        writer.callable = PREDICATES.len();
        Program {
            clauses,
            query: writer.goal(2),
        }
    }

    pub fn text(&self) -> String {
        let clause = |(head, body): &(Term, Term)| match written(body).as_str() {
            "true" => format!("{}.\n", written(head)),
            body => format!("{} :- {body}.\n", written(head)),
        };
        self.clauses.iter().map(clause).collect()
    }
}

pub fn written(term: &Term) -> String {
    match term {
        Term::Variable(name) => name.clone(),
        Term::Apply(name, arguments) => match &arguments[..] {
            [] => name.clone(),
            [left, right] if [",", ";", "->", "=", "\\="].contains(&name.as_str()) => {
                format!("({} {name} {})", written(left), written(right))
            }
            _ => format!(
                "{name}({})",
                arguments.iter().map(written).collect::<Vec<_>>().join(", ")
            ),
        },
    }
}

/// `term` with a suffix on each variable's name.
pub fn renamed(term: &Term, suffix: usize) -> Term {
    match term {
        Term::Variable(name) => Term::Variable(format!("{name}_{suffix}")),
        Term::Apply(name, arguments) => apply(
            name,
            arguments.iter().map(|argument| renamed(argument, suffix)),
        ),
    }
}

struct Writer {
    dice: Dice,
    shape: Shape,
    callable: usize,
}

impl Writer {
    fn term(&mut self) -> Term {
        Term::read(
            self.dice
                .among(&["X", "X", "X", "Y", "Y", "a", "a", "b", "f(X)", "f(Y)"]),
        )
    }

    fn goal(&mut self, depth: usize) -> Term {
        if self.dice.below(self.shape.control_rarity) == 0 {
            return self.control(depth);
        }
        match self.dice.below(7) {
            0..=2 if depth > 0 => apply(",", [self.goal(depth - 1), self.goal(depth - 1)]),
            3 => apply("=", [self.term(), self.term()]),
            _ => apply(self.dice.among(&PREDICATES[..self.callable]), [self.term()]),
        }
    }

    fn control(&mut self, depth: usize) -> Term {
        let ball = apply(self.dice.among(&["e", "e", "o"]), []);
        let inner = depth.saturating_sub(1);
        match self.dice.below(if depth == 0 { 6 } else { 17 }) {
            0 | 1 => apply("!", []),
            2 => apply("fail", []),
            3 => apply("throw", [ball]),
            4 => apply("\\=", [self.term(), self.term()]),
            5 => apply(self.dice.among(&["var", "atom"]), [self.term()]),
            6 | 7 => apply(";", [self.goal(inner), self.goal(inner)]),
            8 | 9 => apply(
                ";",
                [
                    apply("->", [self.goal(inner), self.goal(inner)]),
                    self.goal(inner),
                ],
            ),
            10 => apply("->", [self.goal(inner), self.goal(inner)]),
            11 | 12 => apply(
                self.dice.among(&["once", "once", "call"]),
                [self.goal(inner)],
            ),
            13 => apply("\\+", [self.goal(inner)]),
            14 => apply("forall", [self.goal(inner), self.goal(inner)]),
            _ => apply("catch", [self.goal(depth), ball, self.goal(inner)]),
        }
    }
}
