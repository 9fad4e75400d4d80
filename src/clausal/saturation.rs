//! Looking for a refutation: lines are resolved until the empty clause appears or nothing new does.

use super::{Atom, Atoms, Clause};

/// Saturation gives up beyond this many lines, because its time grows with their cube.
pub const MOST_LINES: usize = 1500;

/// A line of a refutation.
#[derive(Clone, Debug)]
pub struct ProofLine {
    pub clause: Clause,
    /// None for a clause that was given.
    pub inference: Option<Inference>,
}

/// A resolution step on two lines, which are counted from 0.
#[derive(Clone, Copy, Debug)]
pub struct Inference {
    /// The line that has the pivot left of the arrow.
    pub positive: usize,
    /// The line that has the pivot right of the arrow.
    pub negative: usize,
    pub pivot: Atom,
}

/// How a saturation ends.
pub enum Outcome {
    /// The given lines, then only those resolvents that lead to the empty clause.
    Refuted(Vec<ProofLine>),
    Satisfiable {
        /// The given lines, then every resolvent that says something new.
        lines: Vec<ProofLine>,
        /// Every clause is true when these atoms are true and all others are false.
        true_atoms: Vec<Atom>,
    },
    /// It stopped at [`MOST_LINES`].
    Unknown,
}

impl ProofLine {
    pub fn given(clause: Clause) -> ProofLine {
        ProofLine {
            clause,
            inference: None,
        }
    }

    pub fn derived(clause: Clause, inference: Inference) -> ProofLine {
        ProofLine {
            clause,
            inference: Some(inference),
        }
    }

    pub fn is_given(&self) -> bool {
        self.inference.is_none()
    }
}

impl Inference {
    /// The steps that have these two of the `lines` in these roles: one for each pivot.
    pub fn between(lines: &[ProofLine], positive: usize, negative: usize) -> Vec<Inference> {
        let pivots = Clause::pivots(&lines[positive].clause, &lines[negative].clause);
        let on = |pivot| Inference {
            positive,
            negative,
            pivot,
        };
        pivots.into_iter().map(on).collect()
    }

    pub fn resolvent(self, lines: &[ProofLine]) -> Clause {
        let positive = &lines[self.positive].clause;
        let negative = &lines[self.negative].clause;
        Clause::resolvent(positive, negative, self.pivot)
    }

    /// The numbers by which a reader cites the two lines, which count from 1.
    pub fn cited_lines(self) -> [usize; 2] {
        [self.positive + 1, self.negative + 1]
    }
}

/// Resolves every line with every earlier one, and adds each resolvent that says something new.
pub fn saturate(atoms: &Atoms, mut lines: Vec<ProofLine>) -> Outcome {
    let given = lines.len();
    let mut next = 0;
    while next < lines.len() {
        let pairs = (0..next).flat_map(|earlier| [(earlier, next), (next, earlier)]);
        for (positive, negative) in pairs {
            for inference in Inference::between(&lines, positive, negative) {
                let resolvent = inference.resolvent(&lines);
                if says_something_new(&resolvent, &lines) {
                    lines.push(ProofLine::derived(resolvent, inference));
                }
                if lines.last().is_some_and(|last| last.clause.is_empty()) {
                    return Outcome::Refuted(without_detours(lines, given));
                }
            }
            if lines.len() > MOST_LINES {
                return Outcome::Unknown;
            }
        }
        next += 1;
    }
    let true_atoms = model(atoms, &lines);
    Outcome::Satisfiable { lines, true_atoms }
}

fn says_something_new(clause: &Clause, lines: &[ProofLine]) -> bool {
    !clause.is_tautology() && !lines.iter().any(|line| line.clause.subsumes(clause))
}

/// The true atoms in a model of lines that are saturated.
///
/// The atoms are decided one by one, from the last to the first. An atom is made true only if some
/// clause over it and the atoms decided before it would otherwise be false.
fn model(atoms: &Atoms, lines: &[ProofLine]) -> Vec<Atom> {
    let mut true_atoms = Vec::new();
    for atom in atoms.iter().rev() {
        let is_true = |other: &Atom| true_atoms.contains(other);
        let is_false = |other: &Atom| *other > atom && !is_true(other);
        let needs_atom = |clause: &Clause| {
            let mut others = clause.left.iter().filter(|&&other| other != atom);
            clause.left.contains(&atom) && others.all(is_false) && clause.right.iter().all(is_true)
        };
        if lines.iter().any(|line| needs_atom(&line.clause)) {
            true_atoms.push(atom);
        }
    }
    true_atoms
}

/// The first `given` lines, the last line and its ancestors, with their citations renumbered.
fn without_detours(lines: Vec<ProofLine>, given: usize) -> Vec<ProofLine> {
    let mut is_needed: Vec<bool> = (0..lines.len())
        .map(|index| index < given || index + 1 == lines.len())
        .collect();
    for (index, line) in lines.iter().enumerate().rev() {
        if is_needed[index]
            && let Some(inference) = line.inference
        {
            is_needed[inference.positive] = true;
            is_needed[inference.negative] = true;
        }
    }

    let new_index = |old: usize| is_needed[..old].iter().filter(|&&needed| needed).count();
    let mut kept = Vec::new();
    for (index, mut line) in lines.into_iter().enumerate() {
        if !is_needed[index] {
            continue;
        }
        if let Some(inference) = &mut line.inference {
            inference.positive = new_index(inference.positive);
            inference.negative = new_index(inference.negative);
        }
        kept.push(line);
    }
    kept
}
