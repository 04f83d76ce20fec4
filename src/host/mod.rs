//! All that the interpreter takes from its surroundings: files, the clock and threads.

mod background;
mod interface;
mod system;
mod version;

pub(crate) use background::{STACK_SIZE, in_background};
pub(crate) use interface::{Host, cause};
pub(crate) use system::System;
pub(crate) use version::Version;
