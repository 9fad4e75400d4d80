//! Operator priorities, as in standard Prolog.
//!
//! The higher its priority, the more loosely an operator binds: `+` has 500 and `*` has 400, so
//! `a + b * c` is `a + (b * c)`. A term has the priority of its outermost operator. Each position
//! in a text allows a certain priority, and a term of a higher one needs brackets there.

pub type Priority = u16;

/// The priority of a term that has no operator on top, or stands in brackets.
pub const PRIMARY: Priority = 0;

/// What a side of an equation allows: `x = (a = b)` needs its brackets.
pub const EQUATION_SIDE: Priority = EQUATION - 1;

/// The priority of `=` and of the other comparisons.
pub const EQUATION: Priority = 700;

/// What an argument, a list item or one atom of a goal allows. It is just below the comma, which
/// separates them: `f((a, b))` needs its inner brackets.
pub const ARGUMENT: Priority = 999;

/// The highest priority, which is that of `:-`. A position that allows it needs no brackets.
pub const MAX: Priority = 1200;
