//! Marking a written solution: one step a line. The verdict names the first wrong line, and looks no further.

use super::{Mistake, refutation, resolution, unification};
use crate::program::Program;
use crate::syntax::{Diagnostic, Source, VariableRule};
use crate::view::DisplayOptions;

#[derive(Debug)]
pub enum Rejection {
    /// With its line.
    Wrong(Source, Mistake),
    Unreadable(Diagnostic),
}

impl From<Diagnostic> for Rejection {
    fn from(error: Diagnostic) -> Rejection {
        Rejection::Unreadable(error)
    }
}

const MOST_LINES: usize = 1000;
const LONGEST_LINE: usize = 4000;

/// A line of a solution, with the number by which other lines cite it.
pub(super) struct Numbered {
    pub number: usize,
    pub text: Source,
}

pub(super) fn on(line: &Source) -> impl Fn(Mistake) -> Rejection + '_ {
    |mistake| Rejection::Wrong(line.clone(), mistake)
}

pub fn grade(
    solution: &Source,
    program: Option<&Program>,
    declared: Option<&VariableRule>,
    display: &DisplayOptions,
) -> Result<(), Rejection> {
    let lines = written_lines(solution)?;
    let first = lines
        .first()
        .ok_or_else(|| Diagnostic::about(solution.name(), "there is no solution in this file"))?;
    let is_numbered = own_number(first).is_some_and(|line| line.number == 1);
    // Where the lines have no numbers of their own, they are cited as an editor counts them.
    let numbered = |line: &Source| match own_number(line) {
        Some(numbered) if is_numbered => numbered,
        _ => Numbered {
            number: if is_numbered { 0 } else { line.line_number() },
            text: line.clone(),
        },
    };
    let steps: Vec<Numbered> = lines.iter().map(numbered).collect();
    let first = &steps[0].text;
    let is_goal = ["?-", "←", "<-", ":-"]
        .iter()
        .any(|mark| first.text().starts_with(mark));
    let is_clause = ["←", "<-", ":-"]
        .iter()
        .any(|arrow| first.text().contains(arrow))
        || first.text().ends_with('.') && !first.text().contains(['=', '≟']);
    // A numbered goal with an arrow starts a refutation or a derivation, and the next line tells which.
    let is_derivation = is_goal
        && steps
            .get(1)
            .is_none_or(|second| resolution::grade::is_own_line(&second.text));
    if is_numbered && is_clause && !is_derivation && !first.text().starts_with("?-") {
        refutation::grade::grade(solution, &lines, program, declared, display)
    } else if is_goal {
        let program = program.ok_or_else(|| {
            first.error("this solution starts with a query, so it needs --program FILE")
        })?;
        resolution::grade::grade(&steps[0], &steps[1..], program, display)
    } else {
        let rest: Vec<Source> = steps[1..].iter().map(|step| step.text.clone()).collect();
        unification::grade::grade(first, &rest, declared, program, display)
    }
}

/// The lines that have more than a comment.
fn written_lines(solution: &Source) -> Result<Vec<Source>, Diagnostic> {
    let mut lines = Vec::new();
    for line in solution
        .lines()
        .filter(|line| !line.text().trim_start().starts_with('%'))
    {
        // A comment may be long, so only the start of a line is read to find where its text ends.
        let start = line.slice(0..line.text().floor_char_boundary(4 * LONGEST_LINE));
        let text = start.without_comment();
        if lines.len() == MOST_LINES && !text.text().is_empty() || text.text().len() > LONGEST_LINE
        {
            return Err(text.error(format!(
                "a solution has at most {MOST_LINES} lines of {LONGEST_LINE} bytes"
            )));
        }
        if !text.text().is_empty() {
            lines.push(text);
        }
    }
    Ok(lines)
}

/// A line that starts like `3.`, without that.
fn own_number(line: &Source) -> Option<Numbered> {
    let (number, _) = line.text().split_once('.')?;
    Some(Numbered {
        number: number.parse().ok()?,
        text: line.after(number.len() + 1).trimmed(),
    })
}

/// The word that a line starts with, in lower case, and the rest.
pub(super) fn first_word(line: &Source) -> (String, Source) {
    let length = line
        .text()
        .find(|character: char| !character.is_alphanumeric() && !"-_".contains(character))
        .unwrap_or(line.text().len());
    let rest = line.after(length).trimmed();
    (
        line.text()[..length].to_lowercase().replace('_', "-"),
        rest.strip(":").unwrap_or(rest),
    )
}
