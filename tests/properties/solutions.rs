//! `grade` on random legal derivations in all three notations, and on each with one line made wrong.
//!
//! The derivations come from a search of this file's own, which selects atoms and orders clauses at random.

use std::collections::BTreeSet;

use crate::programs::{Dice, apply, renamed};
use crate::support::run_in;
use crate::terms::{Bindings, Term};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Notation {
    Lecture,
    Textbook,
    Prolog,
}

/// A head, and then its body.
type Clause = Vec<Term>;

/// σ̂ and the resolvent.
#[derive(Clone)]
struct Step {
    sigma_hat: Vec<(String, Term)>,
    resolvent: Vec<Term>,
}

impl Notation {
    fn variable(self, name: &str) -> String {
        let name = name.replace('_', "");
        if self == Notation::Prolog {
            name
        } else {
            name.to_lowercase()
        }
    }

    fn term(self, term: &Term) -> String {
        match term {
            Term::Variable(name) => self.variable(name),
            Term::Apply(name, arguments) if arguments.is_empty() => name.clone(),
            Term::Apply(name, arguments) => {
                let is_predicate = self == Notation::Textbook && name != "f";
                format!(
                    "{}({})",
                    if is_predicate {
                        name.to_uppercase()
                    } else {
                        name.clone()
                    },
                    self.terms(arguments)
                )
            }
        }
    }

    fn terms(self, terms: &[Term]) -> String {
        terms
            .iter()
            .map(|term| self.term(term))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn goal(self, atoms: &[Term]) -> String {
        match self {
            Notation::Textbook => format!("← {}", self.terms(atoms)),
            _ if !atoms.is_empty() => self.terms(atoms),
            Notation::Lecture => "□".to_owned(),
            Notation::Prolog => "true".to_owned(),
        }
    }

    fn substitution(self, bindings: &[(String, Term)]) -> String {
        let (open, sign, close) = if self == Notation::Prolog {
            ("{", "↦", "}")
        } else {
            ("[", "=", "]")
        };
        let binding = |(name, value): &(String, Term)| {
            format!("{} {sign} {}", self.variable(name), self.term(value))
        };
        format!(
            "{open}{}{close}",
            bindings.iter().map(binding).collect::<Vec<_>>().join(", ")
        )
    }

    fn program(self, clauses: &[Clause]) -> String {
        let clause = |clause: &Clause| match (self, self.term(&clause[0]), self.terms(&clause[1..]))
        {
            (Notation::Textbook, head, body) => format!("{head} ← {body}\n"),
            (_, head, body) if body.is_empty() => format!("{head}.\n"),
            (_, head, body) => format!("{head} :- {body}.\n"),
        };
        let declaration = if self == Notation::Lecture {
            ":- vars x, y, z.\n"
        } else {
            ""
        };
        declaration.to_owned() + &clauses.iter().map(clause).collect::<String>()
    }

    fn line(self, line: &Line, number_of: impl Fn(usize) -> usize) -> String {
        match line {
            Line::Query(atoms) if self == Notation::Textbook => self.goal(atoms),
            Line::Query(atoms) => format!("?- {}.", self.terms(atoms)),
            Line::Step(clause, step) => {
                format!(
                    "{} {} {}",
                    clause + 1,
                    self.substitution(&step.sigma_hat),
                    self.goal(&step.resolvent)
                )
            }
            Line::Answer(bindings) => format!("answer {}", self.substitution(bindings)),
            Line::Back(index) => format!("back {}", number_of(*index)),
            Line::Word(word) => (*word).to_owned(),
        }
    }
}

#[derive(Clone)]
enum Line {
    Query(Vec<Term>),
    Step(usize, Step),
    Answer(Vec<(String, Term)>),
    /// To the line with this index.
    Back(usize),
    Word(&'static str),
}

fn under(bindings: &Bindings, term: &Term) -> Term {
    match bindings.walk(term) {
        Term::Apply(name, arguments) => apply(
            name,
            arguments.iter().map(|argument| under(bindings, argument)),
        ),
        variable => variable.clone(),
    }
}

fn variables(atoms: &[Term]) -> BTreeSet<String> {
    Bindings::default().variables(&Term::tuple(atoms.to_vec()))
}

fn restricted(bindings: &Bindings, to: &[Term]) -> Vec<(String, Term)> {
    let bound = variables(to)
        .into_iter()
        .filter(|name| bindings.0.contains_key(name));
    bound
        .map(|name| (name.clone(), under(bindings, &Term::Variable(name))))
        .collect()
}

fn resolve(
    goal: &[Term],
    selected: usize,
    clause: &Clause,
    suffix: usize,
    head_first: bool,
) -> Option<Step> {
    let variant: Vec<Term> = clause.iter().map(|atom| renamed(atom, suffix)).collect();
    // Which side comes first decides which of two variables is bound. Both are right.
    let (left, right) = if head_first {
        (&variant[0], &goal[selected])
    } else {
        (&goal[selected], &variant[0])
    };
    let sigma = Bindings::default().unify(left, right, true)?;
    let atoms = [&goal[..selected], &variant[1..], &goal[selected + 1..]].concat();
    Some(Step {
        sigma_hat: restricted(&sigma, goal),
        resolvent: atoms.iter().map(|atom| under(&sigma, atom)).collect(),
    })
}

/// The values of the goal's variables under a step's σ̂, and its resolvent, as one term.
fn whole(goal: &[Term], step: &Step) -> Term {
    let value = |name: String| {
        step.sigma_hat
            .iter()
            .find(|pair| pair.0 == name)
            .map_or(Term::Variable(name), |pair| pair.1.clone())
    };
    Term::tuple(
        variables(goal)
            .into_iter()
            .map(value)
            .chain(step.resolvent.clone()),
    )
}

/// Writes a whole search, and for each line the wrong lines that could take its place.
struct Student {
    dice: Dice,
    clauses: Vec<Clause>,
    query: Vec<Term>,
    lines: Vec<Line>,
    mutants: Vec<(usize, Line)>,
}

const MOST_LINES: usize = 25;

impl Student {
    fn new(seed: u32) -> Student {
        let mut dice = Dice::new(seed);
        let mut atoms = |least: usize, spread: usize| -> Vec<Term> {
            let count = least + dice.below(spread);
            let mut term =
                || dice.among(&["X", "X", "Y", "Y", "Z", "a", "b", "f(X)", "f(Y)", "f(a)"]);
            let mut atom = || match [term(), term(), term()] {
                [first, _, "X" | "Y"] => format!("p({first})"),
                [first, second, _] => format!("q({first}, {second})"),
            };
            (0..count).map(|_| Term::read(&atom())).collect()
        };
        let mut clauses: Vec<Clause> = (0..5).map(|index| atoms(1, 1 + index % 2 * 2)).collect();
        // This clause tells the reader of a textbook program which names are variables.
        clauses.push(vec![Term::read("r(X)")]);
        let query = atoms(1, 3);
        Student {
            dice,
            clauses,
            lines: vec![Line::Query(query.clone())],
            query,
            mutants: Vec::new(),
        }
    }

    /// Searches below the goal on the last line. False if the search is too long to write down.
    fn search(&mut self, goal: &[Term], so_far: &Bindings) -> bool {
        let own_line = self.lines.len() - 1;
        if goal.is_empty() {
            self.write_answer(restricted(so_far, &self.query));
            return true;
        }
        let selected = self.dice.below(goal.len());
        let mut order: Vec<usize> = (0..self.clauses.len()).collect();
        order.rotate_left(self.dice.below(self.clauses.len()));
        let mut has_stepped = false;
        for clause in order {
            let (suffix, head_first) = (self.lines.len(), self.dice.below(2) == 0);
            let Some(step) = resolve(goal, selected, &self.clauses[clause], suffix, head_first)
            else {
                continue;
            };
            if std::mem::replace(&mut has_stepped, true) {
                self.lines.push(Line::Back(own_line));
            } else if (0..goal.len()).all(|atom| {
                self.clauses
                    .iter()
                    .any(|one| resolve(goal, atom, one, 0, true).is_some())
            }) {
                self.mutants.push((self.lines.len(), Line::Word("fail")));
            }
            self.mutate_step(goal, clause, &step);
            self.lines.push(Line::Step(clause, step.clone()));
            let so_far = Bindings(so_far.0.clone().into_iter().chain(step.sigma_hat).collect());
            if self.lines.len() > MOST_LINES || !self.search(&step.resolvent, &so_far) {
                return false;
            }
        }
        if !has_stepped {
            self.mutants
                .push((self.lines.len(), Line::Answer(Vec::new())));
            self.lines.push(Line::Word("fail"));
        }
        true
    }

    fn write_answer(&mut self, answer: Vec<(String, Term)>) {
        self.mutants.push((self.lines.len(), Line::Word("no")));
        if let Some(((name, _), rest)) = answer.split_first() {
            let changed = [&[(name.clone(), apply("c", []))], rest].concat();
            self.mutants.push((self.lines.len(), Line::Answer(changed)));
        }
        self.lines.push(Line::Answer(answer));
    }

    fn mutate_step(&mut self, goal: &[Term], clause: usize, step: &Step) {
        let mut wrong = Vec::new();
        if !step.resolvent.is_empty() {
            let mut shorter = step.clone();
            shorter
                .resolvent
                .remove(self.dice.below(step.resolvent.len()));
            wrong.push(shorter);
        }
        if !step.sigma_hat.is_empty() {
            wrong.push(Step {
                sigma_hat: step.sigma_hat[1..].to_vec(),
                ..step.clone()
            });
        }
        // A variable that is left open is given a constant that the program does not have.
        if let Some(open) = variables(&[whole(goal, step)]).pop_first() {
            let special = Bindings(
                step.sigma_hat
                    .iter()
                    .cloned()
                    .chain([(open, apply("c", []))])
                    .collect(),
            );
            let resolvent = step
                .resolvent
                .iter()
                .map(|atom| under(&special, atom))
                .collect();
            wrong.push(Step {
                sigma_hat: restricted(&special, goal),
                resolvent,
            });
        }
        // By chance, a changed line can be the right one for another atom.
        let none = Bindings::default();
        let legal: Vec<Step> = (0..goal.len())
            .filter_map(|atom| resolve(goal, atom, &self.clauses[clause], 0, true))
            .collect();
        wrong.retain(|step| {
            !legal
                .iter()
                .any(|legal| none.variants(&whole(goal, step), &none, &whole(goal, legal)))
        });
        self.mutants.extend(
            wrong
                .into_iter()
                .map(|step| (self.lines.len(), Line::Step(clause, step))),
        );
    }
}

/// The file starts with a comment, so the line with index 0 is its second.
fn file(lines: &[Line], notation: Notation, is_numbered: bool) -> String {
    let line = |(index, line): (usize, &Line)| {
        let text = notation.line(line, |index| index + if is_numbered { 1 } else { 2 });
        if is_numbered {
            format!("{}.\t{text}\n", index + 1)
        } else {
            format!("{text}  % it's line {index}\n")
        }
    };
    "% a solution\n".to_owned() + &lines.iter().enumerate().map(line).collect::<String>()
}

#[test]
fn every_legal_derivation_is_right_and_every_mutant_is_wrong_at_its_line() {
    let (mut solutions, mut mutants, mut ways_back) = (0, 0, 0);
    for seed in 0..240 {
        let mut student = Student::new(seed);
        if !student.search(&student.query.clone(), &Bindings::default()) {
            continue;
        }
        let notation = [Notation::Lecture, Notation::Textbook, Notation::Prolog][seed as usize % 3];
        let mut files = vec![(file(&student.lines, notation, seed % 2 == 0), None)];
        for (index, wrong) in &student.mutants {
            let lines = [
                &student.lines[..*index],
                std::slice::from_ref(wrong),
                &student.lines[index + 1..],
            ]
            .concat();
            files.push((file(&lines, notation, seed % 2 == 0), Some(index + 2)));
        }
        let (folder, program) = (
            tempfile::tempdir().unwrap(),
            notation.program(&student.clauses),
        );
        std::fs::write(folder.path().join("program.pl"), &program).unwrap();
        for (number, (text, _)) in files.iter().enumerate() {
            std::fs::write(folder.path().join(format!("{number:03}.txt")), text).unwrap();
        }
        let marks = run_in(
            folder.path(),
            &["grade", ".", "--program", "program.pl", "--format", "json"],
            "",
        )
        .json();
        assert_eq!(marks["results"].as_array().unwrap().len(), files.len());
        for ((text, wrong_line), mark) in files.iter().zip(marks["results"].as_array().unwrap()) {
            let verdict = (
                mark["verdict"].as_str().unwrap(),
                mark["line"].as_u64().map(|line| line as usize),
            );
            let expected = (
                if wrong_line.is_some() {
                    "wrong"
                } else {
                    "right"
                },
                *wrong_line,
            );
            assert_eq!(verdict, expected, "{}\n{program}\n{text}", mark["message"]);
        }
        solutions += 1;
        mutants += student.mutants.len();
        ways_back += student
            .lines
            .iter()
            .filter(|line| matches!(line, Line::Back(_)))
            .count();
    }
    assert!(
        solutions > 100 && mutants > 1000 && ways_back > 100,
        "{solutions} {mutants} {ways_back}"
    );
}
