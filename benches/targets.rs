//! Measures the real binary against the targets in docs/performance.md.
//! `cargo bench` measures sigmahat alone; `cargo bench -- swipl` runs SWI-Prolog beside it.

#[path = "../tests/support/terminal.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod terminal;

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use terminal::Terminal;

const NREV: &str = "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\nnrev([], []).\nnrev([H|T], R) :- nrev(T, S), app(S, [H], R).\n";
const COUNT: &str = "down(N) :- N > 0, M is N - 1, down(M).\n";
const META: &str = "prove(true, true) :- !.\nprove((A, B), (P, Q)) :- !, prove(A, P), prove(B, Q).\nprove(H, (H :- P)) :- clause(H, B), prove(B, P).\n";
const QUEENS: &str = "go :- perm([1, 2, 3, 4, 5, 6, 7, 8], Qs), safe(Qs), fail.\ngo.
perm([], []).\nperm(Xs, [X|Ys]) :- take(X, Xs, Rest), perm(Rest, Ys).
take(X, [X|Xs], Xs).\ntake(X, [Y|Xs], [Y|Ys]) :- take(X, Xs, Ys).
safe([]).\nsafe([Q|Qs]) :- clear(Q, Qs, 1), safe(Qs).
clear(_, [], _).\nclear(Q, [R|Rs], D) :- Q =\\= R + D, Q =\\= R - D, E is D + 1, clear(Q, Rs, E).\n";
const ZEBRA: &str = "go :- houses(_), fail.\ngo.
in(X, [X|_]).\nin(X, [_|Xs]) :- in(X, Xs).
right(A, B, [B, A|_]).\nright(A, B, [_|Xs]) :- right(A, B, Xs).
next(A, B, Xs) :- right(A, B, Xs).\nnext(A, B, Xs) :- right(B, A, Xs).
houses(Hs) :- Hs = [_, _, _, _, _], in(h(red, english, _, _, _), Hs), in(h(_, spanish, dog, _, _), Hs),
  in(h(green, _, _, coffee, _), Hs), in(h(_, ukrainian, _, tea, _), Hs), right(h(green, _, _, _, _), h(ivory, _, _, _, _), Hs),
  in(h(_, _, snails, _, gold), Hs), in(h(yellow, _, _, _, kools), Hs), Hs = [h(_, norwegian, _, _, _), _, h(_, _, _, milk, _), _, _],
  next(h(_, _, _, _, chester), h(_, _, fox, _, _), Hs), next(h(_, _, _, _, kools), h(_, _, horse, _, _), Hs),
  in(h(_, _, _, juice, lucky), Hs), in(h(_, japanese, _, _, parliament), Hs), next(h(_, norwegian, _, _, _), h(blue, _, _, _, _), Hs),
  in(h(_, _, zebra, _, _), Hs), in(h(_, _, _, water, _), Hs).\n";

const RUNS: usize = 21;

fn median(mut times: Vec<Duration>) -> f64 {
    times.sort();
    times[times.len() / 2].as_secs_f64() * 1000.0
}

/// The commands take turns, so that a busy moment of the machine slows them all.
fn times(commands: &mut [Command]) -> Vec<f64> {
    let mut times = vec![Vec::new(); commands.len()];
    for _ in 0..RUNS {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            let start = Instant::now();
            assert!(
                command.stdout(Stdio::null()).status().unwrap().success(),
                "{command:?}"
            );
            times.push(start.elapsed());
        }
    }
    times.into_iter().map(median).collect()
}

/// Read from /proc, so 0 on other systems than Linux.
fn peak_mebibytes(command: &mut Command) -> u64 {
    let (mut child, mut peak) = (command.spawn().unwrap(), 0);
    while child.try_wait().unwrap().is_none() {
        let status =
            std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        peak = status
            .lines()
            .find_map(|line| {
                line.strip_prefix("VmHWM:")?
                    .trim()
                    .strip_suffix(" kB")?
                    .parse()
                    .ok()
            })
            .unwrap_or(peak);
    }
    peak / 1024
}

fn whole_runs(folder: &Path, with_swipl: bool) {
    let reverse = |length: usize| {
        format!(
            "{NREV}go :- nrev({:?}, _).\n",
            (1..=length).collect::<Vec<_>>()
        )
    };
    let facts: String = (0..50_000)
        .map(|number| format!("e(n{number}, n{}).\n", number + 1))
        .collect();
    let chain = facts + "walk(n50000).\nwalk(X) :- e(X, Y), walk(Y).\ngo :- walk(n0).\n";
    let works = [
        (
            "naive reverse, 1400",
            reverse(1400),
            &["debug,go", "prove(go,_)"][..],
        ),
        ("naive reverse, 442", reverse(442), &["debug,go"]),
        ("eight queens", QUEENS.into(), &["debug,go"]),
        ("zebra", ZEBRA.into(), &["debug,go"]),
        ("50,000 facts", chain, &["debug,go"]),
    ];
    let (mut commands, mut names) = (Vec::new(), Vec::new());
    for (name, text, goals) in works {
        let file = folder.join(format!("{}.pl", names.len()));
        std::fs::write(&file, text + META).unwrap();
        let mut own = Command::new(env!("CARGO_BIN_EXE_sigmahat"));
        own.arg("solve").arg(&file).args([
            "go",
            "--view",
            "answers",
            "--answers",
            "1",
            "--max-steps",
            "100000000",
        ]);
        names.push(format!(
            "{name:20} sigmahat, {} MiB",
            peak_mebibytes(own.stdout(Stdio::null()))
        ));
        commands.push(own);
        for goal in goals.iter().filter(|_| with_swipl) {
            let mut swipl = Command::new("swipl");
            swipl.args(["-q", "-g", goal, "-t", "halt"]).arg(&file);
            names.push(format!("{:20} swipl -g '{goal}'", ""));
            commands.push(swipl);
        }
    }
    for (name, time) in names.iter().zip(times(&mut commands)) {
        println!("{name:44} {time:7.1} ms");
    }
}

/// From the key until the frame that follows it has arrived.
fn frame(terminal: &mut Terminal, key: &str) -> Duration {
    let start = Instant::now();
    terminal.press(key).wait_for_frame();
    start.elapsed()
}

fn frames(folder: &Path) {
    let records = [
        ("deep", "p(X) :- p(s(X)), q.\np(_).\n?- p(z).".to_owned()),
        ("wide", "?- between(1, inf, X), X < 0.".to_owned()),
        (
            "naive reverse",
            format!("{NREV}?- nrev({:?}, R).", (1..=1400).collect::<Vec<_>>()),
        ),
        ("eight queens", format!("{QUEENS}?- go.")),
        (
            "deep, then out",
            format!("{COUNT}down(0).\n?- down(330000)."),
        ),
        (
            "deep, then back",
            format!("{COUNT}go :- down(330000).\ngo.\n?- go."),
        ),
        (
            "asserting",
            "add(N) :- assertz(seen(N)), M is N + 1, add(M).\n?- add(0).".to_owned(),
        ),
    ];
    for (name, text) in records {
        let file = folder.join("work.pl");
        std::fs::write(&file, text).unwrap();
        let mut terminal = Terminal::sigmahat(&[file.to_str().unwrap()], &[], (160, 50));
        terminal
            .wait_for_frame()
            .press("\x1b[F")
            .wait_until(|screen| {
                ["the limit", "more answers"]
                    .iter()
                    .any(|end| screen.contents().contains(end))
            })
            .wait_for_frame();
        for (view, key) in [
            ("derivation", "1"),
            ("tree", "2"),
            ("proof", "3"),
            ("ports", "4"),
            ("refutation", "5"),
        ] {
            // The last steps, which sum the search up, may also come back from the deepest goal.
            let mut jumps = vec![
                frame(&mut terminal, "\x1b[H"),
                frame(&mut terminal, "\x1b[F"),
            ];
            let mut steps = [key, "h", "h", "h", "h", "l", "l", "l", "l"]
                .map(|key| frame(&mut terminal, key))
                .to_vec();
            // Clicks on the timeline: its start, its middle, near its end.
            for column in [2, 70, 130] {
                jumps.push(frame(&mut terminal, &format!("\x1b[<0;{column};49M")));
                steps.extend(["l", "l", "l", "h", "h", "l"].map(|key| frame(&mut terminal, key)));
            }
            let worst =
                |times: &[Duration]| median(times.iter().max().copied().into_iter().collect());
            println!(
                "{name:16} {view:11} step: median {:5.1} ms, worst {:5.1} ms   jump: worst {:5.1} ms",
                median(steps.clone()),
                worst(&steps),
                worst(&jumps)
            );
        }
    }
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    whole_runs(
        folder.path(),
        std::env::args().any(|argument| argument == "swipl"),
    );
    let first_frame = |_| {
        let start = Instant::now();
        let mut terminal = Terminal::sigmahat(&[], &[], (80, 24));
        terminal.wait_for_frame();
        start.elapsed()
    };
    println!(
        "start to the first frame {:.1} ms",
        median((0..11).map(first_frame).collect())
    );
    frames(folder.path());
}
