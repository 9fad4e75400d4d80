//! Stepping through a unification, or through the slides of a question or of a rule's phases.

use ratatui::layout::Rect;

use super::{Behaviour, Context, Provenance, SCREEN_LIMIT, header, sentences};
use crate::exercise::drill::{Drill, UnificationDrill};
use crate::exercise::generate::Topic;
use crate::exercise::questions::Question;
use crate::export::{Exported, Format, Refusal, Subject};
use crate::options::name_of;
use crate::text::{Line, Page, Tone, notation, prose};
use crate::tui::action::{Action, Adjustment};
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::setting::{Setting, following};
use crate::tui::title::Title;
use crate::tui::widgets::area::{split_bottom, split_left};
use crate::tui::widgets::menu::{Item, Menu};
use crate::tui::widgets::surface::{Click, Surface};
use crate::tui::widgets::timeline::{Mark, Timeline};
use crate::unify::{Outcome, Problem, Rule};
use crate::view::unification::{Row, RuleSchema};
use crate::view::{DisplayOptions, Slide, draw, unification};

pub struct Slideshow {
    pub title: Title,
    pub provenance: Provenance,
    display: DisplayOptions,
    content: Content,
    pub position: usize,
    /// Rows scrolled away from where the view would be.
    scroll: isize,
}

enum Content {
    Unification(Box<Problem>),
    Slides(Vec<Slide>, Option<Box<Question>>),
}

impl Slideshow {
    fn new(title: Title, content: Content, display: DisplayOptions) -> Slideshow {
        Slideshow {
            title,
            provenance: Provenance::Given,
            display: DisplayOptions {
                limit: SCREEN_LIMIT,
                ..display
            },
            content,
            position: 0,
            scroll: 0,
        }
    }

    pub fn unification(title: Title, problem: Problem, display: DisplayOptions) -> Slideshow {
        Slideshow::new(title, Content::Unification(Box::new(problem)), display)
    }

    pub fn question(title: Title, mut asked: Question, display: DisplayOptions) -> Slideshow {
        let slides = asked.slides(&display);
        let content = Content::Slides(slides, Some(Box::new(asked)));
        Slideshow::new(title, content, display)
    }

    pub fn slides(title: Title, slides: Vec<Slide>, display: DisplayOptions) -> Slideshow {
        Slideshow::new(title, Content::Slides(slides, None), display)
    }

    pub fn length(&self) -> usize {
        match &self.content {
            Content::Unification(problem) => unification::length(problem),
            Content::Slides(slides, _) => slides.len().saturating_sub(1),
        }
    }

    pub fn go_to(&mut self, position: usize) {
        (self.position, self.scroll) = (position.min(self.length()), 0);
    }

    /// The drill in which the learner goes on from here, or why there is none.
    pub fn drill(&self) -> Result<Box<dyn Drill>, &'static str> {
        let display = self.display.clone();
        match &self.content {
            Content::Unification(problem) if problem.has_cycle() => Err(
                "The six rules are for finite terms, so a unification with a cycle can only be \
                 watched.",
            ),
            Content::Unification(problem) => {
                let drill = UnificationDrill::new(Problem::clone(problem), self.position, display);
                Ok(Box::new(drill))
            }
            Content::Slides(_, Some(asked)) => Ok(asked.drill(display)),
            Content::Slides(_, None) => Err("There is nothing to practise here."),
        }
    }

    /// The topic under which exercises like this one are generated, if any are.
    pub fn topic(&self) -> Option<Topic> {
        match self.content {
            Content::Unification(_) => Some(Topic::Unify),
            Content::Slides(..) => None,
        }
    }

    /// A name for the file, and the steps so far in `format`. None if there is no slide.
    pub fn export(&mut self, format: Format) -> Option<(String, Result<Exported, Refusal>)> {
        let (name, mut subject) = match &mut self.content {
            Content::Unification(problem) => {
                ("unification", Subject::Unification(problem, self.position))
            }
            Content::Slides(slides, _) => ("steps", Subject::Slides(slides.get(..=self.position)?)),
        };
        Some((name.to_owned(), subject.export(format, &self.display)))
    }

    fn settings_menu(&self, selected: usize) -> Action {
        let Content::Unification(problem) = &self.content else {
            return Action::Nothing;
        };
        let order = problem.order;
        let notation = self.display.notation.unwrap_or(problem.language.notation);
        let rows = [
            ("order", name_of(&order), Setting::Order(following(order))),
            (
                "notation",
                name_of(&notation),
                Setting::Notation(following(notation)),
            ),
        ];
        let mut items = Vec::new();
        for (row, (name, value, setting)) in rows.into_iter().enumerate() {
            let change = Action::Adjust(Adjustment::Change { setting, row });
            items.push(Item::new(prose(format!("{name:<11}{value}")), change));
        }
        Action::ShowMenu(Menu::new("Settings: Enter changes one", items).selecting(selected))
    }

    /// The rows to show, and whether the view sticks to their end.
    fn rows(&mut self, page: Page, height: usize) -> (Vec<Line>, bool) {
        match &mut self.content {
            Content::Slides(slides, _) => {
                let figures = slides
                    .get(self.position)
                    .into_iter()
                    .flat_map(|slide| slide.figures.clone());
                (
                    figures
                        .flat_map(|figure| draw::figure(figure, page))
                        .collect(),
                    slides.len() > 1,
                )
            }
            Content::Unification(problem) => {
                let first = self
                    .position
                    .saturating_sub(height + self.scroll.unsigned_abs());
                let row = |position| {
                    let Row { rule: name, result } =
                        unification::marked_row(problem, &self.display, position, self.position);
                    (
                        if position == self.position {
                            name.toned(Tone::Strong)
                        } else {
                            name.toned(Tone::Quiet)
                        }
                        .padded(Rule::OccurCheck.name().len()),
                        result,
                    )
                };
                (
                    page.labelled((first..=self.position).map(row).collect()),
                    true,
                )
            }
        }
    }
}

/// The six rules, with the schema of the one in use; all their schemas where there is room.
fn draw_rules(surface: &mut Surface, area: Rect, current: Option<Rule>) {
    let inner = surface.pane(area, prose("Rules"));
    let mut rows = Vec::new();
    for rule in Rule::SIX
        .into_iter()
        .chain(current.filter(|rule| !Rule::SIX.contains(rule)))
    {
        let RuleSchema {
            takes,
            gives,
            condition,
        } = RuleSchema::of(rule);
        let is_current = current == Some(rule);
        let [name, before, after] = if is_current {
            [Tone::Strong, Tone::Selected, Tone::Changed]
        } else {
            [Tone::Quiet; 3]
        };
        rows.push(
            prose(if is_current { "▶ " } else { "  " })
                .prose(rule.name())
                .toned(name),
        );
        if is_current || inner.height >= 24 {
            rows.extend([
                notation(takes).toned(before).indented(3),
                prose("→  ")
                    .toned(Tone::Quiet)
                    .then(notation(gives).toned(after)),
            ]);
            rows.extend(
                (!condition.is_empty()).then(|| prose(condition).toned(Tone::Quiet).indented(3)),
            );
        }
    }
    let page = surface.page(inner);
    surface.rows(
        inner,
        rows.into_iter().flat_map(|row| page.wrap(row, 3)).collect(),
    );
}

/// The width of the pane of rules beside a derivation; none on a narrow screen.
fn rules_width(area: Rect) -> usize {
    match area.width {
        ..76 => 0,
        76..110 => 26,
        _ => 34,
    }
}

impl Behaviour for Slideshow {
    fn key_context(&self) -> KeyContext {
        if matches!(self.content, Content::Unification(_)) {
            KeyContext::Unification
        } else {
            KeyContext::Slides
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, context: Context) {
        let presenter = context.presenter;
        let (position, length) = (self.position, self.length());
        let (details, why, rule, ending) = match &mut self.content {
            Content::Unification(problem) => {
                let hint = unification::hint(problem)
                    .filter(|_| position == length)
                    .map(|hint| {
                        prose(format!(
                            "Hint: {}.",
                            hint.replace("with --vars", "first: vars x, y. f(x) = …")
                        ))
                        .toned(Tone::Warning)
                    });
                let rule = position
                    .checked_sub(1)
                    .and_then(|step| problem.derivation.steps.get(step))
                    .map(|step| step.rule);
                let ending = match problem.derivation.outcome {
                    Outcome::Unified(_) => Some(Mark::Answer),
                    Outcome::Failed => Some(Mark::Failure),
                    Outcome::Unknown => None,
                };
                let why = [
                    Some(unification::why(problem, &self.display, position)),
                    hint,
                ]
                .into_iter()
                .flatten()
                .collect();
                (
                    unification::heading(problem, &self.display)
                        .prose(format!(" · {}", name_of(&problem.order))),
                    why,
                    Some(rule),
                    ending,
                )
            }
            Content::Slides(slides, asked) => {
                let details = asked.as_mut().map(|asked| asked.heading(&self.display));
                (
                    details.unwrap_or_default(),
                    slides
                        .get(position)
                        .map(|slide| slide.why.clone())
                        .into_iter()
                        .collect(),
                    None,
                    None,
                )
            }
        };
        let (area, bar) = split_bottom(header(surface, area, &self.title, details, presenter), 1);
        let timeline = Timeline {
            step: position as u64,
            length: length as u64,
            is_open: false,
            hides_future: presenter.holds_back,
        };
        timeline.draw(surface, bar, |steps| {
            ending.filter(|_| steps.contains(&(length as u64)))
        });
        let mut area = sentences(
            surface,
            area,
            if presenter.is_asking {
                vec![prose("What is the next step?").toned(Tone::Strong)]
            } else {
                why
            },
            2,
        );
        if let Some(rule) = rule.filter(|_| !presenter.is_presenting && rules_width(area) > 0) {
            let (left, right) = split_left(area, usize::from(area.width) - rules_width(area));
            draw_rules(surface, right, rule);
            area = left;
        }
        let inner = surface.pane(area, prose(if rule.is_some() { "Unification" } else { "" }));
        let (rows, sticks_to_end) = self.rows(surface.page(inner), inner.height.into());
        let hidden = rows.len().saturating_sub(inner.height.into()) as isize;
        let base = if sticks_to_end { hidden } else { 0 };
        self.scroll = self.scroll.clamp(-base, hidden - base);
        if base + self.scroll < hidden {
            surface.footnote(inner, "↓ more");
        }
        surface.rows(
            inner,
            rows.into_iter()
                .skip((base + self.scroll) as usize)
                .take(inner.height.into())
                .collect(),
        );
    }

    fn act(&mut self, command: Command) -> Action {
        match command {
            Command::Forward => self.go_to(self.position + 1),
            Command::Back => self.go_to(self.position.saturating_sub(1)),
            Command::First => self.go_to(0),
            Command::Last => self.go_to(usize::MAX),
            Command::Up => self.scroll -= 1,
            Command::Down => self.scroll += 1,
            Command::Settings => return self.settings_menu(0),
            _ => return Action::Pass(command),
        }
        Action::Nothing
    }

    fn click(&mut self, click: Click) -> Action {
        if let Click::Step(step) = click {
            self.go_to(step as usize);
        }
        Action::Nothing
    }

    fn adjust(&mut self, adjustment: Adjustment) -> Action {
        let Adjustment::Change { setting, row } = adjustment else {
            return Action::Nothing;
        };
        match (setting, &mut self.content) {
            (Setting::Order(order), Content::Unification(problem)) => problem.solve_again(order),
            (Setting::Notation(notation), _) => self.display.notation = Some(notation),
            _ => {}
        }
        self.go_to(self.position);
        self.settings_menu(row)
    }

    fn is_done(&self) -> bool {
        self.position == self.length()
    }

    fn can_step(&self) -> bool {
        self.position < self.length()
    }
}
