//! Puts `nfa <…>` and `dfa <…>` together.

use rustc_hash::FxHashMap;

use super::ground::Ground;
use super::states::States;
use crate::automata::alphabet::{ClassId, Label};
use crate::automata::nfa::StateId;
use crate::automata::{Automaton, Draft, LabelId};
use crate::diagnostic::{Diagnostic, Span};
use crate::syntax::ast::{Fact, Item, Literal, LiteralKind, Role, Written};
use crate::syntax::reader::{Parsed, Reader};

/// One label of one move of a `dfa`, to point at if it is one too many.
struct Move {
    source: StateId,
    /// `None` for ε.
    label: Option<Label>,
    target: StateId,
    span: Span,
}

#[derive(Default)]
pub(super) struct AutomatonDraft {
    states: States,
    draft: Draft,
    moves: Vec<Move>,
}

impl AutomatonDraft {
    pub(super) fn add<'a>(&mut self, fact: &'a Fact, ground: &Ground<'a>) -> Parsed<()> {
        match fact {
            Fact::Alphabet(items) => self.draft.declare(ground.declared(items)?),
            Fact::States(role, states) => ground
                .states(states)?
                .into_iter()
                .for_each(|named| _ = self.states.name(*role, named)),
            Fact::Moves(source, steps) => ground.moves(
                (source, steps),
                self,
                |this, named| Ok(this.states.name(Role::Listed, named)),
                |this, &source, labels, &target| {
                    labels.iter().try_for_each(|label| this.add_move(source, label, target, ground))
                },
            )?,
            Fact::Rule(..) => unreachable!("only a grammar has rules"),
        }
        Ok(())
    }

    fn add_move(
        &mut self,
        source: StateId,
        written: &Written,
        target: StateId,
        ground: &Ground,
    ) -> Parsed<()> {
        let span = written.input.1;
        if let Some((_, output)) = written.output {
            let error =
                ground.reader.error(span.to(output), "a move of an automaton has no output");
            return Err(error.help("write `a,b` for two symbols, or `fst < … >` for a transducer"));
        }
        let label = ground.label(&written.input)?;
        if ground.literal.kind == LiteralKind::Dfa {
            self.moves.push(Move { source, label: label.clone(), target, span });
        }
        let label = label.map_or(LabelId::EPSILON, |label| self.draft.label(label));
        self.draft.add_move(source, label, target);
        Ok(())
    }

    pub(super) fn finish(self, reader: &Reader, literal: &Literal) -> Parsed<Automaton> {
        let Self { states, mut draft, moves } = self;
        states.check(reader, literal)?;
        states.starts.iter().for_each(|&(state, _)| draft.set_initial(state));
        states.finals.iter().for_each(|&(state, _)| draft.set_final(state));
        draft.name_states(states.names.finish());
        let automaton =
            draft.finish(reader.budget).map_err(|limit| reader.limit(literal.span, &limit))?;
        if literal.kind == LiteralKind::Dfa && !automaton.nfa.is_deterministic() {
            let error = nondeterminism(reader, &automaton, literal.keyword, &states.starts, &moves);
            let is_computed = literal.items.iter().any(|item| matches!(item, Item::Control(_)));
            return Err(error.help(match is_computed {
                true => "write `nfa` if that is what you mean; `(S)` is each state of a set S, and `({S})` is one state named after it",
                false => "write `nfa` if that is what you mean",
            }));
        }
        Ok(automaton)
    }
}

/// The first thing that keeps `automaton` from being a DFA.
fn nondeterminism(
    reader: &Reader,
    automaton: &Automaton,
    keyword: Span,
    starts: &[(StateId, Span)],
    moves: &[Move],
) -> Diagnostic {
    let name = |state| automaton.names.get(state);
    let (first, first_span) = starts[0];
    if let Some(&(second, span)) = starts.iter().find(|start| start.0 != first) {
        let message = format!(
            "a dfa has one start state, but this has `{}` and `{}`",
            name(first),
            name(second)
        );
        return reader.error(span, message).also(reader.place(first_span), "the first");
    }
    let alphabet = &automaton.alphabet;
    let mut seen = FxHashMap::default();
    for written in moves {
        let Some(label) = &written.label else {
            let message = format!("a dfa has no ε-moves, but `{}` has one", name(written.source));
            return reader
                .error(written.span, message)
                .also(reader.place(keyword), "declared a dfa here");
        };
        let others = matches!(label, Label::Except { .. }).then(|| ClassId::new(alphabet.len()));
        for class in alphabet.classes_of(label).into_iter().chain(others) {
            let earlier: &Move = seen.entry((written.source, class)).or_insert(written);
            if earlier.target != written.target {
                let symbol = match class.index() < alphabet.len() {
                    true => format!("`{}`", alphabet.least(class)),
                    false => "the symbols that neither class lists".to_owned(),
                };
                let to = |written: &Move| format!("to `{}`", name(written.target));
                return Diagnostic::new(format!(
                    "`{}` has two moves on {symbol}, which a dfa cannot have",
                    name(written.source)
                ))
                .also(reader.place(written.span), to(written))
                .also(reader.place(earlier.span), to(earlier));
            }
        }
    }
    unreachable!("one of the three reasons holds")
}
