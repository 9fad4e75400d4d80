//! The README and the docs stay true: their commands are run, and their pictures are real screens.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use support::run;

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The contents of every block that `fence` opens, in the README and the docs.
fn blocks(fence: &str, close: &str) -> Vec<String> {
    let pages: Vec<PathBuf> = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|page| page.unwrap().path())
        .chain([root().join("README.md")])
        .collect();
    let text: String = pages
        .iter()
        .map(|page| fs::read_to_string(page).unwrap().replace("\r\n", "\n"))
        .collect();
    let found: Vec<String> = text
        .split(&format!("\n{fence}\n"))
        .skip(1)
        .map(|rest| {
            rest.split(&format!("\n{close}\n"))
                .next()
                .unwrap()
                .to_owned()
        })
        .collect();
    assert!(!found.is_empty(), "{fence}");
    found
}

/// A command with no output under it only has to work.
#[test]
fn commands_print_what_the_docs_say() {
    for block in blocks("```console", "```") {
        for example in format!("\n{block}").split("\n$ sigmahat ").skip(1) {
            let (command, expected) = example.split_once('\n').unwrap_or((example, ""));
            let words = shlex::split(command).unwrap();
            let printed = run(
                &words
                    .iter()
                    .map(String::as_str)
                    .take_while(|&word| word != ">")
                    .collect::<Vec<_>>(),
                "",
            );
            assert!(
                printed.code < 2 && !printed.out.is_empty(),
                "{command}: {}",
                printed.err
            );
            assert!(
                expected.is_empty() || printed.out.trim_end() == expected,
                "{command} prints\n{}",
                printed.out
            );
        }
    }
}

/// The words that open an exercise. Each kind of question is a file that is named after its word.
fn kinds_of_exercise() -> Vec<String> {
    let mut kinds = ["unify", "query", "write"].map(str::to_owned).to_vec();
    for entry in fs::read_dir(root().join("src/exercise/questions")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        match name.strip_suffix(".rs") {
            None | Some("mod" | "tests") => {}
            Some(word) => kinds.push(word.to_owned()),
        }
    }
    kinds
}

#[test]
fn the_lesson_in_the_docs_has_every_kind_of_exercise_and_is_right() {
    let lesson = blocks("````markdown", "````").concat();
    for kind in kinds_of_exercise() {
        assert!(
            lesson
                .lines()
                .any(|line| line.split(' ').next() == Some(&format!("```{kind}"))),
            "{kind}"
        );
    }
    let checked = run(&["check", "-"], lesson);
    assert_eq!(
        (checked.code, checked.err),
        (0, String::new()),
        "{}",
        checked.out
    );
}

/// `UPDATE_SCREENS=1 cargo test --test docs` makes them again.
#[test]
#[cfg(unix)]
fn the_pictures_are_real_screens() {
    let equation = "plus(succ(x), x) = plus(y, 0)";
    for (name, arguments, keys, rows) in [
        ("derivation", &["tests/examples/sum.pl"][..], "ll", 24),
        ("tree", &["tests/examples/creatures.pl"], "2Pllllllll", 28),
        ("cut", &["tests/examples/seats.pl"], "2P;", 30),
        ("unification", &["unify", equation], "ll", 24),
    ] {
        let mut terminal = support::terminal::Terminal::sigmahat(arguments, &[], (100, rows));
        terminal.wait_for_frame();
        for key in keys.chars() {
            terminal.press(&key.to_string()).wait_for_frame();
        }
        let picture = support::screenshot::svg(terminal.parser.screen());
        let path = root().join(format!("assets/{name}.svg"));
        if std::env::var_os("UPDATE_SCREENS").is_some() {
            fs::write(&path, &picture).unwrap();
        }
        assert!(
            fs::read_to_string(path).unwrap() == picture,
            "assets/{name}.svg is out of date"
        );
    }
}
