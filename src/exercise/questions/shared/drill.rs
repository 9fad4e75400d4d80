//! Practising a question that has one typed answer.

use crate::exercise::drill::{Ask, Drill, Reply};
use crate::exercise::questions::Question;
use crate::syntax::{Diagnostic, Source};
use crate::text::{Line, prose};
use crate::view::{DisplayOptions, Figure, Slide};

/// It shows the first slide until the answer is right, and then the last.
pub struct AnswerDrill {
    question: Question,
    display: DisplayOptions,
    slides: Vec<Slide>,
    /// The first hint. The other two are taken from the slides.
    where_to_look: &'static str,
    /// The index of the slide that ends in the answer.
    answer_slide: usize,
    is_solved: bool,
}

impl AnswerDrill {
    pub fn new(
        mut question: Question,
        display: DisplayOptions,
        where_to_look: &'static str,
    ) -> AnswerDrill {
        let slides = question.slides(&display);
        debug_assert!(slides.len() >= 2, "one slide asks, and another answers");
        AnswerDrill {
            question,
            display,
            answer_slide: slides.len().saturating_sub(1),
            slides,
            where_to_look,
            is_solved: false,
        }
    }

    /// For a question whose slides go on after the answer.
    pub fn with_answer_on_slide(self, answer_slide: usize) -> AnswerDrill {
        AnswerDrill {
            answer_slide,
            ..self
        }
    }

    /// What is said on a slide.
    fn sentence(&self, index: usize) -> Line {
        let slide = self.slides.get(index);
        slide.map(|slide| slide.why.clone()).unwrap_or_default()
    }

    fn right_answer(&self) -> Line {
        let slide = self.slides.get(self.answer_slide);
        match slide.and_then(|slide| slide.figures.last()) {
            Some(Figure::Text(line)) => line.clone(),
            _ => Line::default(),
        }
    }
}

impl Drill for AnswerDrill {
    fn transcript(&mut self) -> Vec<Figure> {
        let shown = if self.is_solved {
            self.slides.last()
        } else {
            self.slides.first()
        };
        shown.map(|slide| slide.figures.clone()).unwrap_or_default()
    }

    fn ask(&mut self) -> Ask {
        if self.is_solved {
            return Ask::finished();
        }
        Ask::typed(self.sentence(0), self.question.asked.answer_format())
    }

    fn answer(&mut self, text: &Source) -> Result<Reply, Diagnostic> {
        let verdict = self.question.judge(text, &self.display)?;
        self.is_solved = verdict.is_ok();
        Ok(verdict.map(|()| Line::default()))
    }

    fn hints(&mut self) -> [Line; 3] {
        let first_step = self.sentence(1);
        [prose(self.where_to_look), first_step, self.right_answer()]
    }

    fn undo(&mut self) -> bool {
        std::mem::take(&mut self.is_solved)
    }

    fn is_solved(&self) -> bool {
        self.is_solved
    }
}
