//! Writing a program and a derivation down, in each of the ways that students do.

use super::student::Line;
use crate::checker::Clause;
use crate::terms::Term;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    /// `p(x) :- q(x, a).`, with declared variables, `[x = a]` and `□`.
    Lecture,
    /// `P(x) ← Q(x, a)`, with `[x = a]`, and an arrow before each goal.
    Textbook,
    /// `p(X) :- q(X, a).`, with `{X ↦ a}` and `true`.
    Prolog,
}

#[derive(Clone, Copy)]
pub enum LineStyle {
    /// Each line starts with a number of its own, which `back` refers to.
    Numbered,
    /// Each line ends with a comment, and `back` refers to a line of the file.
    Commented,
}

/// The file starts with a comment, so the line with index 0 is its second.
pub fn line_in_file(index: usize) -> usize {
    index + 2
}

impl LineStyle {
    /// The number by which `back` knows the line with this index.
    fn number_of(self, index: usize) -> usize {
        match self {
            LineStyle::Numbered => index + 1,
            LineStyle::Commented => line_in_file(index),
        }
    }
}

impl Notation {
    pub fn program(self, clauses: &[Clause]) -> String {
        let mut text = String::new();
        if self == Notation::Lecture {
            text += ":- vars x, y, z.\n";
        }
        for clause in clauses {
            let head = self.term(&clause[0]);
            let body = self.terms(&clause[1..]);
            text += &match self {
                Notation::Textbook => format!("{head} ← {body}\n"),
                _ if body.is_empty() => format!("{head}.\n"),
                _ => format!("{head} :- {body}.\n"),
            };
        }
        text
    }

    pub fn solution(self, lines: &[Line], style: LineStyle) -> String {
        let mut file = "% a solution\n".to_owned();
        for (index, line) in lines.iter().enumerate() {
            let text = self.line(line, style);
            file += &match style {
                LineStyle::Numbered => format!("{}.\t{text}\n", style.number_of(index)),
                LineStyle::Commented => format!("{text}  % it's line {index}\n"),
            };
        }
        file
    }

    fn line(self, line: &Line, style: LineStyle) -> String {
        match line {
            Line::Query(atoms) if self == Notation::Textbook => self.goal(atoms),
            Line::Query(atoms) => format!("?- {}.", self.terms(atoms)),
            Line::Step { clause, step } => {
                let sigma_hat = self.substitution(&step.sigma_hat);
                let resolvent = self.goal(&step.resolvent);
                format!("{} {sigma_hat} {resolvent}", clause + 1)
            }
            Line::Answer(bindings) => format!("answer {}", self.substitution(bindings)),
            Line::Back(index) => format!("back {}", style.number_of(*index)),
            Line::Fail => "fail".to_owned(),
            Line::No => "no".to_owned(),
        }
    }

    fn goal(self, atoms: &[Term]) -> String {
        match (self, atoms) {
            (Notation::Textbook, _) => format!("← {}", self.terms(atoms)),
            (Notation::Lecture, []) => "□".to_owned(),
            (Notation::Prolog, []) => "true".to_owned(),
            _ => self.terms(atoms),
        }
    }

    fn substitution(self, bindings: &[(String, Term)]) -> String {
        let joined_with = |sign: &str| {
            let mut written = Vec::new();
            for (name, value) in bindings {
                let variable = self.variable(name);
                written.push(format!("{variable} {sign} {}", self.term(value)));
            }
            written.join(", ")
        };
        match self {
            Notation::Prolog => format!("{{{}}}", joined_with("↦")),
            Notation::Lecture | Notation::Textbook => format!("[{}]", joined_with("=")),
        }
    }

    fn terms(self, terms: &[Term]) -> String {
        let written: Vec<String> = terms.iter().map(|term| self.term(term)).collect();
        written.join(", ")
    }

    fn term(self, term: &Term) -> String {
        match term {
            Term::Variable(name) => self.variable(name),
            Term::Apply(name, arguments) if arguments.is_empty() => name.clone(),
            // A textbook writes predicates in capitals. `f` is the only function symbol.
            Term::Apply(name, arguments) if self == Notation::Textbook && name != "f" => {
                format!("{}({})", name.to_uppercase(), self.terms(arguments))
            }
            Term::Apply(name, arguments) => format!("{name}({})", self.terms(arguments)),
        }
    }

    fn variable(self, name: &str) -> String {
        let name = name.replace('_', "");
        match self {
            Notation::Prolog => name,
            Notation::Lecture | Notation::Textbook => name.to_lowercase(),
        }
    }
}
