//! Every built-in predicate, in one table. A test holds the reference page equal to it.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Action::{Control, Solve};
use super::database::{changing, inspecting};
use super::output::{self, format};
use super::terms::{comparing, lists, sorting, structure, types};
use super::text::atoms::{self, convert};
use super::text::{Form, characters, parsing, sub_atom};
use super::{Builtin, BuiltinCall, Construct, Effect, Group, Holds, Nature, arithmetic};
use crate::program::Insertion::{Back, Front};
use crate::sld::PrologError;

/// Makes `BUILTINS` from groups of rows. A row is `name / arities (nature) => action`, and a row
/// without a nature is a relation.
macro_rules! table {
    (@nature) => { Nature::Relation };
    (@nature $nature:ident) => { Nature::$nature };
    ($(
        $group:ident {
            $($name:literal / $($arity:literal)|+ $(($nature:ident))? => $action:expr,)*
        }
    )*) => {
        pub static BUILTINS: &[Builtin] = &[$($(
            Builtin {
                name: $name,
                arities: &[$($arity),+],
                group: Group::$group,
                nature: table!(@nature $($nature)?),
                action: $action,
            },
        )*)*];
    };
}

table! {
    Control {
        "true" / 0 (Pure) => Solve(|_| Ok(true)),
        "otherwise" / 0 (Pure) => Solve(|_| Ok(true)),
        "fail" / 0 (Pure) => Solve(|_| Ok(false)),
        "false" / 0 (Pure) => Solve(|_| Ok(false)),
        "repeat" / 0 => Solve(repeat),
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
        "throw" / 1 (Catch) => Solve(throw),
        "halt" / 0 | 1 (Halt) => Solve(|call| call.cause(Effect::Halt)),
        "phrase" / 2 | 3 => Control(Construct::Phrase),
    }
    Terms {
        "=" / 2 (Pure) => Solve(comparing::unify),
        "\\=" / 2 (Disequality) => Solve(comparing::not_unifiable),
        "==" / 2 (Test) => Solve(|call| Ok(comparing::order(call) == Equal)),
        "\\==" / 2 (Test) => Solve(|call| Ok(comparing::order(call) != Equal)),
        "@<" / 2 (Incidental) => Solve(|call| Ok(comparing::order(call) == Less)),
        "@>" / 2 (Incidental) => Solve(|call| Ok(comparing::order(call) == Greater)),
        "@=<" / 2 (Incidental) => Solve(|call| Ok(comparing::order(call) != Greater)),
        "@>=" / 2 (Incidental) => Solve(|call| Ok(comparing::order(call) != Less)),
        "=@=" / 2 (Test) => Solve(|call| Ok(comparing::are_variants(call))),
        "\\=@=" / 2 (Test) => Solve(|call| Ok(!comparing::are_variants(call))),
        "compare" / 3 (Incidental) => Solve(comparing::compare),
        "unify_with_occurs_check" / 2 (Pure) => Solve(comparing::unify_with_occurs_check),
        "subsumes_term" / 2 (Test) => Solve(comparing::subsumes_term),
        "var" / 1 (Test) => Solve(types::var),
        "nonvar" / 1 (Test) => Solve(types::nonvar),
        "atom" / 1 (Test) => Solve(types::atom),
        "number" / 1 (Test) => Solve(types::number),
        "integer" / 1 (Test) => Solve(types::integer),
        "float" / 1 (Test) => Solve(types::float),
        "string" / 1 (Test) => Solve(types::string),
        "atomic" / 1 (Test) => Solve(types::atomic),
        "compound" / 1 (Test) => Solve(types::compound),
        "callable" / 1 (Test) => Solve(types::callable),
        "is_list" / 1 (Test) => Solve(types::is_list),
        "ground" / 1 (Test) => Solve(types::ground),
        "functor" / 3 => Solve(structure::functor),
        "arg" / 3 => Solve(structure::arg),
        "=.." / 2 => Solve(structure::univ),
        "copy_term" / 2 (Test) => Solve(structure::copy_term),
        "term_variables" / 2 (Test) => Solve(structure::term_variables),
        "numbervars" / 3 (Test) => Solve(structure::numbervars),
    }
    Arithmetic {
        "is" / 2 => Solve(arithmetic::is),
        "=:=" / 2 => Solve(|call| Ok(arithmetic::order(call)? == Some(Equal))),
        "=\\=" / 2 => Solve(|call| Ok(arithmetic::order(call)? != Some(Equal))),
        "<" / 2 => Solve(|call| Ok(arithmetic::order(call)? == Some(Less))),
        ">" / 2 => Solve(|call| Ok(arithmetic::order(call)? == Some(Greater))),
        "=<" / 2 => Solve(|call| Ok(arithmetic::order(call)?.is_some_and(Ordering::is_le))),
        ">=" / 2 => Solve(|call| Ok(arithmetic::order(call)?.is_some_and(Ordering::is_ge))),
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
        "assert" / 1 (Change) => Solve(|call| changing::assert(call, Back)),
        "asserta" / 1 (Change) => Solve(|call| changing::assert(call, Front)),
        "assertz" / 1 (Change) => Solve(|call| changing::assert(call, Back)),
        "retract" / 1 (Change) => Solve(changing::retract),
        "retractall" / 1 (Change) => Solve(changing::retractall),
        "clause" / 2 (Test) => Solve(inspecting::clause),
        "dynamic" / 1 (Change) => Solve(changing::dynamic),
        "current_predicate" / 1 (Incidental) => Solve(inspecting::current_predicate),
        "predicate_property" / 2 (Incidental) => Solve(inspecting::predicate_property),
    }
    Atoms {
        "atom_codes" / 2 => Solve(|call| convert(call, Form::Atom, Form::Codes)),
        "atom_chars" / 2 => Solve(|call| convert(call, Form::Atom, Form::Chars)),
        "number_codes" / 2 => Solve(|call| convert(call, Form::Number, Form::Codes)),
        "number_chars" / 2 => Solve(|call| convert(call, Form::Number, Form::Chars)),
        "name" / 2 => Solve(|call| convert(call, Form::NumberOrAtom, Form::Codes)),
        "atom_string" / 2 => Solve(|call| convert(call, Form::Atom, Form::Text)),
        "string_codes" / 2 => Solve(|call| convert(call, Form::Text, Form::Codes)),
        "string_chars" / 2 => Solve(|call| convert(call, Form::Text, Form::Chars)),
        "string_to_atom" / 2 => Solve(|call| convert(call, Form::Text, Form::Atom)),
        "atom_length" / 2 => Solve(atoms::length),
        "string_length" / 2 => Solve(atoms::length),
        "atom_concat" / 3 => Solve(|call| atoms::concat(call, Form::Atom)),
        "string_concat" / 3 => Solve(|call| atoms::concat(call, Form::Text)),
        "atomic_list_concat" / 2 | 3 => Solve(atoms::atomic_list_concat),
        "atom_number" / 2 => Solve(atoms::atom_number),
        "char_code" / 2 => Solve(atoms::char_code),
        "sub_atom" / 5 => Solve(|call| sub_atom(call, Form::Atom)),
        "sub_string" / 5 => Solve(|call| sub_atom(call, Form::Text)),
        "upcase_atom" / 2 => Solve(|call| atoms::upcase(call, Form::Atom)),
        "downcase_atom" / 2 => Solve(|call| atoms::downcase(call, Form::Atom)),
        "string_upper" / 2 => Solve(|call| atoms::upcase(call, Form::Text)),
        "string_lower" / 2 => Solve(|call| atoms::downcase(call, Form::Text)),
        "char_type" / 2 => Solve(characters::char_type),
        "code_type" / 2 => Solve(characters::code_type),
        "split_string" / 4 => Solve(parsing::split_string),
        "number_string" / 2 => Solve(parsing::number_string),
        "term_to_atom" / 2 (Incidental) => Solve(parsing::term_to_atom),
        "term_string" / 2 (Incidental) => Solve(parsing::term_string),
        "atom_to_term" / 3 => Solve(parsing::atom_to_term),
    }
    Output {
        "write" / 1 | 2 (Output) => Solve(output::write),
        "writeln" / 1 | 2 (Output) => Solve(output::writeln),
        "writeq" / 1 | 2 (Output) => Solve(output::writeq),
        "print" / 1 (Output) => Solve(output::writeq),
        "put_char" / 1 (Output) => Solve(output::put_char),
        "put" / 1 (Output) => Solve(output::put),
        "write_canonical" / 1 (Output) => Solve(output::write_canonical),
        "write_term" / 2 (Output) => Solve(output::write_term),
        "nl" / 0 | 1 (Output) => Solve(output::nl),
        "flush_output" / 0 (Output) => Solve(|_| Ok(true)),
        "tab" / 1 (Output) => Solve(output::tab),
        "format" / 1 | 2 (Output) => Solve(format),
        "format" / 3 (Incidental) => Solve(format),
    }
    Lists {
        "length" / 2 => Solve(lists::length),
        "numlist" / 3 => Solve(lists::numlist),
        "sort" / 2 (Incidental) => Solve(sorting::sort),
        "sort" / 4 (Incidental) => Solve(sorting::sort_on_key),
        "msort" / 2 (Incidental) => Solve(sorting::msort),
        "keysort" / 2 (Incidental) => Solve(sorting::keysort),
    }
}

/// `repeat` holds, and always offers another try.
fn repeat(call: &mut BuiltinCall) -> Holds {
    call.offer_more(0);
    Ok(true)
}

/// `throw(Ball)`
fn throw(call: &mut BuiltinCall) -> Holds {
    Err(PrologError::Thrown(call.bound(0)?))
}
