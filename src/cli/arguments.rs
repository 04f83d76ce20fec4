//! The flags, and their help.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, Subcommand, ValueEnum, ValueHint};
use encoding_rs::Encoding;

use crate::automata::MemoryLimit;
use crate::automata::decide::WitnessKind;
use crate::eval::Settings;
use crate::language::Algorithm;

const EXAMPLES: &str = "\
Examples:
  aut                                     Open the prompt, and try :help
  aut homework.aut                        Run a script
  aut -e 'check /(ab)*a/ == /a(ba)*/'     Decide one property
  aut -e 'check load(\"a.mata\") <= load(\"b.mata\")' --stats
  aut grade spec.aut submissions/ --csv marks.csv

Exit status: 0 every check held, 1 a check failed, 2 an error, 3 a limit was reached.";

/// Work with regular languages: combine automata, and get the least counterexample to every failed check
#[derive(Debug, Parser)]
#[command(name = "aut", version, after_help = EXAMPLES, disable_help_subcommand = true)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub(super) command: Option<Command>,

    /// Scripts to run, each in an environment of its own; - is standard input
    #[arg(value_name = "SCRIPT", value_hint = ValueHint::FilePath)]
    pub(super) scripts: Vec<PathBuf>,

    /// Run this text; several make up one script
    #[arg(short = 'e', long = "eval", value_name = "TEXT", allow_hyphen_values = true)]
    pub(super) texts: Vec<String>,

    /// Open the prompt afterwards, with the names of the last script
    #[arg(short, long)]
    pub(super) interactive: bool,

    /// Also write the run as one self-contained page
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) html: Option<PathBuf>,

    /// Write one JSON object per line
    #[arg(long, global = true)]
    pub(super) json: bool,

    /// Add time and search effort to each result
    #[arg(long, global = true)]
    pub(super) stats: bool,

    /// Time limit for one statement [default: none; 10 for a file that is graded without questions]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Memory limit [default: half of what the process may use]
    #[arg(long, global = true, value_name = "MIB", value_parser = clap::value_parser!(u64).range(1..))]
    max_memory: Option<u64>,

    /// Which counterexample to give; any may be faster
    #[arg(long, global = true, value_name = "WHICH", default_value = "least")]
    witness: WitnessChoice,

    /// How to search or to minimise; the results do not depend on it
    #[arg(long, global = true, value_name = "NAME", default_value = "auto", value_parser = algorithm())]
    algorithm: Algorithm,

    /// When to use colours; auto honours NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub(super) color: ColorChoice,
}

#[derive(Debug, Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// Grade a class by a specification's questions, or files by its checks
    #[command(
        after_help = "Exit status: 0 all passed, 1 not all passed, 2 the specification or the call is at fault."
    )]
    Grade(Grading),
    /// Print the script that lets a shell complete aut's flags
    Completions { shell: clap_complete::Shell },
}

#[derive(Debug, Args)]
pub(super) struct Grading {
    /// The script with the questions or the checks
    #[arg(value_name = "SPEC", value_hint = ValueHint::FilePath)]
    pub(super) specification: PathBuf,

    /// Folders and zips of students, or single submissions in any format
    #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
    pub(super) paths: Vec<PathBuf>,

    /// Also write a table for a gradebook
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) csv: Option<PathBuf>,

    /// Also write a JUnit report
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) junit: Option<PathBuf>,

    /// Also write a page for each student, and index.html for the instructor
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub(super) feedback: Option<PathBuf>,

    /// Also write Gradescope's results.json; the paths are then one student's files
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(super) gradescope: Option<PathBuf>,

    /// The encoding of file names that are not UTF-8, such as shift_jis [default: a Western one]
    #[arg(long, value_name = "NAME", value_parser = encoding)]
    pub(super) encoding: Option<&'static Encoding>,

    /// An option for loading the submissions, such as commas or tokens
    #[arg(long, value_name = "OPTION")]
    pub(super) load: Vec<String>,
}

impl Grading {
    pub(super) fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.csv, &self.junit, &self.gradescope, &self.feedback].into_iter().flatten()
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum WitnessChoice {
    Least,
    Any,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("give a number of seconds above 0, such as 10 or 0.5")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn encoding(label: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label(label.as_bytes())
        .ok_or("give one such as windows-1250, cp866, gbk or shift_jis")
}

fn algorithm() -> impl TypedValueParser<Value = Algorithm> {
    let by_name = |name: String| {
        Algorithm::all().find(|algorithm| algorithm.name() == name).unwrap_or_default()
    };
    PossibleValuesParser::new(Algorithm::all().map(Algorithm::name)).map(by_name)
}

impl Arguments {
    pub(super) fn settings(&self, in_use: fn() -> usize) -> Settings {
        let memory = match self.max_memory {
            Some(mib) => {
                let bytes = mib.saturating_mul(1 << 20).try_into().unwrap_or(usize::MAX);
                MemoryLimit { bytes, in_use, later: None }
            }
            // Asking the system takes a tenth of the time of a small script.
            None => {
                MemoryLimit { bytes: 2 << 20, in_use, later: Some(super::memory::default_limit) }
            }
        };
        Settings {
            algorithm: self.algorithm,
            wanted: match self.witness {
                WitnessChoice::Least => WitnessKind::Least,
                WitnessChoice::Any => WitnessKind::Any,
            },
            wants_figures: self.html.is_some(),
            timeout: self.timeout,
            memory: Some(memory),
            on_poll: Some(super::helpers::start_if_due),
            ..Settings::default()
        }
    }
}
