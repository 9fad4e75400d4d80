//! The screens that can be on top, and what they have in common.

pub mod lessons;
pub mod practice;
pub mod slideshow;
pub mod tracer;
pub mod write_exercise;

use ratatui::layout::Rect;

use self::lessons::{LessonList, LessonPage};
use self::practice::Practice;
use self::slideshow::Slideshow;
use self::tracer::Tracer;
use self::write_exercise::WriteExercise;
use super::keymap::{Command, KeyContext};
use super::overlay::Overlay;
use super::presenter::Presenter;
use super::widgets::surface::{Click, Surface, inset, split_top};
use crate::syntax::Diagnostic;
use crate::text::{Line, Tone, prose};

pub enum Screen {
    List(LessonList),
    Page(Box<LessonPage>),
    Slideshow(Box<Slideshow>),
    Tracer(Box<Tracer>),
    Practice(Box<Practice>),
    WriteExercise(Box<WriteExercise>),
}

/// What a screen asks of the application.
pub enum Reaction {
    Nothing,
    Say(Line),
    Report(Vec<Diagnostic>),
    Push(Screen),
    /// Opens a screen for the learner to make its steps.
    Practise(Screen),
    Overlay(Overlay),
    /// The command is not for this screen to handle.
    Pass,
}

impl Reaction {
    pub fn say(text: &str) -> Reaction {
        Reaction::Say(prose(text))
    }
}

pub trait Behaviour {
    fn place(&self) -> KeyContext;
    fn draw(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter);
    fn act(&mut self, command: Command) -> Reaction;
    fn click(&mut self, click: Click) -> Reaction;

    /// Whether the learner has got to the end of what is here.
    fn is_done(&mut self) -> bool {
        false
    }

    /// Whether there is a step after the one on screen.
    fn can_step(&mut self) -> bool {
        false
    }
}

impl Screen {
    pub fn get(&mut self) -> &mut dyn Behaviour {
        match self {
            Screen::List(list) => list,
            Screen::Page(page) => &mut **page,
            Screen::Slideshow(slideshow) => &mut **slideshow,
            Screen::Tracer(tracer) => &mut **tracer,
            Screen::Practice(practice) => &mut **practice,
            Screen::WriteExercise(writing) => &mut **writing,
        }
    }
}

/// Draws the top row, and gives the rest of `area`. The title gives way to the details.
pub fn header(
    surface: &mut Surface,
    area: Rect,
    title: &str,
    details: Line,
    presenter: &Presenter,
) -> Rect {
    let (top, rest) = split_top(area, 1);
    let top = inset(top);
    let details = Line::join(
        [presenter.status(), details]
            .into_iter()
            .filter(|part| !part.is_empty()),
        &prose(" · "),
    )
    .toned(Tone::Quiet);
    let page = surface.page(top);
    let details = page.narrower(prose(title).width().min(20) + 2).fit(details);
    // Of `Lesson › Page`, the page says more.
    let room = page.narrower(details.width() + 2);
    let title = if prose(title).width() > room.width {
        title.rsplit(" › ").next().unwrap_or(title)
    } else {
        title
    };
    surface.line(top, room.fit(prose(title).toned(Tone::Strong)));
    surface.right(top, details);
    rest
}

/// Draws sentences at the bottom of `area`, on at least `least` rows, and gives the room above them.
pub fn sentences(surface: &mut Surface, area: Rect, sentences: Vec<Line>, least: usize) -> Rect {
    let page = surface.page(inset(area));
    let rows: Vec<Line> = sentences
        .into_iter()
        .flat_map(|sentence| page.wrap(sentence, 0))
        .collect();
    let (above, below) = super::widgets::surface::split_bottom(
        area,
        rows.len().max(least).min(usize::from(area.height) / 3 + 1),
    );
    surface.rows(inset(below), rows);
    above
}
