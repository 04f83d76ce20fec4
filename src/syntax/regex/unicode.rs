//! Sets of characters by their Unicode properties, from the tables of `regex-syntax`.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use regex_syntax::hir::{Class, HirKind};

use crate::automata::alphabet::SymbolSet;

pub(super) fn all() -> SymbolSet {
    SymbolSet::range('\0', char::MAX)
}

/// The characters of a class in the syntax of `regex-syntax`.
fn look_up(class: &str) -> Option<SymbolSet> {
    Some(match regex_syntax::parse(class).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => {
            SymbolSet::new(class.iter().map(|range| (range.start(), range.end())), [])
        }
        HirKind::Literal(only) => str::from_utf8(&only.0).ok()?.chars().map(Into::into).collect(),
        _ => SymbolSet::default(),
    })
}

/// The same for a class that is written in this program.
pub(super) fn known(class: &'static str) -> SymbolSet {
    static SETS: Mutex<BTreeMap<&str, SymbolSet>> = Mutex::new(BTreeMap::new());
    let mut sets = SETS.lock().unwrap_or_else(PoisonError::into_inner);
    sets.entry(class).or_insert_with(|| look_up(class).expect("it is a class")).clone()
}

/// The characters of `\p{name}`, where `name` is a category, a script, a binary property or
/// `property=value`. Case, blanks, `_` and `-` do not matter.
pub(super) fn property(name: &str) -> Option<SymbolSet> {
    if !name.chars().all(|c| c.is_ascii_alphanumeric() || " _-=:.&".contains(c)) {
        return None;
    }
    match loose(name).as_str() {
        "l&" => look_up(r"\p{LC}"),
        // No scalar value is a surrogate.
        "cs" | "surrogate" => Some(SymbolSet::default()),
        _ => look_up(&format!(r"\p{{{name}}}")),
    }
}

/// As [`property`], with PCRE's own names. There a script also has the characters that it shares
/// with others, unless `sc=` stands before it.
pub(super) fn pcre_property(name: &str) -> Option<SymbolSet> {
    let name = loose(name);
    let script = match name.split_once(['=', ':']) {
        None => &name,
        Some(("scx" | "scriptextensions", script)) => script,
        Some(_) => return property(&name),
    };
    Some(match name.as_str() {
        "xan" => known(r"[\pL\pN]"),
        "xwd" => known(r"[\pL\pN_]"),
        "xsp" | "xps" => known(r"[\s\u{180e}]"),
        "xuc" => known(r"[$@`\u{a0}-\u{10ffff}]"),
        _ => match ["sc", "scx"].map(|kind| property(&format!("{kind}={script}"))) {
            [Some(own), Some(shared)] => SymbolSet::union([&own, &shared]),
            _ => return property(&name),
        },
    })
}

/// The characters of the block with this name, such as `BasicLatin`.
pub(super) fn block(name: &str) -> Option<SymbolSet> {
    let name = loose(name);
    // Java and .NET keep the names that three blocks once had.
    let name = match name.as_str() {
        "greek" => "greekandcoptic",
        "combiningmarksforsymbols" => "combiningdiacriticalmarksforsymbols",
        "privateuse" => "privateusearea",
        name => name,
    };
    let mut code = 0;
    while code <= char::MAX as u32 {
        match char::from_u32(code).and_then(unicode_blocks::find_unicode_block) {
            Some(block) if loose(block.name()) == name => {
                return Some(SymbolSet::range(char::from_u32(code)?, char::from_u32(block.end())?));
            }
            Some(block) => code = block.end() + 1,
            // Every block begins at a multiple of 16.
            None => code += 16,
        }
    }
    None
}

pub(super) fn loose(name: &str) -> String {
    name.replace([' ', '_', '-'], "").to_ascii_lowercase()
}
