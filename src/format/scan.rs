//! The quick way through the large formats.
//!
//! Nearly every line of such a file is an earlier line with other numbers for its two states. So a
//! reader takes the careful way once for each kind of line, and after that only reads the numbers.
//! That is about five times as fast. A line that fits no known kind takes the careful way, so every
//! message comes from there.

use rustc_hash::FxHashMap;

use super::reading::Reading;
use crate::automata::nfa::StateId;
use crate::automata::{Draft, LabelId};

/// The lines of `text` as they stand, blank ones too.
#[inline]
pub(super) fn raw_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    let mut start = 0;
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    ends.map(move |end| &text[std::mem::replace(&mut start, end + 1)..end])
}

/// One number has one spelling, so that it can stand for a name.
#[inline]
fn is_canonical(digits: &[u8]) -> bool {
    matches!(digits.len(), 1..=9) && (digits[0] != b'0' || digits.len() == 1)
}

/// The number that `bytes` begin with, and the rest.
#[inline]
pub(super) fn leading_number(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (mut number, mut rest) = (0usize, bytes);
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        (number, rest) = (number.wrapping_mul(10).wrapping_add(usize::from(digit - b'0')), after);
    }
    is_canonical(&bytes[..bytes.len() - rest.len()]).then_some((number, rest))
}

/// The number that `bytes` end with, and the rest.
#[inline]
pub(super) fn trailing_number(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (mut number, mut unit, mut rest) = (0usize, 1usize, bytes);
    while let [before @ .., digit @ b'0'..=b'9'] = rest {
        number = number.wrapping_add(unit.wrapping_mul(usize::from(digit - b'0')));
        (unit, rest) = (unit.wrapping_mul(10), before);
    }
    is_canonical(&bytes[rest.len()..]).then_some((number, rest))
}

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

/// Finds all states of a draft by their names. Most names differ only in a number, and need no hash.
#[derive(Debug)]
pub(super) struct States<'a> {
    /// What those names have around the number. The first name with a number decides.
    affixes: Option<[&'a str; 2]>,
    /// By that number, each state plus one, or 0.
    numbered: Vec<u32>,
    /// A larger number counts as a name, so that memory stays in proportion to the file.
    most: usize,
    others: FxHashMap<Box<str>, StateId>,
}

impl<'a> States<'a> {
    pub(super) fn for_text(text: &str) -> Self {
        Self {
            affixes: None,
            numbered: Vec::new(),
            most: text.len() + 1000,
            others: FxHashMap::default(),
        }
    }

    /// For a format whose states are bare numbers.
    pub(super) fn without_affixes(self) -> Self {
        Self { affixes: Some([""; 2]), ..self }
    }

    /// The state of this name, which is new if the name is.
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
    #[inline]
    pub(super) fn numbered(&mut self, number: usize, draft: &mut Draft) -> StateId {
        match self.numbered.get(number).and_then(|known| known.checked_sub(1)) {
            Some(known) => StateId::new(known as usize),
            None => self.unnumbered(number, draft),
        }
    }

    #[inline(never)]
    fn unnumbered(&mut self, number: usize, draft: &mut Draft) -> StateId {
        let (mut digits, [before, after]) = (itoa::Buffer::new(), self.affixes.unwrap_or_default());
        let name = [before, digits.format(number), after];
        if number >= self.most {
            return self.other(&name.concat(), draft);
        }
        let state = draft.new_state(name);
        self.numbered.resize(self.numbered.len().max(number + 1), 0);
        self.numbered[number] = state.index() as u32 + 1;
        state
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
    labels: FxHashMap<&'a [u8], LabelId>,
    pub(super) states: States<'a>,
}

impl<'a> LabelFirst<'a> {
    pub(super) fn for_text(text: &str) -> Self {
        Self { pattern: None, labels: FxHashMap::default(), states: States::for_text(text) }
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
            self.labels.insert(&line[..first], label);
        }
    }

    /// Adds the move of `line` to `draft`, if it is of a known kind. New states are numbered with
    /// the target first if `is_target_first`.
    #[inline]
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
