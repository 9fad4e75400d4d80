//! What is a node's own, in little memory: the system takes about as long to hand out a page as the search takes to fill it.
//!
//! When a clause calls itself, each number in a step's row is a fixed stride past the last step's. Such steps share a row.

use std::ops::Range;

use super::goals::GoalId;
use crate::sld::AtomId;

/// Where the bindings and the body atoms of a step start. The next step says where they end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Starts {
    pub binding: u32,
    pub atom: AtomId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PackedNode {
    pub chain: u32,
    pub kind: u32,
    pub selected: AtomId,
    pub goal: GoalId,
    pub starts: Starts,
}

/// How many bindings and atoms each step of a run adds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stride {
    bindings: u16,
    atoms: u16,
}

impl Stride {
    /// None for a step that is too large to be part of a run.
    pub fn new(bindings: usize, atoms: usize) -> Option<Stride> {
        Some(Stride {
            bindings: bindings.try_into().ok()?,
            atoms: atoms.try_into().ok()?,
        })
    }

    pub fn bindings(self) -> usize {
        self.bindings.into()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Run {
    pub first: PackedNode,
    pub stride: Stride,
}

impl Run {
    #[inline(always)]
    fn row(&self, repeat: u32) -> PackedNode {
        let PackedNode {
            selected,
            goal,
            starts,
            ..
        } = self.first;
        let (atoms, bindings) = (
            repeat * u32::from(self.stride.atoms),
            repeat * u32::from(self.stride.bindings),
        );
        PackedNode {
            selected: AtomId(selected.0 + atoms),
            goal: GoalId(goal.0 + atoms),
            starts: Starts {
                binding: starts.binding + bindings,
                atom: AtomId(starts.atom.0 + atoms),
            },
            ..self.first
        }
    }
}

/// 64 rows: the run of the first, and a bit for each that begins a run. The first always does.
#[derive(Clone, Copy, Debug)]
struct Block {
    run: usize,
    beginnings: u64,
}

const BLOCK: usize = u64::BITS as usize;

#[derive(Debug, Default)]
pub struct PackedNodes {
    runs: Vec<Run>,
    blocks: Vec<Block>,
    len: usize,
    /// The search reads little else.
    last: Option<PackedNode>,
}

impl PackedNodes {
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> PackedNode {
        if let Some(row) = self.last.filter(|_| index + 1 == self.len) {
            return row;
        }
        let (run, repeat) = self.locate(index);
        self.runs[run].row(repeat)
    }

    /// The run of a row, and which of its repeats the row is.
    #[inline(always)]
    fn locate(&self, index: usize) -> (usize, u32) {
        let block = self.blocks[index / BLOCK];
        let so_far = block.beginnings << (BLOCK - 1 - index % BLOCK);
        (
            block.run + so_far.count_ones() as usize - 1,
            so_far.leading_zeros(),
        )
    }

    /// Faster than `get` for each. `range` starts at a row, and may end past the last.
    #[inline(always)]
    pub fn range(&self, range: Range<usize>) -> impl Iterator<Item = PackedNode> + '_ {
        let (mut run, mut repeat) = self.locate(range.start);
        (range.start..range.end.min(self.len)).map(move |index| {
            if index > range.start {
                let begins = self.blocks[index / BLOCK].beginnings >> (index % BLOCK) & 1 == 1;
                (run, repeat) = if begins {
                    (run + 1, 0)
                } else {
                    (run, repeat + 1)
                };
            }
            self.runs[run].row(repeat)
        })
    }

    /// Adds the first `count` rows of `run`.
    #[inline(always)]
    pub fn push(&mut self, run: Run, count: u32) {
        let mut done = 0;
        while done < count {
            let place = self.len % BLOCK;
            match self.blocks.last_mut() {
                Some(block) if place > 0 => block.beginnings |= 1 << place,
                _ => self.blocks.push(Block {
                    run: self.runs.len(),
                    beginnings: 1,
                }),
            }
            self.runs.push(Run {
                first: run.row(done),
                ..run
            });
            let fitting = (count - done).min((BLOCK - place) as u32);
            (done, self.len) = (done + fitting, self.len + fitting as usize);
            self.last = Some(run.row(done - 1));
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.runs) + size_of_val(&*self.blocks)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::sld::tests::seeded;

    proptest! {
            #![proptest_config(seeded(200))]

            #[test]
            fn rows_read_as_the_plain_list_of_what_was_pushed(
                runs in proptest::collection::vec((0..9u32, 0..3u16, 0..3u16, prop_oneof![1..4u32, 60..140u32]), 1..10),
            ) {
                let (mut rows, mut plain) = (PackedNodes::default(), Vec::new());
                let (mut binding, mut atom) = (0, 9);
                for (kind, bindings, atoms, count) in runs {
                    for _ in 0..count {
                        let starts = Starts { binding, atom: AtomId(atom) };
                        plain.push(PackedNode { chain: kind / 2, kind, selected: AtomId(atom - kind), goal: GoalId(atom), starts });
                        (binding, atom) = (binding + u32::from(bindings), atom + u32::from(atoms));
                    }
                    rows.push(Run { first: plain[plain.len() - count as usize], stride: Stride { bindings, atoms } }, count);
                    prop_assert_eq!((0..rows.len()).map(|index| rows.get(index)).collect::<Vec<_>>(), &plain[..]);
    let from = plain.len() / 3;
    prop_assert_eq!(rows.range(from..usize::MAX).collect::<Vec<_>>(), &plain[from..]);
                }
            }
        }
}
