//! `sigmahat grade` on random legal derivations in all three notations, and on each of them with
//! one line made wrong.
//!
//! A [`Student`] finds the derivations and their mutants, and a [`Notation`] writes them down.

mod notation;
mod student;

use std::fs;

use self::notation::{LineStyle, Notation, line_in_file};
use self::student::{Line, Student};
use crate::support::run_in;

/// A written solution, and the mark that it should get.
struct Paper {
    text: String,
    wrong_line: Option<usize>,
}

#[test]
fn every_legal_derivation_is_right_and_every_mutant_is_wrong_at_its_line() {
    let mut solutions = 0;
    let mut mutants = 0;
    let mut ways_back = 0;
    for seed in 0..240 {
        let Some(student) = Student::solving(seed) else {
            continue;
        };
        let notation = [Notation::Lecture, Notation::Textbook, Notation::Prolog][seed as usize % 3];
        let style = [LineStyle::Numbered, LineStyle::Commented][seed as usize % 2];
        let papers = papers_of(&student, notation, style);
        assert_marks(&notation.program(&student.clauses), &papers);

        let is_way_back = |line: &&Line| matches!(line, Line::Back(_));
        solutions += 1;
        mutants += student.mutants.len();
        ways_back += student.lines.iter().filter(is_way_back).count();
    }
    // The derivations must be varied enough to be a test.
    assert!(
        solutions > 100 && mutants > 1000 && ways_back > 100,
        "{solutions} {mutants} {ways_back}"
    );
}

/// The right solution, and then one for each mutant.
fn papers_of(student: &Student, notation: Notation, style: LineStyle) -> Vec<Paper> {
    let mut papers = vec![Paper {
        text: notation.solution(&student.lines, style),
        wrong_line: None,
    }];
    for (index, mutant) in &student.mutants {
        let mut lines = student.lines.clone();
        lines[*index] = mutant.clone();
        papers.push(Paper {
            text: notation.solution(&lines, style),
            wrong_line: Some(line_in_file(*index)),
        });
    }
    papers
}

/// Has all papers marked in one run.
fn assert_marks(program: &str, papers: &[Paper]) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("program.pl"), program).unwrap();
    for (number, paper) in papers.iter().enumerate() {
        fs::write(folder.path().join(format!("{number:03}.txt")), &paper.text).unwrap();
    }
    let arguments = ["grade", ".", "--program", "program.pl", "--format", "json"];
    let json = run_in(folder.path(), &arguments, "").json();
    let marks = json["results"].as_array().unwrap();
    assert_eq!(marks.len(), papers.len());
    for (Paper { text, wrong_line }, mark) in papers.iter().zip(marks) {
        let verdict = mark["verdict"].as_str().unwrap();
        let line = mark["line"].as_u64().map(|line| line as usize);
        let expected = if wrong_line.is_some() {
            "wrong"
        } else {
            "right"
        };
        let message = &mark["message"];
        assert_eq!(
            (verdict, line),
            (expected, *wrong_line),
            "{message}\n{program}\n{text}"
        );
    }
}
