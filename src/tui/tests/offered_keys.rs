//! The keys that the key bar and the help offer, in presenter mode and out of it.

use super::{CREATURES, Learner, SUM, THEME};
use crate::tui::event::Event;
use crate::tui::keymap::Command;

const LESSON: &str = "# L\n```unify\nf(x) = f(a)\n```\n## Now you\n```unify practice\n\
                      f(x, y) = f(a, x)\n```\n## The end\nThat is all.\n";

fn after(mut learner: Learner, keys: &str) -> Learner {
    learner.keys(keys);
    learner
}

fn question(keys: &str) -> Learner {
    let mut learner = Learner::course(THEME);
    learner.keys(":").types("apply f(x, y) under [x = a]");
    after(learner, &format!("Enter {keys}"))
}

type Opening = fn() -> Learner;

/// Screens in the middle of their steps, where no key is at the end of its range.
const SCREENS: [(&str, Opening); 9] = [
    ("unification", || {
        after(Learner::problem("f(x, y) = f(a, x)"), "Right")
    }),
    ("presented unification", || {
        after(Learner::problem("f(x, y) = f(a, x)"), "P Right")
    }),
    ("question", || question("Right")),
    ("phases", || after(Learner::program(SUM), "Right i Right")),
    ("practice after presenting", || {
        after(Learner::program(CREATURES), "Right P r p")
    }),
    ("practice of a lesson", || {
        after(Learner::with_lesson(LESSON).1, "Enter P r Esc Right Enter")
    }),
    ("typed practice", || question("P p Esc")),
    ("finished practice", || {
        after(Learner::problem("a = b"), "P p Enter Up Up Enter")
    }),
    ("program without a query", || {
        after(Learner::program("p."), "Esc")
    }),
];

#[test]
fn every_key_on_offer_does_something() {
    for (name, open) in SCREENS {
        let mut learner = open();
        let before = learner.screen();
        for binding in learner.app.offered_keys() {
            let mut learner = open();
            learner.screen();
            let request = learner.app.handle(Event::Key(binding.keys[0]));
            let has_moved = learner.screen() != before;
            let what = binding.help;
            assert!(has_moved || request.is_some(), "{name}: {what}\n{before}");
            learner
                .lacks("nothing to practise")
                .lacks("exercises are made for");
        }
    }
}

#[test]
fn the_key_bar_has_only_keys_of_its_screen() {
    for (name, open) in SCREENS {
        let mut learner = open();
        let screen = learner.screen();
        let bar = screen.lines().last().unwrap();
        let offered = learner.app.offered_keys();
        for (entry, command) in [("←→", Command::Forward), ("hold back", Command::HoldBack)] {
            let is_offered = offered.iter().any(|key| key.command == command);
            assert!(is_offered || !bar.contains(entry), "{name}: {bar}");
        }
    }
}

#[test]
fn presenter_mode_rests_during_practice_and_ends_with_the_lesson() {
    let (_, mut learner) = Learner::with_lesson(LESSON);
    learner.keys("Enter P r").shows("leave presenter mode");
    learner
        .keys("Esc Right Enter")
        .shows("your turn")
        .shows("Tab hint");
    learner.lacks("presenter").lacks("holding back");
    learner.keys("Esc Left Enter").shows("leave presenter mode");
    learner
        .keys("Esc Right Right")
        .lacks("open")
        .lacks("practise");
    learner.keys("Esc").lacks("That is all.");
    learner
        .keys("Enter Home Enter")
        .shows("step 0/")
        .lacks("presenter");
}
