//! Many queries in one run. The same Prolog text drives sigmahat and SWI-Prolog, so their results compare as text.

use crate::support;

/// Marks the start of a query with ⟦, an answer with ⟨…⟩ and an error with ⟪…⟫. All else is the program's output.
const DRIVER: &str = r#"
:- dynamic batch_seen/1.
batch :- batch_query(Goal, Names), write('⟦'), nl, retractall(batch_seen(_)),
    catch(batch_answers(Goal, Names), Ball, batch_error(Ball)), fail.
batch.
batch_answers(Goal, Names) :- call(Goal), batch_show('⟨', Names, '⟩'),
    assertz(batch_seen(x)), findall(X, batch_seen(X), Seen), length(Seen, 30), !.
batch_error(Ball) :- ( Ball = error(Formal, _) -> true ; Formal = Ball ), batch_show('⟪', [error-Formal], '⟫').
batch_show(Open, Pairs, Close) :- \+ \+ (numbervars(Pairs, 0, _), write(Open), batch_pairs(Pairs, ''), write(Close)).
batch_pairs([], _).
batch_pairs([Name-Value|Pairs], Comma) :- write(Comma), write(Name), write(' = '), writeq(Value), batch_pairs(Pairs, ', ').
"#;

/// A row of `builtins.txt`.
pub struct Row {
    pub query: &'static str,
    pub expected: &'static str,
    pub is_as_in_swi_prolog: bool,
}

pub const TABLE_PROGRAM: &str = include_str!("../programs/builtins.pl");

pub fn table() -> Vec<Row> {
    let lines = include_str!("../programs/builtins.txt").lines();
    let row = |line: &'static str| {
        let (query, expected) = line
            .split_once(" ⟹ ")
            .or(line.split_once(" ⇏ "))
            .unwrap_or((line, ""));
        Row {
            query,
            expected,
            is_as_in_swi_prolog: !line.contains(" ⇏ "),
        }
    };
    lines
        .filter(|line| !line.is_empty() && !line.starts_with('%'))
        .map(row)
        .collect()
}

/// `program` with a predicate `batch/0` that runs the queries in order.
pub fn text(program: &str, queries: &[&str]) -> String {
    let fact = |query: &&str| {
        let names: Vec<String> = variables(query)
            .iter()
            .map(|name| format!("'{name}'-{name}"))
            .collect();
        format!("batch_query(({query}), [{}]).\n", names.join(", "))
    };
    format!(
        "{DRIVER}\n{program}\n{}",
        queries.iter().map(fact).collect::<String>()
    )
}

/// The names that start with a capital, outside quotes.
fn variables(query: &str) -> Vec<String> {
    let (mut names, mut word, mut quote) = (Vec::new(), String::new(), None);
    let mut rest = query.chars().chain([' ']);
    while let Some(character) = rest.next() {
        match quote {
            Some(_) if character == '\\' => drop(rest.next()),
            Some(mark) => quote = quote.filter(|_| character != mark),
            None if character == '\'' && word == "0" => {
                rest.find(|&next| next != '\\' && next != '\'');
            }
            None if character.is_alphanumeric() || character == '_' => word.push(character),
            None => {
                quote = Some(character)
                    .filter(|mark| "'\"`".contains(*mark) && word.parse::<u8>().is_err());
                if word.starts_with(char::is_uppercase) && !names.contains(&word) {
                    names.push(word.clone());
                }
                word.clear();
            }
        }
    }
    names
}

/// One line for each query: what it wrote in «…», its answers and its error, in order; `no` if there is none of those.
pub fn results(output: &str) -> Vec<String> {
    let event = |text: &str| {
        let (written, result) = text.split_once(['⟨', '⟪']).unwrap_or((text, "no"));
        let result = result.trim_end_matches(['⟩', '⟫']);
        let written = if written.is_empty() {
            String::new()
        } else {
            format!("«{}» ", written.replace('\n', "⏎"))
        };
        written + if result.is_empty() { "yes" } else { result }
    };
    let line = |text: &str| {
        text.split_inclusive(['⟩', '⟫'])
            .map(event)
            .collect::<Vec<_>>()
            .join(" | ")
    };
    output
        .split("⟦\n")
        .skip(1)
        .map(|text| {
            if text.is_empty() {
                "no".to_owned()
            } else {
                line(text)
            }
        })
        .collect()
}

pub fn sigmahat(program: &str, queries: &[&str]) -> Vec<String> {
    let flags = [
        "--view",
        "answers",
        "--format",
        "json",
        "--max-steps",
        "5000000",
    ];
    let run = support::solve(&text(program, queries), "batch", &flags);
    let errors = || {
        run.err
            .find("error:")
            .map_or(&run.err[..], |at| &run.err[at.saturating_sub(20)..])
    };
    assert!(
        !run.out.is_empty(),
        "the program was not read: {}",
        errors()
    );
    let results = results(run.json()["output"].as_str().unwrap());
    assert_eq!(
        run.code,
        0,
        "stopped at {}: {}",
        queries[results.len().saturating_sub(1)],
        errors()
    );
    results
}

/// A paragraph for each query whose result is not the expected one.
pub fn differences(queries: &[&str], expected: &[impl AsRef<str>], found: &[String]) -> String {
    assert_eq!(
        (expected.len(), found.len()),
        (queries.len(), queries.len()),
        "one result for each query"
    );
    let rows = queries
        .iter()
        .zip(expected)
        .zip(found)
        .filter(|((_, expected), found)| expected.as_ref() != *found);
    rows.map(|((query, expected), found)| {
        format!(
            "?- {query}\n  expected {}\n  found    {found}\n",
            expected.as_ref()
        )
    })
    .collect()
}
