//! The real binary in a pseudo-terminal.

#![cfg(unix)]

mod support;

use support::terminal::Terminal;

const SIGMAHAT: &str = env!("CARGO_BIN_EXE_sigmahat");
const RIGHT: &str = "\x1b[C";

fn tracer(environment: &[(&str, &str)]) -> Terminal {
    let mut terminal = Terminal::sigmahat(&["tests/examples/sum.pl"], environment, (80, 24));
    terminal.wait_for("step 0/3");
    terminal
}

fn kill(name: &str, process: &str) {
    let command = format!("kill -s {name} -- {process}");
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &command])
            .status()
            .unwrap()
            .success()
    );
}

fn signal(terminal: &Terminal, name: &str) {
    kill(name, &terminal.child.process_id().unwrap().to_string());
}

fn is_restored(screen: &vt100::Screen) -> bool {
    !screen.alternate_screen()
        && !screen.hide_cursor()
        && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
}

#[test]
fn a_newcomer_picks_a_lesson_and_steps_through_it() {
    let mut terminal = Terminal::sigmahat(&[], &[], (80, 24));
    terminal
        .wait_for("A two-minute tour")
        .press("jjjjjj\r")
        .wait_for("One step")
        .press("\r")
        .wait_for("step 0/6");
    terminal
        .press(&RIGHT.repeat(2))
        .wait_for("[n = s(z₁)]")
        .press("\r")
        .wait_for("behind this step")
        .wait_for_frame()
        .press("\x1b")
        .wait_for("step 2/6");
    terminal
        .press(";3")
        .wait_for("sum(s(s(0)), s(s(0)), s(s(s(s(0)))))");
    terminal
        .resize(30, 8)
        .wait_for("too small")
        .resize(250, 70)
        .wait_for("Backtracking points")
        .press("q")
        .wait_until(is_restored);
    assert!(terminal.child.wait().unwrap().success());
}

#[test]
fn the_terminal_is_restored_however_the_program_ends() {
    let endings: [fn(&mut Terminal); 3] = [
        |terminal| _ = terminal.press("q"),
        |terminal| _ = terminal.press("\x03"),
        |terminal| signal(terminal, "TERM"),
    ];
    for end in endings {
        let mut terminal = tracer(&[]);
        let is_raw = |terminal: &Terminal| {
            !format!("{:?}", terminal.master.get_termios().unwrap().local_flags).contains("ICANON")
        };
        assert!(is_raw(&terminal) && !is_restored(terminal.parser.screen()));
        end(&mut terminal);
        terminal.wait_until(is_restored).child.wait().unwrap();
        assert!(!is_raw(&terminal));
    }
}

/// A shell with job control, in which `command` has opened the tracer. `$S` is sigmahat.
fn in_a_shell(command: &str, editor: &str) -> Terminal {
    let environment = [
        ("PS1", "ready> "),
        ("HISTFILE", "/dev/null"),
        ("S", SIGMAHAT),
        ("EDITOR", editor),
    ];
    let mut shell = Terminal::start("bash", &["--norc", "-i"], &environment, (80, 24));
    shell
        .wait_for("ready>")
        .press(&format!("{command}\r"))
        .wait_for("step 0/3");
    shell
}

const DIRECT: &str = "\"$S\" tests/examples/sum.pl";
const WRAPPED: &str = "sh -c '\"$S\" tests/examples/sum.pl; true'";

fn signal_the_job(terminal: &Terminal, name: &str) {
    kill(
        name,
        &format!("-{}", terminal.master.process_group_leader().unwrap()),
    );
}

#[test]
fn a_stopped_program_gives_the_terminal_to_the_shell_and_takes_it_back() {
    let ctrl_z: fn(&mut Terminal) = |shell| _ = shell.press("\x1a");
    let from_outside: fn(&mut Terminal) = |shell| signal_the_job(shell, "TSTP");
    for (command, stop) in [(DIRECT, ctrl_z), (WRAPPED, ctrl_z), (DIRECT, from_outside)] {
        let mut shell = in_a_shell(command, "vi");
        stop(shell.press("l").wait_for("step 1/3"));
        shell
            .wait_for("Stopped")
            .wait_until(is_restored)
            .press("echo $((6 * 7))nd\r")
            .wait_for("42nd");
        shell
            .press("fg\r")
            .wait_for("step 1/3")
            .press("l")
            .wait_for("step 2/3")
            .press("q")
            .wait_until(is_restored);
    }
}

#[test]
fn ctrl_z_with_no_shell_to_return_to_does_not_stop_the_program() {
    tracer(&[])
        .press("\x1a")
        .wait_for_frame()
        .press("l")
        .wait_for("step 1/3");
}

#[test]
fn the_editor_and_the_tracer_stop_together() {
    let mut shell = in_a_shell(DIRECT, "sh -c 'echo editing; read line'");
    shell
        .press("E")
        .wait_for("editing")
        .press("\x1a")
        .wait_for("Stopped")
        .press("fg\n\n")
        .wait_for("step 0/3");
}

#[test]
fn a_killed_program_ends_by_its_signal_even_while_the_editor_is_open() {
    for (keys, shown) in [("l", "step 1/3"), ("E", "editing")] {
        let mut terminal = tracer(&[("EDITOR", "sh -c 'echo editing; exec sleep 600'")]);
        signal(terminal.press(keys).wait_for(shown), "TERM");
        assert_eq!(
            terminal
                .wait_until(is_restored)
                .child
                .wait()
                .unwrap()
                .signal(),
            Some("Terminated")
        );
    }
}

#[test]
fn ctrl_c_in_the_editor_is_not_meant_for_the_tracer() {
    let mut terminal = tracer(&[("EDITOR", "sh -c 'echo editing; exec sleep 600'")]);
    terminal
        .press("E")
        .wait_for("editing")
        .press("\x03")
        .wait_for("failed")
        .press("l")
        .wait_for("step 1/3");
}

#[test]
fn edits_are_offered_again_after_a_kill_or_a_hang_up() {
    for name in ["TERM", "HUP"] {
        let data = tempfile::tempdir().unwrap();
        let environment = [("SIGMAHAT_DATA", data.path().to_str().unwrap())];
        let mut terminal = tracer(&environment);
        signal(
            terminal.press("e% my own line\r").wait_for("my own line"),
            name,
        );
        terminal
            .wait_for("Your unsaved edits are in")
            .child
            .wait()
            .unwrap();
        tracer(&environment)
            .wait_for("Unsaved edits")
            .press("\re")
            .wait_for("my own line");
    }
}

#[test]
fn alt_gr_and_a_paste_without_brackets_are_text() {
    let mut terminal = tracer(&[]);
    terminal
        .press("e")
        .wait_for("Edit the program")
        .press("\x1b[91;7u\x1b[93;7u first\nsecond\r\nthird\n");
    terminal.wait_for("3 third").wait_for("1 [] first");
    let mut terminal = tracer(&[]);
    terminal
        .press(":")
        .wait_for("Type a problem")
        .press("sum(0, 0, x),\rq(x)")
        .wait_for("sum(0, 0, x), q(x)");
}

#[test]
fn a_piped_program_opens_the_tracer() {
    in_a_shell("cat tests/examples/sum.pl | \"$S\" solve -", "vi")
        .press("l")
        .wait_for("step 1/3");
}

#[test]
fn a_dumb_terminal_gets_no_escapes() {
    let mut terminal = Terminal::sigmahat(&["unify", "x = a"], &[("TERM", "dumb")], (80, 24));
    assert!(!terminal.wait_for("[x = a]").bytes.contains(&0x1b));
}

#[test]
#[ignore = "needs zsh"]
fn zsh_completes_after_a_command() {
    let folder = tempfile::tempdir().unwrap();
    let script = folder.path().join("_sigmahat");
    assert!(
        std::process::Command::new(SIGMAHAT)
            .args(["completions", "zsh", "-o"])
            .arg(script)
            .status()
            .unwrap()
            .success()
    );
    let mut shell = Terminal::start(
        "zsh",
        &["-f"],
        &[("OWN", folder.path().to_str().unwrap())],
        (120, 24),
    );
    shell
        .press("fpath=($OWN $fpath); autoload compinit; compinit -u -D; echo $((6 * 7))nd\r")
        .wait_for("42nd");
    let completions = [
        ("sol", "sigmahat solve"),
        ("solve --vi", "solve --view"),
        ("solve --view refu", "--view refutation"),
        ("--ascii solve tests/examples/creat", "creatures.pl"),
        ("lessons/04-un", "04-unification.md"),
    ];
    for (typed, completed) in completions {
        shell
            .press(&format!("\x15sigmahat {typed}\t"))
            .wait_for(completed);
    }
}

#[test]
fn an_endless_search_opens_at_once_and_esc_stops_it() {
    let mut terminal = Terminal::sigmahat(
        &[
            "solve",
            "tests/examples/sum.pl",
            "sum(x, y, z), fail",
            "--max-steps",
            "1000000000",
        ],
        &[],
        (80, 24),
    );
    terminal
        .wait_for("step 0/")
        .press("\x1b[F")
        .wait_for("Ask again")
        .press("\x1b[F")
        .wait_for("Esc stops")
        .press("\x1b")
        .wait_until(|screen| {
            !["Esc stops", "step 0/"]
                .iter()
                .any(|text| screen.contents().contains(text))
        });
    assert!(!terminal.parser.screen().contents().contains("limit"));
}

#[test]
fn the_outside_editor_changes_the_program() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("n.pl");
    std::fs::write(&path, "n(one).\n?- n(X).\n").unwrap();
    let editor = "sh -c 'echo \"n(second). ?- n(X).\" > \"$0\"'";
    Terminal::sigmahat(&[path.to_str().unwrap()], &[("EDITOR", editor)], (80, 24))
        .wait_for("n(one)")
        .press("E")
        .wait_for("n(second)");
}

#[test]
fn an_editor_in_the_home_folder_is_found_and_its_failure_is_reported() {
    let home = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink("/bin/sh", home.path().join("my editor")).unwrap();
    let environment = [
        ("HOME", home.path().to_str().unwrap()),
        ("EDITOR", "~/my editor -c 'exit 3'"),
    ];
    tracer(&environment)
        .press("E")
        .wait_for("failed (exit status: 3)");
    tracer(&[("EDITOR", "no-such-editor")])
        .press("E")
        .wait_for("Cannot start the editor");
}

#[test]
fn no_color_and_ascii_hold_on_the_screen() {
    let mut terminal = Terminal::sigmahat(
        &["--ascii", "tests/examples/sum.pl"],
        &[("NO_COLOR", "1")],
        (80, 24),
    );
    terminal
        .wait_for("step 0/3")
        .press(";")
        .wait_for("step 3/3")
        .press("2")
        .wait_for("2 SLD tree");
    let written = String::from_utf8(terminal.bytes.clone()).unwrap();
    assert!(written.is_ascii() && !written.contains("38;5") && !written.contains("48;5"));
}

#[test]
fn the_program_ends_when_its_terminal_hangs_up() {
    let pair = portable_pty::native_pty_system()
        .openpty(portable_pty::PtySize::default())
        .unwrap();
    let data = tempfile::tempdir().unwrap();
    let mut command = portable_pty::CommandBuilder::new(SIGMAHAT);
    command.env("SIGMAHAT_DATA", data.path());
    command.env("TERM", "xterm");
    command.args(["unify", "x = a"]);
    let mut child = pair.slave.spawn_command(command).unwrap();
    std::io::Read::read_exact(&mut pair.master.try_clone_reader().unwrap(), &mut [0; 500]).unwrap();
    drop(pair);
    let has_ended = (0..1200).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        child.try_wait().unwrap().is_some()
    });
    assert!(has_ended || child.kill().is_err());
}
