//! In a literal, braces around a set make one state of it, as in `({S})`. This names such states.

use rustc_hash::FxHashMap;

use super::families;
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::Word;
use crate::syntax::Scalar;

/// The languages of one literal, by their first words.
#[derive(Default)]
pub(super) struct SetNames(FxHashMap<String, Vec<Value>>);

impl SetNames {
    /// The state for `set`. Equal sets are one state, and unequal ones that begin alike get primes.
    pub(super) fn state(&mut self, rt: &mut Runtime, set: Operand) -> Evaluated<Scalar> {
        let name = match &set.value {
            Value::States(names) => in_braces(names),
            Value::Number(number) => in_braces(&[number.to_string()]),
            Value::Numbers(all) => in_braces(&Vec::from_iter(all.iter().map(ToString::to_string))),
            _ => {
                let language = set.language()?;
                let spell = |word: Word| Scalar::Word(word.into()).names().concat();
                let name = in_braces(&families::first_words(rt, &language, spell)?);
                let alike = self.0.entry(name.clone()).or_default();
                let primes = families::position(rt, alike, &set)?.unwrap_or_else(|| {
                    alike.push(Value::Language(language));
                    alike.len() - 1
                });
                name + &"'".repeat(primes)
            }
        };
        Ok(Scalar::States([name].into()))
    }
}

fn in_braces(members: &[String]) -> String {
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}
