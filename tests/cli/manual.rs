//! Every `aut` snippet of the README and the manual runs, and prints the `output` block after it.
//! The snippets of one page share a folder, but no names.

use std::path::Path;

use crate::{ROOT, aut_in};

#[test]
fn every_snippet_prints_what_the_manual_shows() {
    let pages = Path::new(ROOT).join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .chain([Path::new(ROOT).join("README.md")])
    {
        let (text, folder) =
            (std::fs::read_to_string(&page).unwrap(), tempfile::tempdir().unwrap());
        let blocks: Vec<_> = text
            .split("\n```")
            .skip(1)
            .step_by(2)
            .map(|block| block.split_once('\n').unwrap())
            .collect();
        for (at, (_, script)) in blocks.iter().enumerate().filter(|(_, block)| block.0 == "aut") {
            let shown =
                blocks.get(at + 1).filter(|next| next.0 == "output").map_or("", |next| next.1);
            let run = aut_in(&folder, &["-e", script]);
            assert_eq!(
                (run.stdout + &run.stderr).trim_end(),
                shown,
                "in {}:\n{script}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} snippets were found");
}
