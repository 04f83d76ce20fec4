//! Texts, places in them, and what is wrong there.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::automata::Limit;

/// A script or a loaded file.
#[derive(Debug)]
pub(crate) struct Source {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    /// Where its relative paths start.
    pub(crate) folder: PathBuf,
    pub(crate) is_file: bool,
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// Text that is in no file, so its paths start at the working directory.
    pub(crate) fn new(name: &str, text: String) -> Arc<Self> {
        Arc::new(Self {
            name: name.to_owned(),
            text,
            folder: PathBuf::new(),
            is_file: false,
            line_starts: OnceLock::new(),
        })
    }

    pub(crate) fn of_file(path: &Path, text: String) -> Arc<Self> {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Arc::new(Self {
            name: path.display().to_string(),
            text,
            folder,
            is_file: true,
            line_starts: OnceLock::new(),
        })
    }

    /// The number of the line that has the byte at `offset`, from 1, and where that line starts.
    pub(crate) fn line_at(&self, offset: usize) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| {
            [0].into_iter()
                .chain(memchr::memchr_iter(b'\n', self.text.as_bytes()).map(|at| at + 1))
                .collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        (line, starts[line - 1])
    }
}

/// Bytes of a source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Span {
    /// From the start of this to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start..self.end
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

/// A span with its source.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) source: Arc<Source>,
    pub(crate) span: Span,
}

impl Place {
    pub(crate) fn new(source: &Arc<Source>, span: impl Into<Span>) -> Self {
        Self { source: source.clone(), span: span.into() }
    }

    pub(crate) fn text(&self) -> &str {
        &self.source.text[self.span.range()]
    }

    /// From 1.
    pub(crate) fn line(&self) -> usize {
        self.source.line_at(self.span.start).0
    }

    /// From 1, in characters.
    pub(crate) fn column(&self) -> usize {
        let start = self.source.line_at(self.span.start).1;
        self.source.text[start..self.span.start].chars().count() + 1
    }

    pub(crate) fn contains(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source)
            && self.span.start <= other.span.start
            && other.span.end <= self.span.end
    }

    /// The text on one line, if it has at most `width` characters then.
    pub(crate) fn short_text(&self, width: usize) -> Option<String> {
        let lines = self.text().lines().map(str::trim);
        let text = (self.text().len() <= 8 * width).then(|| Vec::from_iter(lines).join(" "))?;
        (text.chars().count() <= width).then_some(text)
    }
}

/// `text`, cut to about `width` characters by leaving out its middle.
pub(crate) fn abridged(text: &str, width: usize) -> String {
    let count = text.chars().count();
    if count <= width {
        return text.to_owned();
    }
    let (head, tail) = (width * 2 / 3, width / 3 - 1);
    text.chars().take(head).chain(['…']).chain(text.chars().skip(count - tail)).collect()
}

/// `1 state`, `2 states`.
pub(crate) fn counted(count: impl std::fmt::Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// The known name that `unknown` is most likely a slip for. Ties go to the least.
pub(crate) fn nearest<'a>(
    unknown: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let (length, lower) = (unknown.chars().count(), unknown.to_lowercase());
    let comparable =
        known.into_iter().filter(|name| length <= 64 && name.len() <= 256 && *name != unknown);
    let (distance, name) =
        comparable.map(|name| (strsim::osa_distance(&lower, &name.to_lowercase()), name)).min()?;
    (distance <= (length + 1) / 3).then_some(name)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Severity {
    Warning,
    Error,
    Limit,
}

impl Severity {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Warning => "warning",
            Self::Error => "error",
            Self::Limit => "limit",
        }
    }
}

/// The cause, the places, and a remedy, all in the user's words.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) message: String,
    /// Each with a caption, which may be empty. The first is where the fault is.
    pub(crate) places: Vec<(Place, String)>,
    pub(crate) help: Option<String>,
    /// The limit that it reports, if it is one that a budget keeps.
    pub(crate) limit: Option<Limit>,
}

impl Diagnostic {
    /// An error without a place.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            places: Vec::new(),
            help: None,
            limit: None,
        }
    }

    pub(crate) fn at(place: Place, message: impl Into<String>) -> Self {
        Self::new(message).also(place, "")
    }

    pub(crate) fn also(mut self, place: Place, caption: impl Into<String>) -> Self {
        self.places.push((place, caption.into()));
        self
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Asks "did you mean …?" if one of `known` is close to `unknown`.
    pub(crate) fn suggest<'a>(
        self,
        unknown: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        match nearest(unknown, known) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    pub(crate) fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    /// Names the limit and how to raise it.
    pub(crate) fn of_limit(limit: &Limit, place: Option<Place>) -> Self {
        let help = match limit {
            Limit::Time(_) => Some("allow more time with `--timeout SECONDS`"),
            Limit::Memory(_) => Some("allow more memory with `--max-memory MIB`"),
            Limit::Size { .. } => {
                Some("no option raises this limit, so the input has to be smaller")
            }
            _ => None,
        };
        let places = Vec::from_iter(place.map(|place| (place, String::new())));
        Self {
            severity: Severity::Limit,
            message: limit.to_string(),
            places,
            help: help.map(str::to_owned),
            limit: Some(limit.clone()),
        }
    }
}
