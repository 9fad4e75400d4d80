//! No command destroys a file, gives it a name that lies, or reads what it was not given.

mod support;

use std::fs;
use std::path::Path;

use support::{Run, run_in};

const LESSON: &str = "# L\n## P\n```unify\nx = a\n=> [x = a]\n```\n";
const PROGRAM: &str = "p(a).\n?- p(X).\n";
const SOLUTION: &str = "{x = a}\nmgu [x = a]\n";

fn folder() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("l.md", LESSON), ("p.pl", PROGRAM), ("s.txt", SOLUTION)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

fn run(folder: &Path, command: &str) -> Run {
    run_in(folder, &command.split(' ').collect::<Vec<_>>(), "")
}

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
fn no_command_writes_over_its_input_under_any_name() {
    let folder = folder();
    let folder = folder.path();
    fs::hard_link(folder.join("p.pl"), folder.join("linked")).unwrap();
    for command in [
        "export l.md -o l.md",
        "check . -o ./l.md",
        "solve p.pl -o p.pl",
        "solve p.pl -o linked",
        "grade s.txt -o s.txt",
        "grade . -o s.txt",
        "grade s.txt --program p.pl -o p.pl",
    ] {
        let run = run(folder, command);
        assert!(
            run.code == 2 && run.err.contains("destroy"),
            "{command}: {}",
            run.err
        );
    }
    assert_eq!(
        [
            read(folder, "l.md"),
            read(folder, "p.pl"),
            read(folder, "s.txt")
        ],
        [LESSON, PROGRAM, SOLUTION]
    );
}

#[test]
fn the_ending_of_the_output_is_honoured_or_refused() {
    let folder = folder();
    for (command, start) in [
        ("solve p.pl -o X.SVG", "<svg"),
        ("solve p.pl -o t.gv", "digraph"),
        ("solve p.pl -o t.log", "capitals"),
        ("solve p.pl --format json -o t.md", "{"),
        ("grade s.txt -o marks.csv", "\u{feff}file,verdict"),
        ("grade s.txt --format csv -o marks.csv", "file,verdict"),
        ("grade s.txt -o marks.JSON", "{"),
        ("export l.md -o S.MD", "# L"),
    ] {
        assert_eq!(run(folder.path(), command).code, 0, "{command}");
        let written = read(folder.path(), command.rsplit(' ').next().unwrap());
        assert!(written.starts_with(start), "{command}: {written}");
    }
    for (command, advice) in [
        ("solve p.pl -o no.pdf", "pdflatex"),
        ("solve p.pl --format latex -o no.PDF", "pdflatex"),
        ("unify a=a -o no.png", ".svg"),
        ("solve p.pl -o no.csv", ".txt"),
        ("solve p.pl -o no.pl", ".txt"),
        ("grade s.txt -o no.xlsx", ".csv"),
        ("export l.md -o no.svg", ".tex"),
        ("generate unify -o no.tex", ".md"),
        ("check l.md -o no.json", ".txt"),
    ] {
        let run = run(folder.path(), command);
        assert!(
            run.code == 2 && run.err.contains(advice),
            "{command}: {}",
            run.err
        );
        assert!(
            !folder
                .path()
                .join(command.rsplit(' ').next().unwrap())
                .exists()
        );
    }
}

#[test]
fn the_table_of_marks_ends_its_rows_as_the_standard_asks() {
    let folder = folder();
    let table = run(folder.path(), "grade s.txt --format csv").out;
    assert_eq!(
        table,
        "file,verdict,line,mistake,message,text\r\n\"s.txt\",right,,,\"\",\"\"\r\n"
    );
    assert_eq!(
        run(folder.path(), "grade s.txt --format excel").out,
        format!("\u{feff}{table}")
    );
}

#[test]
fn a_file_keeps_its_other_names_whether_it_grows_or_shrinks() {
    let folder = folder();
    let folder = folder.path();
    for old in ["short", &"long ".repeat(1000)] {
        fs::write(folder.join("out"), old).unwrap();
        let _ = fs::hard_link(folder.join("out"), folder.join("twin"));
        run(folder, "solve p.pl -o out");
        assert_eq!(read(folder, "twin"), run(folder, "solve p.pl").out);
    }
}

/// The last line of `check`, its exit code, and the lines that have an error.
fn checked(lesson: &str) -> (String, i32, Vec<usize>) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("l.md"), lesson.replace(" / ", "\n")).unwrap();
    let run = run(folder.path(), "check l.md");
    let errors = run.err.lines().filter(|line| line.contains(": error:"));
    let lines = errors
        .filter_map(|line| line.split(':').nth(1)?.parse().ok())
        .collect();
    (run.out.lines().last().unwrap().to_owned(), run.code, lines)
}

#[test]
fn an_exercise_that_is_swallowed_or_misspelt_is_reported_and_counted_as_wrong() {
    for (lesson, summary, lines) in [
        (
            "# L / <img src='t.png'> / ```unify / a = b / => [] / ```",
            "1 exercises, 1 wrong",
            &[3][..],
        ),
        (
            "# L / <!-- open / ```unify / a = b / ```",
            "1 exercises, 1 wrong",
            &[3],
        ),
        (
            "# L / ```text / shown / ```unify / a = b / => [] / ```",
            "1 exercises, 2 wrong",
            &[2, 4],
        ),
        (
            "# L / ~~~text / shown / ```unify / a = b / ```",
            "1 exercises, 2 wrong",
            &[2, 4],
        ),
        (
            "# L /  /     ```unify /     a = b /     ```",
            "1 exercises, 1 wrong",
            &[3],
        ),
        (
            "# L / Solve: /     ```unify / a = b / ```",
            "1 exercises, 1 wrong",
            &[3],
        ),
        ("# L / ```unfiy / a = a / ```", "1 exercises, 1 wrong", &[2]),
        (
            "# L / ```unification / a = a / ```",
            "1 exercises, 1 wrong",
            &[2],
        ),
        (
            "# L / ```solve practice / ?- p. / ```",
            "1 exercises, 1 wrong",
            &[2],
        ),
        ("# L / ```porlog / p. / ```", "0 exercises, 1 wrong", &[2]),
        ("# L / ```prolog / p( / ```", "0 exercises, 1 wrong", &[3]),
        (
            "# L / ```prolog / p( / ``` / ```query / ?- p. / ```",
            "1 exercises, 1 wrong",
            &[3],
        ),
        (
            "# L / ```unify oder=leftmost / a = a / ```",
            "1 exercises, 1 wrong",
            &[2],
        ),
    ] {
        assert_eq!(
            checked(lesson),
            (summary.to_owned(), 2, lines.to_vec()),
            "{lesson}"
        );
    }
    assert_eq!(
        run(folder().path(), "check absent.md").out.lines().last(),
        Some("0 exercises, 1 wrong")
    );
}

#[test]
fn a_misspelt_kind_gets_the_name_that_was_meant() {
    for (written, meant) in [
        ("unification", "unify"),
        ("unifyer", "unifier"),
        ("queries", "query"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(
            folder.path().join("l.md"),
            format!("# L\n```{written}\na = a\n```\n"),
        )
        .unwrap();
        let errors = run(folder.path(), "check l.md").err;
        assert!(errors.contains(&format!("`{meant}`?")), "{errors}");
    }
}

#[test]
fn a_check_that_finds_no_exercise_says_how_one_is_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("l.md"),
        "# L\n'''unify\na = b\n=> []\n'''\n",
    )
    .unwrap();
    let run = run(folder.path(), "check l.md");
    assert!(run.code == 0 && run.err.contains("```unify"), "{}", run.err);
}

#[test]
fn a_block_that_is_shown_or_hidden_on_purpose_is_no_error() {
    for lesson in [
        "# L / <!-- / ```unify / a = b / => [] / ``` / -->",
        "# L / ````markdown / ```unify / a = b / => [] / ``` / ````",
        "# L / ```haskell / f x / ``` / ```tex / x / ``` / ```terminal / x / ``` / ```ruby / x / \
         ```",
        "# L / Start a block with / ```unify ``` and go on.",
        "# L / ```text / the end",
    ] {
        assert_eq!(
            checked(lesson),
            ("0 exercises, 0 wrong".to_owned(), 0, Vec::new()),
            "{lesson}"
        );
    }
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, symlink};
    use std::os::unix::process::{CommandExt, ExitStatusExt};
    use std::process::Command;

    use super::*;

    fn shell(folder: &Path, script: &str) -> Command {
        let mut shell = Command::new("sh");
        shell
            .current_dir(folder)
            .args(["-c", script])
            .env("SIGMAHAT", env!("CARGO_BIN_EXE_sigmahat"));
        shell
    }

    #[test]
    fn a_symbolic_link_stays_one_even_if_its_target_is_new() {
        let folder = folder();
        symlink("target", folder.path().join("link")).unwrap();
        run(folder.path(), "solve p.pl -o link");
        assert!(
            folder.path().join("link").is_symlink()
                && read(folder.path(), "target").contains("X ↦ a")
        );
    }

    #[test]
    fn output_to_an_open_stream_follows_what_is_there() {
        let folder = folder();
        let script = concat!(
            r#"echo first > log; "$SIGMAHAT" unify a=a -o /dev/stdout >> log; "#,
            r#""$SIGMAHAT" unify b=b -o /dev/fd/3 3>> log"#
        );
        assert!(shell(folder.path(), script).status().unwrap().success());
        let log = read(folder.path(), "log");
        assert!(
            log.starts_with("first\n") && log.contains("a ≟ a") && log.contains("b ≟ b"),
            "{log}"
        );
    }

    #[test]
    fn it_is_the_right_to_write_the_file_that_counts_and_not_the_folder() {
        let folder = folder();
        let folder = folder.path();
        let set_mode = |name: &str, mode| {
            fs::set_permissions(folder.join(name), fs::Permissions::from_mode(mode)).unwrap()
        };
        // Root may write anything, so then the command runs as another user, who needs a copy of it
        // within reach.
        let is_root = fs::metadata(folder).unwrap().uid() == 0;
        assert!(
            shell(
                folder,
                r#"cp "$SIGMAHAT" sigmahat; mkdir open shut; echo old > open/f; echo old > shut/f"#
            )
            .status()
            .unwrap()
            .success()
        );
        for (name, mode) in [
            (".", 0o755),
            ("open", 0o777),
            ("open/f", 0o464),
            ("shut/f", 0o666),
            ("shut", 0o555),
        ] {
            set_mode(name, mode);
        }
        let code = |output: &str| {
            let mut shell = shell(folder, &format!("./sigmahat unify a=a -o {output}"));
            if is_root {
                shell.uid(65534).gid(65534);
            }
            shell.output().unwrap().status.code()
        };
        assert_eq!(
            (code("open/f"), read(folder, "open/f").as_str()),
            (Some(2), "old\n")
        );
        assert!(code("shut/f") == Some(0) && read(folder, "shut/f").contains("a ≟ a"));
        set_mode("shut", 0o755);
    }

    #[test]
    fn an_interrupted_command_leaves_no_file_behind() {
        let folder = tempfile::tempdir().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_sigmahat"));
        command
            .current_dir(folder.path())
            .args(["solve", "/dev/null", "between(1, inf, X), fail"]);
        let mut child = command
            .args(["--max-steps", "200000", "-o", "out"])
            .spawn()
            .unwrap();
        std::thread::sleep(std::time::Duration::from_secs(1));
        shell(folder.path(), &format!("kill -TERM {}", child.id()))
            .status()
            .unwrap();
        let was_interrupted = child.wait().unwrap().signal().is_some();
        // On a fast machine it may have finished first.
        let names: Vec<_> = fs::read_dir(folder.path())
            .unwrap()
            .map(|entry| entry.unwrap().file_name())
            .collect();
        assert!(
            names == ["out"] || was_interrupted && names.is_empty(),
            "{names:?}"
        );
    }

    #[test]
    fn below_a_folder_only_regular_files_are_graded_and_every_skip_is_reported() {
        let folder = folder();
        let script = "mkdir -p class/a/b/c/d/e; cp s.txt class/a/b/c/d/e/deep.txt; cp p.pl class; \
                      cp s.txt class/.hidden; \
                      ln -s ../s.txt class/key.txt; ln -s .. class/up; \
                      mkfifo class/pipe class/pipe.md";
        assert!(shell(folder.path(), script).status().unwrap().success());
        let graded = run(folder.path(), "grade class");
        assert_eq!(graded.out, "class/a/b/c/d/e/deep.txt: right\n");
        let skipped: Vec<&str> = graded
            .err
            .lines()
            .filter_map(|line| Some(line.split_once(": warning: skipped")?.0))
            .collect();
        assert_eq!(
            skipped,
            [
                "class/.hidden",
                "class/key.txt",
                "class/p.pl",
                "class/pipe",
                "class/pipe.md",
                "class/up"
            ]
        );
        assert!(
            run(folder.path(), "check class")
                .err
                .contains("pipe.md: warning: skipped")
        );
    }
}
