//! A lesson's program on a sheet, with the numbers by which solutions cite its clauses.

use std::collections::BTreeMap;

use crate::export::document::Piece;
use crate::lesson::Listing;
use crate::program::{Program, Time};
use crate::syntax::{Dialect, Naming, Source};
use crate::text::Charset;
use crate::view::TermWriter;
use crate::view::program::{ListedClause, ProgramExcerpt};

/// Clauses stay as their author laid them out, with their comments. Rules become fractions.
pub fn numbered(listing: &Listing, charset: Charset) -> Piece {
    let Ok(mut program) = listing.read(&listing.words.options) else {
        return Piece::Code(listing.source.text().to_owned());
    };
    if listing.dialect != Dialect::InferenceRules {
        return Piece::Code(with_numbers(&listing.source, &program));
    }
    let naming = Naming::default();
    let display = listing.words.options.display_options(charset);
    let mut writer = TermWriter::new(&mut program.store, &program.language, &naming, &display);
    let database = &program.database;
    let listed = |id| ListedClause::new(&mut writer, id, &database[id], false);
    Piece::Program(ProgramExcerpt {
        clauses: database
            .listing(Time::START)
            .into_iter()
            .map(listed)
            .collect(),
        is_whole: true,
    })
}

/// `source` with a margin that has the numbers of the clauses that start on each line.
fn with_numbers(source: &Source, program: &Program) -> String {
    let mut numbers: BTreeMap<usize, Vec<u32>> = BTreeMap::new();
    for id in program.database.listing(Time::START) {
        let clause = &program.database[id];
        if let (Some(place), Some(number)) = (&clause.place, clause.number()) {
            numbers.entry(place.line_number()).or_default().push(number);
        }
    }
    let margin_of = |line: &Source| {
        let on_line = numbers.get(&line.line_number())?;
        let (first, last) = (on_line.iter().min()?, on_line.iter().max()?);
        Some(if first == last {
            format!("{first}  ")
        } else {
            format!("{first}-{last}  ")
        })
    };
    let lines: Vec<(String, Source)> = source
        .lines()
        .map(|line| (margin_of(&line).unwrap_or_default(), line))
        .collect();
    let width = lines
        .iter()
        .map(|(margin, _)| margin.len())
        .fold(0, usize::max);
    let mut text = String::new();
    for (margin, line) in lines {
        text += format!("{margin:>width$}{}", line.text()).trim_end();
        text.push('\n');
    }
    text.trim_end().to_owned()
}
