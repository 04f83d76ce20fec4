//! A variable cannot go through words over Σ while nothing is known of Σ. It would see only ε, and a
//! check would pass for that reason.

use super::question::{ask_silently, settle};
use super::runtime::Runtime;
use super::stop::{Evaluated, Stop};
use super::value::Operand;
use crate::language::{Language, Subject};

/// Whether the words of `term` depend on a Σ of which nothing is known.
pub(super) fn lacks_sigma(rt: &mut Runtime, term: &Language) -> Evaluated<bool> {
    Ok(term.attributes().depends_on_sigma
        && ask_silently(rt, Subject::of(&[term]), None)?.alphabet.len() == 0)
}

const NO_SIGMA: &str = "goes through words over Σ, but no alphabet is declared";

/// `who` is the variable in backticks, or words for it.
pub(super) fn no_sigma(who: &str, domain: &Operand) -> Stop {
    domain.error(format!("{who} {NO_SIGMA}")).help("write `alphabet a, b;` before this").into()
}

/// `stop`, whose remedy names the symbols of the `other` side if the cause is a missing alphabet.
/// They are not taken for Σ unasked, since a solution that forgets a symbol would then pass.
pub(super) fn suggest_sigma(
    rt: &mut Runtime,
    stop: Stop,
    other: impl FnOnce(&mut Runtime) -> Evaluated<Operand>,
) -> Stop {
    match stop {
        Stop::Fault(fault) if fault.message.ends_with(NO_SIGMA) => {
            let term = other(rt).and_then(|other| other.language());
            let question = term.and_then(|term| settle(rt, Subject::of(&[&term]), None));
            match question.map(|it| it.alphabet.listed().label_items().join(", ")) {
                Ok(list) if (1..300).contains(&list.len()) => {
                    fault.help(format!("write `alphabet {list};` before this")).into()
                }
                _ => Stop::Fault(fault),
            }
        }
        stop => stop,
    }
}
