//! Writing the terms of one document: each whole, and not too many bytes in all.
//!
//! A cyclic term is written through a variable, as `f(X)` together with the equation `X = f(X)`.
//! The encoder gathers these equations until the step or the answer that they belong to takes them.

use std::mem;

use super::{Bindings, TooLarge};
use crate::sld::Terms;
use crate::syntax::Equation;
use crate::term::Term;
use crate::view::{DisplayOptions, TermWriter};

/// The most bytes that the terms of one document may take.
const MOST_BYTES: usize = 32 << 20;

/// What a term takes besides its text: two quotes and the punctuation round them.
const BYTES_AROUND_A_TERM: usize = 4;

#[derive(Default)]
pub struct Encoder {
    bytes: usize,
    /// The equations of the cycles that were met, as variable and value.
    cycles: Vec<(String, String)>,
    /// How many names the writers have made up for `cycles`. One step takes several writers.
    made_up_names: u32,
}

impl Encoder {
    /// A writer that makes up no name which one of the gathered cycles has.
    pub fn writer<'a>(&self, terms: Terms<'a>, display: &'a DisplayOptions) -> TermWriter<'a> {
        let mut writer = TermWriter::of_search(terms, display);
        if !self.cycles.is_empty()
            && let Some(names) = &mut writer.cycle_names
        {
            names.next_ordinal = self.made_up_names;
        }
        writer
    }

    pub fn term(&mut self, writer: &mut TermWriter, term: Term) -> Result<String, TooLarge> {
        let text = writer.term(term).to_string();
        self.accept(writer, text)
    }

    pub fn terms(
        &mut self,
        writer: &mut TermWriter,
        terms: &[Term],
    ) -> Result<Vec<String>, TooLarge> {
        terms.iter().map(|&term| self.term(writer, term)).collect()
    }

    pub fn equations(
        &mut self,
        writer: &mut TermWriter,
        equations: &[Equation],
    ) -> Result<Vec<[String; 2]>, TooLarge> {
        let mut written = Vec::new();
        for &(left, right) in equations {
            written.push([self.term(writer, left)?, self.term(writer, right)?]);
        }
        Ok(written)
    }

    /// Each of `variables` with its value.
    pub fn bindings(
        &mut self,
        writer: &mut TermWriter,
        variables: &[Term],
    ) -> Result<Bindings, TooLarge> {
        let mut pairs = Vec::new();
        for (variable, value) in writer.values(variables) {
            let value = self.accept(writer, value.to_string())?;
            pairs.push((variable.to_string(), value));
        }
        Ok(Bindings { pairs })
    }

    /// The equations of the cycles that were met since the last call.
    pub fn take_cycles(&mut self) -> Bindings {
        Bindings {
            pairs: mem::take(&mut self.cycles),
        }
    }

    /// Gives back `text`, which `writer` has just written, if it is whole and there is room for it.
    fn accept(&mut self, writer: &mut TermWriter, text: String) -> Result<String, TooLarge> {
        self.gather_cycles(writer);
        self.bytes += text.len() + BYTES_AROUND_A_TERM;
        if writer.display.was_truncated() {
            Err(TooLarge::Term)
        } else if self.bytes > MOST_BYTES {
            Err(TooLarge::Run)
        } else {
            Ok(text)
        }
    }

    fn gather_cycles(&mut self, writer: &mut TermWriter) {
        for (variable, value) in writer.cycles.drain(..) {
            let variable = variable.to_string();
            if self.cycles.iter().all(|(known, _)| *known != variable) {
                self.cycles.push((variable, value.to_string()));
            }
        }
        let names = writer.cycle_names.as_ref();
        self.made_up_names = names.map_or(0, |names| names.next_ordinal);
    }
}
