//! The command line: arguments, the prompt, grading, and the exit status. It is public only for
//! `main.rs`, and no part of the library's API.

mod arguments;
mod class;
mod grade;
mod helpers;
mod interrupt;
mod memory;
mod output;
mod progress;
mod prompt;
mod scripts;
mod status;
mod watchdog;
mod workers;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command};
use self::output::Output;

/// Runs the command. `heap_in_use` tells how many bytes are allocated.
pub fn main(heap_in_use: fn() -> usize) -> ExitCode {
    let arguments = Arguments::parse();
    let settings = arguments.settings(heap_in_use);
    let mut output = Output::new(&arguments, settings.progress.clone(), heap_in_use);
    match &arguments.command {
        None => scripts::run(&arguments, &settings, &mut output),
        Some(Command::Grade(grading)) => grade::run(grading, &settings, &mut output),
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "aut", &mut script);
            let _ = output.write(|out| out.write_all(&script));
        }
    }
    ExitCode::from(output.finish() as u8)
}
