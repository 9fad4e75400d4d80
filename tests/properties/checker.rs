//! Checks the JSON of a search, step by step, against the definitions of SLD and coSLD resolution.
//!
//! The checker does not search. It takes each step as a claim: that from the goal `parent`, with
//! the atom `selected` and this variant of this clause, the unifier `sigma` gives this `resolvent`.
//! It then checks that
//!
//! - the variant is the clause with fresh variables, and the clauses are tried in their order;
//! - the step fails exactly if the atom and the head have no unifier;
//! - σ is a most general unifier, and σ̂ is its restriction to the variables of the goal;
//! - the resolvent is the goal with the body in the place of the atom, under σ.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::terms::{Bindings, OccurCheck, Term};

/// The head, then the body.
pub type Clause = Vec<Term>;

/// Ends the check with the text of the condition as its error, unless that holds.
macro_rules! require {
    ($condition:expr) => {
        if !$condition {
            return Err(stringify!($condition).to_owned());
        }
    };
}

#[derive(Clone)]
struct Atom {
    term: Term,
    /// The atoms whose resolution brought this one in. In coSLD they are its hypotheses.
    ancestors: Vec<Term>,
}

/// A node of the search tree. Its atoms are kept as they came in, and are read under `bindings`.
#[derive(Clone)]
struct Goal {
    atoms: Vec<Atom>,
    bindings: Bindings,
    /// The variables on the way from the query, which a variant must avoid.
    used_names: BTreeSet<String>,
    depth: usize,
    /// How many steps have tried a clause on this goal.
    clauses_tried: usize,
}

/// What a step has to unify, and what then takes the place of the selected atom.
struct Equation {
    left: Term,
    right: Term,
    body: Vec<Term>,
}

/// The error names the first requirement that `trace` does not meet.
pub fn check(program: &[Clause], trace: &Value, occur_check: OccurCheck) -> Result<(), String> {
    let query = Goal::of_query(terms(&trace["goal"]));
    let variables = tuple_of_variables(query.used_names.clone());
    // Each goal is known by the step that made it, and the query by 0.
    let mut goals = BTreeMap::from([(0, query)]);
    for (id, step) in (1..).zip(trace["steps"].as_array().unwrap()) {
        require!(step["id"] == id);
        let parent = step["parent"].as_u64().unwrap();
        let goal = goals.get_mut(&parent).ok_or("the parent is no goal")?;
        match check_step(program, goal, step, occur_check) {
            Ok(Some(resolvent)) => {
                goals.insert(id, resolvent);
            }
            Ok(None) => {}
            Err(reason) => return Err(format!("{reason}\nat {step}")),
        }
    }
    for answer in trace["answers"].as_array().unwrap() {
        let goal = &goals[&answer["step"].as_u64().unwrap()];
        let stated = Bindings::from_iter(substitution(&answer["bindings"]));
        require!(goal.atoms.is_empty());
        require!(stated.variants(&variables, &goal.bindings, &variables));
    }
    Ok(())
}

impl Goal {
    fn of_query(query: Vec<Term>) -> Goal {
        let without_ancestors = |term| Atom {
            term,
            ancestors: Vec::new(),
        };
        Goal {
            used_names: Term::tuple(query.clone()).variables(),
            atoms: query.into_iter().map(without_ancestors).collect(),
            bindings: Bindings::default(),
            depth: 0,
            clauses_tried: 0,
        }
    }

    fn terms(&self) -> Vec<Term> {
        self.atoms.iter().map(|atom| atom.term.clone()).collect()
    }
}

/// Gives the resolvent, or None for a step that rightly fails.
fn check_step(
    program: &[Clause],
    goal: &mut Goal,
    step: &Value,
    occur_check: OccurCheck,
) -> Result<Option<Goal>, String> {
    let atom = goal
        .atoms
        .get(selected(step))
        .ok_or("no such atom")?
        .clone();
    let Term::Apply(name, arguments) = goal.bindings.walk(&atom.term).clone() else {
        return Err("a variable was selected".to_owned());
    };
    let sigma = substitution(&step["sigma"]);
    require!(sigma.keys().all(|name| !goal.bindings.binds(name)));
    let (before, after) = bindings_round(goal, step);

    let without_body = |left: &Term, right: &Term| Equation {
        left: left.clone(),
        right: right.clone(),
        body: Vec::new(),
    };
    let equation = match (step["clause"].as_u64(), step["kind"].as_str(), &*name) {
        (Some(number), None, _) => {
            let mut body = check_variant(program, goal, step, number as usize)?;
            let head = body.remove(0);
            Equation {
                left: atom.term.clone(),
                right: head,
                body,
            }
        }
        (None, Some("hypothesis"), _) => {
            let hypothesis = term(&step["hypothesis"]);
            let is_hypothesis = |ancestor| before.equal(ancestor, &hypothesis);
            require!(atom.ancestors.iter().any(is_hypothesis));
            without_body(&atom.term, &hypothesis)
        }
        (None, Some("builtin"), "=") => without_body(&arguments[0], &arguments[1]),
        // `true` unifies with `true`, and `fail` does not.
        (None, Some("builtin"), "true" | "fail") => without_body(&atom.term, &Term::read("true")),
        (None, Some("condition"), "=" | "<" | "nat") => return check_condition(goal, step, after),
        _ => return Err("a kind of step that the checker does not know".to_owned()),
    };

    let Equation { left, right, body } = equation;
    let Some(mgu) = before.unify_with(&left, &right, occur_check) else {
        require!(step["failure"].is_string());
        return Ok(None);
    };
    require!(step.get("failure").is_none());
    // σ is a unifier, it is as general as our own, and it binds nothing else.
    require!(after.equal(&left, &right));
    let involved = before.variables(&Term::tuple([left, right]));
    let all_involved = tuple_of_variables(involved.clone());
    require!(after.variants(&all_involved, &mgu, &all_involved));
    require!(sigma.keys().all(|name| involved.contains(name)));

    let ancestors = [atom.ancestors, vec![atom.term]].concat();
    let as_child = |term| Atom {
        term,
        ancestors: ancestors.clone(),
    };
    let body = body.into_iter().map(as_child).collect();
    check_resolvent(goal, step, body, after).map(Some)
}

/// The bindings before and after a step. The JSON writes a cyclic term with the help of names,
/// which `cycles` defines. Those are only notation, so they hold on both sides.
fn bindings_round(goal: &Goal, step: &Value) -> (Bindings, Bindings) {
    let mut before = goal.bindings.clone();
    let mut after = goal.bindings.clone();
    after.values.extend(substitution(&step["sigma"]));
    for (name, value) in substitution(&step["cycles"]) {
        if !after.binds(&name) {
            before.values.insert(name.clone(), value.clone());
            after.values.insert(name, value);
        }
    }
    (before, after)
}

/// Checks that the step's variant is the clause with this number, counted from 1, and that it is
/// that clause's turn. Its variables must be fresh, and have the depth as their subscript.
fn check_variant(
    program: &[Clause],
    goal: &mut Goal,
    step: &Value,
    number: usize,
) -> Result<Clause, String> {
    let mut variant = vec![term(&step["variant"]["head"])];
    variant.extend(terms(&step["variant"]["body"]));
    let whole = Term::tuple(variant.clone());
    require!(whole.is_variant_of(&Term::tuple(program[number - 1].clone())));

    let names = whole.variables();
    let subscript = format!("_{}", goal.depth + 1);
    let has_subscript = |name: &String| name.trim_end_matches('_').ends_with(&subscript);
    require!(names.is_disjoint(&goal.used_names));
    require!(names.iter().all(has_subscript));

    let candidates: Vec<usize> = (1..=program.len())
        .filter(|other| predicate(&program[other - 1][0]) == predicate(&variant[0]))
        .collect();
    require!(candidates[goal.clauses_tried % candidates.len()] == number);
    // Only the query's clauses are tried again, once in each round of iterative deepening.
    require!(goal.depth == 0 || goal.clauses_tried < candidates.len());
    goal.clauses_tried += 1;
    Ok(variant)
}

/// Checks a step on a side condition such as `N = I + J`, which binds variables to numbers.
fn check_condition(goal: &Goal, step: &Value, after: Bindings) -> Result<Option<Goal>, String> {
    let condition = &goal.atoms[selected(step)];
    let Term::Apply(name, sides) = &condition.term else {
        return Err("not a condition".to_owned());
    };
    let values: Option<Vec<i64>> = sides.iter().map(|side| after.number(side)).collect();
    let holds = values.is_some_and(|values| match name.as_str() {
        "=" => values[0] == values[1],
        "<" => values[0] < values[1],
        _ => values[0] >= 0,
    });
    if step.get("failure").is_some() {
        require!(!holds);
        return Ok(None);
    }
    let unknowns = goal.bindings.variables(&condition.term);
    for (name, value) in substitution(&step["sigma"]) {
        require!(unknowns.contains(&name));
        require!(after.number(&value).is_some());
    }
    // A condition may only leave the goal once it holds.
    let remaining = if holds {
        Vec::new()
    } else {
        vec![condition.clone()]
    };
    check_resolvent(goal, step, remaining, after).map(Some)
}

/// Puts `body` in the place of the selected atom, and checks that the step shows that goal.
fn check_resolvent(
    goal: &Goal,
    step: &Value,
    body: Vec<Atom>,
    after: Bindings,
) -> Result<Goal, String> {
    check_sigma_hat(goal, step, &after)?;
    let mut next = Goal {
        bindings: after,
        depth: goal.depth + 1,
        clauses_tried: 0,
        ..goal.clone()
    };
    next.atoms.splice(selected(step)..=selected(step), body);
    let shown = Term::tuple(terms(&step["resolvent"]));
    require!(next.bindings.equal(&shown, &Term::tuple(next.terms())));
    // Nothing is left half substituted, unless it names a cycle.
    for name in shown.variables() {
        require!(!next.bindings.binds(&name) || step["cycles"].get(&name).is_some());
    }
    next.used_names.extend(shown.variables());
    next.used_names
        .extend(substitution(&step["sigma"]).into_keys());
    Ok(next)
}

/// σ̂ is the restriction of σ to the variables of the goal.
fn check_sigma_hat(goal: &Goal, step: &Value, after: &Bindings) -> Result<(), String> {
    let mut atoms = goal.terms();
    // In coSLD, the hypotheses are part of the goal.
    if step["kind"] == "hypothesis" {
        atoms.extend(goal.atoms[selected(step)].ancestors.clone());
    }
    let of_goal = goal.bindings.variables(&Term::tuple(atoms));
    let sigma = substitution(&step["sigma"]);
    let sigma_hat = substitution(&step["sigma_hat"]);
    let restricted_domain = sigma.keys().filter(|name| of_goal.contains(*name));
    require!(restricted_domain.eq(sigma_hat.keys()));
    for (name, value) in &sigma_hat {
        require!(after.equal(&sigma[name], value));
    }
    Ok(())
}

/// The name and the arity of an atom.
fn predicate(atom: &Term) -> Option<(&str, usize)> {
    match atom {
        Term::Apply(name, arguments) => Some((name, arguments.len())),
        Term::Variable(_) => None,
    }
}

fn tuple_of_variables(names: BTreeSet<String>) -> Term {
    Term::tuple(names.into_iter().map(Term::Variable))
}

/// The position of the selected atom in the goal.
fn selected(step: &Value) -> usize {
    step["selected"].as_u64().unwrap() as usize
}

fn term(text: &Value) -> Term {
    Term::read(text.as_str().unwrap())
}

fn terms(list: &Value) -> Vec<Term> {
    list.as_array().unwrap().iter().map(term).collect()
}

/// A field that is missing is the empty substitution.
fn substitution(object: &Value) -> BTreeMap<String, Term> {
    let Some(object) = object.as_object() else {
        return BTreeMap::new();
    };
    let binding = |(name, value): (&String, &Value)| (name.clone(), term(value));
    object.iter().map(binding).collect()
}
