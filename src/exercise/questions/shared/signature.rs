//! The signature Σ of a question about terms. It is written after the word `over`, as in
//! `f(a) over a/0, f/1, y`, or else it is that of the program.

use super::Input;
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::{Diagnostic, Reader, Source};
use crate::term::{Signature, Store, Symbol, Term};
use crate::text::{Class, Line, Tone, notation};

/// What a question's terms are built from.
pub struct OverClause {
    pub signature: Signature,
    /// The variables that are listed among the symbols.
    pub variables: Vec<Term>,
}

impl OverClause {
    /// Reads a question that may end in `over …`. `read_subject` reads the text before that.
    pub fn read<T>(
        input: &Input,
        read_subject: impl FnOnce(&mut Reader, &Source) -> Result<T, Diagnostic>,
    ) -> Result<(Vocabulary, T, OverClause), Diagnostic> {
        let mut over = OverClause {
            signature: input
                .program
                .map(|program| program.signature.clone())
                .unwrap_or_default(),
            variables: Vec::new(),
        };
        let Some((subject, listed)) = input.split_at_word("over") else {
            let (vocabulary, subject) = input.read(|reader| read_subject(reader, &input.source))?;
            return Ok((vocabulary, subject, over));
        };
        let (mut vocabulary, (list, subject)) = input.read(|reader| {
            let list = reader.term(&listed)?;
            Ok((list, read_subject(reader, &subject)?))
        })?;

        let store = &mut vocabulary.store;
        let entries = store.operands(list, Symbol::AND, usize::MAX);
        let mut functions = Vec::new();
        for entry in entries.unwrap_or_default() {
            if entry.is_variable() {
                over.variables.push(entry);
            } else if let Some(symbol) = store.indicated(entry) {
                functions.push(symbol);
            } else {
                return Err(listed.error("write each symbol as name/arity, such as plus/2"));
            }
        }
        if !functions.is_empty() {
            over.signature.functions = functions;
        }
        Ok((vocabulary, subject, over))
    }
}

/// `Σ = {a/0, f/1}`.
pub fn signature_line(store: &Store, signature: &Signature) -> Line {
    let indicator = |&symbol: &Symbol| format!("{}/{}", store.name(symbol), store.arity(symbol));
    let symbols: Vec<String> = signature.functions.iter().map(indicator).collect();
    notation("Σ = {")
        .then(Line::of(symbols.join(", "), Class::Symbol, Tone::Plain))
        .notation("}")
}
