//! Texts, and places in them.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// A script or a loaded file.
#[derive(Debug)]
pub(crate) struct Source {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) text: String,
    /// Where its relative paths start.
    pub(crate) folder: PathBuf,
    pub(crate) is_file: bool,
    /// What [`Self::line_at`] gives for the first byte of each block, as far as it was asked.
    landmarks: Mutex<Vec<(usize, usize)>>,
}

/// Noting the start of every line would add a tenth to reading a large file that gets a warning.
const BLOCK: usize = 1024;

impl Source {
    /// Text that is in no file, so its paths start at the working directory.
    pub(crate) fn new(name: &str, text: String) -> Arc<Self> {
        Arc::new(Self {
            name: name.to_owned(),
            text,
            folder: PathBuf::new(),
            is_file: false,
            landmarks: Mutex::default(),
        })
    }

    pub(crate) fn of_file(path: &Path, text: String) -> Arc<Self> {
        let folder = path.parent().map(Path::to_owned).unwrap_or_default();
        Arc::new(Self {
            name: path.display().to_string(),
            text,
            folder,
            is_file: true,
            landmarks: Mutex::default(),
        })
    }

    /// The number of the line that has the byte at `offset`, from 1, and where that line starts.
    pub(crate) fn line_at(&self, offset: usize) -> (usize, usize) {
        let bytes = self.text.as_bytes();
        let advance = |(line, start), from: usize, to: usize| {
            let passed = bytes[from..to].iter().map(|&byte| byte == b'\n');
            let start = passed.clone().rposition(|is_end| is_end).map_or(start, |at| from + at + 1);
            (line + passed.filter(|&is_end| is_end).count(), start)
        };
        let offset = offset.min(bytes.len());
        let mut landmarks = self.landmarks.lock().unwrap_or_else(PoisonError::into_inner);
        for block in landmarks.len()..=offset / BLOCK {
            let after = |last: &_| advance(*last, (block - 1) * BLOCK, block * BLOCK);
            let landmark = landmarks.last().map_or((1, 0), after);
            landmarks.push(landmark);
        }
        advance(landmarks[offset / BLOCK], offset - offset % BLOCK, offset)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_are_found_across_blocks() {
        let lengths = [0, 5, BLOCK - 8, 0, 3 * BLOCK, BLOCK - 2, 0, 7];
        let source = Source::new("", lengths.map(|length| "x".repeat(length)).join("\n"));
        for offset in 0..=source.text.len() {
            let before = &source.text[..offset];
            let start = before.rfind('\n').map_or(0, |at| at + 1);
            assert_eq!(source.line_at(offset), (before.matches('\n').count() + 1, start));
        }
    }
}
