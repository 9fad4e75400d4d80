//! What every kind of trace can count on.

use super::{SldTrace, Trace, UnificationTrace};
use crate::export::{Extent, Format, export};
use crate::options::Options;
use crate::program::Program;
use crate::syntax::{Dialect, Source};
use crate::text::{Charset, Line, Page, prose};
use crate::unify::{Order, Problem};
use crate::view::frame::{Anchor, Audience, KeyNames, Request};
use crate::view::sld::NotationChoice;
use crate::view::{DisplayOptions, Figure, Frame, Slide};

/// The example in the documentation of this module.
struct Countdown {
    start: u64,
}

impl Trace for Countdown {
    fn name(&self) -> String {
        "countdown".to_owned()
    }

    fn length(&self) -> u64 {
        self.start
    }

    fn frame(&mut self, step: u64, request: &Request) -> Frame {
        let slide = Slide {
            figures: vec![Figure::Text(prose(format!("{} left", self.start - step)))],
            why: prose("Take one away."),
        };
        Frame::of_slide(&slide, Anchor::Top, request)
    }
}

fn search(program: &str, query: &str) -> SldTrace {
    let source = Source::new("program", program);
    let mut program = Program::read(&source, Dialect::Clauses, None).unwrap();
    let query = program.read_query(&Source::new("query", query)).unwrap();
    SldTrace::begin(program.into(), &query, Options::default(), Vec::new())
}

/// The commentary at `step`, for a reader who has `keys`.
fn commentary(trace: &mut dyn Trace, step: u64, keys: Option<KeyNames>) -> String {
    let display = DisplayOptions::default();
    let notation = NotationChoice::Free;
    let request = Request {
        commentary: Some(Audience { notation, keys }),
        ..Request::nothing(&display)
    };
    Line::join(trace.frame(step, &request).commentary, &prose("\n")).to_string()
}

#[test]
fn three_methods_give_every_export() {
    let display = DisplayOptions::default();
    let written = |extent, format| {
        let exported = export(&mut Countdown { start: 3 }, extent, format, &display);
        exported.unwrap().text
    };
    assert_eq!(written(Extent::UpTo(1), Format::Text), "2 left\n");
    for format in [Format::Text, Format::Latex, Format::Markdown] {
        assert!(written(Extent::Whole, format).contains("0 left"));
    }
    let slides = written(Extent::Whole, Format::Beamer);
    assert_eq!(slides.matches("Take one away.").count(), 4);
}

#[test]
fn a_frame_has_only_the_parts_that_were_asked_for() {
    let display = DisplayOptions::default();
    let request = Request {
        program: Some(Page::unlimited(Charset::Unicode)),
        ..Request::nothing(&display)
    };
    let frame = search("p(a). p(b). p(X).", "p(b)").frame(1, &request);
    assert!(frame.main.is_none() && frame.figures.is_empty() && frame.commentary.is_empty());

    let rows = frame.program.unwrap().rows;
    let lines: Vec<String> = rows.iter().map(|row| row.line.to_string()).collect();
    assert_eq!(lines, ["✗ 1  p(a).", "▶ 2  p(b).", "  3  p(X)."]);
    let steps: Vec<Option<u64>> = rows.iter().map(|row| row.step).collect();
    assert_eq!(steps, [Some(1), Some(2), None]);
}

#[test]
fn the_commentary_names_keys_only_to_a_reader_who_has_them() {
    let mut trace = search("p(a).", "\\+ p(b)");
    let keys = KeyNames {
        open: "Enter",
        leave: "Esc",
        go_on: "End",
    };
    assert!(commentary(&mut trace, 1, Some(keys)).contains("Enter opens the search"));
    assert!(!commentary(&mut trace, 1, None).contains("opens the search"));
}

#[test]
fn steps_are_counted_in_the_subsearch_that_was_entered() {
    let mut trace = search("p(a). p(b). p(c).", "findall(X, p(X), _)");
    assert!(!trace.enter(0));
    assert!(trace.enter(1));
    assert_eq!(trace.length(), 3);
    assert_eq!(trace.main_step(2), 1);
    assert_eq!(trace.leave(), Some(1));
    assert_eq!(trace.leave(), None);
}

#[test]
fn only_a_search_is_a_search() {
    let source = Source::new("equations", "f(x) = f(a)");
    let problem = Problem::read(&source, None, Order::default(), None).unwrap();
    let unification: Box<dyn Trace> = Box::new(UnificationTrace::new(problem));
    assert!(unification.into_sld().is_err());
    let resolution: Box<dyn Trace> = Box::new(search("p.", "p"));
    assert!(resolution.into_sld().is_ok());
}
