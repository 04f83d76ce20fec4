//! Reading a file into a source, and writing one.

use std::fmt::Display;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use super::stop::Stop;
use crate::automata::Budget;
use crate::diagnostic::{Diagnostic, Problem, Severity, Source};
use crate::format;
use crate::host::{Host, cause, in_background};

/// How much is read between two looks at the budget.
const CHUNK: u64 = 8 << 20;
/// A text of more bytes than this may keep a decoder or a reader busy for tens of milliseconds.
pub(super) const LARGE: usize = 1 << 20;

/// A text, and the warnings about its encoding.
pub(crate) type Decoded = (Arc<Source>, Vec<Diagnostic>);

pub(crate) fn unreadable(name: impl Display, error: &io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot read {name}: {}", cause(error)))
}

/// Reads and decodes all of `input`. `make` turns the text into a source.
pub(crate) fn read_source(
    mut input: impl Read,
    size: usize,
    make: impl Fn(String) -> Arc<Source>,
    budget: &Budget,
) -> Result<Decoded, Stop> {
    budget.reserve(size)?;
    let mut bytes = Vec::with_capacity(size + 1);
    loop {
        match input.by_ref().take(CHUNK).read_to_end(&mut bytes) {
            Ok(read) if (read as u64) < CHUNK => break,
            Ok(_) => budget.poll()?,
            Err(error) => return Err(unreadable(&make(String::new()).name, &error).into()),
        }
    }
    let mut problems = Vec::new();
    let text = format::decode(bytes, &mut problems)
        .map_err(|problem| Problem { place: None, ..problem }.within(&make(String::new())))?;
    let source = make(text);
    let warning = |problem: Problem| problem.within(&source).with_severity(Severity::Warning);
    let warnings = problems.into_iter().map(warning).collect();
    Ok((source, warnings))
}

pub(crate) fn read_file(
    host: &Arc<dyn Host>,
    path: &Path,
    budget: &Budget,
) -> Result<Decoded, Stop> {
    let (size, host, path) = (host.size(path), host.clone(), path.to_owned());
    in_background(size.is_none_or(|size| size > LARGE), budget, move |budget| {
        let file = host.open(&path).map_err(|error| {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            // The system's other faults, such as too many open files, are not due to the name.
            let is_missing =
                error.kind() == io::ErrorKind::NotFound || error.raw_os_error().is_none();
            let neighbours = if is_missing { host.neighbours(&path) } else { Vec::new() };
            unreadable(path.display(), &error).suggest(&name, neighbours.iter().map(String::as_str))
        })?;
        read_source(file, size.unwrap_or(0), |text| Source::of_file(&path, text), budget)
    })?
}

pub(crate) fn write_file(host: &dyn Host, path: &Path, text: &str) -> Result<(), Diagnostic> {
    host.write(path, text.as_bytes()).map_err(|error| {
        Diagnostic::new(format!("cannot write {}: {}", path.display(), cause(&error)))
    })
}
