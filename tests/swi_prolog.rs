//! Differential tests against SWI-Prolog: `cargo test --test swi_prolog -- --ignored`.

#[path = "swi_prolog/batch.rs"]
#[allow(dead_code, reason = "tests/builtins.rs uses the rest")]
mod batch;
#[path = "swi_prolog/random.rs"]
mod random;
mod support;

use std::process::{Command, Stdio};

/// The result of each query in SWI-Prolog, set up to behave as sigmahat does.
fn swi_prolog(program: &str, queries: &[&str]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("batch.pl");
    let header = ":- encoding(utf8).\n:- style_check(-singleton).\n";
    std::fs::write(&file, format!("{header}{}", batch::text(program, queries))).unwrap();
    // `unknown=fail` turns autoloading off, so the libraries are loaded first.
    let goal = "forall(member(L, [lists, apply, yall, aggregate, pairs, ordsets, sort, \
                backcomp]), use_module(library(L))), \
                set_stream(user_output, encoding(utf8)), set_prolog_flag(occurs_check, true), \
                set_prolog_flag(unknown, fail), batch";
    let mut command = Command::new("swipl");
    command
        .args(["-q", "-f", "none", "-g", goal, "-t", "halt"])
        .arg(&file)
        .env("LC_ALL", "C.UTF-8")
        .stdin(Stdio::null());
    let output = command
        .output()
        .expect("swipl must be installed (Debian: swi-prolog-nox)");
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        !errors.contains("ERROR"),
        "SWI-Prolog did not accept the program: {errors}"
    );
    batch::results(&String::from_utf8(output.stdout).unwrap())
}

fn differences(program: &str, queries: &[&str]) -> String {
    batch::differences(
        queries,
        &swi_prolog(program, queries),
        &batch::sigmahat(program, queries),
    )
}

/// The queries of a program are its lines that start with `%?`.
#[test]
#[ignore = "needs swipl"]
fn exercise_programs_give_the_same_answers_output_and_errors() {
    let mut report = String::new();
    let mut count = 0;
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs")).unwrap()
    {
        let program = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        let queries: Vec<&str> = program
            .lines()
            .filter_map(|line| line.strip_prefix("%? "))
            .collect();
        if !queries.is_empty() {
            count += queries.len();
            report += &differences(&program, &queries);
        }
    }
    assert!(count > 80, "only {count} queries were found");
    assert!(report.is_empty(), "{report}");
}

#[test]
#[ignore = "needs swipl"]
fn the_table_of_built_ins_states_what_swi_prolog_does() {
    let rows = batch::table()
        .into_iter()
        .filter(|row| row.is_as_in_swi_prolog);
    let (queries, expected): (Vec<_>, Vec<_>) = rows.map(|row| (row.query, row.expected)).unzip();
    let report = batch::differences(
        &queries,
        &expected,
        &swi_prolog(batch::TABLE_PROGRAM, &queries),
    );
    assert!(report.is_empty(), "{report}");
}

#[test]
#[ignore = "needs swipl"]
fn random_programs_give_the_same_answers_output_and_errors() {
    for first in (0..400).step_by(100) {
        let programs: Vec<_> = (first..first + 100)
            .map(|seed| random::Generator::new(seed).program())
            .collect();
        let mut text = String::new();
        let mut queries = Vec::new();
        for program in &programs {
            text += &program.clauses;
            queries.extend(program.queries.iter().map(String::as_str));
        }
        text += random::SHARED;
        let report = differences(&text, &queries);

        // A failure shows the first few programs whose queries differ.
        let is_reported = |query: &String| report.contains(&format!("?- {query}\n"));
        let involved: String = programs
            .iter()
            .filter(|program| program.queries.iter().any(is_reported))
            .map(|program| program.clauses.as_str())
            .take(3)
            .collect();
        assert!(report.is_empty(), "{report}\n{involved}");
    }
}

/// The lines that SWI-Prolog prints for `goal`.
fn printed_by(goal: &str) -> Vec<String> {
    let output = Command::new("swipl")
        .args(["-q", "-f", "none", "-g", goal, "-t", "halt"])
        .output()
        .unwrap();
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(str::to_owned)
        .collect()
}

#[test]
#[ignore = "needs swipl"]
fn no_predicate_or_function_of_swi_prolog_is_taken_for_undefined() {
    let predicates = printed_by(
        "forall(( ( predicate_property(system:H, defined), functor(H, N, A) ; \
         '$in_library'(N, A, _) ), \
                  \\+ sub_atom(N, 0, _, _, '$'), \\+ sub_atom(N, _, _, _, ' ') ), \
                  format('~w/~w~n', [N, A]))",
    );
    let listed: Vec<&str> = include_str!("../src/sld/prolog/builtins/swi_prolog.txt")
        .split_whitespace()
        .collect();
    let unlisted: Vec<&String> = predicates
        .iter()
        .filter(|name| !listed.contains(&name.as_str()))
        .collect();
    assert!(
        predicates.len() > 2000 && unlisted.is_empty(),
        "{unlisted:?}"
    );
    let calls = printed_by(
        "forall(current_arithmetic_function(F), (F =.. [_|Xs], maplist(=(1), Xs), print(F), nl))",
    );
    assert!(calls.len() > 50);
    for call in calls {
        let run = support::solve("", &format!("_ is {call}"), &[]);
        assert!(!run.err.contains("evaluable"), "{call}: {}", run.err);
    }
}
