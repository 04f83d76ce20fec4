//! AT&T text, as OpenFst, foma and HFST write it. The tools disagree on the initial state and on
//! the label `0`, so the file is searched for signs of its origin before anything is guessed.

use std::borrow::Cow;

use super::Written;
use super::export::{Spelling, is_plain, with_one_start};
use super::lists::{self, Lists};
use super::reading::{Read, Reading};
use super::scan::{Kinds, States, leading_number, raw_lines};
use crate::automata::nfa::StateId;
use crate::automata::{Automaton, Budget, Draft, DraftMove, LabelId, Symbol};

const FOMA_EPSILON: &str = "@0@";
const EPSILONS: [&str; 5] = [FOMA_EPSILON, "@_EPSILON_SYMBOL_@", "<eps>", "<epsilon>", "ε"];
/// HFST writes these for the characters, also inside a longer symbol.
const NAMED: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];
const SHAPE: &str = "`0 1 a a` or `0 1 a` for a move, or `1` for a final state";

fn is_integer(field: &str) -> bool {
    !field.is_empty() && field.bytes().all(|byte| byte.is_ascii_digit())
}

/// Wildcards and flag diacritics.
fn is_special(label: &str) -> bool {
    label.len() > 2 && label.starts_with('@') && label.ends_with('@')
}

fn unescaped(label: &str) -> Cow<'_, str> {
    match label.contains("@_") {
        true => {
            NAMED.iter().fold(label.to_owned(), |name, (escape, c)| name.replace(escape, c)).into()
        }
        false => label.into(),
    }
}

/// Where there are tabs, a blank can be a symbol.
fn fields(line: &str) -> Vec<&str> {
    let by_tabs = line
        .split('\t')
        .filter(|field| !field.is_empty())
        .map(|field| if field.chars().count() == 1 { field } else { field.trim() });
    let mut fields: Vec<_> = by_tabs.filter(|field| !field.is_empty()).collect();
    // Blanks after a final state, or after a whole move, are padding.
    while matches!(fields.len(), 2 | 5 | 6)
        && fields.pop_if(|field| field.trim().is_empty()).is_some()
    {}
    match line.contains('\t') && fields.iter().take(2).all(|field| !field.contains(' ')) {
        true => fields,
        false => line.split_whitespace().collect(),
    }
}

/// The lines that are not blank. Two moves are of one kind if they differ only in their states.
#[derive(Default)]
struct Rows<'a> {
    /// Each line that must be read with care, with its kind, and with how many of `repeats` come
    /// before it.
    careful: Vec<(&'a str, Option<LabelId>, usize)>,
    /// The moves of a kind that has come twice already, with the file's numbers for their states
    /// and with their kind for a label. Final states after the first are here too, with [`FINAL`].
    repeats: Vec<DraftMove>,
    kind_count: usize,
}

const FINAL: LabelId = LabelId::EPSILON;

/// The two states of a plain move, and the rest of its line.
#[inline]
fn plain_move(line: &str) -> Option<(usize, usize, &[u8])> {
    let (source, rest) = leading_number(line.as_bytes())?;
    let (blank @ (b' ' | b'\t'), rest) = rest.split_first()? else { return None };
    let (target, rest) = leading_number(rest)?;
    matches!(rest, [again, b'!'..=b'~', ..] if again == blank).then_some((source, target, rest))
}

fn rows<'a>(reading: &Reading<'a>) -> Read<Rows<'a>> {
    let (mut rows, mut kinds) = (Rows::default(), Kinds::new());
    let mut has_final = false;
    for (count, line) in raw_lines(reading.text) {
        reading.budget.spend(8)?;
        let Some((source, target, rest)) = plain_move(line) else {
            if let (Some((state, [])), true) =
                (leading_number(line.as_bytes()), reading.may_hurry(count))
                && std::mem::replace(&mut has_final, true)
            {
                rows.repeats.push((StateId::new(state), FINAL, StateId::new(state)));
                continue;
            }
            rows.careful.extend((!line.trim().is_empty()).then_some((
                line,
                None,
                rows.repeats.len(),
            )));
            continue;
        };
        if reading.may_hurry(count)
            && let Some(&(kind, 2..)) = kinds.get(rest)
        {
            rows.repeats.push((StateId::new(source), kind, StateId::new(target)));
            continue;
        }
        let (kind, times) = kinds.or_insert(rest, (LabelId::numbered(kinds.len()), 0usize));
        *times += 1;
        rows.careful.push((line, Some(*kind), rows.repeats.len()));
    }
    Ok(Rows { kind_count: kinds.len(), ..rows })
}

/// What a first pass shows.
#[derive(Default)]
struct Survey<'a> {
    is_acceptor: bool,
    has_foma_epsilon: bool,
    has_named_label: bool,
    has_label_above_one: bool,
    zero_label: Option<&'a str>,
    has_state_zero: bool,
}

fn survey<'a>(reading: &Reading<'a>, rows: &Rows<'a>) -> Read<Survey<'a>> {
    let (mut survey, mut short, mut has_doubled) = (Survey::default(), Vec::new(), false);
    survey.has_state_zero = rows.repeats.iter().any(|(source, ..)| source.index() == 0);
    for &(line, ..) in &rows.careful {
        reading.budget.spend(16)?;
        let fields = fields(line);
        survey.has_state_zero |= fields[0] == "0";
        let [_, _, label, rest @ ..] = &fields[..] else { continue };
        short.extend((rest.is_empty() && short.len() < 2).then_some(line));
        has_doubled |= rest.first() == Some(label);
        survey.has_foma_epsilon |= *label == FOMA_EPSILON;
        survey.has_named_label |= !is_integer(label);
        survey.has_label_above_one |= !matches!(*label, "0" | "1");
        survey.zero_label = survey.zero_label.or((*label == "0").then_some(*label));
    }
    if let (&[only], true, false) = (&short[..], has_doubled, reading.options.acceptor) {
        return reading.malformed(only, SHAPE);
    }
    Ok(Survey { is_acceptor: !short.is_empty() || reading.options.acceptor, ..survey })
}

pub(super) fn read(reading: &mut Reading) -> Read<Automaton> {
    let rows = rows(reading)?;
    let (survey, options) = (survey(reading, &rows)?, reading.options);
    let is_foma = options.foma || (survey.has_foma_epsilon && !options.openfst);
    let is_open = !is_foma && !options.openfst;
    // Labels that are all numbers are OpenFst's, unless they are just the two binary digits.
    let zero_is_epsilon =
        options.openfst || (is_open && !survey.has_named_label && survey.has_label_above_one);
    if let Some(zero) = survey.zero_label.filter(|_| is_open && !survey.has_named_label) {
        match zero_is_epsilon {
            true => reading.warn(
                zero,
                "the label 0 is read as ε, as OpenFst does",
                "the load option \"foma\" makes it a symbol",
            ),
            false => reading.warn(
                zero,
                "the label 0 is read as a symbol, as foma does",
                "the load option \"openfst\" makes it ε",
            ),
        }
    }

    let (mut draft, mut weighted, mut has_final) = (Draft::default(), None, false);
    let mut repeats =
        Repeats { moves: rows.repeats, done: 0, kept: 0, labels: vec![None; rows.kind_count] };
    let mut numbers = States::new(reading).without_affixes();
    let mut lists = Lists::default();
    for (line, kind, before) in rows.careful {
        repeats.resolve(before, &mut numbers, &mut draft, reading.budget)?;
        reading.budget.spend(16)?;
        let fields = fields(line);
        let (label, weight) = match (&fields[..], survey.is_acceptor) {
            (["--"], _) => return reading.second_automaton(line),
            ([_], _) => (None, None),
            ([_, weight], _) => (None, Some(*weight)),
            ([_, _, label, weight @ ..], true) if weight.len() <= 1 => {
                // Only this short form is typed by hand.
                lists.note_symbol(label);
                (Some(*label), weight.first().copied())
            }
            ([_, _, input, output, weight @ ..], false) if weight.len() <= 1 => {
                if input != output && !(EPSILONS.contains(input) && EPSILONS.contains(output)) {
                    if input.len() > 1 && input.ends_with(',') {
                        return lists::malformed(reading, line, SHAPE, 0);
                    }
                    let message = format!(
                        "this is a transducer: the move reads `{input}` and writes `{output}`"
                    );
                    return reading.refuse(line, message, "project it to one side; if the fourth field is a weight, load with \"acceptor\"");
                }
                (Some(*input), weight.first().copied())
            }
            _ => return lists::malformed(reading, line, SHAPE, 0),
        };
        let states = &fields[..if label.is_some() { 2 } else { 1 }];
        let weight = weight.map_or(Ok(0.0), str::parse::<f64>);
        let (Ok(weight), true) = (weight, states.iter().all(|state| is_integer(state))) else {
            return lists::malformed(reading, line, SHAPE, 0);
        };
        let [source, target] = [states[0], states[states.len() - 1]].map(|number| {
            numbers
                .named(&number[number.find(|c| c != '0').unwrap_or(number.len() - 1)..], &mut draft)
        });
        if !draft.has_initial() {
            let start = if is_foma { numbers.numbered(0, &mut draft) } else { source };
            draft.set_initial(start);
            if is_open
                && survey.has_state_zero
                && states[0].bytes().any(|digit| digit != b'0')
                && options.start.is_none()
            {
                reading.warn(
                    states[0],
                    "this state is taken as initial, as OpenFst does",
                    "the load option \"foma\" takes state 0",
                );
            }
        }
        weighted = weighted.or((weight != 0.0 && weight.is_finite()).then_some(line));
        let label = match label {
            // An infinite weight is how OpenFst says "not there".
            Some(_) if weight == f64::INFINITY => continue,
            None if weight == f64::INFINITY => {
                draft.unset_final(source);
                continue;
            }
            None => {
                has_final = true;
                draft.set_final(source);
                continue;
            }
            Some(label) if EPSILONS.contains(&label) || (label == "0" && zero_is_epsilon) => {
                LabelId::EPSILON
            }
            Some(label) => {
                let name = unescaped(label);
                if is_special(&name) {
                    return reading.refuse(
                        label,
                        "wildcards and flag diacritics are not supported",
                        "list the symbols, or eliminate the flags first",
                    );
                }
                draft.symbol(&name)
            }
        };
        kind.into_iter().for_each(|kind| repeats.labels[kind.index()] = Some(label));
        if !is_idle((source, label, target)) {
            draft.add_move(source, label, target);
        }
    }
    repeats.resolve(repeats.moves.len(), &mut numbers, &mut draft, reading.budget)?;
    repeats.moves.truncate(repeats.kept);
    draft.add_moves(repeats.moves);
    numbers.finish(&mut draft);
    lists.warn(reading);
    weighted.into_iter().for_each(|line| {
        reading.warn(line, "weights are dropped", "only which words have a path is kept")
    });
    if !has_final {
        reading
            .no_final_state(reading.last_line(), "if that is not meant, the file may be cut off");
    }
    Ok(draft.finish(reading.budget)?)
}

/// An idle ε-loop only names its state.
#[inline]
fn is_idle((source, label, target): DraftMove) -> bool {
    label == LabelId::EPSILON && source == target
}

/// [`Rows::repeats`] as they become the draft's moves. That happens in place, since fresh memory
/// for a copy would take a tenth of the time.
struct Repeats {
    moves: Vec<DraftMove>,
    /// So many have been looked at, and the first `kept` are what they gave.
    done: usize,
    kept: usize,
    /// The label of each kind of move that is really there.
    labels: Vec<Option<LabelId>>,
}

impl Repeats {
    fn resolve(
        &mut self,
        end: usize,
        numbers: &mut States,
        draft: &mut Draft,
        budget: &Budget,
    ) -> Read<()> {
        for at in std::mem::replace(&mut self.done, end)..end {
            budget.spend(8)?;
            let (source, kind, target) = self.moves[at];
            let source = numbers.numbered(source.index(), draft);
            let target = numbers.numbered(target.index(), draft);
            if kind == FINAL {
                draft.set_final(source);
            } else if let Some(label) = self.labels[kind.index()]
                && !is_idle((source, label, target))
            {
                self.moves[self.kept] = (source, label, target);
                self.kept += 1;
            }
        }
        Ok(())
    }
}

/// With a symbol table for OpenFst.
pub(super) fn write(automaton: &Automaton, budget: &Budget) -> Read<Written> {
    let automaton = &with_one_start(automaton, budget)?;
    let is_safe = |name: &String| {
        is_plain(name)
            && (name == " " || name.trim() == name)
            && !is_special(name)
            && unescaped(name) == **name
            && !EPSILONS.contains(&&**name)
    };
    let why = "it would read back as ε, as a special symbol or as another field";
    let spelling = Spelling::new(automaton, "AT&T text", why, |symbol: &Symbol| {
        Some(symbol.name()).filter(is_safe)
    })?;

    // The initial state swaps numbers with state 0, and comes first.
    let (nfa, start) = (&automaton.nfa, automaton.nfa.initial()[0]);
    let number = |state: StateId| {
        if state == start {
            0
        } else if state.index() == 0 {
            start.index()
        } else {
            state.index()
        }
    };
    let arc = |source, symbol: Option<&str>, target| {
        format!(
            "{0}\t{1}\t{2}\t{2}\n",
            number(source),
            number(target),
            symbol.unwrap_or(FOMA_EPSILON)
        )
    };
    // An idle ε-loop names the initial state where no move does, and shows that `0` is a symbol.
    let needs_loop = nfa.moves(start).is_empty() || spelling.all().any(|symbol| symbol == "0");
    let mut text = if needs_loop { arc(start, None, start) } else { String::new() };
    let sources = [start].into_iter().chain(nfa.states().filter(|&state| state != start));
    spelling.write_moves(&mut text, automaton, sources, arc, budget)?;
    text.extend(nfa.finals().map(|state| format!("{}\n", number(state))));
    let table = [FOMA_EPSILON]
        .into_iter()
        .chain(spelling.all())
        .enumerate()
        .map(|(number, symbol)| format!("{symbol}\t{number}\n"));
    Ok(Written { text, companion: Some(("syms", table.collect())) })
}
