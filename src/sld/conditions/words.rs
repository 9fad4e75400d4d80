//! Equations between words, where a word is a list of letters and `++` joins words.
//!
//! Such an equation is ready once one side is known. `[a, b] = S₀ ++ S₁` can then be met in three
//! ways, with S₀ as `[]`, `[a]` or `[a, b]`.

use std::ops::Range;

use super::{Value, Way};
use crate::term::{Stamp, Store, Symbol, Term};

/// Past this many tries at splitting a word, the equation waits.
const MOST_SPLITS: usize = 20_000;

/// One operand of `++`.
struct Part {
    term: Term,
    /// None while the part is not a list without variables.
    letters: Option<Vec<Term>>,
}

/// A way to give the front of a word to the first parts.
struct Split<'a> {
    /// How many parts have their letters.
    done: usize,
    /// The letters that are left for the other parts.
    rest: &'a [Term],
    /// The letters that each unknown part so far has taken.
    taken: Vec<(Term, &'a [Term])>,
}

/// Whether `pattern`, a condition as its rule has it, is an equation with `++` on top of a side.
pub fn is_word_equation(store: &Store, pattern: Term) -> bool {
    let is_join = |&side: &Term| store.symbol(side) == Some(Symbol::JOIN);
    store.symbol(pattern) == Some(Symbol::EQUALS) && store.arguments(pattern).iter().any(is_join)
}

/// Every way to meet the equation. None while neither side is known, or if there are too many.
pub fn ways(store: &Store, equation: Term) -> Option<Vec<Way>> {
    let operands = |side| store.operands(store.argument(equation, side), Symbol::JOIN, MOST_SPLITS);
    let left = operands(0)?;
    let right = operands(1)?;
    let (word, other_side) = match joined(store, &left) {
        Some(word) => (word, right),
        None => (joined(store, &right)?, left),
    };
    let part = |term| Part {
        term,
        letters: letters(store, term),
    };
    let parts: Vec<Part> = other_side.into_iter().map(part).collect();
    let splits = splits(store, &word, &parts)?;
    Some(splits.into_iter().map(Split::into_way).collect())
}

/// Every way to share out all of `word` among `parts`, with the shortest first parts first.
fn splits<'a>(store: &Store, word: &'a [Term], parts: &[Part]) -> Option<Vec<Split<'a>>> {
    let mut complete = Vec::new();
    let mut tries = 0;
    let mut pending = vec![Split {
        done: 0,
        rest: word,
        taken: Vec::new(),
    }];
    while let Some(mut split) = pending.pop() {
        tries += 1;
        if tries > MOST_SPLITS {
            return None;
        }
        let Some((part, later_parts)) = parts[split.done..].split_first() else {
            if split.rest.is_empty() {
                complete.push(split);
            }
            continue;
        };
        if let Some(letters) = &part.letters {
            if starts_with(store, split.rest, letters) {
                split.done += 1;
                split.rest = &split.rest[letters.len()..];
                pending.push(split);
            }
            continue;
        }
        let lengths = possible_lengths(split.rest.len(), later_parts);
        tries += lengths.len();
        if tries > MOST_SPLITS {
            return None;
        }
        pending.extend(lengths.rev().map(|length| split.giving(length, part.term)));
    }
    Some(complete)
}

impl<'a> Split<'a> {
    /// This split with the next `length` letters given to the unknown `part`.
    fn giving(&self, length: usize, part: Term) -> Split<'a> {
        let (letters, rest) = self.rest.split_at(length);
        Split {
            done: self.done + 1,
            rest,
            taken: [&self.taken[..], &[(part, letters)]].concat(),
        }
    }

    fn into_way(self) -> Way {
        let taken = self.taken.into_iter();
        taken
            .map(|(part, letters)| (part, Value::Word(letters.to_vec())))
            .collect()
    }
}

/// How many of the `available` letters an unknown part can take. The last unknown part has no
/// choice: it takes what the known parts after it leave.
fn possible_lengths(available: usize, later_parts: &[Part]) -> Range<usize> {
    let length_of = |part: &Part| part.letters.as_ref().map(Vec::len);
    let needed_later: Option<usize> = later_parts.iter().map(length_of).sum();
    match needed_later {
        None => 0..available + 1,
        Some(needed) if needed > available => 0..0,
        Some(needed) => available - needed..available - needed + 1,
    }
}

fn starts_with(store: &Store, word: &[Term], front: &[Term]) -> bool {
    let mut pairs = front.iter().zip(word);
    front.len() <= word.len() && pairs.all(|(&wanted, &found)| store.identical(wanted, found))
}

/// The letters of all `parts` in a row, if every part is known.
fn joined(store: &Store, parts: &[Term]) -> Option<Vec<Term>> {
    let mut word = Vec::new();
    for &part in parts {
        word.extend(letters(store, part)?);
    }
    Some(word)
}

/// The letters of a proper list without variables.
fn letters(store: &Store, word: Term) -> Option<Vec<Term>> {
    let (letters, end) = store.items(word);
    let is_known = end == Term::NIL && store.variables(&[word], Stamp::NOW).is_empty();
    is_known.then_some(letters)
}
