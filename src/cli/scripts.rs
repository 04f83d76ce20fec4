//! Runs files, `-e` and standard input, and then the prompt if it is wanted.

use std::io::{self, IsTerminal};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use super::arguments::Arguments;
use super::output::{Output, refuse_clashes};
use super::status::Status;
use super::{helpers, interrupt, prompt};
use crate::diagnostic::{Diagnostic, Place, Source};
use crate::eval::{Role, Script, Session, Settings, Stop, files};
use crate::format;
use crate::render::Style;

enum Input<'a> {
    File(&'a Path),
    Text(String),
    Standard,
}

pub(super) fn run(arguments: &Arguments, settings: &Settings, output: &mut Output) {
    if output
        .or_report(refuse_clashes(&Vec::from_iter(&arguments.html), &arguments.scripts))
        .is_none()
    {
        output.page = None;
        return;
    }
    let scripts = arguments
        .scripts
        .iter()
        .map(|path| if path == "-" { Input::Standard } else { Input::File(path) });
    let text = (!arguments.texts.is_empty()).then(|| Input::Text(arguments.texts.join("\n;")));
    let inputs: Vec<_> = scripts.chain(text).collect();
    let goes_on = arguments.interactive || inputs.is_empty();
    let has_prompt = goes_on && io::stdin().is_terminal();
    interrupt::install(settings.interrupt.clone(), has_prompt);
    if goes_on || inputs.iter().any(|input| matches!(input, Input::Standard)) {
        helpers::start_now();
    }

    let (mut session, mut earlier) = (Session::new(settings.clone(), Role::Script), None);
    for (number, input) in (1..).zip(&inputs) {
        if output.is_closed || settings.interrupt.load(Relaxed) {
            break;
        }
        if let (Input::File(path), 2.., false) = (input, inputs.len(), output.is_json) {
            let _ = output.print(
                &(output.palette.paint(Style::Heading, &format!("── {}", path.display())) + "\n"),
            );
        }
        session = Session::new(settings.clone(), Role::Script);
        if number == inputs.len() && !goes_on {
            watch_the_last(settings, output);
        }
        earlier = run_input(input, &mut session, settings, output).filter(|_| has_prompt);
    }
    if has_prompt {
        let earlier = earlier.map(|(script, kept)| script.as_lines(kept)).unwrap_or_default();
        prompt::run(&mut session, earlier, settings, output);
        // Failures at the prompt are part of exploring.
        output.status = Status::Held;
    } else if goes_on {
        // A line editor would drop unfinished input from a pipe, so that is read as a script.
        watch_the_last(settings, output);
        run_input(&Input::Standard, &mut session, settings, output);
    }
    // The process is about to end, and freeing millions of states would only delay it.
    std::mem::forget(session);
}

/// Nothing is lost if the last script is cut off, unless a page is still to be written.
fn watch_the_last(settings: &Settings, output: &mut Output) {
    if let (Some(timeout), None) = (settings.timeout, &output.page) {
        output.start_watchdog(timeout);
    }
}

fn read(input: &Input, settings: &Settings) -> Result<(Arc<Source>, Vec<Diagnostic>), Stop> {
    match input {
        Input::File(path) => files::read_file(&settings.host, path, &settings.budget()),
        Input::Text(text) => Ok((Source::new("<-e>", format::normalize(text.clone())), Vec::new())),
        // The time that it takes to arrive is no statement's.
        Input::Standard => files::read_source(
            io::stdin(),
            0,
            |text| Source::new("<stdin>", text),
            &settings.budget().without_timeout(),
        ),
    }
}

/// Gives the script, and how many of its statements ran to their end.
fn run_input(
    input: &Input,
    session: &mut Session,
    settings: &Settings,
    output: &mut Output,
) -> Option<(Script, usize)> {
    let (source, warnings) = output.or_report(read(input, settings))?;
    if let Input::File(path) = input {
        session.set_file(path);
    }
    let run = |session: &mut Session, output: &mut Output| {
        let script = Script::parse(&source, &settings.budget());
        let statements = || script.iter().flat_map(Script::spans).collect();
        output.page.iter_mut().for_each(|(_, page)| page.begin_script(&source, statements()));
        let _ = warnings.iter().try_for_each(|warning| output.diagnose(warning));
        let (script, watchdog, mut begun) =
            (output.or_report(script)?, output.watchdog.clone(), 0usize);
        let begin = &mut |place: Place| {
            begun += 1;
            watchdog.iter().for_each(|watchdog| watchdog.watch(Some(place.clone())));
        };
        let result =
            session.run_watched(&script, None, begin, &mut |report| output.report(&report));
        watchdog.iter().for_each(|watchdog| watchdog.watch(None));
        let completed = begun.saturating_sub(usize::from(output.or_report(result).is_none()));
        Some((script, completed))
    };
    output.busy(|output| session.reading_ahead(&source, |session| run(session, output)))
}
