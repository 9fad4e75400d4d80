//! `terms 1 over a/0, f/1, y`: which terms over these symbols and variables have this height?

use super::shared::{
    Answer, AnswerDrill, Board, Input, OverClause, judge_set, read_set, signature_line,
};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::exercise::Verdict;
use crate::exercise::drill::Drill;
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::Diagnostic;
use crate::term::{Signature, Store, Symbol, Term};
use crate::text::{Line, count, notation, prose};
use crate::view::{DisplayOptions, Slide};

pub const KIND: QuestionKind = QuestionKind {
    word: "terms",
    example: "1 over a/0, f/1, y",
    phrasing: Phrasing::Prefix,
    has_equations: false,
    read,
};

/// A height that may have more terms than this is not listed.
const MOST_TERMS: usize = 2000;
/// With only unary symbols no height has many terms, so the height needs a limit of its own.
const GREATEST_HEIGHT: usize = 100;

#[derive(Debug)]
struct TermsOfHeight {
    height: usize,
    signature: Signature,
    variables: Vec<Term>,
}

fn read(input: &Input) -> Result<Question, Diagnostic> {
    let (vocabulary, height, over) = OverClause::read(input, |_, text| {
        text.text().parse().map_err(|_| input.malformed())
    })?;
    if over.signature.functions.is_empty() {
        return Err(input.malformed());
    }
    let asked = TermsOfHeight {
        height,
        signature: over.signature,
        variables: over.variables,
    };
    Ok(Question::new(vocabulary, asked))
}

impl Asked for TermsOfHeight {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let levels = self.terms_by_height(&mut vocabulary.store);
        let writer = &mut vocabulary.writer(display);
        let mut board = Board::default();
        let symbols_and_variables = signature_line(writer.store, &self.signature)
            .notation(", X = {")
            .then(writer.terms(&self.variables))
            .notation("}");
        board.write(symbols_and_variables);
        board.say(prose(format!(
            "Which terms have height {}? A constant or a variable has height 0.",
            self.height
        )));

        for (height, terms) in levels.iter().enumerate() {
            let listed = if terms.is_empty() {
                prose("none")
            } else {
                writer.terms(terms)
            };
            board.write(prose(format!("height {height}:  ")).then(listed));
            board.say(how_to_build(height, terms));
        }
        if levels.len() <= self.height {
            board.write(notation("…"));
            board.say(prose("The next height has too many terms to list."));
        }
        board.into_slides()
    }

    fn detail(&self) -> Line {
        prose(format!("height {}", self.height))
    }

    fn answer_format(&self) -> &'static str {
        "the terms of that height, with commas between them"
    }

    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let answer = &answer.source;
        let given = match answer.text() {
            "none" => Vec::new(),
            _ => read_set(vocabulary, answer)?,
        };
        let levels = self.terms_by_height(&mut vocabulary.store);
        let Some(right) = levels.get(self.height) else {
            return Err(answer.error("there are too many terms of this height to list"));
        };
        let description = format!("a term of height {}", self.height);
        let writer = &mut vocabulary.writer(display);
        Ok(judge_set(writer, &given, right, &description))
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let hint = "Start from the terms of the height below.";
        Box::new(AnswerDrill::new(question, display, hint))
    }
}

impl TermsOfHeight {
    /// The terms of height 0, those of height 1, and so on up to the height that is asked for.
    /// The list ends early at a height that has too many.
    fn terms_by_height(&self, store: &mut Store) -> Vec<Vec<Term>> {
        let mut leaves = Vec::new();
        let mut functions = Vec::new();
        for &symbol in &self.signature.functions {
            if store.arity(symbol) == 0 {
                leaves.push(store.constant_of(symbol));
            } else {
                functions.push(symbol);
            }
        }
        leaves.extend(&self.variables);

        let mut levels = vec![leaves];
        while levels.len() <= self.height.min(GREATEST_HEIGHT)
            && let Some(level) = next_level(store, &functions, &levels)
        {
            levels.push(level);
        }
        levels
    }
}

/// The terms that are one higher than the last of `levels`, or none if there are too many.
/// They are the function symbols over lower terms, of which at least one is from the last level.
fn next_level(store: &mut Store, functions: &[Symbol], levels: &[Vec<Term>]) -> Option<Vec<Term>> {
    let lower = levels.concat();
    let start_of_last_level = lower.len() - levels.last()?.len();
    let mut level = Vec::new();
    for &symbol in functions {
        let arity = store.arity(symbol);
        let tuples = lower.len().checked_pow(arity as u32)?;
        if level.len() + tuples > MOST_TERMS {
            return None;
        }
        for tuple in 0..tuples {
            let indices = digits(tuple, lower.len(), arity);
            if indices.iter().any(|&index| index >= start_of_last_level) {
                let arguments: Vec<Term> = indices.iter().map(|&index| lower[index]).collect();
                level.push(store.apply(symbol, &arguments));
            }
        }
    }
    Some(level)
}

/// `number` written with `length` digits in `base`, the most significant one first.
fn digits(number: usize, base: usize, length: usize) -> Vec<usize> {
    let digit = |position: usize| number / base.pow(position as u32) % base;
    (0..length).rev().map(digit).collect()
}

fn how_to_build(height: usize, terms: &[Term]) -> Line {
    if height == 0 {
        return prose("The constants and the variables have no arguments.");
    }
    prose(format!(
        "Put each function symbol over lower terms, at least one of height {}. That gives {}.",
        height - 1,
        count(terms.len(), "term")
    ))
}
