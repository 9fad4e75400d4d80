//! Reading the answer to a question.

use crate::exercise::Verdict;
use crate::exercise::mistake::wrong;
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::{Diagnostic, Source};
use crate::term::{Store, Symbol, Term};
use crate::view::TermWriter;

/// The text that a learner typed or a lesson states.
pub struct Answer {
    pub source: Source,
    /// How it should have been written.
    pub format: &'static str,
}

impl Answer {
    /// The error for an answer that has none of the expected forms.
    pub fn unreadable(&self) -> Diagnostic {
        self.source.error(format!("answer with {}", self.format))
    }

    /// The meaning of the phrase that the answer is. Case and a full stop do not matter.
    pub fn one_of<T: Copy>(&self, phrases: &[(&str, T)]) -> Result<T, Diagnostic> {
        let text = self.source.text().trim_end_matches('.');
        phrases
            .iter()
            .find(|(phrase, _)| text.eq_ignore_ascii_case(phrase))
            .map(|&(_, meaning)| meaning)
            .ok_or_else(|| self.unreadable())
    }
}

/// Reads terms with commas between them, perhaps in braces.
pub fn read_set(vocabulary: &mut Vocabulary, source: &Source) -> Result<Vec<Term>, Diagnostic> {
    let mut list = vocabulary.reader().term(source)?;
    let store = &vocabulary.store;
    if store.symbol(list) == Some(Symbol::BRACES) {
        list = store.argument(list, 0);
    }
    let members = store.operands(list, Symbol::AND, usize::MAX);
    Ok(members.unwrap_or_default())
}

/// Whether `given` has the same terms as `right`, in any order. `description` says what a member
/// of `right` is, and completes the sentence "t is not …".
pub fn judge_set(
    writer: &mut TermWriter,
    given: &[Term],
    right: &[Term],
    description: &str,
) -> Verdict {
    if let Some(extra) = first_not_in(writer.store, given, right) {
        return wrong(writer.term(extra).prose(format!(" is not {description}.")));
    }
    if let Some(missing) = first_not_in(writer.store, right, given) {
        return wrong(writer.term(missing).prose(" is missing."));
    }
    Ok(())
}

fn first_not_in(store: &Store, terms: &[Term], set: &[Term]) -> Option<Term> {
    let is_member = |term| set.iter().any(|&member| store.identical(term, member));
    terms.iter().copied().find(|&term| !is_member(term))
}
