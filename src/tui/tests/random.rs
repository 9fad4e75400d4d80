//! Whatever is pressed, at whatever size, nothing panics.

use crossterm::event::{MouseButton, MouseEventKind};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use ratatui::layout::Size;

use super::{CREATURES, EVALUATION, Learner, THEME, start_of_program};
use crate::options::Options;
use crate::sld::tests::seeded;
use crate::syntax::Source;
use crate::text::Charset;
use crate::tui::app::Screen;
use crate::tui::screens::lesson_page::LessonPage;
use crate::tui::widgets::theme::Theme;

/// A key that is listed several times is pressed more often.
const KEYS: &str = "Right Right Right Right Right Left Up Down Down Enter Enter Esc Home End Tab \
    Backspace ; ; b b 1 2 2 3 3 4 5 6 7 c s n g i w v z m o H J K L p p h u d N a + P r ? e : x ^s";
const TYPED: [&str; 8] = [
    "f(x, y) =? f(g(y), x)",
    "member(X, [1, 2]), \\+ X = 1",
    "X = f(X), X = f(f(Y))",
    "term f(x",
    "日本(語)",
    "[]",
    "1 2 p <-",
    "compose [x = y] [y = x]",
];
const CONSTRUCTS: &str = "\
:- dynamic s/1.
n(1). n(2).
t(X) :- n(X), (X > 1 -> assertz(s(X)) ; write(X)), \\+ fail.
t(L) :- setof(X, member(X, [b, a]), L), !.
t(E) :- catch(throw(x), E, true).
?- t(A), t(B), forall(n(C), t(C)), D is A + 1.";

/// Boxes within boxes, one of them behind a library call, and a branch without an end.
const BOXES: &str = "\
n(1). n(2). odd(1).
even(X) :- n(X), \\+ odd(X).
t(L) :- findall(X, even(X), L).
t(N) :- aggregate_all(count, even(_), N), once(n(_)).
t(X) :- bagof(Y, (n(X), n(Y)), _), forall(n(Z), \\+ even(Z)).
t(X) :- \\+ t(X).
?- t(A).";
const TREE_KEYS: &str = "Right Right Right Right Right Left Left Up Up Down Enter Enter Esc \
    Home End ; b z m o c 2 2 4 r P";

const USUAL_CASES: u32 = 60;
const STEPS_IN_BOXES: u64 = 120;
const MOVES_PER_CASE: usize = 80;
/// The starts from this one on are the lessons of the course.
const FIRST_LESSON: usize = 8;
const STARTS: usize = 30;

/// One thing that a user does.
#[derive(Clone, Debug)]
enum Move {
    Key(&'static str),
    Type(&'static str),
    Mouse(MouseEventKind, u16, u16),
    Resize(u16, u16),
}

fn any_move() -> impl Strategy<Value = Move> {
    let key = select(KEYS.split(' ').collect::<Vec<_>>());
    let button = select(vec![
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::ScrollDown,
    ]);
    let mouse = (button, 0..100u16, 0..30u16);
    let tiny = (0..70u16, 0..20u16);
    let usual = (60..100u16, 16..30u16);
    let large = (100..250u16, 16..70u16);
    let size = prop_oneof![tiny, usual, large];
    prop_oneof![
        30 => key.prop_map(Move::Key),
        1 => select(&TYPED[..]).prop_map(Move::Type),
        4 => mouse.prop_map(|(kind, column, row)| Move::Mouse(kind, column, row)),
        1 => size.prop_map(|(width, height)| Move::Resize(width, height)),
    ]
}

fn case_count() -> u32 {
    let asked = std::env::var("PROPTEST_CASES").unwrap_or_default();
    asked.parse().unwrap_or(USUAL_CASES)
}

fn learner_at(start: usize) -> Learner {
    match start {
        0..3 => Learner::program(CONSTRUCTS),
        3 => Learner::program(CREATURES),
        4 | 5 => Learner::program(EVALUATION),
        6 => Learner::program(":- coinductive p/1.\np([_|T]) :- p(T), p(T).\n?- p(L)."),
        7 => Learner::problem("f(x, g(y)) = f(g(z), x)"),
        FIRST_LESSON.. => {
            let mut learner = Learner::course(THEME);
            learner.keys(&"Down ".repeat(start - FIRST_LESSON));
            learner.keys("Enter Enter");
            learner
        }
    }
}

fn play(learner: &mut Learner, next: Move) {
    match next {
        Move::Key(key) => {
            learner.keys(key);
        }
        Move::Type(text) => {
            learner.keys(":").types(text).keys("Enter");
        }
        Move::Mouse(kind, column, row) => {
            learner.mouse(kind, column, row);
        }
        Move::Resize(width, height) => learner.size = Size::new(width, height),
    }
}

proptest! {
    #![proptest_config(seeded(case_count()))]

    #[test]
    fn random_keys_clicks_and_sizes(start in 0..STARTS, moves in vec(any_move(), MOVES_PER_CASE)) {
        let mut learner = learner_at(start);
        for next in moves {
            play(&mut learner, next);
        }
        let screen = learner.screen().replace('\n', "");
        prop_assert!(!screen.contains(char::is_control));
    }

    #[test]
    fn random_walks_through_the_boxes_of_a_tree(
        depth in proptest::option::of(1..8u64),
        keys in vec(select(TREE_KEYS.split_whitespace().collect::<Vec<_>>()), MOVES_PER_CASE / 2),
    ) {
        let mut options = Options::default();
        options.solving.max_steps = Some(STEPS_IN_BOXES);
        options.solving.depth = depth;
        let start = start_of_program(Source::new("program", BOXES), None, options);
        let mut learner = Learner::new(start, THEME);
        learner.keys("2").keys(&keys.join(" "));
        prop_assert!(!learner.screen().replace('\n', "").contains(char::is_control));
    }
}

/// Presses the keys, and checks the screen after each.
fn press_and_check(learner: &mut Learner, keys: &str) {
    for key in keys.split(' ') {
        let screen = learner.keys(key).screen();
        assert!(screen.is_ascii() && !screen.contains("error:"), "{screen}");
    }
}

fn open_page(learner: &mut Learner) -> &mut LessonPage {
    match learner.app.screens.last_mut() {
        Some(Screen::LessonPage(page)) => page,
        _ => panic!("not on a page"),
    }
}

#[test]
fn the_whole_course_opens_in_ascii_at_80_by_24() {
    let learner = &mut Learner::course(Theme {
        charset: Charset::Ascii,
        has_colour: false,
    });
    for lesson in crate::lesson::builtin() {
        press_and_check(learner, "Enter");
        for (number, page) in lesson.pages.iter().enumerate() {
            for position in 0..page.exercises().count() {
                open_page(learner).turn_to(number);
                open_page(learner).select(position);
                press_and_check(learner, "Up Down");
                open_page(learner).select(position);
                press_and_check(learner, "Enter Right Right 2 3 Tab ? Esc");
                // The list and the page are two screens.
                assert!(learner.app.screens.len() > 2, "{}", learner.screen());
                learner.app.screens.truncate(2);
            }
        }
        press_and_check(learner, "Esc Down");
    }
}
