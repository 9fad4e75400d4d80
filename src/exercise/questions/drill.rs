//! Practising a question with one typed answer, and a propositional refutation line by line.

use super::Question;
use super::answers::{answer_format, judge_answer};
use super::slides::{numbered_lines, propositional_clause, slides, with_writer};
use crate::clausal as propositional;
use crate::clausal::{ClauseSet, Saturation};
use crate::exercise::drill::{Ask, Drill, Reply, ReplyForm};
use crate::exercise::refutation::judge::{judge_line, read_clause};
use crate::syntax::{Diagnostic, Source};
use crate::text::{Line, prose};
use crate::view::{DisplayOptions, Figure, Slide};

pub struct QuestionDrill {
    question: Question,
    display: DisplayOptions,
    slides: Vec<Slide>,
    is_solved: bool,
}

impl QuestionDrill {
    pub fn new(mut question: Question, display: DisplayOptions) -> QuestionDrill {
        QuestionDrill {
            slides: slides(&mut question, &display),
            question,
            display,
            is_solved: false,
        }
    }
}

impl Drill for QuestionDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        if self.is_solved {
            self.slides.last()
        } else {
            self.slides.first()
        }
        .map(|slide| slide.figures.clone())
        .unwrap_or_default()
    }

    fn ask(&mut self) -> Ask {
        match self.slides.first().filter(|_| !self.is_solved) {
            Some(first) => Ask {
                question: first.why.clone(),
                form: ReplyForm::Type(answer_format(&self.question).to_owned()),
            },
            None => Ask {
                question: prose("Finished."),
                form: ReplyForm::Choose(Vec::new()),
            },
        }
    }

    fn choose(&mut self, _: usize) -> Reply {
        Ok(Line::default())
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        let verdict = judge_answer(&mut self.question, text, &self.display)?;
        self.is_solved = verdict.is_ok();
        Ok(verdict.map(|()| Line::default()))
    }

    fn hints(&mut self) -> [Line; 3] {
        use super::Kind::*;
        let (place, slide) = match self.question.kind {
            Term(_) => (
                "Look at each symbol's arguments, and then at the leaves.",
                None,
            ),
            Terms { .. } => ("Start from the terms of the height below.", None),
            Apply(..) => (
                "Mark the variables in the original term before you replace any.",
                None,
            ),
            Compose(..) => (
                "Follow each variable through the first substitution, then through the second.",
                None,
            ),
            TermMgt(..) | SubstitutionMgt(..) => (
                "Lay the first over the second: what does each variable of the first face?",
                Some(1),
            ),
            Unifier(..) => (
                "Apply it to both sides, then compare it with the mgu that the rules give.",
                None,
            ),
            Instance { .. } | Refute(_) => (
                "Find the value of each variable of the rule, then test its side condition.",
                None,
            ),
        };
        let result = slide
            .and_then(|index| self.slides.get(index))
            .or(self.slides.last())
            .and_then(|slide| slide.figures.last());
        let result = if let Some(Figure::Text(line)) = result {
            line.clone()
        } else {
            Line::default()
        };
        [
            prose(place),
            self.slides
                .get(1)
                .map(|slide| slide.why.clone())
                .unwrap_or_default(),
            result,
        ]
    }

    fn undo(&mut self) -> bool {
        std::mem::take(&mut self.is_solved)
    }

    fn toggle_typing(&mut self) -> bool {
        true
    }

    fn is_solved(&self) -> bool {
        self.is_solved
    }
}

pub struct RefutationDrill {
    question: Question,
    display: DisplayOptions,
    set: ClauseSet,
    lines: Vec<propositional::Line>,
    is_solved: bool,
}

impl RefutationDrill {
    pub fn new(question: Question, set: ClauseSet, display: DisplayOptions) -> RefutationDrill {
        RefutationDrill {
            lines: set.given(),
            question,
            display,
            set,
            is_solved: false,
        }
    }
}

impl Drill for RefutationDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        vec![with_writer(&mut self.question, &self.display, |writer| {
            numbered_lines(writer, &self.set, &self.lines)
        })]
    }

    fn ask(&mut self) -> Ask {
        if self.is_solved {
            return Ask {
                question: prose("Finished."),
                form: ReplyForm::Choose(Vec::new()),
            };
        }
        Ask {
            question: prose("What is the next line?"),
            form: ReplyForm::Type(
                "two line numbers and their resolvent, such as 1 2 q <- r; or `no refutation`"
                    .to_owned(),
            ),
        }
    }

    fn choose(&mut self, _: usize) -> Reply {
        Ok(Line::default())
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        if text.text().trim() == "no refutation" {
            let verdict = judge_answer(&mut self.question, text, &self.display)?;
            self.is_solved = verdict.is_ok();
            return Ok(verdict.map(|()| prose("Some truth values satisfy every clause.")));
        }
        let number = |word: &Source| {
            word.text()
                .trim_matches(',')
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&index| index < self.lines.len())
        };
        let parts = split_at_space(&text.trimmed()).and_then(|(a, rest)| {
            split_at_space(&rest)
                .and_then(|(b, clause)| Some((number(&a).zip(number(&b))?, clause)))
        });
        let (parents, clause) = parts
            .ok_or_else(|| text.error("start with the numbers of two lines, such as 1 2 q <- r"))?;
        let given = read_clause(&mut self.question, &mut self.set, &clause)?;
        let line = with_writer(&mut self.question, &self.display, |writer| {
            judge_line(writer, &self.set, &self.lines, parents, &given)
        });
        Ok(line.map(|line| {
            self.is_solved = line.clause.is_empty();
            self.lines.push(line);
            prose(if self.is_solved {
                "That is the empty clause, so the clauses are refuted."
            } else {
                "That is a resolvent."
            })
        }))
    }

    fn hints(&mut self) -> [Line; 3] {
        let next = if let Saturation::Refuted(lines) = self.set.saturate(self.lines.clone()) {
            lines.get(self.lines.len()).cloned()
        } else {
            None
        };
        let Some(((a, b, atom), line)) = next.and_then(|line| Some((line.from?, line))) else {
            return [
                prose("Try truth values for the atoms."),
                prose("Some of them make every clause true."),
                prose("There is no refutation."),
            ];
        };
        with_writer(&mut self.question, &self.display, |writer| {
            let step = prose(format!("Type {} {} ", a + 1, b + 1)).then(propositional_clause(
                writer,
                &self.set,
                &line.clause,
            ));
            [
                prose(format!("Look at lines {} and {}.", a + 1, b + 1)),
                prose("Resolve them on ")
                    .then(writer.term(self.set.atoms[atom]))
                    .prose("."),
                step,
            ]
        })
    }

    fn undo(&mut self) -> bool {
        let was_claim = std::mem::take(&mut self.is_solved)
            && !self.lines.iter().any(|line| line.clause.is_empty());
        was_claim || self.lines.pop_if(|line| line.from.is_some()).is_some()
    }

    fn toggle_typing(&mut self) -> bool {
        true
    }

    fn is_solved(&self) -> bool {
        self.is_solved
    }
}

fn split_at_space(text: &Source) -> Option<(Source, Source)> {
    let at = text.text().find(char::is_whitespace)?;
    Some((text.slice(0..at), text.after(at).trimmed()))
}
