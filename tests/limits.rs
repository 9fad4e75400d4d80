//! Input at and past the limits ends with a result or a message.

mod support;

use support::{answers, run, solve};

#[test]
fn deep_and_long_terms_simply_work() {
    let deep = format!("deep({}z{}).", "s(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(
        answers(
            &deep,
            "deep(X), deep(Y), X == Y, copy_term(X, _), Y = s(_)",
            &[]
        )[0]
        .len(),
        2 * 300_005 + 2
    );
    let long = format!(
        "long({:?}).\nlen([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.",
        (0..100_000).collect::<Vec<_>>()
    );
    assert_eq!(answers(&long, "long(_L), len(_L, N)", &[]), ["N = 100000"]);
    assert!(solve(&long, "long(L)", &[]).out.contains("99998, 99999]}"));
}

#[test]
fn nonsense_is_an_error() {
    assert!(
        solve(&format!("p({}.", "f(".repeat(200)), "p", &[])
            .err
            .contains("never closed")
    );
    let binary: Vec<u8> = (0..5000u32)
        .map(|number| (number.wrapping_mul(2_654_435_761) >> 24) as u8)
        .collect();
    assert!(
        run(&["solve", "-", "p"], binary)
            .err
            .contains("not a text file")
    );
    assert!(
        run(&["solve", "-", "p"], vec![b' '; 17 << 20])
            .err
            .contains("larger than 16 MiB")
    );
}

#[test]
fn a_term_of_two_to_the_forty_symbols_is_cut_or_refused() {
    let equations: Vec<String> = (1..=40)
        .map(|index| format!("X{index} = f(X{0}, X{0})", index - 1))
        .collect();
    for order in ["leftmost", "rightmost"] {
        let text = run(&["unify", &equations.join(", "), "--order", order], "");
        assert!(
            text.code == 0 && text.out.contains('…') && text.err.contains("were cut"),
            "{}",
            text.err
        );
    }
    for json in [
        run(&["unify", &equations.join(", "), "--format", "json"], ""),
        solve(
            "",
            &equations.join(", "),
            &["--format", "json", "--view", "answers"],
        ),
    ] {
        assert!(
            json.code == 3 && json.out.is_empty() && json.err.contains("too large"),
            "{}",
            json.err
        );
    }
}

#[test]
fn runaway_programs_end_as_unknown() {
    for search in ["depth", "breadth", "iterative"] {
        for (program, query) in [("d(X) :- d(f(X, X)).", "d(Y)"), ("g :- g, g.", "g")] {
            assert_eq!(
                solve(program, query, &["--search", search, "--max-steps", "200"]).code,
                3
            );
        }
    }
    for query in [
        "X is 9**(9**9)",
        "length(L, 1000000000)",
        "findall(X, between(1, inf, X), L)",
        "\\+ (repeat, fail)",
        "catch(X is 1 << (1 << 40), _, fail)",
        "p",
    ] {
        let stopped = solve("p :- \\+ p.", query, &[]);
        assert!(
            stopped.code == 3 && stopped.out.contains("unknown: stopped at the limit"),
            "{query}: {}",
            stopped.out
        );
    }
}

#[test]
fn control_characters_never_come_out_raw() {
    let program = "p('\\e[2J\u{9b}') :- write('\\e]0;x\\a\\r\tok\\n').\n?- p(X), '\\e'.";
    let mut outputs = vec![
        run(&["solve", "-"], "p(\x1b)."),
        run(
            &["export", "-", "--format", "markdown"],
            "# a\x1b\n\nb\x07 `c\x1b`\n",
        ),
    ];
    outputs.extend(
        ["text", "json", "latex", "svg", "dot", "markdown"]
            .map(|format| run(&["solve", "-", "--format", format], program)),
    );
    for output in outputs {
        let both = output.out + &output.err;
        assert!(
            !both.is_empty()
                && !both.contains(
                    |character: char| character.is_control() && !"\n\t".contains(character)
                ),
            "{both:?}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    use std::process::{Command, Stdio};
    let mut command = Command::new(env!("CARGO_BIN_EXE_sigmahat"));
    command.args([
        "solve",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/examples/sum.pl"),
        "sum(x, 0, z)",
        "--answers",
        "300",
    ]);
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error_that_leaves_the_old_file() {
    assert!(
        run(&["unify", "x = a", "--output", "/dev/full"], "")
            .err
            .contains("no space left")
    );
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("sheet.md"), "old").unwrap();
    let script = format!(
        "trap '' XFSZ; ulimit -f 1; '{}' generate unify --count 50 --output sheet.md",
        env!("CARGO_BIN_EXE_sigmahat")
    );
    let output = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(folder.path())
        .output()
        .unwrap();
    assert_eq!(
        (
            output.status.code(),
            std::fs::read_to_string(folder.path().join("sheet.md"))
                .unwrap()
                .as_str()
        ),
        (Some(2), "old")
    );
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}
