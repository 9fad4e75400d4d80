//! Exports of a search that is being stepped through.

use clap::ValueEnum;

use super::{Extent, Format, export};
use crate::options::Options;
use crate::program::Program;
use crate::syntax::{Dialect, Source};
use crate::text::Charset;
use crate::trace::{SldTrace, Trace};
use crate::view::View;

const PROGRAM: &str = "n(1). n(2). odd(1). even(X) :- n(X), \\+ odd(X), !. even(zero).";

fn trace(options: &Options) -> SldTrace {
    let source = Source::new("program", PROGRAM);
    let mut program = Program::read(&source, Dialect::Clauses, None).unwrap();
    let query = program.read_query(&Source::new("query", "even(X)"));
    SldTrace::solve(program, &query.unwrap(), options.clone())
}

/// Exports each step of the current timeline, and of the searches inside it.
fn export_each_step(trace: &mut SldTrace, format: Format, options: &Options) {
    let display = options.display_options(Charset::Unicode);
    for step in 0..=trace.length() {
        let text = export(trace, Extent::UpTo(step), format, &display)
            .unwrap()
            .text;
        let lists_program = trace.view != View::Ports || format == Format::Beamer;
        assert!(
            step == 0 || !lists_program || text.contains("zero"),
            "{text}"
        );
        if trace.enter(step) {
            export_each_step(trace, format, options);
            trace.leave();
        }
    }
}

#[test]
fn every_step_of_every_view_is_exported_with_its_program() {
    let formats = Format::value_variants()
        .iter()
        .filter(|&&format| format != Format::Json);
    for &format in formats {
        for view in [
            View::Derivation,
            View::Tree,
            View::Proof,
            View::Refutation,
            View::Ports,
        ] {
            for failed_heads in [false, true] {
                let mut options = Options::default();
                options.solving.view = view;
                options.solving.failed_heads = failed_heads;
                export_each_step(&mut trace(&options), format, &options);
            }
        }
    }
}

#[test]
fn a_tree_up_to_a_step_has_no_later_node() {
    let mut options = Options::default();
    options.solving.view = View::Tree;
    let display = options.display_options(Charset::Unicode);
    for (format, node) in [
        (Format::Latex, "tier=node"),
        (Format::Beamer, "tier=node"),
        (Format::Dot, " [label="),
    ] {
        let exported = export(&mut trace(&options), Extent::UpTo(2), format, &display);
        assert_eq!(exported.unwrap().text.matches(node).count(), 3);
    }
}
