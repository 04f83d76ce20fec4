//! In a literal, braces around a set make one state of it, as in `({S})`. This names such states.

use rustc_hash::FxHashMap;

use super::families;
use super::runtime::Runtime;
use super::stop::Evaluated;
use super::value::{Operand, Value};
use crate::automata::Word;
use crate::automata::names::set_name;
use crate::syntax::Scalar;

/// The languages of one literal, by their first words.
#[derive(Default)]
pub(super) struct SetNames(FxHashMap<String, Vec<Operand>>);

impl SetNames {
    /// The state for `set`. Equal sets are one state, and unequal ones that begin alike get primes.
    pub(super) fn state(&mut self, rt: &mut Runtime, set: Operand) -> Evaluated<Scalar> {
        let name = match &set.value {
            Value::States(names) => set_name(names),
            Value::Number(number) => set_name(&[number.to_string()]),
            Value::Numbers(all) => set_name(&Vec::from_iter(all.iter().map(ToString::to_string))),
            _ => {
                let language = set.language()?;
                let spell = |word: Word| Scalar::Word(word.into()).names().concat();
                let name = set_name(&families::first_words(rt, &language, spell)?);
                let alike = self.0.entry(name.clone()).or_default();
                let primes = families::position(rt, alike, &set)?.unwrap_or_else(|| {
                    alike.push(set);
                    alike.len() - 1
                });
                name + &"'".repeat(primes)
            }
        };
        Ok(Scalar::States([name].into()))
    }
}
