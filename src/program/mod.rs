//! A program: its clauses in a database, its declarations, and the queries that it brings.

pub mod clause;
pub mod compiled;
pub mod database;
pub mod dcg;

pub use self::clause::{Clause, Origin};
pub use self::database::ClauseId;
use self::database::Database;
use crate::sld::conditions;
use crate::sld::loading::{Directive, MOST_WARNINGS, Script, Skipped};
use crate::sld::prolog::builtins;
use crate::syntax;
use crate::syntax::{
    Declaration, Diagnostic, Dialect, Language, Reader, Sentence, Severity, Source, Timing,
    VariableRule, WrittenClause,
};
use crate::term::{Signature, Store, Symbol, Term};
use crate::text::scripts::from_subscript;

#[derive(Clone, Debug)]
pub struct Program {
    pub store: Store,
    pub language: Language,
    pub database: Database,
    pub signature: Signature,
    warnings: Vec<Diagnostic>,
    /// The `?-` lines, in order.
    pub queries: Vec<Query>,
    /// The directive that is traced when there is no query.
    pub startup: Option<Query>,
    /// Every clause as its atoms left and right of the arrow, if any has several heads.
    pub general_clauses: Vec<(Vec<Term>, Vec<Term>)>,
    pub first_with_several_heads: Option<Source>,
    pub has_conditions: bool,
    pub has_subscripts: bool,
    /// Warnings from the directives that set the program up for a query.
    pub setup_warnings: Vec<Diagnostic>,
    /// The directives that do more than that, and so are not run beside a query.
    pub skipped: Vec<Skipped>,
}

#[derive(Clone, Debug)]
pub struct Query {
    pub atoms: Vec<Term>,
    /// In the order in which they were written.
    pub variables: Vec<Term>,
    /// Which names were taken as variables.
    pub rule: VariableRule,
    pub place: Source,
    /// Only for a directive, which runs once and in the program as the directives before it left it.
    pub directive: Option<Directive>,
}

impl Query {
    /// A directive has at most one answer. Textbooks write their one query as `:- goal.`, so that has all of its own.
    pub fn runs_once(&self) -> bool {
        self.directive
            .as_ref()
            .is_some_and(|directive| directive.runs_once)
    }
}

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

    /// The query to run when none is given.
    pub fn own_query(&self) -> Option<&Query> {
        self.queries.first().or(self.startup.as_ref())
    }

    pub fn empty_query(&self) -> Query {
        self.closed_query(Vec::new())
    }

    /// The query for atoms of this program's store that have no variables.
    pub fn closed_query(&self, atoms: Vec<Term>) -> Query {
        Query {
            atoms,
            variables: Vec::new(),
            rule: self.language.variables.clone(),
            place: Source::new("query", ""),
            directive: None,
        }
    }

    /// The warnings on the text, and those from the directives that run before `query`.
    pub fn warnings_before(&self, query: Option<&Query>) -> Vec<Diagnostic> {
        let directive = query.and_then(|query| query.directive.as_ref());
        let from_directives = match directive {
            Some(directive) => directive
                .start
                .as_ref()
                .map_or(&[][..], |start| &start.warnings),
            None => &self.setup_warnings,
        };
        [&self.warnings, from_directives].concat()
    }

    /// Warnings for the directives that do not run before `query`.
    pub fn skipped_before(&self, query: &Query) -> Vec<Diagnostic> {
        let skipped = if query.directive.is_some() {
            &[][..]
        } else {
            &self.skipped
        };
        skipped
            .iter()
            .take(MOST_WARNINGS)
            .map(Skipped::warning)
            .collect()
    }

    pub fn read_query(&mut self, source: &Source) -> Result<Query, Diagnostic> {
        // A table of facts in textbook notation has no variables, so it leaves the choice to the query.
        let has_variables = self
            .database
            .listing(crate::sld::NodeId::QUERY)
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
