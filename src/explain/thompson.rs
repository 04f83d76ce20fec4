//! Thompson's construction, with the automaton of each subexpression.

use std::sync::Arc;

use super::explanation::Explanation;
use super::figure::Figure;
use super::notation::{dot_for, symbol_text};
use super::table::{Cell, Table};
use crate::automata::alphabet::{ClassId, Label};
use crate::automata::nfa::{Move, NfaBuilder, StateId};
use crate::automata::regex::Regex;
use crate::automata::textbook::{self, Binding, Book, Fragment, Rule};
use crate::automata::{Automaton, Budget, Limit};
use crate::diagnostic::{Place, abridged, counted};
use crate::language::{Language, Question};

/// The most characters of a subexpression.
const MAX_WIDTH: usize = 60;

/// The signs in which the user wrote the expression.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Notation {
    Slashes,
    Textbook,
}

impl Notation {
    pub(super) fn of(expression: &Language) -> Self {
        let written = expression.unmarked().origin::<Place>().map(Place::text);
        match written
            .is_some_and(|text| text.trim_start_matches(['(', ' ']).starts_with("textbook"))
        {
            true => Self::Textbook,
            false => Self::Slashes,
        }
    }
}

/// A subexpression that no rule has used yet.
struct Operand {
    step: usize,
    text: String,
    binding: Binding,
}

impl Operand {
    fn within(&self, needed: Binding) -> String {
        self.binding.fit(self.text.clone(), needed)
    }
}

/// Writes the subexpressions, which come in postfix order.
struct Writer {
    notation: Notation,
    dot: &'static str,
    operands: Vec<Operand>,
}

impl Writer {
    /// The subexpression of step number `step`, and its rule in words.
    fn describe(&mut self, step: usize, rule: Rule) -> [String; 2] {
        let is_textbook = self.notation == Notation::Textbook;
        let (bar, plus) = if is_textbook { ("+", "⁺") } else { ("|", "+") };
        let mut take = || self.operands.pop().expect("operands come before their rule");
        let (text, binding, words) = match rule {
            Rule::Step(label) => (label_text(label, is_textbook), Binding::Atom, "symbol".into()),
            Rule::Epsilon => ("ε".to_owned(), Binding::Atom, "empty word".to_owned()),
            Rule::Empty => ("∅".to_owned(), Binding::Atom, "empty language".to_owned()),
            Rule::Union | Rule::Concat => {
                let (name, sign, binding) = match rule {
                    Rule::Union => ("union", bar, Binding::Union),
                    _ => ("concatenation", self.dot, Binding::Concat),
                };
                let (right, left) = (take(), take());
                let text = [left.within(binding), right.within(binding)].join(sign);
                (text, binding, format!("{name} of {} and {}", left.step, right.step))
            }
            Rule::Star | Rule::Plus | Rule::Optional => {
                let (name, sign) = match rule {
                    Rule::Star => ("star", "*"),
                    Rule::Plus => ("plus", plus),
                    _ => ("option", "?"),
                };
                let body = take();
                let text = body.within(Binding::Atom) + sign;
                (text, Binding::Repeat, format!("{name} of {}", body.step))
            }
        };
        let text = abridged(&text, MAX_WIDTH);
        self.operands.push(Operand { step, text: text.clone(), binding });
        [text, words]
    }
}

fn label_text(label: &Label, is_textbook: bool) -> String {
    match label {
        Label::Symbol(symbol) => symbol_text(symbol),
        Label::Class(set) => format!("[{}]", abridged(&set.class_body(), 20)),
        Label::Except { excluded, .. } if !excluded.is_empty() => {
            format!("[^{}]", abridged(&excluded.class_body(), 20))
        }
        Label::Except { .. } => (if is_textbook { "Σ" } else { "." }).to_owned(),
    }
}

/// The sentence for a rule that has operands.
fn legend_for(rule: Rule, book: Book) -> Option<&'static str> {
    let is_sipser = book == Book::Sipser;
    Some(match rule {
        Rule::Step(_) | Rule::Epsilon | Rule::Empty => return None,
        Rule::Union if is_sipser => "Union: a new initial state leads into both parts.",
        Rule::Concat if is_sipser => {
            "Concatenation: the final states of the first part lead into the second, and are no longer final."
        }
        Rule::Star if is_sipser => {
            "Star: a new initial state, which is final, leads into the part, and so do the part's final states."
        }
        Rule::Plus if is_sipser => {
            "Plus: the final states of the part lead back to its initial state."
        }
        Rule::Optional if is_sipser => {
            "Option: a new initial state, which is final, leads into the part."
        }
        Rule::Union => {
            "Union: a new initial state leads into both parts, and both lead to a new final state."
        }
        Rule::Concat => {
            "Concatenation: the final state of the first part is the initial state of the second."
        }
        Rule::Star => {
            "Star: two new states go around the part, with one ε-move to repeat it and one to skip it."
        }
        Rule::Plus => "Plus: two new states go around the part, with an ε-move to repeat it.",
        Rule::Optional => "Option: two new states go around the part, with an ε-move to skip it.",
    })
}

/// The states of `fragment` on their own, with these `moves`.
fn cut_out<'m>(
    whole: &Automaton,
    fragment: &Fragment,
    moves: impl Iterator<Item = &'m (StateId, Move)>,
    budget: &Budget,
) -> Result<Automaton, Limit> {
    let own = |state: StateId| StateId::new(state.index() - fragment.states.start);
    let mut builder = NfaBuilder::new(whole.nfa.class_count());
    fragment.states.clone().for_each(|_| _ = builder.add_state());
    builder.set_initial(StateId::new(0));
    fragment.finals.iter().for_each(|&state| builder.set_final(own(state)));
    moves.for_each(|&(source, m)| builder.add_move(own(source), m.class, own(m.target)));
    let names = fragment.states.clone().map(|state| whole.names.get(StateId::new(state))).collect();
    Ok(Automaton::new(whole.alphabet.clone(), builder.finish(budget)?).with_names(Arc::new(names)))
}

impl Explanation {
    pub(super) fn thompson(
        &mut self,
        question: &Question,
        regex: &Regex,
        book: Book,
        notation: Notation,
        title: &str,
    ) -> Result<(), Limit> {
        let (alphabet, budget) = (&question.alphabet, question.budget);
        let mut fragments = Vec::new();
        let mut observe =
            |fragment| fragments.extend((fragments.len() <= self.limit).then_some(fragment));
        let nfa = textbook::thompson(regex, book, alphabet, &mut observe, budget)?;
        let whole = Automaton::new(alphabet.clone(), nfa);
        let name = |state| whole.names.get(state).into_owned();

        let (author, ends) = match book {
            Book::AhoSethiUllman => ("Thompson", "one initial and one final state"),
            Book::Sipser => ("Sipser", "one initial state"),
        };
        let (table, limit) = self.open(Table::new(
            format!("{author}'s construction for {title}"),
            ["step", "expression", "rule", "initial", "final", "new moves"],
        ));
        table.legend.push(format!("Each subexpression gets an automaton with {ends}."));
        table.is_cut = fragments.len() > limit;
        let mut writer = Writer { notation, dot: dot_for(alphabet), operands: Vec::new() };
        // Of the subexpressions that no rule has used yet: the first state, and the first step.
        let mut unused = Vec::<(usize, usize)>::new();
        for (step, fragment) in (1..).zip(fragments.iter().take(limit)) {
            let (rule, start) = (fragment.rule, fragment.states.start);
            budget.spend(64 + 32 * fragment.states.len())?;
            let new = cut_out(&whole, fragment, fragment.own_moves.iter(), budget)?;
            let arrows = Vec::from_iter(new.arrows());
            let moves = arrows.iter().map(|arrow| {
                let label = match arrow.has_epsilon {
                    true => "ε".to_owned(),
                    false => abridged(&alphabet.describe(&arrow.classes), 40),
                };
                format!(
                    "{} -{label}-> {};",
                    new.names.get(arrow.source),
                    new.names.get(arrow.target)
                )
            });
            let shares = rule == Rule::Concat && book == Book::AhoSethiUllman;
            let shared = shares.then(|| unused[unused.len() - 1].0 - start);
            let operands = unused.partition_point(|&(inner, _)| inner < start);
            let first = unused.drain(operands..).next().map_or(step, |(_, first)| first);
            unused.push((start, first));
            let [text, words] = writer.describe(step, rule);
            if Figure::has_room_for(fragment.states.len()) {
                let all = fragments[first - 1..step].iter().flat_map(|inner| &inner.own_moves);
                let figure = Figure::of(
                    &cut_out(&whole, fragment, all, budget)?,
                    format!("Step {step}: {text}"),
                );
                let ends =
                    arrows.iter().map(|arrow| [arrow.source, arrow.target].map(StateId::index));
                table.results.extend(
                    figure
                        .map(|figure| figure.noting(shared.into_iter().collect(), ends.collect())),
                );
            }
            let finals = match fragment.finals[..] {
                [only] => name(only),
                _ => abridged(&whole.names.of_set(fragment.finals.iter().copied()), MAX_WIDTH),
            };
            let cells =
                [step.to_string(), text, words, name(StateId::new(start)), finals].map(Cell::from);
            table.rows.push(cells.into_iter().chain([Cell::List(moves.collect())]).collect());
            let sentence = legend_for(rule, book).map(str::to_owned);
            table.legend.extend(sentence.filter(|sentence| !table.legend.contains(sentence)));
        }
        let skips = whole.nfa.all_moves().filter(|(_, m)| m.class == ClassId::EPSILON).count();
        self.conclude(format!(
            "The result has {} and {}.",
            counted(whole.nfa.state_count(), "state"),
            counted(skips, "ε-move")
        ));
        Ok(())
    }
}
