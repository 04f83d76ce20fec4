//! Reads the files that a script is going to load, on a second thread.
//!
//! The names are guessed from the script's text, so that reading can begin while the script is
//! still being parsed. The thread works from the last file, and the script from the first, until
//! they meet. No guess can change an answer: `load` takes a result only if the file still has the
//! very same text.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, Weak};
use std::thread;

use super::files::read_file;
use super::settings::Settings;
use crate::automata::{Budget, Core};
use crate::diagnostic::{Problem, Source};
use crate::format::{self, Content, Options};
use crate::host::{Host, STACK_SIZE};

/// What is read ahead takes memory before its time, so there is little of it.
const MOST_FILES: usize = 16;
const MOST_BYTES: usize = 8 << 20;
/// No more than one part in so many of a memory limit is read ahead.
const SHARE: usize = 64;
/// Starting the thread takes as long as reading so many bytes.
const LEAST_BYTES: usize = 16 << 10;
/// A file that needs more has far more in it than its size shows, and is left to the script.
const EFFORT_FOR_A_BYTE: u64 = 16;

/// What a text holds, and the warnings about it.
pub(super) type Found = (Content, Vec<Problem>);

#[derive(Debug)]
enum Stage {
    Waiting,
    Read(Arc<Source>, Found),
    /// The script has come to it, or it could not be read.
    Passed,
}

#[derive(Debug)]
struct File {
    path: PathBuf,
    size: usize,
    /// The thread holds the lock while it reads, so a script that comes meanwhile waits for it.
    stage: Mutex<Stage>,
}

impl File {
    /// Whatever goes wrong, the script meets it again, and reports it in its turn.
    fn read(&self, host: &Arc<dyn Host>, budget: &Budget) -> Option<Stage> {
        let budget = &budget.clone().with_effort(EFFORT_FOR_A_BYTE * (self.size as u64 + 4096));
        let (source, mut warnings) = (read_file(host, &self.path, budget).ok()?.0, Vec::new());
        // A text that decoding has changed could not be compared with its file.
        if source.text.len() != self.size {
            return None;
        }
        let content =
            format::read(&source.text, &Options::default(), &mut warnings, budget).ok()?;
        Some(Stage::Read(source, (content, warnings)))
    }
}

/// The files of one script. The thread stops when they are dropped.
#[derive(Debug)]
pub(super) struct Ahead(Vec<File>);

impl Ahead {
    /// Gives `None` if there is too little to share, or no second core to share it with.
    pub(super) fn start(script: &Source, settings: &Settings) -> Option<Arc<Self>> {
        let limit = settings.memory.filter(|limit| limit.later.is_none());
        let room = limit.map_or(MOST_BYTES, |limit| MOST_BYTES.min(limit.bytes / SHARE));
        let ahead = Arc::new(Self::of(script, room, &*settings.host));
        let bytes: usize = ahead.0.iter().map(|file| file.size).sum();
        if bytes < LEAST_BYTES || !settings.host.has_room_to_spare() {
            return None;
        }
        let core = Core::among_several()?;
        let (own, host, budget) =
            (Arc::downgrade(&ahead), settings.host.clone(), settings.budget());
        let work = move || {
            core.leave();
            Self::read_all(&own, &host, &budget);
        };
        thread::Builder::new().stack_size(STACK_SIZE).spawn(work).ok()?;
        core.lend();
        Some(ahead)
    }

    /// Takes files of at most `room` bytes together. The first is the script's own to read.
    fn of(script: &Source, mut room: usize, host: &dyn Host) -> Self {
        let (mut names, mut files) = (Vec::new(), Vec::new());
        for name in names_in(&script.text).take(MOST_FILES) {
            let is_wanted = !names.is_empty() && !names.contains(&name);
            names.push(name);
            // What has no size, such as a pipe, can perhaps be read only once.
            if is_wanted
                && let path = script.folder.join(name)
                && !may_be_descriptor(&path)
                && let Some(size) = host.size(&path).filter(|size| (1..=room).contains(size))
            {
                room -= size;
                files.push(File { path, size, stage: Mutex::new(Stage::Waiting) });
            }
        }
        Self(files)
    }

    fn read_all(this: &Weak<Self>, host: &Arc<dyn Host>, budget: &Budget) {
        for from_last in 0.. {
            let Some(this) = this.upgrade() else { return };
            let Some(file) = this.0.iter().nth_back(from_last) else { return };
            let Ok(mut stage) = file.stage.try_lock() else { return };
            let Stage::Waiting = *stage else { return };
            *stage = file.read(host, budget).unwrap_or(Stage::Passed);
        }
    }

    /// Waits until the thread has no file open, and lets it begin no other.
    pub(super) fn stop(&self) {
        for mut stage in self.0.iter().filter_map(|file| file.stage.lock().ok()) {
            *stage = Stage::Passed;
        }
    }

    /// For a script that is about to open `path`. If its caller has not opened `/dev/fd/3`, that
    /// name would lead to the file that the thread is reading.
    pub(super) fn make_way_for(&self, path: &Path) {
        if may_be_descriptor(path) {
            self.stop();
        }
    }

    /// The file at `path` with what it holds under the default options, if that has been worked out
    /// or is under way. Otherwise the thread leaves it to the caller.
    pub(super) fn take(&self, path: &Path, host: &dyn Host) -> Option<(Arc<Source>, Found)> {
        let file = self.0.iter().find(|file| file.path.as_os_str() == path)?;
        let stage = std::mem::replace(&mut *file.stage.lock().ok()?, Stage::Passed);
        let Stage::Read(source, found) = stage else { return None };
        has_text(host, path, &source.text).then_some((source, found))
    }
}

fn may_be_descriptor(path: &Path) -> bool {
    path.starts_with("/dev") || path.iter().any(|part| part == "fd")
}

/// Whether the file has just these bytes. If so, decoding changed nothing, and had no warning.
fn has_text(host: &dyn Host, path: &Path, text: &str) -> bool {
    let has_size = host.size(path) == Some(text.len());
    let Some(Ok(mut file)) = has_size.then(|| host.open(path)) else { return false };
    let mut buffer = [0; 16 << 10];
    text.as_bytes().chunks(buffer.len()).all(|chunk| {
        let buffer = &mut buffer[..chunk.len()];
        file.read_exact(buffer).is_ok() && buffer == chunk
    })
}

/// The names in calls such as `load("a.mata")`, but for lines that are comments.
fn names_in(text: &str) -> impl Iterator<Item = &str> {
    const CALL: &str = "load(\"";
    let lines = text.lines().filter(|line| !line.trim_start().starts_with(['#', '/']));
    lines.flat_map(|line| line.split(CALL).skip(1)).filter_map(|rest| {
        let (name, rest) = rest.split_once('"')?;
        (rest.starts_with(')') && !name.contains('\\')).then_some(name)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::automata::MemoryLimit;
    use crate::host::System;

    /// It gets a warning.
    const AUTOMATON: &str = "@NFA\n%Initial q0\n%Final q1\n%Odd\nq0 a q1\n";

    /// Writes `files`, and gives a script that loads each in turn, after one named `first`.
    fn script_with(files: &[(&str, &str)]) -> (Arc<Source>, tempfile::TempDir) {
        let (folder, mut script) = (tempfile::tempdir().unwrap(), String::new());
        for (name, text) in [&[("first", AUTOMATON)], files].concat() {
            std::fs::write(folder.path().join(name), text).unwrap();
            script += &format!("print load(\"{name}\"), load(\"first\");");
        }
        (Source::of_file(&folder.path().join("script"), script), folder)
    }

    /// Does the thread's work, and tells for each file whether it was read.
    fn read_all(ahead: &Arc<Ahead>) -> Vec<bool> {
        let settings = Settings::default();
        Ahead::read_all(&Arc::downgrade(ahead), &settings.host, &settings.budget());
        ahead.0.iter().map(|file| matches!(*file.stage.lock().unwrap(), Stage::Read(..))).collect()
    }

    #[test]
    fn only_plain_names_without_options_are_guessed() {
        let script = r#"A = load("a") & load("b c");
            # load("old")
            // load("older")
            load("d", "commas"); load("e\n"); load("f" . x); load(g); load("h"); load("i"#;
        assert_eq!(Vec::from_iter(names_in(script)), ["a", "b c", "h"]);
    }

    #[test]
    fn each_later_file_is_taken_once_while_there_is_room() {
        let files =
            [("a", "1234"), ("a", "1234"), ("large", "12345678"), ("empty", ""), ("b", "1")];
        let (script, _folder) = script_with(&files);
        let ahead = Ahead::of(&script, 10, &System);
        let names = ahead.0.iter().map(|file| file.path.file_name().unwrap());
        assert_eq!(Vec::from_iter(names), ["a", "b"]);
    }

    #[test]
    fn no_thread_starts_for_small_files_or_under_a_tight_limit() {
        let starts = |repeats, mib: usize| {
            let (script, _folder) = script_with(&[("a", &"q0 a q1\n".repeat(repeats))]);
            let memory = Some(MemoryLimit { bytes: mib << 20, in_use: || 0, later: None });
            Ahead::start(&script, &Settings { memory, ..Settings::default() }).is_some()
        };
        assert!(!starts(10, 100) && !starts(LEAST_BYTES, 1));
        assert_eq!(starts(LEAST_BYTES, 100), Core::among_several().is_some());
    }

    #[test]
    fn a_result_is_that_of_plain_reading_and_serves_only_the_same_text() {
        let long = &format!("{AUTOMATON}{}q1 a q1\n", "q0 a q1\n".repeat(5000));
        let (script, folder) = script_with(&["a", "b", "c", "d"].map(|name| (name, &**long)));
        let ahead = Arc::new(Ahead::of(&script, MOST_BYTES, &System));
        assert_eq!(read_all(&ahead), [true; 4]);
        let take_after = |name, text: &str| {
            std::fs::write(folder.path().join(name), text).unwrap();
            ahead.take(&folder.path().join(name), &System).map(|(_, found)| found)
        };
        let mut warnings = Vec::new();
        let plain = format::read(long, &Options::default(), &mut warnings, &Budget::default());
        assert_eq!(warnings.len(), 1);
        let expected = Some((plain.unwrap(), warnings));
        assert_eq!(format!("{:?}", take_after("a", long)), format!("{expected:?}"));
        assert!(take_after("b", &long.replace("q1 a q1", "q1 b q1")).is_none());
        assert!(take_after("c", &format!("{long}q1 b q1\n")).is_none());
        assert!(take_after("d", AUTOMATON).is_none());
    }

    #[test]
    fn the_thread_works_from_the_end_until_it_meets_the_script() {
        let (script, folder) = script_with(&["a", "b", "c"].map(|name| (name, AUTOMATON)));
        let ahead = Arc::new(Ahead::of(&script, MOST_BYTES, &System));
        assert!(ahead.take(&folder.path().join("b"), &System).is_none());
        assert_eq!(read_all(&ahead), [false, false, true]);
    }

    #[test]
    fn the_name_of_a_descriptor_stops_the_thread() {
        for (path, goes_on) in [("b.mata", true), ("/dev/fd/3", false), ("/proc/self/fd/3", false)]
        {
            let (script, _folder) = script_with(&[("a", AUTOMATON)]);
            let ahead = Arc::new(Ahead::of(&script, MOST_BYTES, &System));
            ahead.make_way_for(path.as_ref());
            assert_eq!(read_all(&ahead), [goes_on], "{path}");
        }
    }

    #[test]
    fn what_is_faulty_or_costly_is_left_to_the_script() {
        let (script, folder) = script_with(&[
            ("fine", AUTOMATON),
            ("gone", AUTOMATON),
            ("decoded", &AUTOMATON.replace('\n', "\r\n")),
            ("faulty", "@AFA\n"),
            ("costly", "@NFA-intervals\n%Initial q0\nq0 [0-500000] q1\n"),
        ]);
        let ahead = Arc::new(Ahead::of(&script, MOST_BYTES, &System));
        std::fs::remove_file(folder.path().join("gone")).unwrap();
        assert_eq!(read_all(&ahead), [true, false, false, false, false]);
    }
}
