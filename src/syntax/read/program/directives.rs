//! Directives: what a program says about how to read and run it.

use super::language::DoubleQuotes;
use super::sentences::ProgramText;
use super::{Declaration, Diagnostic, Notation, Reader, Sentence, Source, Timing};
use crate::term::{Symbol, Term};

/// Accepted for SWI-Prolog's sake. They change nothing here.
const IGNORED: [&str; 7] = [
    "discontiguous",
    "multifile",
    "meta_predicate",
    "use_module",
    "ensure_loaded",
    "style_check",
    "encoding",
];

impl ProgramText {
    /// Handles `:- term.` (when `is_command`), `?- term.` and `← term`. What is no directive is a query.
    pub(super) fn directive(
        &mut self,
        term: Term,
        variables: &[Term],
        place: Source,
        is_command: bool,
    ) -> Result<(), Diagnostic> {
        let mut atoms = Vec::new();
        let mut initialization = Vec::new();
        for atom in Reader::new(&mut self.store, &self.language).atoms(term, &place)? {
            let name = self
                .store
                .functor(atom)
                .map(|(name, arity)| (name.to_owned(), arity))
                .unwrap_or_default();
            let arguments = self.store.arguments(atom).to_vec();
            let done = match (name.0.as_str(), &arguments[..]) {
                ("op", &[priority, kind, names]) => self.operator(priority, kind, names),
                ("dynamic", &[symbols]) => self.declare(Declaration::Dynamic, symbols),
                ("set_prolog_flag", &[flag, value]) => self.flag(flag, value, &place),
                ("module", &[_, exports]) => self.exported_operators(exports),
                ("initialization", &[goal] | &[goal, _]) => {
                    let is_now = arguments
                        .get(1)
                        .is_some_and(|&when| self.store.atom_name(when) == Some("now"));
                    let goals = if is_now {
                        &mut atoms
                    } else {
                        &mut initialization
                    };
                    goals.extend(Reader::new(&mut self.store, &self.language).atoms(goal, &place)?);
                    Ok(())
                }
                (name, _) if IGNORED.contains(&name) => Ok(()),
                ("coinductive", &[symbols]) if is_command => {
                    self.declare(Declaration::Coinductive, symbols)
                }
                ("functions", [_, ..]) if is_command => arguments
                    .iter()
                    .try_for_each(|&symbol| self.declare(Declaration::Function, symbol)),
                ("predicates", [_, ..]) if is_command => arguments
                    .iter()
                    .try_for_each(|&symbol| self.declare(Declaration::Predicate, symbol)),
                ("spelling", &[symbol, ascii]) if is_command => self.spelling(symbol, ascii),
                ("words", []) if is_command && self.language.is_rules => {
                    (self.language.shows_words, self.language.double_quotes) =
                        (true, DoubleQuotes::Chars);
                    Ok(())
                }
                ("table", [_]) if is_command => {
                    Err("tabling is not supported: try breadth-first search instead")
                }
                _ => {
                    atoms.push(atom);
                    Ok(())
                }
            };
            done.map_err(|why| place.error(why))?;
        }
        let is_directive = is_command && self.language.notation != Notation::Textbook;
        let timing = if is_directive {
            Timing::WhereItStands
        } else {
            Timing::WhenAsked
        };
        for (atoms, timing) in [(atoms, timing), (initialization, Timing::AfterLoading)] {
            if !atoms.is_empty() {
                let place = place.clone();
                self.sentences.push(Sentence::Query {
                    atoms,
                    variables: variables.to_vec(),
                    place,
                    timing,
                });
            }
        }
        Ok(())
    }

    /// The items of `a`, `[a, b]` or `(a, b)`.
    fn several(&self, term: Term) -> Vec<Term> {
        match self.store.items(term) {
            (items, Term::NIL) => items,
            _ => self
                .store
                .operands(term, Symbol::AND, usize::MAX)
                .unwrap_or_default(),
        }
    }

    fn operator(&mut self, priority: Term, kind: Term, names: Term) -> Result<(), &'static str> {
        let priority = priority
            .small_integer()
            .filter(|priority| (0..=1200).contains(priority));
        let priority =
            priority.ok_or("the priority of an operator is a number from 0 to 1200")? as u16;
        for name in self.several(names) {
            let name = self
                .store
                .atom_name(name)
                .ok_or("the name of an operator must be an atom")?;
            if [",", "|", "[]", "{}", ""].contains(&name) {
                return Err("the comma, the bar and brackets cannot be declared as operators");
            }
            if !self.language.operators.declare(
                priority,
                self.store.atom_name(kind).unwrap_or_default(),
                name,
            ) {
                return Err("the kind of an operator is xfx, xfy, yfx, fy, fx, xf or yf");
            }
            self.language.allow_standard_spelling(name);
        }
        Ok(())
    }

    fn exported_operators(&mut self, exports: Term) -> Result<(), &'static str> {
        for export in self.several(exports) {
            if let (Some(("op", _)), &[priority, kind, names]) =
                (self.store.functor(export), self.store.arguments(export))
            {
                self.operator(priority, kind, names)?;
            }
        }
        Ok(())
    }

    fn declare(&mut self, declaration: Declaration, symbols: Term) -> Result<(), &'static str> {
        for indicator in self.several(symbols) {
            let symbol = match (
                self.store.functor(indicator),
                self.store.arguments(indicator),
            ) {
                // `name//n` is a grammar rule, whose predicate has two more arguments.
                (Some(("//", 2)), &[name, arity]) => {
                    let indicator = self.store.apply(Symbol::SLASH, &[name, arity]);
                    let symbol = self.store.indicated(indicator);
                    symbol.map(|symbol| self.store.with_arity(symbol, self.store.arity(symbol) + 2))
                }
                _ => self.store.indicated(indicator),
            };
            self.sentences.push(Sentence::Declare(
                declaration,
                symbol.ok_or("write each symbol as name/arity, such as plus/2")?,
            ));
        }
        Ok(())
    }

    fn flag(&mut self, flag: Term, value: Term, place: &Source) -> Result<(), &'static str> {
        match (self.store.atom_name(flag), self.store.atom_name(value)) {
            (Some("double_quotes"), value) => {
                self.language.double_quotes = match value {
                    Some("codes") => DoubleQuotes::Codes,
                    Some("chars") => DoubleQuotes::Chars,
                    Some("atom") => DoubleQuotes::Atom,
                    Some("string") => DoubleQuotes::Text,
                    _ => return Err("double_quotes is codes, chars, atom or string"),
                }
            }
            (Some("occurs_check"), Some("true")) => {}
            _ => self.warn(place.warning("this flag has no effect here")),
        }
        Ok(())
    }

    fn spelling(&mut self, symbol: Term, ascii: Term) -> Result<(), &'static str> {
        let names = self.store.atom_name(symbol).zip(
            self.store
                .atom_name(ascii)
                .filter(|ascii| ascii.is_ascii() && !ascii.is_empty()),
        );
        let (symbol, ascii) = names.ok_or(
            "write the symbol, then its ASCII spelling in single quotes: spelling(⊢, '|-')",
        )?;
        self.language
            .spellings
            .push((ascii.to_owned(), symbol.to_owned()));
        Ok(())
    }
}
