//! The real binary in a pseudo-terminal.

#![cfg(unix)]

mod support;

use support::terminal::Terminal;

const RIGHT: &str = "\x1b[C";

fn tracer(environment: &[(&str, &str)]) -> Terminal {
    let mut terminal = Terminal::sigmahat(&["tests/examples/sum.pl"], environment, (80, 24));
    terminal.wait_for("step 0/6");
    terminal
}

fn signal(terminal: &Terminal, name: &str) {
    let command = format!("kill -{name} {}", terminal.child.process_id().unwrap());
    assert!(std::process::Command::new("sh").args(["-c", &command]).status().unwrap().success());
}

fn is_restored(screen: &vt100::Screen) -> bool {
    !screen.alternate_screen()
        && !screen.hide_cursor()
        && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
}

#[test]
fn a_newcomer_picks_a_lesson_and_steps_through_it() {
    let mut terminal = Terminal::sigmahat(&[], &[], (80, 24));
    terminal.wait_for("A two-minute tour").press("jjjjjj\r").wait_for("One step").press("\r").wait_for("step 0/6");
    terminal
        .press(&RIGHT.repeat(2))
        .wait_for("[n = s(z₁)]")
        .press("\r")
        .wait_for("behind this step")
        .wait_for_frame()
        .press("\x1b")
        .wait_for("step 2/6");
    terminal.press(";3").wait_for("sum(s(s(0)), s(s(0)), s(s(s(s(0)))))");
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

#[test]
fn ctrl_z_gives_the_terminal_to_the_shell_and_takes_it_back() {
    let mut shell =
        Terminal::start("bash", &["--norc", "-i"], &[("PS1", "ready> "), ("HISTFILE", "/dev/null")], (80, 24));
    shell
        .wait_for("ready>")
        .press(&format!("'{}' tests/examples/sum.pl\r", env!("CARGO_BIN_EXE_sigmahat")))
        .wait_for("step 0/6");
    shell
        .press("l\x1a")
        .wait_for("Stopped")
        .wait_until(is_restored)
        .press("fg\r")
        .wait_for("step 1/6")
        .press("q")
        .wait_until(is_restored);
}

#[test]
fn an_endless_search_opens_at_once_and_esc_stops_it() {
    let mut terminal = Terminal::sigmahat(
        &["solve", "tests/examples/sum.pl", "sum(x, y, z), fail", "--max-steps", "1000000000"],
        &[],
        (80, 24),
    );
    terminal
        .wait_for("step 0/")
        .press("\x1b[F")
        .wait_for("Esc stops")
        .press("\x1b")
        .wait_until(|screen| !["Esc stops", "step 0/"].iter().any(|text| screen.contents().contains(text)));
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
fn no_color_and_ascii_hold_on_the_screen() {
    let mut terminal = Terminal::sigmahat(&["--ascii", "tests/examples/sum.pl"], &[("NO_COLOR", "1")], (80, 24));
    terminal.wait_for("step 0/6").press(";").wait_for("step 5/6").press("2").wait_for("2 Search tree");
    let written = String::from_utf8(terminal.bytes.clone()).unwrap();
    assert!(written.is_ascii() && !written.contains("38;5") && !written.contains("48;5"));
}

#[test]
fn the_program_ends_when_its_terminal_hangs_up() {
    let pair = portable_pty::native_pty_system().openpty(portable_pty::PtySize::default()).unwrap();
    let mut command = portable_pty::CommandBuilder::new(env!("CARGO_BIN_EXE_sigmahat"));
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
