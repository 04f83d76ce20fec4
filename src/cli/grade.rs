//! `aut grade`: reads the specification, and grades files by one that has no questions.

use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::arguments::Grading;
use super::output::{Output, refuse_clashes};
use super::status::Status;
use super::{class, helpers, interrupt, workers};
use crate::diagnostic::Diagnostic;
use crate::eval::files::read_file;
use crate::eval::{Examiner, Script, Settings, Stop};
use crate::format::Options;
use crate::grade::{self, Grade, Grader, export, submissions};

pub(super) fn run(grading: &Grading, settings: &Settings, output: &mut Output) {
    interrupt::install(settings.interrupt.clone(), false);
    helpers::start_now();
    let result = grade(grading, settings, output);
    if output.or_report(result).is_none() && !settings.interrupt.load(Relaxed) {
        output.status = Status::Error;
    }
}

fn grade(grading: &Grading, settings: &Settings, output: &mut Output) -> Result<(), Stop> {
    let inputs = grading.paths.iter().chain([&grading.specification]);
    refuse_clashes(&Vec::from_iter(grading.outputs()), inputs)?;
    let options = Options::parse(&grading.load.join(",")).map_err(Diagnostic::from)?;
    let timed = &Grader::timed(settings);
    let (source, _) = read_file(&settings.host, &grading.specification, &timed.budget())?;
    let script = Script::parse(&source, &timed.budget())?;
    if Examiner::is_for(&script, timed) {
        return class::run(grading, script, options, settings, output);
    } else if grading.feedback.is_some() || grading.gradescope.is_some() {
        let flag = if grading.feedback.is_some() { "--feedback" } else { "--gradescope" };
        let error =
            Diagnostic::new(format!("`{flag}` needs questions, but {} has none", source.name));
        return Err(error.help("put its checks into `question q1 { … }`").into());
    }
    let grades = grade_files(grading, &Grader::new(&source.name, script, options, timed))?;
    if grades.iter().any(|grade| grade.status() != grade::Status::Passed) {
        output.status = Status::Failed;
    }
    let text = match output.is_json {
        true => export::json(&grades, output.with_stats),
        false => export::text(&grades, output.palette),
    };
    output.publish(
        &[(&grading.csv, &|| export::csv(&grades)), (&grading.junit, &|| export::junit(&grades))],
        &text,
    );
    Ok(())
}

fn grade_files(grading: &Grading, grader: &Grader) -> Result<Vec<Grade>, Stop> {
    let paths =
        submissions::find(&grading.paths, grading.outputs().chain([&grading.specification]))?;
    let bar = workers::bar(paths.len());
    let grade = |path: &std::path::PathBuf| (grader.grade(Some(path)), bar.inc(1)).0;
    let (trial, grades) = workers::pool()?.install(|| {
        rayon::join(|| grader.grade(None), || paths.par_iter().with_max_len(1).map(grade).collect())
    });
    let result = grader.settle(&trial, grades, &paths);
    bar.finish_and_clear();
    result
}
