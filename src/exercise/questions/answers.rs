//! Typed answers to questions on terms, substitutions, rule instances and refutations.

use super::slides::{mismatch, no_instance, with_writer};
use super::{Generality, Question, substitution_mgt};
use crate::clausal::Saturation;
use crate::exercise::mistake::{
    first_difference, first_different_binding, left_behind, same_substitution,
};
use crate::exercise::{Kind, Verdict, questions as question};
use crate::syntax::{Diagnostic, Source};
use crate::term::{Mismatch, Stamp, Substitution, Symbol, Term};
use crate::text::{Line, count, prose};
use crate::view::{DisplayOptions, TermWriter};

/// How an answer to `question` is written.
pub fn answer_format(question: &Question) -> &'static str {
    match question.kind {
        question::Kind::Term(_) => {
            "`closed`, `open {x, y}`, or `not a term: f, g` with the symbols at fault"
        }
        question::Kind::Terms { .. } => "the terms of that height, with commas between them",
        question::Kind::Apply(..) => "a term",
        question::Kind::Compose(..) => "a substitution, such as [x = a, y = f(z)]",
        question::Kind::TermMgt(..) | question::Kind::SubstitutionMgt(..) => {
            "the witness, such as [x = a]; or `no`"
        }
        question::Kind::Unifier(..) => "`most general`, `not most general` or `not a unifier`",
        question::Kind::Instance { .. } => "`yes` or `no`",
        question::Kind::Refute(_) => "`refutable` or `no refutation`",
    }
}

fn unless(is_right: bool, evidence: impl FnOnce() -> Line) -> Verdict {
    if is_right {
        Ok(())
    } else {
        Err(Kind::Other.shown_by(evidence()))
    }
}

/// An answer that cannot be read is an error, not a mistake.
pub fn judge_answer(
    question: &mut Question,
    answer: &Source,
    display: &DisplayOptions,
) -> Result<Verdict, Diagnostic> {
    let answer = answer.trimmed();
    let unreadable = answer.error(format!("answer with {}", answer_format(question)));
    let choice = |words: &[&str]| {
        words
            .iter()
            .position(|word| {
                answer
                    .text()
                    .trim_end_matches('.')
                    .eq_ignore_ascii_case(word)
            })
            .ok_or(unreadable.clone())
    };
    Ok(match question.kind.clone() {
        question::Kind::Term(term) => {
            classification(question, &answer, display, term)?.ok_or(unreadable)?
        }
        question::Kind::Terms { height, variables } => {
            let given = if answer.text() == "none" {
                Vec::new()
            } else {
                listed(question, &answer)?
            };
            let right = question
                .terms_by_height(height, &variables)
                .into_iter()
                .nth(height)
                .ok_or_else(|| answer.error("there are too many terms of this height to list"))?;
            with_writer(question, display, |writer| {
                same_set(
                    writer,
                    &given,
                    &right,
                    &format!("a term of height {height}"),
                )
            })
        }
        question::Kind::Apply(term, substitution) => {
            let given = question.reader().term(&answer)?;
            with_writer(question, display, |writer| {
                application(writer, term, &substitution, given)
            })
        }
        question::Kind::Compose(first, second) => {
            let given = question.reader().substitution(&answer)?;
            with_writer(question, display, |writer| {
                composition(writer, &first, &second, &given)
            })
        }
        question::Kind::TermMgt(general, other) => {
            let witnesses = [(general, other), (other, general)]
                .map(|pair| Substitution::matching(&question.store, &[pair]));
            witness(question, &answer, display, witnesses, |writer, given| {
                let made = given.apply(writer.store, general);
                unless(writer.store.identical(made, other), || {
                    prose("that makes ")
                        .then(writer.term(made))
                        .prose(", not ")
                        .then(writer.term(other))
                        .prose(".")
                })
            })?
        }
        question::Kind::SubstitutionMgt(general, other) => {
            let witnesses = [
                substitution_mgt(&mut question.store, &general, &other),
                substitution_mgt(&mut question.store, &other, &general),
            ];
            witness(question, &answer, display, witnesses, |writer, given| {
                let made = general.compose(writer.store, given);
                unless(same_substitution(writer.store, &made, &other), || {
                    prose("composed with that, the first becomes ")
                        .then(writer.substitution(&made))
                        .prose(".")
                })
            })?
        }
        question::Kind::Unifier(substitution, problem) => {
            let given = choice(&["not a unifier", "most general", "not most general"])?;
            with_writer(question, display, |writer| {
                match Generality::of(writer.store, &substitution, &problem) {
                    Generality::NoUnifier(sides) if given != 0 => {
                        Err(crate::exercise::mistake::not_a_unifier(writer, sides))
                    }
                    Generality::TooSpecial(mgu, extra) if given == 1 => Err(
                        crate::exercise::mistake::not_most_general(writer, &mgu, &extra),
                    ),
                    Generality::MostGeneral if given == 2 => unless(false, || {
                        prose("it binds nothing that the equations do not force.")
                    }),
                    Generality::NoUnifier(_) => Ok(()),
                    _ => unless(given != 0, || {
                        prose("it makes both sides of every equation the same.")
                    }),
                }
            })
        }
        question::Kind::Instance {
            rule,
            premises,
            conclusion,
        } => {
            let (says_yes, verdict) = (
                choice(&["no", "yes"])? == 1,
                question.instance_of(&rule, &premises, conclusion),
            );
            if verdict.as_ref().is_err_and(|why| why.is_undecided()) {
                return Err(answer.error(
                    "sigmahat cannot tell whether the side conditions can be met together",
                ));
            }
            with_writer(question, display, |writer| match verdict {
                Ok(witness) => unless(says_yes, || {
                    prose("it is the rule under ")
                        .then(writer.substitution(&witness))
                        .prose(". Its premises need not be theorems.")
                }),
                Err(why) => unless(!says_yes, || no_instance(writer, &why)),
            })
        }
        question::Kind::Refute(set) => {
            let says_yes = choice(&["no refutation", "refutable"])? == 1;
            match set.saturate(set.given()) {
                Saturation::Refuted(lines) => unless(says_yes, || {
                    prose(format!(
                        "the empty clause follows in {}.",
                        count(lines.len() - set.clauses.len(), "step")
                    ))
                }),
                Saturation::Satisfiable(..) => unless(!says_yes, || {
                    prose(
                        "some truth values satisfy every clause, so the empty clause cannot follow.",
                    )
                }),
                Saturation::Unknown => {
                    return Err(answer.error("there are too many resolvents to tell"));
                }
            }
        }
    })
}

/// Terms with commas between them, perhaps in braces.
fn listed(question: &mut Question, source: &Source) -> Result<Vec<Term>, Diagnostic> {
    let list = question.reader().term(source)?;
    let list = if question.store.symbol(list) == Some(Symbol::BRACES) {
        question.store.argument(list, 0)
    } else {
        list
    };
    Ok(question
        .store
        .operands(list, Symbol::AND, usize::MAX)
        .unwrap_or_default())
}

fn same_set(writer: &mut TermWriter, given: &[Term], right: &[Term], what: &str) -> Verdict {
    let lacking = |from: &[Term], within: &[Term]| {
        from.iter()
            .copied()
            .find(|&a| !within.iter().any(|&b| writer.store.identical(a, b)))
    };
    match (lacking(given, right), lacking(right, given)) {
        (Some(extra), _) => unless(false, || {
            writer.term(extra).prose(format!(" is not {what}."))
        }),
        (_, Some(missing)) => unless(false, || writer.term(missing).prose(" is missing.")),
        _ => Ok(()),
    }
}

fn classification(
    question: &mut Question,
    answer: &Source,
    display: &DisplayOptions,
    term: Term,
) -> Result<Option<Verdict>, Diagnostic> {
    let misuses = question.signature.misuses(&question.store, term);
    let variables = question.store.variables(&[term], Stamp::NOW);
    let Some((word, rest)) = ["closed", "open", "not a term"]
        .into_iter()
        .find_map(|word| Some((word, answer.strip(word)?)))
    else {
        return Ok(None);
    };
    let rest = rest.strip(":").unwrap_or(rest);
    let given = if rest.text().is_empty() {
        None
    } else {
        Some(listed(question, &rest)?)
    };
    Ok(Some(with_writer(question, display, |writer| {
        match (word, misuses.first()) {
            ("not a term", None) => unless(false, || {
                prose("every symbol has the arguments that its arity asks for.")
            }),
            ("not a term", Some(_)) => {
                let right: Vec<Term> = misuses
                    .iter()
                    .map(|misuse| Term::constant(writer.store.with_arity(misuse.used, 0)))
                    .collect();
                given.map_or(Ok(()), |given| {
                    same_set(writer, &given, &right, "used wrongly")
                })
            }
            (_, Some(misuse)) => unless(false, || prose(misuse.describe(writer.store)).prose(".")),
            ("closed", None) => unless(variables.is_empty(), || {
                writer.term(variables[0]).prose(" is a variable.")
            }),
            _ if variables.is_empty() => unless(false, || prose("it has no variable.")),
            _ => given.map_or(Ok(()), |given| {
                same_set(writer, &given, &variables, "a variable of this term")
            }),
        }
    })))
}

fn application(
    writer: &mut TermWriter,
    term: Term,
    substitution: &Substitution,
    given: Term,
) -> Verdict {
    let right = substitution.apply(writer.store, term);
    if writer.store.identical(given, right) {
        return Ok(());
    }
    let mut in_turn = |bindings: &mut dyn Iterator<Item = &(Term, Term)>| {
        bindings.fold(term, |term, &binding| {
            Substitution(vec![binding]).apply(writer.store, term)
        })
    };
    let sequential = [
        in_turn(&mut substitution.0.iter()),
        in_turn(&mut substitution.0.iter().rev()),
        substitution.apply(writer.store, right),
    ];
    // Swapping twice gives the term back, but so does doing nothing.
    let is_unchanged = writer.store.identical(given, term);
    Err(
        if !is_unchanged
            && sequential
                .iter()
                .any(|&wrong| writer.store.identical(wrong, given))
        {
            Kind::OneAfterAnother.shown_by(
                first_difference(writer, given, right)
                    .prose(" What a substitution puts in is not replaced again."),
            )
        } else if let Some(variable) = left_behind(writer.store, term, given, substitution) {
            Kind::NotEverywhere.shown_by(
                prose("an occurrence of ")
                    .then(writer.variable(variable))
                    .prose(" in the original term is still there."),
            )
        } else {
            Kind::Other.shown_by(first_difference(writer, given, right))
        },
    )
}

fn composition(
    writer: &mut TermWriter,
    first: &Substitution,
    second: &Substitution,
    given: &Substitution,
) -> Verdict {
    let (right, backwards) = (
        first.compose(writer.store, second),
        second.compose(writer.store, first),
    );
    let joined = Substitution(
        first
            .0
            .iter()
            .chain(
                second
                    .0
                    .iter()
                    .filter(|binding| first.get(binding.0).is_none()),
            )
            .copied()
            .collect(),
    );
    let is = |known: &Substitution| same_substitution(writer.store, given, known);
    // Where both mistakes give the same bindings, only their order tells which one was made.
    let starts_backwards = given.domain().next() == backwards.domain().next();
    let (kind, advice) = if is(&right) {
        return Ok(());
    } else if is(&backwards) && (starts_backwards || !is(&joined)) {
        (
            Kind::ComposedBackwards,
            " The left substitution comes first.",
        )
    } else if is(&joined) {
        (
            Kind::NotComposed,
            " The second substitution also applies to the terms of the first.",
        )
    } else {
        (Kind::Other, "")
    };
    Err(kind.shown_by(first_different_binding(writer, given, &right).prose(advice)))
}

/// `no`, `yes`, `variants`, or a witness that `try_out` tests.
fn witness(
    question: &mut Question,
    answer: &Source,
    display: &DisplayOptions,
    [forth, back]: [Result<Substitution, Mismatch>; 2],
    try_out: impl FnOnce(&mut TermWriter, &Substitution) -> Verdict,
) -> Result<Verdict, Diagnostic> {
    let given = match answer.text() {
        "yes" | "no" | "variants" => None,
        text if text.starts_with(['[', '{']) => Some(question.reader().substitution(answer)?),
        _ => return Err(answer.error(format!("answer with {}", answer_format(question)))),
    };
    Ok(with_writer(question, display, |writer| {
        match (answer.text(), given, forth, back) {
            (_, Some(given), ..) => try_out(writer, &given),
            ("no", _, Ok(witness), _) => unless(false, || {
                prose("it is more general, by ")
                    .then(writer.substitution(&witness))
                    .prose(".")
            }),
            ("yes" | "variants", _, Err(why), _) | ("variants", _, _, Err(why)) => {
                unless(false, || mismatch(writer, why))
            }
            _ => Ok(()),
        }
    }))
}
