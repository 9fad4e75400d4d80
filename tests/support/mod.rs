//! Running the real binary.

#![allow(dead_code, reason = "each test file uses its own part of this")]

pub mod terminal;

use std::path::Path;

use assert_cmd::Command;

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Run {
    pub fn json(&self) -> serde_json::Value {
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
    let text = |bytes| String::from_utf8(bytes).unwrap();
    let (out, err) = (text(output.stdout), text(output.stderr));
    Run {
        code: output
            .status
            .code()
            .unwrap_or_else(|| panic!("killed by a signal: {err}")),
        out,
        err,
    }
}

/// Runs `sigmahat ARGUMENTS` in the project's folder.
pub fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    run_in(Path::new(env!("CARGO_MANIFEST_DIR")), arguments, input)
}

/// `sigmahat solve - QUERY FLAGS`, with `program` on standard input.
pub fn solve(program: &str, query: &str, flags: &[&str]) -> Run {
    run(&[&["solve", "-", query], flags].concat(), program)
}

/// The answers as `X = a, Y = b`, with the variables in alphabetical order; `yes` for one that binds nothing.
pub fn answers(program: &str, query: &str, flags: &[&str]) -> Vec<String> {
    let json = solve(
        program,
        query,
        &[&["--view", "answers", "--format", "json"], flags].concat(),
    )
    .json();
    let answer = |answer: &serde_json::Value| {
        let bindings = answer["bindings"]
            .as_object()
            .unwrap()
            .iter()
            .map(|(name, value)| format!("{name} = {}", value.as_str().unwrap()));
        Some(bindings.collect::<Vec<_>>().join(", "))
            .filter(|text| !text.is_empty())
            .unwrap_or("yes".to_owned())
    };
    json["answers"]
        .as_array()
        .unwrap()
        .iter()
        .map(answer)
        .collect()
}
