//! Exercises that are neither a unification nor a search: on terms, substitutions, rule instances and refutations.

pub mod answers;
pub mod drill;
mod facts;
pub mod slides;

pub use self::facts::{Generality, NoInstance, substitution_mgt};
use crate::clausal::ClauseSet;
use crate::program::{Clause, Program};
use crate::sld::NodeId;
use crate::syntax::{Diagnostic, Dialect, Equation, Language, Reader, Scope, Source, VariableRule};
use crate::term::{Signature, Store, Substitution, Symbol, Term};

#[derive(Clone, Debug)]
pub struct Question {
    pub store: Store,
    pub language: Language,
    pub scope: Scope,
    pub signature: Signature,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// Is this a term, and is it closed?
    Term(Term),
    /// Which terms over Σ and these variables have each height up to this one?
    Terms {
        height: usize,
        variables: Vec<Term>,
    },
    Apply(Term, Substitution),
    Compose(Substitution, Substitution),
    TermMgt(Term, Term),
    SubstitutionMgt(Substitution, Substitution),
    /// Is this a unifier, and a most general one?
    Unifier(Substitution, Vec<Equation>),
    Instance {
        rule: Box<Clause>,
        premises: Vec<Term>,
        conclusion: Term,
    },
    Refute(ClauseSet),
}

/// The word that starts each kind of question, in a lesson and at the prompt, and an example of what follows it.
pub const WORDS: [(&str, &str); 8] = [
    ("term", "succ(plus(0, x)) over 0/0, succ/1, plus/2"),
    ("terms", "1 over a/0, f/1, y"),
    ("apply", "f(x, y) under [x = g(y), y = a]"),
    ("compose", "[x = f(y)] [y = a]"),
    ("mgt", "f(x, y) mgt f(a, g(z))"),
    ("unifier", "[x = a, y = a] for f(x) = f(y)"),
    ("instance", "1 --> 1, 2 --> 2 --- (sum) 1 (+) 2 --> 3"),
    ("refute", "p, q <-; <- p; <- q"),
];

impl Question {
    /// `word` is one of [`WORDS`]. `program` lends its operators, its signature and its rules.
    pub fn read(
        word: &str,
        source: &Source,
        declared: Option<&VariableRule>,
        program: Option<&Program>,
    ) -> Result<Question, Diagnostic> {
        let source = source.trimmed();
        if word == "refute" {
            refuse_variables(&source, declared)?;
            return Question::read_clauses(&source);
        }
        let example = WORDS
            .iter()
            .find(|known| known.0 == word)
            .map_or("", |known| known.1);
        let malformed = || source.error(format!("write this like: {example}"));
        let inherited = program
            .map(|program| &program.language.variables)
            .filter(|rule| word == "instance" || **rule != VariableRule::Prolog);
        let declared = match (declared, inherited) {
            (Some(declared), Some(inherited)) => Some(inherited.and(declared)),
            _ => declared.or(inherited).cloned(),
        };
        let language = Language::of_problem(
            &source,
            declared.as_ref(),
            program.map(|program| &program.language),
        );
        let mut store = program
            .map(|program| program.store.clone())
            .unwrap_or_default();
        let mut reader = Reader::new(&mut store, &language);
        let (subject, over) =
            match split_at_word(&source, "over").filter(|_| word.starts_with("term")) {
                Some((subject, over)) => (subject, Some((reader.term(&over)?, over))),
                None => (source.clone(), None),
            };
        let mut kind = match word {
            "term" => Kind::Term(reader.term(&subject)?),
            "terms" => Kind::Terms {
                height: subject.text().parse().map_err(|_| malformed())?,
                variables: Vec::new(),
            },
            "apply" => {
                let (term, substitution) = split_at_word(&source, "under").ok_or_else(malformed)?;
                Kind::Apply(reader.term(&term)?, reader.substitution(&substitution)?)
            }
            "compose" => {
                let (first, rest) = reader.leading_substitution(&source)?;
                let rest = ["·", "*"]
                    .iter()
                    .find_map(|dot| rest.strip(dot))
                    .unwrap_or(rest);
                Kind::Compose(
                    first,
                    if rest.text().is_empty() {
                        return Err(malformed());
                    } else {
                        reader.substitution(&rest)?
                    },
                )
            }
            "mgt" => match split_at_word(&source, "mgt").ok_or_else(malformed)? {
                (general, other) if is_substitution(&general) || is_substitution(&other) => {
                    Kind::SubstitutionMgt(
                        reader.substitution(&general)?,
                        reader.substitution(&other)?,
                    )
                }
                (general, other) => Kind::TermMgt(reader.term(&general)?, reader.term(&other)?),
            },
            "unifier" => {
                let (substitution, problem) =
                    split_at_word(&source, "for").ok_or_else(malformed)?;
                Kind::Unifier(
                    reader.substitution(&substitution)?,
                    reader.problem(&problem)?,
                )
            }
            _ => read_instance(&mut reader, &source, program)?.ok_or_else(malformed)?,
        };
        let scope = reader.scope;
        let mut signature = program
            .map(|program| program.signature.clone())
            .unwrap_or_default();
        if let Some((list, place)) = over {
            let (variables, symbols): (Vec<Term>, Vec<Term>) = store
                .operands(list, Symbol::AND, usize::MAX)
                .into_iter()
                .flatten()
                .partition(|term| term.is_variable());
            let symbols = symbols
                .into_iter()
                .map(|indicator| store.indicated(indicator))
                .collect::<Option<Vec<_>>>();
            signature.functions =
                Some(symbols.ok_or_else(|| {
                    place.error("write each symbol as name/arity, such as plus/2")
                })?)
                .filter(|symbols| !symbols.is_empty())
                .unwrap_or(signature.functions);
            if let Kind::Terms {
                variables: wanted, ..
            } = &mut kind
            {
                *wanted = variables;
            }
        }
        if matches!(kind, Kind::Terms { .. }) && signature.functions.is_empty() {
            return Err(malformed());
        }
        Ok(Question {
            store,
            language,
            scope,
            signature,
            kind,
        })
    }

    /// Clauses in textbook notation, one a line or with `;` between them.
    fn read_clauses(source: &Source) -> Result<Question, Diagnostic> {
        let lines = source.text().contains(';').then(|| {
            Source::new(
                source.name(),
                &source
                    .text()
                    .split(';')
                    .map(str::trim)
                    .collect::<Vec<_>>()
                    .join("\n"),
            )
        });
        let program = Program::read(
            lines.as_ref().unwrap_or(source),
            Dialect::Clauses,
            Some(&VariableRule::declared([])),
        );
        Question::of_clauses(&program.map_err(|mut errors| errors.remove(0))?, &[])
            .ok_or_else(|| source.error("these clauses must have no variables"))
    }

    /// Whether the program's clauses and goals, and the goal `extra`, have a refutation. None if they have variables.
    pub fn of_clauses(program: &Program, extra: &[Term]) -> Option<Question> {
        let horn = program
            .database
            .listing(NodeId::QUERY)
            .into_iter()
            .map(|id| {
                (
                    vec![program.database[id].head],
                    program.database[id].body.clone(),
                )
            });
        let goals = program
            .queries
            .iter()
            .map(|query| &query.atoms[..])
            .filter(|_| extra.is_empty())
            .chain([extra])
            .filter(|atoms| !atoms.is_empty());
        let written: Vec<_> = program
            .general_clauses
            .iter()
            .cloned()
            .chain(horn)
            .chain(goals.map(|atoms| (Vec::new(), atoms.to_vec())))
            .collect();
        let kind = Kind::Refute(ClauseSet::new(&program.store, &written)?);
        Some(Question {
            store: program.store.clone(),
            language: program.language.clone(),
            scope: Scope::default(),
            signature: Signature::default(),
            kind,
        })
    }

    /// Reads more text with this question's variables.
    pub fn reader(&mut self) -> Reader<'_> {
        Reader::continuing(&mut self.store, &self.language, self.scope.clone())
    }
}

/// Refutations are propositional. To take a variable for a constant would give wrong verdicts, so it is an error.
pub fn refuse_variables(clauses: &Source, rule: Option<&VariableRule>) -> Result<(), Diagnostic> {
    clauses.first_variable_argument(rule).map_or(Ok(()), |variable| {
        let name = variable.text();
        Err(variable.error(format!(
            "{name} is a variable, and a refutation must have none: write the instances of the clauses that it uses"
        )))
    })
}

fn read_instance(
    reader: &mut Reader,
    source: &Source,
    program: Option<&Program>,
) -> Result<Option<Kind>, Diagnostic> {
    let Some((premises, rest)) = source
        .split_once("---")
        .or_else(|| source.split_once("───"))
    else {
        return Ok(None);
    };
    let after_bar =
        rest.after(rest.text().len() - rest.text().trim_start_matches(['-', '─', ' ']).len());
    let Some((name, conclusion)) = after_bar.strip("(").and_then(|rest| rest.split_once(")"))
    else {
        return Ok(None);
    };
    let rules = program.into_iter().flat_map(|program| {
        program
            .database
            .listing(NodeId::QUERY)
            .into_iter()
            .map(|id| &program.database[id])
    });
    let rule = rules
        .into_iter()
        .find(|rule| rule.rule_name.as_deref() == Some(name.text()));
    let rule = rule.ok_or_else(|| name.error("the current rules have none of this name"))?;
    Ok(Some(Kind::Instance {
        rule: Box::new(rule.clone()),
        premises: reader.premises_of(&premises)?,
        conclusion: reader.term(&conclusion)?,
    }))
}

/// Splits at the last `word` that has white space on both sides.
fn split_at_word(source: &Source, word: &str) -> Option<(Source, Source)> {
    let text = source.text();
    let stands_alone = |&at: &usize| {
        text[..at].ends_with(char::is_whitespace)
            && text[at + word.len()..].starts_with(char::is_whitespace)
    };
    let at = text
        .rmatch_indices(word)
        .map(|found| found.0)
        .find(stands_alone)?;
    Some((
        source.slice(0..at).trimmed(),
        source.after(at + word.len()).trimmed(),
    ))
}

fn is_substitution(source: &Source) -> bool {
    source.text().starts_with(['[', '{'])
        && ["=", "↦", "|->"]
            .iter()
            .any(|sign| source.text().contains(sign))
}
