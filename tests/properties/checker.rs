//! Checks the JSON of a search, step by step, against the definitions of SLD and coSLD resolution.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use crate::terms::{Bindings, Term};

/// The head, then the body.
pub type Clause = Vec<Term>;

#[derive(Clone)]
struct Goal {
    /// Each atom with its ancestors.
    atoms: Vec<(Term, Vec<Term>)>,
    bindings: Bindings,
    used_names: BTreeSet<String>,
    depth: usize,
    clauses_tried: Vec<usize>,
}

macro_rules! require {
    ($condition:expr) => {
        if !$condition {
            return Err(stringify!($condition).to_owned());
        }
    };
}

fn terms(list: &Value) -> Vec<Term> {
    list.as_array()
        .unwrap()
        .iter()
        .map(|term| Term::read(term.as_str().unwrap()))
        .collect()
}

fn pairs(map: &Value) -> BTreeMap<String, Term> {
    map.as_object()
        .into_iter()
        .flatten()
        .map(|(name, value)| (name.clone(), Term::read(value.as_str().unwrap())))
        .collect()
}

pub fn check(program: &[Clause], trace: &Value, occur_check: bool) -> Result<(), String> {
    let query = terms(&trace["goal"]);
    let names = Bindings::default().variables(&Term::tuple(query.clone()));
    let atoms = query.into_iter().map(|atom| (atom, Vec::new())).collect();
    let mut goals = BTreeMap::from([(
        0,
        Goal {
            atoms,
            bindings: Bindings::default(),
            used_names: names.clone(),
            depth: 0,
            clauses_tried: Vec::new(),
        },
    )]);
    for (index, step) in trace["steps"].as_array().unwrap().iter().enumerate() {
        require!(step["id"] == index + 1);
        let goal = goals
            .get_mut(&step["parent"].as_u64().unwrap())
            .ok_or("the parent is no goal")?;
        let resolvent = check_step(program, goal, step, occur_check)
            .map_err(|why| format!("{why}\nat {step}"))?;
        goals.extend(resolvent.map(|resolvent| (index as u64 + 1, resolvent)));
    }
    for answer in trace["answers"].as_array().unwrap() {
        let goal = &goals[&answer["step"].as_u64().unwrap()];
        let all = Term::tuple(names.iter().cloned().map(Term::Variable));
        require!(goal.atoms.is_empty());
        require!(Bindings(pairs(&answer["bindings"])).variants(&all, &goal.bindings, &all));
    }
    Ok(())
}

fn check_step(
    program: &[Clause],
    goal: &mut Goal,
    step: &Value,
    occur_check: bool,
) -> Result<Option<Goal>, String> {
    let selected = step["selected"].as_u64().unwrap() as usize;
    let (atom, ancestors) = goal.atoms.get(selected).cloned().ok_or("no such atom")?;
    let Term::Apply(name, arguments) = goal.bindings.walk(&atom).clone() else {
        return Err("a variable was selected".to_owned());
    };
    let mut before = goal.bindings.clone();
    let mut after = before.clone();
    require!(
        pairs(&step["sigma"])
            .keys()
            .all(|name| !before.0.contains_key(name))
    );
    after.0.extend(pairs(&step["sigma"]));
    for (name, value) in pairs(&step["cycles"])
        .into_iter()
        .filter(|(name, _)| !after.0.contains_key(name))
        .collect::<Vec<_>>()
    {
        before.0.insert(name.clone(), value.clone());
        after.0.insert(name, value);
    }
    let (left, right, body) = match (
        step["clause"].as_u64(),
        step["kind"].as_str(),
        name.as_str(),
    ) {
        (Some(number), None, _) => variant(program, goal, step, number as usize)
            .map(|(head, body)| (atom.clone(), head, body))?,
        (None, Some("hypothesis"), _) => {
            let hypothesis = Term::read(step["hypothesis"].as_str().unwrap());
            require!(
                ancestors
                    .iter()
                    .any(|ancestor| before.equal(ancestor, &hypothesis))
            );
            (atom.clone(), hypothesis, Vec::new())
        }
        (None, Some("builtin"), "=") => (arguments[0].clone(), arguments[1].clone(), Vec::new()),
        (None, Some("builtin"), "true" | "fail") => (atom.clone(), Term::read("true"), Vec::new()),
        (None, Some("condition"), "=" | "<" | "nat") => {
            return condition(goal, step, selected, after);
        }
        _ => return Err("a kind of step that the checker does not know".to_owned()),
    };
    let Some(mgu) = before.unify(&left, &right, occur_check) else {
        require!(step["failure"].is_string());
        return Ok(None);
    };
    let involved = Term::tuple(
        before
            .variables(&Term::tuple([left.clone(), right.clone()]))
            .into_iter()
            .map(Term::Variable),
    );
    require!(step.get("failure").is_none());
    require!(after.equal(&left, &right));
    require!(after.variants(&involved, &mgu, &involved));
    require!(
        pairs(&step["sigma"])
            .keys()
            .all(|name| before.variables(&involved).contains(name))
    );
    let ancestors = [ancestors, vec![atom]].concat();
    resolvent(
        goal,
        step,
        selected,
        body.into_iter()
            .map(|atom| (atom, ancestors.clone()))
            .collect(),
        after,
    )
    .map(Some)
}

/// The step's variant is its clause with fresh names, subscripted by the depth.
fn variant(
    program: &[Clause],
    goal: &mut Goal,
    step: &Value,
    number: usize,
) -> Result<(Term, Vec<Term>), String> {
    let (head, body) = (
        Term::read(step["variant"]["head"].as_str().unwrap()),
        terms(&step["variant"]["body"]),
    );
    let (whole, none) = (
        Term::tuple([vec![head.clone()], body.clone()].concat()),
        Bindings::default(),
    );
    require!(none.variants(&whole, &none, &Term::tuple(program[number - 1].clone())));
    require!(none.variables(&whole).is_disjoint(&goal.used_names));
    require!(none.variables(&whole).iter().all(|name| {
        name.trim_end_matches('_')
            .ends_with(&format!("_{}", goal.depth + 1))
    }));
    let symbol = |term: &Term| {
        if let Term::Apply(name, arguments) = term {
            Some((name.clone(), arguments.len()))
        } else {
            None
        }
    };
    let own: Vec<usize> = (1..=program.len())
        .filter(|&other| symbol(&program[other - 1][0]) == symbol(&head))
        .collect();
    // Iterative deepening goes through the query's clauses once a round.
    require!(
        own[goal.clauses_tried.len() % own.len()] == number
            && (goal.depth == 0 || goal.clauses_tried.len() < own.len())
    );
    goal.clauses_tried.push(number);
    Ok((head, body))
}

fn condition(
    goal: &Goal,
    step: &Value,
    selected: usize,
    after: Bindings,
) -> Result<Option<Goal>, String> {
    let Term::Apply(name, sides) = &goal.atoms[selected].0 else {
        return Err("not a condition".to_owned());
    };
    let values: Option<Vec<i64>> = sides.iter().map(|side| after.number(side)).collect();
    let holds = values.map(|values| match name.as_str() {
        "=" => values[0] == values[1],
        "<" => values[0] < values[1],
        _ => values[0] >= 0,
    });
    if step.get("failure").is_some() {
        require!(holds != Some(true));
        return Ok(None);
    }
    require!(pairs(&step["sigma"]).iter().all(|(name, value)| {
        after.number(value).is_some()
            && goal
                .bindings
                .variables(&goal.atoms[selected].0)
                .contains(name)
    }));
    // A condition may only leave the goal once it holds.
    resolvent(
        goal,
        step,
        selected,
        if holds == Some(true) {
            Vec::new()
        } else {
            vec![goal.atoms[selected].clone()]
        },
        after,
    )
    .map(Some)
}

fn resolvent(
    goal: &Goal,
    step: &Value,
    selected: usize,
    body: Vec<(Term, Vec<Term>)>,
    bindings: Bindings,
) -> Result<Goal, String> {
    // In coSLD, the hypotheses are part of the goal.
    let hypotheses = goal.atoms[selected]
        .1
        .iter()
        .filter(|_| step["kind"] == "hypothesis")
        .cloned();
    let old = goal.bindings.variables(&Term::tuple(
        goal.atoms
            .iter()
            .map(|atom| atom.0.clone())
            .chain(hypotheses),
    ));
    let (sigma, sigma_hat) = (pairs(&step["sigma"]), pairs(&step["sigma_hat"]));
    require!(
        sigma
            .keys()
            .filter(|name| old.contains(*name))
            .eq(sigma_hat.keys())
    );
    require!(
        sigma_hat
            .iter()
            .all(|(name, value)| bindings.equal(&sigma[name], value))
    );
    let mut next = Goal {
        bindings,
        depth: goal.depth + 1,
        clauses_tried: Vec::new(),
        ..goal.clone()
    };
    next.atoms.splice(selected..=selected, body);
    let shown = Term::tuple(terms(&step["resolvent"]));
    require!(next.bindings.equal(
        &shown,
        &Term::tuple(next.atoms.iter().map(|atom| atom.0.clone()))
    ));
    // Nothing is left half substituted, unless it names a cycle.
    let named =
        |name: &String| !next.bindings.0.contains_key(name) || step["cycles"].get(name).is_some();
    require!(Bindings::default().variables(&shown).iter().all(named));
    next.used_names.extend(
        sigma
            .into_keys()
            .chain(Bindings::default().variables(&shown)),
    );
    Ok(next)
}
