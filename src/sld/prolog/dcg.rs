//! Grammar rules as ordinary clauses.
//!
//! Each nonterminal gets two more arguments: the list that is left to read before it, and the list
//! that is left after it.
//!
//! ```text
//! greeting --> [hello], name.
//! greeting(S0, S) :- S0 = [hello|S1], name(S1, S).
//! ```

use super::PrologError;
use super::builtins::{callable, clause_from};
use crate::program::Clause;
use crate::sld::Limit;
use crate::syntax::VariableRule;
use crate::term::{Constant, Spelling, Stamp, Store, Subscript, Symbol, Term};

/// What to say about a rule that cannot be translated.
pub const ADVICE: &str =
    "a grammar rule needs a name on its left, and on its right names, lists and {goals}";

/// A body that takes more jobs than this is refused, which also ends the translation of a cyclic
/// one.
const MAX_JOBS: usize = 100_000;

/// The clause for `head --> body`, or none if it is not a grammar rule that can be translated.
pub fn translate_rule(store: &mut Store, rule: Term, names: &VariableRule) -> Option<Clause> {
    let (head, body) = store.pair(rule, Symbol::GRAMMAR_RULE)?;
    let mut names = ListNames::for_rule(store, rule, names);
    let lists = Lists {
        before: names.next_variable(store),
        after: store.source_variable(Spelling::of(names.prefix)),
    };
    let mut fresh = |store: &mut Store| names.next_variable(store);
    let (nonterminal, body) = match store.pair(head, Symbol::AND) {
        None => (head, translate(store, body, lists, &mut fresh).ok()?),
        // `nonterminal, pushback --> body` reads the body, and puts the pushback list in its place.
        Some((nonterminal, pushback)) => {
            let middle = fresh(store);
            let read = translate(store, body, lists.up_to(middle), &mut fresh).ok()?;
            let pushed_back = Lists {
                before: lists.after,
                after: middle,
            };
            let push = translate(store, pushback, pushed_back, &mut fresh).ok()?;
            (nonterminal, store.conjunction(&[read, push]))
        }
    };
    let head = with_lists(store, nonterminal, lists).ok()?;
    let clause = store.apply(Symbol::NECK, &[head, body]);
    let (_, clause) = clause_from(store, clause).ok()?;
    Some(clause)
}

/// The goal that a call of `phrase/2` or `phrase/3` stands for. Its new variables get `subscript`.
pub fn phrase(store: &mut Store, call: Term, subscript: Subscript) -> Result<Term, PrologError> {
    let body = store.argument(call, 0);
    let before = store.argument(call, 1);
    let after = store
        .arguments(call)
        .get(2)
        .map_or(Term::NIL, |&rest| store.walk(rest));
    if body.is_variable() {
        return Err(PrologError::Unbound(body));
    }
    if !before.is_variable() && !matches!(store.symbol(before), Some(Symbol::NIL | Symbol::CONS)) {
        return Err(PrologError::Type("list", before));
    }
    let mut made = 0;
    let mut fresh = |store: &mut Store| store.fresh_variable(subscript, &mut made);
    translate(store, body, Lists { before, after }, &mut fresh)
}

/// What is left to read before a part of a rule, and after it.
#[derive(Clone, Copy)]
struct Lists {
    before: Term,
    after: Term,
}

impl Lists {
    fn up_to(self, after: Term) -> Lists {
        Lists { after, ..self }
    }

    fn starting_at(self, before: Term) -> Lists {
        Lists { before, ..self }
    }
}

/// The names S0, S1, … for the lists of a rule, without those that the rule uses itself.
struct ListNames {
    prefix: &'static str,
    next_number: usize,
    taken: Vec<Spelling>,
}

impl ListNames {
    fn for_rule(store: &Store, rule: Term, names: &VariableRule) -> ListNames {
        let variables = store.variables(&[rule], Stamp::NOW).into_iter();
        let taken = variables.map(|variable| store.spelling(store.id(variable).name));
        ListNames {
            // Outside Prolog notation, only the underscore makes sure that this is a variable.
            prefix: match names {
                VariableRule::Prolog => "S",
                _ => "_S",
            },
            next_number: 0,
            taken: taken.collect(),
        }
    }

    fn next_variable(&mut self, store: &mut Store) -> Term {
        loop {
            let name = format!("{}{}", self.prefix, self.next_number);
            self.next_number += 1;
            if self.taken.iter().all(|taken| *taken.plain != name) {
                return store.source_variable(Spelling::of(&name));
            }
        }
    }
}

/// The atom for a nonterminal: `name(X)` becomes `name(X, Before, After)`.
fn with_lists(store: &mut Store, nonterminal: Term, lists: Lists) -> Result<Term, PrologError> {
    let symbol = callable(store, nonterminal)?;
    let arguments = [store.arguments(nonterminal), &[lists.before, lists.after]].concat();
    let symbol = store.with_arity(symbol, arguments.len());
    Ok(store.apply(symbol, &arguments))
}

/// The goal that says that `body` spells the difference between the two `lists`. `fresh` makes the
/// variables for the lists in between.
fn translate(
    store: &mut Store,
    body: Term,
    lists: Lists,
    fresh: &mut dyn FnMut(&mut Store) -> Term,
) -> Result<Term, PrologError> {
    let mut translator = Translator {
        store,
        fresh,
        jobs: vec![Job::Translate(body, lists)],
        goals: Vec::new(),
    };
    for _ in 0..MAX_JOBS {
        match translator.jobs.pop() {
            Some(Job::Translate(part, lists)) => translator.translate(part, lists)?,
            Some(Job::Keep(goal)) => translator.goals.push(goal),
            Some(Job::Join(connective)) => translator.join(connective),
            None => {
                debug_assert_eq!(translator.goals.len(), 1, "all parts are joined into one");
                return Ok(translator.goals.pop().unwrap_or(Term::TRUE));
            }
        }
    }
    Err(PrologError::Limit(Limit::TermSize))
}

/// The work that is left in a translation, which is done without recursion.
enum Job {
    Translate(Term, Lists),
    /// Take this goal as it is.
    Keep(Term),
    /// Combine the latest goals by this connective.
    Join(Symbol),
}

struct Translator<'a> {
    store: &'a mut Store,
    fresh: &'a mut dyn FnMut(&mut Store) -> Term,
    /// The last job is done first.
    jobs: Vec<Job>,
    /// The translated parts that are still to be joined.
    goals: Vec<Term>,
}

impl Translator<'_> {
    /// Gives the goal for `part`, or the jobs that will.
    fn translate(&mut self, part: Term, lists: Lists) -> Result<(), PrologError> {
        let part = self.store.walk(part);
        if part.is_variable() {
            let arguments = [part, lists.before, lists.after];
            self.goals.push(self.store.compound("phrase", &arguments));
            return Ok(());
        }
        if let Some(Constant::Text(text)) = self.store.constant(part).cloned() {
            self.jobs
                .push(Job::Translate(self.store.codes(&text), lists));
            return Ok(());
        }
        match self.store.symbol(part) {
            Some(sequence @ (Symbol::AND | Symbol::IF_THEN)) => {
                let middle = (self.fresh)(self.store);
                self.jobs.push(Job::Join(sequence));
                self.plan_operand(part, 1, lists.starting_at(middle));
                self.plan_operand(part, 0, lists.up_to(middle));
            }
            Some(Symbol::OR) => {
                self.jobs.push(Job::Join(Symbol::OR));
                self.plan_operand(part, 1, lists);
                self.plan_operand(part, 0, lists);
            }
            Some(Symbol::NOT) => {
                self.plan_to_read_nothing(lists);
                let any_rest = (self.fresh)(self.store);
                self.jobs.push(Job::Join(Symbol::NOT));
                self.plan_operand(part, 0, lists.up_to(any_rest));
            }
            Some(Symbol::CUT) => {
                self.plan_to_read_nothing(lists);
                self.jobs.push(Job::Keep(part));
            }
            Some(Symbol::BRACES) => {
                self.plan_to_read_nothing(lists);
                self.jobs.push(Job::Keep(self.store.raw_argument(part, 0)));
            }
            Some(Symbol::NIL | Symbol::CONS) => self.read_terminals(part, lists)?,
            _ => self.goals.push(with_lists(self.store, part, lists)?),
        }
        Ok(())
    }

    fn plan_operand(&mut self, part: Term, index: usize, lists: Lists) {
        let operand = self.store.raw_argument(part, index);
        self.jobs.push(Job::Translate(operand, lists));
    }

    /// Has `Before = After` follow the goal that is planned next.
    fn plan_to_read_nothing(&mut self, lists: Lists) {
        let equation = self
            .store
            .apply(Symbol::EQUALS, &[lists.before, lists.after]);
        self.jobs
            .extend([Job::Join(Symbol::AND), Job::Keep(equation)]);
    }

    /// `[a, b]` becomes `Before = [a, b | After]`.
    fn read_terminals(&mut self, list: Term, lists: Lists) -> Result<(), PrologError> {
        let (terminals, Term::NIL) = self.store.items(list) else {
            return Err(PrologError::Type("list", list));
        };
        let expected = self.store.list(&terminals, lists.after);
        let equation = self.store.apply(Symbol::EQUALS, &[lists.before, expected]);
        self.goals.push(equation);
        Ok(())
    }

    fn join(&mut self, connective: Symbol) {
        let first_operand = self.goals.len() - self.store.arity(connective);
        let operands = self.goals.split_off(first_operand);
        self.goals.push(self.store.apply(connective, &operands));
    }
}
