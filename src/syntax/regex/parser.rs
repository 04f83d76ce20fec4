//! From a pattern to its tree: sequences, alternatives, groups and repetitions.
//!
//! The open groups are on a stack of our own, so that their depth costs no recursion.

use std::mem::take;
use std::ops::Range;

use super::assertion::{anchor, boundary, word_on};
use super::class::{Atom, Class, HIGH_HALVES, LOW_HALVES};
use super::dialect::Dialect;
use super::group::{GroupKind, Opening};
use super::mode::Mode;
use super::refusal::Refusal;
use super::scanner::{Scanned, Scanner};
use crate::automata::alphabet::Label;
use crate::automata::regex::{MAX_DEPTH, MAX_LOOK_DEPTH, Regex, Side};
use crate::automata::{Budget, Limit};
use crate::diagnostic::Problem;

const TOO_DEEP: Limit =
    Limit::Size { what: "levels in a regular expression", most: MAX_DEPTH as u64 };
const LOOKS_TOO_DEEP: Limit =
    Limit::Size { what: "levels of look-around and atomic groups", most: MAX_LOOK_DEPTH as u64 };

/// A pattern that has been read.
pub(super) struct Pattern {
    pub(super) regex: Regex,
    pub(super) warnings: Vec<Problem>,
    /// The offsets of the characters that stand for themselves without an escape, and of each `+`
    /// that repeats, ascending.
    pub(super) bare: Vec<usize>,
    /// Each repetition that a `+` repeats again, without that `+`.
    pub(super) repeated_twice: Vec<Range<usize>>,
}

pub(super) fn parse(text: &str, mode: Mode, budget: &Budget) -> Scanned<Pattern> {
    let parser = Parser {
        scanner: Scanner::new(text, mode, budget),
        group: Group::new(GroupKind::Plain, 0, mode),
        outer: Vec::new(),
        last: Last::Nothing,
        bare: Vec::new(),
        repeated_twice: Vec::new(),
    };
    parser.whole()
}

/// An expression, with what must be known of it without another walk.
struct Item {
    regex: Regex,
    start: usize,
    depth: u32,
    look_depth: u32,
    has_lazy: bool,
}

impl Item {
    fn new(regex: Regex, start: usize) -> Self {
        Self { regex, start, depth: 0, look_depth: 0, has_lazy: false }
    }

    /// One of `items` stands for itself, and any other number go into `join`.
    fn of(mut items: Vec<Self>, start: usize, join: fn(Vec<Regex>) -> Regex) -> Self {
        if items.len() == 1 {
            return Self { start, ..items.remove(0) };
        }
        Self {
            start,
            depth: items.iter().map(|item| item.depth + 1).max().unwrap_or(0),
            look_depth: items.iter().map(|item| item.look_depth).max().unwrap_or(0),
            has_lazy: items.iter().any(|item| item.has_lazy),
            regex: join(items.into_iter().map(|item| item.regex).collect()),
        }
    }

    /// Only its first match, if that can be made exact.
    fn atomic(self) -> Option<Self> {
        if self.regex.word_length().is_some() {
            return Some(Self { has_lazy: false, ..self });
        }
        let regex = self.regex.atomic().filter(|_| !self.has_lazy)?;
        Some(Self { depth: regex.depth(), look_depth: self.look_depth + 1, regex, ..self })
    }

    fn within_limits(self) -> Scanned<Self> {
        match (self.depth <= MAX_DEPTH, self.look_depth <= MAX_LOOK_DEPTH) {
            (true, true) => Ok(self),
            (false, _) => Err(TOO_DEEP.into()),
            (_, false) => Err(LOOKS_TOO_DEEP.into()),
        }
    }
}

/// A group that is open, or the whole pattern.
struct Group {
    kind: GroupKind,
    start: usize,
    /// The flags to go back to at its end.
    mode_outside: Mode,
    alternatives: Vec<Item>,
    sequence: Vec<Item>,
}

impl Group {
    fn new(kind: GroupKind, start: usize, mode_outside: Mode) -> Self {
        Self { kind, start, mode_outside, alternatives: Vec::new(), sequence: Vec::new() }
    }

    fn end_alternative(&mut self) {
        self.alternatives.push(Item::of(take(&mut self.sequence), self.start, Regex::Concat));
    }

    fn into_content(mut self) -> Scanned<Item> {
        self.end_alternative();
        Item::of(self.alternatives, self.start, Regex::Union).within_limits()
    }
}

/// What a repetition would apply to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Last {
    Nothing,
    Atom,
    /// With the offset at which it ends, unless it is marked as lazy.
    Repetition(Option<usize>),
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    group: Group,
    outer: Vec<Group>,
    last: Last,
    bare: Vec<usize>,
    repeated_twice: Vec<Range<usize>>,
}

impl Parser<'_> {
    fn whole(mut self) -> Scanned<Pattern> {
        loop {
            self.scanner.budget.spend(16)?;
            self.scanner.skip_layout()?;
            let start = self.scanner.at;
            let Some(c) = self.scanner.bump() else { break };
            match c {
                _ if self.scanner.is_quoting => self.atom(c.into(), start)?,
                '(' => self.open(start)?,
                ')' => {
                    self.close_rests()?;
                    self.close(start)?;
                }
                '|' => {
                    self.group.end_alternative();
                    self.last = Last::Nothing;
                }
                '*' => self.repeat(0, None, start)?,
                '+' => {
                    self.bare.push(start);
                    self.repeat(1, None, start)?;
                }
                '?' => self.repeat(0, Some(1), start)?,
                '{' if let Some((min, max)) = self.scanner.count(start)? => {
                    self.repeat(min, max, start)?
                }
                _ => {
                    let atom = self.read_atom(c, start)?;
                    self.atom(atom, start)?;
                }
            }
        }
        self.close_rests()?;
        let Self { scanner, group, outer, bare, repeated_twice, .. } = self;
        if !outer.is_empty() {
            let problem = Problem::at(group.start..group.start + 1, "this `(` is never closed");
            return Err(problem.help(r"add a `)`, or write `\(` for the symbol").into());
        }
        for (place, number) in scanner.possible_references {
            if number.map_or(scanner.has_names, |number| number <= scanner.captures) {
                return Err(Refusal::BackReference.at(place).into());
            }
        }
        let regex = group.into_content()?.regex;
        Ok(Pattern { regex, warnings: scanner.warnings, bare, repeated_twice })
    }

    /// The atom that begins with `c`, which has been passed.
    fn read_atom(&mut self, c: char, start: usize) -> Scanned<Atom> {
        let (mode, dialect) = (self.scanner.mode, self.scanner.dialect());
        Ok(match c {
            '\\' => self.scanner.escape(false)?,
            // PCRE replaces these by `\b(?=\w)` and `\b(?<=\w)`, so a repetition takes only the look.
            '[' if dialect == Dialect::Pcre
                && (self.scanner.eat("[:<:]]") || self.scanner.eat("[:>:]]")) =>
            {
                self.push(Item::new(boundary(mode), start), Last::Atom)?;
                let side = if self.scanner.since(start).contains('<') {
                    Side::Ahead
                } else {
                    Side::Behind
                };
                Atom::Other(word_on(side, true, mode))
            }
            '[' => Atom::Class(self.scanner.bracket()?),
            '.' => {
                let is_any = mode.dot_is_any || dialect == Dialect::Script;
                Atom::Class(
                    Class::of_chars(if is_any { &[] } else { mode.line_ends() }).negated_if(true),
                )
            }
            '^' => Atom::Other(anchor(Side::Behind, mode)),
            '$' => Atom::Other(anchor(Side::Ahead, mode)),
            _ => {
                self.bare.push(start);
                match c {
                    'ε' if dialect == Dialect::Script => Atom::Other(Regex::EPSILON),
                    '∅' if dialect == Dialect::Script => Atom::Other(Regex::EMPTY),
                    _ => c.into(),
                }
            }
        })
    }

    fn atom(&mut self, atom: Atom, start: usize) -> Scanned<()> {
        let regex = match atom {
            Atom::Other(regex) => regex,
            Atom::Code(code) if let Some(c) = self.only_case(code) => {
                Regex::Step(Label::Symbol(c.into()))
            }
            Atom::Code(_) | Atom::Class(_) => {
                let class = self.scanner.class_of(atom);
                let class = self.with_second_half(class, start)?;
                self.scanner.budget.spend(class.size())?;
                Regex::Step(class.into_label(self.scanner.dialect()))
            }
        };
        self.push(Item::new(regex, start), Last::Atom)
    }

    /// The character with this code, if no other counts as the same.
    fn only_case(&self, code: u32) -> Option<char> {
        let mode = self.scanner.mode;
        char::from_u32(code).filter(|_| {
            !mode.ignores_case || Class::range(code, code, mode).into_members().len() == 1
        })
    }

    /// Patterns for UTF-16 write characters above U+FFFF as in `\uD83D[\uDE00-\uDE4F]`.
    fn with_second_half(&mut self, class: Class, start: usize) -> Scanned<Class> {
        let (end, warnings) = (self.scanner.at, self.scanner.warnings.len());
        if class.has_only(HIGH_HALVES)
            && let Some(c @ ('\\' | '[')) = self.scanner.bump()
            && let atom @ (Atom::Code(_) | Atom::Class(_)) = self.read_atom(c, end)?
            && let lows = self.scanner.class_of(atom)
            && lows.has_only(LOW_HALVES)
        {
            return Ok(class.followed_by(&lows));
        }
        self.scanner.at = end;
        self.scanner.warnings.truncate(warnings);
        if class.has_halves() {
            self.scanner.warn(
                start..end,
                "the surrogates here are left out, since a symbol is a whole character and never half of one",
                r"write a character above U+FFFF as in `\u{1f600}`, or its halves side by side as in `\uD83D[\uDE00-\uDE4F]`",
            );
        }
        Ok(class)
    }

    fn push(&mut self, item: Item, last: Last) -> Scanned<()> {
        self.group.sequence.push(item.within_limits()?);
        self.last = last;
        Ok(())
    }

    fn open(&mut self, start: usize) -> Scanned<()> {
        let mode_outside = self.scanner.mode;
        let is_first = self.outer.is_empty()
            && self.group.alternatives.is_empty()
            && self.group.sequence.is_empty();
        self.last = Last::Nothing;
        match self.scanner.opening(is_first)? {
            Opening::Group(_) if self.outer.len() == MAX_DEPTH as usize => {
                return Err(TOO_DEEP.into());
            }
            Opening::Group(kind) => {
                self.outer.push(std::mem::replace(
                    &mut self.group,
                    Group::new(kind, start, mode_outside),
                ));
            }
            Opening::Flags => {}
            Opening::Failure => self.push(Item::new(Regex::EMPTY, start), Last::Atom)?,
        }
        Ok(())
    }

    fn close_rests(&mut self) -> Scanned<()> {
        while self.group.kind == GroupKind::Rest {
            self.close(self.scanner.at)?;
        }
        Ok(())
    }

    fn close(&mut self, start: usize) -> Scanned<()> {
        let Some(outer) = self.outer.pop() else {
            return self.scanner.fail(
                start,
                "this `)` closes nothing",
                r"write `\)` for the symbol",
            );
        };
        let group = std::mem::replace(&mut self.group, outer);
        self.scanner.mode = group.mode_outside;
        let (kind, place) = (group.kind, group.start..self.scanner.at);
        let content = group.into_content()?;
        let item = match kind {
            GroupKind::Plain | GroupKind::Rest => content,
            GroupKind::Atomic => self.atomic(content, Refusal::AtomicGroup, place)?,
            GroupKind::Look { side, is_negated } => Item {
                regex: Regex::Look { side, is_negated, body: Box::new(content.regex) },
                depth: content.depth + 1,
                look_depth: content.look_depth + 1,
                has_lazy: false,
                ..content
            },
        };
        self.push(item, Last::Atom)
    }

    fn atomic(&self, item: Item, refusal: Refusal, place: Range<usize>) -> Scanned<Item> {
        let item = item.atomic().ok_or_else(|| refusal.at(place))?;
        let mut labels = 0;
        item.regex.for_each_label(&mut |_| labels += 1);
        self.scanner.budget.spend(16 * labels)?;
        Ok(item)
    }

    /// Repeats the last item by the sign or count that began at `start`.
    fn repeat(&mut self, min: u32, max: Option<u32>, start: usize) -> Scanned<()> {
        let scanner = &mut self.scanner;
        let (sign, rules) = (scanner.since(start), scanner.rules());
        let Some(item) = self.group.sequence.pop_if(|_| self.last != Last::Nothing) else {
            return scanner.fail(
                start,
                "there is nothing here to repeat",
                r"put `\` before it for the symbol",
            );
        };
        if let Last::Repetition(end) = self.last {
            let looks_possessive = sign == "+" && end == Some(start);
            if looks_possessive && !rules.stacks_repetitions && !rules.has_possessives {
                return scanner.lacks(
                    start,
                    "possessive repetition",
                    "drop this `+`, or name another dialect",
                );
            } else if !rules.stacks_repetitions {
                let help = "put the first one in a group, as in `(?:a{2})*`";
                return scanner.lacks(start, "repetition directly after another", help);
            }
            self.repeated_twice.extend(looks_possessive.then_some(item.start..start));
        }
        let end = scanner.at;
        match scanner.dialect() {
            Dialect::Pcre | Dialect::DotNet => scanner.skip_layout()?,
            Dialect::Java => scanner.skip_loose_blanks(),
            _ if sign.starts_with('{') => scanner.skip_loose_blanks(),
            _ => {}
        }
        // To Ruby, the signs in `a{2}?` and `a{2,3}+` are repetitions of their own.
        let is_ruby_count = scanner.dialect() == Dialect::Ruby && sign.starts_with('{');
        let is_marked = (!is_ruby_count || sign.contains(',')) && scanner.eat("?");
        let is_possessive =
            !is_marked && !is_ruby_count && rules.has_possessives && scanner.eat("+");
        let is_lazy = !is_possessive && is_marked != scanner.mode.is_ungreedy && max != Some(min);
        let place = item.start..scanner.at;
        let item = match scanner.dialect() {
            _ if min < 2 => item,
            // There a round that reads nothing is the last, even if more are required.
            Dialect::Java | Dialect::Ruby if item.regex.reads_nothing_in_places() => {
                return Err(Refusal::EmptyRound.at(place).into());
            }
            // Java does not go back into an earlier round to make the next one fit.
            Dialect::Java if is_possessive => {
                self.atomic(item, Refusal::PossessiveGroup, place.clone())?
            }
            _ => item,
        };
        let mut item = Item {
            regex: item.regex.repeated(min, max),
            depth: item.depth + 1,
            has_lazy: item.has_lazy || is_lazy,
            ..item
        };
        if is_possessive {
            item = self.atomic(item, Refusal::PossessiveGroup, place)?;
        }
        self.push(item, Last::Repetition((!is_marked).then_some(end)))
    }
}
