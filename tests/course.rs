//! The worked examples of the course, line for line. The expected lines are those of the lectures.

mod support;

use support::{answers, run, solve};

const SUM: &str = include_str!("examples/sum.pl");
const CREATURES: &str = include_str!("examples/creatures.pl");
const EVALUATION: &str = include_str!("examples/evaluation.rules");
const ADD: &str =
    "add(z,N,N). add(s(N),M,s(K)) :- add(N,M,K). geq(_,z). geq(s(N),s(M)) :- geq(N,M).";
const MOTHER: &str =
    "Parent(julia, augustus) ←\nFemale(julia) ←\nMother(x,y) ← Parent(x,y), Female(x)";

/// `expected` stands in `actual` as consecutive whole lines.
#[track_caller]
fn assert_lines(actual: &str, expected: &str) {
    assert!(
        format!("\n{actual}").contains(&format!("{expected}\n")),
        "expected{expected}\n\nin\n{actual}"
    );
}

fn unify(problem: &str, order: &str) -> String {
    run(&["unify", problem, "--order", order], "").out
}

#[test]
fn u1_to_u3_are_the_derivations_of_the_lectures() {
    assert_lines(
        &unify("plus(succ(x),x) ≟ plus(y,0)", "rightmost"),
        "
{plus(succ(x),x) ≟ plus(y,0)}
decompose  {succ(x) ≟ y, x ≟ 0}
eliminate  {succ(0) ≟ y, x ≟ 0}
swap       {y ≟ succ(0), x ≟ 0}
mgu        [y = succ(0), x = 0]",
    );
    assert_lines(
        &unify("{succ(x) ≟ y, succ(y) ≟ x}", "rightmost"),
        "
swap         {succ(x) ≟ y, x ≟ succ(y)}
eliminate    {succ(succ(y)) ≟ y, x ≟ succ(y)}
swap         {y ≟ succ(succ(y)), x ≟ succ(y)}
occur-check  y ∈ vars(succ(succ(y)))",
    );
    assert_lines(
        &unify("Q(a,g(f(b),a),x) ≟ Q(a,g(x,a),f(y))", "leftmost"),
        "
decompose  {a ≟ a, g(f(b),a) ≟ g(x,a), x ≟ f(y)}
delete     {g(f(b),a) ≟ g(x,a), x ≟ f(y)}
decompose  {f(b) ≟ x, a ≟ a, x ≟ f(y)}
swap       {x ≟ f(b), a ≟ a, x ≟ f(y)}
delete     {x ≟ f(b), x ≟ f(y)}
eliminate  {x ≟ f(b), f(b) ≟ f(y)}
decompose  {x ≟ f(b), b ≟ y}
swap       {x ≟ f(b), y ≟ b}",
    );
}

#[test]
fn u4_to_u9_end_as_stated() {
    for (problem, last_line) in [
        ("plus(0,x) ≟ succ(y)", "conflict  plus ≠ succ"),
        (
            "plus(x,succ(x)) ≟ plus(0,y), plus(y,z) ≟ plus(z,w)",
            "mgu        [x = 0, w = succ(0), y = succ(0), z = succ(0)]",
        ),
        ("P(x,f(y)) ≟ P(a,f(g(z)))", "mgu        [x = a, y = g(z)]"),
        ("R(h(x),c) ≟ R(f(a),y)", "conflict   h ≠ f"),
        (
            "Mother(julia,augustus) ≟ Mother(x,y)",
            "mgu        [x = julia, y = augustus]",
        ),
        ("p(x,y,a) ≟ p(y,x,x)", "mgu        [y = a, x = a]"),
    ] {
        assert_eq!(
            unify(problem, "rightmost").lines().last(),
            Some(last_line),
            "{problem}"
        );
    }
}

#[test]
fn s1_and_s2_are_the_listings_of_the_lectures() {
    assert_lines(
        &solve(SUM, "sum(s(s(0)), s(s(0)), n)", &[]).out,
        "
?- sum(s(s(0)), s(s(0)), n)
clause 1 fails (conflict: s ≠ 0)
clause 2  σ₁ = [x₁ = s(0), y₁ = s(s(0)), n = s(z₁)]   σ̂₁ = [n = s(z₁)]      \
    ↖ sum(s(0), s(s(0)), z₁)
clause 1 fails (conflict: s ≠ 0)
clause 2  σ₂ = [x₂ = 0, y₂ = s(s(0)), z₁ = s(z₂)]     σ̂₂ = [z₁ = s(z₂)]     ↖ sum(0, s(s(0)), z₂)
clause 1  σ₃ = [y₃ = s(s(0)), z₂ = s(s(0))]           σ̂₃ = [z₂ = s(s(0))]   ↖ □
answer σ̂₁·σ̂₂·σ̂₃ = [n = s(s(s(s(0))))]",
    );
    assert_lines(
        &solve(SUM, "sum(s(0), n, s(s(s(0))))", &[]).out,
        "
clause 2  σ₁ = [x₁ = 0, y₁ = n, z₁ = s(s(0))]   σ̂₁ = []              ↖ sum(0, n, s(s(0)))
clause 1  σ₂ = [y₂ = s(s(0)), n = s(s(0))]      σ̂₂ = [n = s(s(0))]   ↖ □",
    );
}

#[test]
fn s3_to_s6_give_their_answers_in_order() {
    assert_eq!(
        answers(ADD, "add(N,M,s(z))", &[]),
        ["M = s(z), N = z", "M = z, N = s(z)"]
    );
    let bound = solve(ADD, "add(N,M,s(z))", &["--bind", "goal", "--composition"]).out;
    assert!(
        bound.contains("σ₁ = {N ↦ s(N₁), M ↦ M₁, K₁ ↦ z}"),
        "{bound}"
    );
    assert!(
        bound.contains("σ₁σ₂ = {N ↦ s(z), M ↦ z, K₁ ↦ z, N₁ ↦ z, M₁ ↦ z, N₂ ↦ z}"),
        "{bound}"
    );
    assert_lines(
        &solve(ADD, "add(z,N,M)", &["--view", "answers"]).out,
        "\n{N ↦ M}\nno more answers",
    );
    assert_eq!(
        answers(ADD, "geq(s(s(z)),N), add(s(z),M,N)", &[]),
        ["M = z, N = s(z)", "M = s(z), N = s(s(z))"]
    );
    assert_eq!(answers(CREATURES, "intelligent(W)", &[]), ["W = pgvdrk"]);
}

#[test]
fn s8_prints_jan_and_halts() {
    let program =
        "parent(jan,merel). parent(merel,sandra). grandparent(X,Z) :- parent(X,Y), parent(Y,Z).
        main :- grandparent(X,sandra), write(X), nl, halt.\n:- initialization(main).";
    let printed = run(&["solve", "-", "--view", "answers"], program);
    assert_eq!((printed.code, printed.out.as_str()), (0, "jan\n"));
    let json = run(&["solve", "-", "--format", "json"], program).json();
    assert_eq!(
        (&json["output"], &json["end"]),
        (&"jan\n".into(), &"halt".into())
    );
}

#[test]
fn s9_to_s12_read_textbook_notation() {
    assert_eq!(
        answers(
            "Member(x,•(x,y)) ←\nMember(x,•(z,y)) ← Member(x,y)",
            "← Member(u, •(a,•(b,nil)))",
            &[]
        ),
        ["u = a", "u = b"]
    );
    let times = "Plus(0,y,y) <-\nPlus(S(x),y,S(z)) <- Plus(x,y,z)\nTimes(0,y,0) <-\n\
                 Times(S(x),y,z) <- Times(x,y,w),\n  Plus(w,y,z)";
    assert_eq!(
        answers(
            times,
            "← Plus(x,y,S(S(S(S(0))))), Times(x,y,S(S(S(S(0)))))",
            &[]
        ),
        ["x = S(S(0)), y = S(S(0))"]
    );
    assert_eq!(answers(MOTHER, "← Mother(julia,augustus)", &[]), ["yes"]);
    assert_eq!(answers(MOTHER, "← Parent(julia,x)", &[]), ["x = augustus"]);
    assert_eq!(solve(MOTHER, "← Parent(x,julia)", &[]).code, 1);
    let doctors = "Person(x) ← Psychiatrist(x)\nSick(y) ← Psychiatrist(x), Analyses(x,y)\n\
                   Psychiatrist(jacques) ←\nAt(jacques, marseille) ←";
    assert_eq!(
        answers(doctors, "Person(jacques), At(jacques, x)", &[]),
        ["x = marseille"]
    );
    assert_lines(
        &solve(doctors, "Sick(jacques)", &[]).out,
        "\nno: the goal does not follow from the program",
    );
}

#[test]
fn two_different_variables_never_print_alike() {
    assert!(
        solve(SUM, "sum(s(0), x1, z_1)", &[])
            .out
            .contains("σ₁ = [x₁' = 0, y₁ = x₁, z₁ = s(z₁')]")
    );
    assert!(
        solve(ADD, "add(s(z), z, K_1)", &[])
            .out
            .contains("σ̂₁ = {K_1 ↦ s(K₁')}")
    );
    let captured = solve(ADD, "add(s(z), z, K_1)", &["--format", "json"]).json();
    assert_eq!(captured["steps"][1]["sigma_hat"]["K_1"], "s(K_1_)");
    assert_eq!(
        answers("p(f(_, _)).", "p(A), p(B)", &[]),
        ["A = f(_A_1, _B_1), B = f(_A_2, _B_2)"]
    );
    // What a library call leaves behind must not meet the next step's variables.
    assert_eq!(
        answers(
            "q(f(X)).",
            "append(A, [], [P]), last(L, a), L = [_, _], q(B)",
            &["--answers", "1"]
        ),
        ["A = [P], B = f(X_4), L = [_A, a]"]
    );
    let raised = solve(EVALUATION, "1 ⊕ 2 ⟶ n", &[]).out;
    assert!(
        raised.contains("σ₁ = [E₀ = 1, E₁ = 2, n¹ = n]")
            && raised.contains("σ₂ = [n² = 1, n₀ = 1]"),
        "{raised}"
    );
}

#[test]
fn r1_and_r2_are_the_tree_and_its_inline_notation() {
    assert_lines(
        &run(&["solve", "-", "--view", "proof"], EVALUATION).out,
        "
───── (num)  ───── (num)              ───── (num)  ───── (num)
1 ⟶ 1        2 ⟶ 2                    3 ⟶ 3        4 ⟶ 4
────────────────── (sum) 3 = 1 + 2    ────────────────── (sum) 7 = 3 + 4
    1 ⊕ 2 ⟶ 3                             3 ⊕ 4 ⟶ 7
──────────────────────────────────────────────────────── (prod) 21 = 3 · 7
                 (1 ⊕ 2) ⊗ (3 ⊕ 4) ⟶ 21",
    );
    assert_lines(
        &run(
            &["solve", "-", "--view", "derivation", "--final-values"],
            EVALUATION,
        )
        .out,
        "
   (1 ⊕ 2) ⊗ (3 ⊕ 4) ⟶ 21
↖  1 ⊕ 2 ⟶ 3, 3 ⊕ 4 ⟶ 7
↖  1 ⟶ 1, 2 ⟶ 2, 3 ⊕ 4 ⟶ 7
↖  2 ⟶ 2, 3 ⊕ 4 ⟶ 7
↖  3 ⊕ 4 ⟶ 7
↖  3 ⟶ 3, 4 ⟶ 4
↖  4 ⟶ 4
↖  □",
    );
}

#[test]
fn r3_backtracks_over_guesses() {
    let guesses = |flags: &[&str]| -> Vec<String> {
        let json = solve(
            EVALUATION,
            "(1 (+) 2) (*) (3 (+) 4) --> 21",
            &[flags, &["--format", "json", "--answers", "1"]].concat(),
        )
        .json();
        assert_eq!(json["answers"].as_array().unwrap().len(), 1);
        let sigmas = json["steps"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|step| step["kind"] == "condition")
            .filter_map(|step| step["sigma"].as_object());
        sigmas
            .filter(|sigma| sigma.len() == 2)
            .map(|sigma| {
                sigma
                    .values()
                    .map(|value| value.as_str().unwrap())
                    .collect::<Vec<_>>()
                    .join(" ")
            })
            .collect()
    };
    assert_eq!(
        guesses(&["--guess"])[..5],
        ["1 21", "0 1", "1 0", "3 7", "0 3"]
    );
    let chosen = guesses(&["--guess-first", "21 = 7 * 3, 7 = 1 + 6"]);
    assert_eq!(chosen[..3], ["7 3", "1 6", "2 5"]);
    assert!(chosen.contains(&"3 7".to_owned()));
}

#[test]
fn r4_solves_conditions_for_any_unknown() {
    assert_eq!(
        answers(EVALUATION, "(1⊕2)⊗(3⊕4) ⟶ n, n ⊕ E ⟶ 26", &[])[0],
        "E = 5, n = 21"
    );
    assert_eq!(
        answers(EVALUATION, "E ⊕ 2 ⟶ 5, E ⊗ 7 ⟶ n", &[])[0],
        "E = 3, n = 21"
    );
    assert_eq!(
        answers(EVALUATION, "E0 ⊗ E1 ⟶ 6", &[])[..4],
        [
            "E0 = 1, E1 = 6",
            "E0 = 2, E1 = 3",
            "E0 = 3, E1 = 2",
            "E0 = 6, E1 = 1"
        ]
    );
    let bounded = ":- vars n, m.\n--- (pair) if n + m = 2, n < m + 1\npair(n, m)";
    assert_eq!(
        answers(bounded, "pair(n, m)", &[]),
        ["m = 2, n = 0", "m = 1, n = 1"]
    );
    // n = -1 and m = 3 meet the conditions too, so the search must not claim that these are all.
    let ending =
        "\nno other answer was found, but only natural numbers were tried for n, m in n + m = 2";
    assert_lines(&solve(bounded, "pair(n, m)", &[]).out, ending);
}

#[test]
fn r6_shows_words_as_they_are_written() {
    let rules = ":- vars S.\n:- op(700, xfx, ∈).\n:- words.\n\n--- (empty)\nε ∈ L\n\nS ∈ L\n\
                 --- (wrap)\n{\"(\" ++ S ++ \")\"} ∈ L\n\nS0 ∈ L  S1 ∈ L\n--- (join)\n\
                 {S0 ++ S1} ∈ L";
    let query = "\"(()(()))\" ∈ L";
    let found = solve(
        rules,
        query,
        &[
            "--guess",
            "--search",
            "breadth",
            "--answers",
            "1",
            "--max-steps",
            "100000",
            "--view",
            "proof",
        ],
    );
    assert!(
        found.code == 0 && found.out.contains("(()(())) ∈ L") && found.out.contains("ε ∈ L"),
        "{}",
        found.out
    );
    assert_eq!(solve(rules, query, &["--guess"]).code, 3);
}

#[test]
fn p1_to_p3_are_refutations() {
    let ground = "Parent(julia, augustus) ←\nFemale(julia) ←\n\
                  Mother(julia, augustus) ← Parent(julia, augustus), Female(julia)";
    let lines = solve(
        ground,
        "Mother(julia, augustus)",
        &["--view", "refutation", "--select", "rightmost"],
    )
    .out;
    assert_lines(
        &lines,
        "
1. Parent(julia, augustus) ←
2. Female(julia) ←
3. Mother(julia, augustus) ← Parent(julia, augustus), Female(julia)
4. ← Mother(julia, augustus)                  (goal)
5. ← Parent(julia, augustus), Female(julia)   (3, 4)
6. ← Parent(julia, augustus)                  (2, 5)
7. ←                                          (1, 6)",
    );
    let p2 = run(&["solve", "-"], "p, p ←\n← p, p");
    let p3 = run(&["solve", "-"], "p, q ←\n← p, q");
    assert_eq!(
        (p2.code, p2.out.as_str()),
        (0, "1. p, p ←\n2. ← p, p\n3. ←   (1, 2)\nrefuted\n")
    );
    assert_eq!(
        (p3.code, p3.out.lines().last()),
        (
            1,
            Some("no refutation: p true, q false satisfies every clause")
        )
    );
}

#[test]
fn c1_to_c4_differ_between_sld_and_cosld() {
    let nat = "nat(z). nat(s(N)) :- nat(N).";
    for (program, query, sld, cosld) in [
        ("ones([1|T]) :- ones(T).", "ones(L)", 3, Some("L = [1|L]")),
        (nat, "N = s(N), nat(N)", 1, Some("N = s(N)")),
        ("p :- p.", "p", 3, Some("yes")),
        ("a :- b, c. b :- a.", "b", 3, None),
    ] {
        assert_eq!(solve(program, query, &[]).code, sld, "{query}");
        assert_eq!(
            answers(program, query, &["--coinductive", "--max-steps", "500"])
                .first()
                .map(String::as_str),
            cosld
        );
    }
    assert_lines(
        &solve(
            "ones([1|T]) :- ones(T).",
            "ones(L)",
            &["--coinductive", "--view", "answers", "--answers", "2"],
        )
        .out,
        "\n{L ↦ [1|L]}\n{L ↦ [1|L]}   (repeats answer 1)",
    );
    assert_eq!(
        answers(
            "",
            "A = f(f(A)), B = f(f(f(B))), A = B, A == B",
            &["--no-occur-check"]
        ),
        ["A = f(A), B = A"]
    );
    assert_eq!(
        answers(
            "",
            "_T = [1, 2, 1, 2|_T], L = [0|_T]",
            &["--no-occur-check"]
        ),
        ["L = [0|_T], _T = [1, 2|_T]"]
    );
    assert_eq!(
        solve(":- coinductive p/0.\np :- p, q.\nq :- q.", "p", &[]).code,
        3
    );
}

#[test]
fn the_lessons_have_every_example_and_are_right() {
    let checked = run(&["check", "lessons"], "");
    assert_eq!(
        (checked.code, checked.err.as_str()),
        (0, ""),
        "{}",
        checked.out
    );
    let exercises: usize = checked
        .out
        .strip_suffix(" exercises, 0 wrong\n")
        .unwrap()
        .parse()
        .unwrap();
    assert!(exercises >= 120);
    let lessons = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/lessons")).unwrap();
    let text: String = lessons
        .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    for (letter, count) in [('T', 9), ('U', 9), ('S', 13), ('R', 6), ('P', 3), ('C', 4)] {
        for number in 1..=count {
            let name = format!("name={letter}{number}");
            assert!(text.split_whitespace().any(|word| word == name), "{name}");
        }
    }
}
