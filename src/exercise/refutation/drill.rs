//! Practising a refutation line by line. The learner types two line numbers and their resolvent.

use super::judge::{Claim, judge_claim, judge_line};
use super::notation::{cited_line, numbered_lines, read_clause, write_clause};
use crate::clausal::{ClauseSet, Inference, Outcome, ProofLine, saturate};
use crate::exercise::drill::{Ask, Drill, Reply};
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::{Diagnostic, Source};
use crate::text::{Line, prose};
use crate::view::{DisplayOptions, Figure};

pub struct RefutationDrill {
    vocabulary: Vocabulary,
    display: DisplayOptions,
    set: ClauseSet,
    /// The given clauses, and the learner's resolvents so far.
    lines: Vec<ProofLine>,
    is_solved: bool,
}

impl RefutationDrill {
    pub fn new(vocabulary: Vocabulary, set: ClauseSet, display: DisplayOptions) -> RefutationDrill {
        RefutationDrill {
            vocabulary,
            display,
            lines: set.given_lines(),
            set,
            is_solved: false,
        }
    }

    fn deny_refutation(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        let verdict = judge_claim(&self.set, Claim::NoRefutation, text)?;
        self.is_solved = verdict.is_ok();
        Ok(verdict.map(|()| prose("Some truth values satisfy every clause.")))
    }

    /// Splits `1 2 q <- r` into the indices of the two lines and the text of the clause.
    fn split_parents(&self, text: &Source) -> Option<([usize; 2], Source)> {
        let line = |number: Source| cited_line(number.text().trim_matches(','), &self.lines);
        let (first, rest) = split_at_space(text)?;
        let (second, clause) = split_at_space(&rest)?;
        Some(([line(first)?, line(second)?], clause))
    }

    /// Adds a line that is right, and says so.
    fn add(&mut self, line: ProofLine) -> Line {
        self.is_solved = line.clause.is_empty();
        self.lines.push(line);
        if self.is_solved {
            prose("That is the empty clause, so the clauses are refuted.")
        } else {
            prose("That is a resolvent.")
        }
    }

    /// The next step of a refutation that goes on from the learner's lines, if one is found.
    fn next_inference(&self) -> Option<Inference> {
        let Outcome::Refuted(lines) = saturate(&self.set.atoms, self.lines.clone()) else {
            return None;
        };
        lines.get(self.lines.len())?.inference
    }
}

impl Drill for RefutationDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        let writer = &mut self.vocabulary.writer(&self.display);
        vec![numbered_lines(writer, &self.set.atoms, &self.lines)]
    }

    fn ask(&mut self) -> Ask {
        if self.is_solved {
            return Ask::finished();
        }
        Ask::typed(
            prose("What is the next line?"),
            "two line numbers and their resolvent, such as 1 2 q <- r; or `no refutation`",
        )
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        let trimmed = text.trimmed();
        if trimmed.text() == "no refutation" {
            return self.deny_refutation(&trimmed);
        }
        let (parents, clause) = self
            .split_parents(&trimmed)
            .ok_or_else(|| text.error("start with the numbers of two lines, such as 1 2 q <- r"))?;
        let given = read_clause(&mut self.vocabulary, &mut self.set.atoms, &clause)?;
        let writer = &mut self.vocabulary.writer(&self.display);
        let judged = judge_line(writer, &self.set.atoms, &self.lines, parents, &given);
        Ok(judged.map(|line| self.add(line)))
    }

    fn hints(&mut self) -> [Line; 3] {
        let Some(inference) = self.next_inference() else {
            return [
                prose("Try truth values for the atoms."),
                prose("Some of them make every clause true."),
                prose("There is no refutation."),
            ];
        };
        let writer = &mut self.vocabulary.writer(&self.display);
        let [positive, negative] = inference.cited_lines();
        let pivot = writer.term(self.set.atoms.term(inference.pivot));
        let resolvent = write_clause(writer, &self.set.atoms, &inference.resolvent(&self.lines));
        [
            prose(format!("Look at lines {positive} and {negative}.")),
            prose("Resolve them on ").then(pivot).prose("."),
            prose(format!("Type {positive} {negative} ")).then(resolvent),
        ]
    }

    fn undo(&mut self) -> bool {
        let was_solved = std::mem::take(&mut self.is_solved);
        let has_empty_clause = self.lines.iter().any(|line| line.clause.is_empty());
        if was_solved && !has_empty_clause {
            // The last reply was `no refutation`, which added no line.
            return true;
        }
        self.lines.pop_if(|line| !line.is_given()).is_some()
    }

    fn is_solved(&self) -> bool {
        self.is_solved
    }
}

fn split_at_space(text: &Source) -> Option<(Source, Source)> {
    let space = text.text().find(char::is_whitespace)?;
    Some((text.slice(0..space), text.after(space).trimmed()))
}
