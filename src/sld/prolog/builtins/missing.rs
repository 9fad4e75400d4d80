//! What SWI-Prolog has and sigmahat lacks.
//!
//! Using one of these is an error. A silent failure would be a wrong answer, and under `\+` even a
//! wrong success.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::term::{Store, Symbol};

/// The predicates of SWI-Prolog, each as `name/arity`.
static PREDICATES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    include_str!("swi_prolog.txt")
        .lines()
        .filter(|line| !line.starts_with('%'))
        .flat_map(str::split_whitespace)
        .collect()
});

/// The arithmetic functions of SWI-Prolog that sigmahat lacks.
const FUNCTIONS: &str = "ceil/1 cputime/0 denominator/1 erf/1 erfc/1 eval/1 getbit/2 lgamma/1 \
    lsb/1 nexttoward/2 numerator/1 popcount/1 powm/3 random/1 random_float/0 rational/1 \
    rationalize/1 rdiv/2 realtime/0 roundtoward/2";

/// Whether SWI-Prolog has this predicate, which neither the program nor sigmahat defines.
pub fn is_missing(store: &Store, symbol: Symbol) -> bool {
    PREDICATES.contains(store.indicator_text(symbol).as_str())
}

/// Whether SWI-Prolog has this arithmetic function, which sigmahat cannot evaluate.
pub fn is_missing_function(store: &Store, symbol: Symbol) -> bool {
    let wanted = store.indicator_text(symbol);
    FUNCTIONS.split(' ').any(|function| function == wanted)
}
