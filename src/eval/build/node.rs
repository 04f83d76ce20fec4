//! One step of building a node of the shared table.

use super::plan::Recipe;
use super::{Built, Question};
use crate::automata::Limit;
use crate::automata::alphabet::ClassId;
use crate::automata::fixed::{Fixed, Root, Table};
use crate::automata::ops::{BoolOp, epsilon_free};
use crate::eval::term::{Op, Term};
use crate::eval::value::MAX_COUNT;

impl Question<'_> {
    /// The words of the sets among `terms`, or only those of `length`.
    pub(super) fn words_of<'t>(
        &self,
        terms: impl IntoIterator<Item = &'t Term>,
        length: Option<usize>,
    ) -> Result<Vec<Vec<ClassId>>, Limit> {
        let sets = terms
            .into_iter()
            .flat_map(|term| if let Op::Words(words) = &term.op { &words[..] } else { &[] });
        let wanted = sets.filter(|word| length.is_none_or(|length| word.len() == length));
        wanted.map(|word| self.budget.spend(word.len()).map(|()| self.encode(word))).collect()
    }

    pub(super) fn make_node(
        &self,
        term: &Term,
        recipe: &Recipe,
        mut inputs: Vec<Built>,
        length: usize,
    ) -> Result<Root, Limit> {
        if length > MAX_COUNT {
            return Err(Limit::Size { what: "symbols in a word", most: MAX_COUNT as u64 });
        }
        let (table, budget) = (&mut *self.table()?.table.borrow_mut(), self.budget);
        table.collect(budget)?;
        let node = if let Recipe::Convert = recipe {
            let nfa = epsilon_free(&inputs.remove(0).into_automaton().nfa, budget)?;
            table.of_nfa(&nfa, length, None, budget)?
        } else {
            let mut nodes: Vec<_> =
                inputs.into_iter().map(|input| input.into_root().get().node).collect();
            match (recipe, &term.op) {
                (Recipe::Nothing, _) => Table::EMPTY,
                (Recipe::Union(sets), _) => {
                    nodes.push(
                        table
                            .of_words(self.words_of(sets.iter().copied(), Some(length))?, budget)?,
                    );
                    // In rounds, so that no large union is gone through again for each small part.
                    while nodes.len() > 1 {
                        let join = |pair: &[_]| {
                            table.boolean(
                                BoolOp::Union,
                                pair[0],
                                pair[pair.len() - 1],
                                None,
                                budget,
                            )
                        };
                        nodes = nodes.chunks(2).map(join).collect::<Result<_, _>>()?;
                    }
                    nodes[0]
                }
                (_, Op::Complement) => {
                    table.complement(Fixed { node: nodes[0], length }, None, budget)?
                }
                (_, Op::Boolean(op)) => table.boolean(*op, nodes[0], nodes[1], None, budget)?,
                // From the right, since a concatenation takes time for its first operand.
                (_, Op::Concat) => nodes.iter().try_rfold(Table::EPSILON, |rest, &first| {
                    table.concat(first, rest, None, budget)
                })?,
                (_, Op::Power(count)) => {
                    let count = if length == 0 || nodes[0] == Table::EMPTY {
                        (*count).min(1)
                    } else {
                        *count
                    };
                    (0..count).try_fold(Table::EPSILON, |rest, _| {
                        table.concat(nodes[0], rest, None, budget)
                    })?
                }
                _ => nodes[0],
            }
        };
        Ok(table.hold(Fixed { node, length }))
    }
}
