//! `term succ(plus(0, x)) over 0/0, succ/1, plus/2`: is this a term over the signature, and if so,
//! is it closed?

use super::shared::{
    Answer, AnswerDrill, Board, Input, OverClause, judge_set, read_set, signature_line,
};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::exercise::Verdict;
use crate::exercise::drill::Drill;
use crate::exercise::mistake::wrong;
use crate::exercise::vocabulary::Vocabulary;
use crate::syntax::Diagnostic;
use crate::term::{Signature, Stamp, Store, Symbol, Term};
use crate::text::{Tone, prose};
use crate::view::term_trees::{Forest, TermTree};
use crate::view::{DisplayOptions, Slide, TermWriter, Tree};

pub const KIND: QuestionKind = QuestionKind {
    word: "term",
    example: "succ(plus(0, x)) over 0/0, succ/1, plus/2",
    phrasing: Phrasing::Prefix,
    has_equations: false,
    read,
};

#[derive(Debug)]
struct Classify {
    candidate: Term,
    signature: Signature,
}

/// A symbol that the candidate uses against the signature.
struct Misuse {
    symbol: Symbol,
    description: String,
    /// The arity that the signature gives its name, if it has that name.
    arity: Option<usize>,
}

/// What an answer says that the candidate is.
#[derive(Clone, Copy)]
enum Claim {
    Closed,
    Open,
    NotATerm,
}

const CLAIMS: [(&str, Claim); 3] = [
    ("closed", Claim::Closed),
    ("open", Claim::Open),
    ("not a term", Claim::NotATerm),
];

fn read(input: &Input) -> Result<Question, Diagnostic> {
    let (vocabulary, candidate, over) = OverClause::read(input, |reader, text| reader.term(text))?;
    let asked = Classify {
        candidate,
        signature: over.signature,
    };
    Ok(Question::new(vocabulary, asked))
}

impl Asked for Classify {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let writer = &mut vocabulary.writer(display);
        let mut board = Board::default();
        if !self.signature.functions.is_empty() {
            board.write(signature_line(writer.store, &self.signature));
        }
        board.write(writer.term(self.candidate));
        board.say(prose(
            "Is this a term? If so, is it closed, or which variables does it have?",
        ));

        let misuses = self.misuses(writer.store);
        board.draw_trees(tree(writer, self.candidate, |_, _| {}));
        board.say(prose(
            "As a tree, each symbol has one child for each argument. \
             Variables and constants are the leaves.",
        ));

        if misuses.is_empty() {
            show_variables(writer, &mut board, self.candidate);
        } else {
            show_misuses(writer, &mut board, self.candidate, &misuses);
        }
        board.into_slides()
    }

    fn answer_format(&self) -> &'static str {
        "`closed`, `open {x, y}`, or `not a term: f, g` with the symbols at fault"
    }

    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let (claim, rest) = CLAIMS
            .into_iter()
            .find_map(|(phrase, claim)| Some((claim, answer.source.strip(phrase)?)))
            .ok_or_else(|| answer.unreadable())?;
        let rest = rest.strip(":").unwrap_or(rest);
        let listed = if rest.text().is_empty() {
            None
        } else {
            Some(read_set(vocabulary, &rest)?)
        };
        let writer = &mut vocabulary.writer(display);
        Ok(self.judge_claim(writer, claim, listed.as_deref()))
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let hint = "Look at each symbol's arguments, and then at the leaves.";
        Box::new(AnswerDrill::new(question, display, hint))
    }
}

impl Classify {
    fn misuses(&self, store: &Store) -> Vec<Misuse> {
        let found = self.signature.misuses(store, self.candidate).into_iter();
        found
            .map(|misuse| Misuse {
                symbol: misuse.used,
                description: misuse.describe(store),
                arity: misuse.declared.map(|declared| store.arity(declared)),
            })
            .collect()
    }

    /// `listed` has the variables or the misused symbols, if the answer goes on to name them.
    fn judge_claim(
        &self,
        writer: &mut TermWriter,
        claim: Claim,
        listed: Option<&[Term]>,
    ) -> Verdict {
        let misuses = self.misuses(writer.store);
        let variables = writer.store.variables(&[self.candidate], Stamp::NOW);
        let judge_listed = |writer: &mut TermWriter, right: &[Term], description| match listed {
            Some(listed) => judge_set(writer, listed, right, description),
            None => Ok(()),
        };
        match (claim, misuses.first(), variables.first()) {
            (Claim::NotATerm, None, _) => wrong(prose(
                "every symbol has the arguments that its arity asks for.",
            )),
            (Claim::NotATerm, Some(_), _) => {
                // A symbol is listed by its bare name, which reads as a constant.
                let name =
                    |misuse: &Misuse| Term::constant(writer.store.with_arity(misuse.symbol, 0));
                let names: Vec<Term> = misuses.iter().map(name).collect();
                judge_listed(writer, &names, "used wrongly")
            }
            (_, Some(misuse), _) => wrong(prose(&misuse.description).prose(".")),
            (Claim::Closed, None, None) => Ok(()),
            (Claim::Closed, None, Some(&variable)) => {
                wrong(writer.term(variable).prose(" is a variable."))
            }
            (Claim::Open, None, None) => wrong(prose("it has no variable.")),
            (Claim::Open, None, Some(_)) => {
                judge_listed(writer, &variables, "a variable of this term")
            }
        }
    }
}

/// The tree of `term`, with the marks that `mark` puts on it.
fn tree(writer: &mut TermWriter, term: Term, mark: impl Fn(&Store, &mut TermTree)) -> Tree {
    Forest::in_print(writer.display.charset, |limits| {
        let mut tree = writer.plain_tree(term, limits);
        mark(writer.store, &mut tree);
        Forest::of(tree)
    })
}

fn show_misuses(writer: &mut TermWriter, board: &mut Board, term: Term, misuses: &[Misuse]) {
    board.redraw_trees(tree(writer, term, |store, tree| {
        for (node, subterm) in tree.subterms() {
            let symbol = store.symbol(subterm);
            if let Some(misuse) = misuses.iter().find(|misuse| Some(misuse.symbol) == symbol) {
                let fault = match misuse.arity {
                    Some(arity) => format!("arity {arity} in Σ"),
                    None => "not in Σ".to_owned(),
                };
                tree.blame(node, prose(fault));
            }
        }
    }));
    for misuse in misuses {
        board.write(prose(&misuse.description));
    }
    board.write(prose("not a term").toned(Tone::Bad));
    board.say(prose(
        "Every symbol must have exactly as many arguments as the signature says.",
    ));
}

fn show_variables(writer: &mut TermWriter, board: &mut Board, term: Term) {
    let variables = writer.store.variables(&[term], Stamp::NOW);
    if variables.is_empty() {
        board.write(prose("a closed term").toned(Tone::Good));
        board.say(prose("No leaf is a variable, so the term is closed."));
        return;
    }
    board.redraw_trees(tree(writer, term, |_, tree| {
        tree.select_all(Term::is_variable);
    }));
    let verdict = prose("an open term, with vars ")
        .notation("{")
        .then(writer.terms(&variables))
        .notation("}");
    board.write(verdict.toned(Tone::Good));
    board.say(prose(
        "The underlined leaves are variables, so the term is open. Each variable counts once.",
    ));
}
