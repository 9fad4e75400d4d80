//! Propositional resolution, on clauses that may have several atoms left of the arrow.

use std::collections::BTreeSet;

use crate::term::{Store, Term};

/// `left ← right`. Atoms are numbers into [`ClauseSet::atoms`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clause {
    pub left: Vec<usize>,
    pub right: Vec<usize>,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub clause: Clause,
    /// The line that has the atom on its left, the one that has it on its right, and the atom. Lines count from 0.
    pub from: Option<(usize, usize, usize)>,
}

#[derive(Clone, Debug)]
pub struct ClauseSet {
    pub atoms: Vec<Term>,
    pub clauses: Vec<Clause>,
}

pub enum Saturation {
    /// The given clauses, then the resolvents that lead to the empty clause.
    Refuted(Vec<Line>),
    /// Every resolvent that says something new, and the atoms that are true in a model.
    Satisfiable(Vec<Line>, Vec<usize>),
    Unknown,
}

pub const MOST_LINES: usize = 1500;

impl Clause {
    pub fn is_empty(&self) -> bool {
        self.left.is_empty() && self.right.is_empty()
    }

    /// Removes `atom`, in all its occurrences, from the left of this clause and from the right of `other`.
    pub fn resolve(&self, other: &Clause, atom: usize) -> Clause {
        let join = |kept: &[usize], reduced: &[usize]| {
            let mut seen = BTreeSet::new();
            reduced
                .iter()
                .filter(|&&own| own != atom)
                .chain(kept)
                .copied()
                .filter(|&own| seen.insert(own))
                .collect()
        };
        Clause {
            left: join(&other.left, &self.left),
            right: join(&self.right, &other.right),
        }
    }

    /// The atoms on which this clause can be resolved with `other`.
    pub fn pivots(&self, other: &Clause) -> BTreeSet<usize> {
        self.left
            .iter()
            .copied()
            .filter(|atom| other.right.contains(atom))
            .collect()
    }

    /// Whether `other` has every atom of this clause, on the same side.
    pub fn subsumes(&self, other: &Clause) -> bool {
        self.left.iter().all(|atom| other.left.contains(atom))
            && self.right.iter().all(|atom| other.right.contains(atom))
    }
}

impl ClauseSet {
    /// None if an atom has a variable.
    pub fn new(store: &Store, written: &[(Vec<Term>, Vec<Term>)]) -> Option<ClauseSet> {
        let mut set = ClauseSet {
            atoms: Vec::new(),
            clauses: Vec::new(),
        };
        for (left, right) in written {
            let clause = Clause {
                left: set.number(store, left)?,
                right: set.number(store, right)?,
            };
            set.clauses.push(clause);
        }
        Some(set)
    }

    pub fn number(&mut self, store: &Store, atoms: &[Term]) -> Option<Vec<usize>> {
        let number = |&atom: &Term| {
            store.is_known_closed(atom).then_some(())?;
            let known = self
                .atoms
                .iter()
                .position(|&known| store.identical(known, atom));
            self.atoms.extend(known.is_none().then_some(atom));
            Some(known.unwrap_or(self.atoms.len() - 1))
        };
        atoms.iter().map(number).collect()
    }

    pub fn given(&self) -> Vec<Line> {
        self.clauses
            .iter()
            .map(|clause| Line {
                clause: clause.clone(),
                from: None,
            })
            .collect()
    }

    /// Resolves every line with every earlier one, until the empty clause appears or nothing new does.
    pub fn saturate(&self, mut lines: Vec<Line>) -> Saturation {
        let (given, mut next) = (lines.len(), 0);
        while next < lines.len() {
            for (a, b) in (0..next).flat_map(|earlier| [(earlier, next), (next, earlier)]) {
                for atom in lines[a].clause.pivots(&lines[b].clause) {
                    let clause = lines[a].clause.resolve(&lines[b].clause, atom);
                    if clause.pivots(&clause).is_empty()
                        && !lines.iter().any(|line| line.clause.subsumes(&clause))
                    {
                        lines.push(Line {
                            clause,
                            from: Some((a, b, atom)),
                        });
                    }
                    if lines.last().is_some_and(|last| last.clause.is_empty()) {
                        return Saturation::Refuted(needed(lines, given));
                    }
                }
                if lines.len() > MOST_LINES {
                    return Saturation::Unknown;
                }
            }
            next += 1;
        }
        let model = self.model(&lines);
        Saturation::Satisfiable(lines, model)
    }

    /// In a saturated set, an atom need only be true where a clause over it and earlier atoms would else be false.
    fn model(&self, lines: &[Line]) -> Vec<usize> {
        let mut true_atoms = Vec::new();
        for atom in (0..self.atoms.len()).rev() {
            let forces = |Line { clause, .. }: &Line| {
                let others_false = clause
                    .left
                    .iter()
                    .all(|&other| other == atom || other > atom && !true_atoms.contains(&other));
                clause.left.contains(&atom)
                    && others_false
                    && clause.right.iter().all(|other| true_atoms.contains(other))
            };
            if lines.iter().any(forces) {
                true_atoms.push(atom);
            }
        }
        true_atoms
    }
}

/// The first `given` lines and the ancestors of the last one, numbered again.
fn needed(lines: Vec<Line>, given: usize) -> Vec<Line> {
    let mut is_needed: Vec<bool> = (0..lines.len())
        .map(|line| line < given || line + 1 == lines.len())
        .collect();
    for (line, from) in lines.iter().map(|line| line.from).enumerate().rev() {
        if let Some((a, b, _)) = from.filter(|_| is_needed[line]) {
            (is_needed[a], is_needed[b]) = (true, true);
        }
    }
    let renumber = |old: usize| is_needed[..old].iter().filter(|&&needed| needed).count();
    let kept = lines.into_iter().zip(&is_needed).filter(|line| *line.1);
    kept.map(|(line, _)| Line {
        from: line
            .from
            .map(|(a, b, atom)| (renumber(a), renumber(b), atom)),
        ..line
    })
    .collect()
}
