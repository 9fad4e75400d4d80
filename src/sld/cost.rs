//! What the parts of a step cost, in units of work.
//!
//! A search is limited by counted work and not by time, so that it ends at the same step on every
//! machine. One unit is a look at one subterm. All work is added to the store's `Meter`. Walks over
//! terms add their own, and these are the costs of everything else.

/// Trying a clause whose head does not unify, besides the subterms that were compared.
pub const FAILED_HEAD: u64 = 4;

/// One try of a built-in that fails, besides what the built-in counts itself.
pub const FAILED_BUILTIN: u64 = 10;

/// Moving the cursor from one leg of a path to the next. Each node that it passes costs 1.
pub const CURSOR_LEG: u64 = 6;

/// The most that the way up to a hypothesis of coSLD costs. Each step up costs 1.
pub const FURTHEST_HYPOTHESIS: u64 = 100;

/// Comparing one variable of a goal with those that a negation has bound.
pub const FLOUNDERING_VARIABLE: u64 = 8;

/// Finding out whether a side condition can be decided.
pub const CONDITION: u64 = 60;

/// Listing one way to meet a side condition.
pub const GUESS: u64 = 200;

/// Working out the bounds that one comparison puts on one unknown.
pub const BOUNDS: u64 = 800;

/// Testing one number against one comparison.
pub const CANDIDATE: u64 = 20;
