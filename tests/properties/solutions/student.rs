//! A student who solves a random query on a random program, and knows how each line could be wrong.
//!
//! The student takes every freedom that SLD resolution gives: any atom may be selected, the clauses
//! may be tried in any order, and either of two variables may be bound to the other.

use std::collections::BTreeSet;

use crate::checker::Clause;
use crate::programs::Dice;
use crate::terms::{Bindings, Term, apply};

/// A search that takes more lines is too long to write down.
const MAX_LINES: usize = 25;

type Substitution = Vec<(String, Term)>;

/// One line of a written solution.
#[derive(Clone)]
pub enum Line {
    Query(Vec<Term>),
    /// A step with the clause at this index.
    Step {
        clause: usize,
        step: Step,
    },
    Answer(Substitution),
    /// Backtracking to the line with this index.
    Back(usize),
    /// The last goal has no resolvent.
    Fail,
    /// The query has no answer.
    No,
}

#[derive(Clone)]
pub struct Step {
    /// The unifier, restricted to the variables of the goal.
    pub sigma_hat: Substitution,
    pub resolvent: Vec<Term>,
}

/// Which side of the equation comes first decides which of two variables is bound. Both are right.
#[derive(Clone, Copy)]
enum Sides {
    HeadFirst,
    AtomFirst,
}

pub struct Student {
    dice: Dice,
    pub clauses: Vec<Clause>,
    query: Vec<Term>,
    /// The whole search, written correctly.
    pub lines: Vec<Line>,
    /// Wrong lines, each with the index of the line whose place it could take.
    pub mutants: Vec<(usize, Line)>,
}

/// The search has passed [`MAX_LINES`].
struct TooLong;

impl Student {
    /// None if the search is too long to write down.
    pub fn solving(seed: u32) -> Option<Student> {
        let mut dice = Dice::new(seed);
        // Every other clause is a fact, and the rest have up to two atoms in their bodies.
        let most_atoms = [1, 3, 1, 3, 1];
        let mut clauses = most_atoms
            .map(|most| random_atoms(&mut dice, most))
            .to_vec();
        // This clause tells the reader of a textbook program which names are variables.
        clauses.push(vec![Term::read("r(X)")]);
        let query = random_atoms(&mut dice, 3);
        let mut student = Student {
            dice,
            clauses,
            query: query.clone(),
            lines: vec![Line::Query(query.clone())],
            mutants: Vec::new(),
        };
        student.search(&query, &Bindings::default()).ok()?;
        Some(student)
    }

    /// Writes the whole tree below `goal`, which is on the last line. `so_far` has the bindings on
    /// the way from the query.
    fn search(&mut self, goal: &[Term], so_far: &Bindings) -> Result<(), TooLong> {
        if goal.is_empty() {
            self.write_answer(restricted(so_far, &self.query));
            return Ok(());
        }
        let line_of_goal = self.lines.len() - 1;
        let selected = self.dice.below(goal.len());
        let mut order: Vec<usize> = (0..self.clauses.len()).collect();
        order.rotate_left(self.dice.below(self.clauses.len()));
        let mut has_stepped = false;
        for clause in order {
            let suffix = self.lines.len();
            let sides = self.dice.among(&[Sides::HeadFirst, Sides::AtomFirst]);
            let Some(step) = resolve(goal, selected, &self.clauses[clause], suffix, sides) else {
                continue;
            };
            if has_stepped {
                self.lines.push(Line::Back(line_of_goal));
            } else if self.resolves_on_every_atom(goal) {
                self.add_mutant(Line::Fail);
            }
            has_stepped = true;
            self.write_step(goal, clause, &step);
            if self.lines.len() > MAX_LINES {
                return Err(TooLong);
            }
            let mut extended = so_far.clone();
            extended.values.extend(step.sigma_hat);
            self.search(&step.resolvent, &extended)?;
        }
        if !has_stepped {
            self.add_mutant(Line::Answer(Vec::new()));
            self.lines.push(Line::Fail);
        }
        Ok(())
    }

    /// Only then is `fail` wrong whichever atom is selected.
    fn resolves_on_every_atom(&self, goal: &[Term]) -> bool {
        (0..goal.len()).all(|atom| {
            let resolves = |clause| resolve(goal, atom, clause, 0, Sides::HeadFirst).is_some();
            self.clauses.iter().any(resolves)
        })
    }

    /// Notes a wrong line for the place of the next one.
    fn add_mutant(&mut self, line: Line) {
        self.mutants.push((self.lines.len(), line));
    }

    fn write_answer(&mut self, answer: Substitution) {
        self.add_mutant(Line::No);
        let mut changed = answer.clone();
        if let Some((_, value)) = changed.first_mut() {
            *value = foreign_constant();
            self.add_mutant(Line::Answer(changed));
        }
        self.lines.push(Line::Answer(answer));
    }

    fn write_step(&mut self, goal: &[Term], clause: usize, step: &Step) {
        // By chance, a changed line can be the right one for another atom.
        let legal: Vec<Term> = (0..goal.len())
            .filter_map(|atom| resolve(goal, atom, &self.clauses[clause], 0, Sides::HeadFirst))
            .map(|legal| legal.as_term(goal))
            .collect();
        for step in self.changed_steps(goal, step) {
            let changed = step.as_term(goal);
            if !legal.iter().any(|legal| changed.is_variant_of(legal)) {
                self.add_mutant(Line::Step { clause, step });
            }
        }
        let step = step.clone();
        self.lines.push(Line::Step { clause, step });
    }

    /// The step with an atom lost, with a binding lost, and with a unifier that is too special.
    fn changed_steps(&mut self, goal: &[Term], step: &Step) -> Vec<Step> {
        let mut changed = Vec::new();
        if !step.resolvent.is_empty() {
            let lost = self.dice.below(step.resolvent.len());
            let mut shorter = step.clone();
            shorter.resolvent.remove(lost);
            changed.push(shorter);
        }
        if !step.sigma_hat.is_empty() {
            let mut incomplete = step.clone();
            incomplete.sigma_hat.remove(0);
            changed.push(incomplete);
        }
        if let Some(unbound) = step.as_term(goal).variables().pop_first() {
            let mut special = Bindings::from_iter(step.sigma_hat.clone());
            special.values.insert(unbound, foreign_constant());
            changed.push(Step::under(&special, goal, &step.resolvent));
        }
        changed
    }
}

impl Step {
    /// The step from `goal` to `atoms` with the unifier `sigma`.
    fn under(sigma: &Bindings, goal: &[Term], atoms: &[Term]) -> Step {
        Step {
            sigma_hat: restricted(sigma, goal),
            resolvent: atoms.iter().map(|atom| sigma.substitute(atom)).collect(),
        }
    }

    /// The values of the goal's variables under σ̂, and the resolvent, as one term. Two steps say
    /// the same if these terms are variants.
    fn as_term(&self, goal: &[Term]) -> Term {
        let sigma_hat = Bindings::from_iter(self.sigma_hat.clone());
        let value = |name: String| match sigma_hat.values.get(&name) {
            Some(value) => value.clone(),
            None => Term::Variable(name),
        };
        let values = variables(goal).into_iter().map(value);
        Term::tuple(values.chain(self.resolvent.clone()))
    }
}

/// One step of SLD resolution, with the variant of `clause` that has this `suffix`.
fn resolve(
    goal: &[Term],
    selected: usize,
    clause: &Clause,
    suffix: usize,
    sides: Sides,
) -> Option<Step> {
    let variant: Vec<Term> = clause.iter().map(|atom| atom.renamed(suffix)).collect();
    let (head, body) = variant.split_first()?;
    let sigma = match sides {
        Sides::HeadFirst => Bindings::default().unify(head, &goal[selected])?,
        Sides::AtomFirst => Bindings::default().unify(&goal[selected], head)?,
    };
    let atoms = [&goal[..selected], body, &goal[selected + 1..]].concat();
    Some(Step::under(&sigma, goal, &atoms))
}

/// The values that `bindings` gives to the variables of `atoms`.
fn restricted(bindings: &Bindings, atoms: &[Term]) -> Substitution {
    let mut substitution = Vec::new();
    for name in variables(atoms) {
        if let Some(value) = bindings.values.get(&name) {
            substitution.push((name, bindings.substitute(value)));
        }
    }
    substitution
}

fn variables(atoms: &[Term]) -> BTreeSet<String> {
    Term::tuple(atoms.to_vec()).variables()
}

/// A constant that no program has, so that no right line can contain it.
fn foreign_constant() -> Term {
    apply("c", [])
}

/// At least one atom, and at most `most`.
fn random_atoms(dice: &mut Dice, most: usize) -> Vec<Term> {
    let count = 1 + dice.below(most);
    (0..count).map(|_| random_atom(dice)).collect()
}

fn random_atom(dice: &mut Dice) -> Term {
    let terms = ["X", "X", "Y", "Y", "Z", "a", "b", "f(X)", "f(Y)", "f(a)"];
    let first = dice.among(&terms);
    let second = dice.among(&terms);
    // Four atoms in ten have the predicate `p`.
    Term::read(&match dice.below(10) {
        0..4 => format!("p({first})"),
        _ => format!("q({first}, {second})"),
    })
}
