//! Built-ins that write.

use num_traits::{Signed, ToPrimitive};

use super::arguments::{Goal, MAX_ITEMS, bound, within_limit};
use super::atoms::Form;
use super::evaluate::evaluate;
use super::{Effect, arithmetic, atoms};
use crate::sld::{Limit, PrologError};
use crate::syntax::{Language, Operators, Printer, Style};
use crate::term::Term;

/// The options of `write_term/2`. The other built-ins that write are fixed choices of them.
#[derive(Clone, Copy, Default)]
pub struct WriteOptions {
    quoted: bool,
    ignore_ops: bool,
    numbervars: bool,
}

impl WriteOptions {
    pub const WRITE: WriteOptions = WriteOptions {
        quoted: false,
        ignore_ops: false,
        numbervars: true,
    };
    pub const WRITEQ: WriteOptions = WriteOptions {
        quoted: true,
        ignore_ops: false,
        numbervars: true,
    };
    /// The text reads back as the same term.
    pub const READABLE: WriteOptions = WriteOptions {
        quoted: true,
        ignore_ops: false,
        numbervars: false,
    };
    pub const CANONICAL: WriteOptions = WriteOptions {
        quoted: true,
        ignore_ops: true,
        numbervars: false,
    };
}

pub fn written(goal: &Goal, term: Term, options: WriteOptions) -> Result<String, PrologError> {
    let WriteOptions {
        quoted,
        ignore_ops,
        numbervars,
    } = options;
    let without_operators = ignore_ops.then(|| Language {
        operators: Operators::none(),
        ..goal.language.clone()
    });
    let language = without_operators.as_ref().unwrap_or(goal.language);
    let style = Style::Written { quoted, numbervars };
    match Printer::new(goal.store, language, goal.naming, style, MAX_ITEMS / 10).print(term, 1200) {
        (line, false) => Ok(line.to_string()),
        (_, true) => Err(PrologError::Limit(Limit::TermSize)),
    }
}

/// The position of the first of the `count` arguments that follow the stream, if the call names one.
/// The only stream is the program's output.
fn after_stream(goal: &Goal, count: usize) -> Result<usize, PrologError> {
    if goal.arity() <= count {
        return Ok(0);
    }
    match goal.store.atom_name(goal.bound(0)?) {
        Some("user_output") => Ok(1),
        _ => Err(PrologError::UnsupportedUse),
    }
}

pub fn write(goal: &mut Goal, options: WriteOptions, end: &str) -> Result<bool, PrologError> {
    let text = written(goal, goal.argument(after_stream(goal, 1)?), options)?;
    goal.cause(Effect::Write(text + end))
}

pub fn nl(goal: &mut Goal) -> Result<bool, PrologError> {
    after_stream(goal, 0)?;
    goal.cause(Effect::Write("\n".to_owned()))
}

pub fn write_term(goal: &mut Goal) -> Result<bool, PrologError> {
    let mut options = WriteOptions::default();
    for option in goal.list(1)? {
        let is_on = || goal.store.argument(option, 0) == Term::TRUE;
        match goal.store.functor(bound(option)?) {
            Some(("quoted", 1)) => options.quoted = is_on(),
            Some(("ignore_ops", 1)) => options.ignore_ops = is_on(),
            Some(("numbervars", 1)) => options.numbervars = is_on(),
            _ => return Err(PrologError::UnsupportedUse),
        }
    }
    let text = written(goal, goal.argument(0), options)?;
    goal.cause(Effect::Write(text))
}

pub fn put(goal: &mut Goal) -> Result<bool, PrologError> {
    if !goal.store.is_integer(goal.argument(0)) {
        return put_char(goal);
    }
    goal.cause(Effect::Write(
        atoms::code(goal.store, goal.argument(0))?.to_string(),
    ))
}

pub fn put_char(goal: &mut Goal) -> Result<bool, PrologError> {
    goal.cause(Effect::Write(
        atoms::character(goal.store, goal.argument(0))?.to_string(),
    ))
}

pub fn tab(goal: &mut Goal) -> Result<bool, PrologError> {
    let count = arithmetic::value(goal, 0)?
        .integer()
        .ok_or(PrologError::Type("integer", goal.argument(0)))?;
    let count = if count.is_negative() {
        0
    } else {
        within_limit(count.to_usize().unwrap_or(usize::MAX))?
    };
    goal.cause(Effect::Write(" ".repeat(count)))
}

/// The text of one `format` call, with what its column directives need to know.
struct Columns {
    text: String,
    /// The column at which `text` starts.
    start: usize,
    last_stop: usize,
    /// Where padding may go before the next stop, and with which character.
    fills: Vec<(usize, char)>,
}

impl Columns {
    fn column(&self) -> usize {
        self.text
            .rsplit_once('\n')
            .map_or(self.start + self.text.chars().count(), |(_, line)| {
                line.chars().count()
            })
    }

    fn stop_at(&mut self, column: usize) -> Result<(), PrologError> {
        let padding = within_limit(column.saturating_sub(self.column()))?;
        let fills = if self.fills.is_empty() {
            vec![(self.text.len(), ' ')]
        } else {
            std::mem::take(&mut self.fills)
        };
        for (index, &(at, fill)) in fills.iter().enumerate().rev() {
            let share =
                padding / fills.len() + usize::from(fills.len() - index <= padding % fills.len());
            self.text.insert_str(at, &fill.to_string().repeat(share));
        }
        self.last_stop = self.column();
        Ok(())
    }
}

pub fn format(goal: &mut Goal) -> Result<bool, PrologError> {
    let form = match goal
        .store
        .functor(goal.argument(0))
        .filter(|_| goal.arity() == 3)
    {
        Some(("atom", 1)) => Form::Atom,
        Some(("string", 1)) => Form::Text,
        Some(("codes", 1)) => Form::Codes,
        Some(("chars", 1)) => Form::Chars,
        _ => {
            let column = goal
                .output
                .chars()
                .rev()
                .take(10_000)
                .take_while(|&character| character != '\n')
                .count();
            let text = filled_pattern(goal, after_stream(goal, 2)?, column)?;
            return goal.cause(Effect::Write(text));
        }
    };
    let text = filled_pattern(goal, 1, 0)?;
    let term = form.term(goal, &text)?;
    Ok(goal.unify_terms(goal.store.argument(goal.argument(0), 0), term))
}

/// The text for the pattern in argument `at` and the values after it, when it is written from column `start` on.
fn filled_pattern(goal: &mut Goal, at: usize, start: usize) -> Result<String, PrologError> {
    let pattern = atoms::any_text(goal.store, goal.argument(at))?;
    let arguments = if goal.arity() == 1 {
        Vec::new()
    } else {
        goal.list(at + 1)
            .unwrap_or_else(|_| vec![goal.argument(at + 1)])
    };
    let mut arguments = arguments.into_iter();
    let mut next = || {
        arguments
            .next()
            .ok_or_else(|| PrologError::Format("too few arguments".to_owned()))
    };
    let mut out = Columns {
        text: String::new(),
        start,
        last_stop: start,
        fills: Vec::new(),
    };
    let mut pattern = pattern.chars().peekable();
    while let Some(character) = pattern.next() {
        if character != '~' {
            out.text.push(character);
            out.last_stop = if character == '\n' { 0 } else { out.last_stop };
            continue;
        }
        let number = match pattern.next_if(|next| "*`".contains(*next)) {
            Some('`') => pattern.next().map(|character| character as usize),
            Some(_) => next()?
                .small_integer()
                .and_then(|number| usize::try_from(number).ok()),
            None => std::iter::from_fn(|| pattern.next_if(char::is_ascii_digit))
                .collect::<String>()
                .parse()
                .ok(),
        };
        let number = number.map(within_limit).transpose()?;
        match pattern.next() {
            Some('~') => out.text.push('~'),
            Some('n') => {
                out.text.push_str(&"\n".repeat(number.unwrap_or(1)));
                out.last_stop = 0;
            }
            Some('t') => out.fills.push((
                out.text.len(),
                number
                    .and_then(|code| char::from_u32(code as u32))
                    .unwrap_or(' '),
            )),
            Some('|') => out.stop_at(number.unwrap_or(out.column()))?,
            Some('+') => out.stop_at(out.last_stop + number.unwrap_or(8))?,
            Some(directive) if "wpqadDfescirR".contains(directive) => {
                out.text += &formatted(goal, directive, number, next()?)?
            }
            other => {
                return Err(PrologError::Format(format!(
                    "unknown directive ~{}",
                    other.map(String::from).unwrap_or_default()
                )));
            }
        }
        within_limit(out.text.len())?;
    }
    if next().is_ok() {
        return Err(PrologError::Format("too many arguments".to_owned()));
    }
    Ok(out.text)
}

fn formatted(
    goal: &mut Goal,
    directive: char,
    number: Option<usize>,
    term: Term,
) -> Result<String, PrologError> {
    let integer = |goal: &Goal| {
        goal.store
            .integer_value(bound(term)?)
            .map(|value| value.into_owned())
            .ok_or(PrologError::Type("integer", term))
    };
    let digits = number.unwrap_or(6).min(1000);
    Ok(match directive {
        'w' => written(goal, term, WriteOptions::WRITE)?,
        'a' => atoms::atomic_text(goal.store, term)?,
        'p' | 'q' => written(goal, term, WriteOptions::WRITEQ)?,
        's' => atoms::any_text(goal.store, term)?,
        'c' => atoms::code(goal.store, term)?
            .to_string()
            .repeat(number.unwrap_or(1)),
        'r' => integer(goal)?.to_str_radix(
            number
                .filter(|radix| (2..=36).contains(radix))
                .ok_or(PrologError::Format("~r needs a radix".to_owned()))? as u32,
        ),
        'R' => formatted(goal, 'r', number, term)?.to_uppercase(),
        'd' | 'D' => {
            let (value, decimals) = (integer(goal)?, number.unwrap_or(0).min(1000));
            let all = format!(
                "{:0>width$}",
                value.magnitude().to_string(),
                width = decimals + 1
            );
            let (whole, fraction) = all.split_at(all.len() - decimals);
            let groups: Vec<_> = whole
                .as_bytes()
                .rchunks(3)
                .rev()
                .map(String::from_utf8_lossy)
                .collect();
            let (sign, point) = (
                if value.is_negative() { "-" } else { "" },
                if decimals > 0 { "." } else { "" },
            );
            format!(
                "{sign}{}{point}{fraction}",
                groups.join(if directive == 'D' { "," } else { "" })
            )
        }
        'f' => match evaluate(goal.store, term)? {
            super::evaluate::Number::Float(value) => format!("{value:.digits$}"),
            whole => format!(
                "{}{}{}",
                whole.integer().unwrap_or_default(),
                if digits > 0 { "." } else { "" },
                "0".repeat(digits)
            ),
        },
        'e' => {
            let text = format!("{:.digits$e}", evaluate(goal.store, term)?.float());
            let parts = text
                .split_once('e')
                .map(|(mantissa, exponent)| (mantissa, exponent.parse::<i32>().unwrap_or(0)));
            parts.map_or(text.clone(), |(mantissa, exponent)| {
                format!("{mantissa}e{exponent:+03}")
            })
        }
        _ => String::new(),
    })
}
