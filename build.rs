//! Links the command at a fixed address on Linux.
//!
//! Otherwise the loader patches 15,000 pointers at each start, most of them in tables of Unicode and
//! of HTML entities, and that is a sixth of the time of a small check. The heap, the stack and the
//! libraries still get random addresses.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let setting = |name| std::env::var(name).unwrap_or_default();
    let is_static = setting("CARGO_CFG_TARGET_FEATURE").contains("crt-static");
    if setting("TARGET").ends_with("-linux-gnu") && !is_static {
        println!("cargo::rustc-link-arg-bins=-no-pie");
    }
}
