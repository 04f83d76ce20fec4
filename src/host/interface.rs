//! The one trait that stands for the machine.

use std::fmt::Debug;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::version::Version;
use crate::automata::Clock;

pub(crate) trait Host: Debug + Send + Sync {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>>;

    /// In bytes. `None` unless it is an ordinary file, so reading it may wait for ever.
    fn size(&self, path: &Path) -> Option<usize>;

    /// `None` unless it is an ordinary file, and any change from now on will give it another version.
    fn version(&self, _path: &Path) -> Option<Version> {
        None
    }

    /// Replaces a file in one step, so that a failure leaves the old one whole.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;

    /// The names of the files in the folder of `path`.
    fn neighbours(&self, path: &Path) -> Vec<String>;

    /// One path for all that lead to the same file.
    fn identity(&self, path: &Path) -> PathBuf;

    fn clock(&self) -> Clock;

    /// Whether work may go to further threads.
    fn has_threads(&self) -> bool;

    /// Whether a thread that is not needed can be had without taking what other work may need.
    fn has_room_to_spare(&self) -> bool;
}

/// An error of the system in a few words, without its number.
pub(crate) fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "no such file or folder".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::StorageFull => "the disk is full (no space left)".to_owned(),
        _ => error.to_string().split(" (os error").next().unwrap_or_default().to_lowercase(),
    }
}
