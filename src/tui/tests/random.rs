//! Whatever is pressed, at whatever size, nothing panics.

use crossterm::event::{MouseButton, MouseEventKind};
use proptest::prelude::*;

use super::{CREATURES, EVALUATION, Learner, THEME};
use crate::sld::tests::seeded;
use crate::tui::screens::Screen;
use crate::tui::widgets::theme::Theme;

const KEYS: &str = "Right Right Right Right Right Left Up Down Down Enter Enter Esc Home End Tab Backspace ; ; b b 1 2 2 3 3 4 5 6 7 c s n g i w v z m o H J K L p p h u d N a + P r ? e : x ^s";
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
const CONSTRUCTS: &str = ":- dynamic s/1.\nn(1). n(2).\nt(X) :- n(X), (X > 1 -> assertz(s(X)) ; write(X)), \\+ fail.\nt(L) :- setof(X, member(X, [b, a]), L), !.\nt(E) :- catch(throw(x), E, true).\n?- t(A), t(B), forall(n(C), t(C)), D is A + 1.";

#[derive(Clone, Debug)]
enum Action {
    Key(&'static str),
    Type(&'static str),
    Mouse(MouseEventKind, u16, u16),
    Resize(u16, u16),
}

fn action() -> impl Strategy<Value = Action> {
    let kinds = vec![
        MouseEventKind::Down(MouseButton::Left),
        MouseEventKind::Drag(MouseButton::Left),
        MouseEventKind::ScrollDown,
    ];
    prop_oneof![
        30 => proptest::sample::select(KEYS.split(' ').collect::<Vec<_>>()).prop_map(Action::Key),
        1 => proptest::sample::select(&TYPED[..]).prop_map(Action::Type),
        4 => (proptest::sample::select(kinds), 0..100u16, 0..30u16).prop_map(|(kind, x, y)| Action::Mouse(kind, x, y)),
        1 => prop_oneof![(0..70u16, 0..20u16), (60..100u16, 16..30u16), (100..250u16, 16..70u16)].prop_map(|(x, y)| Action::Resize(x, y)),
    ]
}

proptest! {
    #![proptest_config(seeded(std::env::var("PROPTEST_CASES").ok().and_then(|cases| cases.parse().ok()).unwrap_or(60)))]

    #[test]
    fn random_keys_clicks_and_sizes(start in 0..30usize, actions in proptest::collection::vec(action(), 80)) {
        let mut learner = match start {
            0..3 => Learner::program(CONSTRUCTS),
            3 => Learner::program(CREATURES),
            4 | 5 => Learner::program(EVALUATION),
            6 => Learner::program(":- coinductive p/1.\np([_|T]) :- p(T), p(T).\n?- p(L)."),
            7 => Learner::problem("f(x, g(y)) = f(g(z), x)"),
            _ => Learner::course(THEME),
        };
        if start >= 8 {
            learner.keys(&"Down ".repeat(start - 8)).keys("Enter Enter");
        }
        for action in actions {
            match action {
                Action::Key(key) => _ = learner.keys(key),
                Action::Type(text) => _ = learner.keys(":").types(text).keys("Enter"),
                Action::Mouse(kind, column, row) => _ = learner.mouse(kind, column, row),
                Action::Resize(width, height) => learner.size = (width, height),
            }
        }
        prop_assert!(!learner.screen().contains(|character: char| character.is_control() && character != '\n'));
    }
}

#[test]
fn the_whole_course_opens_in_ascii_at_80_by_24() {
    let mut learner = Learner::course(Theme {
        ascii: true,
        has_colour: false,
    });
    let display = |learner: &mut Learner, keys: &str| {
        for key in keys.split(' ') {
            let screen = learner.keys(key).screen();
            assert!(screen.is_ascii() && !screen.contains("error:"), "{screen}");
        }
    };
    for lesson in crate::lesson::builtin() {
        display(&mut learner, "Enter");
        for (number, page) in lesson.pages.iter().enumerate() {
            for (position, _) in page.exercises().enumerate() {
                let Screen::Page(open) = learner.app.screen() else {
                    panic!("not on a page")
                };
                open.turn_to(number);
                open.choose(position);
                display(&mut learner, "Up Down");
                let Screen::Page(open) = learner.app.screen() else {
                    panic!("not on a page")
                };
                open.choose(position);
                display(&mut learner, "Enter Right Right 2 3 Tab ? Esc");
                assert!(learner.app.screens.len() >= 3, "{}", learner.screen());
                learner.app.screens.truncate(2);
            }
        }
        display(&mut learner, "Esc Down");
    }
}
