//! Terms to text, with their operators and only the brackets that they need.

use super::operators::Operator;
use super::{Fixity, Language, Naming, literals};
use crate::term::{Constant, Stamp, Store, Symbol, Term, VarId};
use crate::text::{Class, Line, Tone, to_ascii};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// For people: `sum(s(0), y₁)`.
    Shown,
    /// For people, as unification problems are printed: `plus(succ(x),x)`.
    Tight,
    /// For people, in ASCII; `tight` as above.
    Ascii { tight: bool },
    /// For programs, which can read it back: `sum(s(0), Y_1)`.
    Plain,
    /// As Prolog's `write_term/2` prints with these options. With `numbervars`, `'$VAR'(1)` is written `B`.
    Written { quoted: bool, numbervars: bool },
}

/// What should stand out in a term.
#[derive(Clone, Copy, Debug, Default)]
pub struct Marks<'a> {
    /// The values that were bound at this height.
    pub landed: Option<Stamp>,
    /// This variable, and its value wherever that stands in its place.
    pub lit: Option<VarId>,
    /// The symbol at the end of this path of argument positions.
    pub clash: Option<&'a [usize]>,
    /// These variables are replaced, all at once, by terms that stand out.
    pub replaced: &'a [(Term, Term)],
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub store: &'a Store,
    pub language: &'a Language,
    pub naming: &'a Naming,
    pub style: Style,
    /// Bindings made after this height are not followed.
    pub at: Stamp,
    /// The number of symbols after which a term is cut with `…`.
    pub limit: usize,
    pub marks: Marks<'a>,
    /// Anonymous variables print as `_`, as they do in a listing of the program.
    pub as_source: bool,
}

/// The text of a term.
pub struct Printed {
    pub line: Line,
    /// Whether a part of the term was left out, with `…` in its place.
    pub is_truncated: bool,
}

/// Where a subterm stands.
#[derive(Clone, Copy)]
struct Spot {
    priority: u16,
    is_operand: bool,
    tone: Tone,
    /// How much of the path to the clash has been followed to get here.
    on_path: Option<usize>,
    replacing: bool,
}

enum Job {
    Term(Term, Spot),
    Arguments(Term, usize, Spot),
    ListTail(Term, Spot),
    WordTail(Term, Spot),
    Operator(Symbol, Fixity, Tone),
    Text(&'static str, Tone),
}

struct Run<'a, 'p> {
    printer: &'p Printer<'a>,
    jobs: Vec<Job>,
    line: Line,
    left: usize,
    is_cut: bool,
}

impl<'a> Printer<'a> {
    pub fn new(
        store: &'a Store,
        language: &'a Language,
        naming: &'a Naming,
        style: Style,
        limit: usize,
    ) -> Printer<'a> {
        Printer {
            store,
            language,
            naming,
            style,
            at: Stamp::NOW,
            limit,
            marks: Marks::default(),
            as_source: false,
        }
    }

    #[deprecated(
        note = "use `term(term, priority)`, which gives `Printed { line, is_truncated }`, with `syntax::priority::{ARGUMENT (999), MAX (1200), EQUATION_SIDE (699)}` of the type `syntax::Priority`"
    )]
    pub fn print(&self, term: Term, priority: u16) -> (Line, bool) {
        let printed = self.term(term, priority);
        (printed.line, printed.is_truncated)
    }

    /// Prints `term` for a position that allows `priority`.
    pub fn term(&self, term: Term, priority: super::Priority) -> Printed {
        let spot = Spot {
            priority,
            is_operand: false,
            tone: Tone::Plain,
            on_path: Some(0),
            replacing: true,
        };
        let mut run = Run {
            printer: self,
            jobs: vec![Job::Term(term, spot)],
            line: Line::default(),
            left: self.limit,
            is_cut: false,
        };
        while let Some(job) = run.jobs.pop() {
            run.work(job);
        }
        Printed {
            line: run.line,
            is_truncated: run.is_cut,
        }
    }

    pub fn variable_name(&self, id: VarId) -> String {
        match self.style {
            _ if self.as_source && self.store.spelling(id.name).anonymous => "_".to_owned(),
            Style::Shown | Style::Tight => self.naming.shown(self.store, id),
            Style::Ascii { .. } | Style::Plain => self.naming.plain(self.store, id),
            Style::Written { .. } => format!("_{}", self.naming.plain(self.store, id)),
        }
    }

    #[deprecated(note = "use `functor_name(name)` for true and `constant_name(name)` for false")]
    pub fn name(&self, name: &str, is_functor: bool) -> String {
        self.symbol_name(name, is_functor)
    }

    /// A name that stands before its arguments, in quotes if it would not read back without.
    pub fn functor_name(&self, name: &str) -> String {
        self.symbol_name(name, true)
    }

    /// A name that stands by itself, in quotes if it would not read back without.
    pub fn constant_name(&self, name: &str) -> String {
        self.symbol_name(name, false)
    }

    fn symbol_name(&self, name: &str, is_functor: bool) -> String {
        let mut rest = name.chars();
        let is_bare = match rest.next() {
            _ if matches!(self.style, Style::Written { quoted: false, .. }) => true,
            Some(first) if first.is_alphabetic() => {
                let is_word = rest.all(|c| c.is_alphanumeric() || c == '_');
                let is_lecture_functor =
                    is_functor && self.language.notation != super::Notation::Prolog;
                is_word && (is_lecture_functor || !self.language.variables.is_variable(name))
            }
            Some(first) if !first.is_ascii() => name.chars().count() == 1 && is_bare_symbol(first),
            Some(_) if ["[]", "{}"].contains(&name) => !is_functor,
            Some(_) => {
                ["!", ";"].contains(&name)
                    || name.chars().all(is_symbolic)
                        && ![".", "<-"].contains(&name)
                        && !name.starts_with("/*")
            }
            None => false,
        };
        match self.style {
            _ if !is_bare => literals::quote(name, '\''),
            Style::Ascii { .. } if name.chars().count() == 1 => self
                .language
                .ascii_spelling(name)
                .map_or_else(|| to_ascii(name), str::to_owned),
            _ => name.to_owned(),
        }
    }

    fn is_for_people(&self) -> bool {
        !matches!(self.style, Style::Plain | Style::Written { .. })
    }

    fn comma(&self) -> &'static str {
        if matches!(
            self.style,
            Style::Tight | Style::Ascii { tight: true } | Style::Written { .. }
        ) {
            ","
        } else {
            ", "
        }
    }

    fn operator(&self, symbol: Symbol) -> Option<(Operator, Fixity)> {
        let fixities: &[Fixity] = match self.store.arity(symbol) {
            1 => &[Fixity::Prefix, Fixity::Postfix],
            2 => &[Fixity::Infix],
            _ => &[],
        };
        let name = Some(self.store.name(symbol)).filter(|&name| name != "|")?;
        fixities
            .iter()
            .find_map(|&fixity| Some((self.language.operators.get(name, fixity)?, fixity)))
    }
}

impl Run<'_, '_> {
    fn work(&mut self, job: Job) {
        let printer = self.printer;
        match job {
            Job::Text(text, tone) => self.emit(text, Class::Notation, tone),
            Job::Operator(symbol, fixity, tone) => self.operator(symbol, fixity, tone),
            Job::Term(term, spot) => {
                if self.spend() {
                    let (term, spot) = self.follow(term, spot);
                    self.term(term, spot);
                }
            }
            Job::Arguments(term, index, spot) => {
                if index > 0 {
                    self.emit(printer.comma(), Class::Notation, spot.tone);
                }
                if index + 1 < printer.store.arguments(term).len() && self.left > 0 {
                    self.jobs.push(Job::Arguments(term, index + 1, spot));
                }
                self.push_argument(term, index, spot, None);
            }
            Job::ListTail(tail, outer) => match self.follow(tail, outer) {
                (Term::NIL, spot) if !self.is_clash(spot) => {}
                (cell, spot)
                    if printer.store.symbol(cell) == Some(Symbol::CONS) && !self.is_clash(spot) =>
                {
                    self.emit(printer.comma(), Class::Notation, outer.tone);
                    if self.left > 0 {
                        self.jobs.push(Job::ListTail(
                            printer.store.raw_argument(cell, 1),
                            self.inside(spot, 1, None),
                        ));
                    }
                    self.push_argument(cell, 0, spot, None);
                }
                _ => self
                    .jobs
                    .extend([Job::Term(tail, outer), Job::Text("|", outer.tone)]),
            },
            Job::WordTail(tail, spot) => match self.follow(tail, spot) {
                (Term::NIL, _) => {}
                _ => self.jobs.push(Job::Term(tail, spot)),
            },
        }
    }

    fn spend(&mut self) -> bool {
        if self.left == 0 {
            self.is_cut = true;
            self.emit("…", Class::Notation, Tone::Quiet);
            return false;
        }
        self.left -= 1;
        true
    }

    /// Follows bindings, and picks up the tone that they give to the value.
    fn follow(&self, mut term: Term, mut spot: Spot) -> (Term, Spot) {
        let Printer {
            store, marks, at, ..
        } = *self.printer;
        while term.is_variable() {
            if marks.lit == Some(store.id(term)) {
                spot.tone = Tone::Lit;
            }
            let replacement = marks
                .replaced
                .iter()
                .find(|pair| pair.0 == term && spot.replacing);
            match (
                store.binding(term).filter(|binding| binding.1 <= at),
                replacement,
            ) {
                (Some((value, height)), _) => {
                    term = value;
                    if marks.landed == Some(height) && spot.tone != Tone::Lit {
                        spot.tone = Tone::Changed;
                    }
                }
                (None, Some(&(_, value))) => {
                    (term, spot.tone, spot.replacing) = (value, Tone::Changed, false)
                }
                (None, None) => break,
            }
        }
        (term, spot)
    }

    fn is_clash(&self, spot: Spot) -> bool {
        self.printer
            .marks
            .clash
            .is_some_and(|path| spot.on_path == Some(path.len()))
    }

    fn term(&mut self, term: Term, spot: Spot) {
        let Printer {
            store,
            language,
            style,
            ..
        } = *self.printer;
        let top = if self.is_clash(spot) {
            Tone::Clash
        } else {
            spot.tone
        };
        if term.is_variable() {
            let id = store.id(term);
            return self.emit(&self.printer.variable_name(id), Class::Variable(id), top);
        }
        let shows_words = language.shows_words && self.printer.is_for_people();
        let Some(symbol) = store.symbol(term).filter(|_| term.is_compound()) else {
            return if shows_words && term == Term::NIL {
                self.emit("ε", Class::Notation, top)
            } else {
                self.constant(term, spot, top)
            };
        };
        if shows_words && (symbol == Symbol::CONS || symbol == Symbol::JOIN) {
            self.jobs.push(Job::WordTail(
                store.raw_argument(term, 1),
                self.inside(spot, 1, None),
            ));
            let first = store.raw_argument(term, 0);
            return match store
                .atom_name(store.walk_at(first, self.printer.at))
                .filter(|_| symbol == Symbol::CONS)
            {
                Some(letter) => self.line.push(letter, Class::Symbol, top),
                None => self.push_argument(term, 0, spot, None),
            };
        }
        if let (
            Style::Written {
                numbervars: true, ..
            },
            "$VAR",
            &[number],
        ) = (style, store.name(symbol), store.arguments(term))
            && let Some(number) = store
                .walk(number)
                .small_integer()
                .filter(|&number| number >= 0)
        {
            let index = if number < 26 {
                String::new()
            } else {
                (number / 26).to_string()
            };
            return self.emit(
                &format!("{}{index}", char::from(b'A' + (number % 26) as u8)),
                Class::Symbol,
                top,
            );
        }
        if symbol == Symbol::CONS {
            self.emit("[", Class::Notation, top);
            self.jobs.extend([
                Job::Text("]", top),
                Job::ListTail(store.raw_argument(term, 1), self.inside(spot, 1, None)),
            ]);
            self.push_argument(term, 0, spot, None);
        } else if symbol == Symbol::BRACES {
            self.emit("{", Class::Notation, top);
            self.jobs.push(Job::Text("}", top));
            self.push_argument(term, 0, spot, Some(1200));
        } else if let Some((operator, fixity)) = self.printer.operator(symbol) {
            self.operation(term, symbol, (operator, fixity), spot, top);
        } else {
            self.emit(
                &self.printer.functor_name(store.name(symbol)),
                Class::Symbol,
                top,
            );
            self.line.push("(", Class::Notation, spot.tone);
            self.jobs
                .extend([Job::Text(")", spot.tone), Job::Arguments(term, 0, spot)]);
        }
    }

    fn operation(
        &mut self,
        term: Term,
        symbol: Symbol,
        (operator, fixity): (Operator, Fixity),
        spot: Spot,
        top: Tone,
    ) {
        if operator.priority > spot.priority {
            self.open_bracket(spot.tone);
        }
        if fixity != Fixity::Postfix {
            self.push_argument(
                term,
                usize::from(fixity == Fixity::Infix),
                spot,
                Some(operator.right),
            );
        }
        self.jobs.push(Job::Operator(symbol, fixity, top));
        if fixity != Fixity::Prefix {
            self.push_argument(term, 0, spot, Some(operator.left));
        }
    }

    fn open_bracket(&mut self, tone: Tone) {
        self.emit("(", Class::Notation, tone);
        self.jobs.push(Job::Text(")", tone));
    }

    fn operator(&mut self, symbol: Symbol, fixity: Fixity, tone: Tone) {
        let Printer {
            store,
            language,
            style,
            ..
        } = *self.printer;
        let name = store.name(symbol);
        if symbol == Symbol::AND {
            return self.emit(self.printer.comma(), Class::Notation, tone);
        }
        let is_word = name.starts_with(char::is_alphabetic);
        let is_loose = language
            .operators
            .get(name, fixity)
            .is_some_and(|operator| operator.priority >= 700);
        let is_spaced = match style {
            // SWI-Prolog spaces an infix operator on both sides if it needs a space before it.
            Style::Written { .. } => fixity == Fixity::Infix && self.would_run_into(name),
            _ => {
                is_word
                    || is_loose
                    || fixity == Fixity::Infix && (language.is_rules || !name.is_ascii())
            }
        };
        let is_product = symbol == Symbol::TIMES
            && language.is_rules
            && matches!(style, Style::Shown | Style::Tight);
        if is_spaced && fixity != Fixity::Prefix {
            self.line.push(" ", Class::Notation, tone);
        }
        self.emit(
            &if is_product {
                "·".to_owned()
            } else {
                self.printer.constant_name(name)
            },
            Class::Symbol,
            tone,
        );
        if is_spaced && fixity != Fixity::Postfix
            || fixity == Fixity::Prefix && self.operand_would_merge(symbol)
        {
            self.line.push(" ", Class::Notation, tone);
        }
    }

    /// Whether the operand of a prefix operator, which is the next job, starts with a bracket or a digit.
    /// Without a space, those would read as arguments or as a negative number.
    fn operand_would_merge(&self, prefix: Symbol) -> bool {
        let Some(&Job::Term(mut term, mut spot)) = self.jobs.last() else {
            return false;
        };
        let store = self.printer.store;
        for _ in 0..self.left.min(10_000) {
            term = self.follow(term, spot).0;
            match store
                .symbol(term)
                .and_then(|symbol| self.printer.operator(symbol))
            {
                Some((operator, _)) if operator.priority > spot.priority => return true,
                Some((operator, Fixity::Infix | Fixity::Postfix)) => {
                    (term, spot.priority) = (store.raw_argument(term, 0), operator.left)
                }
                _ if store.symbol(term) == Some(Symbol::BRACES) => return true,
                _ => {
                    return prefix == Symbol::NEGATE && store.is_number(term)
                        || self.is_operator_atom(term);
                }
            }
        }
        true
    }

    fn is_operator_atom(&self, term: Term) -> bool {
        self.printer
            .store
            .atom_name(term)
            .is_some_and(|name| self.printer.language.operators.is_operator(name))
    }

    fn constant(&mut self, term: Term, spot: Spot, tone: Tone) {
        if spot.is_operand && self.is_operator_atom(term) {
            self.open_bracket(spot.tone);
        }
        // Where `(+)` types ⊕, the atom needs a space after a bracket.
        let is_spelling = |ascii: &str| {
            ascii
                .strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'))
                == self.printer.store.atom_name(term)
        };
        let follows_bracket = self
            .line
            .spans
            .last()
            .is_some_and(|last| last.text.ends_with('('));
        if follows_bracket
            && self.is_operator_atom(term)
            && self
                .printer
                .language
                .spellings
                .iter()
                .any(|spelling| is_spelling(&spelling.0))
        {
            self.line.push(" ", Class::Notation, tone);
        }
        // A very long name or number costs as much as many symbols.
        let cost = match self.printer.store.constant(term) {
            Some(Constant::Atom(text) | Constant::Text(text)) => text.len() / 16,
            Some(Constant::Integer(value)) => value.bits() as usize / 50,
            _ => 0,
        };
        if cost > self.left + 20 {
            self.is_cut = true;
            return self.emit("…", Class::Notation, Tone::Quiet);
        }
        self.left = self.left.saturating_sub(cost);
        self.emit(&self.literal(term), Class::Symbol, tone);
    }

    fn literal(&self, term: Term) -> String {
        match self.printer.store.constant(term) {
            Some(Constant::Atom(name)) => self.printer.constant_name(name),
            Some(Constant::Text(text))
                if matches!(self.printer.style, Style::Written { quoted: false, .. }) =>
            {
                text.to_string()
            }
            Some(Constant::Text(text)) => literals::quote(text, '"'),
            Some(Constant::Float(bits)) => literals::float_text(f64::from_bits(*bits)),
            Some(Constant::Integer(value)) => value.to_string(),
            None => term.small_integer().unwrap_or_default().to_string(),
        }
    }

    /// `operand` is the priority of an operator's operand; none for an argument or a list item.
    fn inside(&self, spot: Spot, index: usize, operand: Option<u16>) -> Spot {
        let on_path = spot.on_path.filter(|&at| {
            self.printer
                .marks
                .clash
                .is_some_and(|path| path.get(at) == Some(&index))
        });
        Spot {
            priority: operand.unwrap_or(999),
            is_operand: operand.is_some_and(|priority| priority < 1200),
            on_path: on_path.map(|at| at + 1),
            ..spot
        }
    }

    fn push_argument(&mut self, term: Term, index: usize, spot: Spot, operand: Option<u16>) {
        self.jobs.push(Job::Term(
            self.printer.store.raw_argument(term, index),
            self.inside(spot, index, operand),
        ));
    }

    fn would_run_into(&self, text: &str) -> bool {
        let last = self
            .line
            .spans
            .last()
            .and_then(|span| span.text.chars().next_back());
        let is_wordy =
            |character: char| character.is_alphanumeric() || character == '_' || character == '\'';
        last.zip(text.chars().next())
            .filter(|_| !self.printer.language.shows_words)
            .is_some_and(|(last, first)| {
                let is_tight = matches!(self.printer.style, Style::Written { .. })
                    && (first == '(' || last == '\'' && first != '\'');
                is_symbolic(last) && is_symbolic(first)
                    || is_wordy(last) && (is_wordy(first) || first == '(') && !is_tight
            })
    }

    /// Adds a token, with a space before it if it would run into the last one.
    fn emit(&mut self, text: &str, class: Class, tone: Tone) {
        if self.would_run_into(text) {
            self.line.push(" ", Class::Notation, tone);
        }
        match self.printer.style {
            // What a program writes is escaped where it is shown, so that its newlines stay newlines.
            Style::Written { .. } => self.line.spans.push(crate::text::Span {
                text: text.to_owned(),
                class,
                tone,
            }),
            _ => self.line.push(text, class, tone),
        }
    }
}

fn is_symbolic(character: char) -> bool {
    "+-*/\\^<>=~:.?@#&$".contains(character)
}

/// Whether a character outside ASCII reads back as a symbol by itself.
fn is_bare_symbol(character: char) -> bool {
    matches!(
        character,
        '\u{2190}'..='\u{2bff}' | '•' | '¬' | '×' | '÷' | '±'
    ) && !character.is_numeric()
        && !"←≟↦−─□".contains(character)
}
