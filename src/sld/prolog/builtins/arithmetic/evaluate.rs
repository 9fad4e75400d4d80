//! Evaluating an arithmetic expression, from its leaves to its top.

use num_bigint::BigInt;

use super::Number;
use super::functions::{self, NoValue};
use crate::sld::prolog::builtins::missing::is_missing_function;
use crate::sld::prolog::error::indicator;
use crate::sld::{Limit, PrologError};
use crate::term::{Constant, Store, Symbol, Term};

/// How many levels of operators the quick way takes. It recurses, so this is small.
const QUICK_LEVELS: u8 = 4;

/// The work of looking at one subterm, or of applying one function.
const COST_OF_JOB: u64 = 4;
/// The most work for one expression, which is that of ten million jobs. Only a cyclic or an
/// exponentially shared expression needs more.
const MAX_WORK: u64 = 10_000_000 * COST_OF_JOB;
/// Large integers are computed in words of so many bits.
const WORD_BITS: u64 = 64;
/// So many multiplications of two words are one unit of work.
const WORD_PRODUCTS_PER_UNIT: u64 = 64;

/// The value of `expression` as a term, for explaining a step.
pub fn value_of(store: &mut Store, expression: Term) -> Option<Term> {
    let value = evaluate(store, expression).ok()?;
    Some(value.into_term(store))
}

#[inline]
pub fn evaluate(store: &mut Store, expression: Term) -> Result<Number, PrologError> {
    match quick_value(store, expression, QUICK_LEVELS) {
        Some(value) => Ok(Number::Small(value)),
        None => evaluate_fully(store, expression),
    }
}

/// The common case, without allocating: sums and products of small integers, `levels` deep at most.
/// None for all else.
fn quick_value(store: &Store, term: Term, levels: u8) -> Option<i64> {
    let term = store.walk(term);
    if !term.is_compound() {
        return term.small_integer();
    }
    let operation = match store.symbol(term)? {
        Symbol::PLUS => i64::checked_add,
        Symbol::MINUS => i64::checked_sub,
        Symbol::TIMES => i64::checked_mul,
        _ => return None,
    };
    let levels_below = levels.checked_sub(1)?;
    let left = quick_value(store, store.raw_argument(term, 0), levels_below)?;
    let right = quick_value(store, store.raw_argument(term, 1), levels_below)?;
    operation(left, right)
}

fn evaluate_fully(store: &mut Store, expression: Term) -> Result<Number, PrologError> {
    let mut evaluation = Evaluation {
        jobs: vec![Job::Evaluate(expression)],
        values: Vec::new(),
        work: 0,
    };
    let value = evaluation.run(store);
    store.meter.add(evaluation.work);
    value
}

/// The work that is left in an evaluation, which is done without recursion.
enum Job {
    Evaluate(Term),
    /// Apply this function to the latest values.
    Apply(Symbol),
}

struct Evaluation {
    /// The last job is done first.
    jobs: Vec<Job>,
    /// The values that are waiting for their function.
    values: Vec<Number>,
    work: u64,
}

impl Evaluation {
    #[inline]
    fn run(&mut self, store: &mut Store) -> Result<Number, PrologError> {
        while let Some(job) = self.jobs.pop() {
            self.work += COST_OF_JOB;
            if self.work > MAX_WORK {
                return Err(PrologError::Limit(Limit::TermSize));
            }
            match job {
                Job::Evaluate(term) => self.look_at(store, store.walk(term))?,
                Job::Apply(function) => self.apply(store, function)?,
            }
        }
        debug_assert_eq!(self.values.len(), 1, "only the value of the whole is left");
        Ok(self.values.pop().unwrap_or(Number::Small(0)))
    }

    /// Pushes the value of `term`, or the jobs that will.
    #[inline]
    fn look_at(&mut self, store: &Store, term: Term) -> Result<(), PrologError> {
        if let Some(value) = literal_value(store, term)? {
            self.values.push(value);
            return Ok(());
        }
        match store.symbol(term) {
            None => return Err(PrologError::Unbound(term)),
            Some(Symbol::NIL) => return Err(PrologError::Type("evaluable", term)),
            // `[X]` has the value of X, since `"a"` can be read as such a list.
            Some(Symbol::CONS) if store.argument(term, 1) == Term::NIL => {
                self.jobs.push(Job::Evaluate(store.argument(term, 0)));
            }
            Some(function) => {
                self.jobs.push(Job::Apply(function));
                let arguments = store.arguments(term).iter().rev();
                self.jobs.extend(arguments.copied().map(Job::Evaluate));
            }
        }
        Ok(())
    }

    #[inline]
    fn apply(&mut self, store: &mut Store, function: Symbol) -> Result<(), PrologError> {
        let first_argument = self.values.len() - store.arity(function);
        let value = functions::apply(store.name(function), &self.values[first_argument..])
            .map_err(|reason| error_for(store, function, reason))?;
        if let Number::Big(value) = &value {
            self.work += cost_of_making(value);
        }
        self.values.truncate(first_argument);
        self.values.push(value);
        Ok(())
    }
}

/// The value of a number, or the code of a string of one character. None for any other term.
#[inline]
fn literal_value(store: &Store, term: Term) -> Result<Option<Number>, PrologError> {
    Ok(match store.constant(term) {
        None => term.small_integer().map(Number::Small),
        Some(Constant::Atom(_)) => None,
        Some(Constant::Integer(value)) => Some(BigInt::clone(value).into()),
        Some(Constant::Float(bits)) => Some(Number::Float(f64::from_bits(*bits))),
        Some(Constant::Text(text)) => match text.parse::<char>() {
            Ok(character) => Some(Number::Small(u32::from(character).into())),
            Err(_) => return Err(PrologError::Type("evaluable", term)),
        },
    })
}

/// The work of making a large integer, as if by long multiplication.
fn cost_of_making(value: &BigInt) -> u64 {
    let words = value.bits() / WORD_BITS;
    words * words / WORD_PRODUCTS_PER_UNIT + words
}

fn error_for(store: &mut Store, function: Symbol, reason: NoValue) -> PrologError {
    match reason {
        NoValue::UnknownFunction if is_missing_function(store, function) => {
            PrologError::Unsupported(function)
        }
        NoValue::UnknownFunction => PrologError::Type("evaluable", indicator(store, function)),
        NoValue::WrongType(kind, culprit) => PrologError::Type(kind, culprit.into_term(store)),
        NoValue::ZeroDivisor => PrologError::Evaluation("zero_divisor"),
        NoValue::Undefined => PrologError::Evaluation("undefined"),
        NoValue::FloatOverflow => PrologError::Evaluation("float_overflow"),
        NoValue::TooLarge => PrologError::Limit(Limit::IntegerSize),
    }
}
