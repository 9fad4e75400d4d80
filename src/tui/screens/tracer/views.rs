//! The main pane of the tracer, in each of its views.

use ratatui::layout::Rect;

use super::{Run, Viewport};
use crate::sld::{Moment, Proved, Repeat};
use crate::text::{Line, Page, Tone, prose};
use crate::tui::presenter::Presenter;
use crate::tui::widgets::area::{row, split_bottom};
use crate::tui::widgets::surface::{Click, Surface};
use crate::view::draw::{Drawing, Spot};
use crate::view::sld::SearchView;
use crate::view::sld::derivation::{Row, Window};
use crate::view::sld::ports::NO_PORTS;
use crate::view::sld::proof::Reach;
use crate::view::{DisplayOptions, Figure, View, draw};

/// Goals that backtracking has just undone stay on screen, struck out, for one step.
const MOST_UNDONE: usize = 3;
/// A goal in a drawn tree is cut to this width, or the tree would rarely fit.
const WIDEST_LABEL: usize = 40;

pub(super) struct MainView<'a> {
    pub run: &'a mut Run,
    pub viewport: &'a mut Viewport,
    pub presenter: &'a Presenter,
}

impl MainView<'_> {
    pub fn draw(&mut self, surface: &mut Surface, area: Rect, view: View) {
        let (moment, page, height) = (
            self.run.moment,
            surface.page(area),
            usize::from(area.height),
        );
        // Lists end at the current step, so they can only be scrolled up from there.
        let skip = self.viewport.pan.down.min(0).unsigned_abs() as usize;
        let rows = match view {
            View::Tree => return self.tree(surface, area),
            View::Proof => return self.proof(surface, area),
            View::Ports if !self.run.search_view().has_ports(moment.subsearch) => page
                .wrap(prose(NO_PORTS), 0)
                .into_iter()
                .map(|line| (line, None))
                .collect(),
            View::Ports => self.ports(page, height + skip),
            // Long goals fill the pane with few steps, so a third of them is tried first.
            _ => match self.list(view, page, (height + skip) / 3) {
                few if few.iter().filter(|row| row.1.is_some()).count() > height + skip => few,
                _ => self.list(view, page, height + skip),
            },
        };
        let skip = skip.min(rows.len().saturating_sub(height));
        self.viewport.pan.down = -(skip as i64);
        let first = rows.len().saturating_sub(height + skip);
        for (offset, (line, step)) in rows.into_iter().skip(first).take(height).enumerate() {
            step.into_iter()
                .for_each(|step| surface.on_click(row(area, offset), Click::Step(step)));
            surface.line(row(area, offset), line);
        }
        if first > 0 || skip > 0 {
            surface.footnote(area, "↑↓ scroll");
        }
    }

    /// The last `most` goals, as a refutation or a derivation. Each row of a goal has the step that made it.
    fn list(&mut self, view: View, page: Page, most: usize) -> Vec<(Line, Option<u64>)> {
        if view != View::Refutation {
            return self.derivation(page, most);
        }
        let moment = self.run.moment;
        let (steps, rows): (Vec<_>, Vec<_>) = self
            .run
            .search_view()
            .refutation(moment, Window { skip: 0, most })
            .into_iter()
            .unzip();
        let wrapped = |(line, step)| page.wrap(line, 6).into_iter().map(move |line| (line, step));
        let setback = self
            .run
            .search_view()
            .setback_row(moment)
            .map(|line| (line, None));
        page.table(rows, &[1, 3])
            .into_iter()
            .zip(steps)
            .chain(setback)
            .flat_map(wrapped)
            .collect()
    }

    fn ports(&mut self, page: Page, most: usize) -> Vec<(Line, Option<u64>)> {
        let moment = self.run.moment;
        let ports = self.run.search_view().last_ports(moment, most + 1);
        if ports.is_empty() {
            return vec![(
                prose("No goal has been called yet.").toned(Tone::Quiet),
                None,
            )];
        }
        ports
            .into_iter()
            .map(|(step, line)| {
                (
                    page.fit(prose(if step == moment.step { "▶ " } else { "  " }).then(line)),
                    Some(step),
                )
            })
            .collect()
    }

    fn derivation(&mut self, page: Page, most: usize) -> Vec<(Line, Option<u64>)> {
        let (moment, is_asking, mut search_view) = (
            self.run.moment,
            self.presenter.is_asking,
            self.run.search_view(),
        );
        let (step, mut rows) = (
            search_view.search.step_at(moment),
            search_view.derivation(
                moment,
                Window {
                    skip: 0,
                    most: most + 1,
                },
            ),
        );
        if let Some(repeat) = step
            .as_ref()
            .and_then(|step| search_view.search.repeat_at(step.made()?))
        {
            rows.iter_mut()
                .filter(|row| row.node == repeat.called_at)
                .for_each(|row| row.goal.append(repeat_mark(repeat)));
        }
        let undone = undone_rows(&mut search_view, moment);
        let place = rows.len()
            - usize::from(
                step.as_ref().is_some_and(|step| step.made().is_some()) && !rows.is_empty(),
            );
        let steps: Vec<Option<u64>> = rows
            .iter()
            .map(|row| Some(search_view.search.record().moment_of(row.node).step))
            .collect();
        let steps = [&steps[..place], &vec![None; undone.len()], &steps[place..]].concat();
        rows.splice(place..place, undone);
        let cells: Vec<Vec<Line>> = rows
            .into_iter()
            .map(|row| {
                vec![
                    row.arrow.padded(3).toned(Tone::Quiet),
                    row.goal,
                    row.sigma_hat.toned(Tone::Quiet),
                ]
            })
            .collect();
        let hang = cells
            .iter()
            .map(|row| page.spell(row[0].clone()).width() + 1)
            .max()
            .unwrap_or(0);
        let aligned = page.table(cells.clone(), &[1, 3]);
        let fits = aligned.iter().zip(&cells).all(|(line, cells)| {
            line.width() <= page.width
                || cells[2].is_empty() && hang + cells[1].width() <= page.width
        });
        let mut lines = Vec::new();
        for ((aligned, cells), step) in aligned.into_iter().zip(cells).zip(steps) {
            let [arrow, goal, sigma_hat] = <[Line; 3]>::try_from(cells).unwrap_or_default();
            let wrapped = if fits {
                vec![aligned.columns(0, page.width)]
            } else {
                wrapped_row(
                    page,
                    page.spell(arrow).padded(hang).then(goal),
                    sigma_hat,
                    hang,
                )
            };
            lines.extend(wrapped.into_iter().map(|line| (line, step)));
        }
        if let Some(setback) = search_view.setback_row(moment) {
            lines.extend(
                page.wrap(setback.indented(hang.saturating_sub(2)), hang)
                    .into_iter()
                    .map(|line| (line, None)),
            );
        }
        lines.extend(is_asking.then(|| {
            (
                page.spell(prose("↖"))
                    .padded(hang)
                    .then(prose(" ? ").toned(Tone::Changed)),
                None,
            )
        }));
        lines
    }

    fn tree(&mut self, surface: &mut Surface, area: Rect) {
        let (moment, page) = (self.run.moment, surface.page(area));
        let display = DisplayOptions {
            limit: 40,
            widest_goal: page.width.max(WIDEST_LABEL),
            ..self.run.display.clone()
        };
        let mut search_view = SearchView::new(&mut self.run.search, &display);
        let mut tree = search_view.tree(moment, Reach::SCREEN, &self.viewport.browsing, true);
        let repeat = search_view
            .search
            .step_at(moment)
            .and_then(|step| search_view.search.repeat_at(step.made()?));
        let ancestor =
            repeat.map(|repeat| search_view.search.record().moment_of(repeat.called_at).step);
        let mut narrow = tree.clone();
        for node in &mut narrow.nodes {
            let room = page.with_width(WIDEST_LABEL);
            (node.label, node.edge) = (
                room.fit(std::mem::take(&mut node.label)),
                room.fit(std::mem::take(&mut node.edge)),
            );
        }
        for shape in [&mut tree, &mut narrow] {
            shape
                .nodes
                .iter_mut()
                .filter(|node| node.step.is_some() && node.step == ancestor)
                .for_each(|node| {
                    node.label
                        .append(repeat.map(repeat_mark).unwrap_or_default())
                });
            if let Some(picked) = shape
                .nodes
                .get_mut(shape.focus)
                .filter(|_| self.viewport.browsing.picked.is_some())
            {
                picked.label = std::mem::take(&mut picked.label).all(Tone::Cursor);
            }
        }
        let drawn = self.widest(page).and_then(|widest| {
            draw::tree(&tree, page, page.width).or_else(|| draw::tree(&narrow, page, widest))
        });
        self.viewport.was_outline = drawn.is_none();
        let drawing = drawn.unwrap_or_else(|| draw::outline(&tree, page));
        let steps: Vec<Option<u64>> = tree.nodes.iter().map(|node| node.step).collect();
        self.show(surface, area, drawing, tree.focus, &steps, false);
    }

    fn proof(&mut self, surface: &mut Surface, area: Rect) {
        let (moment, page, display) = (
            self.run.moment,
            surface.page(area),
            DisplayOptions {
                limit: 30,
                ..self.run.display.clone()
            },
        );
        if let Some(figures) = self.run.closing_proofs(&display) {
            return self.stack(surface, area, figures);
        }
        let mut search_view = SearchView::new(&mut self.run.search, &display);
        let cycles = search_view.cycles(search_view.search.record().node_at(moment));
        let (area, below) = split_bottom(area, usize::from(cycles.is_some()));
        surface.line(below, cycles.unwrap_or_default());
        let proof = search_view.proof(moment, Reach::SCREEN, true);
        let drawn = self
            .widest(page)
            .and_then(|widest| draw::proof(&proof, page, widest));
        self.viewport.was_outline = drawn.is_none();
        self.show(
            surface,
            area,
            drawn.unwrap_or_else(|| draw::proof_outline(&proof, page)),
            proof.focus,
            &[],
            !self.viewport.was_outline,
        );
    }

    /// Proofs and their captions, one under the other, with the last in view.
    fn stack(&mut self, surface: &mut Surface, area: Rect, figures: Vec<Figure>) {
        let page = surface.page(area);
        let mut rows = Vec::new();
        self.viewport.was_outline = false;
        for figure in figures {
            let Figure::Proof(proof) = figure else {
                rows.extend(draw::figure(figure, page));
                continue;
            };
            let drawn = self
                .widest(page)
                .and_then(|widest| draw::proof(&proof, page, widest));
            self.viewport.was_outline |= drawn.is_none();
            rows.extend(
                drawn
                    .unwrap_or_else(|| draw::proof_outline(&proof, page))
                    .rows,
            );
        }
        let last = Spot {
            row: rows.len().saturating_sub(1),
            ..Spot::default()
        };
        self.show(
            surface,
            area,
            Drawing {
                rows,
                spots: vec![last],
            },
            0,
            &[],
            true,
        );
    }

    /// How wide a tree may be and still be drawn; none for an outline.
    fn widest(&self, page: Page) -> Option<usize> {
        self.viewport
            .outline
            .map_or(Some(page.width * 3 / 2), |is_outline| {
                (!is_outline).then_some(50_000)
            })
    }

    /// Shows the part of a drawing round the node `focus`. A small one is centred, and stands on the floor if it `grows_up`.
    fn show(
        &mut self,
        surface: &mut Surface,
        area: Rect,
        drawing: Drawing,
        focus: usize,
        steps: &[Option<u64>],
        grows_up: bool,
    ) {
        let spot = drawing.spots.get(focus).copied().unwrap_or_default();
        let (room, size) = (
            (i64::from(area.width), i64::from(area.height)),
            (drawing.width() as i64, drawing.rows.len() as i64),
        );
        let follow = |wanted: i64, pan: &mut i64, room: i64, size: i64| {
            let own = wanted.clamp(0, (size - room).max(0));
            *pan = (own + *pan).clamp(0, (size - room).max(0)) - own;
            own + *pan
        };
        let middle = (spot.column + spot.width.min(area.width.into()) / 2) as i64;
        let wanted = if self.viewport.was_outline {
            (spot.column + spot.width.min(30)) as i64 - room.0
        } else {
            middle - room.0 / 2
        };
        let mut left = follow(wanted, &mut self.viewport.pan.right, room.0, size.0);
        let mut top = follow(
            spot.row as i64 - room.1 * 3 / 5,
            &mut self.viewport.pan.down,
            room.1,
            size.1,
        );
        left -= if self.viewport.was_outline {
            0
        } else {
            (room.0 - size.0).max(0) / 2
        };
        top -= if grows_up {
            (room.1 - size.1).max(0)
        } else {
            0
        };
        let is_cut = size.0 > room.0 && !self.viewport.was_outline || size.1 > room.1;
        for (index, line) in drawing
            .rows
            .into_iter()
            .enumerate()
            .skip(top.max(0) as usize)
            .take(area.height.into())
        {
            let mut line = line.indented((-left).max(0) as usize);
            // Text that runs off the left edge says so; on the right, drawing the line does.
            if left > 0 {
                let is_split = line
                    .columns(left as usize - 1, 2)
                    .to_string()
                    .chars()
                    .all(|character| character != ' ' && !('─'..='╿').contains(&character));
                let rest = line.columns(left as usize + usize::from(is_split), usize::MAX);
                line = if is_split && !rest.is_empty() {
                    prose(if surface.theme.charset.is_ascii() {
                        "<"
                    } else {
                        "…"
                    })
                    .toned(Tone::Quiet)
                    .then(rest)
                } else {
                    rest
                };
            }
            surface.line(row(area, (index as i64 - top) as usize), line);
        }
        for (spot, step) in drawing
            .spots
            .iter()
            .zip(steps)
            .filter_map(|(spot, step)| Some((spot, (*step)?)))
        {
            let (x, y) = (spot.column as i64 - left, spot.row as i64 - top);
            let (start, end) = (
                x.clamp(0, room.0) as u16,
                (x + spot.width as i64).clamp(0, room.0) as u16,
            );
            if (0..room.1).contains(&y) {
                surface.on_click(
                    Rect::new(area.x + start, area.y + y as u16, end - start, 1),
                    Click::Step(step),
                );
            }
        }
        match (self.viewport.was_outline, is_cut) {
            (true, _) => surface.footnote(area, "outline · o draws the tree"),
            (false, true) => surface.footnote(area, "Shift-arrows pan · o outline"),
            _ => {}
        }
    }
}

/// Stands beside the goal whose call has come up again.
fn repeat_mark(repeat: Repeat) -> Line {
    prose(if repeat.proves == Proved::Loop {
        " ◀ loop"
    } else {
        " ◀ same call"
    })
    .toned(Tone::Warning)
}

/// A goal with σ̂ after it, or under it if there is no room.
fn wrapped_row(page: Page, goal: Line, sigma_hat: Line, hang: usize) -> Vec<Line> {
    let (mut lines, sigma_hat) = (page.wrap(goal, hang), page.spell(sigma_hat));
    match lines.last_mut() {
        _ if sigma_hat.is_empty() => {}
        Some(last) if last.width() + 2 + sigma_hat.width() <= page.width => {
            *last = std::mem::take(last)
                .padded(page.width - sigma_hat.width())
                .then(sigma_hat)
        }
        _ => lines.extend(
            page.wrap(
                sigma_hat
                    .clone()
                    .indented(page.width.saturating_sub(sigma_hat.width()).max(hang)),
                hang + 1,
            ),
        ),
    }
    lines
}

/// The first goals that the step at `moment` has backtracked out of.
fn undone_rows(search_view: &mut SearchView, moment: Moment) -> Vec<Row> {
    let (Some(left), Some(step)) = (
        search_view.search.record().backtracked_from(moment),
        search_view.search.step_at(moment),
    ) else {
        return Vec::new();
    };
    let record = search_view.search.record();
    let count = record
        .node(left)
        .subscript
        .number()
        .saturating_sub(record.node(step.from).subscript.number()) as usize;
    if search_view.is_breadth_first(moment)
        || search_view.display.final_values
        || record.node(left).subscript.is_inside_library()
    {
        return Vec::new();
    }
    let rows = search_view.derivation(
        moment.previous(),
        Window {
            skip: count.saturating_sub(MOST_UNDONE),
            most: count.min(MOST_UNDONE),
        },
    );
    rows.into_iter()
        .map(|row| Row {
            arrow: row.arrow.all(Tone::Struck),
            goal: row.goal.all(Tone::Struck),
            sigma_hat: prose("undone").toned(Tone::Warning),
            ..row
        })
        .collect()
}
