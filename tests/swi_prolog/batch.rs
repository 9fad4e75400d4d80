//! Many queries in one run. The same Prolog text drives sigmahat and SWI-Prolog, so their results
//! compare as text.

use crate::support;

/// Marks the start of a query with ⟦, an answer with ⟨…⟩ and an error with ⟪…⟫. All else is the
/// program's output.
const DRIVER: &str = "
:- dynamic batch_seen/1.
batch :- batch_query(Goal, Names), write('⟦'), nl, retractall(batch_seen(_)),
    catch(batch_answers(Goal, Names), Ball, batch_error(Ball)), fail.
batch.
batch_answers(Goal, Names) :- call(Goal), batch_show('⟨', Names, '⟩'),
    assertz(batch_seen(x)), findall(X, batch_seen(X), Seen), length(Seen, 30), !.
batch_error(Ball) :- ( Ball = error(Formal, _) -> true ; \
    Formal = Ball ), batch_show('⟪', [error-Formal], '⟫').
batch_show(Open, Pairs, Close) :- \
    \\+ \\+ (numbervars(Pairs, 0, _), write(Open), batch_pairs(Pairs, ''), write(Close)).
batch_pairs([], _).
batch_pairs([Name-Value|Pairs], Comma) :- \
    write(Comma), write(Name), write(' = '), writeq(Value), batch_pairs(Pairs, ', ').
";

/// A row of `builtins.txt`.
pub struct Row {
    pub query: &'static str,
    pub expected: &'static str,
    /// False for a row with `⇏`, which states where sigmahat differs on purpose.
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
    let mut names = Vec::new();
    let mut word = String::new();
    let mut rest = query.chars().chain([' ']);
    while let Some(character) = rest.next() {
        if character.is_alphanumeric() || character == '_' {
            word.push(character);
        } else if character == '\'' && word == "0" {
            // `0'A` is the code of a character.
            rest.find(|&next| next != '\\' && next != '\'');
        } else {
            // After a radix, as in `16'ff`, an apostrophe starts no quotation.
            let is_after_radix = word.parse::<u8>().is_ok();
            if "'\"`".contains(character) && !is_after_radix {
                skip_quotation(&mut rest, character);
            }
            if word.starts_with(char::is_uppercase) && !names.contains(&word) {
                names.push(word.clone());
            }
            word.clear();
        }
    }
    names
}

fn skip_quotation(rest: &mut impl Iterator<Item = char>, mark: char) {
    while let Some(character) = rest.next() {
        if character == mark {
            return;
        }
        if character == '\\' {
            rest.next();
        }
    }
}

/// One line for each query: what it wrote in «…», its answers and its error, in order; `no` if
/// there is none of those.
pub fn results(output: &str) -> Vec<String> {
    output.split("⟦\n").skip(1).map(result_of_query).collect()
}

fn result_of_query(output: &str) -> String {
    if output.is_empty() {
        return "no".to_owned();
    }
    let events: Vec<String> = output.split_inclusive(['⟩', '⟫']).map(event).collect();
    events.join(" | ")
}

/// An answer, an error or the final failure, after what was written on the way to it.
fn event(output: &str) -> String {
    let (written, result) = output.split_once(['⟨', '⟪']).unwrap_or((output, "no"));
    let result = match result.trim_end_matches(['⟩', '⟫']) {
        "" => "yes",
        result => result,
    };
    if written.is_empty() {
        return result.to_owned();
    }
    format!("«{}» {result}", written.replace('\n', "⏎"))
}

/// The result of each query in sigmahat.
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
    let mut report = String::new();
    for (index, query) in queries.iter().enumerate() {
        let expected = expected[index].as_ref();
        let found = &found[index];
        if expected != found {
            report += &format!("?- {query}\n  expected {expected}\n  found    {found}\n");
        }
    }
    report
}
