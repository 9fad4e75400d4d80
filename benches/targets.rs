//! Measures the real binary against the targets in docs/performance.md.
//!
//! `cargo bench` measures sigmahat alone, and `cargo bench -- swipl` runs SWI-Prolog beside it.
//! Three things are measured, each as a user would meet it:
//!
//! - whole runs of `sigmahat solve`, from the start of the process to its end;
//! - the time until the first frame appears;
//! - the time from a key to its frame, in the tracer, on searches of up to a million steps.

#[path = "../tests/support/terminal.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod terminal;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use self::terminal::Terminal;

/// How often a whole run and a start are repeated. The numbers are odd, so there is a middle one.
const RUNS: usize = 21;
const STARTS: usize = 11;

/// What a terminal sends for the keys Home and End.
const HOME: &str = "\x1b[H";
const END: &str = "\x1b[F";

/// The columns and rows of the tracer's screen, and the row of its timeline.
const TRACER_SIZE: (u16, u16) = (160, 50);
const TIMELINE_ROW: u16 = 49;

/// Each view of the tracer, with its key.
const VIEWS: [(&str, &str); 5] = [
    ("derivation", "1"),
    ("tree", "2"),
    ("proof", "3"),
    ("ports", "4"),
    ("refutation", "5"),
];

/// The goal that makes SWI-Prolog run in debug mode, where it too keeps what a tracer needs.
const IN_DEBUG_MODE: &str = "debug,go";
/// The goal that makes it build a proof tree with [`META_INTERPRETER`].
const WITH_A_PROOF: &str = "prove(go,_)";

/// The classic measure of inferences a second. A list of n items takes about n²/2 steps.
const NAIVE_REVERSE: &str = "\
app([], L, L).
app([H|T], L, [H|R]) :- app(T, L, R).
nrev([], []).
nrev([H|T], R) :- nrev(T, S), app(S, [H], R).
";

const COUNT_DOWN: &str = "down(N) :- N > 0, M is N - 1, down(M).\n";

const META_INTERPRETER: &str = "\
prove(true, true) :- !.
prove((A, B), (P, Q)) :- !, prove(A, P), prove(B, Q).
prove(H, (H :- P)) :- clause(H, B), prove(B, P).
";

/// Much backtracking and arithmetic.
const QUEENS: &str = "\
go :- perm([1, 2, 3, 4, 5, 6, 7, 8], Qs), safe(Qs), fail.
go.
perm([], []).
perm(Xs, [X|Ys]) :- take(X, Xs, Rest), perm(Rest, Ys).
take(X, [X|Xs], Xs).
take(X, [Y|Xs], [Y|Ys]) :- take(X, Xs, Ys).
safe([]).
safe([Q|Qs]) :- clear(Q, Qs, 1), safe(Qs).
clear(_, [], _).
clear(Q, [R|Rs], D) :- Q =\\= R + D, Q =\\= R - D, E is D + 1, clear(Q, Rs, E).
";

/// Much unification of large terms, most of which fails.
const ZEBRA: &str = "\
go :- houses(_), fail.
go.
in(X, [X|_]).
in(X, [_|Xs]) :- in(X, Xs).
right(A, B, [B, A|_]).
right(A, B, [_|Xs]) :- right(A, B, Xs).
next(A, B, Xs) :- right(A, B, Xs).
next(A, B, Xs) :- right(B, A, Xs).
houses(Hs) :- Hs = [_, _, _, _, _], in(h(red, english, _, _, _), Hs), \
  in(h(_, spanish, dog, _, _), Hs),
  in(h(green, _, _, coffee, _), Hs), in(h(_, ukrainian, _, tea, _), Hs), \
  right(h(green, _, _, _, _), h(ivory, _, _, _, _), Hs),
  in(h(_, _, snails, _, gold), Hs), in(h(yellow, _, _, _, kools), Hs), \
  Hs = [h(_, norwegian, _, _, _), _, h(_, _, _, milk, _), _, _],
  next(h(_, _, _, _, chester), h(_, _, fox, _, _), Hs), \
  next(h(_, _, _, _, kools), h(_, _, horse, _, _), Hs),
  in(h(_, _, _, juice, lucky), Hs), in(h(_, japanese, _, _, parliament), Hs), \
  next(h(_, norwegian, _, _, _), h(blue, _, _, _, _), Hs),
  in(h(_, _, zebra, _, _), Hs), in(h(_, _, _, water, _), Hs).
";

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let mut workloads = workloads();
    if !std::env::args().any(|argument| argument == "swipl") {
        for workload in &mut workloads {
            workload.swipl_goals = &[];
        }
    }
    measure_whole_runs(&workloads, folder.path());
    measure_start();
    for (name, program) in long_searches() {
        measure_frames(name, &program, folder.path());
    }
}

/// A program whose predicate `go` does some work.
struct Workload {
    name: &'static str,
    program: String,
    /// The goals with which SWI-Prolog is run beside sigmahat.
    swipl_goals: &'static [&'static str],
}

fn workloads() -> Vec<Workload> {
    let workload = |name, program: &str, swipl_goals| Workload {
        name,
        program: format!("{program}{META_INTERPRETER}"),
        swipl_goals,
    };
    let reverse = |length| format!("{NAIVE_REVERSE}go :- nrev({}, _).\n", list_up_to(length));
    vec![
        workload(
            "naive reverse, 1400",
            &reverse(1400),
            &[IN_DEBUG_MODE, WITH_A_PROOF],
        ),
        workload("naive reverse, 442", &reverse(442), &[IN_DEBUG_MODE]),
        workload("eight queens", QUEENS, &[IN_DEBUG_MODE]),
        workload("zebra", ZEBRA, &[IN_DEBUG_MODE]),
        workload("50,000 facts", &chain_of_facts(50_000), &[IN_DEBUG_MODE]),
    ]
}

/// `[1, 2, …, last]`.
fn list_up_to(last: usize) -> String {
    format!("{:?}", Vec::from_iter(1..=last))
}

/// A walk along `length` edges, which is only quick if the facts are indexed.
fn chain_of_facts(length: usize) -> String {
    let edge = |number: usize| format!("e(n{number}, n{}).\n", number + 1);
    let edges: String = (0..length).map(edge).collect();
    format!("{edges}walk(n{length}).\nwalk(X) :- e(X, Y), walk(Y).\ngo :- walk(n0).\n")
}

/// A command whose time is measured.
struct Contestant {
    label: String,
    command: Command,
    times: Vec<Duration>,
}

impl Contestant {
    fn sigmahat(workload: &str, file: &Path) -> Contestant {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sigmahat"));
        command.arg("solve").arg(file).arg("go");
        command.args(["--view", "answers", "--answers", "1"]);
        command.args(["--max-steps", "100000000"]);
        command.stdout(Stdio::null());
        Contestant {
            label: format!(
                "{workload:20} sigmahat, {} MiB",
                peak_mebibytes(&mut command)
            ),
            command,
            times: Vec::new(),
        }
    }

    fn swipl(goal: &str, file: &Path) -> Contestant {
        let mut command = Command::new("swipl");
        command.args(["-q", "-g", goal, "-t", "halt"]).arg(file);
        command.stdout(Stdio::null());
        Contestant {
            label: format!("{:20} swipl -g '{goal}'", ""),
            command,
            times: Vec::new(),
        }
    }

    fn run_once(&mut self) {
        let start = Instant::now();
        let status = self.command.status().unwrap();
        self.times.push(start.elapsed());
        assert!(status.success(), "{:?}", self.command);
    }
}

fn measure_whole_runs(workloads: &[Workload], folder: &Path) {
    let mut contestants = Vec::new();
    for workload in workloads {
        let file = folder.join(format!("{}.pl", contestants.len()));
        fs::write(&file, &workload.program).unwrap();
        contestants.push(Contestant::sigmahat(workload.name, &file));
        for goal in workload.swipl_goals {
            contestants.push(Contestant::swipl(goal, &file));
        }
    }
    // The commands take turns, so that a busy moment of the machine slows them all.
    for _ in 0..RUNS {
        for contestant in &mut contestants {
            contestant.run_once();
        }
    }
    for Contestant { label, times, .. } in &contestants {
        println!("{label:44} {:7.1} ms", median_ms(times));
    }
}

/// The most memory that `command` uses. It is read from /proc, so it is 0 except on Linux.
fn peak_mebibytes(command: &mut Command) -> u64 {
    let mut child = command.spawn().unwrap();
    let mut kibibytes = 0;
    while child.try_wait().unwrap().is_none() {
        kibibytes = peak_kibibytes_so_far(child.id()).unwrap_or(kibibytes);
    }
    kibibytes / 1024
}

fn peak_kibibytes_so_far(process: u32) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let amount = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    amount.trim().strip_suffix(" kB")?.parse().ok()
}

fn measure_start() {
    let mut times = Vec::new();
    for _ in 0..STARTS {
        let start = Instant::now();
        let mut terminal = Terminal::sigmahat(&[], &[], (80, 24));
        terminal.wait_for_frame();
        times.push(start.elapsed());
    }
    println!("start to the first frame {:.1} ms", median_ms(&times));
}

/// Programs with their queries. Each gives a search of another shape.
fn long_searches() -> [(&'static str, String); 7] {
    let deep = "p(X) :- p(s(X)), q.\np(_).\n?- p(z).".to_owned();
    let wide = "?- between(1, inf, X), X < 0.".to_owned();
    let reverse = format!("{NAIVE_REVERSE}?- nrev({}, R).", list_up_to(1400));
    let exits_from_depth = format!("{COUNT_DOWN}down(0).\n?- down(330000).");
    let fails_from_depth = format!("{COUNT_DOWN}go :- down(330000).\ngo.\n?- go.");
    let asserting = "add(N) :- assertz(seen(N)), M is N + 1, add(M).\n?- add(0).".to_owned();
    [
        ("deep", deep),
        ("wide", wide),
        ("naive reverse", reverse),
        ("eight queens", format!("{QUEENS}?- go.")),
        ("deep, then out", exits_from_depth),
        ("deep, then back", fails_from_depth),
        ("asserting", asserting),
    ]
}

/// Runs a search to its end in the tracer, and then moves about in each view.
fn measure_frames(name: &str, program: &str, folder: &Path) {
    let file = folder.join("work.pl");
    fs::write(&file, program).unwrap();
    let mut terminal = Terminal::sigmahat(&[file.to_str().unwrap()], &[], TRACER_SIZE);
    let has_ended = |screen: &vt100::Screen| {
        let text = screen.contents();
        text.contains("the limit") || text.contains("more answers")
    };
    terminal.wait_for_frame();
    terminal.press(END).wait_until(has_ended).wait_for_frame();

    for (view, key) in VIEWS {
        let mut jumps = frame_times(&mut terminal, &[HOME, END]);
        // The last steps, which sum the search up, may also come back from the deepest goal.
        let back_and_forth = [key, "h", "h", "h", "h", "l", "l", "l", "l"];
        let mut steps = frame_times(&mut terminal, &back_and_forth);
        // Clicks on the timeline: at its start, in its middle and near its end.
        for column in [2, 70, 130] {
            let click = format!("\x1b[<0;{column};{TIMELINE_ROW}M");
            jumps.extend(frame_times(&mut terminal, &[&click]));
            steps.extend(frame_times(&mut terminal, &["l", "l", "l", "h", "h", "l"]));
        }
        println!(
            "{name:16} {view:11} step: median {:5.1} ms, worst {:5.1} ms   jump: worst {:5.1} ms",
            median_ms(&steps),
            worst_ms(&steps),
            worst_ms(&jumps)
        );
    }
}

/// For each key, the time from pressing it until the frame that follows it has arrived.
fn frame_times(terminal: &mut Terminal, keys: &[&str]) -> Vec<Duration> {
    let mut times = Vec::new();
    for key in keys {
        let start = Instant::now();
        terminal.press(key).wait_for_frame();
        times.push(start.elapsed());
    }
    times
}

fn median_ms(times: &[Duration]) -> f64 {
    let mut sorted = times.to_vec();
    sorted.sort();
    milliseconds(sorted[sorted.len() / 2])
}

fn worst_ms(times: &[Duration]) -> f64 {
    milliseconds(*times.iter().max().unwrap())
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1000.0
}
