//! What a Rust program can do with an [`Automaton`]. Every public item is a promise, so there are few.

use std::sync::Arc;

use super::alphabet::Splitter;
use super::decide::{self, Formula, Node, NodeId, Strategy, Wanted};
use super::{Automaton, Budget, Draft, LabelId, Limit, Word, ops};

/// Collects the states and moves of an [`Automaton`]. A state exists once it is named.
#[derive(Debug, Default)]
#[must_use]
pub struct Builder(Draft);

impl Builder {
    /// Makes `state` initial. There may be several.
    pub fn start(mut self, state: &str) -> Self {
        let state = self.0.state(state);
        self.0.set_initial(state);
        self
    }

    /// Makes `state` final.
    pub fn accept(mut self, state: &str) -> Self {
        let state = self.0.state(state);
        self.0.set_final(state);
        self
    }

    /// Adds a move that reads the symbol named `symbol`.
    pub fn step(mut self, source: &str, symbol: &str, target: &str) -> Self {
        let label = self.0.symbol(symbol);
        self.add(source, label, target)
    }

    /// Adds an ε-move.
    pub fn skip(self, source: &str, target: &str) -> Self {
        self.add(source, LabelId::EPSILON, target)
    }

    fn add(mut self, source: &str, label: LabelId, target: &str) -> Self {
        let (source, target) = (self.0.state(source), self.0.state(target));
        self.0.add_move(source, label, target);
        self
    }

    /// The automaton, over the symbols that its moves read.
    pub fn build(self, budget: &Budget) -> Result<Automaton, Limit> {
        self.0.finish(budget)
    }
}

impl Automaton {
    /// Begins an automaton without states.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.nfa.state_count()
    }

    /// Whether some run on `word` ends in a final state.
    ///
    /// ```
    /// # use aut::automata::{Automaton, Budget};
    /// let budget = Budget::default();
    /// let a = Automaton::builder().start("p").step("p", "a", "q").skip("q", "r").accept("r");
    /// let a = a.build(&budget)?;
    /// assert!(a.accepts(&"a".into(), &budget)? && !a.accepts(&"ab".into(), &budget)?);
    /// # Ok::<(), aut::automata::Limit>(())
    /// ```
    pub fn accepts(&self, word: &Word, budget: &Budget) -> Result<bool, Limit> {
        Ok(self.read(word, budget)?.accepted)
    }

    /// The shortlex-least word that this accepts and `bigger` does not. `None` means inclusion.
    ///
    /// The problem is PSPACE-complete. A search that drags on is joined by others on more threads.
    pub fn least_word_not_in(&self, bigger: &Self, budget: &Budget) -> Result<Option<Word>, Limit> {
        self.least_word(bigger, Formula::minus, budget)
    }

    /// The shortlex-least word that just one of the two accepts. `None` means equality.
    ///
    /// ```
    /// # use aut::automata::{Automaton, Budget};
    /// let budget = Budget::default();
    /// let only = |symbol| Automaton::builder().start("p").step("p", symbol, "q").accept("q");
    /// let (req, ack) = (only("req").build(&budget)?, only("ack").build(&budget)?);
    /// assert_eq!(req.least_difference(&ack, &budget)?.unwrap().to_string(), "[ack]");
    /// assert_eq!(req.least_difference(&req.minimize(&budget)?, &budget)?, None);
    /// # Ok::<(), aut::automata::Limit>(())
    /// ```
    pub fn least_difference(&self, other: &Self, budget: &Budget) -> Result<Option<Word>, Limit> {
        self.least_word(other, |formula, a, b| formula.add(Node::Differ(a, b)), budget)
    }

    /// The minimal complete DFA over the same symbols. It can have 2ⁿ states.
    pub fn minimize(&self, budget: &Budget) -> Result<Self, Limit> {
        Ok(Self::new(self.alphabet.clone(), ops::minimize(&self.nfa, budget)?))
    }

    fn least_word(
        &self,
        other: &Self,
        combine: fn(&mut Formula, NodeId, NodeId) -> NodeId,
        budget: &Budget,
    ) -> Result<Option<Word>, Limit> {
        let mut splitter = Splitter::default();
        [self, other].iter().for_each(|automaton| splitter.add_alphabet(&automaton.alphabet));
        let alphabet = Arc::new(splitter.split(None, budget)?);
        let mut formula = Formula::new(alphabet.clone());
        let a = formula.atom(self, budget)?;
        let b = formula.atom(other, budget)?;
        let root = combine(&mut formula, a, b);
        let least = decide::find_word(&formula, root, Strategy::Auto, Wanted::Least, budget)?
            .into_least()?;
        Ok(least.map(|classes| alphabet.spell(&classes)))
    }
}
