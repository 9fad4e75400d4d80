//! The screen on which the learner makes the steps.

use std::time::{SystemTime, UNIX_EPOCH};

use ratatui::layout::Rect;

use super::lessons::open_exercise;
use super::slideshow::Content;
use super::{Behaviour, Reaction, Screen, header, sentences};
use crate::exercise::drill::{
    Drill, QuestionDrill, RefutationDrill, Reply, ReplyForm, ResolutionDrill, UnificationDrill,
};
use crate::exercise::generate::{Level, Topic};
use crate::exercise::questions::Kind;
use crate::exercise::{Attempt, generate};
use crate::lesson::Lesson;
use crate::sld::Moment;
use crate::syntax::Source;
use crate::text::{Line, Tone, count, prose};
use crate::tui::app::App;
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::overlay::{Overlay, Prompt};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::surface::{Click, Surface, row, scroll_to, split_bottom};
use crate::view::draw;
use crate::view::sld::explain::capitalised;

/// Rows that stay free at the bottom while an answer is typed there.
const PROMPT_ROWS: usize = 6;

pub struct Practice {
    title: String,
    pub drill: Box<dyn Drill>,
    chosen: usize,
    hints_given: usize,
    mistakes: usize,
    feedback: Line,
    /// What was last typed and not accepted.
    draft: String,
    /// The exercise was opened for practice, so Esc leaves it altogether.
    pub is_direct: bool,
}

impl Practice {
    fn take(&mut self, reply: Reply) {
        self.feedback = match reply {
            Ok(praise) => {
                (self.chosen, self.hints_given) = (0, 0);
                self.draft.clear();
                if praise.is_empty() && !self.drill.is_solved() {
                    praise
                } else {
                    prose("✓ Right. ").toned(Tone::Good).then(praise)
                }
            }
            Err(mistake) => {
                self.mistakes += 1;
                prose(format!(
                    "✗ {}: ",
                    if mistake.kind.name().starts_with('σ') {
                        mistake.kind.name().to_owned()
                    } else {
                        capitalised(mistake.kind.name())
                    }
                ))
                .toned(Tone::Bad)
                .then(mistake.evidence)
            }
        };
    }

    fn hint(&mut self) -> Line {
        let presenter = self.hints_given.min(2);
        self.hints_given += 1;
        self.feedback = prose(format!("Hint {} of 3. ", presenter + 1))
            .toned(Tone::Warning)
            .then(self.drill.hints()[presenter].clone());
        self.feedback.clone()
    }

    /// Opens the prompt if the next thing is to be typed.
    fn prompt(&mut self) -> Reaction {
        let ask = self.drill.ask();
        let ReplyForm::Type(format) = ask.form else {
            return Reaction::Nothing;
        };
        let prompt = Prompt::new(
            "Your answer",
            prose(format!("Type {format}.")),
            |app, text| {
                let Screen::Practice(practice) = app.screen() else {
                    return Ok(());
                };
                text.text().clone_into(&mut practice.draft);
                let reply = practice.drill.answer(text)?;
                practice.take(reply);
                let next = practice.prompt();
                app.react(next);
                Ok(())
            },
        );
        let on_tab = |app: &mut App| {
            if let Screen::Practice(practice) = app.screen() {
                practice.hint()
            } else {
                Line::default()
            }
        };
        Reaction::Overlay(Overlay::Prompt(
            prompt.with_text(&self.draft).with_hints(on_tab),
        ))
    }
}

impl Behaviour for Practice {
    fn place(&self) -> KeyContext {
        KeyContext::Practice
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
        let mut area = header(
            surface,
            area,
            &self.title,
            prose(format!("your turn · {}", count(self.mistakes, "mistake"))),
            presenter,
        );
        let ask = self.drill.ask();
        let page = surface.page(area).narrower(4);
        let mut rows = page.wrap(ask.question.toned(Tone::Strong), 0);
        let (options, heading) = (
            if let ReplyForm::Choose(options) = &ask.form {
                options.clone()
            } else {
                Vec::new()
            },
            rows.len(),
        );
        if let ReplyForm::Type(_) = ask.form {
            let (above, room) = split_bottom(area, PROMPT_ROWS - 1);
            surface.line(
                crate::tui::widgets::surface::inset(split_bottom(room, 1).1),
                prose("Enter lets you type.").toned(Tone::Quiet),
            );
            area = above;
        } else if options.is_empty() {
            rows.push(prose("Esc goes back.").toned(Tone::Quiet));
        }
        let area = sentences(surface, area, vec![self.feedback.clone()], 2);
        let (above, below) = split_bottom(
            area,
            (rows.len() + options.len()).min(usize::from(area.height) * 3 / 5) + 2,
        );
        let inner = surface.pane(below, Line::default());
        surface.rows(inner, rows);
        let height = usize::from(inner.height).saturating_sub(heading);
        let first = scroll_to(self.chosen, options.len(), height);
        for (index, option) in options.into_iter().enumerate().skip(first).take(height) {
            let place = row(inner, heading + index - first);
            surface.line(
                place,
                if index == self.chosen {
                    prose("▶ ").then(option.toned(Tone::Cursor))
                } else {
                    option.indented(2)
                },
            );
            surface.on_click(place, Click::Item(index));
        }
        let inner = surface.pane(above, prose("So far"));
        let mut rows: Vec<Line> = self
            .drill
            .transcript()
            .into_iter()
            .flat_map(|figure| draw::figure(figure, page))
            .collect();
        surface.rows(
            inner,
            rows.split_off(rows.len().saturating_sub(inner.height.into())),
        );
    }

    fn act(&mut self, command: Command) -> Reaction {
        let options = if let ReplyForm::Choose(options) = self.drill.ask().form {
            options.len()
        } else {
            0
        };
        match command {
            Command::Up => self.chosen = (self.chosen + options.max(1) - 1) % options.max(1),
            Command::Down => self.chosen = (self.chosen + 1) % options.max(1),
            Command::Open => {
                if self.chosen < options {
                    let reply = self.drill.choose(self.chosen);
                    self.take(reply);
                }
                return self.prompt();
            }
            Command::Hint => _ = self.hint(),
            Command::Undo => {
                self.feedback = prose(if self.drill.undo() {
                    "Taken back."
                } else {
                    "There is nothing to take back."
                });
                (self.chosen, self.hints_given) = (0, 0);
            }
            Command::Harder => {
                self.feedback = prose(if self.drill.toggle_typing() {
                    "You type each result."
                } else {
                    "You only choose, and the results are filled in."
                });
                self.chosen = 0;
            }
            _ => return Reaction::Pass,
        }
        Reaction::Nothing
    }

    fn click(&mut self, click: Click) -> Reaction {
        let Click::Item(index) = click else {
            return Reaction::Nothing;
        };
        self.chosen = index;
        self.act(Command::Open)
    }

    fn is_done(&mut self) -> bool {
        self.drill.is_solved()
    }
}

impl App {
    /// Lets the learner take over from the screen on top, or stops that again.
    pub fn practise(&mut self, is_direct: bool) {
        let drill: Result<(String, Box<dyn Drill>), &str> = match self.screen() {
            Screen::Practice(_) => return drop(self.screens.pop()),
            Screen::Slideshow(slideshow) => {
                let display = slideshow.display.clone();
                match &slideshow.content {
                    Content::Unification(problem) if problem.has_cycle() => {
                        Err("The six rules are for finite terms, so a unification with a cycle can only be watched.")
                    }
                    Content::Unification(problem) => {
                        Ok(Box::new(UnificationDrill::new((**problem).clone(), slideshow.position, display))
                            as Box<dyn Drill>)
                    }
                    Content::Slides(_, Some(question)) => Ok(match &question.kind {
                        Kind::Refute(set) => {
                            Box::new(RefutationDrill::new((**question).clone(), set.clone(), display)) as Box<dyn Drill>
                        }
                        _ => Box::new(QuestionDrill::new((**question).clone(), display)),
                    }),
                    Content::Slides(_, None) => Err("There is nothing to practise here."),
                }
                .map(|drill| (slideshow.title.clone(), drill))
            }
            Screen::Tracer(tracer) => {
                let moment = Moment::main(if tracer.run.is_at_end() {
                    0
                } else {
                    tracer.run.main_step()
                });
                let attempt = Attempt::from_trace(
                    &tracer.program,
                    &mut tracer.run.search,
                    moment,
                    tracer.run.display.clone(),
                );
                attempt
                    .map(|attempt| {
                        (
                            tracer.title.clone(),
                            Box::new(ResolutionDrill::new(attempt)) as Box<dyn Drill>,
                        )
                    })
                    .ok_or("This step is more than 100 deep: go back a little to take over.")
            }
            _ => return,
        };
        match drill {
            Err(why) => self.message = Some(prose(why)),
            Ok((title, drill)) => {
                let mut practice = Practice {
                    title,
                    drill,
                    chosen: 0,
                    hints_given: 0,
                    mistakes: 0,
                    feedback: Line::default(),
                    draft: String::new(),
                    is_direct,
                };
                let prompt = practice.prompt();
                self.screens.push(Screen::Practice(Box::new(practice)));
                self.react(prompt);
            }
        }
    }

    /// Opens a new exercise of the kind and about the length of the one on screen.
    pub fn another(&mut self) {
        let like =
            self.screens.len() - 1 - usize::from(matches!(self.screen(), Screen::Practice(_)));
        let (topic, steps, title) = match &self.screens[like] {
            Screen::Slideshow(slideshow)
                if matches!(slideshow.content, Content::Unification(_)) =>
            {
                (Topic::Unify, slideshow.length() as u64, &slideshow.title)
            }
            Screen::Tracer(tracer) => (
                Topic::Solve,
                tracer.run.search.steps().saturating_sub(1),
                &tracer.title,
            ),
            _ => {
                return self.message = Some(prose(
                    "New exercises are made for unification and for resolution.",
                ));
            }
        };
        let (level, is_generated) = (
            [Level::Easy, Level::Medium, Level::Hard][usize::from(steps > 5)
                + usize::from(steps > 8 + u64::from(topic == Topic::Solve))],
            title.contains(", sheet "),
        );
        let seed = SystemTime::now()
            .duration_since(UNIX_EPOCH)
            .map_or(0, |now| u64::from(now.subsec_micros()));
        let Some(lesson) = generate::lesson(topic, level, seed, 1)
            .map(|text| Lesson::read(&Source::new("generated", &text)))
        else {
            return;
        };
        if let Some(Ok(screen)) = lesson.exercises.first().map(|exercise| {
            open_exercise(
                &lesson,
                exercise,
                &self.storage.progress.record,
                self.theme.ascii,
            )
        }) {
            let is_edited = self.screens[like]
                .document()
                .is_some_and(|document| document.is_edited());
            self.screens
                .truncate(like + usize::from(!is_generated || is_edited));
            self.screens.push(screen);
            self.practise(true);
        }
    }
}
