//! Drawings of automata: one layout, written as SVG or as TikZ.

use super::FormatError;
use crate::automata::{Automaton, Budget, Limit, Run};

/// An automaton that has been laid out.
#[derive(Debug)]
pub(crate) struct Picture;

impl Picture {
    pub(crate) fn new(_: &Automaton, _: Option<&Run>, _: &Budget) -> Result<Self, FormatError> {
        Ok(Self)
    }

    pub(crate) fn svg(&self) -> String {
        "<svg xmlns=\"http://www.w3.org/2000/svg\"/>\n".to_owned()
    }

    pub(crate) fn tikz(&self) -> String {
        "\\begin{tikzpicture}\n\\end{tikzpicture}\n".to_owned()
    }
}

/// The centre of each state in pixels, all positive.
pub(crate) fn positions(automaton: &Automaton, budget: &Budget) -> Result<Vec<(f64, f64)>, Limit> {
    let count = automaton.nfa.state_count();
    budget.spend(count)?;
    let width = count.isqrt().max(1);
    let pixels = |cell: usize| 60.0 + 120.0 * cell as f64;
    Ok((0..count).map(|at| (pixels(at % width), pixels(at / width))).collect())
}
