//! Grammar rules (`-->`) as ordinary clauses with two more arguments: the list before and the list after.

use super::PrologError;
use super::builtins::{self, clause_from};
use crate::program::Clause;
use crate::syntax::VariableRule;
use crate::term::{Constant, Spelling, Stamp, Store, Subscript, Symbol, Term};

pub const ADVICE: &str =
    "a grammar rule needs a name on its left, and on its right names, lists and {goals}";

/// A body with more parts than this is refused, which also ends the translation of a cyclic one.
const MAX_PARTS: usize = 100_000;

pub fn translate_rule(store: &mut Store, rule: Term, names: &VariableRule) -> Option<Clause> {
    let (head, body) = store.pair(rule, Symbol::GRAMMAR_RULE)?;
    let taken: Vec<_> = store
        .variables(&[rule], Stamp::NOW)
        .into_iter()
        .map(|variable| store.spelling(store.id(variable).name))
        .collect();
    let prefix = if *names == VariableRule::Prolog {
        "S"
    } else {
        "_S"
    };
    let mut free = (0..)
        .map(|number| format!("{prefix}{number}"))
        .filter(|name| taken.iter().all(|spelling| *spelling.plain != **name));
    let mut fresh =
        |store: &mut Store| store.source_variable(Spelling::of(&free.next().unwrap_or_default()));
    let (start, end) = (fresh(store), store.source_variable(Spelling::of(prefix)));
    let (head, body) = match store.pair(head, Symbol::AND) {
        None => (head, translate(store, body, start, end, &mut fresh).ok()?),
        Some((head, pushback)) => {
            let middle = fresh(store);
            let parts = [
                translate(store, body, start, middle, &mut fresh).ok()?,
                translate(store, pushback, end, middle, &mut fresh).ok()?,
            ];
            (head, store.conjunction(&parts))
        }
    };
    let head = extended(store, head, start, end).ok()?;
    let clause = store.apply(Symbol::NECK, &[head, body]);
    clause_from(store, clause).ok().map(|(_, clause)| clause)
}

fn extended(
    store: &mut Store,
    nonterminal: Term,
    start: Term,
    end: Term,
) -> Result<Term, PrologError> {
    let symbol = builtins::callable(store, nonterminal)?;
    let arguments = [store.arguments(nonterminal), &[start, end]].concat();
    let symbol = store.with_arity(symbol, arguments.len());
    Ok(store.apply(symbol, &arguments))
}

/// The goal that says that `body` spells the difference between the lists `start` and `end`.
fn translate(
    store: &mut Store,
    body: Term,
    start: Term,
    end: Term,
    fresh: &mut impl FnMut(&mut Store) -> Term,
) -> Result<Term, PrologError> {
    enum Job {
        Translate(Term, Term, Term),
        Goal(Term),
        Join(Symbol),
    }
    let (mut jobs, mut goals) = (vec![Job::Translate(body, start, end)], Vec::new());
    for _ in 0..MAX_PARTS {
        let (part, start, end) = match jobs.pop() {
            None => return Ok(goals.pop().unwrap_or(Term::TRUE)),
            Some(Job::Translate(part, start, end)) => (store.walk(part), start, end),
            Some(Job::Goal(goal)) => {
                goals.push(goal);
                continue;
            }
            Some(Job::Join(symbol)) => {
                let operands = goals.split_off(goals.len() - store.arity(symbol));
                goals.push(store.apply(symbol, &operands));
                continue;
            }
        };
        let operands = store.arguments(part).to_vec();
        let mut reading_nothing = |store: &mut Store| {
            jobs.extend([
                Job::Join(Symbol::AND),
                Job::Goal(store.apply(Symbol::EQUALS, &[start, end])),
            ])
        };
        match (store.symbol(part), store.constant(part).cloned()) {
            _ if part.is_variable() => goals.push(store.compound("phrase", &[part, start, end])),
            (Some(symbol @ (Symbol::AND | Symbol::IF_THEN)), _) => {
                let middle = fresh(store);
                jobs.extend([
                    Job::Join(symbol),
                    Job::Translate(operands[1], middle, end),
                    Job::Translate(operands[0], start, middle),
                ]);
            }
            (Some(Symbol::OR), _) => jobs.extend([
                Job::Join(Symbol::OR),
                Job::Translate(operands[1], start, end),
                Job::Translate(operands[0], start, end),
            ]),
            (Some(Symbol::NOT), _) => {
                reading_nothing(store);
                jobs.extend([
                    Job::Join(Symbol::NOT),
                    Job::Translate(operands[0], start, fresh(store)),
                ]);
            }
            (Some(Symbol::CUT | Symbol::BRACES), _) => {
                reading_nothing(store);
                jobs.push(Job::Goal(operands.first().copied().unwrap_or(part)));
            }
            (_, Some(Constant::Text(text))) => {
                jobs.push(Job::Translate(store.codes(&text), start, end))
            }
            (Some(Symbol::NIL | Symbol::CONS), _) => {
                let (terminals, Term::NIL) = store.items(part) else {
                    return Err(PrologError::Type("list", part));
                };
                let list = store.list(&terminals, end);
                goals.push(store.apply(Symbol::EQUALS, &[start, list]));
            }
            _ => goals.push(extended(store, part, start, end)?),
        }
    }
    Err(PrologError::Limit(crate::sld::Limit::TermSize))
}

/// The goal that a call of `phrase/2` or `phrase/3` stands for. Its new variables get `subscript`.
pub fn phrase(store: &mut Store, call: Term, subscript: Subscript) -> Result<Term, PrologError> {
    let body = store.argument(call, 0);
    let start = store.argument(call, 1);
    let end = store
        .arguments(call)
        .get(2)
        .map_or(Term::NIL, |&end| store.walk(end));
    if body.is_variable() {
        return Err(PrologError::Unbound(body));
    }
    if !start.is_variable() && !matches!(store.symbol(start), Some(Symbol::NIL | Symbol::CONS)) {
        return Err(PrologError::Type("list", start));
    }
    let mut made = 0;
    let mut fresh = |store: &mut Store| store.fresh_variable(subscript, &mut made);
    translate(store, body, start, end, &mut fresh)
}
