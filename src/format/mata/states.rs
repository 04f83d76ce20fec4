//! The states of a `.mata` file, which mostly go by numbers: `q123`, or `123`.
//!
//! Looking each name up would miss the cache once for each move of a large file. Instead a number
//! stands for its state while the file is read, and at the end the gaps are closed.

use super::lexer::unquote;
use crate::automata::Draft;
use crate::automata::names::{NameTable, StateNames};
use crate::automata::nfa::{MAX_SIZE, StateId};
use crate::automata::store::ones;
use crate::format::scan::{leading_number, trailing_number};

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
        self.numbered(number)
    }

    /// Whether the state has been named so far.
    pub(super) fn has(&mut self, name: &str) -> bool {
        // Before the first numbered state, asking for a number would decide the prefix.
        match self.prefix.and_then(|_| self.number_of(name)) {
            Some(n) => self.numbers.get(n / 64).is_some_and(|word| word >> (n % 64) & 1 == 1),
            None => self.named.has(name),
        }
    }

    /// The stand-ins of the two states of a line such as `q1 LABEL q2` if `is_known` gives a value
    /// for its label, and that value.
    #[inline]
    pub(super) fn of_plain_move<T>(
        &mut self,
        line: &[u8],
        is_known: impl FnOnce(&[u8]) -> Option<T>,
    ) -> Option<(StateId, T, StateId)> {
        let (source, rest, target) = if self.prefix?.is_empty() {
            let (source, rest) = leading_number(line)?;
            let (target, rest) = trailing_number(rest)?;
            (source, rest, target)
        } else {
            let (source, rest) = leading_number(line.strip_prefix(b"q")?)?;
            let (target, rest) = trailing_number(rest)?;
            (source, rest.strip_suffix(b"q")?, target)
        };
        let [b' ', label @ .., b' '] = rest else { return None };
        let value = is_known(label).filter(|_| source.max(target) < self.most)?;
        Some((self.numbered(source), value, self.numbered(target)))
    }

    #[inline]
    fn numbered(&mut self, number: usize) -> StateId {
        #[cold]
        fn make_room(numbers: &mut Vec<u64>, length: usize) {
            numbers.resize(length, 0);
        }
        if self.numbers.len() <= number / 64 {
            make_room(&mut self.numbers, number / 64 + 1);
        }
        self.numbers[number / 64] |= 1 << (number % 64);
        StateId::new(number)
    }

    #[inline]
    fn number_of(&mut self, name: &str) -> Option<usize> {
        let prefix = if name.starts_with('q') { "q" } else { "" };
        let (number, []) = leading_number(&name.as_bytes()[prefix.len()..])? else { return None };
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
        ones(self.numbers.iter().copied()).for_each(|n| names.push_numbered(prefix, n));
        (0..self.named.len()).for_each(|at| names.push(self.named.name(StateId::new(at))));
        let has_gaps = self.all().last().is_some_and(|last| last.index() + 1 != names.len());
        draft.name_states(names);
        if !has_gaps {
            return;
        }
        draft.replace_states(|stand_in| {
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
