//! Exports, worksheets and marks. The tests that need TeX or Graphviz are ignored, and `.ci/run`
//! runs them.

#[path = "export/slides.rs"]
mod slides;
mod support;
#[path = "export/trees.rs"]
mod trees;
#[path = "export/worksheets.rs"]
mod worksheets;

use std::path::Path;
use std::process::Command;

use support::{run, run_in, solve};

/// Names and operators with every character that some format treats specially.
const AWKWARD: &str = "\
:- op(700, xfx, ~>), op(200, xfy, [&, #, $, ⊑]).
'a_b%c'(X_y, '{&#$}\\\\~^<>\"', Été) :- \
    X_y ~> é & b # c $ d ⊑ \"s\", write('</text> `q` 100%'), nl, Été = '日本'.
[_|_] ~> _.
?- 'a_b%c'([P], _, Q), ( ! ; true ).";
/// The tree of `above(hall, W)` has 11 nodes, 2 answers and 2 goals that fail.
const FLOORS: &str = "\
over(attic, hall).
over(hall, den).
over(den, vault).
above(X, Y) :- over(X, Y).
above(X, Y) :- over(X, Z), above(Z, Y).
";
/// A search within a search within a search, and a cut that prunes a branch.
const NESTED: &str = "\
n(1). n(2).
odd(1).
even(X) :- n(X), \\+ odd(X).
evens(L) :- findall(X, even(X), L), !.
evens([]).
";
const LEFT_RECURSIVE: &str = "to(A, B) :- to(A, C), hop(C, B). to(A, B) :- hop(A, B). hop(a, b).";

const VIEWS: [&str; 7] = [
    "trace",
    "derivation",
    "tree",
    "proof",
    "refutation",
    "ports",
    "answers",
];

/// Every kind of export in `format`.
fn every_export(format: &str) -> Vec<String> {
    let mut runs = vec![
        run(
            &["unify", "f(x1', y) = f(y, g(x1'))", "--format", format],
            "",
        ),
        run(&["solve", "-", "--format", format], "p, q <-\n<- p\n<- q"),
    ];
    let as_tree = ["--view", "tree", "--format", format];
    runs.extend([
        solve(NESTED, "evens(L)", &as_tree),
        solve(
            LEFT_RECURSIVE,
            "to(a, W)",
            &[&as_tree[..], &["--depth", "3"]].concat(),
        ),
        solve(
            FLOORS,
            "over(den, attic)",
            &["--view", "derivation", "--format", format],
        ),
        run(
            &[&["unify", "f(x, g(y)) = f(a, g(x))"], &as_tree[..]].concat(),
            "",
        ),
    ]);
    runs.extend(
        VIEWS.map(|view| run(&["solve", "-", "--view", view, "--format", format], AWKWARD)),
    );
    for (file, view) in [
        ("sum.pl", "trace"),
        ("creatures.pl", "tree"),
        ("evaluation.rules", "proof"),
        ("evaluation.rules", "trace"),
    ] {
        runs.push(run(
            &[
                "solve",
                &format!("tests/examples/{file}"),
                "--view",
                view,
                "--format",
                format,
            ],
            "",
        ));
    }
    runs.push(solve(
        "ones([1|T]) :- ones(T).",
        "ones(L)",
        &[
            "--coinductive",
            "--answers",
            "1",
            "--view",
            "proof",
            "--format",
            format,
        ],
    ));
    runs.into_iter()
        .map(|run| {
            if run.code < 2 {
                run.out
            } else {
                panic!("{}", run.err)
            }
        })
        .collect()
}

/// Runs `program` on each document, two at a time.
fn all_accepted_by(program: &str, arguments: &[&str], documents: &[String]) {
    let accept = |document: &String| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("input.tex"), document).unwrap();
        let output = Command::new(program)
            .args(arguments)
            .arg("input.tex")
            .current_dir(folder.path())
            .output()
            .unwrap_or_else(|error| panic!("{program}: {error}"));
        let log = String::from_utf8_lossy(&output.stdout);
        let starts = ["!", "Missing character", "Overfull"];
        let is_harmless = |line: &&str| !starts.iter().any(|start| line.starts_with(start));
        let complaint: Vec<&str> = log.lines().skip_while(is_harmless).take(12).collect();
        assert!(
            output.status.success() && output.stderr.is_empty() && complaint.is_empty(),
            "{}\n{}",
            complaint.join("\n"),
            String::from_utf8_lossy(&output.stderr)
        );
    };
    std::thread::scope(|threads| {
        for half in documents.chunks(documents.len().div_ceil(2)) {
            threads.spawn(|| half.iter().for_each(accept));
        }
    });
}

const PDFLATEX: [&str; 3] = ["-interaction=nonstopmode", "-halt-on-error", "-draftmode"];

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_compiles_every_kind_of_export() {
    all_accepted_by(
        "pdflatex",
        &PDFLATEX,
        &[every_export("latex"), every_export("beamer")].concat(),
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_compiles_every_worksheet() {
    let lessons = std::fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("lessons"))
        .unwrap()
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap());
    let generated =
        ["unify", "solve"].map(|topic| run(&["generate", topic, "--level", "hard"], "").out);
    let sheets = lessons.chain(generated).flat_map(|lesson| {
        [
            run(&["export", "-"], lesson.clone()),
            run(&["export", "-", "--solutions"], lesson),
        ]
    });
    let sheets: Vec<String> = sheets
        .map(|sheet| {
            let only_small_type = sheet.err.lines().all(|line| line.contains("type of about"));
            if only_small_type && !sheet.out.contains("too large") {
                sheet.out
            } else {
                panic!("{}{}", sheet.err, sheet.out)
            }
        })
        .collect();
    all_accepted_by("pdflatex", &PDFLATEX, &sheets);
}

#[test]
#[ignore = "needs pdflatex"]
fn long_numbers_and_names_stay_on_the_page() {
    let factorial = "f(0, 1). f(N, F) :- N > 0, M is N - 1, f(M, G), F is N * G. ?- f(100, F).";
    let names = format!(
        "?- N is -(3 ** 200), write(N), {} = '{}'.",
        "W".repeat(120),
        "Wm'' ".repeat(30)
    );
    let exports = [
        (factorial, "answers", "latex"),
        (factorial, "trace", "latex"),
        (&names, "trace", "latex"),
        (&names, "trace", "beamer"),
    ]
    .map(|(program, view, format)| {
        run(&["solve", "-", "--view", view, "--format", format], program).out
    });
    let digits = (1..=100u32)
        .map(num_bigint::BigUint::from)
        .product::<num_bigint::BigUint>()
        .to_string();
    assert!(exports[0].replace("\\allowbreak ", "").contains(&digits));
    all_accepted_by("pdflatex", &PDFLATEX, &exports);
}

/// What `document` writes to the log of pdflatex on lines that start with `MARK`, word by word.
fn marks_from_pdflatex(document: &str) -> Vec<Vec<String>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("input.tex"), document).unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex
        .args(PDFLATEX)
        .arg("input.tex")
        .current_dir(folder.path());
    let output = pdflatex.output().unwrap();
    let log = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{log}");
    let marks = log.lines().filter_map(|line| line.strip_prefix("MARK "));
    marks
        .map(|mark| mark.split(' ').map(str::to_owned).collect())
        .collect()
}

#[test]
#[ignore = "needs pdflatex"]
fn nothing_moves_while_a_tree_is_uncovered() {
    let slides = solve(
        FLOORS,
        "above(hall, W)",
        &["--view", "tree", "--format", "beamer"],
    )
    .out;
    // The first of two trees must not lend its places to the second.
    let other = solve(NESTED, "even(X)", &["--view", "tree", "--format", "beamer"]).out;
    let (before, _) = other.split_once("\\end{document}").unwrap();
    let (_, frames) = slides.split_once("\\begin{document}").unwrap();
    let root = r"[{$\underline{\mathsf{above}(\mathsf{hall}, W)}$";
    assert_eq!(frames.matches(root).count(), 1);
    let mark = r"\pdfsavepos\write16{MARK \the\pdflastxpos\space\the\pdflastypos}";
    // The last node is covered on all overlays but one, so its mark stands outside the cover.
    let last = r"[{\visible<11->{$";
    assert_eq!(frames.matches(last).count(), 1);
    let marked = frames
        .replace(root, &format!("{root}{mark}"))
        .replace(last, &format!("[{{{mark}{}", &last[2..]));
    let marks = marks_from_pdflatex(&format!("{before}{marked}"));
    assert_eq!(marks.len(), 2 * 11);
    assert_ne!(marks[0], marks[1]);
    assert!(
        marks.chunks(2).all(|overlay| overlay == &marks[..2]),
        "{marks:?}"
    );
}

#[test]
#[ignore = "needs pdflatex"]
fn each_page_with_a_question_has_its_program_once() {
    let mut lesson = format!(
        "# T\n\n{}```prolog\n{FLOORS}```\n",
        "Some words.\n\n".repeat(27)
    );
    for words in [
        "",
        "blanks",
        "view=derivation",
        "",
        "view=tree",
        "view=proof",
    ] {
        lesson += &format!("```query {words}\n?- above(hall, W).\n```\n");
    }
    for flags in [&["export", "-"][..], &["export", "-", "--solutions"]] {
        let marked = run(flags, lesson.clone())
            .out
            .replace(
                r"over(attic,",
                r"\write16{MARK program \thepage}over(attic,",
            )
            .replace(
                r"\textbf{Exercise",
                r"\textbf{\write16{MARK question \thepage}Exercise",
            );
        let marks = marks_from_pdflatex(&marked);
        let pages_of = |kind: &str| -> Vec<&String> {
            let of_kind = marks.iter().filter(|mark| mark[0] == kind);
            of_kind.map(|mark| &mark[1]).collect()
        };
        let mut questions = pages_of("question");
        assert_eq!(questions.len(), 6);
        questions.dedup();
        assert!(questions.len() > 2);
        assert_eq!(pages_of("program"), questions);
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn dot_draws_every_graph() {
    all_accepted_by("dot", &["-Tsvg", "-O"], &every_export("dot"));
}

#[test]
fn latex_is_real_mathematics_with_the_users_text_escaped() {
    let trace = run(&["solve", "tests/examples/sum.pl", "--format", "latex"], "").out;
    for part in [
        "\\hat\\sigma_{1}",
        "\\nwarrow",
        "\\square",
        "\\mathsf{s}(z_{1})",
        "% ---- Paste from here",
    ] {
        assert!(
            trace.contains(part) && trace.is_ascii(),
            "{part} in {trace}"
        );
    }
    let awkward = run(&["solve", "-", "--format", "latex"], AWKWARD);
    assert!(
        awkward.out.contains("a\\_b\\%c")
            && awkward.out.contains("\\{\\&\\#\\$\\}\\textbackslash{}")
            && awkward.out.contains("RiBen")
    );
    assert!(awkward.err.contains("stand-ins: 日本"), "{}", awkward.err);
}

/// The value of the first attribute with this name in a piece of SVG.
fn attribute(svg: &str, name: &str) -> f64 {
    let (_, rest) = svg.split_once(&format!(" {name}=\"")).unwrap();
    let (value, _) = rest.split_once('"').unwrap();
    value.parse().unwrap()
}

/// Where a `<text>` element stands, in pixels.
struct Label {
    left: f64,
    right: f64,
    baseline: f64,
}

impl Label {
    fn of(element: &str) -> Label {
        let left = attribute(element, "x");
        Label {
            left,
            right: left + attribute(element, "textLength"),
            baseline: attribute(element, "y"),
        }
    }

    /// A row is 20 pixels high, and positions are rounded to a tenth.
    fn is_clear_of(&self, other: &Label) -> bool {
        (self.baseline - other.baseline).abs() >= 19.0
            || self.right <= other.left + 0.1
            || other.right <= self.left + 0.1
    }
}

#[test]
fn no_two_labels_of_a_picture_overlap() {
    for picture in every_export("svg") {
        let elements = picture.lines().filter(|line| line.starts_with("<text"));
        let labels: Vec<Label> = elements.map(Label::of).collect();
        assert!(labels.len() > 3);
        assert_eq!(picture.matches("</text>").count(), labels.len());
        for (index, label) in labels.iter().enumerate() {
            assert!(label.left >= 0.0 && label.right <= attribute(&picture, "width"));
            for earlier in &labels[..index] {
                assert!(label.is_clear_of(earlier), "{picture}");
            }
        }
    }
}

#[test]
fn what_is_too_large_for_a_page_is_refused_with_advice() {
    let bushy = "g :- n(_), n(_), n(_), n(_), fail. n(1). n(2). n(3). n(4).";
    for (program, view, format) in [
        (bushy, "tree", "latex"),
        (bushy, "tree", "beamer"),
        (bushy, "trace", "beamer"),
        ("g :- g, g.", "tree", "latex"),
        ("g :- d(a). d(X) :- d(f(X, X)).", "trace", "latex"),
    ] {
        let flags = ["--view", view, "--format", format, "--max-steps", "1000"];
        let refused = solve(program, "g", &flags);
        let shallow = solve(program, "g", &[&flags[..], &["--depth", "2"]].concat());
        assert!(shallow.out.contains("\\end{document}"), "{}", shallow.err);
        assert!(
            refused.code == 3 && refused.out.is_empty() && refused.err.contains("--depth"),
            "{}",
            refused.err
        );
    }
}

#[test]
fn a_worksheet_has_its_solutions_only_on_request() {
    let lesson = run(&["generate", "unify", "--seed", "5", "--count", "3"], "").out;
    assert_eq!(
        run(&["check", "-"], lesson.clone()).out,
        "3 exercises, 0 wrong\n"
    );
    let [sheet, key] = [&[][..], &["--solutions"]].map(|flags| {
        run(
            &[&["export", "-", "--format", "markdown"], flags].concat(),
            lesson.clone(),
        )
        .out
    });
    assert!(
        sheet.matches("`{p(").count() == 3 && !sheet.contains("decompose") && !sheet.contains("=>"),
        "{sheet}"
    );
    assert_eq!(key.matches("```text\ndecompose").count(), 3, "{key}");
}

#[test]
fn a_seed_gives_the_same_sheet_on_every_machine() {
    insta::assert_snapshot!(
        ["unify", "solve"]
            .map(|topic| run(&["generate", topic, "--seed", "1", "--count", "2"], "").out)
            .concat()
    );
}

#[test]
fn a_class_is_marked_in_three_formats() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        ("=ada.txt", "f(x) = f(a)\ndecompose x = a\n"),
        ("ben.txt", "f(x) = f(a)\n\nswap x = a\n"),
        ("cleo.txt", "=HYPERLINK(\"x\n"),
        ("dan.txt", "-x = y\nconflict\n"),
    ];
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let names = files.map(|(name, _)| name);
    let grade = |format| {
        let arguments = [&["grade", "--format", format], &names[..3]].concat();
        run_in(folder.path(), &arguments, "")
    };
    let text = grade("text");
    assert_eq!(text.code, 2);
    assert!(
        text.out.starts_with(
            "=ada.txt: right\nben.txt: wrong at line 3: the rule does not fit: this is decompose"
        ) && text
            .out
            .ends_with("3 solutions: 1 right, 1 wrong, 1 unreadable\n"),
        "{}",
        text.out
    );
    let ben = &grade("json").json()["results"][1];
    assert_eq!(
        (&ben["verdict"], &ben["line"], &ben["mistake"]),
        (&"wrong".into(), &3.into(), &"rule-does-not-fit".into())
    );
    assert!(grade("csv").out.starts_with(
        "file,verdict,line,mistake,message,text\r\n\"'=ada.txt\",right,,,\"\",\"\"\r\n"
    ));
    assert_eq!(
        ["=ada.txt", "dan.txt"].map(|file| run_in(folder.path(), &["grade", file], "").code),
        [0, 1]
    );
}
