//! The goals in a program, and the directives among their atoms.
//!
//! A directive, such as `op(700, xfx, likes)`, says how to read or run the program, and is obeyed
//! here. All other atoms are kept as a query. So `:- dynamic(p/1), main.` declares `p/1` at once,
//! and leaves the query `main`.

use super::{Declaration, ProgramReader, Sentence, Timing};
use crate::syntax::language::{DoubleQuotes, OperatorKind};
use crate::syntax::read::reader::{conjuncts, goal_atoms};
use crate::syntax::{Diagnostic, Notation, Priority, Source, VariableScope, priority};
use crate::term::{Symbol, Term};

/// These directives are accepted for SWI-Prolog's sake. They change nothing here.
const IGNORED: [&str; 7] = [
    "discontiguous",
    "multifile",
    "meta_predicate",
    "use_module",
    "ensure_loaded",
    "style_check",
    "encoding",
];

/// The names that the syntax itself needs, and that `op/3` therefore refuses.
const RESERVED_NAMES: [&str; 5] = [",", "|", "[]", "{}", ""];

/// The predicate of a grammar rule has two more arguments: the input, and what is left of it.
const GRAMMAR_RULE_ARGUMENTS: usize = 2;

/// What a goal in a program starts with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum GoalMark {
    /// `:- goal.`
    Command,
    /// `?- goal.` or `← goal`
    Query,
}

/// What one atom of a goal asks for.
enum Request {
    /// To run this atom, which is no directive.
    Run(Term),
    /// `initialization(goal, now)`
    InitializeNow(Term),
    /// `initialization(goal)`
    InitializeAfterLoading(Term),
    Obey(Directive),
}

/// A directive that takes effect while the program is read, with its arguments still unchecked.
enum Directive {
    /// `op(700, xfx, [likes, knows])`
    Operators {
        priority: Term,
        kind: Term,
        names: Term,
    },
    /// `module(name, exports)`, of which only the exported operators matter.
    Module {
        exports: Term,
    },
    /// `dynamic(p/1)`, `functions(s/1, 0/0)` and the like, with their arguments.
    Declare(Declaration, Vec<Term>),
    /// `set_prolog_flag(double_quotes, codes)`
    SetFlag {
        flag: Term,
        value: Term,
    },
    /// `spelling(⊢, '|-')`
    Spelling {
        symbol: Term,
        ascii: Term,
    },
    /// `words`
    Words,
    /// `table(p/1)`
    Table,
    Ignored,
}

/// What is wrong with the arguments of a directive.
type Complaint = &'static str;

impl ProgramReader<'_> {
    /// Obeys the directives in `goal`, and adds what remains as queries.
    pub(super) fn add_goal(
        &mut self,
        goal: Term,
        mark: GoalMark,
        scope: &VariableScope,
        place: Source,
    ) -> Result<(), Diagnostic> {
        scope.letter_anonymous(&mut self.store);
        let mut here = Vec::new();
        let mut after_loading = Vec::new();
        for atom in goal_atoms(&self.store, goal, &place)? {
            match self.request(atom, mark) {
                Request::Run(atom) => here.push(atom),
                Request::InitializeNow(goal) => here.extend(goal_atoms(&self.store, goal, &place)?),
                Request::InitializeAfterLoading(goal) => {
                    after_loading.extend(goal_atoms(&self.store, goal, &place)?);
                }
                Request::Obey(directive) => {
                    let outcome = self.obey(directive, &place);
                    outcome.map_err(|complaint| place.error(complaint))?;
                }
            }
        }

        // In textbook notation `:-` is just another arrow, and so marks an ordinary query.
        let timing = if mark == GoalMark::Command && self.language.notation != Notation::Textbook {
            Timing::WhereItStands
        } else {
            Timing::WhenAsked
        };
        self.add_query(here, timing, scope, &place);
        self.add_query(after_loading, Timing::AfterLoading, scope, &place);
        Ok(())
    }

    /// Adds a query, unless it has no atoms.
    fn add_query(
        &mut self,
        atoms: Vec<Term>,
        timing: Timing,
        scope: &VariableScope,
        place: &Source,
    ) {
        if atoms.is_empty() {
            return;
        }
        self.sentences.push(Sentence::Query {
            atoms,
            variables: scope.variables().to_vec(),
            place: place.clone(),
            timing,
        });
    }

    fn request(&self, atom: Term, mark: GoalMark) -> Request {
        let Some((name, _)) = self.store.functor(atom) else {
            return Request::Run(atom);
        };
        let arguments = self.store.arguments(atom);
        match (name, arguments) {
            ("initialization", &[goal, when]) if self.store.atom_name(when) == Some("now") => {
                Request::InitializeNow(goal)
            }
            ("initialization", &[goal] | &[goal, _]) => Request::InitializeAfterLoading(goal),
            _ => match self.directive(name, arguments, mark) {
                Some(directive) => Request::Obey(directive),
                None => Request::Run(atom),
            },
        }
    }

    /// The directive `name(arguments)`, if there is one. Some count only after `:-`, so that a
    /// query can still ask about a predicate that is called `table` or `words`.
    fn directive(&self, name: &str, arguments: &[Term], mark: GoalMark) -> Option<Directive> {
        let is_command = mark == GoalMark::Command;
        let declare = |declaration| Directive::Declare(declaration, arguments.to_vec());
        Some(match (name, arguments) {
            ("op", &[priority, kind, names]) => Directive::Operators {
                priority,
                kind,
                names,
            },
            ("module", &[_, exports]) => Directive::Module { exports },
            ("set_prolog_flag", &[flag, value]) => Directive::SetFlag { flag, value },
            ("dynamic", [_]) => declare(Declaration::Dynamic),
            ("coinductive", [_]) if is_command => declare(Declaration::Coinductive),
            ("functions", [_, ..]) if is_command => declare(Declaration::Function),
            ("predicates", [_, ..]) if is_command => declare(Declaration::Predicate),
            ("spelling", &[symbol, ascii]) if is_command => Directive::Spelling { symbol, ascii },
            ("words", []) if is_command && self.language.has_inference_rules => Directive::Words,
            ("table", [_]) if is_command => Directive::Table,
            (name, _) if IGNORED.contains(&name) => Directive::Ignored,
            _ => return None,
        })
    }

    fn obey(&mut self, directive: Directive, place: &Source) -> Result<(), Complaint> {
        match directive {
            Directive::Operators {
                priority,
                kind,
                names,
            } => self.declare_operators(priority, kind, names),
            Directive::Module { exports } => self.declare_exported_operators(exports),
            Directive::Declare(declaration, arguments) => self.declare(declaration, &arguments),
            Directive::SetFlag { flag, value } => self.set_flag(flag, value, place),
            Directive::Spelling { symbol, ascii } => self.declare_spelling(symbol, ascii),
            Directive::Words => {
                self.language.shows_words = true;
                self.language.double_quotes = DoubleQuotes::Chars;
                Ok(())
            }
            Directive::Table => Err("tabling is not supported: try breadth-first search instead"),
            Directive::Ignored => Ok(()),
        }
    }

    /// The items of `[a, b]`, of `(a, b)` or of just `a`.
    fn one_or_several(&self, term: Term) -> Vec<Term> {
        match self.store.items(term) {
            (items, Term::NIL) => items,
            _ => conjuncts(&self.store, term),
        }
    }

    fn declare_operators(
        &mut self,
        priority: Term,
        kind: Term,
        names: Term,
    ) -> Result<(), Complaint> {
        let priority = operator_priority(priority)
            .ok_or("the priority of an operator is a number from 0 to 1200")?;
        let kind = self.store.atom_name(kind).and_then(OperatorKind::named);
        for name in self.one_or_several(names) {
            let Some(name) = self.store.atom_name(name) else {
                return Err("the name of an operator must be an atom");
            };
            if RESERVED_NAMES.contains(&name) {
                return Err("the comma, the bar and brackets cannot be declared as operators");
            }
            let Some(kind) = kind else {
                return Err("the kind of an operator is xfx, xfy, yfx, fy, fx, xf or yf");
            };
            self.language.operators.declare(priority, kind, name);
            self.language.allow_standard_spelling(name);
        }
        Ok(())
    }

    fn declare_exported_operators(&mut self, exports: Term) -> Result<(), Complaint> {
        for export in self.one_or_several(exports) {
            if let Some(("op", _)) = self.store.functor(export)
                && let &[priority, kind, names] = self.store.arguments(export)
            {
                self.declare_operators(priority, kind, names)?;
            }
        }
        Ok(())
    }

    /// Each of `arguments` names one symbol or several.
    fn declare(&mut self, declaration: Declaration, arguments: &[Term]) -> Result<(), Complaint> {
        for &argument in arguments {
            for indicator in self.one_or_several(argument) {
                let Some(symbol) = self.indicated_symbol(indicator) else {
                    return Err("write each symbol as name/arity, such as plus/2");
                };
                self.sentences.push(Sentence::Declare(declaration, symbol));
            }
        }
        Ok(())
    }

    /// The symbol that `name/arity` stands for, or `name//arity` in the case of a grammar rule.
    fn indicated_symbol(&mut self, indicator: Term) -> Option<Symbol> {
        let store = &mut self.store;
        if let Some(("//", _)) = store.functor(indicator)
            && let &[name, arity] = store.arguments(indicator)
        {
            let as_written = store.apply(Symbol::SLASH, &[name, arity]);
            let symbol = store.indicated(as_written)?;
            return Some(store.with_arity(symbol, store.arity(symbol) + GRAMMAR_RULE_ARGUMENTS));
        }
        store.indicated(indicator)
    }

    fn set_flag(&mut self, flag: Term, value: Term, place: &Source) -> Result<(), Complaint> {
        match (self.store.atom_name(flag), self.store.atom_name(value)) {
            (Some("double_quotes"), value) => {
                self.language.double_quotes = match value {
                    Some("codes") => DoubleQuotes::Codes,
                    Some("chars") => DoubleQuotes::Chars,
                    Some("atom") => DoubleQuotes::Atom,
                    Some("string") => DoubleQuotes::Text,
                    _ => return Err("double_quotes is codes, chars, atom or string"),
                };
            }
            // This asks for what sigmahat does by default.
            (Some("occurs_check"), Some("true")) => {}
            _ => self.warn(place.warning("this flag has no effect here")),
        }
        Ok(())
    }

    fn declare_spelling(&mut self, symbol: Term, ascii: Term) -> Result<(), Complaint> {
        if let Some(symbol) = self.store.atom_name(symbol)
            && let Some(ascii) = self.store.atom_name(ascii)
            && ascii.is_ascii()
            && !ascii.is_empty()
        {
            self.language.add_spelling(symbol, ascii);
            return Ok(());
        }
        Err("write the symbol, then its ASCII spelling in single quotes: spelling(⊢, '|-')")
    }
}

/// The priority that `term` gives, if it is an integer in the range of priorities.
fn operator_priority(term: Term) -> Option<Priority> {
    let value = Priority::try_from(term.small_integer()?).ok()?;
    (value <= priority::MAX).then_some(value)
}
