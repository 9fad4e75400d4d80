//! Generated sheets.

use std::ops::RangeInclusive;

use crate::exercise::generate::{Dice, Level, Topic, lesson};
use crate::lesson::{Exercise, Lesson};
use crate::sld::{Search, Settings};
use crate::syntax::Source;

const EXERCISES: usize = 10;

#[test]
fn generated_sheets_are_right_varied_and_get_harder() {
    for topic in [Topic::Unify, Topic::Solve] {
        let [easy, medium, hard] = [Level::Easy, Level::Medium, Level::Hard]
            .map(|level| range_of_lengths(topic, &checked_sheet(topic, level)));
        assert!(easy.end() < medium.start());
        assert!(medium.end() < hard.start());
    }
}

#[test]
fn the_dice_give_the_published_first_output_of_splitmix64() {
    let published: u64 = 0xe220_a839_7b1d_cdaf;
    assert_eq!(Dice::new(0).below(1 << 31) as u64, published % (1 << 31));
}

/// A sheet that is found to be right, to have a failure, and to differ from the next sheet.
fn checked_sheet(topic: Topic, level: Level) -> Lesson {
    let text = lesson(topic, level, 3, EXERCISES).unwrap();
    let sheet = Lesson::read(&Source::new("", &text));
    assert_eq!(sheet.exercises.len(), EXERCISES, "{text}");
    for exercise in &sheet.exercises {
        assert!(exercise.check().is_ok(), "{text}");
    }
    assert!(sheet.all_diagnostics().is_empty(), "{text}");
    assert!(text.contains("=> fail"), "{text}");

    let next = lesson(topic, level, 4, EXERCISES).unwrap();
    assert_ne!(text, next.replace("sheet 4", "sheet 3"));
    sheet
}

fn range_of_lengths(topic: Topic, sheet: &Lesson) -> RangeInclusive<u64> {
    let exercises = sheet.exercises.iter();
    let lengths: Vec<u64> = exercises.map(|exercise| length(topic, exercise)).collect();
    *lengths.iter().min().unwrap()..=*lengths.iter().max().unwrap()
}

/// The steps that it takes to solve an exercise.
fn length(topic: Topic, exercise: &Exercise) -> u64 {
    match topic {
        Topic::Unify => exercise.read_problem().unwrap().derivation.steps.len() as u64,
        Topic::Solve => {
            let (program, query) = exercise.read_query().unwrap();
            let mut search = Search::new(&program, &query, Settings::default());
            search.run();
            search.record().resolvents()
        }
    }
}
