//! Equations between words, such as w = S₀ ++ S₁. A word is a list.

use crate::term::{Stamp, Store, Symbol, Term};

/// Past this many ways to split a word, the equation waits.
const MOST_SPLITS: usize = 20_000;

/// The letters that each open part must be.
type Split = Vec<(Term, Vec<Term>)>;

pub fn is_word_equation(store: &Store, pattern: Term) -> bool {
    store.symbol(pattern) == Some(Symbol::EQUALS)
        && store
            .arguments(pattern)
            .iter()
            .any(|&side| store.symbol(side) == Some(Symbol::JOIN))
}

/// Every way to meet the equation. None while neither side is known.
pub fn ways(store: &Store, equation: Term) -> Option<Vec<Split>> {
    let parts = |side| store.operands(store.argument(equation, side), Symbol::JOIN, MOST_SPLITS);
    let (left, right) = (parts(0)?, parts(1)?);
    let spelt = |parts: &[Term]| {
        parts
            .iter()
            .map(|&part| letters(store, part))
            .collect::<Option<Vec<_>>>()
            .map(|parts| parts.concat())
    };
    let (word, parts) = spelt(&left)
        .map(|word| (word, &right))
        .or_else(|| Some((spelt(&right)?, &left)))?;
    let known: Vec<Option<Vec<Term>>> = parts.iter().map(|&part| letters(store, part)).collect();
    let (mut ways, mut tried) = (Vec::new(), 0);
    let mut pending = vec![(0, &word[..], Vec::new())];
    while let Some((part, rest, chosen)) = pending.pop() {
        tried += 1;
        match known.get(part) {
            _ if tried > MOST_SPLITS => return None,
            None => ways.extend(rest.is_empty().then_some(chosen)),
            Some(Some(letters)) => {
                let fits = letters.len() <= rest.len()
                    && letters
                        .iter()
                        .zip(rest)
                        .all(|(&a, &b)| store.identical(a, b));
                pending.extend(fits.then(|| (part + 1, &rest[letters.len()..], chosen)));
            }
            Some(None) => {
                // The last open part takes what the known parts after it leave.
                let after: Option<usize> = known[part + 1..]
                    .iter()
                    .map(|letters| letters.as_ref().map(Vec::len))
                    .sum();
                let lengths = after.map_or(0..rest.len() + 1, |after| {
                    rest.len()
                        .checked_sub(after)
                        .map_or(0..0, |length| length..length + 1)
                });
                tried += lengths.len();
                for length in lengths.rev().filter(|_| tried <= MOST_SPLITS) {
                    pending.push((
                        part + 1,
                        &rest[length..],
                        [&chosen[..], &[(parts[part], &rest[..length])]].concat(),
                    ));
                }
            }
        }
    }
    let owned = |way: Vec<(Term, &[Term])>| {
        way.into_iter()
            .map(|(part, letters)| (part, letters.to_vec()))
            .collect()
    };
    (tried <= MOST_SPLITS).then(|| ways.into_iter().map(owned).collect())
}

fn letters(store: &Store, word: Term) -> Option<Vec<Term>> {
    let (letters, end) = store.items(word);
    (end == Term::NIL && store.variables(&[word], Stamp::NOW).is_empty()).then_some(letters)
}
