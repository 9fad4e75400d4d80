//! Running the real binary, as a user or a script would.

#![allow(dead_code, reason = "each test file uses its own part of this")]

pub mod screenshot;
pub mod terminal;

use std::path::Path;

use assert_cmd::Command;
use serde_json::Value;

/// How a run ended: its exit code, its standard output and its standard error.
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    /// The output, which must be JSON.
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out)
            .unwrap_or_else(|error| panic!("{error} in {}\n{}", self.out, self.err))
    }
}

/// Runs `sigmahat ARGUMENTS` in `folder`, with `input` on standard input.
pub fn run_in(folder: &Path, arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_sigmahat"))
        .current_dir(folder)
        .args(arguments)
        .write_stdin(input)
        .output()
        .unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    let err = String::from_utf8(output.stderr).unwrap();
    let Some(code) = output.status.code() else {
        panic!("killed by a signal: {err}");
    };
    Run { code, out, err }
}

/// Runs `sigmahat ARGUMENTS` in the project's folder.
pub fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    run_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments, input)
}

/// `sigmahat solve - QUERY FLAGS`, with `program` on standard input.
pub fn solve(program: &str, query: &str, flags: &[&str]) -> Run {
    run(&[&["solve", "-", query], flags].concat(), program)
}

/// The answers as `X = a, Y = b`, with the variables in alphabetical order; `yes` for one that
/// binds nothing.
pub fn answers(program: &str, query: &str, flags: &[&str]) -> Vec<String> {
    let flags = [&["--view", "answers", "--format", "json"], flags].concat();
    let json = solve(program, query, &flags).json();
    let answers = json["answers"].as_array().unwrap();
    answers.iter().map(written_answer).collect()
}

fn written_answer(answer: &Value) -> String {
    let mut bindings = Vec::new();
    for (name, value) in answer["bindings"].as_object().unwrap() {
        bindings.push(format!("{name} = {}", value.as_str().unwrap()));
    }
    if bindings.is_empty() {
        return "yes".to_owned();
    }
    bindings.join(", ")
}
