//! Stepping through a unification, or through the slides of a question or of a rule's phases.

use clap::ValueEnum;
use ratatui::layout::Rect;

use super::{Behaviour, Reaction, Screen, header, sentences};
use crate::exercise::questions::{Question, slides as question};
use crate::options::name_of;
use crate::text::{Line, Page, Tone, notation, prose};
use crate::tui::keymap::{Command, KeyContext};
use crate::tui::overlay::{Item, Menu, Overlay};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::surface::{Click, Surface, split_bottom, split_left};
use crate::tui::widgets::timeline::{Mark, Timeline};
use crate::unify::{Outcome, Problem, Rule};
use crate::view::{DisplayOptions, Slide, draw, unification};

/// The symbols of one term that a screen has room for.
pub const SCREEN_LIMIT: usize = 120;

pub struct Slideshow {
    pub title: String,
    pub display: DisplayOptions,
    pub content: Content,
    pub position: usize,
    /// Rows scrolled away from where the view would be.
    scroll: isize,
}

pub enum Content {
    Unification(Box<Problem>),
    Slides(Vec<Slide>, Option<Box<Question>>),
}

impl Slideshow {
    fn screen(title: &str, content: Content, display: DisplayOptions) -> Screen {
        Screen::Slideshow(Box::new(Slideshow {
            title: title.to_owned(),
            display: DisplayOptions {
                limit: SCREEN_LIMIT,
                ..display
            },
            content,
            position: 0,
            scroll: 0,
        }))
    }

    pub fn unification(title: &str, problem: Problem, display: DisplayOptions) -> Screen {
        Slideshow::screen(title, Content::Unification(Box::new(problem)), display)
    }

    pub fn question(title: &str, mut asked: Question, display: DisplayOptions) -> Screen {
        Slideshow::screen(
            title,
            Content::Slides(
                question::slides(&mut asked, &display),
                Some(Box::new(asked)),
            ),
            display,
        )
    }

    pub fn slides(title: &str, slides: Vec<Slide>, display: DisplayOptions) -> Screen {
        Slideshow::screen(title, Content::Slides(slides, None), display)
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

    fn settings(&self, chosen: usize) -> Reaction {
        let Content::Unification(problem) = &self.content else {
            return Reaction::Nothing;
        };
        let change = |label: String, row: usize, apply: fn(&mut Problem, &mut DisplayOptions)| {
            Item::new(&label, move |app| {
                let Screen::Slideshow(slideshow) = app.screen() else {
                    return;
                };
                if let Content::Unification(problem) = &mut slideshow.content {
                    apply(problem, &mut slideshow.display);
                }
                slideshow.go_to(slideshow.position);
                let again = slideshow.settings(row);
                app.react(again);
            })
        };
        let (order, notation) = (
            problem.order,
            self.display.notation.unwrap_or(problem.language.notation),
        );
        let items = vec![
            change(
                format!("order      {}", name_of(&order)),
                0,
                |problem, _| problem.solve_again(following(problem.order)),
            ),
            change(
                format!("notation   {}", name_of(&notation)),
                1,
                |problem, display| {
                    display.notation = Some(following(
                        display.notation.unwrap_or(problem.language.notation),
                    ))
                },
            ),
        ];
        let mut menu = Menu::new("Settings: Enter changes one", items);
        menu.chosen = chosen;
        Reaction::Overlay(Overlay::Menu(menu))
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
                    let (name, result) =
                        unification::row(problem, &self.display, position, Some(self.position));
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

/// The value after `value`, round and round.
pub fn following<T: ValueEnum + PartialEq + Copy>(value: T) -> T {
    T::value_variants()
        .iter()
        .cycle()
        .skip_while(|&&other| other != value)
        .nth(1)
        .copied()
        .unwrap_or(value)
}

/// The six rules, with the schema of the one in use; all their schemas where there is room.
pub fn draw_rules(surface: &mut Surface, area: Rect, current: Option<Rule>) {
    let inner = surface.pane(area, prose("Rules"));
    let mut rows = Vec::new();
    for rule in Rule::SIX
        .into_iter()
        .chain(current.filter(|rule| !Rule::SIX.contains(rule)))
    {
        let ([takes, gives, condition], is_current) =
            (unification::schema(rule), current == Some(rule));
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
pub fn rules_width(area: Rect) -> usize {
    match area.width {
        ..76 => 0,
        76..110 => 26,
        _ => 34,
    }
}

impl Behaviour for Slideshow {
    fn place(&self) -> KeyContext {
        if matches!(self.content, Content::Unification(_)) {
            KeyContext::Unification
        } else {
            KeyContext::Slides
        }
    }

    fn draw(&mut self, surface: &mut Surface, area: Rect, presenter: &Presenter) {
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
                let details = asked.as_mut().map(|asked| {
                    let variables = asked.scope.variables().to_vec();
                    question::with_writer(asked, &self.display, |writer| {
                        writer.variable_rule(&variables)
                    })
                });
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

    fn act(&mut self, command: Command) -> Reaction {
        match command {
            Command::Forward => self.go_to(self.position + 1),
            Command::Back => self.go_to(self.position.saturating_sub(1)),
            Command::First => self.go_to(0),
            Command::Last => self.go_to(usize::MAX),
            Command::Up => self.scroll -= 1,
            Command::Down => self.scroll += 1,
            Command::Settings => return self.settings(0),
            _ => return Reaction::Pass,
        }
        Reaction::Nothing
    }

    fn click(&mut self, click: Click) -> Reaction {
        if let Click::Step(step) = click {
            self.go_to(step as usize);
        }
        Reaction::Nothing
    }

    fn is_done(&mut self) -> bool {
        self.position == self.length()
    }

    fn can_step(&mut self) -> bool {
        self.position < self.length()
    }
}
