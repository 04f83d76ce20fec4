//! The quick way through the large formats.
//!
//! Nearly every line of such a file is an earlier line with other numbers for its two states. So a
//! reader takes the careful way once for each kind of line, and after that only reads the numbers.
//! That is about five times as fast. A line that fits no known kind takes the careful way, so every
//! message comes from there.

mod kinds;
mod lines;
mod numbers;
mod search;

use rustc_hash::FxHashMap;

pub(super) use self::kinds::Kinds;
pub(super) use self::lines::raw_lines;
pub(super) use self::numbers::{EACH_BYTE, leading_number, trailing_number};
pub(super) use self::search::{find, find_any};
use super::reading::Reading;
use crate::automata::nfa::{MAX_SIZE, StateId};
use crate::automata::store::ones;
use crate::automata::{Draft, LabelId, Threshold};

/// Like `strip_suffix`, without a call to `memcmp` for a few bytes.
#[inline]
fn without_end<'a>(bytes: &'a [u8], end: &[u8]) -> Option<&'a [u8]> {
    let (rest, own) = bytes.split_at_checked(bytes.len().checked_sub(end.len())?)?;
    own.iter().zip(end).all(|(own, other)| own == other).then_some(rest)
}

/// What a name has before its last number, that number, and what it has after it.
fn split_name(name: &str) -> Option<([&str; 2], usize)> {
    let end = name.bytes().rposition(|byte| byte.is_ascii_digit())? + 1;
    let (number, before) = trailing_number(&name.as_bytes()[..end])?;
    Some(([&name[..before.len()], &name[end..]], number))
}

/// The stand-in for the state with the number 0.
const STAND_INS: usize = MAX_SIZE / 2;

/// Finds all states of a draft by their names. Most names differ only in a number, and need no hash.
///
/// The first states are in the order in which they appear. In a large file that order scatters the
/// moves over memory, so later numbers get stand-ins, and [`Self::finish`] adds them ascending.
#[derive(Debug)]
pub(super) struct States<'a> {
    /// What those names have around the number. The first name with a number decides.
    affixes: Option<[&'a str; 2]>,
    /// By that number, each state plus one, or 0.
    numbered: Vec<u32>,
    /// A larger number counts as a name, so that memory stays in proportion to the file.
    most: usize,
    others: FxHashMap<Box<str>, StateId>,
    /// How many more numbers may become states as they appear.
    room: u64,
    /// The numbers that have stand-ins, as bits.
    standing_in: Vec<u64>,
}

impl<'a> States<'a> {
    pub(super) fn new(reading: &Reading) -> Self {
        Self {
            affixes: None,
            numbered: Vec::new(),
            most: (reading.text.len() + 1000).min(STAND_INS),
            others: FxHashMap::default(),
            room: reading.budget.threshold(Threshold::StatesAsTheyCome),
            standing_in: Vec::new(),
        }
    }

    /// For a format whose states are bare numbers.
    pub(super) fn without_affixes(self) -> Self {
        Self { affixes: Some([""; 2]), ..self }
    }

    /// The state of this name, which is new if the name is, or else a stand-in for it.
    pub(super) fn named(&mut self, name: &'a str, draft: &mut Draft) -> StateId {
        match split_name(name) {
            Some((affixes, number)) if *self.affixes.get_or_insert(affixes) == affixes => {
                self.numbered(number, draft)
            }
            _ => self.other(name, draft),
        }
    }

    fn other(&mut self, name: &str, draft: &mut Draft) -> StateId {
        let known = self.others.get(name).copied();
        known.unwrap_or_else(|| *self.others.entry(name.into()).or_insert(draft.new_state([name])))
    }

    /// The same for the name with the usual affixes around `number`.
    #[inline(always)]
    pub(super) fn numbered(&mut self, number: usize, draft: &mut Draft) -> StateId {
        if let Some(bits) = self.standing_in.get_mut(number / 64).filter(|_| number < self.most) {
            *bits |= 1 << (number % 64);
            return StateId::new(STAND_INS + number);
        }
        self.known(number).unwrap_or_else(|| self.unknown(number, draft))
    }

    #[inline]
    fn known(&self, number: usize) -> Option<StateId> {
        Some(StateId::new(self.numbered.get(number)?.checked_sub(1)? as usize))
    }

    #[inline(never)]
    fn unknown(&mut self, number: usize, draft: &mut Draft) -> StateId {
        if number >= self.most {
            let [before, after] = self.affixes.unwrap_or_default();
            return self.other(&format!("{before}{number}{after}"), draft);
        } else if self.room == 0 {
            self.standing_in.resize(number / 64 + 1, 0);
            return self.numbered(number, draft);
        }
        self.room -= 1;
        self.add(number, draft)
    }

    fn add(&mut self, number: usize, draft: &mut Draft) -> StateId {
        let [before, after] = self.affixes.unwrap_or_default();
        let state = draft.new_state([before, itoa::Buffer::new().format(number), after]);
        self.numbered.resize(self.numbered.len().max(number + 1), 0);
        self.numbered[number] = state.index() as u32 + 1;
        state
    }

    /// Replaces the stand-ins in `draft` by states.
    pub(super) fn finish(mut self, draft: &mut Draft) {
        if self.standing_in.is_empty() {
            return;
        }
        for number in ones(std::mem::take(&mut self.standing_in)) {
            self.known(number).unwrap_or_else(|| self.add(number, draft));
        }
        draft.replace_states(|state| {
            state
                .index()
                .checked_sub(STAND_INS)
                .and_then(|number| self.known(number))
                .unwrap_or(state)
        });
    }
}

/// What stands around the two numbers of a line such as `a,[q1]->[q2]` or `a(q1) -> q2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Pattern<'a> {
    between: &'a [u8],
    end: &'a [u8],
}

/// The kinds of line of a format that has the label first.
#[derive(Debug)]
pub(super) struct LabelFirst<'a> {
    /// That of the first move which has one.
    pattern: Option<Pattern<'a>>,
    /// By all that stands before the first number.
    labels: Kinds<'a, LabelId>,
    pub(super) states: States<'a>,
}

impl<'a> LabelFirst<'a> {
    pub(super) fn new(reading: &Reading) -> Self {
        Self { pattern: None, labels: Kinds::new(), states: States::new(reading) }
    }

    /// Notes that `line` is a move on `label` between the states of these `names`, its slices.
    pub(super) fn learn(
        &mut self,
        reading: &Reading,
        line: &'a str,
        label: LabelId,
        names: [&'a str; 2],
    ) {
        let digits = |name: &'a str| {
            let [before, after] =
                split_name(name).map(|it| it.0).filter(|&own| Some(own) == self.states.affixes)?;
            let at = reading.place(name).start - reading.place(line).start;
            Some((at + before.len(), at + name.len() - after.len()))
        };
        let [Some((first, from)), Some((to, last))] = names.map(digits) else { return };
        let line = line.as_bytes();
        let pattern = Pattern { between: &line[from..to], end: &line[last..] };
        if *self.pattern.get_or_insert(pattern) == pattern {
            self.labels.or_insert(&line[..first], label);
        }
    }

    /// Adds the move of `line` to `draft`, if it is of a known kind. New states are numbered with
    /// the target first if `is_target_first`.
    #[inline(always)]
    pub(super) fn add(
        &mut self,
        line: &str,
        is_target_first: bool,
        draft: &mut Draft,
    ) -> Option<()> {
        let Pattern { between, end } = self.pattern?;
        let (target, rest) = trailing_number(without_end(line.as_bytes(), end)?)?;
        let (source, head) = trailing_number(without_end(rest, between)?)?;
        let label = *self.labels.get(head)?;
        if is_target_first {
            self.states.numbered(target, draft);
        }
        let (source, target) =
            (self.states.numbered(source, draft), self.states.numbered(target, draft));
        draft.add_move(source, label, target);
        Some(())
    }
}
