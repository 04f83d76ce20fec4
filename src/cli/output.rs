//! Where reports and diagnostics go, and the exit status that they add up to.

use std::io::{self, IsTerminal, StdoutLock, Write};
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use clap::ColorChoice;

use super::arguments::Arguments;
use super::helpers;
use super::progress::Progress;
use super::status::Status;
use super::watchdog::Watchdog;
use crate::automata;
use crate::diagnostic::Diagnostic;
use crate::eval::report::Outcome;
use crate::eval::{Report, Stop, files};
use crate::host::{Host, System, cause};
use crate::render::html::Page;
use crate::render::{Palette, excerpt, json, text};

/// Refuses to write a file over one of `inputs`, or two results to one file.
pub(super) fn refuse_clashes<'a>(
    outputs: &[&PathBuf],
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<(), Diagnostic> {
    if outputs.is_empty() {
        return Ok(());
    }
    let inputs = Vec::from_iter(inputs.into_iter().map(|path| System.identity(path)));
    let mut taken = Vec::new();
    for &output in outputs {
        let file = System.identity(output);
        let clash = match (inputs.contains(&file) && file.is_file(), taken.contains(&file)) {
            (true, _) => "is also read",
            (_, true) if !System::appends_to(output) => "is named for two results",
            _ => {
                taken.push(file);
                continue;
            }
        };
        let error = Diagnostic::new(format!(
            "{} {clash}, so writing it would lose something",
            output.display()
        ));
        return Err(error.help("give the result another file name"));
    }
    Ok(())
}

pub(super) struct Output {
    pub(super) is_json: bool,
    pub(super) with_stats: bool,
    /// For standard output.
    pub(super) palette: Palette,
    error_palette: Palette,
    pub(super) page: Option<(PathBuf, Page)>,
    progress: Option<Progress>,
    pub(super) watchdog: Option<Watchdog>,
    pub(super) status: Status,
    /// Standard output has failed, so there is no point in going on.
    pub(super) is_closed: bool,
    /// The bytes so far.
    printed: usize,
}

impl Output {
    pub(super) fn new(
        arguments: &Arguments,
        work: Arc<automata::Progress>,
        heap_in_use: fn() -> usize,
    ) -> Self {
        let is_welcome = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
            && std::env::var_os("TERM").is_none_or(|term| term != "dumb");
        let palette = |is_terminal: bool| Palette {
            is_colored: match arguments.color {
                ColorChoice::Auto => is_terminal && is_welcome,
                choice => choice == ColorChoice::Always,
            },
        };
        colored::control::set_override(true);
        Self {
            is_json: arguments.json,
            with_stats: arguments.stats,
            palette: palette(io::stdout().is_terminal() && !arguments.json),
            error_palette: palette(io::stderr().is_terminal()),
            page: arguments.html.clone().map(|path| (path, Page::default())),
            progress: io::stderr().is_terminal().then(|| Progress::new(work, heap_in_use)),
            watchdog: None,
            status: Status::Held,
            is_closed: false,
            printed: 0,
        }
    }

    /// From now on, a statement that outlasts `timeout` ends the process.
    pub(super) fn start_watchdog(&mut self, timeout: Duration) {
        let (is_json, palette) = (self.is_json, self.error_palette);
        self.watchdog = Some(Watchdog::start(timeout, move |limit| {
            let _ = match is_json {
                true => writeln!(io::stdout(), "{}", json::diagnostic(limit)),
                false => io::stderr().write_all(excerpt::diagnostic(limit, palette).as_bytes()),
            };
        }));
    }

    /// Runs `work` with the progress line armed.
    pub(super) fn busy<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        self.progress.iter().for_each(|progress| progress.set_running(true));
        let result = work(self);
        self.progress.iter().for_each(|progress| progress.set_running(false));
        result
    }

    fn undisturbed<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.progress {
            Some(progress) => progress.suspend(print),
            None => print(),
        }
    }

    /// Writes to standard output, and breaks if that is no longer possible.
    pub(super) fn write(
        &mut self,
        write: impl FnOnce(&mut StdoutLock) -> io::Result<()>,
    ) -> ControlFlow<()> {
        let out = &mut io::stdout().lock();
        if !self.is_closed
            && let Err(error) = self.undisturbed(|| write(out).and_then(|()| out.flush()))
        {
            (self.is_closed, self.status) = (true, self.status.max(Status::Error));
            // A reader that has seen enough, such as `head`, needs no message.
            if error.kind() != io::ErrorKind::BrokenPipe {
                self.print_error(&Diagnostic::new(format!(
                    "cannot write the results: {}",
                    cause(&error)
                )));
            }
        }
        if self.is_closed { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    pub(super) fn print(&mut self, text: &str) -> ControlFlow<()> {
        // A pipe that nobody reads takes at least this much before it makes us wait.
        self.printed = self.printed.saturating_add(text.len());
        if self.printed > 4096 {
            helpers::start_now();
        }
        let watchdog = self.watchdog.clone();
        let mut write = || self.write(|out| out.write_all(text.as_bytes()));
        match watchdog {
            Some(watchdog) => watchdog.while_writing(text, write),
            None => write(),
        }
    }

    pub(super) fn report(&mut self, report: &Report) -> ControlFlow<()> {
        match &report.outcome {
            Outcome::Warning(warning) => return self.diagnose(warning),
            Outcome::Check(verdict) if !verdict.holds => {
                self.status = self.status.max(Status::Failed)
            }
            _ => {}
        }
        self.page.iter_mut().for_each(|(_, page)| page.add_report(report));
        match self.is_json {
            true => self.print(&json::line(report, self.with_stats)),
            false => self.print(&text::report(report, self.with_stats, self.palette)),
        }
    }

    pub(super) fn diagnose(&mut self, diagnostic: &Diagnostic) -> ControlFlow<()> {
        self.status = self.status.max(diagnostic.severity.into());
        self.page.iter_mut().for_each(|(_, page)| page.add_diagnostic(diagnostic));
        if self.is_json {
            return self.print(&format!("{}\n", json::diagnostic(diagnostic)));
        }
        self.print_error(diagnostic);
        ControlFlow::Continue(())
    }

    fn print_error(&self, diagnostic: &Diagnostic) {
        let text = excerpt::diagnostic(diagnostic, self.error_palette);
        // If this stream is closed too, the exit status is all that is left.
        let _ = self.undisturbed(|| io::stderr().write_all(text.as_bytes()));
    }

    /// The value, or else `None` after telling why not.
    pub(super) fn or_report<T>(&mut self, result: Result<T, impl Into<Stop>>) -> Option<T> {
        result
            .map_err(|stop| {
                stop.into().into_diagnostic().map(|diagnostic| self.diagnose(&diagnostic))
            })
            .ok()
    }

    /// Writes each of `exports` that has a path, and then prints `text`. The files come first, so
    /// that a closed pipe cannot lose the marks.
    pub(super) fn publish(
        &mut self,
        exports: &[(&Option<PathBuf>, &dyn Fn() -> String)],
        text: &str,
    ) {
        for (path, export) in exports {
            path.as_ref()
                .and_then(|path| self.or_report(files::write_file(&System, path, &export())));
        }
        let _ = self.print(text);
    }

    /// Writes the page, if one was asked for.
    pub(super) fn finish(mut self) -> Status {
        if let Some((path, page)) = self.page.take() {
            self.or_report(files::write_file(&System, &path, &page.finish()));
        }
        self.status
    }
}
