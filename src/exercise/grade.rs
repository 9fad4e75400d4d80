//! Marking a written solution, which has one step a line.
//!
//! The first lines tell whether it is a unification, an SLD derivation or a refutation. The verdict
//! names the first wrong line and looks no further, so what follows from a mistake gets no blame.

use super::{Mistake, refutation, resolution, unification};
use crate::program::Program;
use crate::syntax::{Diagnostic, Source, VariableRule};
use crate::view::DisplayOptions;

/// These two limits keep the time for one solution short, whatever is handed in.
const MOST_LINES: usize = 1000;
const LONGEST_LINE: usize = 4000;
/// A comment may be long, so only this many bytes of a line are read to find where its text ends.
const LONGEST_SCAN: usize = 4 * LONGEST_LINE;

/// What starts a query. A solution that starts with it is always a derivation.
const QUERY_MARK: &str = "?-";
/// What stands between the head and the body of a clause, and so before a goal.
const ARROWS: [&str; 3] = ["←", "<-", ":-"];

/// Why a solution is not accepted.
#[derive(Debug)]
pub enum Rejection {
    /// This line has this mistake.
    Wrong(Source, Mistake),
    Unreadable(Diagnostic),
}

impl From<Diagnostic> for Rejection {
    fn from(error: Diagnostic) -> Rejection {
        Rejection::Unreadable(error)
    }
}

/// What a solution is marked against, and how the evidence of a mistake is written.
#[derive(Clone, Copy)]
pub(super) struct Setting<'a> {
    pub program: Option<&'a Program>,
    /// The names that were declared to be variables.
    pub declared: Option<&'a VariableRule>,
    pub display: &'a DisplayOptions,
}

/// A line of a solution, without its number.
pub(super) struct Numbered {
    /// The number by which other lines cite it.
    pub number: usize,
    pub text: Source,
}

/// What a solution is a solution of.
enum Form {
    Unification,
    Derivation,
    Refutation,
}

/// Accepts a solution, or names its first wrong line.
pub fn grade(
    solution: &Source,
    program: Option<&Program>,
    declared: Option<&VariableRule>,
    display: &DisplayOptions,
) -> Result<(), Rejection> {
    let setting = Setting {
        program,
        declared,
        display,
    };
    let lines = written_lines(solution)?;
    let numbering = Numbering::of(&lines);
    let steps: Vec<Numbered> = lines.iter().map(|line| numbering.split(line)).collect();
    let Some((first, rest)) = steps.split_first() else {
        let message = "there is no solution in this file";
        return Err(Diagnostic::about(solution.name(), message).into());
    };
    match Form::of(first, rest, numbering) {
        Form::Unification => unification::grade::grade(first, rest, setting),
        Form::Refutation => refutation::grade::grade(solution, &lines, setting),
        Form::Derivation => {
            let message = "this solution starts with a query, so it needs --program FILE";
            let program = program.ok_or_else(|| first.text.error(message))?;
            resolution::grade::grade(first, rest, program, display)
        }
    }
}

impl Form {
    fn of(first: &Numbered, rest: &[Numbered], numbering: Numbering) -> Form {
        let text = first.text.text();
        let may_be_refutation = numbering == Numbering::Written;
        if text.starts_with(QUERY_MARK) {
            return Form::Derivation;
        }
        if ARROWS.iter().any(|arrow| text.starts_with(arrow)) {
            // A numbered goal with an arrow can start either, and the next line tells which.
            let continues_derivation = rest
                .first()
                .is_none_or(|second| resolution::grade::is_own_line(&second.text));
            return if may_be_refutation && !continues_derivation {
                Form::Refutation
            } else {
                Form::Derivation
            };
        }
        let has_arrow = ARROWS.iter().any(|arrow| text.contains(arrow));
        let is_fact = text.ends_with('.') && !text.contains(['=', '≟']);
        if may_be_refutation && (has_arrow || is_fact) {
            Form::Refutation
        } else {
            Form::Unification
        }
    }
}

/// How the lines of a solution are cited.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Numbering {
    /// By the numbers that they start with. The first line starts with `1.`.
    Written,
    /// As an editor counts them.
    ByPosition,
}

impl Numbering {
    /// The number of a line that has none, among lines that have theirs.
    const UNNUMBERED: usize = 0;

    fn of(lines: &[Source]) -> Numbering {
        match lines.first().and_then(split_written_number) {
            Some(Numbered { number: 1, .. }) => Numbering::Written,
            _ => Numbering::ByPosition,
        }
    }

    fn split(self, line: &Source) -> Numbered {
        let whole_line = |number| Numbered {
            number,
            text: line.clone(),
        };
        match self {
            Numbering::Written => {
                split_written_number(line).unwrap_or_else(|| whole_line(Self::UNNUMBERED))
            }
            Numbering::ByPosition => whole_line(line.line_number()),
        }
    }
}

/// Splits a line that starts like `3.`.
fn split_written_number(line: &Source) -> Option<Numbered> {
    let (number, _) = line.text().split_once('.')?;
    Some(Numbered {
        number: number.parse().ok()?,
        text: line.after(number.len() + 1).trimmed(),
    })
}

/// The lines that are more than a comment, without their comments.
fn written_lines(solution: &Source) -> Result<Vec<Source>, Diagnostic> {
    let mut lines = Vec::new();
    for line in solution.lines() {
        if line.text().trim_start().starts_with('%') {
            continue;
        }
        let scanned = line.slice(0..line.text().floor_char_boundary(LONGEST_SCAN));
        let written = scanned.without_comment();
        if written.text().is_empty() {
            continue;
        }
        if lines.len() == MOST_LINES || written.text().len() > LONGEST_LINE {
            return Err(written.error(format!(
                "a solution has at most {MOST_LINES} lines of {LONGEST_LINE} bytes"
            )));
        }
        lines.push(written);
    }
    Ok(lines)
}

/// Turns a mistake into the rejection of `line`.
pub(super) fn blame(line: &Source) -> impl Fn(Mistake) -> Rejection + '_ {
    |mistake| Rejection::Wrong(line.clone(), mistake)
}

/// The word that a line starts with, and the rest. `Occur_check: x` gives `occur-check` and `x`.
pub(super) fn first_word(line: &Source) -> (String, Source) {
    let text = line.text();
    let ends_word = |character: char| !character.is_alphanumeric() && !"-_".contains(character);
    let length = text.find(ends_word).unwrap_or(text.len());
    let word = text[..length].to_lowercase().replace('_', "-");
    let rest = line.after(length).trimmed();
    (word, rest.strip(":").unwrap_or(rest))
}
