//! Settles Σ for a question and splits it into the classes that the operands tell apart.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::classes::Alphabet;
use super::diagram::Diagram;
use super::letters::Letters;
use super::set::{Label, SymbolSet, after, before};
use super::symbol::Symbol;
use super::variables::Variables;
use crate::automata::{Budget, Limit};

/// Gathers what the operands of a question name and tell apart.
#[derive(Debug, Default)]
pub(crate) struct Splitter {
    /// Each of these is a class of its own.
    singles: FxHashSet<Symbol>,
    /// No class lies partly inside one of these.
    sets: FxHashSet<SymbolSet>,
    letters: Vec<Arc<Letters>>,
    /// These belong to an inferred Σ, but need not be told apart.
    named: SymbolSet,
}

impl Splitter {
    pub(crate) fn add_symbol(&mut self, symbol: &Symbol) {
        if !self.singles.contains(symbol) {
            self.singles.insert(symbol.clone());
        }
    }

    pub(crate) fn add_set(&mut self, set: &SymbolSet) {
        if !self.sets.contains(set) {
            self.sets.insert(set.clone());
        }
    }

    pub(crate) fn add_label(&mut self, label: &Label) {
        match label {
            Label::Symbol(symbol) => self.add_symbol(symbol),
            Label::Class(set) => self.add_set(set),
            Label::Except { excluded, listed } => {
                self.add_set(excluded);
                self.add_set(listed);
            }
        }
    }

    /// Names every symbol of `alphabet`, and keeps its classes apart.
    pub(crate) fn add_alphabet(&mut self, alphabet: &Alphabet) {
        alphabet.listed_classes().for_each(|set| self.add_set(set));
        alphabet.letters().into_iter().for_each(|letters| self.add_letters(letters));
    }

    fn add_letters(&mut self, letters: &Arc<Letters>) {
        if !self.letters.contains(letters) {
            self.letters.push(letters.clone());
        }
    }

    /// Adds the symbols, sets and alphabets of `other`.
    pub(crate) fn add_all(&mut self, other: &Self, budget: &Budget) -> Result<(), Limit> {
        other.singles.iter().for_each(|symbol| self.add_symbol(symbol));
        other.sets.iter().for_each(|set| self.add_set(set));
        other.letters.iter().for_each(|letters| self.add_letters(letters));
        budget.spend(4 * (other.singles.len() + other.sets.len()))
    }

    /// Makes `symbols` part of an inferred Σ, without a class for each.
    pub(crate) fn name(&mut self, symbols: SymbolSet) {
        self.named = symbols;
    }

    /// The symbols that were added on their own.
    pub(crate) fn singles(&self) -> impl Iterator<Item = &Symbol> {
        self.singles.iter()
    }

    /// The variables of all guards, if there are guards.
    pub(crate) fn variables(&self) -> Result<Option<Variables>, Limit> {
        let mut all = self.letters.iter().map(|letters| &letters.variables);
        match all.next() {
            Some(first) if all.clone().any(|other| other != first) => {
                let names = all.chain([first]).flat_map(|own| own.names().iter().cloned());
                Variables::new(names).map(Some)
            }
            first => Ok(first.cloned()),
        }
    }

    /// The classes of `declared`, or else of all symbols that were named.
    pub(crate) fn split(
        self,
        declared: Option<&SymbolSet>,
        budget: &Budget,
    ) -> Result<Alphabet, Limit> {
        let variables = self.variables()?;
        let Self { singles, sets, letters, named } = self;
        let mut sets: Vec<_> = sets.into_iter().collect();
        sets.extend(singles.into_iter().map(|symbol| SymbolSet::from_iter([symbol])));
        let sigma =
            declared.cloned().unwrap_or_else(|| SymbolSet::union(sets.iter().chain([&named])));
        let Some(variables) = variables else {
            return Ok(Alphabet::new(refine(&sigma, &sets, budget)?, sigma, None, &[]));
        };

        // A listed symbol such as `101` is also a letter. It becomes a class of its own, and its
        // leaf of the diagram goes unused.
        let candidates = sigma.names().iter().cloned().chain(['0', '1'].map(Symbol::from));
        let spelled: Vec<_> =
            candidates.filter(|s| sigma.contains(s) && variables.spell(&s.name())).collect();
        sets.extend(spelled.iter().map(|symbol| SymbolSet::from_iter([symbol.clone()])));
        let listed = refine(&sigma, &sets, budget)?;
        if declared.is_some() {
            let letters = Letters::new(variables, Diagram::whole());
            return Ok(Alphabet::new(listed, sigma, Some(letters), &[]));
        }

        let letters = Letters::common(variables, letters.iter().map(|it| &**it), &spelled, budget)?;
        let mut leaves = letters.least();
        leaves.retain(|(_, letter)| spelled.is_empty() || !sigma.contains(letter));
        Ok(Alphabet::new(listed, sigma, Some(letters), &leaves))
    }
}

/// The coarsest partition of `sigma` in which each of `sets` is a union of parts.
fn refine(sigma: &SymbolSet, sets: &[SymbolSet], budget: &Budget) -> Result<Vec<SymbolSet>, Limit> {
    // Atoms are the stretches of characters between two cuts, and after them the longer names.
    let ranges = sets.iter().chain([sigma]).flat_map(SymbolSet::ranges);
    let mut cuts: Vec<char> =
        ranges.flat_map(|&(low, high)| [Some(low), after(high)]).flatten().collect();
    cuts.sort_unstable();
    cuts.dedup();

    let mut part_of = vec![0; cuts.len() + sigma.names().len()];
    // For each part: the last set that met it, and the part that the common atoms went to.
    let mut split_off = vec![(usize::MAX, 0)];
    for (number, set) in sets.iter().enumerate() {
        let stretches = set.ranges().iter().flat_map(|&(low, high)| {
            cuts.partition_point(|&cut| cut < low)..cuts.partition_point(|&cut| cut <= high)
        });
        let names = set.names().iter().filter_map(|name| sigma.names().binary_search(name).ok());
        for atom in stretches.chain(names.map(|at| cuts.len() + at)) {
            budget.spend(1)?;
            let part = part_of[atom];
            if split_off[part].0 != number {
                split_off[part] = (number, split_off.len());
                split_off.push((usize::MAX, 0));
            }
            part_of[atom] = split_off[part].1;
        }
    }

    let mut atoms: Vec<usize> = (0..part_of.len())
        .filter(|&atom| cuts.get(atom).is_none_or(|&cut| sigma.contains(&cut.into())))
        .collect();
    atoms.sort_by_key(|&atom| part_of[atom]);
    let gather = |part: &[usize]| {
        let (stretches, names) = part.split_at(part.partition_point(|&atom| atom < cuts.len()));
        let end =
            |atom: usize| cuts.get(atom + 1).and_then(|&cut| before(cut)).unwrap_or(char::MAX);
        SymbolSet::new(
            stretches.iter().map(|&atom| (cuts[atom], end(atom))),
            names.iter().map(|&atom| sigma.names()[atom - cuts.len()].clone()),
        )
    };
    Ok(atoms.chunk_by(|&a, &b| part_of[a] == part_of[b]).map(gather).collect())
}
