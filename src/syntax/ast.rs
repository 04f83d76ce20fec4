//! The syntax tree. Chains of operators are lists, so a tree is only as deep as its brackets.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigInt;

use super::marks::{Marks, Notation};
use crate::automata::alphabet::{Label, SymbolSet};
use crate::automata::lba::Lba;
use crate::automata::regex::Regex;
use crate::automata::transducer::Transducer;
use crate::automata::{Automaton, Word};
use crate::diagnostic::Span;

#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: Arc<str>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    Bind(Name, Expr),
    Define {
        name: Name,
        parameters: Vec<Name>,
        body: Arc<Expr>,
    },
    /// `None` is `alphabet auto`.
    Alphabet(Option<Arc<SymbolSet>>),
    Check(Property),
    Print(Vec<Expr>),
    Show {
        view: View,
        language: Expr,
        /// `show textbook (e)` read as a call, which it is if it can be one.
        call: Option<Expr>,
        limit: Option<Expr>,
    },
    /// `show runs A on w`.
    Runs {
        machine: Expr,
        word: Expr,
        limit: Option<Expr>,
    },
    Words {
        language: Expr,
        limit: Option<Expr>,
    },
    Explain {
        topic: Topic,
        /// `explain regex (e)` or `explain minimal (e)` read as a call, which it is if it can be one.
        call: Option<Expr>,
        limit: Option<Expr>,
    },
    Save {
        language: Expr,
        path: Expr,
        word: Option<Expr>,
    },
    Include(Expr),
    Question(Question),
    /// A binding or a check inside a question.
    Task(Arc<Task>),
    Control(Box<Control<Statement>>),
}

#[derive(Debug)]
pub(crate) struct Question {
    pub(crate) name: Name,
    pub(crate) expects: Option<Notation>,
    pub(crate) body: Vec<Statement>,
}

/// A statement that may have to wait until there is an answer.
#[derive(Debug)]
pub(crate) struct Task {
    pub(crate) statement: Statement,
    /// If it is a check.
    pub(crate) marks: Option<Marks>,
}

/// A loop or a choice, around statements or around the items of a literal.
#[derive(Debug)]
pub(crate) enum Control<T> {
    For {
        variable: Name,
        domain: Domain,
        body: Vec<T>,
    },
    /// The first branch whose property holds is taken.
    If {
        branches: Vec<(Property, Vec<T>)>,
        otherwise: Vec<T>,
    },
}

#[derive(Debug)]
pub(crate) enum Domain {
    /// Both ends included.
    Numbers(Expr, Expr),
    /// The words of a language, some states, or the numbers of a list.
    Members(Expr),
    /// Each set of such words or states, as in `for all L <= F`.
    Subsets(Expr),
    /// Every word over Σ, as in `{ w : p }` and `exists w : p`.
    Everything,
    /// 0, 1, 2 and so on, as in `{ "a" ** n : n >= 1 }`.
    Naturals {
        growth: Growth,
        /// A condition speaks of the name alone, so that an outer value cannot be meant.
        is_clear: bool,
        /// The growth holds only if these outer names are at least so large.
        assumed: Vec<(Name, Least)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Least {
    Zero = 0,
    One = 1,
}

/// How a length keeps up with a number n: it is at least n, or 2ⁿ if it `doubles`, less the `lag`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Growth {
    pub(crate) doubles: bool,
    pub(crate) lag: usize,
}

impl Growth {
    /// The greatest n that can give at most this `length`.
    pub(crate) fn last_for(self, length: usize) -> usize {
        let most = length.saturating_add(self.lag);
        if self.doubles { most.checked_ilog2().unwrap_or(0) as usize } else { most }
    }
}

/// One of the things after the colon of a set-builder, or after `for all` or `exists`.
#[derive(Debug)]
pub(crate) enum Clause {
    Each(Name, Domain),
    Where(Property),
}

impl Relation {
    /// The one that says the same with the sides exchanged.
    pub(crate) fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Greater => Self::Less,
            Self::AtLeast => Self::AtMost,
            Self::Equal | Self::NotEqual => self,
        }
    }
}

impl Clause {
    /// Whether it gives `name` its values.
    pub(crate) fn binds(&self, name: &str) -> bool {
        matches!(self, Self::Each(own, _) if *own.text == *name)
    }
}

/// `{ head : clauses }`.
#[derive(Debug)]
pub(crate) struct Builder {
    pub(crate) head: Expr,
    pub(crate) clauses: Vec<Clause>,
    /// It was written `{ w in A : p }`, which asks for a finite A.
    pub(crate) is_filter: bool,
}

/// What joins the values of `union(e : clauses)` and its like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fold {
    Union,
    Intersection,
    Concat,
    Sum,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    ForAll,
    Exists,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum View {
    Literal,
    Table,
    Regex,
    Classes,
    Residuals,
    Textbook,
    Grammar,
    LeftGrammar,
}

#[derive(Debug)]
pub(crate) enum Topic {
    Property(Property),
    Operation(Expr),
    /// `explain regex A`, with the states that are to go first.
    Elimination(Expr, Vec<Name>),
    /// `explain equations A`.
    Equations(Expr),
    /// `explain derivatives R`.
    Derivatives(Expr),
    /// `explain kleene A`.
    Kleene(Expr),
}

#[derive(Debug)]
pub(crate) struct Property {
    /// It stands under an odd number of `not`s.
    pub(crate) is_negated: bool,
    pub(crate) claim: Claim,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum Claim {
    Compare(Box<[Expr; 2]>, Relation),
    /// `A == B up to length n`, with n.
    CompareShort(Box<[Expr; 3]>, Relation),
    /// A call of a function whose body is a property.
    Call(Expr),
    Quantified(Quantifier, Vec<Clause>, Box<Property>),
    /// The word and the language. `not in` is a negated `in`.
    Member(Box<[Expr; 2]>),
    Is(Quality, Expr),
    /// `and`, of two or more.
    All(Vec<Property>),
    /// `or`, of two or more.
    Any(Vec<Property>),
    Linked(Box<[Property; 2]>, Link),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    Implies,
    Iff,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quality {
    Empty,
    Universal,
    Finite,
    Deterministic,
    Complete,
    Minimal,
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Name(Arc<str>),
    Number(BigInt),
    Word(Arc<Word>),
    Set(Vec<Expr>),
    Regex(Arc<Regex>),
    Builder(Arc<Builder>),
    Fold(Fold, Box<Builder>),
    /// `if p then a else b`: the value of the first branch whose property holds, or else the last.
    Choice(Vec<(Property, Expr)>, Box<Expr>),
    /// `A up to length n`.
    Short(Box<[Expr; 2]>),
    /// Only as the body of a function.
    Property(Box<Property>),
    /// A literal in which nothing is computed.
    Assembled(Assembled),
    /// A literal that is put together each time that it is evaluated.
    Literal(Box<Literal>),
    Call(Name, Vec<Expr>),
    /// Operators of one precedence, grouped to the left.
    Chain(Box<Expr>, Vec<(Operator, Span, Expr)>),
    /// Under this many `!`s.
    Complement(usize, Box<Expr>),
    Postfix(Box<Expr>, Vec<(Postfix, Span)>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Union,
    SymmetricDifference,
    Intersection,
    /// Of languages or of numbers.
    Minus,
    Plus,
    Concat,
    Times,
    Remainder,
}

#[derive(Debug)]
pub(crate) enum Postfix {
    Star,
    Plus,
    Optional,
    Power(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LiteralKind {
    Nfa,
    Dfa,
    Lba,
    Fst,
    Grammar,
}

#[derive(Debug)]
pub(crate) enum Assembled {
    Automaton(Automaton),
    Machine(Arc<Lba>),
    Transducer(Arc<Transducer>),
}

#[derive(Debug)]
pub(crate) struct Literal {
    pub(crate) kind: LiteralKind,
    pub(crate) keyword: Span,
    pub(crate) span: Span,
    pub(crate) items: Vec<Item>,
    /// Some move starts at braces, so braces name a state rather than list states.
    pub(crate) has_subset_states: bool,
    pub(crate) has_final_item: bool,
}

#[derive(Debug)]
pub(crate) enum Item {
    /// With the expressions in it, which it refers to by their positions.
    Fact(Fact, Vec<Expr>),
    Control(Box<Control<Item>>),
}

#[derive(Debug)]
pub(crate) enum Fact {
    States(Role, Vec<StateRef>),
    Alphabet(Vec<(Reads, Span)>),
    /// A chain of moves from one source.
    Moves(StateRef, Vec<Step>),
    /// A left side, and all that follows its arrow.
    Rule(Arc<str>, Span),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Initial,
    Final,
    Listed,
}

#[derive(Debug)]
pub(crate) struct StateRef {
    pub(crate) kind: StateKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum StateKind {
    Named(Box<str>),
    Computed(Range<usize>),
    Braces(Vec<StateRef>),
}

#[derive(Debug)]
pub(crate) struct Step {
    pub(crate) labels: Vec<Written>,
    pub(crate) targets: Vec<StateRef>,
}

/// One label: `a`, or `a/b`.
#[derive(Debug)]
pub(crate) struct Written {
    pub(crate) input: (Reads, Span),
    pub(crate) output: Option<(Reads, Span)>,
}

/// One side of a label.
#[derive(Debug)]
pub(crate) enum Reads {
    Epsilon,
    Label(Label),
    Word(Arc<Word>),
    Computed(Range<usize>),
}

impl Expr {
    /// Its text, if it is just a name.
    pub(crate) fn as_name(&self) -> Option<&str> {
        if let ExprKind::Name(name) = &self.kind { Some(name) } else { None }
    }

    /// The parts that `.` joins at its top, or else itself.
    pub(crate) fn factors(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Chain(_, links) if links.iter().all(|link| link.0 == Operator::Concat) => {
                self.children().into_iter().flat_map(Self::factors).collect()
            }
            _ => vec![self],
        }
    }

    /// The expressions directly inside it, from left to right, except those under a variable
    /// or a condition.
    pub(crate) fn children(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Set(items) | ExprKind::Call(_, items) => items.iter().collect(),
            ExprKind::Chain(first, rest) => {
                [&**first].into_iter().chain(rest.iter().map(|link| &link.2)).collect()
            }
            ExprKind::Complement(_, operand) => vec![operand],
            ExprKind::Short(both) => both.iter().collect(),
            ExprKind::Postfix(operand, operators) => {
                let exponents = operators.iter().filter_map(|(operator, _)| match operator {
                    Postfix::Power(exponent) => Some(exponent),
                    _ => None,
                });
                [&**operand].into_iter().chain(exponents).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Domain {
    pub(crate) fn expressions(&self) -> Vec<&Expr> {
        match self {
            Self::Numbers(first, last) => vec![first, last],
            Self::Members(all) | Self::Subsets(all) => vec![all],
            Self::Everything | Self::Naturals { .. } => Vec::new(),
        }
    }
}
