//! Every built-in predicate, in one table. The reference page is checked against it.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Action::{Control, Solve};
use super::output::WriteOptions;
use super::{
    Builtin, Construct, Effect, Group, Nature, arithmetic, atoms, characters, database, lists,
    output, parsing, terms,
};
use crate::sld::PrologError;
use crate::term::Constant;

/// A row is `name / arities (nature) => action`. A row without a nature is a relation.
macro_rules! table {
    (@nature) => { Nature::Relation };
    (@nature $nature:ident) => { Nature::$nature };
    ($($group:ident { $($name:literal / $($arity:literal)|+ $(($nature:ident))? => $action:expr,)* })*) => {
        pub static BUILTINS: &[Builtin] = &[$($(Builtin {
            name: $name,
            arities: &[$($arity),+],
            group: Group::$group,
            nature: table!(@nature $($nature)?),
            action: $action,
        },)*)*];
    };
}

table! {
    Control {
        "true" / 0 (Pure) => Solve(|_| Ok(true)),
        "otherwise" / 0 (Pure) => Solve(|_| Ok(true)),
        "fail" / 0 (Pure) => Solve(|_| Ok(false)),
        "false" / 0 (Pure) => Solve(|_| Ok(false)),
        "repeat" / 0 => Solve(|goal| Ok(goal.offer_more(0))),
        "!" / 0 (Cut) => Control(Construct::Cut),
        "," / 2 (Pure) => Control(Construct::Conjunction),
        ";" / 2 (Pure) => Control(Construct::Branch),
        "->" / 2 (Commit) => Control(Construct::Branch),
        "\\+" / 1 (Negation) => Control(Construct::Not),
        "not" / 1 (Negation) => Control(Construct::Not),
        "call" / 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 => Control(Construct::Call),
        "once" / 1 (Commit) => Control(Construct::Once),
        "forall" / 2 (Negation) => Control(Construct::Forall),
        "catch" / 3 (Catch) => Control(Construct::Catch),
        "throw" / 1 (Catch) => Solve(|goal| Err(PrologError::Thrown(goal.bound(0)?))),
        "halt" / 0 | 1 (Halt) => Solve(|goal| goal.cause(Effect::Halt)),
        "phrase" / 2 | 3 => Control(Construct::Phrase),
    }
    Terms {
        "=" / 2 (Pure) => Solve(|goal| Ok(goal.unify(0, goal.argument(1)))),
        "\\=" / 2 (Disequality) => Solve(terms::not_unifiable),
        "==" / 2 (Test) => Solve(|goal| Ok(terms::order(goal) == Equal)),
        "\\==" / 2 (Test) => Solve(|goal| Ok(terms::order(goal) != Equal)),
        "@<" / 2 (Incidental) => Solve(|goal| Ok(terms::order(goal) == Less)),
        "@>" / 2 (Incidental) => Solve(|goal| Ok(terms::order(goal) == Greater)),
        "@=<" / 2 (Incidental) => Solve(|goal| Ok(terms::order(goal) != Greater)),
        "@>=" / 2 (Incidental) => Solve(|goal| Ok(terms::order(goal) != Less)),
        "=@=" / 2 (Test) => Solve(|goal| Ok(terms::are_variants(goal))),
        "\\=@=" / 2 (Test) => Solve(|goal| Ok(!terms::are_variants(goal))),
        "compare" / 3 (Incidental) => Solve(terms::compare),
        "unify_with_occurs_check" / 2 (Pure) => Solve(terms::unify_with_occurs_check),
        "subsumes_term" / 2 (Test) => Solve(terms::subsumes_term),
        "var" / 1 (Test) => Solve(|goal| Ok(goal.argument(0).is_variable())),
        "nonvar" / 1 (Test) => Solve(|goal| Ok(!goal.argument(0).is_variable())),
        "atom" / 1 (Test) => Solve(|goal| Ok(goal.is_atom(goal.argument(0)))),
        "number" / 1 (Test) => Solve(|goal| Ok(goal.store.is_number(goal.argument(0)))),
        "integer" / 1 (Test) => Solve(|goal| Ok(goal.store.is_integer(goal.argument(0)))),
        "float" / 1 (Test) => Solve(|goal| Ok(matches!(goal.store.constant(goal.argument(0)), Some(Constant::Float(_))))),
        "string" / 1 (Test) => Solve(|goal| Ok(matches!(goal.store.constant(goal.argument(0)), Some(Constant::Text(_))))),
        "atomic" / 1 (Test) => Solve(|goal| Ok(!goal.argument(0).is_variable() && !goal.argument(0).is_compound())),
        "compound" / 1 (Test) => Solve(|goal| Ok(goal.argument(0).is_compound())),
        "callable" / 1 (Test) => Solve(|goal| Ok(goal.argument(0).is_compound() || goal.is_atom(goal.argument(0)))),
        "is_list" / 1 (Test) => Solve(|goal| Ok(goal.list(0).is_ok())),
        "ground" / 1 (Test) => Solve(|goal| Ok(goal.variables(0).is_empty())),
        "functor" / 3 => Solve(terms::functor),
        "arg" / 3 => Solve(terms::arg),
        "=.." / 2 => Solve(terms::univ),
        "copy_term" / 2 (Test) => Solve(terms::copy_term),
        "term_variables" / 2 (Test) => Solve(terms::term_variables),
        "numbervars" / 3 (Test) => Solve(terms::numbervars),
    }
    Arithmetic {
        "is" / 2 => Solve(arithmetic::is),
        "=:=" / 2 => Solve(|goal| Ok(arithmetic::order(goal)? == Some(Equal))),
        "=\\=" / 2 => Solve(|goal| Ok(arithmetic::order(goal)? != Some(Equal))),
        "<" / 2 => Solve(|goal| Ok(arithmetic::order(goal)? == Some(Less))),
        ">" / 2 => Solve(|goal| Ok(arithmetic::order(goal)? == Some(Greater))),
        "=<" / 2 => Solve(|goal| Ok(matches!(arithmetic::order(goal)?, Some(Less | Equal)))),
        ">=" / 2 => Solve(|goal| Ok(matches!(arithmetic::order(goal)?, Some(Greater | Equal)))),
        "succ" / 2 => Solve(arithmetic::succ),
        "plus" / 3 => Solve(arithmetic::plus),
        "between" / 3 => Solve(arithmetic::between),
    }
    AllAnswers {
        "findall" / 3 (Test) => Control(Construct::Findall),
        "bagof" / 3 (Incidental) => Control(Construct::Bagof),
        "setof" / 3 (Incidental) => Control(Construct::Setof),
        "^" / 2 => Control(Construct::Exists),
    }
    Database {
        "assert" / 1 (Change) => Solve(|goal| database::assert(goal, false)),
        "asserta" / 1 (Change) => Solve(|goal| database::assert(goal, true)),
        "assertz" / 1 (Change) => Solve(|goal| database::assert(goal, false)),
        "retract" / 1 (Change) => Solve(database::retract),
        "retractall" / 1 (Change) => Solve(database::retractall),
        "clause" / 2 (Test) => Solve(database::clause),
        "dynamic" / 1 (Change) => Solve(database::dynamic),
        "current_predicate" / 1 (Incidental) => Solve(database::current_predicate),
        "predicate_property" / 2 (Incidental) => Solve(database::predicate_property),
    }
    Atoms {
        "atom_codes" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Atom, atoms::Form::Codes)),
        "atom_chars" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Atom, atoms::Form::Chars)),
        "number_codes" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Number, atoms::Form::Codes)),
        "number_chars" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Number, atoms::Form::Chars)),
        "name" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::NumberOrAtom, atoms::Form::Codes)),
        "atom_string" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Atom, atoms::Form::Text)),
        "string_codes" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Text, atoms::Form::Codes)),
        "string_chars" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Text, atoms::Form::Chars)),
        "string_to_atom" / 2 => Solve(|goal| atoms::convert(goal, atoms::Form::Text, atoms::Form::Atom)),
        "atom_length" / 2 => Solve(atoms::length),
        "string_length" / 2 => Solve(atoms::length),
        "atom_concat" / 3 => Solve(|goal| atoms::concat(goal, atoms::Form::Atom)),
        "string_concat" / 3 => Solve(|goal| atoms::concat(goal, atoms::Form::Text)),
        "atomic_list_concat" / 2 | 3 => Solve(atoms::atomic_list_concat),
        "atom_number" / 2 => Solve(atoms::atom_number),
        "char_code" / 2 => Solve(atoms::char_code),
        "sub_atom" / 5 => Solve(|goal| atoms::sub_atom(goal, atoms::Form::Atom)),
        "sub_string" / 5 => Solve(|goal| atoms::sub_atom(goal, atoms::Form::Text)),
        "upcase_atom" / 2 => Solve(|goal| atoms::recase(goal, atoms::Form::Atom, str::to_uppercase)),
        "downcase_atom" / 2 => Solve(|goal| atoms::recase(goal, atoms::Form::Atom, str::to_lowercase)),
        "string_upper" / 2 => Solve(|goal| atoms::recase(goal, atoms::Form::Text, str::to_uppercase)),
        "string_lower" / 2 => Solve(|goal| atoms::recase(goal, atoms::Form::Text, str::to_lowercase)),
        "char_type" / 2 => Solve(|goal| characters::char_type(goal, false)),
        "code_type" / 2 => Solve(|goal| characters::char_type(goal, true)),
        "split_string" / 4 => Solve(parsing::split_string),
        "number_string" / 2 => Solve(parsing::number_string),
        "term_to_atom" / 2 (Incidental) => Solve(|goal| parsing::term_to_text(goal, atoms::Form::Atom)),
        "term_string" / 2 (Incidental) => Solve(|goal| parsing::term_to_text(goal, atoms::Form::Text)),
        "atom_to_term" / 3 => Solve(parsing::atom_to_term),
    }
    Output {
        "write" / 1 | 2 (Output) => Solve(|goal| output::write(goal, WriteOptions::WRITE, "")),
        "writeln" / 1 | 2 (Output) => Solve(|goal| output::write(goal, WriteOptions::WRITE, "\n")),
        "writeq" / 1 | 2 (Output) => Solve(|goal| output::write(goal, WriteOptions::WRITEQ, "")),
        "print" / 1 (Output) => Solve(|goal| output::write(goal, WriteOptions::WRITEQ, "")),
        "put_char" / 1 (Output) => Solve(output::put_char),
        "put" / 1 (Output) => Solve(output::put),
        "write_canonical" / 1 (Output) => Solve(|goal| output::write(goal, WriteOptions::CANONICAL, "")),
        "write_term" / 2 (Output) => Solve(output::write_term),
        "nl" / 0 | 1 (Output) => Solve(output::nl),
        "flush_output" / 0 (Output) => Solve(|_| Ok(true)),
        "tab" / 1 (Output) => Solve(output::tab),
        "format" / 1 | 2 (Output) => Solve(output::format),
        "format" / 3 (Incidental) => Solve(output::format),
    }
    Lists {
        "length" / 2 => Solve(lists::length),
        "numlist" / 3 => Solve(lists::numlist),
        "sort" / 2 (Incidental) => Solve(|goal| lists::sort(goal, true)),
        "sort" / 4 (Incidental) => Solve(lists::sort_on_key),
        "msort" / 2 (Incidental) => Solve(|goal| lists::sort(goal, false)),
        "keysort" / 2 (Incidental) => Solve(lists::keysort),
    }
}
