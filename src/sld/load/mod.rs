//! Making a program from its text. This needs the built-ins, whose names a program may not take,
//! and the engine, which runs the directives.

mod directives;

use self::directives::Script;
use super::conditions;
use super::prolog::{builtins, dcg};
use crate::program::{Clause, ClauseId, Database, Program, Query, Time};
use crate::syntax::{
    self, Declaration, Diagnostic, Dialect, Language, Reader, Sentence, Severity, Source, Timing,
    VariableRule, WrittenClause,
};
use crate::term::{Signature, Store, Symbol, Term};
use crate::text::scripts::from_subscript;

const SEVERAL_HEADS: &str = "this clause has several heads: is a comma in the place of `:-` or of a full stop? \
                             That is only allowed where neither the program nor the goal has variables";

impl Program {
    /// On failure, gives every error and warning.
    pub fn read(
        source: &Source,
        dialect: Dialect,
        declared: Option<&VariableRule>,
    ) -> Result<Program, Vec<Diagnostic>> {
        let text = syntax::read_program(Store::default(), source, dialect, declared);
        let mut program = Program {
            store: text.store,
            language: text.language,
            database: Database::default(),
            signature: Signature::default(),
            warnings: Vec::new(),
            queries: Vec::new(),
            startup: None,
            general_clauses: Vec::new(),
            first_with_several_heads: None,
            has_conditions: false,
            has_subscripts: false,
            setup_warnings: Vec::new(),
            skipped: Vec::new(),
        };
        let mut diagnostics = text.diagnostics;
        let clauses = || {
            text.sentences.iter().filter_map(|sentence| match sentence {
                Sentence::Clause(clause) => Some(clause),
                _ => None,
            })
        };
        let is_general = clauses().any(|clause| clause.heads.len() > 1)
            && clauses().all(|clause| clause.variables.is_empty());
        let (declarations, rest): (Vec<_>, Vec<_>) = text
            .sentences
            .into_iter()
            .partition(|sentence| matches!(sentence, Sentence::Declare(..)));
        let mut script = Script::default();
        for sentence in declarations.into_iter().chain(rest) {
            diagnostics.extend(
                program
                    .add(sentence, is_general, &mut script)
                    .err()
                    .filter(|_| diagnostics.len() <= 100),
            );
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.position().unwrap_or((usize::MAX, 0)));
        if diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
        {
            return Err(diagnostics);
        }
        program.warnings = diagnostics;
        program.load(script);
        Ok(program)
    }

    pub fn read_query(&mut self, source: &Source) -> Result<Query, Diagnostic> {
        // A table of facts in textbook notation has no variables, so it leaves the choice to the query.
        let has_variables = self
            .database
            .listing(Time::START)
            .iter()
            .any(|&clause| !self.database[clause].variables.is_empty());
        let is_undecided = self.language.variables == VariableRule::fallback()
            && !has_variables
            && self.general_clauses.is_empty();
        let rule = if is_undecided {
            VariableRule::of_query(source)
        } else {
            self.language.variables.clone()
        };
        let language = Language {
            variables: rule.clone(),
            ..self.language.clone()
        };
        let mut reader = Reader::new(&mut self.store, &language);
        let atoms = reader.goal(source)?;
        let variables = reader.scope.variables().to_vec();
        if let Some(clause) = self
            .first_with_several_heads
            .as_ref()
            .filter(|_| !variables.is_empty())
        {
            return Err(clause.error(SEVERAL_HEADS));
        }
        self.check_signature(&atoms, source)?;
        Ok(Query {
            atoms,
            variables,
            rule,
            place: source.trimmed(),
            directive: None,
        })
    }

    fn add(
        &mut self,
        sentence: Sentence,
        is_general: bool,
        script: &mut Script,
    ) -> Result<(), Diagnostic> {
        match sentence {
            Sentence::Declare(Declaration::Dynamic, symbol) => {
                self.database.define(symbol, false).is_dynamic = true
            }
            Sentence::Declare(Declaration::Coinductive, symbol) => {
                self.database.define(symbol, false).is_coinductive = true
            }
            Sentence::Declare(Declaration::Function, symbol) => {
                self.signature.functions.push(symbol)
            }
            Sentence::Declare(Declaration::Predicate, symbol) => {
                self.signature.predicates.push(symbol)
            }
            Sentence::Clause(clause) if is_general => {
                self.first_with_several_heads =
                    self.first_with_several_heads
                        .take()
                        .or((clause.heads.len() > 1).then_some(clause.place));
                self.general_clauses.push((clause.heads, clause.body));
            }
            Sentence::Clause(clause) if clause.heads.len() > 1 => {
                return Err(clause.place.error(SEVERAL_HEADS));
            }
            Sentence::Clause(clause) => script.push_clause(self.add_clause(clause)?),
            Sentence::Query {
                atoms,
                variables,
                place,
                timing,
            } => {
                self.check_signature(&atoms, &place)?;
                let query = Query {
                    atoms,
                    variables,
                    rule: self.language.variables.clone(),
                    place,
                    directive: None,
                };
                match (timing, self.asserted_by(&query)) {
                    (Timing::WhenAsked, _) => self.queries.push(query),
                    (Timing::WhereItStands, Some(clauses)) => {
                        for clause in clauses {
                            let (symbol, clause) =
                                builtins::clause_from(&mut self.store, clause)
                                    .map_err(|_| query.place.error("this cannot be asserted"))?;
                            self.database.define(symbol, false).is_dynamic = true;
                            script.push_asserted(self.database.announce(
                                &self.store,
                                symbol,
                                clause,
                            ));
                        }
                    }
                    (Timing::WhereItStands, None) => script.push_directive(query),
                    (Timing::AfterLoading, _) => script.push_initialization(query),
                }
            }
        }
        Ok(())
    }

    /// `:- assertz(fact).` is a way to write a clause of a dynamic predicate, which gets the number of its place.
    fn asserted_by(&self, directive: &Query) -> Option<Vec<Term>> {
        let asserted = |&atom: &Term| {
            matches!(self.store.functor(atom), Some(("assert" | "assertz", 1)))
                .then(|| self.store.argument(atom, 0))
        };
        directive.atoms.iter().map(asserted).collect()
    }

    fn add_clause(&mut self, written: WrittenClause) -> Result<ClauseId, Diagnostic> {
        let (place, head) = (written.place, written.heads[0]);
        let mut clause =
            if self.store.symbol(head) == Some(Symbol::GRAMMAR_RULE) && written.body.is_empty() {
                dcg::translate_rule(&mut self.store, head, &self.language.variables)
                    .ok_or_else(|| place.error(dcg::ADVICE))?
            } else {
                self.check_signature(&[&[head], &written.body[..]].concat(), &place)?;
                Clause::new(&self.store, head, written.body, written.variables)
            };
        let symbol = self.store.symbol(clause.head).unwrap_or(Symbol::TRUE);
        if builtins::is_reserved(&self.store, symbol) {
            let name = self.store.name(symbol);
            return Err(place.error(format!(
                "`{name}` is part of the language, so no clause can define it"
            )));
        }
        if !written
            .conditions
            .iter()
            .all(|&condition| conditions::is_well_formed(&self.store, condition))
        {
            return Err(place.error(
                "a side condition is nat(n), int(n), or an equation or a comparison; anything else is a premise",
            ));
        }
        self.has_conditions |= !written.conditions.is_empty();
        self.has_subscripts |= clause.variables.iter().any(|&variable| {
            self.store
                .spelling(self.store.id(variable).name)
                .shown
                .contains(|c| from_subscript(c).is_some())
        });
        clause.place = Some(place);
        (clause.conditions, clause.rule_name, clause.computed) =
            (written.conditions, written.rule_name, written.computed);
        Ok(self.database.announce(&self.store, symbol, clause))
    }

    fn check_signature(&self, atoms: &[Term], place: &Source) -> Result<(), Diagnostic> {
        let is_builtin = |atom| {
            self.store
                .symbol(atom)
                .is_some_and(|symbol| builtins::find(&self.store, symbol).is_some())
        };
        let misuses = atoms.iter().flat_map(|&atom| {
            self.signature
                .misuses_in_atom(&self.store, atom, is_builtin(atom))
        });
        let messages: Vec<String> = misuses.map(|misuse| misuse.describe(&self.store)).collect();
        if messages.is_empty() {
            Ok(())
        } else {
            Err(place.error(messages.join("; ")))
        }
    }
}
