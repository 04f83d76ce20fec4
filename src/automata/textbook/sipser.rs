//! An ε-NFA for an expression by the closure constructions in Sipser's book. A part may have several
//! final states, and no two parts share a state. `(ab|a)*` gets his eight states.

use super::induction::{Rule, Site, rule_of_copy};
use crate::automata::Limit;
use crate::automata::nfa::StateId;
use crate::automata::regex::Regex;

/// The initial state, which is the first of the part, and the final states.
type Part = (StateId, Vec<StateId>);

pub(super) fn build<'a>(site: &mut Site<'a, '_>, regex: &'a Regex) -> Result<Part, Limit> {
    match *regex {
        Regex::Step(ref label) => {
            let (start, end) = (site.add_state(), site.add_state());
            site.alphabet
                .classes_of(label)
                .into_iter()
                .for_each(|class| site.add_move(start, class, end));
            done(site, Rule::Step(label), (start, vec![end]))
        }
        Regex::Union(ref parts) => union(site, parts),
        Regex::Concat(ref parts) => row(site, parts.len(), |site, at| build(site, &parts[at])),
        Regex::Repeat { ref body, min, max } => {
            row(site, max.unwrap_or(min.max(1)) as usize, |site, at| {
                match rule_of_copy(at, min, max) {
                    Some(rule) => repeat(site, rule, body),
                    None => build(site, body),
                }
            })
        }
        Regex::Edge(_) | Regex::Look { .. } => panic!("there is no rule for an assertion"),
    }
}

fn done<'a>(site: &mut Site<'a, '_>, rule: Rule<'a>, part: Part) -> Result<Part, Limit> {
    site.done(rule, part.0, &part.1).map(|()| part)
}

/// `count` factors, grouped to the left.
fn row<'a, 'c>(
    site: &mut Site<'a, 'c>,
    count: usize,
    factor: impl Fn(&mut Site<'a, 'c>, usize) -> Result<Part, Limit>,
) -> Result<Part, Limit> {
    if count == 0 {
        let only = site.add_state();
        return done(site, Rule::Epsilon, (only, vec![only]));
    }
    let mut whole = factor(site, 0)?;
    for at in 1..count {
        let (next, finals) = factor(site, at)?;
        whole.1.iter().for_each(|&end| site.skip(end, next));
        whole = done(site, Rule::Concat, (whole.0, finals))?;
    }
    Ok(whole)
}

/// Grouped to the left, so the starts of all the unions come first.
fn union<'a>(site: &mut Site<'a, '_>, parts: &'a [Regex]) -> Result<Part, Limit> {
    let Some((first, others)) = parts.split_first() else {
        let only = site.add_state();
        return done(site, Rule::Empty, (only, Vec::new()));
    };
    let forks = Vec::from_iter(others.iter().map(|_| site.add_state()));
    let mut whole = build(site, first)?;
    for (part, &fork) in others.iter().zip(forks.iter().rev()) {
        let (right, finals) = build(site, part)?;
        [whole.0, right].into_iter().for_each(|start| site.skip(fork, start));
        whole.1.extend(finals);
        whole = done(site, Rule::Union, (fork, whole.1))?;
    }
    Ok(whole)
}

fn repeat<'a>(site: &mut Site<'a, '_>, rule: Rule<'a>, body: &'a Regex) -> Result<Part, Limit> {
    let new = (rule != Rule::Plus).then(|| site.add_state());
    let (entry, finals) = build(site, body)?;
    new.into_iter().for_each(|new| site.skip(new, entry));
    if rule != Rule::Optional {
        finals.iter().for_each(|&end| site.skip(end, entry));
    }
    done(site, rule, (new.unwrap_or(entry), new.into_iter().chain(finals).collect()))
}
