//! The page as the host: one thread, and one folder of the files that were dropped or saved.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard};

use serde_json::Value;

use super::page::Browser;
use crate::automata::Clock;
use crate::host::Host;

#[derive(Debug)]
enum File {
    /// It stays with the page until it is read.
    Dropped {
        number: usize,
        size: usize,
    },
    Saved {
        bytes: Vec<u8>,
        is_new: bool,
    },
}

/// It lasts for one run, so a script never reads what an earlier version of it has saved.
#[derive(Debug)]
pub(super) struct Folder {
    browser: Browser,
    files: Mutex<BTreeMap<PathBuf, File>>,
}

impl Folder {
    /// `dropped` lists the name and the size of each file.
    pub(super) fn new(browser: Browser, dropped: &Value) -> Self {
        let files = dropped.as_array().into_iter().flatten().enumerate().map(|(number, file)| {
            let size = file["size"].as_u64().and_then(|size| size.try_into().ok());
            let name = file["name"].as_str().expect("a file has a name");
            (name.into(), File::Dropped { number, size: size.unwrap_or(usize::MAX) })
        });
        Self { browser, files: Mutex::new(files.collect()) }
    }

    fn files(&self) -> MutexGuard<'_, BTreeMap<PathBuf, File>> {
        self.files.lock().expect("there is one thread")
    }

    /// The files that were saved since the last call, each with its text.
    pub(super) fn newly_saved(&self) -> Vec<(String, String)> {
        let mut saved = Vec::new();
        for (path, file) in self.files().iter_mut() {
            if let File::Saved { bytes, is_new } = file
                && std::mem::take(is_new)
            {
                saved.push((path.display().to_string(), String::from_utf8_lossy(bytes).into()));
            }
        }
        saved
    }
}

impl Host for Folder {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read + '_>> {
        let path = self.identity(path);
        let bytes = match self.files().get(&path) {
            None if path.components().count() > 1 => {
                return Err(io::Error::other("a dropped file goes by its name, without a folder"));
            }
            None => return Err(io::Error::other("no file of this name was dropped on the page")),
            Some(File::Saved { bytes, .. }) => bytes.clone(),
            Some(&File::Dropped { number, size }) => {
                let mut bytes = vec![0; size];
                (self.browser.read_file)(number, &mut bytes);
                bytes
            }
        };
        Ok(Box::new(Cursor::new(bytes)))
    }

    fn size(&self, path: &Path) -> Option<usize> {
        self.files().get(&self.identity(path)).map(|file| match file {
            File::Dropped { size, .. } => *size,
            File::Saved { bytes, .. } => bytes.len(),
        })
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.files().insert(self.identity(path), File::Saved { bytes: bytes.into(), is_new: true });
        Ok(())
    }

    fn neighbours(&self, _: &Path) -> Vec<String> {
        self.files().keys().map(|path| path.display().to_string()).collect()
    }

    /// Folders count, or `a/x.jff` and `b/x.jff` would silently be one file.
    fn identity(&self, path: &Path) -> PathBuf {
        path.components().filter(|part| *part != Component::CurDir).collect()
    }

    fn clock(&self) -> Clock {
        self.browser.clock
    }

    fn has_threads(&self) -> bool {
        false
    }

    fn has_room_to_spare(&self) -> bool {
        false
    }
}
