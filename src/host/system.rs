//! The operating system as the host.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use unicode_normalization::UnicodeNormalization;

use super::interface::Host;
use super::version::Version;
use crate::automata::{Clock, system_clock};

/// As many as the kernel follows.
const MAX_LINKS: usize = 40;

#[derive(Clone, Copy, Debug)]
pub(crate) struct System;

impl System {
    /// Whether writing to `path` adds to what is there, rather than replacing it.
    pub(crate) fn appends_to(path: &Path) -> bool {
        own_stream(path).is_some()
            || names_a_descriptor(path)
            || path.metadata().is_ok_and(|file| !file.is_file())
    }
}

impl Host for System {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        // Scripts are read with their accents composed, but a name on disk may have them apart.
        let decomposed = || File::open(path.to_str()?.nfd().collect::<String>()).ok();
        Ok(Box::new(File::open(path).or_else(|error| decomposed().ok_or(error))?))
    }

    fn size(&self, path: &Path) -> Option<usize> {
        path.metadata().ok().filter(fs::Metadata::is_file)?.len().try_into().ok()
    }

    fn version(&self, path: &Path) -> Option<Version> {
        // The clock comes first, or a change between the two calls could seem long past.
        let now = SystemTime::now();
        Version::of(&path.metadata().ok()?, now)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        // What is open already belongs to whoever opened it, as in `--csv /dev/stdout >> log`.
        if let Some(mut stream) = own_stream(path) {
            return stream.write_all(bytes).and_then(|()| stream.flush());
        } else if names_a_descriptor(path) {
            return OpenOptions::new().append(true).open(path)?.write_all(bytes);
        }
        // Through a link, it is the file behind it that is meant.
        let path = self.identity(path);
        let old = path.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            // A device or a pipe cannot be replaced, and a folder gives the right error this way.
            return fs::write(&path, bytes);
        } else if old.is_some() {
            // Renaming would get round a file's write protection.
            OpenOptions::new().append(true).open(&path)?;
        }
        let mut file = tempfile::Builder::new()
            .prefix(".aut-")
            .make_in(folder_of(&path), |path| File::create_new(path))?;
        file.as_file_mut().write_all(bytes)?;
        old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
        file.as_file().sync_all()?;
        file.persist(&path).map(drop).map_err(|failure| failure.error)
    }

    fn neighbours(&self, path: &Path) -> Vec<String> {
        let entries = fs::read_dir(folder_of(path)).into_iter().flatten().flatten().take(10_000);
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let in_folder = || Some(folder_of(path).canonicalize().ok()?.join(path.file_name()?));
        path.canonicalize().ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
    }

    fn clock(&self) -> Clock {
        system_clock
    }

    fn has_threads(&self) -> bool {
        true
    }

    /// A thread sets aside 80 MiB of addresses, which count under `ulimit -v`.
    #[cfg(target_os = "linux")]
    fn has_room_to_spare(&self) -> bool {
        use nix::sys::resource::{Resource::*, getrlimit};

        [(RLIMIT_AS, 1 << 30), (RLIMIT_DATA, 1 << 30), (RLIMIT_NOFILE, 64)]
            .into_iter()
            .all(|(resource, least)| getrlimit(resource).is_ok_and(|(limit, _)| limit >= least))
    }

    #[cfg(not(target_os = "linux"))]
    fn has_room_to_spare(&self) -> bool {
        true
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Standard output or standard error, if it goes to the file at `path`.
#[cfg(unix)]
fn own_stream(path: &Path) -> Option<Box<dyn Write>> {
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;

    let identity = |metadata: fs::Metadata| (metadata.dev(), metadata.ino());
    let wanted = Some(identity(path.metadata().ok()?));
    let is_it = |stream: BorrowedFd| {
        let file = stream.try_clone_to_owned().map(File::from);
        file.and_then(|file| file.metadata()).ok().map(identity) == wanted
    };
    match (is_it(io::stdout().as_fd()), is_it(io::stderr().as_fd())) {
        (true, _) => Some(Box::new(io::stdout())),
        (_, true) => Some(Box::new(io::stderr())),
        _ => None,
    }
}

#[cfg(not(unix))]
fn own_stream(_: &Path) -> Option<Box<dyn Write>> {
    None
}

/// Whether `path` leads through an entry such as `/dev/fd/3` or `/proc/self/fd/3`.
fn names_a_descriptor(path: &Path) -> bool {
    let next = |link: &PathBuf| Some(folder_of(link).join(link.read_link().ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS).any(|step| {
        folder_of(&step).canonicalize().is_ok_and(|folder| {
            folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
        })
    })
}
