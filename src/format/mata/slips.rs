//! Warns of slips in `%Initial` and `%Final`. The format allows a state that is in no move, so a
//! misspelt one would empty the language in silence, and every inclusion of it would hold.

use super::formula::is_name;
use super::lexer::tokens;
use super::states::States;
use crate::format::reading::{Read, Reading};

/// A longer line was written by a program, and is not worth a second pass.
const MOST_BYTES: usize = 1000;

/// `states` must have those of the moves, and not yet those of `values`.
pub(super) fn misspelt_states(
    reading: &mut Reading,
    values: &str,
    states: &mut States,
) -> Read<()> {
    if values.len() > MOST_BYTES {
        return Ok(());
    }
    reading.budget.spend(values.len())?;
    for name in tokens(values).filter(|name| is_name(name) && !name.starts_with('"')) {
        if states.has(name) {
            continue;
        }
        let parts = name.split([',', ';', '{', '}', '[', ']']).filter(|part| !part.is_empty());
        let meant = parts.filter_map(|part| spellings(part).find(|other| states.has(other)));
        let meant = Vec::from_iter(meant).join(" ");
        if !meant.is_empty() {
            reading.warn(
                name,
                format!("`{name}` is read as a state of its own, which is in no move"),
                &format!("did you mean `{meant}`? If not, put the name in quotes"),
            );
        }
    }
    Ok(())
}

/// The name itself, in the other case, and with its number written in the usual ways.
fn spellings(name: &str) -> impl Iterator<Item = String> {
    let number = name.strip_prefix(['q', 'Q']).unwrap_or(name).parse::<u64>();
    let numbered = number.into_iter().flat_map(|number| [format!("q{number}"), number.to_string()]);
    [name.to_owned(), name.to_lowercase(), name.to_uppercase()].into_iter().chain(numbered)
}
