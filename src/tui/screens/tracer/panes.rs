//! The tracer's smaller panes: the program, this step, the backtracking points and the output.

use ratatui::layout::Rect;

use super::Run;
use crate::program::{ClauseId, Origin};
use crate::sld::NodeId;
use crate::text::{Class, Line, Page, Tone, prose};
use crate::tui::keymap::Command;
use crate::tui::widgets::area::{inset, row, scroll_to, split_bottom, split_left, split_top};
use crate::tui::widgets::surface::{Click, Surface};
use crate::view::{Figure, View, draw, program as listing};

/// Clauses on each side of the current one that are laid out.
const NEARBY: usize = 70;

/// The rows of the program at this step, each with the step that tried its clause here; and the row of the current clause.
fn program_rows(run: &mut Run, page: Page) -> (Vec<(Line, Option<u64>)>, usize) {
    let (moment, mut search_view) = (run.moment, run.search_view());
    let step = search_view.search.step_at(moment);
    let current = step
        .as_ref()
        .and_then(|step| search_view.search.record().clause_of(step));
    let clauses = match step.as_ref().filter(|_| {
        current
            .is_some_and(|clause| search_view.search.database()[clause].origin == Origin::Library)
    }) {
        Some(step) => search_view
            .search
            .clauses_for(step.from, step.selected, NEARBY),
        None => search_view.search.database().listing(step.as_ref().map_or(
            search_view.search.record()[moment.subsearch].root.time(),
            |step| step.time,
        )),
    };
    let runs = step
        .as_ref()
        .map(|step| {
            search_view
                .search
                .steps_from(step.from, moment, moment.step, NEARBY)
                .attempts
        })
        .unwrap_or_default();
    let numbers: Vec<u64> = runs
        .into_iter()
        .rev()
        .flat_map(Iterator::rev)
        .take(NEARBY)
        .collect();
    let tried: Vec<(ClauseId, u64, bool)> = numbers
        .into_iter()
        .filter_map(|number| {
            search_view
                .search
                .step_at(moment.at(number))
                .and_then(|step| {
                    Some((
                        search_view.search.record().clause_of(&step)?,
                        number,
                        step.made().is_some(),
                    ))
                })
        })
        .collect();
    // Between two clauses, the listing stays on the one that was used last, or moves to one that was just asserted.
    let is_new = |id: ClauseId| {
        step.as_ref().is_some_and(|step| {
            step.made().map(NodeId::time) == Some(search_view.search.database().life(id).start)
        })
    };
    let search = &search_view.search;
    let recent = search
        .record()
        .path_up(search.record().node_at(moment))
        .take(50)
        .find_map(|node| search.record().node(node).kind.clause());
    let new = clauses.iter().copied().find(|&id| is_new(id));
    let followed = current.or(new).or(recent);
    let middle = clauses
        .iter()
        .position(|&id| Some(id) == followed)
        .unwrap_or(0);
    let nearby = &clauses[middle.saturating_sub(NEARBY)..clauses.len().min(middle + NEARBY)];
    let digits = nearby
        .iter()
        .filter_map(|&id| search_view.search.database()[id].number())
        .max()
        .map_or(0, |number| number.to_string().len());
    let (mut rows, mut focus) = (Vec::new(), 0);
    for &id in nearby {
        let (clause, attempt) = (
            search_view.search.database()[id].clone(),
            tried.iter().find(|attempt| attempt.0 == id),
        );
        let mark = match (attempt, current == Some(id)) {
            (Some((_, _, false)), is_current) => {
                prose("✗ ").toned(if is_current { Tone::Bad } else { Tone::Quiet })
            }
            (_, true) => prose("▶ ").toned(Tone::Path),
            (Some(_), false) => prose("✓ ").toned(Tone::Quiet),
            (None, false) => prose("  "),
        };
        let tone = if new == Some(id) {
            Tone::Changed
        } else if current == Some(id) {
            Tone::Strong
        } else {
            Tone::Plain
        };
        let mut writer = search_view.writer(NodeId::QUERY);
        let fraction = clause.rule_name.as_ref().and_then(|_| {
            draw::proof(
                &listing::fraction(&mut writer, &clause),
                page,
                page.narrower(2).width,
            )
        });
        let lines = match fraction {
            Some(drawing) => {
                let bar = drawing.rows.len().saturating_sub(2);
                let marked = drawing.rows.into_iter().enumerate().map(|(row, line)| {
                    if row == bar {
                        mark.clone().then(line)
                    } else {
                        line.indented(2)
                    }
                });
                (!rows.is_empty())
                    .then(Line::default)
                    .into_iter()
                    .chain(marked)
                    .collect()
            }
            None => page.wrap(
                mark.then(listing::tag(&clause).padded(digits).toned(Tone::Quiet))
                    .prose("  ")
                    .then(listing::clause_line(&mut writer, &clause)),
                digits + 8,
            ),
        };
        focus = if followed == Some(id) {
            rows.len() + lines.len() / 2
        } else {
            focus
        };
        rows.extend(
            lines
                .into_iter()
                .map(|line| (line.toned(tone), attempt.map(|attempt| attempt.1))),
        );
    }
    (rows, focus)
}

fn draw_program(
    surface: &mut Surface,
    area: Rect,
    (rows, focus): (Vec<(Line, Option<u64>)>, usize),
) {
    let inner = surface.pane(area, prose("Program"));
    let (first, count) = (
        scroll_to(focus, rows.len(), inner.height.into()),
        rows.len(),
    );
    if count == 0 {
        surface.line(inner, prose("no clauses: e edits").toned(Tone::Quiet));
    }
    for (offset, (line, step)) in rows
        .into_iter()
        .skip(first)
        .take(inner.height.into())
        .enumerate()
    {
        surface.line(row(inner, offset), line);
        step.into_iter()
            .for_each(|step| surface.on_click(row(inner, offset), Click::Step(step)));
    }
    if count > inner.height.into() {
        surface.footnote(inner, "e shows all");
    }
}

/// Draws on at most `most` rows at the top of `area`, and gives the room below.
pub fn program(surface: &mut Surface, area: Rect, run: &mut Run, most: usize) -> Rect {
    let rows = program_rows(run, surface.page(area).narrower(4));
    let (top, rest) = split_top(area, most.min(rows.0.len().max(1) + 2));
    draw_program(surface, top, rows);
    rest
}

/// The program takes what it needs of the upper half, and less if the step needs more.
pub fn program_and_step(surface: &mut Surface, area: Rect, run: &mut Run) {
    let (page, moment, height) = (
        surface.page(area).narrower(4),
        run.moment,
        usize::from(area.height),
    );
    let (program, step) = (
        program_rows(run, page),
        page.labelled(run.search_view().step_rows(moment)),
    );
    let room = height
        .saturating_sub((height * 9 / 20).min(16))
        .min(height.saturating_sub(step.len() + 2))
        .max(5);
    let (top, bottom) = split_top(area, room.min(program.0.len().max(1) + 2));
    draw_program(surface, top, program);
    let inner = surface.pane(bottom, prose("This step"));
    if step.len() > inner.height.into() {
        surface.footnote(inner, "w shows all");
    }
    surface.rows(inner, step);
}

/// Draws at the bottom of `area`, and gives the room above.
pub fn points(surface: &mut Surface, area: Rect, run: &mut Run) -> Rect {
    let (moment, most) = (run.moment, (usize::from(area.height) / 6).clamp(2, 6));
    let (above, own) = split_bottom(area, most + 2);
    let (is_queue, mut list) = (
        run.search_view().is_breadth_first(moment),
        run.search_view().point_list(moment, most + 1),
    );
    let inner = surface.pane(
        own,
        prose(if is_queue {
            "Queue"
        } else {
            "Backtracking points"
        }),
    );
    if list.is_empty() {
        surface.line(inner, prose("none").toned(Tone::Quiet));
    } else {
        surface.footnote(
            inner,
            if list.len() > most {
                "more: g"
            } else {
                "g goes there"
            },
        );
    }
    for (offset, point) in list.drain(..).take(most).enumerate() {
        surface.line(row(inner, offset), point.line);
        surface.on_click(
            row(inner, offset),
            Click::Step(run.search.record().moment_of(point.node).step),
        );
    }
    above
}

/// What the program has written by this step, if anything. Gives the room above.
pub fn output(surface: &mut Surface, area: Rect, run: &mut Run) -> Rect {
    let step = run.search.inspect().step_at(run.moment);
    let text = run.search.record().output_until(step.as_ref().map_or(
        run.search.record()[run.moment.subsearch].root.time(),
        |step| step.time,
    ));
    if text.is_empty() {
        return area;
    }
    let new = step
        .and_then(|step| step.made())
        .map_or(0, |node| run.search.record().written_by(node).len());
    let (above, own) = split_bottom(area, (usize::from(area.height) / 6).clamp(2, 8) + 2);
    let inner = surface.pane(own, prose("Output"));
    let tail = &text[text.floor_char_boundary(text.len().saturating_sub(4000))..];
    let mut rows = draw::figure(Figure::Output(tail.to_owned()), surface.page(inner));
    let new_rows = tail[tail.floor_char_boundary(tail.len().saturating_sub(new))..]
        .lines()
        .count();
    rows.iter_mut()
        .rev()
        .take(new_rows)
        .for_each(|row| *row = std::mem::take(row).toned(Tone::Changed));
    surface.rows(
        inner,
        rows.split_off(rows.len().saturating_sub(inner.height.into())),
    );
    above
}

/// The frame of the main view, with a tab for each view. Gives its inside.
pub fn tabs(surface: &mut Surface, area: Rect, current: View) -> Rect {
    let inner = surface.pane(area, Line::default());
    let views = [
        (View::Derivation, "Derivation", "Derivation"),
        (View::Tree, "Search tree", "Tree"),
        (View::Proof, "Proof", "Proof"),
        (View::Ports, "Ports", "Ports"),
        (View::Refutation, "Refutation", "Refutation"),
    ];
    let mut room = inset(row(area, 0));
    for (index, (view, long, short)) in views.into_iter().enumerate() {
        let label = format!(
            " {} {} ",
            index + 1,
            if area.width >= 64 { long } else { short }
        );
        let (own, rest) = split_left(room, label.len());
        if usize::from(own.width) == label.len() {
            surface.line(
                own,
                Line::of(
                    label,
                    Class::Prose,
                    if view == current {
                        Tone::Cursor
                    } else {
                        Tone::Quiet
                    },
                ),
            );
            surface.on_click(own, Click::Command(Command::Show(view)));
        }
        room = rest;
    }
    inner
}
