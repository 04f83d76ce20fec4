//! Reads the files that a script is going to load, on a second thread.
//!
//! The names are guessed from the script's text, so that reading can begin while the script is
//! still being parsed. The thread takes the largest file first, so that the script is not kept
//! waiting for it at the end. A script that would have to wait for the thread reads its later files meanwhile.
//! No guess can change an answer: `load` takes a result only if the file has not changed since the
//! thread began.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::thread;

use super::files::read_file;
use super::settings::Settings;
use crate::automata::{Automaton, Budget, Core};
use crate::diagnostic::Source;
use crate::format::{self, Content, Options};
use crate::host::{Host, STACK_SIZE, Version};

/// What is read ahead takes memory before its time, so there is little of it.
const MOST_FILES: usize = 16;
const MOST_BYTES: usize = 8 << 20;
/// No more than one part in so many of a memory limit is read ahead.
const SHARE: usize = 64;
/// Starting the thread takes as long as reading so many bytes.
const LEAST_BYTES: usize = 16 << 10;
/// A file that needs more has far more in it than its size shows, and is left to the script.
const EFFORT_FOR_A_BYTE: u64 = 16;

#[derive(Debug)]
enum Stage {
    Waiting,
    Read(Automaton),
    /// The script has come to it, or it is left to the script.
    Passed,
}

#[derive(Debug)]
struct File {
    path: PathBuf,
    version: Version,
    /// Whoever reads the file holds the lock.
    stage: Mutex<Stage>,
}

impl File {
    /// Does nothing if the file has been read, is being read, or is left to the script.
    fn read_if_waiting(&self, host: &Arc<dyn Host>, budget: &Budget) {
        if let Ok(mut stage) = self.stage.try_lock()
            && let Stage::Waiting = *stage
        {
            *stage = self.read(host, budget).map_or(Stage::Passed, Stage::Read);
        }
    }

    /// A fault or a warning needs the text, which is not kept. The script meets it again in its turn.
    fn read(&self, host: &Arc<dyn Host>, budget: &Budget) -> Option<Automaton> {
        let effort = EFFORT_FOR_A_BYTE * (self.version.size as u64 + 4096);
        let (budget, mut warnings) = (&budget.clone().with_effort(effort), Vec::new());
        let (source, _) = read_file(host, &self.path, budget).ok().filter(|it| it.1.is_empty())?;
        match format::read(&source.text, &Options::default(), &mut warnings, budget) {
            Ok(Content::Automaton(automaton)) if warnings.is_empty() => Some(automaton),
            _ => None,
        }
    }
}

/// The files of one script.
#[derive(Debug, Default)]
pub(super) struct Ahead {
    /// In the order of the script.
    files: Vec<File>,
    /// The size of all but the script's first file.
    later_bytes: usize,
    /// The paths that led to ordinary files before the thread began.
    known: Vec<PathBuf>,
}

impl Ahead {
    /// Gives `None` if there is too little to share, or no second core to share it with.
    pub(super) fn start(script: &Source, settings: &Settings) -> Option<Arc<Self>> {
        let limit = settings.memory.filter(|limit| limit.later.is_none());
        let room = limit.map_or(MOST_BYTES, |limit| MOST_BYTES.min(limit.bytes / SHARE));
        let ahead = Self::of(script, room, &*settings.host);
        if ahead.later_bytes < LEAST_BYTES || !settings.host.has_room_to_spare() {
            return None;
        }
        let (core, ahead) = (Core::among_several()?, Arc::new(ahead));
        let (own, host, budget) = (ahead.clone(), settings.host.clone(), settings.budget());
        let work = move || {
            core.leave();
            own.read_all(&host, &budget);
        };
        thread::Builder::new().stack_size(STACK_SIZE).spawn(work).ok()?;
        core.lend();
        Some(ahead)
    }

    /// Takes files of at most `room` bytes together. The first gets only the room that the others
    /// leave, because the script can begin on it soon.
    fn of(script: &Source, mut room: usize, host: &dyn Host) -> Self {
        let (mut this, mut found) = (Self::default(), Vec::new());
        for name in names_in(&script.text).take(MOST_FILES) {
            let path = script.folder.join(name);
            if !this.knows(&path)
                && let Some(version) = host.version(&path)
            {
                this.known.push(path.clone());
                found.push(File { path, version, stage: Mutex::new(Stage::Waiting) });
            }
        }
        let mut fits = |file: &File| {
            let fits = (1..=room).contains(&file.version.size);
            room -= if fits { file.version.size } else { 0 };
            fits
        };
        let mut found = found.into_iter();
        let first = found.next();
        this.files.extend(found.filter(&mut fits));
        this.later_bytes = this.files.iter().map(|file| file.version.size).sum();
        this.files.splice(..0, first.filter(fits));
        this
    }

    fn knows(&self, path: &Path) -> bool {
        self.known.iter().any(|known| known.as_os_str() == path)
    }

    fn read_all(&self, host: &Arc<dyn Host>, budget: &Budget) {
        let mut files = Vec::from_iter(&self.files);
        files.sort_by_key(|file| Reverse(file.version.size));
        files.iter().for_each(|file| file.read_if_waiting(host, budget));
    }

    /// Waits until the thread has no file open, and lets it begin no other.
    pub(super) fn stop(&self) {
        for mut stage in self.files.iter().filter_map(|file| file.stage.lock().ok()) {
            *stage = Stage::Passed;
        }
    }

    /// For a script that is about to open `path`. An unknown one may be `/dev/fd/3`, or a link to it,
    /// and so lead to the very file that the thread has open.
    pub(super) fn make_way_for(&self, path: &Path) {
        if !self.knows(path) {
            self.stop();
        }
    }

    /// What the file at `path` holds under the default options, if that has been worked out or is
    /// under way. Otherwise the thread leaves it to the caller. `budget` is not charged.
    pub(super) fn take(
        &self,
        path: &Path,
        host: &Arc<dyn Host>,
        budget: &Budget,
    ) -> Option<Automaton> {
        let index = self.files.iter().position(|file| file.path.as_os_str() == path)?;
        self.read_on_while_busy(index, host, budget);
        let file = &self.files[index];
        let stage = std::mem::replace(&mut *file.stage.lock().ok()?, Stage::Passed);
        let Stage::Read(automaton) = stage else { return None };
        (host.version(path) == Some(file.version)).then_some(automaton)
    }

    /// Reads the files after the one at `index`, for as long as the thread is at work on that one.
    fn read_on_while_busy(&self, index: usize, host: &Arc<dyn Host>, budget: &Budget) {
        let is_busy = || self.files[index].stage.try_lock().is_err();
        let later = self.files[index + 1..].iter().take_while(|_| is_busy());
        later.for_each(|file| file.read_if_waiting(host, budget));
    }
}

/// The names in calls such as `load("a.mata")`, but for lines that are comments.
fn names_in(text: &str) -> impl Iterator<Item = &str> {
    const CALL: &str = "load(\"";
    // A large script mostly has no call, and then its lines need not be looked at.
    let lines = text.contains(CALL).then(|| text.lines()).into_iter().flatten();
    let lines = lines.filter(|line| !line.trim_start().starts_with(['#', '/']));
    lines.flat_map(|line| line.split(CALL).skip(1)).filter_map(|rest| {
        let (name, rest) = rest.split_once('"')?;
        (rest.starts_with(')') && !name.contains('\\')).then_some(name)
    })
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::automata::MemoryLimit;
    use crate::host::System;

    const AUTOMATON: &str = "@NFA\n%Initial q0\n%Final q1\nq0 a q1\n";

    /// Waits until the file is old enough to have a version.
    fn settle(path: &Path) {
        while System.version(path).is_none() {
            thread::sleep(std::time::Duration::from_millis(10));
        }
    }

    /// Writes `files`, and gives a script that loads each in turn, after one named `first`.
    fn script_with(files: &[(&str, &str)]) -> (Arc<Source>, tempfile::TempDir) {
        let (folder, mut script) = (tempfile::tempdir().unwrap(), String::new());
        let files = [&[("first", AUTOMATON)], files].concat();
        for (name, text) in &files {
            std::fs::write(folder.path().join(name), text).unwrap();
            script += &format!("print load(\"{name}\"), load(\"first\");");
        }
        files.iter().for_each(|(name, _)| settle(&folder.path().join(name)));
        (Source::of_file(&folder.path().join("script"), script), folder)
    }

    fn take(ahead: &Ahead, path: &Path) -> Option<Automaton> {
        ahead.take(path, &Settings::default().host, &Budget::default())
    }

    /// Tells for each file whether its result is at hand.
    fn are_read(ahead: &Ahead) -> Vec<bool> {
        let is_read = |file: &File| matches!(file.stage.try_lock().as_deref(), Ok(Stage::Read(..)));
        ahead.files.iter().map(is_read).collect()
    }

    /// Does the thread's work, and tells for each file after the first whether it was read.
    fn read_all(ahead: &Ahead) -> Vec<bool> {
        let settings = Settings::default();
        ahead.read_all(&settings.host, &settings.budget());
        are_read(ahead).split_off(1)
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
    fn each_file_is_taken_once_while_there_is_room_and_the_first_last() {
        let files =
            [("a", "1234"), ("a", "1234"), ("large", "12345678"), ("empty", ""), ("b", "1")];
        let (script, _folder) = script_with(&files);
        let all = 13 + AUTOMATON.len();
        for (room, taken, later_bytes) in [
            (10, &["a", "b"][..], 5),
            (all - 1, &["a", "large", "b"], 13),
            (all, &["first", "a", "large", "b"], 13),
        ] {
            let ahead = Ahead::of(&script, room, &System);
            let names = ahead.files.iter().map(|file| file.path.file_name().unwrap());
            assert_eq!(Vec::from_iter(names), taken);
            assert_eq!(ahead.later_bytes, later_bytes);
        }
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
    fn a_result_is_that_of_plain_reading_and_serves_only_an_unchanged_file() {
        let names = ["same", "rewritten", "backdated", "replaced", "other"];
        let (script, folder) = script_with(&names.map(|name| (name, AUTOMATON)));
        let (ahead, path) = (Ahead::of(&script, MOST_BYTES, &System), |it| folder.path().join(it));
        assert_eq!(read_all(&ahead), [true; 5]);

        let (changed, time) = (AUTOMATON.replace(" a ", " b "), path("backdated").metadata());
        std::fs::write(path("rewritten"), &changed).unwrap();
        std::fs::write(path("backdated"), &changed).unwrap();
        let backdated = std::fs::File::options().append(true).open(path("backdated")).unwrap();
        backdated.set_modified(time.unwrap().modified().unwrap()).unwrap();
        std::fs::remove_file(path("replaced")).unwrap();
        std::os::unix::fs::symlink("other", path("replaced")).unwrap();
        for name in ["rewritten", "backdated", "replaced"] {
            settle(&path(name));
            assert!(take(&ahead, &path(name)).is_none(), "{name}");
        }
        let plain = format::read(AUTOMATON, &Options::default(), &mut vec![], &Budget::default());
        let taken = take(&ahead, &path("same")).map(Content::Automaton);
        assert_eq!(format!("{:?}", taken.unwrap()), format!("{:?}", plain.unwrap()));
    }

    #[test]
    fn the_thread_leaves_alone_a_file_that_the_script_has_come_to() {
        let (script, folder) = script_with(&["a", "b", "c"].map(|name| (name, AUTOMATON)));
        let ahead = Ahead::of(&script, MOST_BYTES, &System);
        assert!(take(&ahead, &folder.path().join("b")).is_none());
        assert_eq!(read_all(&ahead), [true, false, true]);
    }

    #[test]
    fn a_script_reads_later_files_only_while_it_would_have_to_wait() {
        let (script, folder) = script_with(&["a", "b", "c"].map(|name| (name, AUTOMATON)));
        let ahead = Ahead::of(&script, MOST_BYTES, &System);
        let (host, budget) = (&Settings::default().host, &Budget::default());
        assert!(take(&ahead, &folder.path().join("first")).is_none());
        assert_eq!(are_read(&ahead), [false; 4]);

        let _as_the_thread = ahead.files[2].stage.lock().unwrap();
        ahead.read_on_while_busy(2, host, budget);
        assert_eq!(are_read(&ahead), [false, false, false, true]);
    }

    #[test]
    fn a_path_that_led_to_no_file_at_the_start_stops_the_thread() {
        let (script, folder) = script_with(&[("a", AUTOMATON), ("link", "")]);
        std::fs::remove_file(folder.path().join("link")).unwrap();
        std::os::unix::fs::symlink("/dev/fd/99999", folder.path().join("link")).unwrap();
        for (name, goes_on) in [("first", true), ("a", true), ("link", false), ("other", false)] {
            let ahead = Ahead::of(&script, MOST_BYTES, &System);
            ahead.make_way_for(&folder.path().join(name));
            assert_eq!(read_all(&ahead), [goes_on], "{name}");
        }
    }

    #[test]
    fn what_is_faulty_doubtful_or_costly_is_left_to_the_script() {
        let (script, folder) = script_with(&[
            ("fine", AUTOMATON),
            ("windows", &AUTOMATON.replace('\n', "\r\n")),
            ("gone", AUTOMATON),
            ("latin", AUTOMATON),
            ("doubtful", &format!("{AUTOMATON}%Odd\n")),
            ("faulty", "@AFA\n"),
            ("costly", "@NFA-intervals\n%Initial q0\nq0 [0-500000] q1\n"),
        ]);
        let ahead = Ahead::of(&script, MOST_BYTES, &System);
        std::fs::remove_file(folder.path().join("gone")).unwrap();
        std::fs::write(folder.path().join("latin"), b"@NFA\n%Initial q0\nq0 \xe9 q1\n").unwrap();
        assert_eq!(read_all(&ahead), [true, true, false, false, false, false, false]);
    }
}
