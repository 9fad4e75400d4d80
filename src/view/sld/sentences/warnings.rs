//! Warnings about what is legal, but most likely a mistake: a call of a predicate that has no
//! clause, and a negation that is asked too early.

use crate::sld::{Note, SubsearchId};
use crate::term::{Symbol, Term};
use crate::text::{Class, Line, Tone, count, prose};
use crate::view::sld::SearchView;

/// Comparing two names takes quadratic time, so names of this many bytes are not compared.
const LONGEST_COMPARED_NAME: usize = 100;

/// A name may have one typing mistake for every so many of its letters.
const LETTERS_PER_TYPO: usize = 3;

/// The typing mistakes that a name may have at most, if its arity is right, and if it is not.
const MOST_TYPOS: usize = 3;
const MOST_TYPOS_WITH_OTHER_ARITY: usize = 1;

impl SearchView<'_> {
    /// The sentence for a warning that the engine has noted.
    pub fn note(&mut self, note: Note) -> Line {
        match note {
            Note::Undefined(symbol) => self.undefined(symbol),
            Note::Floundered {
                subsearch,
                variable,
            } => self.floundering(subsearch, variable),
        }
    }

    /// That the predicate `symbol` has no clause, and which one may have been meant.
    pub(super) fn undefined(&mut self, symbol: Symbol) -> Line {
        let known = self.search.known_predicates();
        let name = self.search.store().name(symbol);
        let arity = self.search.store().arity(symbol);
        let line = prose("there is no clause for ").then(indicator(name, arity));
        if let Some(&(_, other_arity)) = known.iter().find(|(other, _)| other == name) {
            return line
                .prose(", but there is ")
                .then(indicator(name, other_arity))
                .prose(format!(", with {}.", count(other_arity, "argument")));
        }
        match nearest_predicate(name, arity, &known) {
            Some((name, arity)) => line
                .prose("; did you mean ")
                .then(indicator(name, arity))
                .prose("?"),
            None => line.prose("."),
        }
    }

    /// The warning for the sub-search of a `negation`, if the engine has noted one.
    pub(super) fn floundering_in(&mut self, negation: SubsearchId) -> Option<Line> {
        for &(note, _) in self.record().notes() {
            if matches!(note, Note::Floundered { subsearch, .. } if subsearch == negation) {
                return Some(self.note(note));
            }
        }
        None
    }

    /// The engine notes this when the negated goal succeeds by binding a `variable` that is also
    /// used outside the negation. Some other value might have made the negation hold.
    fn floundering(&mut self, subsearch: SubsearchId, variable: Term) -> Line {
        let caller = self.record().caller(subsearch);
        let name = self.writer(caller).variable(variable);
        name.clone()
            .prose(" was unbound under \\+, so it asked whether no ")
            .then(name)
            .prose(" at all fits. Bind it first, to test one value.")
            .toned(Tone::Warning)
    }
}

/// `append/3`
pub fn indicator(name: &str, arity: usize) -> Line {
    Line::of(name, Class::Symbol, Tone::Plain).notation(format!("/{arity}"))
}

/// The `known` predicate of which `name` is most likely a misspelling. Among equally near names,
/// one with the right arity wins.
fn nearest_predicate<'k>(
    name: &str,
    arity: usize,
    known: &'k [(String, usize)],
) -> Option<(&'k str, usize)> {
    let mut candidates = Vec::new();
    for (other, other_arity) in known {
        if name.len() >= LONGEST_COMPARED_NAME || other.len() >= LONGEST_COMPARED_NAME {
            continue;
        }
        let has_other_arity = *other_arity != arity;
        let most_typos = if has_other_arity {
            MOST_TYPOS_WITH_OTHER_ARITY
        } else {
            MOST_TYPOS
        };
        let typos = strsim::damerau_levenshtein(&other.to_lowercase(), &name.to_lowercase());
        if typos <= most_typos.min(name.chars().count() / LETTERS_PER_TYPO) {
            let distance = (typos, has_other_arity);
            candidates.push((distance, (other.as_str(), *other_arity)));
        }
    }
    let nearest = candidates.into_iter().min_by_key(|&(distance, _)| distance);
    nearest.map(|(_, predicate)| predicate)
}
