//! The cells of a line, and what one cell says.

const START_MARKS: [&str; 15] = [
    "-->",
    "->",
    "=>",
    "–>",
    "—>",
    "→",
    "⟶",
    "⇒",
    "➔",
    "➡",
    ">",
    "\\rightarrow",
    "\\to ",
    "&rarr;",
    "-&gt;",
];
const FINAL_MARKS: [&str; 11] =
    ["*", "@", "\\*", "∗", "★", "⋆", "＊", "\\ast", "\\star", "<-", "←"];
const BOTH_MARKS: [&str; 2] = ["<->", "↔"];
/// The words for marks in brackets after a name, and for columns that say yes and no.
pub(super) const START_WORDS: [&str; 3] = ["start", "initial", "inicial"];
pub(super) const FINAL_WORDS: [&str; 6] =
    ["final", "accept", "accepts", "accepting", "accepted", "F"];
/// Marks in brackets that change nothing.
const IDLE_WORDS: [&str; 7] = ["and", "state", "dead", "trap", "sink", "reject", "rejecting"];
const NOTHING: [&str; 18] = [
    "",
    "-",
    "--",
    "---",
    "–",
    "—",
    "−",
    "_",
    "∅",
    "Ø",
    "ø",
    "⌀",
    "φ",
    "ϕ",
    "Φ",
    "{}",
    "\\emptyset",
    "\\varnothing",
];
/// Before one name, with the wrappings of Markdown between them.
const MAX_MARKS: usize = 8;
/// The bytes of a note such as `(start, accepting)`.
const MAX_NOTE: usize = 40;
const BARS: [char; 4] = ['|', '│', '┃', '║'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Bar,
    Tab,
    Semicolon,
    Comma,
    /// Runs of blanks, and bars among them.
    Blanks,
}

impl Separator {
    /// In the order in which they are tried.
    pub(super) const ALL: [Self; 5] =
        [Self::Bar, Self::Tab, Self::Semicolon, Self::Comma, Self::Blanks];

    pub(super) fn is(self, c: char) -> bool {
        match self {
            Self::Bar => BARS.contains(&c),
            Self::Tab => c == '\t',
            Self::Semicolon => c == ';',
            Self::Comma => c == ',',
            Self::Blanks => c.is_whitespace() || BARS.contains(&c),
        }
    }

    /// The trimmed cells of `line`. Quotes and brackets keep a cell together, and so does a comma
    /// before a blank.
    pub(super) fn split(self, line: &str) -> Vec<&str> {
        let (mut cells, mut start, mut closer, mut last) = (Vec::new(), 0, None, ' ');
        let ends = ['"', '}', ']', ')'].map(|closer| line.rfind(closer));
        for (at, c) in line.char_indices() {
            let opened = ['"', '{', '[', '('].iter().position(|&open| open == c);
            if let Some(awaited) = closer {
                closer = closer.filter(|_| c != awaited);
            } else if let Some(kind) = opened.filter(|&kind| ends[kind].is_some_and(|end| end > at))
            {
                // In `a,(,)` and `| ( | ) |` the brackets are symbols.
                let is_lone = kind > 0
                    && line[at + 1..]
                        .trim_start()
                        .starts_with(|next| self != Self::Blanks && self.is(next));
                let is_loose = kind > 1 && line[at + 1..].starts_with(char::is_whitespace);
                closer = (!is_lone && !is_loose).then_some(['"', '}', ']', ')'][kind]);
            } else if self.is(c) && !(self == Self::Blanks && joins(last, &line[at..])) {
                cells.push(line[start..at].trim());
                start = at + c.len_utf8();
            }
            if !c.is_whitespace() {
                last = if c == ',' && at == start { ' ' } else { c };
            }
        }
        cells.push(line[start..].trim());
        cells.retain(|cell| self != Self::Blanks || !cell.is_empty());
        cells.into_iter().map(unwrapped).collect()
    }
}

/// Whether the blank that `rest` begins with is inside a cell, as in `p, q` and `p (start)`.
fn joins(last: char, rest: &str) -> bool {
    let note = rest
        .strip_prefix(" (")
        .and_then(|note| Some(note[..note.floor_char_boundary(MAX_NOTE)].split_once(')')?.0));
    last == ',' || note.is_some_and(|note| worded_marks(note).is_some())
}

/// Whether a note such as `start, accepting` makes a state initial, and whether final.
fn worded_marks(note: &str) -> Option<(bool, bool)> {
    let words = || note.split([' ', ',', '/', '&', '+']).filter(|word| !word.is_empty());
    let has = |known: &[&str]| words().any(|word| is_one_of(known, word));
    let known = [&START_WORDS[..], &FINAL_WORDS, &IDLE_WORDS];
    let is_known = |word| known.iter().any(|known| is_one_of(known, word));
    (words().next().is_some() && words().all(is_known))
        .then(|| (has(&START_WORDS), has(&FINAL_WORDS)))
}

pub(super) fn is_one_of(words: &[&str], cell: &str) -> bool {
    words.iter().any(|word| word.eq_ignore_ascii_case(cell))
}

/// Without the quotes of CSV, and the bold type, code and mathematics of Markdown.
pub(super) fn unwrapped(mut cell: &str) -> &str {
    for sign in ["\"", "**", "__", "`", "$"] {
        let inner = cell.strip_prefix(sign).and_then(|rest| rest.strip_suffix(sign));
        cell = inner.filter(|inner| !inner.is_empty() || sign == "\"").map_or(cell, str::trim);
    }
    cell
}

/// Whether the line only draws a rule, or fences a block of Markdown.
pub(super) fn is_decoration(line: &str) -> bool {
    let is_stroke = |c| matches!(c, '-' | '=' | '_' | '–' | '—' | '\u{2500}'..='\u{257f}');
    line.trim_start().starts_with("```")
        || line.chars().all(|c| is_stroke(c) || c.is_whitespace() || "+|:,;".contains(c))
}

/// The name of a state, with what the marks around it say.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Marked<'a> {
    pub(super) name: &'a str,
    pub(super) is_initial: bool,
    pub(super) is_final: bool,
}

impl<'a> Marked<'a> {
    pub(super) fn of(cell: &'a str) -> Self {
        let mut marked = Self { name: cell, ..Self::default() };
        // The stars of `**q0** (start)` are bold type, which shows only once the note is gone.
        if cell.starts_with("**") {
            marked = marked.without_note();
        }
        for _ in 0..MAX_MARKS {
            if marked.name.starts_with(char::is_alphanumeric) {
                break;
            }
            // A spreadsheet needs an apostrophe before `->`, and Markdown has `$\to$`.
            let bare = marked.name.trim_start_matches(['\'', '$', '\u{fe0f}']);
            let after = |marks: &[&str]| marks.iter().find_map(|mark| bare.strip_prefix(mark));
            let (rest, is_initial, is_final) =
                match (after(&BOTH_MARKS), after(&START_MARKS), after(&FINAL_MARKS)) {
                    _ if marked.is_marked() && unwrapped(bare) != bare => {
                        (unwrapped(bare), false, false)
                    }
                    (Some(rest), ..) => (rest, true, true),
                    (_, Some(rest), _) => (rest, true, false),
                    (.., Some(rest)) => (rest, false, true),
                    _ => break,
                };
            marked = Self {
                name: rest.strip_prefix("$ ").unwrap_or(rest).trim_start(),
                is_initial: marked.is_initial || is_initial,
                is_final: marked.is_final || is_final,
            };
        }
        marked = marked.without_note();
        let starred =
            ["\\*", "^*", "*", "∗"].iter().find_map(|star| marked.name.strip_suffix(star));
        // In Markdown, `*q*` is in italics. It keeps its second star, and so gets a message.
        if let Some(name) = starred.filter(|_| !marked.is_final) {
            (marked.name, marked.is_final) = (name.trim_end(), true);
        }
        Self { name: unwrapped(marked.name), ..marked }
    }

    /// With what a note such as `(start, accepting)` says, if the name ends in one.
    fn without_note(self) -> Self {
        let parts = self.name.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let Some((name, note)) = parts.filter(|(name, _)| !name.is_empty()) else { return self };
        worded_marks(note).map_or(self, |(is_initial, is_final)| Self {
            name: unwrapped(name.trim_end()),
            is_initial: self.is_initial || is_initial,
            is_final: self.is_final || is_final,
        })
    }

    pub(super) fn is_marked(&self) -> bool {
        self.is_initial || self.is_final
    }
}

pub(super) fn is_nothing(cell: &str) -> bool {
    NOTHING.contains(&cell)
}

/// What stands between the braces or square brackets that enclose `cell`.
pub(super) fn enclosed(cell: &str) -> Option<&str> {
    [("{", "}"), ("\\{", "\\}"), ("[", "]")]
        .iter()
        .find_map(|(open, close)| cell.strip_prefix(open)?.strip_suffix(close))
}

/// The states that a cell lists, with or without brackets.
pub(super) fn members(cell: &str) -> Vec<&str> {
    let list = enclosed(cell).unwrap_or(cell);
    let separator = if list.contains(';') { Separator::Semicolon } else { Separator::Comma };
    let parts = Some(separator.split(list)).filter(|parts| parts.len() > 1);
    let parts = parts.unwrap_or_else(|| list.split_whitespace().collect());
    parts.into_iter().filter(|part| !part.is_empty()).collect()
}

/// What a name is looked up by, so that `{q, p}` finds the row `{p,q}`.
pub(super) fn key(name: &str) -> String {
    match name.starts_with(['{', '\\']).then(|| enclosed(name)).flatten() {
        Some(_) => {
            let mut members = members(name);
            members.sort_unstable();
            format!("{{{}}}", members.join(","))
        }
        None => name.chars().filter(|c| !c.is_whitespace() || !name.contains(',')).collect(),
    }
}
