//! Tells whether a file has changed, without reading it again.
//!
//! The system notes the time of each change, and no program can set that time back. But its clock
//! moves in steps, so a second change within one step would go unseen. A file therefore has a version
//! only once its last change is some steps ago. Another program's change can still go unseen if it writes
//! through a memory map, or from another machine to a network file system.

use std::fs::Metadata;
use std::time::{Duration, SystemTime};

/// A step is at most 10 ms where times have a fraction, and at most 2 s where they have none.
const SOME_STEPS: [Duration; 2] = [Duration::from_millis(50), Duration::from_secs(3)];

/// What the system has noted about an ordinary file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Version {
    pub(crate) size: usize,
    /// The device and the inode.
    file: [u64; 2],
    /// Of the last change to the contents, and of the last change of any kind, since 1970.
    times: [Duration; 2],
}

impl Version {
    pub(super) fn of(metadata: &Metadata, now: SystemTime) -> Option<Self> {
        let now = now.duration_since(SystemTime::UNIX_EPOCH).ok()?;
        let is_past = |time: &Duration| {
            now.saturating_sub(*time) >= SOME_STEPS[usize::from(time.subsec_nanos() == 0)]
        };
        Self::in_system(metadata).filter(|it| metadata.is_file() && it.times.iter().all(is_past))
    }

    #[cfg(unix)]
    fn in_system(metadata: &Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;

        let time = |whole: i64, nanos: i64| {
            Some(Duration::new(whole.try_into().ok()?, nanos.try_into().ok()?))
        };
        let written = time(metadata.mtime(), metadata.mtime_nsec())?;
        Some(Self {
            size: metadata.len().try_into().ok()?,
            file: [metadata.dev(), metadata.ino()],
            times: [written, time(metadata.ctime(), metadata.ctime_nsec())?],
        })
    }

    #[cfg(not(unix))]
    fn in_system(_: &Metadata) -> Option<Self> {
        None
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn only_an_ordinary_file_whose_last_change_is_past_has_a_version() {
        let (file, second) = (tempfile::tempfile().unwrap(), Duration::from_secs(1));
        let has_version = |now| Version::of(&file.metadata().unwrap(), now).is_some();
        let made = file.metadata().unwrap().modified().unwrap();
        assert!(!has_version(made - second) && !has_version(made + second / 100));
        assert!(has_version(made + 4 * second));
        assert!(Version::of(&std::fs::metadata("/").unwrap(), made + 4 * second).is_none());

        file.set_modified(made - 100 * second).unwrap();
        assert!(!has_version(made + second / 100));
        let whole = SystemTime::UNIX_EPOCH + u32::MAX * second;
        file.set_modified(whole).unwrap();
        assert!(!has_version(whole + 2 * second) && has_version(whole + 3 * second));
    }
}
