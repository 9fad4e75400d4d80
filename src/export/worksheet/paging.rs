//! What stays on one page: a question with its wording, its program and the room for its solution.
//!
//! Several questions on one program may need several pages. Each question therefore carries a
//! [`Piece::Reminder`], which repeats the program if the question starts a new page.

use std::mem;

use crate::export::document::{Piece, ProgramUse};
use crate::export::latex::share_of_page;
use crate::text::Line;

/// Shares of a page: the longest program that is kept whole and repeated, the most text that stays
/// with a question besides its program, and the longest solution that is not broken.
const LONGEST_PROGRAM: f64 = 0.55;
const LONGEST_LEAD: f64 = 0.2;
const LONGEST_SOLUTION: f64 = 0.4;

#[derive(Default)]
pub struct Pager {
    done: Vec<Piece>,
    /// What has come since the last question, and may have to stay with the next.
    lead: Vec<Piece>,
    /// The program in force, unless it is too long to be kept on one page.
    program: Option<Piece>,
    /// Where that program is in `lead`.
    program_at: Option<usize>,
}

impl Pager {
    pub fn add(&mut self, piece: Piece) {
        self.lead.push(piece);
    }

    pub fn add_heading(&mut self, text: Line) {
        if !self.lead.iter().all(is_heading) {
            self.release(self.lead.len());
        }
        self.add(Piece::Heading(text));
    }

    pub fn add_program(&mut self, program: Piece) {
        let is_short = share_of_page(std::slice::from_ref(&program)) <= LONGEST_PROGRAM;
        self.program = is_short.then(|| program.clone());
        self.program_at = is_short.then_some(self.lead.len());
        self.add(program);
    }

    pub fn can_repeat_program(&self) -> bool {
        self.program.is_some()
    }

    /// Of a long `solution`, only the first piece stays with its question.
    pub fn add_question(
        &mut self,
        question: Vec<Piece>,
        mut solution: Vec<Piece>,
        needs_program: bool,
    ) {
        self.release(self.start_of_short_lead());
        let mut group = mem::take(&mut self.lead);
        let mut program_use = ProgramUse::Absent;
        if self.program_at.take().is_some() {
            program_use = ProgramUse::Present;
        } else if let Some(program) = self.program.clone().filter(|_| needs_program) {
            let after_headings = group.iter().take_while(|piece| is_heading(piece)).count();
            group.insert(after_headings, Piece::Reminder(Box::new(program)));
            program_use = ProgramUse::Present;
        }
        let is_long = share_of_page(&solution) > LONGEST_SOLUTION;
        let rest = solution.split_off(if is_long { 1 } else { solution.len() });
        group.extend(question.into_iter().chain(solution));
        self.done.push(Piece::Together(group, program_use));
        self.done.extend(rest);
    }

    pub fn finish(mut self) -> Vec<Piece> {
        self.release(self.lead.len());
        self.done
    }

    /// Where the end of `lead` starts that is short enough to stay with a question. A heading does
    /// not count, so it is never left behind alone.
    fn start_of_short_lead(&self) -> usize {
        let mut share = 0.0;
        for (index, piece) in self.lead.iter().enumerate().rev() {
            if self.program_at != Some(index) && !is_heading(piece) {
                share += share_of_page(std::slice::from_ref(piece));
            }
            if share > LONGEST_LEAD {
                return index + 1;
            }
        }
        0
    }

    /// Lets the first `count` pieces of `lead` break where they will, but for a program among them.
    fn release(&mut self, count: usize) {
        let mut released: Vec<Piece> = self.lead.drain(..count).collect();
        match self.program_at {
            Some(at) if at < count => {
                let headings = released[..at]
                    .iter()
                    .rev()
                    .take_while(|piece| is_heading(piece));
                let start = at - headings.count();
                let group = released.drain(start..=at).collect();
                released.insert(start, Piece::Together(group, ProgramUse::Present));
                self.program_at = None;
            }
            at => self.program_at = at.map(|at| at - count),
        }
        self.done.extend(released);
    }
}

fn is_heading(piece: &Piece) -> bool {
    matches!(piece, Piece::Title(_) | Piece::Heading(_))
}
