//! One moment of a derivation as plain data: all that a screen or a slide can show of it.
//!
//! A [`Frame`] has many parts, and some are slow to make for a search of a million steps. So a
//! [`Request`] names the parts that are wanted, each with the room that there is for it, and only
//! those are filled in. This asks for the numbered program and the question on the next step:
//!
//! ```text
//! let request = Request { program: Some(page), question: true, ..Request::nothing(&display) };
//! let frame = trace.frame(step, &request);
//! ```
//!
//! A part that a derivation does not have stays empty: a unification has no program. Where the room
//! for one part depends on the size of another, ask for them one after the other.

use super::draw::{self, Drawing};
use super::sld::{Browsing, NotationChoice};
use super::{DisplayOptions, Figure, Slide};
use crate::sld::Moment;
use crate::text::{Line, Page, Tone, prose};

/// What there is to show at one step.
#[derive(Debug, Default)]
pub struct Frame {
    pub heading: Heading,
    /// The derivation up to this step, whole and not laid out yet. This is what an export sets.
    pub figures: Vec<Figure>,
    /// As much of the same as the room calls for, laid out in rows. This is what a screen shows.
    pub main: Option<Main>,
    /// The one paragraph that stands under the figures on a slide.
    pub caption: Line,
    /// All that there is to say about this step, a paragraph to each line.
    pub commentary: Vec<Line>,
    /// What to ask a class before the next step is shown.
    pub question: Line,
    pub program: Option<ProgramListing>,
    /// The same in few rows, with several clauses on each.
    pub program_strip: Option<ProgramListing>,
    /// The ingredients of this step, each beside its label: the atom, the variant, σ and so on.
    pub step: Vec<Line>,
    pub open_choices: Option<OpenChoices>,
    /// The end of what the program has written so far.
    pub output: Vec<Line>,
    /// The rules of the calculus, with the one that this step used marked.
    pub rules: Vec<Line>,
    /// The terms that this step works on, as trees that fit the room.
    pub term_trees: Vec<Line>,
}

impl Frame {
    /// The frame that shows `slide`, and has no side parts.
    pub fn of_slide(slide: &Slide, anchor: Anchor, request: &Request) -> Frame {
        let mut frame = Frame::default();
        if let Some(budget) = request.figures {
            frame.figures = budget.collect(request.display, |emit| {
                slide.figures.iter().cloned().all(emit);
            });
        }
        if let Some(main) = request.main {
            let figures = slide.figures.iter().cloned();
            let lines = figures.flat_map(|figure| draw::figure(figure, main.room.page));
            let rows = Row::all(lines, None);
            frame.main = Some(Main::List(List { rows, anchor }));
        }
        if request.caption.is_some() {
            frame.caption = slide.why.clone();
        }
        if request.commentary.is_some() {
            frame.commentary = vec![slide.why.clone()];
        }
        if request.question {
            frame.question = open_question();
        }
        frame
    }
}

/// What a class can be asked before a step of any kind.
pub fn open_question() -> Line {
    prose("What is the next step?").toned(Tone::Strong)
}

/// The parts of a [`Frame`] that are wanted. Each field asks for the part of the same name.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub display: &'a DisplayOptions,
    pub heading: bool,
    pub figures: Option<FigureBudget>,
    pub main: Option<MainRequest<'a>>,
    pub caption: Option<CaptionKind>,
    pub commentary: Option<Audience>,
    /// With the question, the program keeps the clause in view that is tried next.
    pub question: bool,
    pub program: Option<Page>,
    pub program_strip: Option<Page>,
    pub step: Option<Page>,
    /// The most rows that are wanted.
    pub open_choices: Option<usize>,
    pub output: Option<Page>,
    pub rules: Option<Room>,
    pub term_trees: Option<Room>,
}

impl<'a> Request<'a> {
    /// A request for no part, to which the wanted ones are added.
    pub fn nothing(display: &'a DisplayOptions) -> Request<'a> {
        Request {
            display,
            heading: false,
            figures: None,
            main: None,
            caption: None,
            commentary: None,
            question: false,
            program: None,
            program_strip: None,
            step: None,
            open_choices: None,
            output: None,
            rules: None,
            term_trees: None,
        }
    }
}

/// A width and a number of rows. A part may come out longer, and is then for the caller to scroll.
#[derive(Clone, Copy, Debug)]
pub struct Room {
    pub page: Page,
    pub height: usize,
}

/// How the main part is to be laid out.
#[derive(Clone, Copy)]
pub struct MainRequest<'a> {
    /// For a list, the height includes the rows by which the reader has scrolled back.
    pub room: Room,
    pub tree_layout: TreeLayout,
    /// The nodes of a tree that the reader has picked and folded.
    pub browsing: &'a Browsing,
    /// Whether a `?` stands in for the next step, because the class is being asked for it.
    pub is_asking: bool,
}

/// How a tree or a proof is put into rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TreeLayout {
    /// Drawn, unless it is a proof that is much wider than the room.
    #[default]
    ByWidth,
    Drawn,
    /// An indented list, one node to a row.
    Outline,
}

/// What the figures are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Anything that can hold text.
    Document,
    /// A picture or a graph. A derivation that can be shown as a tree is not listed there.
    Picture,
    /// Slides, which have a sentence on each step, and little room.
    Slides,
}

/// Where figures go, one by one. It says whether more are wanted.
pub type Emit<'a> = &'a mut dyn FnMut(Figure) -> bool;

/// How many figures are worth making.
#[derive(Clone, Copy, Debug)]
pub struct FigureBudget {
    pub medium: Medium,
    /// The figure that passes this number of characters is the last one.
    pub characters: usize,
}

impl FigureBudget {
    pub fn unlimited(medium: Medium) -> FigureBudget {
        FigureBudget {
            medium,
            characters: usize::MAX,
        }
    }

    /// The figures that `make` emits, until the budget is spent or `display` gives up.
    pub fn collect(self, display: &DisplayOptions, make: impl FnOnce(Emit)) -> Vec<Figure> {
        let mut figures = Vec::new();
        let mut characters = 0;
        make(&mut |figure| {
            characters += figure.size();
            figures.push(figure);
            characters <= self.characters && !display.has_given_up()
        });
        figures
    }
}

/// What a caption speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CaptionKind {
    Step,
    /// The step and how the derivation ended, for the last slide on all of it.
    Closing,
}

/// Who reads the commentary. It gives only advice that they can follow.
#[derive(Clone, Copy, Debug)]
pub struct Audience {
    pub notation: NotationChoice,
    /// None for readers who can press no key.
    pub keys: Option<KeyNames>,
}

/// The names of the keys that the commentary mentions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyNames {
    /// It opens the sub-search behind a step.
    pub open: &'static str,
    /// It leaves a sub-search.
    pub leave: &'static str,
    /// It lets a search go on beyond its limit.
    pub go_on: &'static str,
}

/// What a derivation is, and under which rules it was made.
#[derive(Debug, Default)]
pub struct Heading {
    /// A title for the main part. It is empty if the main part needs none.
    pub title: &'static str,
    /// Which names are variables.
    pub variables: Line,
    /// The strategy, in words such as `leftmost`.
    pub settings: Vec<String>,
}

impl Heading {
    /// The variables and the settings, with dots between them.
    pub fn details(self) -> Line {
        let mut line = self.variables;
        for setting in self.settings {
            line = line.prose(" · ").prose(setting);
        }
        line
    }
}

/// A row that may lead to a step, such as the step that made the goal on it.
#[derive(Clone, Debug)]
pub struct Row {
    pub line: Line,
    pub step: Option<u64>,
}

impl Row {
    /// One row for each of `lines`, all leading to `step`.
    pub fn all(lines: impl IntoIterator<Item = Line>, step: Option<u64>) -> Vec<Row> {
        lines.into_iter().map(|line| Row { line, step }).collect()
    }
}

/// The main part, laid out.
#[derive(Debug)]
pub enum Main {
    List(List),
    Picture(Picture),
}

/// Rows that are no wider than the room.
#[derive(Debug)]
pub struct List {
    pub rows: Vec<Row>,
    /// The end of the list that is to be in view when there is no room for all of it.
    pub anchor: Anchor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Top,
    Bottom,
}

/// A tree or a proof in rows, which may be both wider and higher than the room.
#[derive(Debug)]
pub struct Picture {
    pub drawing: Drawing,
    /// The node to keep in view, as an index into the spots of the drawing.
    pub focus: usize,
    /// The nodes that lead to a step, from the top down and from left to right. Each is an index
    /// into the spots, with its step.
    pub links: Vec<(usize, Moment)>,
    /// The nodes above the one in focus, upwards, each with its label.
    pub path: Vec<(usize, Line)>,
    /// Whether it is an indented list and not a drawing.
    pub is_outline: bool,
    /// The edge of the room that a small picture touches. A proof grows from the bottom up.
    pub anchor: Anchor,
    /// A line that stays in view under the picture: the equations of its cyclic terms.
    pub footer: Option<Line>,
}

/// The clauses of the program, numbered, with marks on those that were tried at this goal.
#[derive(Debug, Default)]
pub struct ProgramListing {
    /// The rows of a clause lead to the step that tried it at this goal.
    pub rows: Vec<Row>,
    /// The row to keep in view.
    pub focus: usize,
}

/// Where the search can still go on. Each row leads to the step that made its goal.
#[derive(Debug)]
pub struct OpenChoices {
    /// Whether they wait in a queue, as in breadth-first search, and not on a stack.
    pub is_queue: bool,
    pub rows: Vec<Row>,
    /// Whether there are more than were asked for.
    pub has_more: bool,
}
