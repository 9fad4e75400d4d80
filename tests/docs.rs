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

#[test]
fn the_lesson_in_the_docs_has_every_kind_of_exercise_and_is_right() {
    let lesson = blocks("````markdown", "````").concat();
    for kind in [
        "unify", "query", "write", "term", "terms", "apply", "compose", "mgt", "unifier",
        "instance", "refute",
    ] {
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
    for (name, arguments, keys) in [
        ("derivation", &["tests/examples/sum.pl"][..], "llll"),
        ("tree", &["tests/examples/creatures.pl"], "2bb"),
        (
            "unification",
            &["unify", "plus(succ(x), x) = plus(y, 0)"],
            "ll",
        ),
    ] {
        let mut terminal = support::terminal::Terminal::sigmahat(
            arguments,
            &[],
            (100, if name == "unification" { 18 } else { 24 }),
        );
        terminal.wait_for_frame();
        keys.chars()
            .for_each(|key| _ = terminal.press(&key.to_string()).wait_for_frame());
        let (picture, path) = (
            picture(terminal.parser.screen()),
            root().join(format!("assets/{name}.svg")),
        );
        if std::env::var_os("UPDATE_SCREENS").is_some() {
            fs::write(&path, &picture).unwrap();
        }
        assert!(
            fs::read_to_string(path).unwrap() == picture,
            "assets/{name}.svg is out of date"
        );
    }
}

#[cfg(unix)]
fn picture(screen: &vt100::Screen) -> String {
    let colour = |colour, default: &str| match colour {
        vt100::Color::Idx(grey @ 232..) => format!("rgb({0},{0},{0})", 8 + 10 * (grey - 232)),
        vt100::Color::Idx(index @ 16..) => format!(
            "rgb({})",
            [36, 6, 1]
                .map(|step| ["0", "95", "135", "175", "215", "255"]
                    [usize::from((index - 16) / step % 6)])
                .join(",")
        ),
        _ => default.to_owned(),
    };
    let (rows, columns) = screen.size();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {} {}\" font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"15\">\n",
        columns * 9,
        rows * 18
    );
    svg += "<rect width=\"100%\" height=\"100%\" fill=\"#181818\"/>\n";
    for row in 0..rows {
        let cells: Vec<(u16, &vt100::Cell)> = (0..columns)
            .map(|column| (column, screen.cell(row, column).unwrap()))
            .collect();
        let style = |cell: &vt100::Cell| {
            (
                cell.fgcolor(),
                cell.bgcolor(),
                cell.bold(),
                cell.underline(),
                cell.inverse(),
                cell.contents().trim().is_empty(),
            )
        };
        for run in cells.chunk_by(|a, b| style(a.1) == style(b.1)) {
            let ((column, cell), width) = (run[0], run.len() * 9);
            let (ink, paper) = if cell.inverse() {
                ("#181818".to_owned(), colour(cell.fgcolor(), "#dcdcdc"))
            } else {
                (
                    colour(cell.fgcolor(), "#dcdcdc"),
                    colour(cell.bgcolor(), ""),
                )
            };
            let text = run
                .iter()
                .map(|cell| cell.1.contents())
                .collect::<String>()
                .replace('&', "&amp;")
                .replace('<', "&lt;");
            if !paper.is_empty() {
                svg += &format!(
                    "<rect x=\"{}\" y=\"{}\" width=\"{width}\" height=\"18\" fill=\"{paper}\"/>\n",
                    column * 9,
                    row * 18
                );
            }
            if !text.trim().is_empty() {
                let look = [
                    (cell.bold(), " font-weight=\"bold\""),
                    (cell.underline(), " text-decoration=\"underline\""),
                ]
                .map(|(is_on, look)| if is_on { look } else { "" })
                .concat();
                svg += &format!(
                    "<text x=\"{}\" y=\"{}\" textLength=\"{width}\" fill=\"{ink}\"{look}>{text}</text>\n",
                    column * 9,
                    row * 18 + 14
                );
            }
        }
    }
    svg + "</svg>\n"
}
