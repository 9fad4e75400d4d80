//! Reading and writing the lines of a refutation, such as `4. q ← r   (1, 2)`.

use crate::clausal::{Atom, Atoms, Clause, ProofLine};
use crate::exercise::vocabulary::Vocabulary;
use crate::program::Program;
use crate::syntax::{Diagnostic, Dialect, Source, VariableRule, VariableScope};
use crate::text::{Line, Tone, notation, prose};
use crate::view::{Figure, TermWriter};

/// What may stand between the two sides of a clause.
const ARROWS: [&str; 4] = ["←", "<-", ":-", "?-"];
/// The ways to write the empty clause without an arrow.
const EMPTY_CLAUSE: [&str; 3] = ["□", "[]", "true"];
/// The columns of space after the number of a line, and after its clause.
const COLUMN_GAPS: &[usize] = &[1, 3];

/// Refutations are propositional. To take a variable for a constant would give wrong verdicts, so a
/// variable is an error.
pub fn refuse_variables(clauses: &Source, rule: Option<&VariableRule>) -> Result<(), Diagnostic> {
    let Some(variable) = clauses.first_variable_argument(rule) else {
        return Ok(());
    };
    Err(variable.error(format!(
        "{} is a variable, and a refutation must have none: \
         write the instances of the clauses that it uses",
        variable.text()
    )))
}

/// Reads clauses in which no name is a variable, so that `P` can be an atom.
pub fn read_clauses(source: &Source) -> Result<Program, Diagnostic> {
    let no_variables = VariableRule::declared([]);
    Program::read(source, Dialect::Clauses, Some(&no_variables))
        .map_err(|mut errors| errors.remove(0))
}

/// The vocabulary in which to read further clauses beside those of `program`.
pub fn vocabulary_of(program: &Program) -> Vocabulary {
    let store = program.store.clone();
    Vocabulary::new(store, program.language.clone(), VariableScope::default())
}

/// Reads `p, q ← r`, or a clause or a goal as Prolog writes it. New atoms are added to `atoms`.
pub fn read_clause(
    vocabulary: &mut Vocabulary,
    atoms: &mut Atoms,
    source: &Source,
) -> Result<Clause, Diagnostic> {
    if let Some((left, right)) = ARROWS.iter().find_map(|arrow| source.split_once(arrow)) {
        return Ok(Clause {
            left: read_side(vocabulary, atoms, &left)?,
            right: read_side(vocabulary, atoms, &right)?,
        });
    }
    let text = source.text().trim();
    if EMPTY_CLAUSE.contains(&text.trim_end_matches('.')) {
        return Ok(Clause::default());
    }
    if !text.ends_with('.') {
        return Err(source.error("a clause has an arrow: write it like p, q <- r"));
    }
    Ok(Clause {
        left: read_side(vocabulary, atoms, source)?,
        right: Vec::new(),
    })
}

fn read_side(
    vocabulary: &mut Vocabulary,
    atoms: &mut Atoms,
    side: &Source,
) -> Result<Vec<Atom>, Diagnostic> {
    if side.text().trim_end_matches('.').is_empty() {
        return Ok(Vec::new());
    }
    let terms = vocabulary.reader().goal(side)?;
    atoms
        .intern_all(&vocabulary.store, &terms)
        .ok_or_else(|| side.error("these atoms must have no variables"))
}

/// The index of the line that `number` cites, if it is one of `lines`.
pub fn cited_line(number: &str, lines: &[ProofLine]) -> Option<usize> {
    let index = number.parse::<usize>().ok()?.checked_sub(1)?;
    (index < lines.len()).then_some(index)
}

/// `p, q ← r`.
pub fn write_clause(writer: &mut TermWriter, atoms: &Atoms, clause: &Clause) -> Line {
    let left = writer.terms(&atoms.terms(&clause.left));
    let right = writer.terms(&atoms.terms(&clause.right));
    let parts = [left, notation("←"), right].into_iter();
    Line::join(parts.filter(|part| !part.is_empty()), &notation(" "))
}

/// A table of the lines: each with its number, its clause, and its parents if it has any.
pub fn numbered_lines(writer: &mut TermWriter, atoms: &Atoms, lines: &[ProofLine]) -> Figure {
    let mut rows = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let number = prose(format!("{}.", index + 1));
        let mut row = vec![number, write_clause(writer, atoms, &line.clause)];
        if let Some(inference) = line.inference {
            let [positive, negative] = inference.cited_lines();
            row.push(prose(format!("({positive}, {negative})")).toned(Tone::Quiet));
        }
        rows.push(row);
    }
    Figure::Table(rows, COLUMN_GAPS)
}
