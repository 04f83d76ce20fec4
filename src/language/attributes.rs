//! What the form of a term shows, whatever Σ is. It is worked out once, from the operands' own.

use super::operator::{Kind, Op};
use crate::automata::alphabet::Label;
use crate::automata::ops::BoolOp;

/// How a term depends on the one that is [marked](Op::Marked).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dependence {
    #[default]
    None,
    /// Whether it has a word depends only on whether the marked term has that word.
    WordByWord,
    Otherwise,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Attributes {
    /// All its words have this length.
    pub(crate) length: Option<usize>,
    /// It is a value of the shared table, of that length.
    pub(super) is_fixed: bool,
    /// It is one word, perhaps put together by `.`, `**` and `reverse`.
    pub(crate) is_word: bool,
    /// Building it takes Σ.
    pub(super) uses_sigma: bool,
    /// Its words can change with Σ. Those of `A & !C` cannot, since A names all their symbols.
    pub(crate) depends_on_sigma: bool,
    /// Even its words over the symbols that it names can, as those of `prefixes(!A)`.
    pub(crate) hides_sigma: bool,
    /// Building it takes a subset construction that nobody asked for.
    pub(super) determinizes: bool,
    pub(crate) depth: u32,
    /// How deep the regular operations at its top are nested, and how many there are as a tree.
    pub(super) nest_depth: u32,
    pub(super) nest_size: u64,
    pub(crate) dependence: Dependence,
}

impl Attributes {
    pub(super) fn of<'a>(op: &Op, operands: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let any = |has: fn(&Self) -> bool| operands.clone().any(has);
        let all = |has: fn(&Self) -> bool| operands.clone().all(has);
        let deepest = |depth: fn(&Self) -> u32| {
            operands.clone().map(depth).max().unwrap_or(0).saturating_add(1)
        };
        let [first, second] =
            [0, 1].map(|at| operands.clone().nth(at).copied().unwrap_or_default());
        let (length, is_fixed) = length_of(op, &first, &second);

        let uses_sigma = any(|operand| operand.uses_sigma) || takes_sigma(op);
        let hides_sigma = any(|operand| operand.hides_sigma)
            || (op.kind() == Kind::DropsSymbols && any(|operand| operand.depends_on_sigma));
        let depends_on_sigma = if hides_sigma || takes_sigma(op) {
            uses_sigma
        } else if *op == Op::Boolean(BoolOp::Intersection) {
            all(|operand| operand.depends_on_sigma)
        } else if *op == Op::Boolean(BoolOp::Difference) {
            first.depends_on_sigma
        } else {
            any(|operand| operand.depends_on_sigma)
        };

        let complements = matches!(
            op,
            Op::Complement | Op::Boolean(BoolOp::Difference | BoolOp::SymmetricDifference)
        );
        let is_asked_for = is_fixed || matches!(op, Op::Determinize | Op::Minimize);
        let is_nest = op.as_regular().is_some() && !is_fixed;
        let nest_size = first.nest_size.saturating_add(second.nest_size).saturating_add(1);
        let inherited =
            operands.clone().map(|operand| operand.dependence).max().unwrap_or_default();
        Self {
            length,
            is_fixed,
            is_word: matches!(op, Op::Words(words) if words.len() == 1)
                || (matches!(op, Op::Concat | Op::Power(_) | Op::Reverse)
                    && all(|operand| operand.is_word)),
            uses_sigma,
            depends_on_sigma,
            hides_sigma,
            determinizes: !is_asked_for && (complements || any(|operand| operand.determinizes)),
            depth: deepest(|operand| operand.depth),
            nest_depth: if is_nest { deepest(|operand| operand.nest_depth) } else { 0 },
            nest_size: if is_nest { nest_size } else { 0 },
            dependence: match (op.kind(), inherited) {
                _ if *op == Op::Marked => Dependence::WordByWord,
                (Kind::Leaf | Kind::Conversion | Kind::WordByWord, _) | (_, Dependence::None) => {
                    inherited
                }
                (Kind::KeepsSymbols | Kind::DropsSymbols, _) => Dependence::Otherwise,
            },
        }
    }
}

/// The length of all words, and whether the result is a value of the shared table.
fn length_of(op: &Op, first: &Attributes, second: &Attributes) -> (Option<usize>, bool) {
    use Op::*;
    let (a, b) = (first.length, second.length);
    let (are_fixed, sum) =
        (first.is_fixed && second.is_fixed, a.zip(b).map(|(a, b)| a.saturating_add(b)));
    match op {
        Words(words) => {
            let length = words.first().map(|word| word.len());
            (length.filter(|&length| words.iter().all(|word| word.len() == length)), false)
        }
        Regex(regex) => (regex.word_length(), false),
        Fixed(length) => (Some(*length), true),
        Complement => (a.filter(|_| first.is_fixed), first.is_fixed),
        Boolean(BoolOp::Intersection) => (a.or(b), are_fixed && a == b),
        Boolean(BoolOp::Difference) => (a, are_fixed && a == b),
        Boolean(_) => (a.filter(|_| a == b), are_fixed && a == b),
        Concat => (sum, are_fixed),
        Shuffle => (sum, false),
        Power(count) => (a.map(|length| length.saturating_mul(*count)), first.is_fixed),
        Reverse | Determinize | Minimize | Trim | Complete | RemoveEps | Reduce | Thompson(_)
        | Marked => (a, false),
        Automaton(_) | Nonruns(..) | Star | Plus | Repeat(..) | Prefixes | Suffixes
        | LeftQuotient | RightQuotient | Substitute(_) | Image(_) => (None, false),
    }
}

/// Whether the operator itself reads symbols that it does not name.
fn takes_sigma(op: &Op) -> bool {
    use Op::*;
    match op {
        Regex(regex) => {
            let mut is_open = false;
            regex.for_each_label(&mut |label| is_open |= matches!(label, Label::Except { .. }));
            is_open
        }
        Automaton(automaton) => automaton.is_open(),
        Complement | Nonruns(..) => true,
        Words(_) | Boolean(_) | Concat | Star | Plus | Power(_) | Repeat(..) | Determinize
        | Minimize | Trim | Complete | RemoveEps | Reduce | Thompson(_) | Reverse | Prefixes
        | Suffixes | Shuffle | LeftQuotient | RightQuotient | Substitute(_) | Image(_)
        | Fixed(_) | Marked => false,
    }
}
