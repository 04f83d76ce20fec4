//! Brzozowski derivatives of a whole formula, with subsets of states at the leaves.
//!
//! This determinises on the fly and has no subsumption, so it is the last resort of a search. But
//! it takes any formula, such as a complement under a star, and it reads one word in linear time.

use rustc_hash::FxHashMap;

use super::formula::{Formula, Node, NodeId};
use super::{Finding, Strategy, word_to};
use crate::automata::alphabet::ClassId;
use crate::automata::nfa::Nfa;
use crate::automata::ops::Powerset;
use crate::automata::store::{Interner, SetId};
use crate::automata::{Budget, Limit};

type ExprId = usize;
const NOTHING: ExprId = 0;
const EVERYTHING: ExprId = 1;

/// Operands of `All` and `Any` are flattened, sorted and distinct, which keeps derivatives finite.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Expr {
    /// The words that lead from these states of an atom to a final one.
    States(usize, SetId),
    Not(ExprId),
    All(Vec<ExprId>),
    Any(Vec<ExprId>),
    Differ(ExprId, ExprId),
    Concat(ExprId, ExprId),
    Star(ExprId),
}

struct Derivatives<'a> {
    atoms: Vec<Powerset<&'a Nfa>>,
    exprs: Interner<Expr>,
    has_empty_word: Vec<bool>,
    derived: FxHashMap<(ExprId, ClassId), ExprId>,
    budget: &'a Budget,
}

impl<'a> Derivatives<'a> {
    /// With the expression for `root`.
    fn new(
        formula: &'a Formula,
        root: NodeId,
        budget: &'a Budget,
    ) -> Result<(Self, ExprId), Limit> {
        let (atoms, exprs, has_empty_word, derived) = Default::default();
        let mut this = Self { atoms, exprs, has_empty_word, derived, budget };
        this.intern(Expr::Any(Vec::new()))?;
        this.intern(Expr::All(Vec::new()))?;
        let mut ids = Vec::new();
        for node in &formula.nodes()[..=root.0] {
            let all = |nodes: &[NodeId]| nodes.iter().map(|node| ids[node.0]).collect();
            let expr = match node {
                Node::Atom(atom) => {
                    let mut atom = Powerset::new(&**atom.nfa(budget)?);
                    let set = atom.initial(budget)?;
                    this.atoms.push(atom);
                    Expr::States(this.atoms.len() - 1, set)
                }
                Node::Not(a) => Expr::Not(ids[a.0]),
                Node::All(nodes) => Expr::All(all(nodes)),
                Node::Any(nodes) => Expr::Any(all(nodes)),
                Node::Differ(a, b) => Expr::Differ(ids[a.0], ids[b.0]),
                Node::Concat(a, b) => Expr::Concat(ids[a.0], ids[b.0]),
                Node::Star(a) => Expr::Star(ids[a.0]),
            };
            ids.push(this.make(expr)?);
        }
        Ok((this, ids[root.0]))
    }

    fn intern(&mut self, expr: Expr) -> Result<ExprId, Limit> {
        let (id, is_new) = self.exprs.intern(expr, self.budget)?;
        if is_new {
            let has = |id: &ExprId| self.has_empty_word[*id];
            self.has_empty_word.push(match &self.exprs.values()[id] {
                Expr::States(atom, set) => self.atoms[*atom].is_final(*set),
                Expr::Not(a) => !has(a),
                Expr::All(ids) => ids.iter().all(has),
                Expr::Any(ids) => ids.iter().any(has),
                Expr::Differ(a, b) => has(a) != has(b),
                Expr::Concat(a, b) => has(a) && has(b),
                Expr::Star(_) => true,
            });
        }
        Ok(id)
    }

    /// Simplifies and interns.
    fn make(&mut self, expr: Expr) -> Result<ExprId, Limit> {
        self.budget.spend(16)?;
        match expr {
            Expr::States(atom, set) if self.atoms[atom].is_empty(set) => Ok(NOTHING),
            Expr::Not(NOTHING) => Ok(EVERYTHING),
            Expr::Not(EVERYTHING) | Expr::Concat(NOTHING, _) | Expr::Concat(_, NOTHING) => {
                Ok(NOTHING)
            }
            Expr::Differ(a, b) if a == b => Ok(NOTHING),
            Expr::All(ids) => self.junction(ids, true),
            Expr::Any(ids) => self.junction(ids, false),
            _ => self.intern(expr),
        }
    }

    fn junction(&mut self, ids: Vec<ExprId>, is_all: bool) -> Result<ExprId, Limit> {
        let mut flat = Vec::new();
        for id in ids {
            match (&self.exprs.values()[id], is_all) {
                (Expr::All(inner), true) | (Expr::Any(inner), false) => {
                    flat.extend_from_slice(inner)
                }
                _ => flat.push(id),
            }
        }
        self.budget.spend(flat.len())?;
        flat.sort_unstable();
        flat.dedup();
        let absorbing = if is_all { NOTHING } else { EVERYTHING };
        match flat[..] {
            _ if flat.contains(&absorbing) => Ok(absorbing),
            [only] => Ok(only),
            _ => self.intern(if is_all { Expr::All(flat) } else { Expr::Any(flat) }),
        }
    }

    /// The words w for which `class` followed by w is in `id`.
    fn derive(&mut self, id: ExprId, class: ClassId) -> Result<ExprId, Limit> {
        self.budget.spend(2)?;
        if let Some(&known) = self.derived.get(&(id, class)) {
            return Ok(known);
        }
        let expr = self.exprs.values()[id].clone();
        let mut each = |ids: Vec<ExprId>| {
            ids.into_iter().map(|id| self.derive(id, class)).collect::<Result<_, _>>()
        };
        let expr = match expr {
            Expr::All(ids) => Expr::All(each(ids)?),
            Expr::Any(ids) => Expr::Any(each(ids)?),
            Expr::States(atom, set) => {
                Expr::States(atom, self.atoms[atom].next(set, class, self.budget)?)
            }
            Expr::Not(a) => Expr::Not(self.derive(a, class)?),
            Expr::Differ(a, b) => Expr::Differ(self.derive(a, class)?, self.derive(b, class)?),
            Expr::Star(a) => Expr::Concat(self.derive(a, class)?, id),
            Expr::Concat(a, b) => {
                let within = Expr::Concat(self.derive(a, class)?, b);
                let beyond = if self.has_empty_word[a] { self.derive(b, class)? } else { NOTHING };
                Expr::Any(vec![self.make(within)?, beyond])
            }
        };
        let result = self.make(expr)?;
        self.derived.insert((id, class), result);
        Ok(result)
    }
}

/// Whether `root` has `word`.
pub(crate) fn accepts(
    formula: &Formula,
    root: NodeId,
    word: &[ClassId],
    budget: &Budget,
) -> Result<bool, Limit> {
    let (mut derivatives, start) = Derivatives::new(formula, root, budget)?;
    let end = word.iter().try_fold(start, |id, &class| derivatives.derive(id, class))?;
    Ok(derivatives.has_empty_word[end])
}

/// Breadth first, by ascending class.
pub(super) fn least_word(
    formula: &Formula,
    root: NodeId,
    budget: &Budget,
) -> Result<Finding, Limit> {
    let (mut derivatives, start) = Derivatives::new(formula, root, budget)?;
    let (mut seen, mut parents) = (Interner::default(), vec![None]);
    seen.intern(start, budget)?;
    let (mut at, mut word) = (0, None);
    while let Some(&id) = seen.values().get(at) {
        if derivatives.has_empty_word[id] {
            word = Some(word_to(at, |at| parents[at]));
            break;
        }
        for class in ClassId::all(formula.class_count()) {
            if seen.intern(derivatives.derive(id, class)?, budget)?.1 {
                parents.push(Some((at, class)));
            }
        }
        at += 1;
    }
    Ok(Finding::least(word, Strategy::Derivatives.name(), parents.len()))
}
