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
use crate::view::{DisplayOptions, Figure, Slide, TermWriter, Tree, TreeNode};

pub const KIND: QuestionKind = QuestionKind {
    word: "term",
    example: "succ(plus(0, x)) over 0/0, succ/1, plus/2",
    phrasing: Phrasing::Prefix,
    has_equations: false,
    read,
};

/// Once a tree has this many nodes, the subterms that are left become leaves, to keep it readable.
const MOST_NODES: usize = 400;
/// For the same reason, a node shows no more arguments than this.
const MOST_CHILDREN: usize = 100;

#[derive(Debug)]
struct Classify {
    candidate: Term,
    signature: Signature,
}

/// A symbol that the candidate uses against the signature.
struct Misuse {
    symbol: Symbol,
    description: String,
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
        board.draw_apart(Figure::Tree(tree(writer, self.candidate, &misuses)));
        board.say(prose(
            "As a tree, each symbol has one child for each argument. \
             Variables and constants are the leaves.",
        ));

        if misuses.is_empty() {
            show_variables(writer, &mut board, self.candidate);
        } else {
            show_misuses(&mut board, &misuses);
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

/// The term as a tree, with the misused symbols marked.
fn tree(writer: &mut TermWriter, root: Term, misuses: &[Misuse]) -> Tree {
    let node = |label| TreeNode {
        label,
        ..TreeNode::default()
    };
    let mut tree = Tree::default();
    let mut pending = vec![(None, root)];
    while let Some((parent, term)) = pending.pop() {
        if tree.nodes.len() >= MOST_NODES {
            tree.add(parent, node(writer.term(term)));
            continue;
        }
        let symbol = writer.store.symbol(term);
        let mut label = writer.top_symbol(term);
        if misuses.iter().any(|misuse| Some(misuse.symbol) == symbol) {
            label = label.toned(Tone::Clash);
        }
        let added = tree.add(parent, node(label));
        let arguments = writer.store.arguments(term);
        for &argument in arguments.iter().take(MOST_CHILDREN).rev() {
            pending.push((Some(added), argument));
        }
    }
    tree
}

fn show_misuses(board: &mut Board, misuses: &[Misuse]) {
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
    let verdict = prose("an open term, with vars ")
        .notation("{")
        .then(writer.terms(&variables))
        .notation("}");
    board.write(verdict.toned(Tone::Good));
    board.say(prose(
        "Some leaves are variables, so the term is open. Each variable counts once.",
    ));
}
