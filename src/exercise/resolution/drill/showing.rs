//! What the resolution drill shows: the branch so far, and the question with its options.

use super::{ClauseOption, Phase, ResolutionDrill};
use crate::exercise::drill::Ask;
use crate::exercise::resolution::manual::{GoalLines, Move, Opening, Way};
use crate::text::scripts::subscript;
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, program};

/// The columns of space after the arrow of a step, after its goal, and after its clause.
const COLUMN_GAPS: &[usize] = &[1, 3, 2];

impl ResolutionDrill {
    pub(super) fn show_branch(&mut self) -> Vec<Figure> {
        let variables = self.manual.search().query().variables.clone();
        let heading = self.manual.writer().variable_rule(&variables);
        let rows = (0..=self.manual.depth()).map(|depth| self.row(depth));
        let mut figures = vec![
            Figure::Text(heading.toned(Tone::Quiet)),
            Figure::Table(rows.collect(), COLUMN_GAPS),
        ];
        if self.phase == Phase::Answered {
            let label = prose("answer ").toned(Tone::Good);
            figures.push(Figure::Text(label.then(self.manual.write_answer())));
        }
        figures
    }

    /// `↖σ̂₁`, the goal at `depth`, its clause and its σ̂.
    fn row(&mut self, depth: usize) -> Vec<Line> {
        let GoalLines {
            mut goal,
            sigma_hat,
        } = self.manual.write_goal(depth);
        if depth == self.manual.depth() {
            goal = goal.toned(Tone::Strong);
        }
        if depth == 0 {
            return vec![Line::default(), goal];
        }
        let arrow = notation(format!("↖σ̂{}", subscript(depth)));
        let clause = prose(self.manual.clause_leading_to(depth).unwrap_or_default());
        vec![arrow, goal, clause, sigma_hat]
    }

    pub(super) fn show_question(&mut self) -> Ask {
        match self.phase {
            Phase::Atom => self.ask_for_atom(),
            Phase::Clause(atom) => self.ask_for_clause(atom),
            Phase::Result(chosen) => {
                let label = self.move_label(chosen);
                Ask::typed(
                    prose("What are σ̂ and the resolvent?   ").then(label),
                    "σ̂ in brackets, then the goal, with fresh names for new variables; \
                     [] is empty, for both",
                )
            }
            Phase::Answer => Ask::typed(
                prose("What is the computed answer?"),
                "a substitution for the variables of the query, in brackets",
            ),
            Phase::Answered => {
                Ask::choice(prose("Finished."), vec![prose("look for another answer")])
            }
            Phase::Back => self.ask_for_earlier_goal(),
            Phase::Over => Ask::finished(),
        }
    }

    fn ask_for_atom(&mut self) -> Ask {
        let atoms = self.atoms().into_iter();
        let options = atoms.map(|atom| self.write_atom(atom)).collect();
        Ask::choice(prose("Which atom do you select?"), options)
    }

    fn ask_for_clause(&mut self, atom: usize) -> Ask {
        let mut options = Vec::new();
        for option in self.clause_options(atom) {
            options.push(match option {
                ClauseOption::Move(chosen) => self.move_label(chosen),
                ClauseOption::RaisesError => prose("it raises an error"),
                ClauseOption::NothingFits => prose("nothing fits"),
            });
        }
        let atom = self.write_atom(atom).toned(Tone::Selected);
        Ask::choice(prose("What fits ").then(atom).prose("?"), options)
    }

    fn ask_for_earlier_goal(&mut self) -> Ask {
        let mut options = Vec::new();
        for depth in self.earlier_goals() {
            options.push(self.manual.write_goal(depth).goal);
        }
        options.push(prose("none: the search is over"));
        Ask::choice(prose("Which goal does the search go back to?"), options)
    }

    fn move_label(&mut self, chosen: Move) -> Line {
        if let Way::Clause(id) = chosen.way {
            let clause = self.manual.search().database()[id].clone();
            let text = program::clause_line(&mut self.manual.writer(), &clause);
            return program::tag(&clause).prose("  ").then(text);
        }
        // Only an atom of a coinductive predicate has an answer beside its clauses.
        if self.moves_for(chosen.atom).len() > 1 {
            prose("one of its hypotheses")
        } else if self.manual.is_construct(self.manual.depth(), chosen.atom) {
            prose("go into it")
        } else {
            prose("it holds, without a clause")
        }
    }

    /// The atom at this position of the current goal.
    pub(super) fn write_atom(&mut self, position: usize) -> Line {
        self.manual.write_atom(self.manual.depth(), position)
    }

    /// "Here clause 2 fits p(X)."
    pub(super) fn say_here(&mut self, opening: Opening) -> Line {
        let description = self.manual.describe(self.manual.depth(), opening);
        prose("Here ").then(description).prose(".")
    }
}
