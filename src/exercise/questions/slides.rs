//! A question on terms, substitutions, rule instances or refutations, worked out slide by slide.

use super::{Generality, Kind, NoInstance, Question, substitution_mgt};
use crate::clausal as propositional;
use crate::clausal::{ClauseSet, Saturation};
use crate::program::Clause;
use crate::sld::Together;
use crate::syntax::{Equation, Marks, Naming};
use crate::term::{Mismatch, Stamp, Substitution, Term};
use crate::text::{Line, Tone, count, notation, prose};
use crate::view::{DisplayOptions, Figure, Proof, Slide, TermWriter, Tree, TreeNode, program};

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
pub fn with_writer<T>(
    question: &mut Question,
    display: &DisplayOptions,
    write: impl FnOnce(&mut TermWriter) -> T,
) -> T {
    let naming = Naming::default();
    let writer = TermWriter::new(&mut question.store, &question.language, &naming, display);
    write(&mut if question.language.is_rules {
        writer
    } else {
        writer.tight()
    })
}

pub fn slides(question: &mut Question, display: &DisplayOptions) -> Vec<Slide> {
    let mut board = Board::default();
    match question.kind.clone() {
        Kind::Term(term) => classify(question, display, &mut board, term),
        Kind::Terms { height, variables } => {
            by_height(question, display, &mut board, height, &variables)
        }
        Kind::Apply(term, substitution) => with_writer(question, display, |writer| {
            apply(writer, &mut board, term, &substitution)
        }),
        Kind::Compose(first, second) => with_writer(question, display, |writer| {
            compose(writer, &mut board, &first, &second)
        }),
        Kind::TermMgt(a, b) => with_writer(question, display, |writer| {
            let witnesses =
                [(a, b), (b, a)].map(|pair| Substitution::matching(writer.store, &[pair]));
            let names = [writer.term(a), writer.term(b)];
            mgt(
                writer,
                &mut board,
                names,
                witnesses,
                "Is there a substitution that turns the first term into the second?",
            );
        }),
        Kind::SubstitutionMgt(a, b) => with_writer(question, display, |writer| {
            let witnesses = [
                substitution_mgt(writer.store, &a, &b),
                substitution_mgt(writer.store, &b, &a),
            ];
            let names = [writer.substitution(&a), writer.substitution(&b)];
            mgt(
                writer,
                &mut board,
                names,
                witnesses,
                "Is the second substitution the first, followed by some other?",
            );
        }),
        Kind::Unifier(substitution, problem) => with_writer(question, display, |writer| {
            unifier(writer, &mut board, &substitution, &problem)
        }),
        Kind::Instance {
            rule,
            premises,
            conclusion,
        } => instance(question, display, &mut board, &rule, &premises, conclusion),
        Kind::Refute(set) => {
            return with_writer(question, display, |writer| refutation(writer, &set));
        }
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

fn classify(question: &mut Question, display: &DisplayOptions, board: &mut Board, term: Term) {
    let misuses = question.signature.misuses(&question.store, term);
    if !question.signature.functions.is_empty() {
        board.line(signature(question));
    }
    with_writer(question, display, |writer| {
        board.line(writer.term(term)).say(prose(
            "Is this a term? If so, is it closed, or which variables does it have?",
        ));
        let (mut tree, mut pending) = (Tree::default(), vec![(None, term)]);
        while let Some((parent, term)) = pending.pop() {
            let is_misused = misuses
                .iter()
                .any(|misuse| Some(misuse.used) == writer.store.symbol(term));
            let is_full = tree.nodes.len() >= 400;
            let label = if is_full {
                writer.term(term)
            } else {
                writer
                    .symbol(term, false)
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
                writer
                    .store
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
                .for_each(|misuse| _ = board.line(prose(misuse.describe(writer.store))));
            return board.line(prose("not a term").toned(Tone::Bad)).say(prose(
                "Every symbol must have exactly as many arguments as the signature says.",
            ));
        }
        match writer.store.variables(&[term], Stamp::NOW) {
            variables if variables.is_empty() => board
                .line(prose("a closed term").toned(Tone::Good))
                .say(prose("No leaf is a variable, so the term is closed.")),
            variables => {
                let set = prose("an open term, with vars ")
                    .notation("{")
                    .then(writer.terms(&variables))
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
    display: &DisplayOptions,
    board: &mut Board,
    height: usize,
    variables: &[Term],
) {
    let (levels, signature) = (
        question.terms_by_height(height, variables),
        signature(question),
    );
    with_writer(question, display, |writer| {
        board.line(
            signature
                .notation(", X = {")
                .then(writer.terms(variables))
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
                        writer.terms(terms)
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

fn apply(writer: &mut TermWriter, board: &mut Board, term: Term, substitution: &Substitution) {
    board
        .line(
            writer
                .term(term)
                .prose("  under  ")
                .then(writer.substitution(substitution)),
        )
        .say(prose("What does the substitution make of the term?"));
    let used: Vec<_> = substitution
        .0
        .iter()
        .copied()
        .filter(|binding| writer.store.contains(term, binding.0))
        .take(MOST_SLIDES / 2)
        .collect();
    for (index, &(variable, value)) in used.iter().enumerate() {
        board.line(
            writer
                .marked(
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
                .then(writer.term(variable))
                .prose(" of the original term becomes ")
                .then(writer.term(value))
                .prose(". What is put in is not looked at again."),
        );
    }
    let result = substitution.apply(writer.store, term);
    board
        .line(notation("= ").then(writer.term(result)).toned(Tone::Good))
        .say(prose("A substitution replaces all its variables at once, so the order of its bindings does not matter."));
}

fn compose(
    writer: &mut TermWriter,
    board: &mut Board,
    first: &Substitution,
    second: &Substitution,
) {
    board
        .line(
            writer
                .substitution(first)
                .notation("·")
                .then(writer.substitution(second)),
        )
        .say(prose(
            "Which one substitution does the first and then the second?",
        ));
    for &(variable, value) in &first.0 {
        let result = writer.marked(
            value,
            Marks {
                replaced: &second.0,
                ..Marks::default()
            },
            699,
        );
        let is_identity = second.apply(writer.store, value) == variable;
        board.line(
            writer
                .binding(writer.variable(variable), result)
                .indented(2)
                .prose(if is_identity { "   dropped" } else { "" }),
        );
        let why = prose("The first gives ")
            .then(writer.term(value))
            .prose(", and the second is applied to that.");
        board.say(why.prose(if is_identity {
            " The variable comes back to itself, which needs no binding."
        } else {
            ""
        }));
    }
    for &(variable, value) in &second.0 {
        let (is_hidden, value) = (first.get(variable).is_some(), writer.term(value));
        board.line(
            writer
                .binding(writer.variable(variable), value)
                .indented(2)
                .prose(if is_hidden { "   dropped" } else { "" }),
        );
        let why = if is_hidden {
            " is replaced by the first already, so this binding of the second never sees it."
        } else {
            " is left alone by the first, so the second decides."
        };
        board.say(writer.variable(variable).prose(why));
    }
    let composed = first.compose(writer.store, second);
    board
        .line(
            notation("= ")
                .then(writer.substitution(&composed))
                .toned(Tone::Good),
        )
        .say(prose("Composition reads from left to right: ").notation("t(σ₁·σ₂) = (tσ₁)σ₂."));
}

pub fn mismatch(writer: &mut TermWriter, mismatch: Mismatch) -> Line {
    match mismatch {
        Mismatch::Symbol { general, instance } => prose("No substitution turns ")
            .then(writer.term(general))
            .prose(" into ")
            .then(writer.term(instance))
            .prose(": only variables can be replaced."),
        Mismatch::TwoValues {
            variable,
            first,
            second,
        } => writer
            .term(variable)
            .prose(" would have to become both ")
            .then(writer.term(first))
            .prose(" and ")
            .then(writer.term(second))
            .prose("."),
    }
}

fn mgt(
    writer: &mut TermWriter,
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
            Ok(witness) => board.line(prose("  yes, by ").then(writer.substitution(&witness)).toned(Tone::Good)).say(prose(match is_converse && are_variants {
                true => "Each is more general than the other: they are variants, and differ only in the names of variables.",
                false => "This is the witness. It is applied to the more general side only.",
            })),
            Err(why) => board.line(prose("  no").toned(Tone::Bad)).say(mismatch(writer, why)),
        }
    }
}

fn unifier(
    writer: &mut TermWriter,
    board: &mut Board,
    substitution: &Substitution,
    problem: &[Equation],
) {
    board
        .line(
            writer
                .substitution(substitution)
                .prose("  for  ")
                .then(writer.problem(problem)),
        )
        .say(prose("Is this a unifier? Is it a most general one?"));
    for &equation in problem {
        board.line(
            writer
                .equation(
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
    match Generality::of(writer.store, substitution, problem) {
        Generality::NoUnifier((left, right)) => board
            .line(prose("not a unifier").toned(Tone::Bad))
            .say(writer.term(left).prose(" and ").then(writer.term(right)).prose(" are not the same term.")),
        Generality::MostGeneral => board
            .line(prose("a most general unifier").toned(Tone::Good))
            .say(prose("The sides are the same, and every other unifier is this one followed by some substitution.")),
        Generality::TooSpecial(mgu, extra) => {
            board.line(
                prose("a unifier, not most general: it is ")
                    .then(writer.substitution(&mgu))
                    .notation("·")
                    .then(writer.substitution(&extra).toned(Tone::Changed)),
            );
            board.say(
                prose("It is the mgu followed by ")
                    .then(writer.substitution(&extra))
                    .prose(", which the equations do not ask for."),
            );
        }
        Generality::Unknown => {
            board.line(prose("a unifier")).say(prose("The problem is too large to tell whether it is most general."))
        }
    }
}

pub fn no_instance(writer: &mut TermWriter, why: &NoInstance) -> Line {
    match *why {
        NoInstance::Premises { wanted } => {
            prose(format!("The rule has {}.", count(wanted, "premise")))
        }
        NoInstance::Mismatch(why) => mismatch(writer, why),
        NoInstance::Condition {
            condition,
            fails: true,
            ..
        } => prose("The side condition becomes ")
            .then(writer.term(condition))
            .prose(", which is false."),
        NoInstance::Condition { condition, .. } => prose("The side condition becomes ")
            .then(writer.term(condition))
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
                .then(writer.variables(free))
                .prose(" meets ")
                .then(writer.terms(conditions))
                .prose(".")
        }
    }
}

fn instance(
    question: &mut Question,
    display: &DisplayOptions,
    board: &mut Board,
    rule: &Clause,
    premises: &[Term],
    conclusion: Term,
) {
    let verdict = question.instance_of(rule, premises, conclusion);
    with_writer(question, display, |writer| {
        let mut candidate = Proof::default();
        candidate.add_rule(
            premises
                .iter()
                .map(|&premise| writer.term(premise))
                .collect(),
            Line::default(),
            writer.term(conclusion),
        );
        board
            .figures
            .push(Figure::Proof(program::fraction(writer, rule)));
        board.figure(Figure::Proof(candidate)).say(
            prose("Is the second an instance of the rule ")
                .then(program::tag(rule))
                .prose("?"),
        );
        if let Ok(witness)
        | Err(NoInstance::Condition { witness, .. } | NoInstance::Conditions { witness, .. }) =
            &verdict
        {
            board.line(writer.substitution(witness)).say(prose(
                "One substitution turns the rule's premises and conclusion into these.",
            ));
        }
        match &verdict {
            Ok(_) => board
                .line(prose("an instance").toned(Tone::Good))
                .say(prose("The side conditions hold under it. Whether the premises are theorems does not matter.")),
            Err(why) if why.is_undecided() => {
                board.line(prose("unknown").toned(Tone::Warning)).say(no_instance(writer, why))
            }
            Err(why) => board.line(prose("not an instance").toned(Tone::Bad)).say(no_instance(writer, why)),
        }
    });
}

pub fn propositional_clause(
    writer: &mut TermWriter,
    set: &ClauseSet,
    clause: &propositional::Clause,
) -> Line {
    let [left, right] = [&clause.left, &clause.right]
        .map(|side| writer.list(side, |writer, &atom| writer.term(set.atoms[atom])));
    Line::join(
        [left, notation("←"), right]
            .into_iter()
            .filter(|part| !part.is_empty()),
        &notation(" "),
    )
}

pub fn numbered_lines(
    writer: &mut TermWriter,
    set: &ClauseSet,
    lines: &[propositional::Line],
) -> Figure {
    let row = |(index, line): (usize, &propositional::Line)| {
        let parents = line
            .from
            .map(|(a, b, _)| prose(format!("({}, {})", a + 1, b + 1)).toned(Tone::Quiet));
        [
            prose(format!("{}.", index + 1)),
            propositional_clause(writer, set, &line.clause),
        ]
        .into_iter()
        .chain(parents)
        .collect()
    };
    Figure::Table(lines.iter().enumerate().map(row).collect(), &[1, 3])
}

fn refutation(writer: &mut TermWriter, set: &ClauseSet) -> Vec<Slide> {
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
            let values = writer.list(set.atoms.iter().enumerate(), |writer, (number, &atom)| {
                writer.term(atom).prose(if model.contains(&number) {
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
        figures: vec![numbered_lines(writer, set, &given)],
        why: prose("Does the empty clause follow from these by resolution?"),
    }];
    for (index, (a, b, atom)) in lines
        .iter()
        .enumerate()
        .filter_map(|(index, line)| Some((index, line.from?)))
        .take(MOST_SLIDES)
    {
        let why = writer.term(set.atoms[atom]).prose(format!(
            " is left of the arrow in line {} and right of it in line {}. It goes, in all its occurrences.",
            a + 1,
            b + 1
        ));
        slides.push(Slide {
            figures: vec![numbered_lines(writer, set, &lines[..=index])],
            why,
        });
    }
    slides.push(Slide {
        figures: vec![numbered_lines(writer, set, &lines), Figure::Text(verdict)],
        why,
    });
    slides
}
