//! A partition of states that is refined in time for the states marked, after Valmari and Lehtinen.

use crate::automata::nfa::StateId;

#[derive(Clone, Copy, Debug)]
struct Place {
    block: u32,
    position: u32,
}

/// The stretch `start..end` of the states, of which those before `marked_end` are marked.
#[derive(Clone, Copy, Debug)]
struct Block {
    start: u32,
    marked_end: u32,
    end: u32,
}

/// Blocks are numbered in the order in which they arise.
#[derive(Debug)]
pub(crate) struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    touched: Vec<u32>,
}

impl Partition {
    /// State `q` is in the block `numbers[q]`. No number below the greatest may be unused.
    pub(crate) fn new(numbers: &[u32]) -> Self {
        let count = numbers.iter().max().map_or(0, |&greatest| greatest as usize + 1);
        let mut blocks = vec![Block { start: 0, marked_end: 0, end: 0 }; count];
        numbers.iter().for_each(|&number| blocks[number as usize].end += 1);
        let mut start = 0;
        for block in &mut blocks {
            let size = block.end;
            *block = Block { start, marked_end: start, end: start };
            start += size;
        }
        let mut states = vec![StateId::default(); numbers.len()];
        let place = |(state, &block): (usize, &u32)| {
            let position = blocks[block as usize].end;
            blocks[block as usize].end += 1;
            states[position as usize] = StateId::new(state);
            Place { block, position }
        };
        let places = numbers.iter().enumerate().map(place).collect();
        Self { states, places, blocks, touched: Vec::new() }
    }

    pub(crate) fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub(crate) fn block_of(&self, state: StateId) -> usize {
        self.places[state.index()].block as usize
    }

    pub(crate) fn members(&self, block: usize) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block];
        &self.states[start as usize..end as usize]
    }

    #[inline]
    pub(crate) fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        let free = block.marked_end;
        if place.position < free || block.end - block.start == 1 {
            return;
        }
        if free == block.start {
            self.touched.push(place.block);
        }
        block.marked_end += 1;
        let other = std::mem::replace(&mut self.states[free as usize], state);
        self.states[place.position as usize] = other;
        self.places[other.index()].position = place.position;
        self.places[state.index()].position = free;
    }

    /// Parts the marked states of each block from the others. The smaller half is the new block,
    /// and `shrunk` is told the number of the other.
    pub(crate) fn split(&mut self, mut shrunk: impl FnMut(usize)) {
        while let Some(old) = self.touched.pop() {
            let Block { start, marked_end: middle, end } = self.blocks[old as usize];
            let unmarked = |start, end| Block { start, marked_end: start, end };
            if middle == end {
                self.blocks[old as usize] = unmarked(start, end);
                continue;
            }
            let (mut small, mut large) = (unmarked(start, middle), unmarked(middle, end));
            if middle - start > end - middle {
                std::mem::swap(&mut small, &mut large);
            }
            for state in &self.states[small.start as usize..small.end as usize] {
                self.places[state.index()].block = self.blocks.len() as u32;
            }
            self.blocks[old as usize] = large;
            self.blocks.push(small);
            shrunk(old as usize);
        }
    }
}
