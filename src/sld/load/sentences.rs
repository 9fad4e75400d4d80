//! Checking the sentences of a program's text, and giving each its place in the program.

use super::SEVERAL_HEADS;
use super::script::Script;
use crate::program::{Clause, Program, Query};
use crate::sld::conditions;
use crate::sld::prolog::{builtins, dcg};
use crate::syntax::{Declaration, Diagnostic, Sentence, Source, Timing, WrittenClause};
use crate::term::{Store, Symbol, Term};
use crate::text::scripts::from_subscript;

/// Once a text has more than so many errors and warnings, no more are collected.
const MOST_DIAGNOSTICS: usize = 100;

const NOT_A_CONDITION: &str = "a side condition is nat(n), int(n), or an equation or a \
    comparison; anything else is a premise";

/// Which kind of clauses a program is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clauses {
    Horn,
    /// They have no variables, and some have several heads.
    General,
}

/// Adds `sentences` to `program`, and their errors to `diagnostics`. The clauses get their numbers,
/// but it is for the script to load them.
pub fn add_all(
    program: &mut Program,
    sentences: Vec<Sentence>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Script {
    let mut builder = Builder {
        program,
        clauses: kind_of_clauses(&sentences),
        script: Script::default(),
    };
    // A declaration holds for the whole file, wherever it stands.
    let (declarations, rest): (Vec<_>, Vec<_>) = sentences
        .into_iter()
        .partition(|sentence| matches!(sentence, Sentence::Declare(..)));
    for sentence in declarations.into_iter().chain(rest) {
        if let Err(error) = builder.add(sentence)
            && diagnostics.len() <= MOST_DIAGNOSTICS
        {
            diagnostics.push(error);
        }
    }
    builder.script
}

fn kind_of_clauses(sentences: &[Sentence]) -> Clauses {
    let mut clauses = sentences.iter().filter_map(|sentence| match sentence {
        Sentence::Clause(clause) => Some(clause),
        _ => None,
    });
    let has_several_heads = clauses.clone().any(|clause| clause.heads.len() > 1);
    if has_several_heads && clauses.all(|clause| clause.variables.is_empty()) {
        Clauses::General
    } else {
        Clauses::Horn
    }
}

struct Builder<'a> {
    program: &'a mut Program,
    clauses: Clauses,
    script: Script,
}

impl Builder<'_> {
    fn add(&mut self, sentence: Sentence) -> Result<(), Diagnostic> {
        match sentence {
            Sentence::Declare(declaration, symbol) => self.declare(declaration, symbol),
            Sentence::Clause(clause) => match self.clauses {
                Clauses::Horn => self.add_horn_clause(clause)?,
                Clauses::General => self.add_general_clause(clause),
            },
            Sentence::Query {
                atoms,
                variables,
                place,
                timing,
            } => {
                let query = Query {
                    atoms,
                    variables,
                    rule: self.program.language.variables.clone(),
                    place,
                    directive: None,
                };
                self.add_goal(query, timing)?;
            }
        }
        Ok(())
    }

    fn declare(&mut self, declaration: Declaration, symbol: Symbol) {
        let program = &mut *self.program;
        match declaration {
            Declaration::Dynamic => program.database.make_dynamic(symbol),
            Declaration::Coinductive => program.database.make_coinductive(symbol),
            Declaration::Function => program.signature.functions.push(symbol),
            Declaration::Predicate => program.signature.predicates.push(symbol),
        }
    }

    fn add_general_clause(&mut self, clause: WrittenClause) {
        let program = &mut *self.program;
        if clause.heads.len() > 1 {
            program.first_with_several_heads.get_or_insert(clause.place);
        }
        program.general_clauses.push((clause.heads, clause.body));
    }

    fn add_horn_clause(&mut self, written: WrittenClause) -> Result<(), Diagnostic> {
        let place = written.place;
        let [head] = written.heads[..] else {
            return Err(place.error(SEVERAL_HEADS));
        };
        let program = &mut *self.program;
        let is_grammar_rule =
            program.store.symbol(head) == Some(Symbol::GRAMMAR_RULE) && written.body.is_empty();
        let mut clause = if is_grammar_rule {
            dcg::translate_rule(&mut program.store, head, &program.language.variables)
                .ok_or_else(|| place.error(dcg::ADVICE))?
        } else {
            program.check_signature(&[&[head], &written.body[..]].concat(), &place)?;
            Clause::new(&program.store, head, written.body, written.variables)
        };

        let store = &program.store;
        let symbol = defined_symbol(store, clause.head, &place)?;
        let is_well_formed = |&condition: &Term| conditions::is_well_formed(store, condition);
        if !written.conditions.iter().all(is_well_formed) {
            return Err(place.error(NOT_A_CONDITION));
        }

        program.has_conditions |= !written.conditions.is_empty();
        program.has_subscripts |= clause
            .variables
            .iter()
            .any(|&one| has_subscript(store, one));
        clause.place = Some(place);
        clause.conditions = written.conditions;
        clause.rule_name = written.rule_name;
        clause.computed = written.computed;
        let id = program.database.announce(store, symbol, clause);
        self.script.push_clause(id);
        Ok(())
    }

    fn add_goal(&mut self, goal: Query, timing: Timing) -> Result<(), Diagnostic> {
        self.program.check_signature(&goal.atoms, &goal.place)?;
        match timing {
            Timing::WhenAsked => self.program.queries.push(goal),
            Timing::AfterLoading => self.script.push_initialization(goal),
            Timing::WhereItStands => match asserted_by(&self.program.store, &goal) {
                Some(clauses) => self.add_asserted(&clauses, &goal.place)?,
                None => self.script.push_directive(goal),
            },
        }
        Ok(())
    }

    /// `:- assertz(fact).` is a way to write a clause of a dynamic predicate. It is not run as a
    /// directive, so that the clause gets the number of its place in the file.
    fn add_asserted(&mut self, clauses: &[Term], place: &Source) -> Result<(), Diagnostic> {
        let Program {
            store, database, ..
        } = self.program;
        for &term in clauses {
            let (symbol, clause) = builtins::clause_from(store, term)
                .map_err(|_| place.error("this cannot be asserted"))?;
            database.make_dynamic(symbol);
            let id = database.announce(store, symbol, clause);
            self.script.push_asserted(id);
        }
        Ok(())
    }
}

/// The clauses that a directive asserts, if it does nothing else.
fn asserted_by(store: &Store, directive: &Query) -> Option<Vec<Term>> {
    let asserted = |&atom: &Term| match store.functor(atom)? {
        ("assert" | "assertz", 1) => Some(store.argument(atom, 0)),
        _ => None,
    };
    directive.atoms.iter().map(asserted).collect()
}

/// The predicate symbol of `head`, or an error if no program may define it.
fn defined_symbol(store: &Store, head: Term, place: &Source) -> Result<Symbol, Diagnostic> {
    let symbol = store.symbol(head);
    debug_assert!(symbol.is_some(), "the reader takes only atoms as heads");
    let symbol = symbol.unwrap_or(Symbol::TRUE);
    if builtins::is_reserved(store, symbol) {
        let name = store.name(symbol);
        let message = format!("`{name}` is part of the language, so no clause can define it");
        return Err(place.error(message));
    }
    Ok(symbol)
}

fn has_subscript(store: &Store, variable: Term) -> bool {
    let shown = store.spelling(store.id(variable).name).shown;
    shown.chars().any(|one| from_subscript(one).is_some())
}
