//! Every built-in predicate, in one table. The reference page is checked against it.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::Action::{Control, Solve};
use super::output::WriteOptions;
use super::{Builtin, Effect, Group, arithmetic, atoms, characters, database, lists, output, parsing, terms};
use crate::resolve::{Fault, Purpose, Search};
use crate::term::Constant;

macro_rules! table {
    ($($group:ident { $($name:literal / $($arity:literal)|+ => $action:expr,)* })*) => {
        pub static BUILTINS: &[Builtin] = &[$($(Builtin { name: $name, arities: &[$($arity),+], group: Group::$group, action: $action },)*)*];
    };
}

table! {
    Control {
        "true" / 0 => Solve(|_| Ok(true)),
        "otherwise" / 0 => Solve(|_| Ok(true)),
        "fail" / 0 => Solve(|_| Ok(false)),
        "false" / 0 => Solve(|_| Ok(false)),
        "repeat" / 0 => Solve(|goal| Ok(goal.offer_more(0))),
        "!" / 0 => Control(Search::cut),
        "," / 2 => Control(Search::call),
        ";" / 2 => Control(Search::branch),
        "->" / 2 => Control(Search::branch),
        "\\+" / 1 => Control(Search::not),
        "not" / 1 => Control(Search::not),
        "call" / 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 => Control(Search::call),
        "once" / 1 => Control(Search::once),
        "forall" / 2 => Control(Search::forall),
        "catch" / 3 => Control(Search::catch),
        "throw" / 1 => Solve(|goal| Err(Fault::Thrown(goal.bound(0)?))),
        "halt" / 0 | 1 => Solve(|goal| goal.cause(Effect::Halt)),
        "phrase" / 2 | 3 => Control(Search::phrase),
    }
    Terms {
        "=" / 2 => Solve(|goal| Ok(goal.unify(0, goal.argument(1)))),
        "\\=" / 2 => Solve(terms::not_unifiable),
        "==" / 2 => Solve(|goal| Ok(terms::order(goal) == Equal)),
        "\\==" / 2 => Solve(|goal| Ok(terms::order(goal) != Equal)),
        "@<" / 2 => Solve(|goal| Ok(terms::order(goal) == Less)),
        "@>" / 2 => Solve(|goal| Ok(terms::order(goal) == Greater)),
        "@=<" / 2 => Solve(|goal| Ok(terms::order(goal) != Greater)),
        "@>=" / 2 => Solve(|goal| Ok(terms::order(goal) != Less)),
        "=@=" / 2 => Solve(|goal| Ok(terms::are_variants(goal))),
        "\\=@=" / 2 => Solve(|goal| Ok(!terms::are_variants(goal))),
        "compare" / 3 => Solve(terms::compare),
        "unify_with_occurs_check" / 2 => Solve(terms::unify_with_occurs_check),
        "subsumes_term" / 2 => Solve(terms::subsumes_term),
        "var" / 1 => Solve(|goal| Ok(goal.argument(0).is_variable())),
        "nonvar" / 1 => Solve(|goal| Ok(!goal.argument(0).is_variable())),
        "atom" / 1 => Solve(|goal| Ok(goal.is_atom(goal.argument(0)))),
        "number" / 1 => Solve(|goal| Ok(goal.store.is_number(goal.argument(0)))),
        "integer" / 1 => Solve(|goal| Ok(goal.store.is_integer(goal.argument(0)))),
        "float" / 1 => Solve(|goal| Ok(matches!(goal.store.constant(goal.argument(0)), Some(Constant::Float(_))))),
        "string" / 1 => Solve(|goal| Ok(matches!(goal.store.constant(goal.argument(0)), Some(Constant::Text(_))))),
        "atomic" / 1 => Solve(|goal| Ok(!goal.argument(0).is_variable() && !goal.argument(0).is_compound())),
        "compound" / 1 => Solve(|goal| Ok(goal.argument(0).is_compound())),
        "callable" / 1 => Solve(|goal| Ok(goal.argument(0).is_compound() || goal.is_atom(goal.argument(0)))),
        "is_list" / 1 => Solve(|goal| Ok(goal.list(0).is_ok())),
        "ground" / 1 => Solve(|goal| Ok(goal.variables(0).is_empty())),
        "functor" / 3 => Solve(terms::functor),
        "arg" / 3 => Solve(terms::arg),
        "=.." / 2 => Solve(terms::univ),
        "copy_term" / 2 => Solve(terms::copy_term),
        "term_variables" / 2 => Solve(terms::term_variables),
        "numbervars" / 3 => Solve(terms::numbervars),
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
        "findall" / 3 => Control(|search, call| search.collect(call, Purpose::Findall)),
        "bagof" / 3 => Control(|search, call| search.collect(call, Purpose::Bag { sorted: false })),
        "setof" / 3 => Control(|search, call| search.collect(call, Purpose::Bag { sorted: true })),
        "^" / 2 => Control(|search, call| search.enter(call, search.store.argument(call.term, 1), None)),
    }
    Database {
        "assert" / 1 => Solve(|goal| database::assert(goal, false)),
        "asserta" / 1 => Solve(|goal| database::assert(goal, true)),
        "assertz" / 1 => Solve(|goal| database::assert(goal, false)),
        "retract" / 1 => Solve(database::retract),
        "retractall" / 1 => Solve(database::retractall),
        "clause" / 2 => Solve(database::clause),
        "dynamic" / 1 => Solve(database::dynamic),
        "current_predicate" / 1 => Solve(database::current_predicate),
        "predicate_property" / 2 => Solve(database::predicate_property),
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
        "term_to_atom" / 2 => Solve(|goal| parsing::term_to_text(goal, atoms::Form::Atom)),
        "term_string" / 2 => Solve(|goal| parsing::term_to_text(goal, atoms::Form::Text)),
        "atom_to_term" / 3 => Solve(parsing::atom_to_term),
    }
    Output {
        "write" / 1 | 2 => Solve(|goal| output::write(goal, WriteOptions::WRITE, "")),
        "writeln" / 1 | 2 => Solve(|goal| output::write(goal, WriteOptions::WRITE, "\n")),
        "writeq" / 1 | 2 => Solve(|goal| output::write(goal, WriteOptions::WRITEQ, "")),
        "print" / 1 => Solve(|goal| output::write(goal, WriteOptions::WRITEQ, "")),
        "put_char" / 1 => Solve(output::put_char),
        "put" / 1 => Solve(output::put),
        "write_canonical" / 1 => Solve(|goal| output::write(goal, WriteOptions::CANONICAL, "")),
        "write_term" / 2 => Solve(output::write_term),
        "nl" / 0 | 1 => Solve(output::nl),
        "flush_output" / 0 => Solve(|_| Ok(true)),
        "tab" / 1 => Solve(output::tab),
        "format" / 1 | 2 | 3 => Solve(output::format),
    }
    Lists {
        "length" / 2 => Solve(lists::length),
        "numlist" / 3 => Solve(lists::numlist),
        "sort" / 2 => Solve(|goal| lists::sort(goal, true)),
        "sort" / 4 => Solve(lists::sort_on_key),
        "msort" / 2 => Solve(|goal| lists::sort(goal, false)),
        "keysort" / 2 => Solve(lists::keysort),
    }
}

/// Predicates that SWI-Prolog has and sigmahat lacks. Calling one is an error, never a silent failure.
pub const MISSING: &str = "\
    open/3 open/4 close/1 close/2 see/1 seen/0 tell/1 told/0 read/1 read/2 read_term/2 read_term/3 get/1 get0/1 \
    get_char/1 get_char/2 get_code/1 get_code/2 peek_char/1 peek_char/2 get_single_char/1 put_char/2 \
    read_line_to_string/2 read_line_to_codes/2 current_input/1 current_output/1 set_input/1 set_output/1 \
    flush_output/1 print/2 tab/2 write_term/3 writef/1 writef/2 print_message/2 portray_clause/1 listing/0 listing/1 \
    with_output_to/2 consult/1 ensure_loaded/1 use_module/1 use_module/2 make/0 shell/1 shell/2 process_create/3 \
    exists_file/1 delete_file/1 getenv/2 sleep/1 get_time/1 time/1 statistics/2 trace/0 notrace/0 debug/0 debug/3 \
    spy/1 abort/0 break/0 op/3 current_op/3 current_predicate/2 abolish/1 abolish/2 set_prolog_flag/2 \
    current_prolog_flag/2 dif/2 freeze/2 when/2 put_attr/3 get_attr/3 label/1 labeling/2 all_different/1 \
    all_distinct/1 in/2 ins/2 #=/2 #\\=/2 #</2 #>/2 #=</2 #>=/2 {}/1 *->/2 =>/2 :/2 nb_setval/2 nb_getval/2 \
    b_setval/2 b_getval/2 flag/3 recorda/2 recorda/3 recordz/2 recordz/3 recorded/2 recorded/3 erase/1 setarg/3 \
    nb_setarg/3 gensym/2 random/1 random/3 random_between/3 random_member/2 random_permutation/2 randseq/3 randset/3 \
    string_code/3 string_to_list/2 text_concat/3 normalize_space/2 call_cleanup/2 setup_call_cleanup/3 \
    call_with_depth_limit/3 call_with_time_limit/2 limit/2 findnsols/4 aggregate/3 aggregate_all/4 foreach/2 \
    assertion/1 must_be/2 is_of_type/2 empty_assoc/1 put_assoc/4 get_assoc/3 list_to_assoc/2 assoc_to_list/2 \
    ord_insert/3 transpose/2 foldl/6 scanl/4 partition/6 maplist/6 maplist/7 selectchk/4 subseq/3 max_member/3 \
    min_member/3 sum/3 divmod/4 nth_integer_root_and_remainder/4 rational/1 cyclic_term/1 acyclic_term/1 \
    compound_name_arguments/3 compound_name_arity/3 numbervars/1 unifiable/3 ?=/2 tnot/1 thread_create/3 \
    text_to_string/2 ord_del_element/3 ord_union/2 assoc_to_keys/2 assoc_to_values/2 read_string/3 read_string/5 \
    put_code/1 ttyflush/0 display/1 portray_clause/2 print_message_lines/3 sformat/3 swritef/3 copy_term/3 \
    term_hash/2 distinct/1 distinct/2 order_by/2 offset/2 call_nth/2 aggregate/4 nb_current/2 random_select/3 \
    type_error/2 domain_error/2 existence_error/2 instantiation_error/1 expand_term/2 dcg_translate_rule/2 clause/3 \
    assert/2 asserta/2 assertz/2 discontiguous/1 current_atom/1 current_functor/2 same_term/2 sub_term/2 \
    atomics_to_string/2 sub_atom_icasechk/3 statistics/0 nodebug/0 >>/2 >>/7 foldl/7";
