//! Σ, split into numbered classes of symbols that behave alike.

use std::fmt;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::class_id::ClassId;
use super::guard::{Guard, Guards};
use super::letters::Letters;
use super::set::{Label, SymbolSet};
use super::symbol::{Symbol, Word};
use super::variables::Variables;
use crate::automata::{Budget, Limit};

/// The most letters of guards that are ever written out one by one.
const MAX_LISTED_LETTERS: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Members {
    Listed(SymbolSet),
    /// A leaf of the diagram of letters.
    Leaf(usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Class {
    least: Symbol,
    members: Members,
}

/// Σ as a list of disjoint, non-empty classes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Alphabet {
    classes: Vec<Class>,
    /// All symbols of the listed classes.
    listed: SymbolSet,
    ranges: Vec<(char, char, ClassId)>,
    /// The class of each of `listed.names()`.
    names: Vec<ClassId>,
    letters: Option<Arc<Letters>>,
    leaves: Vec<Option<ClassId>>,
    sizes: OnceLock<Vec<BigUint>>,
}

/// The same Σ in the same classes.
impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        self.classes == other.classes && self.letters == other.letters
    }
}

impl Alphabet {
    /// `sets` partition `listed`. `leaves` are the leaves that are classes, with their least letters.
    pub(super) fn new(
        sets: Vec<SymbolSet>,
        listed: SymbolSet,
        letters: Option<Letters>,
        leaves: &[(usize, Symbol)],
    ) -> Self {
        let of_set = |set: SymbolSet| {
            let least = set.iter().next()?;
            Some(Class { least, members: Members::Listed(set) })
        };
        let of_leaf = |(leaf, least): &(usize, Symbol)| Class {
            least: least.clone(),
            members: Members::Leaf(*leaf),
        };
        let mut classes: Vec<_> =
            sets.into_iter().filter_map(of_set).chain(leaves.iter().map(of_leaf)).collect();
        classes.sort_by(|a, b| a.least.cmp(&b.least));

        let mut ranges = Vec::new();
        let mut names = vec![ClassId::new(0); listed.names().len()];
        let mut leaves = vec![None; leaves.iter().map(|(leaf, _)| leaf + 1).max().unwrap_or(0)];
        for (id, class) in ClassId::all(classes.len()).zip(&classes) {
            match &class.members {
                Members::Leaf(leaf) => leaves[*leaf] = Some(id),
                Members::Listed(set) => {
                    ranges.extend(set.ranges().iter().map(|&(low, high)| (low, high, id)));
                    for name in set.names() {
                        names[listed.names().partition_point(|known| known < name)] = id;
                    }
                }
            }
        }
        ranges.sort_unstable();
        let letters = letters.map(Arc::new);
        Self { classes, listed, ranges, names, letters, leaves, sizes: OnceLock::new() }
    }

    /// All letters over the variables of `store`, split by `guards`, and the classes of each guard.
    pub(crate) fn of_guards(
        store: &Guards,
        guards: &[Guard],
        budget: &Budget,
    ) -> Result<(Self, Vec<Vec<ClassId>>), Limit> {
        let (diagram, holding) = store.split(guards, budget)?;
        let letters = Letters::new(store.variables().clone(), diagram);
        let leaves = letters.least();
        let mut counts = vec![0; guards.len()];
        holding.iter().flatten().for_each(|&guard| counts[guard as usize] += 1);
        let mut classes = Vec::from_iter(counts.into_iter().map(Vec::with_capacity));
        for (class, (leaf, _)) in ClassId::all(leaves.len()).zip(&leaves) {
            holding[*leaf].iter().for_each(|&guard| classes[guard as usize].push(class));
        }
        Ok((Self::new(Vec::new(), SymbolSet::default(), Some(letters), &leaves), classes))
    }

    /// The number of classes.
    pub(crate) fn len(&self) -> usize {
        self.classes.len()
    }

    pub(crate) fn classes(&self) -> impl DoubleEndedIterator<Item = ClassId> + Clone + use<> {
        ClassId::all(self.len())
    }

    pub(crate) fn least(&self, class: ClassId) -> &Symbol {
        &self.classes[class.index()].least
    }

    /// The least word that runs through these classes.
    pub(crate) fn spell(&self, classes: &[ClassId]) -> Word {
        classes.iter().map(|&class| self.least(class).clone()).collect()
    }

    /// The number of symbols in each class.
    pub(crate) fn sizes(&self) -> &[BigUint] {
        self.sizes.get_or_init(|| {
            // Each listed symbol may have left one leaf unused.
            let of_leaves = self
                .letters
                .as_ref()
                .map_or(Vec::new(), |letters| letters.leaf_sizes(self.len() + 1));
            let size = |class: &Class| match &class.members {
                Members::Listed(set) => set.len().into(),
                Members::Leaf(leaf) => of_leaves[*leaf].clone(),
            };
            self.classes.iter().map(size).collect()
        })
    }

    /// The symbols of `class`, ascending.
    pub(crate) fn members(&self, class: ClassId) -> Box<dyn Iterator<Item = Symbol> + '_> {
        match &self.classes[class.index()].members {
            Members::Listed(set) => Box::new(set.iter()),
            Members::Leaf(leaf) => {
                let letter = self.letters_of(*leaf);
                let count = self.sizes()[class.index()].to_u64().unwrap_or(u64::MAX);
                Box::new((0..count).map(move |rank| Symbol::new(&letter(rank.into()))))
            }
        }
    }

    /// A different symbol of `class` for each `index` below its size.
    ///
    /// # Panics
    /// If `index` is not below the size.
    pub(crate) fn pick(&self, class: ClassId, index: BigUint) -> Symbol {
        match &self.classes[class.index()].members {
            Members::Listed(set) => {
                index.to_usize().and_then(|i| set.pick(i)).expect("index in range")
            }
            Members::Leaf(leaf) => Symbol::new(&self.letters_of(*leaf)(index)),
        }
    }

    fn letters_of(&self, leaf: usize) -> impl Fn(BigUint) -> String {
        self.letters.as_ref().expect("a leaf has its diagram").of_leaf(leaf)
    }

    /// The symbols of these classes. Letters of guards are written out, up to a limit.
    pub(crate) fn symbols_of(&self, classes: &[ClassId]) -> Result<SymbolSet, Limit> {
        let (mut sets, mut letters) = (Vec::new(), Vec::new());
        for &class in classes {
            match &self.classes[class.index()].members {
                Members::Listed(set) => sets.push(set),
                Members::Leaf(_)
                    if self.sizes()[class.index()]
                        > (MAX_LISTED_LETTERS - letters.len()).into() =>
                {
                    let most = MAX_LISTED_LETTERS as u64;
                    return Err(Limit::Size { what: "letters written out for one guard", most });
                }
                Members::Leaf(_) => letters.extend(self.members(class)),
            }
        }
        let letters = SymbolSet::from_iter(letters);
        sets.push(&letters);
        Ok(SymbolSet::union(sets))
    }

    /// A short text for these classes, to be read by people: `a,b`, `[a-z]`, `000,001,… (64 letters)`.
    pub(crate) fn describe(&self, classes: &[ClassId]) -> String {
        let is_leaf =
            |class: &ClassId| matches!(self.classes[class.index()].members, Members::Leaf(_));
        let size: BigUint = classes.iter().map(|class| &self.sizes()[class.index()]).sum();
        if classes.iter().any(is_leaf) && size > 8u8.into() {
            let least = classes.iter().min().map(|&class| self.least(class).to_string());
            return format!("{},… ({size} letters)", least.unwrap_or_default());
        }
        self.symbols_of(classes).map(|set| set.to_string()).unwrap_or_default()
    }

    /// The variables, if Σ is exactly the letters over them.
    pub(crate) fn variables(&self) -> Option<&Variables> {
        let variables = &self.letters.as_ref().filter(|_| !self.leaves.is_empty())?.variables;
        self.listed.iter().all(|symbol| variables.spell(&symbol.name())).then_some(variables)
    }

    /// These classes as a union of cubes: positions in [`Self::variables`], each with its value.
    pub(crate) fn cubes(
        &self,
        classes: &[ClassId],
        budget: &Budget,
    ) -> Result<Vec<Vec<(usize, bool)>>, Limit> {
        let Some(letters) = &self.letters else { return Ok(Vec::new()) };
        let mut wanted = vec![false; self.len() + 1];
        for &class in classes {
            let letter = self.least(class).name();
            wanted[letters.leaf_of(|v| letter.as_bytes().get(v) == Some(&b'1'))] = true;
        }
        letters.cubes(&|leaf| wanted[leaf], budget)
    }

    /// The symbols that are listed one by one or in ranges: all of Σ, unless there are guards.
    pub(crate) fn listed(&self) -> &SymbolSet {
        &self.listed
    }

    pub(super) fn listed_classes(&self) -> impl Iterator<Item = &SymbolSet> {
        self.classes.iter().filter_map(|class| match &class.members {
            Members::Listed(set) => Some(set),
            Members::Leaf(_) => None,
        })
    }

    pub(super) fn letters(&self) -> Option<&Arc<Letters>> {
        self.letters.as_ref()
    }

    /// The variables of the operands' guards, if they have any.
    pub(crate) fn guard_variables(&self) -> Option<&Variables> {
        self.letters.as_ref().map(|letters| &letters.variables)
    }

    pub(crate) fn has_guards(&self) -> bool {
        self.letters.is_some()
    }

    /// Whether both are the same Σ, however it is split.
    pub(crate) fn has_symbols_of(&self, other: &Self) -> bool {
        fn bits(alphabet: &Alphabet) -> Option<(&Variables, bool)> {
            alphabet
                .letters
                .as_ref()
                .map(|letters| (&letters.variables, alphabet.leaves.is_empty()))
        }
        self.listed == other.listed && bits(self) == bits(other)
    }

    fn listed_class_of(&self, symbol: &Symbol) -> Option<ClassId> {
        match symbol.as_char() {
            Some(c) => {
                let range = self.ranges.get(self.ranges.partition_point(|range| range.1 < c))?;
                (range.0 <= c).then_some(range.2)
            }
            None => self.listed.names().binary_search(symbol).ok().map(|at| self.names[at]),
        }
    }

    pub(crate) fn class_of(&self, symbol: &Symbol) -> Option<ClassId> {
        self.listed_class_of(symbol).or_else(|| {
            let (letters, name) = (self.letters.as_ref()?, symbol.name());
            let bit = |variable: usize| name.as_bytes()[variable] == b'1';
            let leaf = letters.variables.spell(&name).then(|| letters.leaf_of(bit))?;
            *self.leaves.get(leaf)?
        })
    }

    /// The classes that `label` reads, ascending. Σ must have been split by it.
    pub(crate) fn classes_of(&self, label: &Label) -> Vec<ClassId> {
        let those = |set: &SymbolSet, inside: bool| {
            self.classes().filter(|&class| set.contains(self.least(class)) == inside).collect()
        };
        match label {
            Label::Symbol(symbol) => self.class_of(symbol).into_iter().collect(),
            Label::Class(set) => those(set, true),
            Label::Except { excluded, .. } => those(excluded, false),
        }
    }

    /// For each class of `wider`, the class here that has its least symbol. A letter over more
    /// variables counts as the letter that it is over ours.
    pub(crate) fn classes_for(&self, wider: &Self) -> Vec<Option<ClassId>> {
        let projection =
            self.letters.as_ref().zip(wider.letters.as_ref()).and_then(|(own, wide)| {
                Some((own, wide, own.variables.positions_in(&wide.variables)?))
            });
        let own_class = |Class { least, members }: &Class| {
            self.listed_class_of(least).or_else(|| {
                let Some((own, wide, positions)) = &projection else { return self.class_of(least) };
                let mut buffer = [0; 4];
                let name = least.text(&mut buffer);
                let bit = |variable: usize| name.as_bytes()[positions[variable]] == b'1';
                let is_letter = matches!(members, Members::Leaf(_)) || wide.variables.spell(name);
                *self.leaves.get(is_letter.then(|| own.leaf_of(bit))?)?
            })
        };
        wider.classes.iter().map(own_class).collect()
    }
}

/// Σ in a few words: `{a, b}`, `ascii`, `the 5-bit letters`.
impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 12;
        if let Some(letters) = self.letters.as_ref().filter(|_| !self.leaves.is_empty()) {
            write!(f, "the {}-bit letters", letters.variables.names().len())?;
            if self.variables().is_some() {
                return Ok(());
            }
            f.write_str(" and ")?;
        }
        match self.listed.ranges() {
            [('\0', '\x7f')] if self.listed.names().is_empty() => return f.write_str("ascii"),
            [('\0', char::MAX)] if self.listed.names().is_empty() => return f.write_str("unicode"),
            _ => {}
        }
        let mut items = self.listed.label_items();
        if items.len() > SHOWN || items.iter().any(|item| item.len() > 120) {
            items = self.listed.iter().take(SHOWN / 2).map(|symbol| symbol.to_string()).collect();
            items.push(format!("… {} symbols in all", self.listed.len()));
        }
        write!(f, "{{{}}}", items.join(", "))
    }
}
