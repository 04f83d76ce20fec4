//! A formula on its way to a guard, with the literals that all its letters share kept apart.
//!
//! A class of characters is a union of cubes that agree in their high bits. As bits of a machine word,
//! these literals cost next to nothing, and they enter the diagram once and not for each cube.

use super::guard::{Cube, Guard, Guards};
use crate::automata::{Budget, Limit};

/// The letters of `rest` that lie in `cube`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Factored {
    cube: Cube,
    rest: Guard,
}

impl From<Guard> for Factored {
    fn from(rest: Guard) -> Self {
        Self { cube: [0; 2], rest }
    }
}

impl Factored {
    /// The letters whose bit at `position` is `value`.
    pub(crate) fn literal(store: &mut Guards, position: usize, value: bool) -> Result<Self, Limit> {
        let level = store.variables().level(position);
        Ok(match 1u64.checked_shl(level as u32) {
            Some(bit) => Self { cube: if value { [0, bit] } else { [bit, 0] }, rest: Guard::TRUE },
            None => store.literal(level, value)?.into(),
        })
    }

    /// `buffer` is only room to work in.
    pub(crate) fn all(
        store: &mut Guards,
        parts: &[Self],
        buffer: &mut Vec<Guard>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let cubes = parts.iter().map(|part| part.cube);
        let cube = cubes.fold([0; 2], |a, b| [a[0] | b[0], a[1] | b[1]]);
        buffer.clear();
        buffer.extend(parts.iter().map(|part| part.rest).filter(|&rest| rest != Guard::TRUE));
        Ok(Self { cube, rest: store.all(buffer, budget)? })
    }

    /// `buffer` is only room to work in.
    pub(crate) fn any(
        store: &mut Guards,
        parts: &[Self],
        buffer: &mut Vec<Guard>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let cubes = parts.iter().map(|part| part.cube);
        let cube = cubes.reduce(|a, b| [a[0] & b[0], a[1] & b[1]]).unwrap_or_default();
        buffer.clear();
        for part in parts {
            let own = [part.cube[0] ^ cube[0], part.cube[1] ^ cube[1]];
            buffer.push(store.within(part.rest, own, budget)?);
        }
        Ok(Self { cube, rest: store.any(buffer, budget)? })
    }

    pub(crate) fn guard(self, store: &mut Guards, budget: &Budget) -> Result<Guard, Limit> {
        store.within(self.rest, self.cube, budget)
    }
}
