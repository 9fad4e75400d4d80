//! `refute p, q <-; <- p; <- q`: does the empty clause follow from these clauses by resolution?
//!
//! A program with several heads in a clause is this question too.

use super::shared::{Answer, Input, MOST_SLIDES};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::clausal::{Atom, Atoms, ClauseSet, Outcome, ProofLine};
use crate::exercise::Verdict;
use crate::exercise::drill::Drill;
use crate::exercise::refutation::drill::RefutationDrill;
use crate::exercise::refutation::judge::{Claim, judge_claim};
use crate::exercise::refutation::notation::{
    numbered_lines, read_clauses, refuse_variables, vocabulary_of,
};
use crate::exercise::vocabulary::Vocabulary;
use crate::program::{Program, Time};
use crate::syntax::{Diagnostic, Source};
use crate::term::Term;
use crate::text::{Line, Tone, prose};
use crate::view::{DisplayOptions, Figure, Slide, TermWriter};

pub const KIND: QuestionKind = QuestionKind {
    word: "refute",
    example: "p, q <-; <- p; <- q",
    phrasing: Phrasing::Implicit,
    has_equations: false,
    read,
};

#[derive(Debug)]
struct Refute {
    set: ClauseSet,
}

/// The search for a refutation as plain data, for a program to read.
pub struct Refutation {
    pub lines: Vec<RefutationLine>,
    pub outcome: RefutationOutcome,
}

/// The clause `left ← right`, with each atom written out.
pub struct RefutationLine {
    pub left: Vec<String>,
    pub right: Vec<String>,
    /// The lines of which it is the resolvent, counted from 1. None for a given clause.
    pub parents: Option<[usize; 2]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RefutationOutcome {
    Refuted,
    Satisfiable,
    /// There are too many resolvents to tell.
    Unknown,
}

/// The clauses stand one to a line, or with `;` between them.
fn read(input: &Input) -> Result<Question, Diagnostic> {
    let source = &input.source;
    refuse_variables(source, input.declared)?;
    let program = read_clauses(&one_clause_a_line(source))?;
    Question::of_clauses(&program, &[])
        .ok_or_else(|| source.error("these clauses must have no variables"))
}

fn one_clause_a_line(source: &Source) -> Source {
    if !source.text().contains(';') {
        return source.clone();
    }
    let clauses: Vec<&str> = source.text().split(';').map(str::trim).collect();
    Source::new(source.name(), &clauses.join("\n"))
}

impl Question {
    /// Asks for a refutation of the program's clauses and `goal`, or of its clauses and its own
    /// goals if `goal` is empty. None if any of these has a variable.
    pub fn of_clauses(program: &Program, goal: &[Term]) -> Option<Question> {
        let mut set = ClauseSet::default();
        let mut add = |left: &[Term], right: &[Term]| {
            let clause = set.atoms.clause(&program.store, left, right)?;
            set.clauses.push(clause);
            Some(())
        };
        for (left, right) in &program.general_clauses {
            add(left, right)?;
        }
        for id in program.database.listing(Time::START) {
            let clause = &program.database[id];
            add(&[clause.head], &clause.body)?;
        }
        if goal.is_empty() {
            for query in &program.queries {
                if !query.atoms.is_empty() {
                    add(&[], &query.atoms)?;
                }
            }
        } else {
            add(&[], goal)?;
        }
        Some(Question::new(vocabulary_of(program), Refute { set }))
    }

    /// Whether there is a refutation. None for a question that asks something else.
    pub fn refutation_outcome(&self) -> Option<RefutationOutcome> {
        let outcome = self.asked.clauses()?.saturate();
        Some(RefutationOutcome::of(&outcome))
    }

    /// The lines of the last slide. None for a question that asks something else.
    pub fn refutation(&mut self, display: &DisplayOptions) -> Option<Refutation> {
        let set = self.asked.clauses()?;
        let outcome = set.saturate();
        let writer = &mut self.vocabulary.writer(display);
        let mut write_side = |side: &[Atom]| {
            let terms = set.atoms.terms(side).into_iter();
            terms.map(|term| writer.term(term).to_string()).collect()
        };
        let mut lines = Vec::new();
        for line in lines_of(set, &outcome) {
            lines.push(RefutationLine {
                left: write_side(&line.clause.left),
                right: write_side(&line.clause.right),
                parents: line.inference.map(|inference| inference.cited_lines()),
            });
        }
        Some(Refutation {
            lines,
            outcome: RefutationOutcome::of(&outcome),
        })
    }
}

impl RefutationOutcome {
    fn of(outcome: &Outcome) -> RefutationOutcome {
        match outcome {
            Outcome::Refuted(_) => RefutationOutcome::Refuted,
            Outcome::Satisfiable { .. } => RefutationOutcome::Satisfiable,
            Outcome::Unknown => RefutationOutcome::Unknown,
        }
    }
}

impl Asked for Refute {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let writer = &mut vocabulary.writer(display);
        let atoms = &self.set.atoms;
        let mut slides = vec![Slide {
            figures: vec![numbered_lines(writer, atoms, &self.set.given_lines())],
            why: prose("Does the empty clause follow from these by resolution?"),
        }];

        let outcome = self.set.saturate();
        let lines = lines_of(&self.set, &outcome);
        let inferences = lines
            .iter()
            .enumerate()
            .filter_map(|(index, line)| Some((index, line.inference?)));
        for (index, inference) in inferences.take(MOST_SLIDES) {
            let [positive, negative] = inference.cited_lines();
            let why = writer.term(atoms.term(inference.pivot)).prose(format!(
                " is left of the arrow in line {positive} and right of it in line {negative}. \
                 It goes, in all its occurrences."
            ));
            let figures = vec![numbered_lines(writer, atoms, &lines[..=index])];
            slides.push(Slide { figures, why });
        }

        let verdict = Figure::Text(verdict(writer, atoms, &outcome));
        slides.push(Slide {
            figures: vec![numbered_lines(writer, atoms, &lines), verdict],
            why: prose(reason(&outcome)),
        });
        slides
    }

    fn answer_format(&self) -> &'static str {
        "`refutable` or `no refutation`"
    }

    fn judge(
        &self,
        answer: &Answer,
        _: &mut Vocabulary,
        _: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let claim = answer.one_of(&[
            ("no refutation", Claim::NoRefutation),
            ("refutable", Claim::Refutable),
        ])?;
        judge_claim(&self.set, claim, &answer.source)
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let set = self.set.clone();
        Box::new(RefutationDrill::new(question.vocabulary, set, display))
    }

    /// The given clauses and the resolvents are one table, so the solution has both.
    fn solution(&self, _first: &Slide, last: Slide) -> Vec<Figure> {
        last.figures
    }

    fn clauses(&self) -> Option<&ClauseSet> {
        Some(&self.set)
    }
}

/// The lines to show. A search that gave up shows only the given clauses.
fn lines_of(set: &ClauseSet, outcome: &Outcome) -> Vec<ProofLine> {
    match outcome {
        Outcome::Refuted(lines) | Outcome::Satisfiable { lines, .. } => lines.clone(),
        Outcome::Unknown => set.given_lines(),
    }
}

fn verdict(writer: &mut TermWriter, atoms: &Atoms, outcome: &Outcome) -> Line {
    match outcome {
        Outcome::Refuted(_) => prose("refuted").toned(Tone::Good),
        Outcome::Satisfiable { true_atoms, .. } => prose("no refutation: ")
            .toned(Tone::Bad)
            .then(truth_values(writer, atoms, true_atoms))
            .prose(" satisfies every clause"),
        Outcome::Unknown => {
            prose("unknown: stopped at the limit on resolvents").toned(Tone::Warning)
        }
    }
}

/// `p true, q false`.
fn truth_values(writer: &mut TermWriter, atoms: &Atoms, true_atoms: &[Atom]) -> Line {
    writer.list(atoms.iter(), |writer, atom| {
        let name = writer.term(atoms.term(atom));
        if true_atoms.contains(&atom) {
            name.prose(" true")
        } else {
            name.prose(" false")
        }
    })
}

fn reason(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Refuted(_) => "The empty clause follows, so the clauses cannot all be true.",
        Outcome::Satisfiable { .. } => {
            "A step removes one atom only. \
             Every further resolvent is always true, or says less than a line that is there."
        }
        Outcome::Unknown => "There are too many resolvents to try them all.",
    }
}
