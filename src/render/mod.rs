//! Reports as text, JSON and HTML, and diagnostics as excerpts. It makes strings and writes none.

pub(crate) mod excerpt;
pub(crate) mod highlight;
pub(crate) mod html;
pub(crate) mod json;
mod palette;
pub(crate) mod sentences;
pub(crate) mod text;

pub(crate) use palette::{Palette, Style, printable};
