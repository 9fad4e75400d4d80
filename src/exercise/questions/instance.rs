//! `instance 1 --> 1, 2 --> 2 --- (sum) 1 (+) 2 --> 3`: are these premises and this conclusion an
//! instance of the program's inference rule of that name?
//!
//! They are if one substitution, the *witness*, turns the rule into them, and the side conditions
//! of the rule hold under it.

use super::shared::{Answer, AnswerDrill, Board, Input};
use super::{Asked, Phrasing, Question, QuestionKind};
use crate::exercise::Verdict;
use crate::exercise::drill::Drill;
use crate::exercise::generality::explain_mismatch;
use crate::exercise::mistake::wrong;
use crate::exercise::vocabulary::Vocabulary;
use crate::program::{Clause, Program, Time};
use crate::sld::{Holds, Together, is_type_test, meet_together, when_holds};
use crate::syntax::{Diagnostic, Source};
use crate::term::{Mismatch, Stamp, Store, Substitution, Term};
use crate::text::{Line, Tone, count, prose};
use crate::view::{DisplayOptions, Figure, Proof, Slide, TermWriter, program};

pub const KIND: QuestionKind = QuestionKind {
    word: "instance",
    example: "1 --> 1, 2 --> 2 --- (sum) 1 (+) 2 --> 3",
    phrasing: Phrasing::Implicit,
    has_equations: false,
    read,
};

#[derive(Debug)]
struct IsInstance {
    rule: Clause,
    premises: Vec<Term>,
    conclusion: Term,
}

/// Why the premises and the conclusion are not known to be an instance.
enum Objection {
    /// The rule has this other number of premises.
    PremiseCount(usize),
    /// There is no witness.
    Mismatch(Mismatch),
    /// Under the witness a side condition becomes this, which is false.
    FalseCondition(Term),
    /// Under the witness a side condition becomes this, which holds only for some values.
    ContingentCondition(Term),
    /// No values were found for the variables that only the side conditions have.
    UnmetConditions {
        conditions: Vec<Term>,
        free: Vec<Term>,
        outcome: Together,
    },
}

#[derive(Clone, Copy)]
enum Claim {
    Yes,
    No,
}

fn read(input: &Input) -> Result<Question, Diagnostic> {
    let written = WrittenInstance::split(&input.source).ok_or_else(|| input.malformed())?;
    let name = &written.rule_name;
    let rule = input
        .program
        .and_then(|program| rule_named(program, name.text()))
        .ok_or_else(|| name.error("the current rules have none of this name"))?;
    let (vocabulary, asked) = input.read_as_program(|reader| {
        Ok(IsInstance {
            rule: rule.clone(),
            premises: reader.premises_of(&written.premises)?,
            conclusion: reader.term(&written.conclusion)?,
        })
    })?;
    Ok(Question::new(vocabulary, asked))
}

/// The parts of `premises --- (rule_name) conclusion`.
struct WrittenInstance {
    premises: Source,
    rule_name: Source,
    conclusion: Source,
}

impl WrittenInstance {
    fn split(source: &Source) -> Option<WrittenInstance> {
        let (premises, rest) = source
            .split_once("---")
            .or_else(|| source.split_once("───"))?;
        let after_bar = rest.text().trim_start_matches(['-', '─', ' ']);
        let after_bar = rest.after(rest.text().len() - after_bar.len());
        let (rule_name, conclusion) = after_bar.strip("(")?.split_once(")")?;
        Some(WrittenInstance {
            premises,
            rule_name,
            conclusion,
        })
    }
}

fn rule_named<'a>(program: &'a Program, name: &str) -> Option<&'a Clause> {
    let ids = program.database.listing(Time::START);
    ids.into_iter()
        .map(|id| &program.database[id])
        .find(|rule| rule.rule_name.as_deref() == Some(name))
}

impl Asked for IsInstance {
    fn slides(&self, vocabulary: &mut Vocabulary, display: &DisplayOptions) -> Vec<Slide> {
        let writer = &mut vocabulary.writer(display);
        let mut board = Board::default();
        board.draw(Figure::Proof(program::fraction(writer, &self.rule)));
        board.draw_apart(Figure::Proof(self.as_fraction(writer)));
        let question = prose("Is the second an instance of the rule ")
            .then(program::tag(&self.rule))
            .prose("?");
        board.say(question);

        let checked = self.witness(writer.store).and_then(|witness| {
            board.write(writer.substitution(&witness));
            board.say(prose(
                "One substitution turns the rule's premises and conclusion into these.",
            ));
            self.check_conditions(writer.store, &witness)
        });
        match checked {
            Ok(()) => {
                board.write(prose("an instance").toned(Tone::Good));
                board.say(prose(
                    "The side conditions hold under it. \
                     Whether the premises are theorems does not matter.",
                ));
            }
            Err(objection) => {
                board.write(objection.verdict());
                board.say(objection.explain(writer));
            }
        }
        board.into_slides()
    }

    fn answer_format(&self) -> &'static str {
        "`yes` or `no`"
    }

    fn judge(
        &self,
        answer: &Answer,
        vocabulary: &mut Vocabulary,
        display: &DisplayOptions,
    ) -> Result<Verdict, Diagnostic> {
        let claim = answer.one_of(&[("no", Claim::No), ("yes", Claim::Yes)])?;
        let writer = &mut vocabulary.writer(display);
        let checked = self.check(writer.store);
        if checked.as_ref().is_err_and(Objection::is_undecided) {
            let message = "sigmahat cannot tell whether the side conditions can be met together";
            return Err(answer.source.error(message));
        }
        Ok(match (claim, checked) {
            (Claim::Yes, Ok(_)) | (Claim::No, Err(_)) => Ok(()),
            (Claim::Yes, Err(objection)) => wrong(objection.explain(writer)),
            (Claim::No, Ok(witness)) => wrong(
                prose("it is the rule under ")
                    .then(writer.substitution(&witness))
                    .prose(". Its premises need not be theorems."),
            ),
        })
    }

    fn drill(&self, question: Question, display: DisplayOptions) -> Box<dyn Drill> {
        let hint = "Find the value of each variable of the rule, then test its side condition.";
        Box::new(AnswerDrill::new(question, display, hint))
    }
}

impl IsInstance {
    /// The witness, if this is an instance.
    fn check(&self, store: &mut Store) -> Result<Substitution, Objection> {
        let witness = self.witness(store)?;
        self.check_conditions(store, &witness)?;
        Ok(witness)
    }

    /// The substitution that turns the rule into these premises and this conclusion.
    fn witness(&self, store: &Store) -> Result<Substitution, Objection> {
        if self.premises.len() != self.rule.body.len() {
            return Err(Objection::PremiseCount(self.rule.body.len()));
        }
        let of_rule = self.rule.body.iter().copied();
        let mut pairs: Vec<(Term, Term)> = of_rule.zip(self.premises.iter().copied()).collect();
        pairs.push((self.rule.head, self.conclusion));
        Substitution::matching(store, &pairs).map_err(Objection::Mismatch)
    }

    /// Whether the side conditions hold under the witness. A free variable may take any value, but
    /// the same one in all of them, so the conditions that have one are solved together.
    fn check_conditions(&self, store: &mut Store, witness: &Substitution) -> Result<(), Objection> {
        let free = self.free_variables(store);
        let mut linked = Vec::new();
        for &written in &self.rule.conditions {
            let condition = witness.apply(store, written);
            match when_holds(store, condition) {
                Holds::Always => {}
                Holds::Never => return Err(Objection::FalseCondition(condition)),
                Holds::Depends if free.iter().any(|&free| store.contains(condition, free)) => {
                    linked.push(condition);
                }
                Holds::Depends if is_type_test(store, condition) => {}
                Holds::Depends => return Err(Objection::ContingentCondition(condition)),
            }
        }
        match meet_together(store, &linked, &free) {
            Together::Met => Ok(()),
            outcome => Err(Objection::UnmetConditions {
                conditions: linked,
                free,
                outcome,
            }),
        }
    }

    /// The variables of the rule that only its side conditions have.
    fn free_variables(&self, store: &Store) -> Vec<Term> {
        let judgements = [&self.rule.body[..], &[self.rule.head]].concat();
        let matched = store.variables(&judgements, Stamp::NOW);
        let mut free = self.rule.variables.to_vec();
        free.retain(|variable| !matched.contains(variable));
        free
    }

    /// The premises above a bar, and the conclusion below it.
    fn as_fraction(&self, writer: &mut TermWriter) -> Proof {
        let premises = self.premises.iter().map(|&premise| writer.term(premise));
        let premises = premises.collect();
        let mut fraction = Proof::default();
        fraction.add_rule(premises, Line::default(), writer.term(self.conclusion));
        fraction
    }
}

impl Objection {
    /// Whether no values were found, but none were ruled out either.
    fn is_undecided(&self) -> bool {
        matches!(
            self,
            Objection::UnmetConditions {
                outcome: Together::Unknown,
                ..
            }
        )
    }

    fn verdict(&self) -> Line {
        if self.is_undecided() {
            prose("unknown").toned(Tone::Warning)
        } else {
            prose("not an instance").toned(Tone::Bad)
        }
    }

    fn explain(&self, writer: &mut TermWriter) -> Line {
        match self {
            Objection::PremiseCount(wanted) => {
                prose(format!("The rule has {}.", count(*wanted, "premise")))
            }
            Objection::Mismatch(mismatch) => explain_mismatch(writer, *mismatch),
            Objection::FalseCondition(condition) => prose("The side condition becomes ")
                .then(writer.term(*condition))
                .prose(", which is false."),
            Objection::ContingentCondition(condition) => prose("The side condition becomes ")
                .then(writer.term(*condition))
                .prose(", which does not hold for all values."),
            Objection::UnmetConditions {
                conditions,
                free,
                outcome,
            } => {
                let start = match outcome {
                    Together::Unmet => "No choice of ",
                    Together::NotAlways => "For some values of the other variables, no choice of ",
                    Together::Met | Together::Unknown => "It is unknown whether some choice of ",
                };
                prose(start)
                    .then(writer.variables(free))
                    .prose(" meets ")
                    .then(writer.terms(conditions))
                    .prose(".")
            }
        }
    }
}
