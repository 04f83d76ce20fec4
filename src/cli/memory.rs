//! How much memory the process may use.

/// What is assumed on a system that has no `/proc` to ask.
const FALLBACK: u64 = 8 << 30;

/// In bytes: the least of the machine's memory, the container's, and the process's own limits.
pub(super) fn available() -> u64 {
    let read = |path: &str| std::fs::read_to_string(path).unwrap_or_default();
    // A limit that is not set reads "unlimited" or "max".
    let number_after = |text: &str, label: &str| -> Option<u64> {
        text.lines()
            .find_map(|line| line.strip_prefix(label))?
            .split_whitespace()
            .next()?
            .parse()
            .ok()
    };
    let (limits, groups) = (read("/proc/self/limits"), read("/proc/self/cgroup"));
    let group = groups.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or_default();
    let bounds = [
        number_after(&read("/proc/meminfo"), "MemTotal:").map(|kib| kib << 10),
        number_after(&limits, "Max address space"),
        number_after(&limits, "Max data size"),
        number_after(&read(&format!("/sys/fs/cgroup{group}/memory.max")), ""),
        number_after(&read("/sys/fs/cgroup/memory/memory.limit_in_bytes"), ""),
    ];
    bounds.into_iter().flatten().min().unwrap_or(FALLBACK)
}
