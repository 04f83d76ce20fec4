//! Links the command so that it starts sooner on Linux, where the start is half of a small check.
//!
//! At a fixed address, the loader need not patch 15,000 pointers. A release build takes two more
//! steps, each only if a small program can be linked that way and runs. `docs/performance.md` has
//! what they gain.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

/// Threads and unwinding are what a link is most likely to break.
const PROBE: &str = "fn main() { assert!(std::thread::spawn(|| panic!()).join().is_err()) }";

fn setting(name: &str) -> String {
    env::var(name).unwrap_or_default()
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=src/start.order");
    println!("cargo::rerun-if-env-changed=AUT_DYNAMIC");
    let is_static = setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    if is_static || !setting("TARGET").ends_with("-linux-gnu") {
        return;
    }
    let mut arguments = vec!["-no-pie".to_owned()];
    if setting("PROFILE") == "release" && setting("TARGET") == setting("HOST") {
        let wants_static = setting("AUT_DYNAMIC").is_empty();
        for step in [ordered(), wants_static.then(without_loader).flatten()].into_iter().flatten() {
            let longer = [arguments.clone(), step].concat();
            if works(&longer) {
                arguments = longer;
            }
        }
    }
    arguments.iter().for_each(|argument| println!("cargo::rustc-link-arg-bins={argument}"));
}

/// Writes a file into a folder of its own under the build's, and gives that folder.
fn write(folder: &str, name: &str, text: &str) -> Option<String> {
    let folder = PathBuf::from(setting("OUT_DIR")).join(folder);
    fs::create_dir_all(&folder).and_then(|()| fs::write(folder.join(name), text)).ok()?;
    folder.into_os_string().into_string().ok()
}

/// Puts the functions that a small check runs side by side, so that the system maps fewer pages.
/// Another compiler gives them other hashes, so all that differ only in the hash come next.
fn ordered() -> Option<Vec<String>> {
    let names = include_str!("src/start.order").lines().filter(|line| !line.starts_with('#'));
    let alike =
        names.clone().filter_map(|name| Some(format!("{}17h*", name.rsplit_once("17h")?.0)));
    let section = |name: String| format!("*(.text.{name} .text.unlikely.{name})\n");
    let sections: String = names.map(str::to_owned).chain(alike).map(section).collect();
    let script = format!("SECTIONS {{ .text.start : {{\n{sections}}} }} INSERT BEFORE .text;\n");
    Some(vec![format!("-T{}/start.ld", write("order", "start.ld", &script)?)])
}

/// Takes the C library into the program. `-C target-feature=+crt-static` does that too, but a
/// package cannot ask for it. Rust asks for these libraries as shared ones, so a linker script in
/// the place of each sends the linker to the archives.
fn without_loader() -> Option<Vec<String>> {
    let archives = "GROUP(-l:libc.a -l:libm.a -l:libgcc.a -l:libgcc_eh.a)";
    let mut folder = String::new();
    for library in ["gcc_s", "util", "rt", "pthread", "m", "dl", "c"] {
        folder = write("static", &format!("lib{library}.so"), archives)?;
    }
    Some(vec!["-static".to_owned(), format!("-L{folder}")])
}

fn works(arguments: &[String]) -> bool {
    let Some(folder) = write("probe", "probe.rs", PROBE) else { return false };
    let (flags, linker) = (setting("CARGO_ENCODED_RUSTFLAGS"), setting("RUSTC_LINKER"));
    let mut build = Command::new(setting("RUSTC"));
    build.args([&format!("{folder}/probe.rs"), "--out-dir", &folder]);
    build.args(flags.split('\x1f').filter(|flag| !flag.is_empty()));
    build.args((!linker.is_empty()).then(|| format!("-Clinker={linker}")));
    build.args(arguments.iter().map(|argument| format!("-Clink-arg={argument}")));
    let succeeds = |mut command: Command| command.output().is_ok_and(|it| it.status.success());
    succeeds(build) && succeeds(Command::new(format!("{folder}/probe")))
}
