//! The Myhill–Nerode classes of a language, which are the states of its minimal DFA.

use rustc_hash::FxHashMap;

use super::alphabet::{ClassId, Label};
use super::decide::tell_apart;
use super::nfa::{Nfa, StateId};
use super::{Automaton, Budget, Draft, Limit, Symbol, Word};

/// One class of words that no suffix tells apart.
#[derive(Debug)]
pub(crate) struct NerodeClass {
    pub(crate) least: Vec<ClassId>,
    pub(crate) is_accepted: bool,
    /// For each earlier class, the least suffix that leads just one of the two into the language.
    pub(crate) suffixes: Vec<Vec<ClassId>>,
}

/// The first `count` states of the minimal complete `dfa`, in the order of their least words, and
/// with those words.
pub(crate) fn representatives(
    dfa: &Nfa,
    count: usize,
    budget: &Budget,
) -> Result<Vec<(StateId, Vec<ClassId>)>, Limit> {
    let mut found: Vec<_> = dfa.initial().iter().map(|&state| (state, Vec::new())).collect();
    let mut is_seen: Vec<_> = dfa.states().map(|state| dfa.is_initial(state)).collect();
    let mut next = 0;
    while next < found.len() && found.len() < count {
        for m in dfa.moves(found[next].0) {
            budget.spend(1)?;
            if !std::mem::replace(&mut is_seen[m.target.index()], true) {
                budget.spend(found[next].1.len())?;
                found.push((m.target, [&found[next].1[..], &[m.class]].concat()));
            }
        }
        next += 1;
    }
    found.truncate(count);
    Ok(found)
}

/// The classes of those states.
pub(crate) fn first_classes(
    dfa: &Nfa,
    count: usize,
    budget: &Budget,
) -> Result<Vec<NerodeClass>, Limit> {
    let (mut states, mut classes) = (Vec::new(), Vec::new());
    for (state, least) in representatives(dfa, count, budget)? {
        let mut suffixes = Vec::new();
        for &earlier in &states {
            suffixes.push(tell_apart(dfa, [earlier, state], budget)?.expect("the DFA is minimal"));
        }
        states.push(state);
        classes.push(NerodeClass { least, is_accepted: dfa.is_final(state), suffixes });
    }
    Ok(classes)
}

/// The classes of any language as far as short suffixes tell them apart. It is the table of
/// Angluin's algorithm L*, with a column for every short suffix.
#[derive(Debug)]
pub(crate) struct Observed {
    symbols: Vec<Symbol>,
    /// All up to a length, in shortlex order.
    suffixes: Vec<Word>,
    /// The first word that was found for each class, and which suffixes lead it into the language.
    pub(crate) classes: Vec<(Word, Vec<bool>)>,
    /// For each class and each symbol, the next class.
    moves: Vec<usize>,
}

fn joined(first: &Word, second: &[Symbol]) -> Word {
    first.symbols().iter().chain(second).cloned().collect()
}

/// The words in shortlex order, for as long as the list `fits`.
fn first_words(
    symbols: &[Symbol],
    fits: impl Fn(&[Word]) -> bool,
    budget: &Budget,
) -> Result<Vec<Word>, Limit> {
    let mut words = vec![Word::default()];
    while fits(&words) {
        let Some(shorter) = (words.len() - 1).checked_div(symbols.len()) else { return Ok(words) };
        budget.spend(16 + words[shorter].len())?;
        words.push(joined(&words[shorter], &symbols[(words.len() - 1) % symbols.len()..][..1]));
    }
    words.pop();
    Ok(words)
}

impl Observed {
    /// Tries each word that is one symbol longer than that of a class, and also the first `more`
    /// words of all, since one that looks like an earlier word may still lead to new classes. Asks
    /// `is_member` about (1 + more + classes · |Σ|) · suffixes words.
    pub(crate) fn new<E: From<Limit>>(
        symbols: Vec<Symbol>,
        (length, more): (usize, usize),
        mut is_member: impl FnMut(Word) -> Result<bool, E>,
        budget: &Budget,
    ) -> Result<Self, E> {
        let suffixes =
            first_words(&symbols, |words| words[words.len() - 1].len() <= length, budget)?;
        let mut row_of = |word: &Word| {
            let answers = suffixes.iter().map(|suffix| is_member(joined(word, suffix.symbols())));
            answers.collect::<Result<Vec<_>, E>>()
        };
        let (mut classes, mut moves) =
            (vec![(Word::default(), row_of(&Word::default())?)], Vec::new());
        let mut known = FxHashMap::from_iter([(classes[0].1.clone(), 0)]);
        let mut others = first_words(&symbols, |words| words.len() <= more, budget)?.into_iter();
        loop {
            let is_move = moves.len() < classes.len() * symbols.len();
            let word = match is_move {
                true => {
                    let (class, symbol) =
                        (moves.len() / symbols.len(), moves.len() % symbols.len());
                    joined(&classes[class].0, &symbols[symbol..=symbol])
                }
                false if let Some(word) = others.next() => word,
                false => break,
            };
            let class = *known.entry(row_of(&word)?).or_insert_with_key(|row| {
                classes.push((word, row.clone()));
                classes.len() - 1
            });
            moves.extend(is_move.then_some(class));
        }
        Ok(Self { symbols, suffixes, classes, moves })
    }

    /// The least suffix that tells two different classes apart.
    pub(crate) fn suffix_between(&self, first: usize, second: usize) -> &Word {
        let mut answers = self.classes[first].1.iter().zip(&self.classes[second].1);
        &self.suffixes[answers.position(|(a, b)| a != b).expect("their rows differ")]
    }

    /// A state for each class, called by `name` of its word.
    pub(crate) fn dfa(
        &self,
        name: impl Fn(&Word) -> String,
        budget: &Budget,
    ) -> Result<Automaton, Limit> {
        let mut draft = Draft::default();
        let states =
            Vec::from_iter(self.classes.iter().map(|(word, _)| draft.fresh_state(&name(word))));
        let labels =
            Vec::from_iter(self.symbols.iter().map(|it| draft.label(Label::Symbol(it.clone()))));
        draft.set_initial(states[0]);
        for (at, &target) in self.moves.iter().enumerate() {
            draft.add_move(states[at / labels.len()], labels[at % labels.len()], states[target]);
        }
        let finals = states.iter().zip(&self.classes).filter(|(_, class)| class.1[0]);
        finals.for_each(|(&state, _)| draft.set_final(state));
        draft.finish(budget)
    }
}
