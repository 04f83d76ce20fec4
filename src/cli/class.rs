//! `aut grade` for a specification with questions: the students, the threads and the pages.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::arguments::Grading;
use super::output::Output;
use super::status::Status;
use super::workers;
use crate::automata::Limit;
use crate::diagnostic::Diagnostic;
use crate::eval::{Examiner, Script, Settings, Stop};
use crate::format::Options;
use crate::grade::{
    Marker, Roster, Search, Specification, Student, StudentMark, class_page, gradebook,
    student_page,
};
use crate::host::cause;

pub(super) fn run(
    grading: &Grading,
    script: Script,
    options: Options,
    settings: &Settings,
    output: &mut Output,
) -> Result<(), Stop> {
    let mut warnings = Vec::new();
    let examiner = Examiner::new(&script, settings, &mut warnings);
    warnings.iter().for_each(|warning| _ = output.diagnose(warning));
    let questions =
        Vec::from_iter(examiner?.rubrics().iter().map(|rubric| rubric.name.to_string()));

    let own = grading.outputs().chain([&grading.specification]);
    let search = Search {
        encoding: grading.encoding,
        own: own.filter_map(|path| path.canonicalize().ok()).collect(),
    };
    let roster = match grading.gradescope {
        Some(_) => Roster::of_one(&grading.paths, &search)?,
        None => Roster::of_class(
            &grading.paths,
            &questions,
            &search,
            &settings.budget().without_timeout(),
        )?,
    };
    roster.warnings.iter().for_each(|warning| _ = output.diagnose(warning));
    if let Some(folder) = &grading.feedback {
        make_folder(folder, &grading.paths)?;
    }
    let specification =
        Specification { script, options, settings: settings.clone(), search, questions };
    let (marks, unwritten) =
        mark_all(&specification, &roster.students, grading.feedback.as_deref())?;

    if !marks.iter().all(StudentMark::has_passed) {
        output.status = Status::Failed;
    }
    let title = grading.specification.file_stem().unwrap_or_default().to_string_lossy();
    let index = grading.feedback.as_ref().map(|folder| folder.join("index.html"));
    let text = match output.is_json {
        true => gradebook::json(&marks, output.with_stats),
        false => gradebook::text(&marks, output.palette),
    };
    output.publish(
        &[
            (&grading.csv, &|| gradebook::csv(&marks)),
            (&grading.junit, &|| gradebook::junit(&marks)),
            (&grading.gradescope, &|| gradebook::gradescope(&marks)),
            (&index, &|| class_page::page(&title, &marks, &roster.warnings)),
        ],
        &text,
    );
    unwritten.map_or(Ok(()), |error| Err(error.into()))
}

fn unwritable(path: &Path, error: &std::io::Error) -> Diagnostic {
    Diagnostic::new(format!("cannot write {}: {}", path.display(), cause(error)))
}

fn make_folder(folder: &Path, inputs: &[PathBuf]) -> Result<(), Diagnostic> {
    std::fs::create_dir_all(folder).map_err(|error| unwritable(folder, &error))?;
    if inputs.iter().any(|input| input.canonicalize().ok() == folder.canonicalize().ok()) {
        let error = Diagnostic::new(format!(
            "{} is also read, so its pages would be taken for students",
            folder.display()
        ));
        return Err(error.help("give the feedback a folder of its own"));
    }
    Ok(())
}

/// The marks, and the first page that could not be written.
fn mark_all(
    specification: &Specification,
    students: &[Student],
    pages: Option<&Path>,
) -> Result<(Vec<StudentMark>, Option<Diagnostic>), Stop> {
    let settings = &specification.settings;
    let mark = |marker: &mut Marker, student: &Student| {
        let mut mark = marker.mark(student)?;
        // Pages can be made again, so they are not worth a wait for the disk each.
        let written = pages.map(|folder| folder.join(&mark.identity.page)).map(|path| {
            let page = student_page::page(&mark, &settings.budget().without_timeout());
            std::fs::write(&path, page).map_err(|error| unwritable(&path, &error))
        });
        mark.drop_answers();
        Ok::<_, Stop>((mark, written.and_then(Result::err)))
    };
    let (bar, next) = (workers::bar(students.len()), AtomicUsize::new(0));
    // A specification that has been run cannot move between threads, so each takes its own students.
    let shares = workers::pool()?.broadcast(|_| {
        let mut marker = Marker::new(specification);
        let turns = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let turns =
            turns.take_while(|&at| at < students.len() && !settings.interrupt.load(Relaxed));
        Vec::from_iter(
            turns.map(|at| (at, mark(&mut marker, &students[at]))).inspect(|_| bar.inc(1)),
        )
    });
    let mut results = Vec::from_iter(shares.into_iter().flatten());
    results.sort_by_key(|(at, _)| *at);
    let settled = results.into_iter().map(|(at, result)| match result {
        Ok(done) if !done.0.ran_out_of_memory() => Ok(done),
        _ => mark(&mut Marker::new(specification), &students[at]),
    });
    let settled = settled.collect::<Result<(Vec<_>, Vec<_>), _>>();
    bar.finish_and_clear();
    if settings.interrupt.load(Relaxed) {
        return Err(Limit::Interrupted.into());
    }
    settled.map(|(marks, unwritten)| (marks, unwritten.into_iter().flatten().next()))
}
