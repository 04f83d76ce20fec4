//! A grammar as lines of text: `S -> aS | b`.

use super::reading::{Read, Reading};
use crate::automata::Automaton;
use crate::syntax::productions::{Production, Rules};

const ARROWS: [&str; 7] = ["-->", "->", "→", "⟶", "::=", "=>", "⇒"];
/// A title may stand above the first rule.
const LINES_TO_LOOK_AT: usize = 5;

fn is_remark(line: &str) -> bool {
    ["#", "//", "```"].iter().any(|sign| line.starts_with(sign))
}

/// What stands before and after the first arrow.
fn sides(line: &str) -> Option<(&str, &str)> {
    let arrows = ARROWS.iter().filter_map(|arrow| line.split_once(arrow));
    arrows.min_by_key(|(left, _)| left.len()).map(|(left, right)| (left.trim(), right))
}

fn is_name(left: &str) -> bool {
    let is_plain = left.starts_with(char::is_alphabetic)
        && left.chars().all(|c| c.is_alphanumeric() || "_'′’".contains(c));
    is_plain
        || left
            .strip_prefix('<')
            .and_then(|rest| rest.strip_suffix('>'))
            .is_some_and(|inner| !inner.is_empty() && !inner.contains(['<', '>', '=', '"']))
}

/// In Markdown, each rule may be an item of a list.
fn without_bullet(line: &str) -> &str {
    line.strip_prefix("- ").or(line.strip_prefix("• ")).map_or(line, str::trim_start)
}

pub(super) fn is_rule(line: &str) -> bool {
    sides(line).is_some_and(|(left, _)| is_name(left))
}

pub(super) fn begins(text: &str) -> bool {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty() && !is_remark(line));
    lines.take(LINES_TO_LOOK_AT).map(without_bullet).any(is_rule)
}

/// The parts of `line` between semicolons, up to a comment.
fn parts<'a>(reading: &Reading, line: &'a str) -> Read<Vec<&'a str>> {
    let (mut parts, mut start, mut quote, mut before) = (Vec::new(), 0, None, ' ');
    let mut end = line.len();
    for (at, c) in line.char_indices() {
        let rest = &line[at..];
        match (quote, c) {
            (Some(open), _) if c == open && before != '\\' => quote = None,
            (Some(_), _) => {}
            // After a capital it is a prime, as in `S'`.
            (None, '\'')
                if before.is_uppercase()
                    || (before == '\'' && line[..at - 1].ends_with(char::is_uppercase)) => {}
            (None, '\'' | '"') => quote = Some(c),
            (None, ';') => parts.push(&line[std::mem::replace(&mut start, at + 1)..at]),
            _ if before.is_whitespace() && (rest.starts_with("# ") || rest.starts_with("// ")) => {
                if rest.contains('|') || rest.chars().count() < 5 {
                    let message = "this could be a symbol, or the start of a comment";
                    return reading.refuse(
                        &rest[..1],
                        message,
                        "put a symbol in quotes, and a comment on a line of its own",
                    );
                }
                end = at;
                break;
            }
            _ => {}
        }
        before = if before == '\\' && c == '\\' { 'x' } else { c };
    }
    parts.push(&line[start..end]);
    Ok(parts.into_iter().map(str::trim).filter(|part| !part.is_empty()).collect())
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let mut productions: Vec<Production> = Vec::new();
    for line in reading.lines().filter(|line| !is_remark(line)).map(without_bullet) {
        reading.budget.spend(16 + line.len())?;
        if productions.is_empty() && !is_rule(line) {
            reading.warn(
                line,
                "this line is no rule, and is passed over",
                "begin a comment with `#`",
            );
            continue;
        }
        for part in parts(reading, line)? {
            let (left, right) = match (part.strip_prefix('|'), sides(part), productions.last_mut())
            {
                (Some(right), _, Some(last)) => (last.left, right),
                (_, Some((left, right)), _) if is_name(left) => (left, right),
                (_, Some((left, _)), _) => {
                    let message = "this grammar is neither right-linear nor left-linear: a left side is not one nonterminal";
                    return reading.refuse(left, message, "a rule looks like `S -> aS | b`");
                }
                (_, None, Some(last)) if last.right.ends_with('|') => {
                    last.right = &last.right[..last.right.len() - 1];
                    (last.left, part)
                }
                _ => return reading.malformed(part, "`S -> aS | b`"),
            };
            productions.push(Production {
                left,
                right,
                offset: reading.place(right).start,
                is_equation: false,
            });
        }
    }
    let budget = reading.budget;
    let rules = Rules::read(&productions, &mut |problem| reading.note(problem), budget)?;
    finish(reading, rules)
}

/// The automaton of `rules`, from the start that the options ask for.
pub(super) fn finish(reading: &Reading, mut rules: Rules) -> Read<Automaton> {
    match &reading.options.start {
        Some(name) if !rules.start_at(name) => Err(reading.no_such_start(name, []).into()),
        _ => rules.automaton(reading.budget),
    }
}
