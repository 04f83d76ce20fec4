//! The states of a `.mata` file, which mostly go by numbers: `q123`, or `123`.
//!
//! Looking each name up would miss the cache once for each move of a large file. Instead a number
//! stands for its state while the file is read, and at the end the gaps are closed.

use super::lexer::unquote;
use crate::automata::Draft;
use crate::automata::names::{NameTable, StateNames};
use crate::automata::nfa::{MAX_SIZE, StateId};
use crate::automata::store::ones;

#[derive(Debug)]
pub(super) struct States {
    /// What stands before the numbers. The first numbered state decides.
    prefix: Option<&'static str>,
    /// The numbers in use, as bits.
    numbers: Vec<u64>,
    /// A larger number counts as a name, so that memory stays in proportion to the file.
    most: usize,
    /// All other states. Their stand-ins begin at `most`.
    named: NameTable,
}

impl States {
    pub(super) fn for_text(text: &str) -> Self {
        let most = (text.len() + 1000).min(MAX_SIZE / 2);
        Self { prefix: None, numbers: Vec::new(), most, named: NameTable::default() }
    }

    /// A stand-in for the state that `token` names, until [`Self::enter_into`].
    #[inline]
    pub(super) fn get(&mut self, token: &str) -> StateId {
        let name = unquote(token);
        let Some(number) = self.number_of(&name) else {
            return StateId::new(self.most + self.named.state(&name).index());
        };
        if self.numbers.len() <= number / 64 {
            self.numbers.resize(number / 64 + 1, 0);
        }
        self.numbers[number / 64] |= 1 << (number % 64);
        StateId::new(number)
    }

    #[inline]
    fn number_of(&mut self, name: &str) -> Option<usize> {
        let prefix = if name.starts_with('q') { "q" } else { "" };
        let digits = &name.as_bytes()[prefix.len()..];
        let is_canonical = matches!(digits, [b'0'] | [b'1'..=b'9', ..]) && digits.len() < 10;
        let step = |number: usize, digit: &u8| {
            digit.is_ascii_digit().then(|| number * 10 + usize::from(digit - b'0'))
        };
        let number = is_canonical.then(|| digits.iter().try_fold(0, step))??;
        (number < self.most && self.prefix.get_or_insert(prefix).len() == prefix.len())
            .then_some(number)
    }

    /// The stand-ins of all states so far, ascending.
    pub(super) fn all(&self) -> impl Iterator<Item = StateId> {
        let named = self.most..self.most + self.named.len();
        ones(self.numbers.iter().copied()).chain(named).map(StateId::new)
    }

    /// Gives `draft`, which so far has only stand-ins, its states.
    pub(super) fn enter_into(self, draft: &mut Draft) {
        let (mut before, mut count) = (Vec::with_capacity(self.numbers.len()), 0);
        for word in &self.numbers {
            before.push(count as u32);
            count += word.count_ones() as usize;
        }
        let prefix = self.prefix.unwrap_or_default();
        let mut names = StateNames::default();
        ones(self.numbers.iter().copied()).for_each(|n| names.push(format_args!("{prefix}{n}")));
        (0..self.named.len()).for_each(|at| names.push(self.named.name(StateId::new(at))));
        draft.replace_states(names, |stand_in| {
            let number = stand_in.index();
            StateId::new(match number.checked_sub(self.most) {
                Some(named) => count + named,
                None => {
                    let lower = self.numbers[number / 64] & ((1 << (number % 64)) - 1);
                    (before[number / 64] + lower.count_ones()) as usize
                }
            })
        });
    }
}
