//! Marking a written refutation: numbered clauses, then resolvents with their parents in brackets.
//!
//! ```text
//! 1. p <-
//! 2. <- p     (goal)
//! 3. <-       (1, 2)
//! ```
//!
//! In place of the empty clause, a solution may end with the words `no refutation`.

use super::judge::judge_line;
use super::notation::{cited_line, read_clause, read_clauses, refuse_variables, vocabulary_of};
use super::program::{has_variables, is_given, is_refutable};
use crate::clausal::{Atoms, Clause, ProofLine};
use crate::exercise::MistakeKind;
use crate::exercise::grade::{Rejection, Setting, blame};
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::Source;
use crate::text::prose;

/// What may stand in the brackets after a given clause, in place of two parents.
const GOAL_REMARK: &str = "goal";

/// `written` has the lines of the `whole` solution that are more than a comment.
pub fn grade(whole: &Source, written: &[Source], setting: Setting) -> Result<(), Rejection> {
    let mut grader = Grader::new(whole, setting)?;
    for line in written {
        let number = format!("{}.", grader.lines.len() + 1);
        let after_number = line.strip(&number);
        if says_no_refutation(after_number.as_ref().unwrap_or(line)) {
            return grader.judge_no_refutation(line);
        }
        let Some(text) = after_number else {
            let message = format!("this line should start with `{number}`");
            return Err(line.error(message).into());
        };
        grader.add_line(line, &text)?;
    }
    if grader.lines.iter().any(|line| line.clause.is_empty()) {
        return Ok(());
    }
    let last = written.last().unwrap_or(whole);
    let evidence = prose("the empty clause has not been reached.");
    Err(blame(last)(MistakeKind::Unfinished.shown_by(evidence)))
}

/// A refutation, as far as it has been read and found right.
struct Grader<'a> {
    setting: Setting<'a>,
    vocabulary: Vocabulary,
    atoms: Atoms,
    lines: Vec<ProofLine>,
}

impl<'a> Grader<'a> {
    fn new(whole: &Source, setting: Setting<'a>) -> Result<Grader<'a>, Rejection> {
        // In the language of no clauses at all, no name is a variable.
        let mut vocabulary = vocabulary_of(&read_clauses(&whole.slice(0..0))?);
        let mut variable_rule = setting.declared;
        if let Some(program) = setting.program {
            vocabulary.store = program.store.clone();
            vocabulary.language.operators = program.language.operators.clone();
            if variable_rule.is_none() && has_variables(program) {
                variable_rule = Some(&program.language.variables);
            }
        }
        refuse_variables(whole, variable_rule)?;
        Ok(Grader {
            setting,
            vocabulary,
            atoms: Atoms::default(),
            lines: Vec::new(),
        })
    }

    /// `text` is what follows the number of `line`.
    fn add_line(&mut self, line: &Source, text: &Source) -> Result<(), Rejection> {
        let (clause, citation) = split_citation(text);
        let clause = read_clause(&mut self.vocabulary, &mut self.atoms, &clause)?;
        let judged = match citation {
            None | Some(GOAL_REMARK) => self.judge_given(line, clause)?,
            Some(citation) => self.judge_resolvent(line, &clause, citation)?,
        };
        self.lines.push(judged);
        Ok(())
    }

    fn judge_given(&self, line: &Source, clause: Clause) -> Result<ProofLine, Rejection> {
        if clause.is_empty() || !self.lines.iter().all(ProofLine::is_given) {
            let message = "a resolvent cites its two parents, such as (1, 2)";
            return Err(line.error(message).into());
        }
        if let Some(program) = self.setting.program
            && !is_given(&self.vocabulary.store, program, &self.atoms, &clause)
        {
            let evidence = prose("this is no clause of the program, and no instance of one.");
            return Err(blame(line)(MistakeKind::Other.shown_by(evidence)));
        }
        Ok(ProofLine::given(clause))
    }

    fn judge_resolvent(
        &mut self,
        line: &Source,
        clause: &Clause,
        citation: &str,
    ) -> Result<ProofLine, Rejection> {
        let parents = self
            .parents(citation)
            .ok_or_else(|| line.error("cite two earlier lines, such as (1, 2)"))?;
        let writer = &mut self.vocabulary.writer(self.setting.display);
        judge_line(writer, &self.atoms, &self.lines, parents, clause).map_err(blame(line))
    }

    /// The indices of the lines that a citation such as `1, 2` names.
    fn parents(&self, citation: &str) -> Option<[usize; 2]> {
        let (first, second) = citation.split_once(',')?;
        Some([
            cited_line(first.trim(), &self.lines)?,
            cited_line(second.trim(), &self.lines)?,
        ])
    }

    fn judge_no_refutation(self, line: &Source) -> Result<(), Rejection> {
        let store = &self.vocabulary.store;
        match is_refutable(store, self.setting.program, self.atoms, self.lines) {
            Some(false) => Ok(()),
            Some(true) => {
                let evidence = prose("the empty clause does follow.");
                Err(blame(line)(MistakeKind::Unfinished.shown_by(evidence)))
            }
            None => {
                let message =
                    "there are too many resolvents to tell whether the empty clause follows";
                Err(line.error(message).into())
            }
        }
    }
}

fn says_no_refutation(text: &Source) -> bool {
    let words = text.text().trim_end_matches('.').split_whitespace();
    words.eq(["no", "refutation"])
}

/// The clause, and what stands in the brackets at the end of its line.
/// Brackets directly after a name hold its arguments, and are no citation.
fn split_citation(line: &Source) -> (Source, Option<&str>) {
    let ends_clause = |last: char| last.is_whitespace() || "←-□]).".contains(last);
    let text = line.text().trim_end_matches('.');
    if let Some(before_bracket) = text.strip_suffix(')')
        && let Some((clause, inside)) = before_bracket.rsplit_once('(')
        && clause.ends_with(ends_clause)
        && !inside.contains(')')
    {
        return (line.slice(0..clause.len()).trimmed(), Some(inside.trim()));
    }
    (line.clone(), None)
}
