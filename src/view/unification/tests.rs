//! The trees of a unification and their marks, held against the definitions.

use super::{length, trees};
use crate::syntax::{Equation, Source};
use crate::term::{Substitution, Term};
use crate::text::{Charset, Page, Tone};
use crate::unify::{Bind, Order, Outcome, Problem, Rule, Rules};
use crate::view::frame::Room;
use crate::view::terms::trees::room_in_print;
use crate::view::{DisplayOptions, Figure, TermWriter, Tree, TreeNode, draw};

#[rustfmt::skip]
const TERMS: [&str; 16] = [
    "x", "y", "z", "x", "y", "a", "b", "g(x)", "g(y)", "g(g(z))", "f(x,y)", "f(y,x)", "f(g(z),a)",
    "[x|y]", "[a,z]", "x+y",
];

fn problem(text: &str, order: Order, rules: Rules) -> Problem {
    let mut problem = Problem::read(&Source::new("problem", text), None, order, None).unwrap();
    problem.rules = rules;
    problem.solve_again(order);
    problem
}

/// A spread of problems with one equation and with three, in both orders.
fn problems(rules: Rules) -> impl Iterator<Item = Problem> {
    (0..1_usize << 24).step_by(150_011).flat_map(move |number| {
        let [s, t, u, v, w, x] = [0, 4, 8, 12, 16, 20].map(|shift| TERMS[(number >> shift) % 16]);
        let one = format!("p({s}, h({t}, {u})) = p({v}, h({w}, {x}))");
        let three = format!("{s} = {t}, {u} = {v}, {w} = {x}");
        [
            problem(&one, Order::Leftmost, rules),
            problem(&one, Order::Rightmost, rules),
            problem(&three, Order::Leftmost, rules),
            problem(&three, Order::Rightmost, rules),
        ]
    })
}

/// The trees at one position, as a reader finds them.
struct Picture {
    tree: Tree,
    /// The roots of the sides, two for each equation.
    roots: Vec<usize>,
}

impl Picture {
    fn in_room(problem: &mut Problem, position: usize, room: Room) -> Picture {
        let mut picture = Picture {
            tree: Tree::default(),
            roots: Vec::new(),
        };
        for figure in trees(problem, &DisplayOptions::default(), position, room) {
            let Figure::Tree(row) = figure else { continue };
            let offset = picture.tree.nodes.len();
            let sides = row.nodes[0].children.iter().step_by(2);
            picture.roots.extend(sides.map(|root| root + offset));
            for mut node in row.nodes {
                node.children.iter_mut().for_each(|child| *child += offset);
                picture.tree.nodes.push(node);
            }
        }
        picture
    }

    fn whole(problem: &mut Problem, position: usize) -> Picture {
        Picture::in_room(problem, position, room_in_print(Charset::Unicode))
    }

    fn label(&self, node: usize) -> String {
        self.tree.nodes[node].label.to_string()
    }

    /// The subtree at `node` as a term, with every symbol before its arguments.
    fn read(&self, node: usize) -> String {
        let children = self.tree.nodes[node].children.iter();
        let arguments: Vec<String> = children.map(|&child| self.read(child)).collect();
        format!("{}({})", self.label(node), arguments.join(","))
    }

    fn nodes_where(&self, is_wanted: impl Fn(&TreeNode) -> bool) -> Vec<usize> {
        let all = 0..self.tree.nodes.len();
        all.filter(|&node| is_wanted(&self.tree.nodes[node]))
            .collect()
    }

    fn noted(&self, start: &str) -> Vec<usize> {
        self.nodes_where(|node| {
            node.notes
                .iter()
                .any(|it| it.to_string().starts_with(start))
        })
    }

    /// The two nodes at the place of the step, from left to right.
    fn place(&self) -> Vec<usize> {
        let mut marked =
            self.nodes_where(|node| node.label.spans.iter().any(|it| it.tone.is_underlined()));
        marked.extend(self.noted("clash"));
        marked.extend(self.noted("this "));
        marked.sort_unstable();
        marked
    }

    /// The number of the side in which `node` stands, and the path to it.
    fn address(&self, mut node: usize) -> (usize, Vec<usize>) {
        let mut path = Vec::new();
        loop {
            if let Some(side) = self.roots.iter().position(|&root| root == node) {
                return (side, path);
            }
            let parent = self.nodes_where(|parent| parent.children.contains(&node))[0];
            let siblings = &self.tree.nodes[parent].children;
            path.extend(siblings.iter().position(|&child| child == node));
            node = parent;
        }
    }
}

fn symbol(problem: &mut Problem, term: Term) -> String {
    let display = DisplayOptions::default();
    let mut writer = TermWriter::of_problem(problem, &display);
    writer.top_symbol(term).to_string()
}

/// `term` as [`Picture::read`] writes it.
fn written(problem: &mut Problem, term: Term) -> String {
    let arguments = problem.store.arguments(term).to_vec().into_iter();
    let arguments: Vec<String> = arguments.map(|it| written(problem, it)).collect();
    format!("{}({})", symbol(problem, term), arguments.join(","))
}

/// The rule of the step to `position`, and the equation that it rewrites.
fn step_to(problem: &Problem, position: usize) -> Option<(Rule, Equation)> {
    let step = problem.derivation.steps.get(position.checked_sub(1)?)?;
    let before = problem.derivation.problem_after(position - 1)?;
    Some((step.rule, before[step.equation]))
}

/// `term` under each eliminated binding in turn, or under the mgu once that is read off.
fn under_bindings(problem: &mut Problem, mut term: Term, position: usize) -> String {
    if let Outcome::Unified(mgu) = problem.derivation.outcome.clone()
        && position == length(problem)
    {
        term = mgu.apply(&mut problem.store, term);
    } else {
        for earlier in 1..=position {
            if let Some((Rule::Eliminate, binding)) = step_to(problem, earlier) {
                term = Substitution(vec![binding]).apply(&mut problem.store, term);
            }
        }
    }
    written(problem, term)
}

/// Checks each position of many problems on finite terms, with and without orient.
fn at_each_position(check: impl Fn(&mut Problem, usize, &Picture)) {
    for orient in [None, Some(Bind::Clause), Some(Bind::Goal)] {
        let cyclic = false;
        for mut problem in problems(Rules { orient, cyclic }) {
            for position in 0..=length(&problem) {
                let picture = Picture::whole(&mut problem, position);
                check(&mut problem, position, &picture);
            }
        }
    }
}

#[test]
fn each_tree_is_its_side_under_the_bindings_so_far() {
    at_each_position(|problem, position, picture| {
        let sides = super::sides(&problem.derivation.problem);
        assert_eq!(picture.roots.len(), sides.len());
        for (&root, side) in picture.roots.iter().zip(sides) {
            assert_eq!(picture.read(root), under_bindings(problem, side, position));
        }
        for variable in problem.scope.variables().to_vec() {
            let name = format!("{} =", symbol(problem, variable));
            for node in picture.nodes_where(|node| node.edge.to_string() == name) {
                assert_eq!(
                    picture.read(node),
                    under_bindings(problem, variable, position)
                );
            }
        }
    });
}

#[test]
fn the_marked_nodes_face_each_other_and_are_the_equation_of_the_step() {
    at_each_position(|problem, position, picture| {
        let Some((rule, (left, right))) = step_to(problem, position) else {
            return assert!(picture.place().is_empty());
        };
        let [first, second] = picture.place()[..] else {
            panic!("two nodes are marked, and not {:?}", picture.place());
        };
        let (side, path) = picture.address(first);
        assert_eq!((side % 2, picture.address(second)), (0, (side + 1, path)));
        let mut drawn = [first, second].map(|node| picture.read(node));
        let mut sides = [left, right].map(|side| under_bindings(problem, side, position));
        drawn.sort();
        sides.sort();
        assert_eq!(drawn, sides);

        assert_eq!(picture.noted("clash").is_empty(), rule != Rule::Conflict);
        let occurrences = picture.noted("occurs here");
        if rule == Rule::OccurCheck {
            let variable = written(problem, left);
            assert_eq!(picture.read(picture.noted("this ")[0]), variable);
            assert!(occurrences.iter().all(|&it| picture.read(it) == variable));
            assert_eq!(
                occurrences.len(),
                written(problem, right).matches(&variable).count()
            );
        } else {
            assert!(occurrences.is_empty());
        }
    });
}

#[test]
fn what_is_highlighted_is_what_the_step_has_put_in() {
    at_each_position(|problem, position, picture| {
        let before = Picture::whole(problem, position.saturating_sub(1));
        let old: Vec<_> = (0..before.tree.nodes.len())
            .filter(|&node| !["", ",", "≟"].contains(&before.label(node).as_str()))
            .map(|node| (before.address(node), before.label(node)))
            .collect();
        for (node, drawn) in picture.tree.nodes.iter().enumerate() {
            if ["", ",", "≟", "=", "≠"].contains(&picture.label(node).as_str()) {
                continue;
            }
            let tone = drawn.label.spans[0].tone;
            let is_new = !old.contains(&(picture.address(node), picture.label(node)));
            assert_eq!(
                matches!(tone, Tone::Changed | Tone::ChangedUnderlined),
                is_new
            );
        }
    });
}

#[test]
fn with_cyclic_terms_the_marks_are_on_the_symbols_of_the_step() {
    let rules = Rules {
        orient: Some(Bind::Clause),
        cyclic: true,
    };
    let mut merges = 0;
    for mut problem in problems(rules) {
        for position in 1..=problem.derivation.steps.len() {
            let (rule, (mut left, right)) = step_to(&problem, position).unwrap();
            let step = &problem.derivation.steps[position - 1];
            match rule {
                Rule::Merge => left = step.result.as_ref().unwrap()[step.equation].0,
                Rule::Eliminate => left = right,
                _ => {}
            }
            merges += usize::from(rule == Rule::Merge);
            let picture = Picture::whole(&mut problem, position);
            let mut drawn: Vec<String> = picture
                .place()
                .iter()
                .map(|&it| picture.label(it))
                .collect();
            let mut symbols = [left, right].map(|side| symbol(&mut problem, side));
            drawn.sort();
            symbols.sort();
            assert_eq!(drawn, symbols);
        }
    }
    assert!(merges > 0);

    let mut problem = problem("x = f(a, x)", Order::Leftmost, rules);
    let picture = Picture::whole(&mut problem, 1);
    assert_eq!(picture.read(picture.roots[0]), "f(a(),x())");
    assert_eq!(picture.read(picture.roots[1]), "f(a(),f(a(),x()))");
    assert_eq!(picture.noted("as above").len(), 2);
}

#[test]
fn large_terms_fit_their_room_and_keep_the_marks_in_view() {
    let nested = |core: &str| format!("{}{core}{}", "s(".repeat(300), ")".repeat(300));
    let list = |middle: &str| format!("{}{middle}{}", "a,".repeat(200), ",a".repeat(200));
    let doubling: Vec<String> = (1..40)
        .map(|n| format!("x{n} = f(x{0},x{0})", n - 1))
        .collect();
    let cases = [
        (format!("{} = {}", nested("a"), nested("b")), "clash"),
        (format!("f({}) = f({})", list("b"), list("c")), "clash"),
        (format!("[{}] = [{}]", list("b"), list("c")), "clash"),
        (
            format!("{} = {}", nested("x"), nested(&nested("x"))),
            "occurs here",
        ),
        (format!("x0 = x39, {}", doubling.join(", ")), "occurs here"),
    ];
    let room = Room {
        page: Page::new(50, Charset::Unicode),
        height: 11,
    };
    for (text, mark) in cases {
        let mut problem = problem(&text, Order::Rightmost, Rules::default());
        let last = length(&problem);
        for position in [0, 1, last / 2, last] {
            let figures = trees(&mut problem, &DisplayOptions::default(), position, room);
            let unlimited = Page::unlimited(Charset::Unicode);
            let rows: Vec<_> = figures
                .into_iter()
                .flat_map(|it| draw::figure(it, unlimited))
                .collect();
            assert!(rows.len() <= room.height, "{position} of {text}");
            assert!(rows.iter().all(|row| row.width() <= room.page.width));
        }
        let picture = Picture::in_room(&mut problem, last, room);
        assert_eq!(picture.place().len(), 2);
        assert!(!picture.noted(mark).is_empty());
    }
}
