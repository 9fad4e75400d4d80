//! Random programs that always end: a predicate calls only earlier ones.

/// A linear congruential generator, so that a seed gives the same program everywhere.
pub struct Generator {
    state: u64,
    /// Keeps apart the predicates of programs that share a file.
    prefix: String,
}

const PREDICATES: usize = 4;

pub struct Program {
    pub clauses: String,
    /// A query for each predicate, a random one, and one for what is left in the database.
    pub queries: Vec<String>,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        Generator {
            state: seed.wrapping_mul(0x9e37_79b9_7f4a_7c15),
            prefix: format!("s{seed}_"),
        }
    }

    pub fn program(&mut self) -> Program {
        let prefix = self.prefix.clone();
        let mut text = format!(":- dynamic {prefix}d/1.\n{prefix}d(1).\n{prefix}d(2).\n");
        let mut queries = Vec::new();
        for level in 0..PREDICATES {
            for _ in 0..2 + self.below(2) {
                let head = format!("{prefix}p{level}({}, {})", self.term(), self.term());
                let body = if level == 0 {
                    "true".to_owned()
                } else {
                    self.goal(level, 3)
                };
                text += &format!("{head} :- {body}.\n");
            }
            queries.push(format!("{prefix}p{level}(X, Y)"));
        }
        queries.push(self.goal(PREDICATES, 2));
        queries.push(format!("{prefix}d(X)"));
        Program {
            clauses: text,
            queries,
        }
    }

    /// The constants are those of Knuth's MMIX. The high bits of the state are the more random.
    fn below(&mut self, bound: usize) -> usize {
        self.state = self
            .state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        (self.state >> 33) as usize % bound
    }

    fn one_of(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn term(&mut self) -> &'static str {
        self.one_of(&[
            "X", "X", "Y", "Y", "Z", "Z", "_", "1", "2", "3", "a", "f(X)", "f(Z)",
        ])
    }

    /// A goal that calls only the predicates below `level`, with constructs nested `depth` deep.
    fn goal(&mut self, level: usize, depth: usize) -> String {
        if depth == 0 {
            return self.atom(level);
        }
        let [a, b, c] = [(); 3].map(|()| self.goal(level, depth - 1));
        let term = self.term();
        let variable = self.one_of(&["X", "Y", "Z"]);
        match self.below(20) {
            0..=5 => format!("{a}, {b}"),
            6..=8 => format!("({a} ; {b})"),
            9 | 10 => format!("({a} -> {b} ; {c})"),
            11 => format!("({a} -> {b})"),
            12 => format!("\\+ ({a})"),
            13 => format!("{}(({a}))", self.one_of(&["call", "once", "ignore"])),
            14 => format!("findall({term}, ({a}), L), length(L, {variable})"),
            // The order of unbound variables is left open by the standard, so only closed answers
            // are sorted.
            15 => {
                let name = self.one_of(&["bagof", "setof"]);
                let hidden = self.one_of(&["", "X^", "Y^Z^"]);
                let closing = "member(X-Y-Z, [1-2-3, 1-1-1, 2-1-a, 1-2-2])";
                let inner = format!("{}p{}(X, Z)", self.prefix.clone(), self.below(level));
                format!("{name}({variable}, {hidden}({inner}, {closing}), [{term}|_])")
            }
            16 => format!("catch(({a}), ball({term}), ({b}))"),
            17 => format!("catch(({a}), error(_, _), ({b}))"),
            18 => format!("forall(({a}), ({b}))"),
            _ => a,
        }
    }

    fn atom(&mut self, level: usize) -> String {
        let prefix = self.prefix.clone();
        let a = self.term();
        let b = self.term();
        let variable = self.one_of(&["X", "Y", "Z"]);
        let number = self.one_of(&["1", "2", "3"]);
        match self.below(24) {
            0..=6 => format!("{prefix}p{}({a}, {b})", self.below(level)),
            7..=9 => "!".to_owned(),
            10 | 11 => format!("member({variable}, [1, 2, 3])"),
            12 | 13 => format!("same({a}, {b})"),
            14 => format!("{a} \\= {b}"),
            15 => format!(
                "between(1, 2, N), {variable} is N {} {number}",
                self.one_of(&["+", "-", "*", "mod", "//"])
            ),
            16 => format!(
                "value({variable}, V), V {} {number}",
                self.one_of(&["<", ">=", "=:=", "=\\="])
            ),
            17 => format!("write({number})"),
            18 => format!("{prefix}d({a})"),
            19 => format!(
                "{}({prefix}d({number}))",
                self.one_of(&["asserta", "assertz"])
            ),
            20 => format!("retract({prefix}d({a}))"),
            21 if number == "1" => format!("throw(ball({}))", self.one_of(&["1", "a"])),
            22 => "fail".to_owned(),
            _ => "true".to_owned(),
        }
    }
}

/// SWI-Prolog compiles `=` and arithmetic on fresh variables in ways of its own, so the programs go
/// through these.
pub const SHARED: &str = "same(X, X).\nvalue(X, V) :- V is X.\n";
