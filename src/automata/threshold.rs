//! The points at which one method gives way to another.
//!
//! They are data because random tests are small: a test sets each to zero and to infinity, so that
//! small cases take both ways, and `Thresholds::sides` shows that they did.

#[cfg(test)]
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

macro_rules! thresholds {
    ($($(#[$doc:meta])* $name:ident = $value:expr,)*) => {
        /// Something is *within* a threshold if it is below its value. An effort is in the units
        /// of [`super::Budget::spend`], of which some 200,000 take a millisecond.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Threshold {
            $($(#[$doc])* $name,)*
        }

        impl Threshold {
            #[cfg(test)]
            pub(crate) const ALL: &[Self] = &[$(Self::$name,)*];

            /// The value outside tests.
            pub(crate) const fn value(self) -> u64 {
                match self {
                    $(Self::$name => $value,)*
                }
            }
        }
    };
}

thresholds! {
    /// The states of an NFA whose subsets are bitsets. Beyond that, memory would be quadratic.
    BitsetStates = (1 << 13) + 1,
    /// The same for a DFA, whose subsets are tiny.
    DfaBitsetStates = 257,
    /// The states of an NFA whose subsets are bitsets from the start of a search. With more, they are
    /// lists until they prove large.
    NarrowBitsetStates = 257,
    /// The classes of an NFA that is determinised a machine word at a time, if its states fit one.
    WordSubsetClasses = 17,
    /// The classes for which the successors of subsets are kept in a table. With more, most are
    /// never asked for.
    SuccessorTableClasses = 161,
    /// The states of a DFA that fits the cache, so that fingerprints gain nothing in minimising it.
    DfaInCache = 1 << 10,
    /// The sweeps that look for live states before lists of predecessors are built.
    Sweeps = 12,
    /// The rows of a table of fixed-length languages that is not worth collecting.
    UncollectedRows = 1 << 18,

    /// The effort for each state and move of an NFA, and for 8,192 more, that plain subsets get
    /// before other methods join in minimising it.
    SubsetsHeadStart = 64,
    /// The like effort for counting or sampling on subsets, before an unambiguous automaton is sought.
    WalkHeadStart = 64,
    /// The states of an NFA whose simulation, at a bit for each pair, is worked out to minimise it.
    SimulatedStates = 1 << 16,
    /// The bitsets that are expanded move by move before a table of their steps is made.
    UntabledBitsets = 32,
    /// The memory that a method other than the subsets may fill in a race to minimise.
    RacingBytes = 1 << 30,
    /// The states of a guess in a race. Beyond that, the subset constructions are the better bet.
    RacingBlocks = 1 << 16,

    /// The lines of a file that are read the careful way before the quick way is tried.
    CarefulLines = 1,
    /// The numbered states of a file that keep the order in which they appear.
    StatesAsTheyCome = 1 << 11,
    /// The guards that split the letters in one descent, which takes 64 at most.
    GuardsAtOnce = 65,

    /// The effort of a search before others join it.
    HeadStart = 60_000,
    /// The entries of an antichain that are looked through without a memory of what was offered.
    ShortChain = 32,
    /// The entries of an antichain that are not yet indexed by their bits.
    LooseEntries = 63,
    /// The moves that may be unfolded in search of twins, for each pair that is tested for one.
    TwinEffort = 48,
    /// The clauses that take turns in one search.
    ClausesAtOnce = 8,
    /// The clauses into which an excluded product is split rather than built.
    FewClauses = 17,
    /// The effort for rewriting a formula into clauses, before derivatives take over.
    RewritingEffort = 1 << 24,

    /// The depth to which a term becomes a formula, since those are walked by recursion.
    FormulaDepth = 65,
    /// The effort for building a complement that stands under another operation. If it is built,
    /// the searches with subsumption can be used.
    ComplementEffort = 1 << 21,
    /// The effort for each state and move that may go into minimising an intermediate result.
    ShrinkingEffort = 32,
    /// The depth of regular operations that are applied one at a time, as in a textbook. Each
    /// copies its operands, so deeper nests are built in one pass.
    StepwiseDepth = 33,
    /// The operations of a nest that is written out again wherever it is used.
    SmallNest = 65,
    /// The length of the words of a Boolean combination that are counted in the shared table.
    TabulatedLength = 1001,
    /// The effort for counting such words in the table, before their automaton is tried.
    TableEffort = 1 << 25,
    /// The effort for each state and move of an NFA, and for 65,536 more, that goes into its plain
    /// subsets where any DFA for the language would do.
    AnyDfaEffort = 128,
    /// The effort for building an automaton just to say in which states a word ends.
    RunEffort = 1 << 18,
    /// The effort for a summary that comes unasked, and so must come at once.
    SummaryEffort = 1 << 21,
}

/// One threshold at another value, and which of its sides were taken.
#[cfg(test)]
#[derive(Debug)]
pub(crate) struct Thresholds {
    changed: Threshold,
    value: u64,
    zero: Option<Threshold>,
    sides: [AtomicBool; 2],
}

#[cfg(test)]
impl Thresholds {
    pub(crate) fn with(changed: Threshold, value: u64) -> Self {
        Self { changed, value, zero: None, sides: Default::default() }
    }

    /// With one more at zero, for a threshold that lies behind another.
    pub(crate) fn and_zero(self, other: Threshold) -> Self {
        Self { zero: Some(other), ..self }
    }

    pub(super) fn value(&self, threshold: Threshold) -> u64 {
        match threshold {
            _ if threshold == self.changed => self.value,
            _ if Some(threshold) == self.zero => 0,
            _ => threshold.value(),
        }
    }

    pub(super) fn record(&self, threshold: Threshold, is_within: bool) {
        if threshold == self.changed {
            self.sides[usize::from(is_within)].store(true, Relaxed);
        }
    }

    /// Whether anything was beyond the changed threshold, and whether anything was within it.
    pub(crate) fn sides(&self) -> [bool; 2] {
        self.sides.each_ref().map(|side| side.load(Relaxed))
    }
}
