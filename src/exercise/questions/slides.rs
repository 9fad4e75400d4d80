//! A question on terms, substitutions, rule instances or refutations, worked out slide by slide.

use super::{Generality, Kind, NoInstance, Question, substitution_mgt};
use crate::clausal as propositional;
use crate::clausal::{ClauseSet, Saturation};
use crate::program::Clause;
use crate::sld::Together;
use crate::syntax::{Equation, Marks, Naming};
use crate::term::{Height, Mismatch, Substitution, Term};
use crate::text::{Line, Tone, count, notation, prose};
use crate::view::{Figure, Look, Pen, Proof, Slide, Tree, TreeNode, program};

/// Slides that each add to what the one before shows. The first only asks.
#[derive(Default)]
struct Board {
    figures: Vec<Figure>,
    slides: Vec<Slide>,
}

/// Steps beyond this many go on the board without a slide of their own.
const MOST_SLIDES: usize = 100;

impl Board {
    fn line(&mut self, line: Line) -> &mut Board {
        self.figures.push(Figure::Text(line));
        self
    }

    fn figure(&mut self, figure: Figure) -> &mut Board {
        self.figures.extend([Figure::gap(), figure, Figure::gap()]);
        self
    }

    fn say(&mut self, why: Line) {
        self.slides.truncate(MOST_SLIDES);
        self.slides.push(Slide {
            figures: self.figures.clone(),
            why,
        });
    }
}

/// Runs `write` with a pen for the question's terms.
pub fn with_pen<T>(question: &mut Question, look: &Look, write: impl FnOnce(&mut Pen) -> T) -> T {
    let naming = Naming::default();
    let pen = Pen::new(&mut question.store, &question.language, &naming, look);
    write(&mut if question.language.is_rules {
        pen
    } else {
        pen.tight()
    })
}

pub fn slides(question: &mut Question, look: &Look) -> Vec<Slide> {
    let mut board = Board::default();
    match question.kind.clone() {
        Kind::Term(term) => classify(question, look, &mut board, term),
        Kind::Terms { height, variables } => {
            by_height(question, look, &mut board, height, &variables)
        }
        Kind::Apply(term, substitution) => with_pen(question, look, |pen| {
            apply(pen, &mut board, term, &substitution)
        }),
        Kind::Compose(first, second) => with_pen(question, look, |pen| {
            compose(pen, &mut board, &first, &second)
        }),
        Kind::TermMgt(a, b) => with_pen(question, look, |pen| {
            let witnesses = [(a, b), (b, a)].map(|pair| Substitution::matching(pen.store, &[pair]));
            let names = [pen.term(a), pen.term(b)];
            mgt(
                pen,
                &mut board,
                names,
                witnesses,
                "Is there a substitution that turns the first term into the second?",
            );
        }),
        Kind::SubstitutionMgt(a, b) => with_pen(question, look, |pen| {
            let witnesses = [
                substitution_mgt(pen.store, &a, &b),
                substitution_mgt(pen.store, &b, &a),
            ];
            let names = [pen.substitution(&a), pen.substitution(&b)];
            mgt(
                pen,
                &mut board,
                names,
                witnesses,
                "Is the second substitution the first, followed by some other?",
            );
        }),
        Kind::Unifier(substitution, problem) => with_pen(question, look, |pen| {
            unifier(pen, &mut board, &substitution, &problem)
        }),
        Kind::Instance {
            rule,
            premises,
            conclusion,
        } => instance(question, look, &mut board, &rule, &premises, conclusion),
        Kind::Refute(set) => return with_pen(question, look, |pen| refutation(pen, &set)),
    }
    board.slides
}

fn signature(question: &Question) -> Line {
    let symbols = question.signature.functions.iter().map(|&symbol| {
        format!(
            "{}/{}",
            question.store.name(symbol),
            question.store.arity(symbol)
        )
    });
    notation("Σ = {")
        .then(Line::of(
            symbols.collect::<Vec<_>>().join(", "),
            crate::text::Class::Symbol,
            Tone::Plain,
        ))
        .notation("}")
}

fn classify(question: &mut Question, look: &Look, board: &mut Board, term: Term) {
    let misuses = question.signature.misuses(&question.store, term);
    if !question.signature.functions.is_empty() {
        board.line(signature(question));
    }
    with_pen(question, look, |pen| {
        board.line(pen.term(term)).say(prose(
            "Is this a term? If so, is it closed, or which variables does it have?",
        ));
        let (mut tree, mut pending) = (Tree::default(), vec![(None, term)]);
        while let Some((parent, term)) = pending.pop() {
            let is_misused = misuses
                .iter()
                .any(|misuse| Some(misuse.used) == pen.store.symbol(term));
            let is_full = tree.nodes.len() >= 400;
            let label = if is_full {
                pen.term(term)
            } else {
                pen.symbol(term, false)
                    .toned(if is_misused { Tone::Clash } else { Tone::Plain })
            };
            let node = tree.add(
                parent,
                TreeNode {
                    label,
                    ..TreeNode::default()
                },
            );
            pending.extend(
                pen.store
                    .arguments(term)
                    .iter()
                    .rev()
                    .filter(|_| !is_full)
                    .take(100)
                    .map(|&argument| (Some(node), argument)),
            );
        }
        board.figure(Figure::Tree(tree)).say(prose(
            "As a tree, each symbol has one child for each argument. Variables and constants are the leaves.",
        ));
        if !misuses.is_empty() {
            misuses
                .iter()
                .for_each(|misuse| _ = board.line(prose(misuse.describe(pen.store))));
            return board.line(prose("not a term").toned(Tone::Bad)).say(prose(
                "Every symbol must have exactly as many arguments as the signature says.",
            ));
        }
        match pen.store.variables(&[term], Height::NOW) {
            variables if variables.is_empty() => board
                .line(prose("a closed term").toned(Tone::Good))
                .say(prose("No leaf is a variable, so the term is closed.")),
            variables => {
                let set = prose("an open term, with vars ")
                    .notation("{")
                    .then(pen.terms(&variables))
                    .notation("}");
                board.line(set.toned(Tone::Good)).say(prose(
                    "Some leaves are variables, so the term is open. Each variable counts once.",
                ));
            }
        }
    });
}

fn by_height(
    question: &mut Question,
    look: &Look,
    board: &mut Board,
    height: usize,
    variables: &[Term],
) {
    let (levels, signature) = (
        question.terms_by_height(height, variables),
        signature(question),
    );
    with_pen(question, look, |pen| {
        board.line(
            signature
                .notation(", X = {")
                .then(pen.terms(variables))
                .notation("}"),
        );
        board.say(prose(format!(
            "Which terms have height {height}? A constant or a variable has height 0."
        )));
        for (level, terms) in levels.iter().enumerate() {
            let why = match level {
                0 => "The constants and the variables have no arguments.".to_owned(),
                _ => format!(
                    "Put each function symbol over lower terms, at least one of height {}. That gives {}.",
                    level - 1,
                    count(terms.len(), "term")
                ),
            };
            board
                .line(
                    prose(format!("height {level}:  ")).then(if terms.is_empty() {
                        prose("none")
                    } else {
                        pen.terms(terms)
                    }),
                )
                .say(prose(why));
        }
        if levels.len() <= height {
            board
                .line(notation("…"))
                .say(prose("The next height has too many terms to list."));
        }
    });
}

fn apply(pen: &mut Pen, board: &mut Board, term: Term, substitution: &Substitution) {
    board
        .line(
            pen.term(term)
                .prose("  under  ")
                .then(pen.substitution(substitution)),
        )
        .say(prose("What does the substitution make of the term?"));
    let used: Vec<_> = substitution
        .0
        .iter()
        .copied()
        .filter(|binding| pen.store.contains(term, binding.0))
        .take(MOST_SLIDES / 2)
        .collect();
    for (index, &(variable, value)) in used.iter().enumerate() {
        board.line(
            pen.marked(
                term,
                Marks {
                    replaced: &used[..=index],
                    ..Marks::default()
                },
                999,
            )
            .indented(2),
        );
        board.say(
            prose("Each ")
                .then(pen.term(variable))
                .prose(" of the original term becomes ")
                .then(pen.term(value))
                .prose(". What is put in is not looked at again."),
        );
    }
    let result = substitution.apply(pen.store, term);
    board
        .line(notation("= ").then(pen.term(result)).toned(Tone::Good))
        .say(prose("A substitution replaces all its variables at once, so the order of its bindings does not matter."));
}

fn compose(pen: &mut Pen, board: &mut Board, first: &Substitution, second: &Substitution) {
    board
        .line(
            pen.substitution(first)
                .notation("·")
                .then(pen.substitution(second)),
        )
        .say(prose(
            "Which one substitution does the first and then the second?",
        ));
    for &(variable, value) in &first.0 {
        let result = pen.marked(
            value,
            Marks {
                replaced: &second.0,
                ..Marks::default()
            },
            699,
        );
        let is_identity = second.apply(pen.store, value) == variable;
        board.line(
            pen.binding(pen.variable(variable), result)
                .indented(2)
                .prose(if is_identity { "   dropped" } else { "" }),
        );
        let why = prose("The first gives ")
            .then(pen.term(value))
            .prose(", and the second is applied to that.");
        board.say(why.prose(if is_identity {
            " The variable comes back to itself, which needs no binding."
        } else {
            ""
        }));
    }
    for &(variable, value) in &second.0 {
        let (is_hidden, value) = (first.get(variable).is_some(), pen.term(value));
        board.line(
            pen.binding(pen.variable(variable), value)
                .indented(2)
                .prose(if is_hidden { "   dropped" } else { "" }),
        );
        let why = if is_hidden {
            " is replaced by the first already, so this binding of the second never sees it."
        } else {
            " is left alone by the first, so the second decides."
        };
        board.say(pen.variable(variable).prose(why));
    }
    let composed = first.compose(pen.store, second);
    board
        .line(
            notation("= ")
                .then(pen.substitution(&composed))
                .toned(Tone::Good),
        )
        .say(prose("Composition reads from left to right: ").notation("t(σ₁·σ₂) = (tσ₁)σ₂."));
}

pub fn mismatch(pen: &mut Pen, mismatch: Mismatch) -> Line {
    match mismatch {
        Mismatch::Symbol { general, instance } => prose("No substitution turns ")
            .then(pen.term(general))
            .prose(" into ")
            .then(pen.term(instance))
            .prose(": only variables can be replaced."),
        Mismatch::TwoValues {
            variable,
            first,
            second,
        } => pen
            .term(variable)
            .prose(" would have to become both ")
            .then(pen.term(first))
            .prose(" and ")
            .then(pen.term(second))
            .prose("."),
    }
}

fn mgt(
    pen: &mut Pen,
    board: &mut Board,
    [a, b]: [Line; 2],
    witnesses: [Result<Substitution, Mismatch>; 2],
    asking: &str,
) {
    let claim = |a: &Line, b: &Line| a.clone().prose("  mgt  ").then(b.clone());
    board.line(claim(&a, &b)).say(prose(asking));
    let are_variants = witnesses.iter().all(Result::is_ok);
    for (is_converse, witness) in [false, true].into_iter().zip(witnesses) {
        if is_converse {
            board
                .line(Line::default())
                .line(prose("the converse:  ").then(claim(&b, &a)));
        }
        match witness {
            Ok(witness) => board.line(prose("  yes, by ").then(pen.substitution(&witness)).toned(Tone::Good)).say(prose(match is_converse && are_variants {
                true => "Each is more general than the other: they are variants, and differ only in the names of variables.",
                false => "This is the witness. It is applied to the more general side only.",
            })),
            Err(why) => board.line(prose("  no").toned(Tone::Bad)).say(mismatch(pen, why)),
        }
    }
}

fn unifier(pen: &mut Pen, board: &mut Board, substitution: &Substitution, problem: &[Equation]) {
    board
        .line(
            pen.substitution(substitution)
                .prose("  for  ")
                .then(pen.problem(problem)),
        )
        .say(prose("Is this a unifier? Is it a most general one?"));
    for &equation in problem {
        board.line(
            pen.equation(
                equation,
                Marks {
                    replaced: &substitution.0,
                    ..Marks::default()
                },
            )
            .indented(2),
        );
    }
    board.say(prose("Apply it to both sides of every equation."));
    match Generality::of(pen.store, substitution, problem) {
        Generality::NoUnifier((left, right)) => board
            .line(prose("not a unifier").toned(Tone::Bad))
            .say(pen.term(left).prose(" and ").then(pen.term(right)).prose(" are not the same term.")),
        Generality::MostGeneral => board
            .line(prose("a most general unifier").toned(Tone::Good))
            .say(prose("The sides are the same, and every other unifier is this one followed by some substitution.")),
        Generality::TooSpecial(mgu, extra) => {
            board.line(
                prose("a unifier, not most general: it is ")
                    .then(pen.substitution(&mgu))
                    .notation("·")
                    .then(pen.substitution(&extra).toned(Tone::Changed)),
            );
            board.say(
                prose("It is the mgu followed by ")
                    .then(pen.substitution(&extra))
                    .prose(", which the equations do not ask for."),
            );
        }
        Generality::Unknown => {
            board.line(prose("a unifier")).say(prose("The problem is too large to tell whether it is most general."))
        }
    }
}

pub fn no_instance(pen: &mut Pen, why: &NoInstance) -> Line {
    match *why {
        NoInstance::Premises { wanted } => {
            prose(format!("The rule has {}.", count(wanted, "premise")))
        }
        NoInstance::Mismatch(why) => mismatch(pen, why),
        NoInstance::Condition {
            condition,
            fails: true,
            ..
        } => prose("The side condition becomes ")
            .then(pen.term(condition))
            .prose(", which is false."),
        NoInstance::Condition { condition, .. } => prose("The side condition becomes ")
            .then(pen.term(condition))
            .prose(", which does not hold for all values."),
        NoInstance::Conditions {
            ref conditions,
            ref free,
            verdict,
            ..
        } => {
            let start = match verdict {
                Together::Unmet => "No choice of ",
                Together::NotAlways => "For some values of the other variables, no choice of ",
                Together::Met | Together::Unknown => "It is unknown whether some choice of ",
            };
            prose(start)
                .then(pen.variables(free))
                .prose(" meets ")
                .then(pen.terms(conditions))
                .prose(".")
        }
    }
}

fn instance(
    question: &mut Question,
    look: &Look,
    board: &mut Board,
    rule: &Clause,
    premises: &[Term],
    conclusion: Term,
) {
    let verdict = question.instance_of(rule, premises, conclusion);
    with_pen(question, look, |pen| {
        let mut candidate = Proof::default();
        candidate.add_rule(
            premises.iter().map(|&premise| pen.term(premise)).collect(),
            Line::default(),
            pen.term(conclusion),
        );
        board
            .figures
            .push(Figure::Proof(program::fraction(pen, rule)));
        board.figure(Figure::Proof(candidate)).say(
            prose("Is the second an instance of the rule ")
                .then(program::tag(rule))
                .prose("?"),
        );
        if let Ok(witness)
        | Err(NoInstance::Condition { witness, .. } | NoInstance::Conditions { witness, .. }) =
            &verdict
        {
            board.line(pen.substitution(witness)).say(prose(
                "One substitution turns the rule's premises and conclusion into these.",
            ));
        }
        match &verdict {
            Ok(_) => board
                .line(prose("an instance").toned(Tone::Good))
                .say(prose("The side conditions hold under it. Whether the premises are theorems does not matter.")),
            Err(why) if why.is_undecided() => {
                board.line(prose("unknown").toned(Tone::Warning)).say(no_instance(pen, why))
            }
            Err(why) => board.line(prose("not an instance").toned(Tone::Bad)).say(no_instance(pen, why)),
        }
    });
}

pub fn propositional_clause(
    pen: &mut Pen,
    set: &ClauseSet,
    clause: &propositional::Clause,
) -> Line {
    let [left, right] = [&clause.left, &clause.right]
        .map(|side| pen.list(side, |pen, &atom| pen.term(set.atoms[atom])));
    Line::join(
        [left, notation("←"), right]
            .into_iter()
            .filter(|part| !part.is_empty()),
        &notation(" "),
    )
}

pub fn numbered_lines(pen: &mut Pen, set: &ClauseSet, lines: &[propositional::Line]) -> Figure {
    let row = |(index, line): (usize, &propositional::Line)| {
        let parents = line
            .from
            .map(|(a, b, _)| prose(format!("({}, {})", a + 1, b + 1)).toned(Tone::Quiet));
        [
            prose(format!("{}.", index + 1)),
            propositional_clause(pen, set, &line.clause),
        ]
        .into_iter()
        .chain(parents)
        .collect()
    };
    Figure::Table(lines.iter().enumerate().map(row).collect(), &[1, 3])
}

fn refutation(pen: &mut Pen, set: &ClauseSet) -> Vec<Slide> {
    let given = set.given();
    let (lines, verdict, why) = match set.saturate(given.clone()) {
        Saturation::Refuted(lines) => (
            lines,
            prose("refuted").toned(Tone::Good),
            prose("The empty clause follows, so the clauses cannot all be true."),
        ),
        Saturation::Unknown => (
            given.clone(),
            prose("unknown: stopped at the limit on resolvents").toned(Tone::Warning),
            prose("There are too many resolvents to try them all."),
        ),
        Saturation::Satisfiable(lines, model) => {
            let values = pen.list(set.atoms.iter().enumerate(), |pen, (number, &atom)| {
                pen.term(atom).prose(if model.contains(&number) {
                    " true"
                } else {
                    " false"
                })
            });
            let verdict = prose("no refutation: ")
                .toned(Tone::Bad)
                .then(values)
                .prose(" satisfies every clause");
            (
                lines,
                verdict,
                prose(
                    "A step removes one atom only. Every further resolvent is always true, or says less than a line that is there.",
                ),
            )
        }
    };
    let mut slides = vec![Slide {
        figures: vec![numbered_lines(pen, set, &given)],
        why: prose("Does the empty clause follow from these by resolution?"),
    }];
    for (index, (a, b, atom)) in lines
        .iter()
        .enumerate()
        .filter_map(|(index, line)| Some((index, line.from?)))
        .take(MOST_SLIDES)
    {
        let why = pen.term(set.atoms[atom]).prose(format!(
            " is left of the arrow in line {} and right of it in line {}. It goes, in all its occurrences.",
            a + 1,
            b + 1
        ));
        slides.push(Slide {
            figures: vec![numbered_lines(pen, set, &lines[..=index])],
            why,
        });
    }
    slides.push(Slide {
        figures: vec![numbered_lines(pen, set, &lines), Figure::Text(verdict)],
        why,
    });
    slides
}
