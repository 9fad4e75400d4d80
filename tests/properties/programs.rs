//! Random Prolog programs with every control construct, as text for sigmahat and as data for the
//! reference searches.
//!
//! A goal is a term here: `,`, `;`, `->` and the other constructs are its symbols.

use std::fmt;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::terms::{Term, apply};

/// The predicates of every program. Each has one argument.
pub const PREDICATES: [&str; 4] = ["p", "q", "r", "s"];

/// How deeply the constructs are nested in the body of a clause and in the query.
const BODY_DEPTH: usize = 3;
const QUERY_DEPTH: usize = 2;

/// Random numbers that depend only on their seed.
pub struct Dice(TestRng);

impl Dice {
    pub fn new(seed: u32) -> Dice {
        let key_of_32_bytes = seed.to_le_bytes().repeat(8);
        Dice(TestRng::from_seed(RngAlgorithm::ChaCha, &key_of_32_bytes))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        let Dice(numbers) = self;
        numbers.next_u32() as usize % bound
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// One of the `items`. An item that is listed twice is twice as likely.
    pub fn among<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

pub struct Program {
    /// Each head with its body, which is `true` for a fact.
    pub clauses: Vec<(Term, Term)>,
    pub query: Term,
}

/// What kind of program to make.
#[derive(Clone, Copy)]
pub struct Shape {
    /// Without recursion a predicate calls only those before it, so every search ends.
    pub is_recursive: bool,
    /// One goal in this many is a control construct or a test.
    pub control_rarity: usize,
}

impl Program {
    /// One to three clauses for each predicate, and a query.
    pub fn random(seed: u32, shape: Shape) -> Program {
        let mut generator = Generator {
            dice: Dice::new(seed),
            shape,
            callable: &PREDICATES,
        };
        let mut clauses = Vec::new();
        for (index, name) in PREDICATES.into_iter().enumerate() {
            if !shape.is_recursive {
                generator.callable = &PREDICATES[..index];
            }
            for _ in 0..1 + generator.dice.below(3) {
                clauses.push(generator.clause(name));
            }
        }
        generator.callable = &PREDICATES;
        let query = generator.goal(QUERY_DEPTH);
        Program { clauses, query }
    }

    /// What sigmahat prints for the query in this view, with these options.
    pub fn printed_by_sigmahat(&self, view: &str, options: &str) -> String {
        self.solved_by_sigmahat(options).text(view).unwrap()
    }

    pub fn solved_by_sigmahat(&self, options: &str) -> sigmahat::Trace {
        sigmahat::solve(
            &self.text(),
            &written(&self.query),
            &crate::options(options),
        )
        .unwrap()
    }

    pub fn text(&self) -> String {
        let clause = |(head, body): &(Term, Term)| match written(body).as_str() {
            "true" => format!("{}.\n", written(head)),
            body => format!("{} :- {body}.\n", written(head)),
        };
        self.clauses.iter().map(clause).collect()
    }
}

/// The clauses and the query, for the message of a test that fails.
impl fmt::Display for Program {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}?- {}.", self.text(), written(&self.query))
    }
}

/// `term` in Prolog's syntax, with brackets round every infix operation.
pub fn written(term: &Term) -> String {
    const INFIX: [&str; 5] = [",", ";", "->", "=", "\\="];

    match term {
        Term::Variable(name) => name.clone(),
        Term::Apply(name, arguments) => {
            let arguments: Vec<String> = arguments.iter().map(written).collect();
            match &arguments[..] {
                [] => name.clone(),
                [left, right] if INFIX.contains(&&**name) => format!("({left} {name} {right})"),
                _ => format!("{name}({})", arguments.join(", ")),
            }
        }
    }
}

/// In its matches on a throw of the dice, an arm with more numbers is more likely.
struct Generator {
    dice: Dice,
    shape: Shape,
    /// The predicates that a goal may call.
    callable: &'static [&'static str],
}

impl Generator {
    fn clause(&mut self, predicate: &str) -> (Term, Term) {
        let head = apply(predicate, [self.term()]);
        let is_fact = self.callable.is_empty() || self.dice.one_in(3);
        let body = if is_fact {
            apply("true", [])
        } else {
            self.goal(BODY_DEPTH)
        };
        (head, body)
    }

    /// There are few terms, so that many pairs of them unify.
    fn term(&mut self) -> Term {
        let terms = ["X", "X", "X", "Y", "Y", "a", "a", "b", "f(X)", "f(Y)"];
        Term::read(self.dice.among(&terms))
    }

    fn goal(&mut self, depth: usize) -> Term {
        if self.dice.one_in(self.shape.control_rarity) {
            return self.control(depth);
        }
        match self.dice.below(7) {
            0..=2 if depth > 0 => apply(",", [self.goal(depth - 1), self.goal(depth - 1)]),
            3 => apply("=", [self.term(), self.term()]),
            _ => apply(self.dice.among(self.callable), [self.term()]),
        }
    }

    fn control(&mut self, depth: usize) -> Term {
        /// The first of the choices below have no goal inside them.
        const FLAT_CHOICES: usize = 6;
        const ALL_CHOICES: usize = 17;

        // There are two balls, so that a `catch` sometimes lets one pass.
        let ball = apply(self.dice.among(&["e", "e", "o"]), []);
        let inner = depth.saturating_sub(1);
        let choices = if depth == 0 {
            FLAT_CHOICES
        } else {
            ALL_CHOICES
        };
        match self.dice.below(choices) {
            0 | 1 => apply("!", []),
            2 => apply("fail", []),
            3 => apply("throw", [ball]),
            4 => apply("\\=", [self.term(), self.term()]),
            5 => apply(self.dice.among(&["var", "atom"]), [self.term()]),
            6 | 7 => apply(";", [self.goal(inner), self.goal(inner)]),
            8 | 9 => {
                let if_then = apply("->", [self.goal(inner), self.goal(inner)]);
                apply(";", [if_then, self.goal(inner)])
            }
            10 => apply("->", [self.goal(inner), self.goal(inner)]),
            11 | 12 => {
                let caller = self.dice.among(&["once", "once", "call"]);
                apply(caller, [self.goal(inner)])
            }
            13 => apply("\\+", [self.goal(inner)]),
            14 => apply("forall", [self.goal(inner), self.goal(inner)]),
            _ => apply("catch", [self.goal(depth), ball, self.goal(inner)]),
        }
    }
}
