//! The screen on which the learner makes the steps.
//!
//! A [`Drill`] asks the questions and judges the replies. This screen shows the work so far, the
//! question with its options, what the drill said to the last reply, and the [`program`].

mod program;
mod transcript;

use ratatui::layout::Rect;

use super::{Behaviour, Context, header, sentences};
use crate::exercise::Mistake;
use crate::exercise::drill::{Drill, Reply, ReplyForm};
use crate::syntax::{Diagnostic, Source};
use crate::text::{Line, Tone, count, prose};
use crate::tui::action::Action;
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::title::Title;
use crate::tui::widgets::area::{inset, split_bottom, split_top};
use crate::tui::widgets::list::List;
use crate::tui::widgets::surface::{Click, PANE_ROWS, Surface};

/// The rows that stay free at the bottom, so that the prompt for an answer covers nothing.
const PROMPT_ROWS: usize = 5;
const MIN_FEEDBACK_ROWS: usize = 2;
/// The question and its options get at most this share of the height.
const MAX_QUESTION_PERCENT: usize = 60;
/// The strip with the program leaves the work so far this many rows, and the question as many
/// options.
const MIN_TRANSCRIPT_ROWS: usize = 2;
const MIN_OPTION_ROWS: usize = 3;

/// How the learner came to practise, which decides where Esc leads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    /// They were watching the steps, and Esc goes back to that.
    FromWatching,
    /// The exercise was opened for practice, and Esc leaves it altogether.
    Direct,
}

pub struct Practice {
    title: Title,
    drill: Box<dyn Drill>,
    pub arrival: Arrival,
    /// The options of the question, if it has any.
    options: List,
    /// How many hints were given for this question.
    hints_given: usize,
    mistakes: usize,
    /// What was said to the last reply, or the last hint.
    feedback: Line,
    /// What was last typed and not accepted. The prompt starts with it, to be mended.
    rejected: String,
}

impl Practice {
    pub fn new(title: Title, drill: Box<dyn Drill>, arrival: Arrival) -> Practice {
        Practice {
            title,
            drill,
            arrival,
            options: List::default(),
            hints_given: 0,
            mistakes: 0,
            feedback: Line::default(),
            rejected: String::new(),
        }
    }

    /// Asks for a prompt if the next reply is to be typed.
    pub fn prompt_if_needed(&mut self) -> Action {
        match self.drill.ask().form {
            ReplyForm::Choose(_) => Action::Nothing,
            ReplyForm::Type(format) => Action::AskForAnswer {
                help: prose(format!("Type {format}.")),
                text: self.rejected.clone(),
            },
        }
    }

    /// Takes a typed reply. Text that cannot be read is an error, and does not count as a mistake.
    pub fn answer(&mut self, text: &Source) -> Result<Action, Diagnostic> {
        self.rejected = text.text().to_owned();
        let reply = self.drill.answer(text)?;
        self.show_verdict(reply);
        Ok(self.prompt_if_needed())
    }

    /// Each hint gives more away than the one before, and the last is repeated.
    pub fn give_hint(&mut self) {
        let hints = self.drill.hints();
        self.hints_given = (self.hints_given + 1).min(hints.len());
        let label = prose(format!("Hint {} of {}. ", self.hints_given, hints.len()));
        let hint = hints[self.hints_given - 1].clone();
        self.feedback = label.toned(Tone::Warning).then(hint);
    }

    fn option_count(&mut self) -> usize {
        match self.drill.ask().form {
            ReplyForm::Choose(options) => options.len(),
            ReplyForm::Type(_) => 0,
        }
    }

    fn take_selected(&mut self) -> Action {
        if self.options.selected() < self.option_count() {
            let reply = self.drill.choose(self.options.selected());
            self.show_verdict(reply);
        }
        self.prompt_if_needed()
    }

    fn show_verdict(&mut self, reply: Reply) {
        match reply {
            Ok(praise) => {
                self.begin_question();
                self.rejected.clear();
                // A reply that only leads on to the next part of a step earns no praise.
                self.feedback = if praise.is_empty() && !self.drill.is_solved() {
                    Line::default()
                } else {
                    prose("✓ Right. ").toned(Tone::Good).then(praise)
                };
            }
            Err(mistake) => {
                self.mistakes += 1;
                self.feedback = describe(mistake);
            }
        }
    }

    fn begin_question(&mut self) {
        self.options.select(0);
        self.hints_given = 0;
    }

    fn undo(&mut self) {
        self.feedback = if self.drill.undo() {
            prose("Taken back.")
        } else {
            prose("There is nothing to take back.")
        };
        self.begin_question();
    }

    fn toggle_typing(&mut self) {
        self.feedback = if self.drill.toggle_typing() {
            prose("You type each result.")
        } else {
            prose("You only choose, and the results are filled in.")
        };
        self.options.select(0);
    }

    /// Draws the question and its options at the bottom of `area`, and gives the room above.
    fn draw_question(
        &self,
        surface: &mut Surface,
        area: Rect,
        question: Vec<Line>,
        options: Vec<Line>,
    ) -> Rect {
        let for_transcript = MIN_TRANSCRIPT_ROWS + 2 * PANE_ROWS;
        let max_rows = (usize::from(area.height) * MAX_QUESTION_PERCENT / 100)
            .min(usize::from(area.height).saturating_sub(for_transcript))
            .max(question.len() + options.len().min(MIN_OPTION_ROWS));
        let height = max_rows.min(question.len() + options.len()) + PANE_ROWS;
        let (above, below) = split_bottom(area, height);
        let inner = surface.pane(below, Line::default());
        let (_, option_area) = split_top(inner, question.len());
        surface.rows(inner, question);

        let mut rows = Vec::new();
        for (index, option) in options.into_iter().enumerate() {
            let label = self.options.label(index, option);
            rows.push(self.options.pointer(index).prose(" ").then(label));
        }
        if self.options.has_more_below(option_area, rows.len()) {
            surface.footnote(inner, "↓ more");
        }
        self.options.draw(surface, option_area, rows);
        above
    }
}

/// The kind of the mistake as the start of a sentence, and the evidence for it.
fn describe(mistake: Mistake) -> Line {
    let mut kind = mistake.kind.name().to_owned();
    // Only a Latin letter becomes a capital: Σ is the signature, and no form of σ.
    if let Some(first) = kind.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    let label = prose(format!("✗ {kind}: ")).toned(Tone::Bad);
    label.then(mistake.evidence)
}

/// Keeps the bottom of `area` free for the prompt, and gives the room above.
fn leave_room_for_prompt(surface: &mut Surface, area: Rect) -> Rect {
    let (above, room) = split_bottom(area, PROMPT_ROWS);
    let (_, last_row) = split_bottom(room, 1);
    let reminder = prose("Enter lets you type.").toned(Tone::Quiet);
    surface.line(inset(last_row), reminder);
    above
}

impl Behaviour for Practice {
    fn key_context(&self) -> KeyContext {
        KeyContext::Practice
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context) {
        let details = prose(format!("your turn · {}", count(self.mistakes, "mistake")));
        let mut area = header(surface, area, &self.title, details, context.presenter);
        let ask = self.drill.ask();
        if matches!(ask.form, ReplyForm::Type(_)) {
            area = leave_room_for_prompt(surface, area);
        }
        let feedback = vec![self.feedback.clone()];
        area = sentences(surface, area, feedback, MIN_FEEDBACK_ROWS);

        let clauses = self.drill.program();
        let beside_program = program::draw_beside(surface, area, &clauses);
        area = beside_program.unwrap_or(area);
        let page = surface.room_in_pane(area).page;
        let mut question = page.wrap(ask.question.toned(Tone::Strong), 0);
        let options = match ask.form {
            ReplyForm::Type(_) => Vec::new(),
            ReplyForm::Choose(options) => {
                if options.is_empty() {
                    question.push(prose("Esc goes back.").toned(Tone::Quiet));
                }
                options
            }
        };
        if beside_program.is_none() && clauses.total > 0 {
            let transcript_rows = if self.drill.asks_about_all_steps() {
                self.transcript(surface, area).len()
            } else {
                MIN_TRANSCRIPT_ROWS
            };
            let question_rows = question.len() + options.len().min(MIN_OPTION_ROWS);
            let needed = transcript_rows + question_rows + 2 * PANE_ROWS;
            let height = usize::from(area.height);
            let most = (height / 2).min(height.saturating_sub(needed));
            let wanted = program::strip_height(surface, area, &clauses);
            area =
                program::draw_above(surface, area, &clauses, wanted.min(most.max(1 + PANE_ROWS)));
        }
        area = self.draw_question(surface, area, question, options);
        let rows = self.transcript(surface, area);
        transcript::draw_rows(surface, area, rows);
    }

    fn act(&mut self, command: Command) -> Action {
        let option_count = self.option_count();
        match command {
            Command::Up => self.options.cycle_up(option_count),
            Command::Down => self.options.cycle_down(option_count),
            Command::Open => return self.take_selected(),
            Command::Hint => self.give_hint(),
            Command::Undo => self.undo(),
            Command::Difficulty => self.toggle_typing(),
            _ => return Action::Pass(command),
        }
        Action::Nothing
    }

    fn offers(&mut self, command: Command) -> bool {
        match command {
            Command::Up | Command::Down => self.option_count() > 1,
            Command::Open => {
                !matches!(self.drill.ask().form, ReplyForm::Choose(options) if options.is_empty())
            }
            Command::Hint => !self.drill.is_solved() || self.option_count() > 0,
            Command::Difficulty => self.drill.can_toggle_typing(),
            _ => true,
        }
    }

    fn click(&mut self, click: Click) -> Action {
        if self.options.click(click) {
            self.take_selected()
        } else {
            Action::Nothing
        }
    }

    fn is_done(&self) -> bool {
        self.drill.is_solved()
    }
}
