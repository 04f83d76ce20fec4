//! Output is tagged by meaning, and gets its colours here, last.

use std::borrow::Cow;

use colored::Colorize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Good,
    Bad,
    Caution,
    Heading,
    Faint,
    Keyword,
    Function,
    Word,
    Pattern,
    Number,
}

/// Whether a stream gets colours. `colored` looks only at standard output, so the command line
/// decides for each stream and tells it always to paint.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Palette {
    pub(crate) is_colored: bool,
}

impl Palette {
    pub(crate) fn paint(self, style: Style, text: &str) -> String {
        if !self.is_colored || text.is_empty() {
            return text.to_owned();
        }
        let painted = match style {
            Style::Good => text.green().bold(),
            Style::Bad => text.red().bold(),
            Style::Caution => text.yellow().bold(),
            Style::Heading => text.bold(),
            Style::Faint => text.dimmed(),
            Style::Keyword => text.magenta(),
            Style::Function => text.blue(),
            Style::Word => text.green(),
            Style::Pattern => text.cyan(),
            Style::Number => text.yellow(),
        };
        painted.to_string()
    }
}

/// One line with its control characters spelled out, since names may come from untrusted files.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(char::is_control) {
        return text.into();
    }
    text.chars()
        .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() })
        .collect::<String>()
        .into()
}
