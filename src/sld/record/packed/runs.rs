//! A list of packed nodes in which the steps of a recursion share one entry.
//!
//! Each step of `append` adds one binding and one atom. So every number in its node is one more
//! than in the node before. Such a *run* is stored as its first node and that *stride*.

use std::ops::Range;

use crate::sld::record::{AtomId, GoalId};

/// Where the bindings and the body atoms of a step start. The next step says where they end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Starts {
    pub binding: u32,
    pub atom: AtomId,
}

/// The part of a node that does not follow from its chain.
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
    /// The node that comes `offset` after the first.
    #[inline(always)]
    fn node(&self, offset: u32) -> PackedNode {
        let first = self.first;
        let atoms = offset * u32::from(self.stride.atoms);
        let bindings = offset * u32::from(self.stride.bindings);
        PackedNode {
            selected: AtomId(first.selected.0 + atoms),
            goal: GoalId(first.goal.0 + atoms),
            starts: Starts {
                binding: first.starts.binding + bindings,
                atom: AtomId(first.starts.atom.0 + atoms),
            },
            ..first
        }
    }
}

/// The nodes in one block: as many as a word has bits.
const BLOCK_SIZE: usize = u64::BITS as usize;

/// What finds the run of a node without a search. No run goes on into the next block.
#[derive(Clone, Copy, Debug)]
struct Block {
    /// The run of the block's first node.
    first_run: usize,
    /// A bit for each node that begins a run, from the lowest bit up.
    beginnings: u64,
}

/// Where a node is stored.
#[derive(Clone, Copy)]
struct Location {
    run: usize,
    offset: u32,
}

#[derive(Debug, Default)]
pub struct Runs {
    runs: Vec<Run>,
    blocks: Vec<Block>,
    len: usize,
    /// The last node, kept unpacked because the engine reads little else.
    last: Option<PackedNode>,
}

impl Runs {
    /// The number of nodes.
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn get(&self, index: usize) -> PackedNode {
        if index + 1 == self.len
            && let Some(last) = self.last
        {
            return last;
        }
        let Location { run, offset } = self.locate(index);
        self.runs[run].node(offset)
    }

    #[inline(always)]
    fn locate(&self, index: usize) -> Location {
        let block = self.blocks[index / BLOCK_SIZE];
        // The shift drops the bits of later nodes, and makes this node's bit the highest.
        let beginnings = block.beginnings << (BLOCK_SIZE - 1 - index % BLOCK_SIZE);
        Location {
            run: block.first_run + beginnings.count_ones() as usize - 1,
            offset: beginnings.leading_zeros(),
        }
    }

    #[inline(always)]
    fn begins_run(&self, index: usize) -> bool {
        self.blocks[index / BLOCK_SIZE].beginnings >> (index % BLOCK_SIZE) & 1 == 1
    }

    /// This is faster than `get` for each. `range` starts at a node, and may end past the last.
    #[inline(always)]
    pub fn range(&self, range: Range<usize>) -> impl Iterator<Item = PackedNode> + '_ {
        let mut location = self.locate(range.start);
        (range.start..range.end.min(self.len)).map(move |index| {
            if index > range.start {
                if self.begins_run(index) {
                    location.run += 1;
                    location.offset = 0;
                } else {
                    location.offset += 1;
                }
            }
            self.runs[location.run].node(location.offset)
        })
    }

    /// Adds the first `count` nodes of `run`, in one piece for each block that they fall into.
    #[inline(always)]
    pub fn push(&mut self, run: Run, count: u32) {
        let mut added = 0;
        while added < count {
            let place = self.len % BLOCK_SIZE;
            match self.blocks.last_mut() {
                Some(block) if place > 0 => block.beginnings |= 1 << place,
                _ => self.blocks.push(Block {
                    first_run: self.runs.len(),
                    beginnings: 1,
                }),
            }
            let first = run.node(added);
            self.runs.push(Run { first, ..run });
            let in_this_block = (count - added).min((BLOCK_SIZE - place) as u32);
            added += in_this_block;
            self.len += in_this_block as usize;
            self.last = Some(run.node(added - 1));
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.runs) + size_of_val(&*self.blocks)
    }
}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;

    use super::*;
    use crate::sld::tests::seeded;

    /// Each run is a kind, the two parts of a stride, and a length.
    fn check_against_a_plain_list(pushed: Vec<(u32, u16, u16, u32)>) {
        let mut runs = Runs::default();
        let mut plain = Vec::new();
        let mut binding = 0;
        let mut atom = 9;
        for (kind, bindings, atoms, count) in pushed {
            for _ in 0..count {
                plain.push(PackedNode {
                    chain: kind / 2,
                    kind,
                    selected: AtomId(atom - kind),
                    goal: GoalId(atom),
                    starts: Starts {
                        binding,
                        atom: AtomId(atom),
                    },
                });
                binding += u32::from(bindings);
                atom += u32::from(atoms);
            }
            let first = plain[plain.len() - count as usize];
            let stride = Stride { bindings, atoms };
            runs.push(Run { first, stride }, count);

            let read: Vec<_> = (0..runs.len()).map(|index| runs.get(index)).collect();
            assert_eq!(read, plain);
            let from = plain.len() / 3;
            let rest: Vec<_> = runs.range(from..usize::MAX).collect();
            assert_eq!(rest, &plain[from..]);
        }
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn runs_read_as_the_plain_list_of_what_was_pushed(
            pushed in vec((0..9u32, 0..3u16, 0..3u16, prop_oneof![1..4u32, 60..140u32]), 1..10),
        ) {
            check_against_a_plain_list(pushed);
        }
    }
}
