//! Clauses, and the resolvent of two of them.

use std::collections::BTreeSet;

use super::Atom;

/// `left ← right`: if every atom on the right is true, then some atom on the left is.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Clause {
    pub left: Vec<Atom>,
    pub right: Vec<Atom>,
}

impl Clause {
    /// The resolvent of two clauses on the atom p, the *pivot*, which `positive` has left of the
    /// arrow and `negative` has right of it:
    ///
    /// ```text
    /// p, A ← B      C ← p, D
    /// ──────────────────────
    ///      A, C ← D, B
    /// ```
    ///
    /// The pivot goes in all its occurrences on those two sides, and no other atom goes with it.
    pub fn resolvent(positive: &Clause, negative: &Clause, pivot: Atom) -> Clause {
        let a = without(&positive.left, pivot);
        let b = positive.right.iter().copied();
        let c = negative.left.iter().copied();
        let d = without(&negative.right, pivot);
        Clause {
            left: each_once(a.chain(c)),
            right: each_once(d.chain(b)),
        }
    }

    /// The atoms that `positive` has left of the arrow and `negative` has right of it.
    pub fn pivots(positive: &Clause, negative: &Clause) -> BTreeSet<Atom> {
        let candidates = positive.left.iter().copied();
        candidates
            .filter(|atom| negative.right.contains(atom))
            .collect()
    }

    /// Whether this is the empty clause, which is never true.
    pub fn is_empty(&self) -> bool {
        self.left.is_empty() && self.right.is_empty()
    }

    /// Whether an atom is on both sides, which makes the clause always true.
    pub fn is_tautology(&self) -> bool {
        self.left.iter().any(|atom| self.right.contains(atom))
    }

    pub fn contains(&self, atom: Atom) -> bool {
        self.left.contains(&atom) || self.right.contains(&atom)
    }

    /// Whether `other` has every atom of this clause on the same side, and so says no more.
    pub fn subsumes(&self, other: &Clause) -> bool {
        self.left.iter().all(|atom| other.left.contains(atom))
            && self.right.iter().all(|atom| other.right.contains(atom))
    }

    /// Whether the two differ at most in the order and the repetition of their atoms.
    pub fn has_same_atoms(&self, other: &Clause) -> bool {
        self.subsumes(other) && other.subsumes(self)
    }
}

fn without(side: &[Atom], pivot: Atom) -> impl Iterator<Item = Atom> {
    side.iter().copied().filter(move |&atom| atom != pivot)
}

/// The first occurrence of each atom.
fn each_once(atoms: impl Iterator<Item = Atom>) -> Vec<Atom> {
    let mut seen = BTreeSet::new();
    atoms.filter(|&atom| seen.insert(atom)).collect()
}
