//! Forwarders for the users of `questions::Kind::Refute`.
#![allow(deprecated, dead_code)]

use super::{Atom, ClauseSet, Outcome, ProofLine};
use crate::term::Term;

#[deprecated(note = "use `Question::refutation` or `Question::refutation_outcome`")]
pub enum Saturation {
    Refuted(Vec<Line>),
    Satisfiable(Vec<Line>, ()),
    Unknown,
}

#[derive(Clone, Debug)]
pub struct Set {
    pub atoms: Vec<Term>,
    set: ClauseSet,
}

pub struct Line {
    pub clause: Sides,
    pub from: Option<(usize, usize, ())>,
}

pub struct Sides {
    pub left: Vec<usize>,
    pub right: Vec<usize>,
}

impl Set {
    pub fn of(set: &ClauseSet) -> Set {
        Set {
            atoms: set.atoms.iter().map(|atom| set.atoms.term(atom)).collect(),
            set: set.clone(),
        }
    }

    pub fn given(&self) -> Vec<Line> {
        self.lines(&self.set.given_lines())
    }

    pub fn saturate(&self, _: Vec<Line>) -> Saturation {
        match self.set.saturate() {
            Outcome::Refuted(lines) => Saturation::Refuted(self.lines(&lines)),
            Outcome::Satisfiable { lines, .. } => Saturation::Satisfiable(self.lines(&lines), ()),
            Outcome::Unknown => Saturation::Unknown,
        }
    }

    fn lines(&self, lines: &[ProofLine]) -> Vec<Line> {
        let all: Vec<Atom> = self.set.atoms.iter().collect();
        let number = |atom: &Atom| all.partition_point(|other| other < atom);
        let line = |line: &ProofLine| Line {
            clause: Sides {
                left: line.clause.left.iter().map(number).collect(),
                right: line.clause.right.iter().map(number).collect(),
            },
            from: line.inference.map(|by| (by.positive, by.negative, ())),
        };
        lines.iter().map(line).collect()
    }
}
