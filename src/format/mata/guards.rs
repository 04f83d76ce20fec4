//! The distinct labels of an `@NFA-bits` section, which are formulas over the bits of a letter.
//!
//! A guard can be built only when the order of all variables is known. So each formula is first
//! turned into steps in postfix order, which saves reading its text twice.

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Algebra, evaluate, is_doubtful, is_name};
use super::labels::Meanings;
use super::lexer::{Tokens, is_closed, tokens, unquote};
use super::section::Keys;
use crate::automata::alphabet::{Factored, Guard, Guards, Variables};
use crate::automata::{Budget, Limit};
use crate::format::reading::{Read, Reading};

/// A step of a stack machine.
#[derive(Clone, Copy)]
enum Step {
    Literal { variable: u32, is_positive: bool },
    Not,
    Join { count: u32, is_all: bool },
}

/// Steps that leave one guard on the stack for each formula.
struct Postfix<'a> {
    steps: Vec<Step>,
    /// The variables, in the order in which they appear.
    names: Vec<&'a str>,
    numbers: FxHashMap<&'a str, u32>,
    /// Texts such as ` !a7 &` make up most of a file. Each slot has the last that hashes to it,
    /// as a number, with its step. It is empty where the quick way is not taken.
    conjuncts: Vec<(u64, Step)>,
}

const SLOTS: usize = 256;

impl<'a> Algebra<'a> for Postfix<'a> {
    type Value = ();

    fn literal(&mut self, name: &'a str, is_positive: bool) -> Read<()> {
        let step = self.step_of(name, is_positive);
        self.steps.push(step);
        Ok(())
    }

    #[inline(always)]
    fn take_conjuncts(&mut self, tokens: &mut Tokens<'a>, values: &mut Vec<()>) {
        while let Some((text, key)) = tokens.short_conjunct() {
            let slot = (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 56) as usize % SLOTS;
            let step = match self.conjuncts.get(slot) {
                Some(&(known, step)) if known == key => step,
                Some(_) if let Some((name, is_positive)) = plain_conjunct(text) => {
                    self.conjuncts[slot] = (key, self.step_of(name, is_positive));
                    self.conjuncts[slot].1
                }
                _ => return,
            };
            self.steps.push(step);
            values.push(());
            tokens.pass(text);
        }
    }

    fn not(&mut self, (): ()) -> Result<(), Limit> {
        self.steps.push(Step::Not);
        Ok(())
    }

    fn join(&mut self, values: Vec<()>, is_all: bool) -> Result<(), Limit> {
        self.steps.push(Step::Join { count: values.len() as u32, is_all });
        Ok(())
    }
}

/// The variable and the sign of a text such as ` !a7 &`.
fn plain_conjunct(text: &str) -> Option<(&str, bool)> {
    let literal = text.strip_suffix('&')?.trim_matches(' ');
    let name = literal.strip_prefix('!').unwrap_or(literal);
    let is_plain = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_alphanumeric());
    (is_plain && is_name(name)).then_some((name, name.len() == literal.len()))
}

impl<'a> Postfix<'a> {
    /// For formulas of about `bytes` together.
    fn new(bytes: usize, may_hurry: bool) -> Self {
        Self {
            steps: Vec::with_capacity(bytes / 5),
            names: Vec::with_capacity(28),
            numbers: FxHashMap::with_capacity_and_hasher(28, Default::default()),
            conjuncts: vec![(0, Step::Not); if may_hurry { SLOTS } else { 0 }],
        }
    }

    fn step_of(&mut self, name: &'a str, is_positive: bool) -> Step {
        let variable = *self.numbers.entry(name).or_insert_with(|| {
            self.names.push(name);
            self.names.len() as u32 - 1
        });
        Step::Literal { variable, is_positive }
    }

    fn run(&self, budget: &Budget) -> Result<(Guards, Vec<Guard>), Limit> {
        // Formulas mostly name the last variable first, so this way there is little to sort.
        let all = Variables::new(self.names.iter().rev().map(|name| unquote(name).into()))?;
        let mut store = Guards::with_capacity(all, (self.steps.len() / 2).min(1 << 16));
        let mut literals = Vec::with_capacity(self.names.len());
        for name in &self.names {
            let position = store.variables().position(&unquote(name)).expect("it is one of them");
            let mut literal = |value| Factored::literal(&mut store, position, value);
            literals.push([literal(false)?, literal(true)?]);
        }
        let (mut stack, mut buffer) = (Vec::<Factored>::with_capacity(64), Vec::with_capacity(16));
        for &step in &self.steps {
            let value = match step {
                Step::Literal { variable, is_positive } => {
                    literals[variable as usize][usize::from(is_positive)]
                }
                Step::Not => {
                    let operand = stack.pop().expect("it follows its operand");
                    let operand = operand.guard(&mut store, budget)?;
                    store.not(operand, budget)?.into()
                }
                Step::Join { count, is_all } => {
                    budget.spend(count as usize)?;
                    let start = stack.len() - count as usize;
                    let join = if is_all { Factored::all } else { Factored::any };
                    let joined = join(&mut store, &stack[start..], &mut buffer, budget)?;
                    stack.truncate(start);
                    joined
                }
            };
            stack.push(value);
        }
        let guards = stack.into_iter().map(|value| value.guard(&mut store, budget));
        let guards = guards.collect::<Result<_, _>>()?;
        Ok((store, guards))
    }
}

/// The letters that satisfy an `%Epsilon` formula are ε. A name there that no guard uses as a
/// variable is just a label for ε.
pub(super) fn read(reading: &mut Reading, labels: &[(&str, &str)], keys: &Keys) -> Read<Meanings> {
    let (lists, mut epsilons): (Vec<_>, Vec<_>) =
        keys.epsilons.iter().copied().partition(|values| tokens(values).all(is_name));
    let mut names: FxHashSet<_> = lists.into_iter().flat_map(tokens).collect();
    if !names.is_empty() {
        let compound =
            labels.iter().map(|&(label, _)| label).filter(|label| tokens(label).nth(1).is_some());
        epsilons.extend(compound.flat_map(tokens).filter(|token| names.remove(token)));
    }
    let mut postfix = Postfix::new(
        labels.iter().map(|label| label.0.len()).sum(),
        reading.may_hurry(labels.len()),
    );
    let mut formulas = labels
        .iter()
        .map(|(label, _)| if names.contains(label) { "false" } else { label })
        .chain(epsilons.iter().copied());
    let fault = formulas
        .find_map(|formula| Some((formula, evaluate(reading, formula, &mut postfix).err()?)));
    // A state among the variables is the likelier cause of a formula that is malformed.
    let unread = fault.iter().flat_map(|(formula, _)| tokens(formula));
    let is_state =
        |name: &&str| name.strip_prefix('q').is_some_and(|rest| rest.parse::<i64>().is_ok());
    if let Some(state) = postfix.names.iter().copied().chain(unread).find(is_state) {
        return reading.refuse(
            state,
            "a state stands in this guard, as in an alternating automaton",
            "a move has one source and one target",
        );
    }
    fault.map_or(Ok(()), |(_, fault)| Err(fault))?;
    let is_quoted = |name: &str| name.starts_with('"') && is_closed(name);
    for name in postfix.names.iter().filter(|name| !is_quoted(name) && is_doubtful(name)) {
        reading.warn(
            name,
            "this is read as the name of one variable",
            "a formula has only \\true, \\false, !, &, | and brackets; if it is a name, put it in quotes",
        );
    }

    let budget = reading.budget;
    let (mut store, mut guards) = postfix.run(budget)?;
    let epsilon = store.any(&mut guards.split_off(labels.len()), budget)?;
    let (letters, mut has_epsilon) = (store.not(epsilon, budget)?, Vec::new());
    for (guard, (label, _)) in guards.iter_mut().zip(labels) {
        let whole = std::mem::replace(guard, store.all(&mut [*guard, letters], budget)?);
        has_epsilon.push(names.contains(label) || *guard != whole);
    }
    Ok(Meanings { has_epsilon, guards: Some((store, guards)) })
}
