//! The statements of DOT, with Graphviz's rules for defaults, subgraphs and repeated edges.

use std::collections::BTreeSet;
use std::iter::Peekable;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::graph::{Attributes, Edge, Graph, Node};
use super::lexer::{identifier, tokens};
use super::text::Text;
use crate::automata::Limit;
use crate::format::reading::{Read, Reading};

const MAX_DEPTH: usize = 200;

pub(super) fn parse<'a>(reading: &mut Reading<'a>) -> Read<Graph<'a>> {
    let text = reading.text;
    let mut parser = Parser {
        reading,
        tokens: tokens(text).peekable(),
        graph: Graph::default(),
        is_strict: false,
        numbers: FxHashMap::default(),
        known_edges: FxHashMap::default(),
        subgraphs: vec![Subgraph::default()],
        open: Vec::new(),
    };
    parser.is_strict = parser.eat("strict");
    if !parser.eat("digraph") {
        let keyword = parser.tokens.next().unwrap_or(text);
        return parser.reading.refuse(
            keyword,
            "this graph is undirected, so it is no automaton",
            "write `digraph`, with `->` for its edges",
        );
    }
    if parser.tokens.peek() != Some(&"{") {
        parser.graph.title = parser.identifier()?.raw;
    }
    parser.block(0, Default::default())?;
    parser.eat(";");
    match parser.tokens.next() {
        Some(more) => parser.reading.refuse(
            more,
            "there is more after the end of the graph",
            "put each automaton in a file of its own",
        ),
        None => Ok(parser.graph),
    }
}

/// For nodes, and for edges.
type Defaults = [Attributes; 2];

/// It keeps its nodes and its defaults for when its name comes again.
#[derive(Default)]
struct Subgraph {
    /// Only those that it sets itself.
    defaults: Defaults,
    nodes: BTreeSet<usize>,
    children: FxHashMap<String, usize>,
}

/// What stands on one side of `->`.
enum End {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

struct Parser<'r, 'a, I: Iterator> {
    reading: &'r mut Reading<'a>,
    tokens: Peekable<I>,
    graph: Graph<'a>,
    is_strict: bool,
    numbers: FxHashMap<String, usize>,
    /// The edges that a later statement can name again, by their ends and their key.
    known_edges: FxHashMap<([usize; 2], Option<String>), usize>,
    /// The first is the graph itself.
    subgraphs: Vec<Subgraph>,
    /// Those whose braces are open, the innermost last.
    open: Vec<usize>,
}

impl<'a, I: Iterator<Item = &'a str>> Parser<'_, 'a, I> {
    fn eat(&mut self, word: &str) -> bool {
        self.tokens.next_if(|token| token.eq_ignore_ascii_case(word)).is_some()
    }

    fn expected<T>(&mut self, what: &str) -> Read<T> {
        match self.tokens.next().filter(|_| self.tokens.peek().is_some()) {
            Some(token) => self.reading.refuse(
                token,
                format!("expected {what} here"),
                "a move looks like `p -> q [label=\"a\"]`",
            ),
            None => self.reading.refuse(
                self.reading.last_line(),
                format!("the file is cut off: expected {what}"),
                "a graph ends with `}`",
            ),
        }
    }

    fn identifier(&mut self) -> Read<Text> {
        let is_html = self.tokens.peek().is_some_and(|token| token.starts_with('<'));
        let mut raw = String::new();
        loop {
            self.reading.budget.spend(16)?;
            let Some(part) = self.tokens.peek().and_then(|token| identifier(token)) else {
                return self.expected("a name");
            };
            self.tokens.next();
            raw += &part;
            if !self.eat("+") {
                return Ok(Text { raw, is_html });
            }
        }
    }

    fn attributes(&mut self) -> Read<Attributes> {
        let mut attributes = Attributes::default();
        while self.eat("[") {
            while !self.eat("]") {
                let name = self.identifier()?;
                let value = match self.eat("=") {
                    true => self.identifier()?,
                    false => Text { raw: "true".to_owned(), is_html: false },
                };
                attributes.set(&name.raw, Rc::new(value));
                let _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(attributes)
    }

    /// The body of `subgraph`, which inherits `defaults`.
    fn block(&mut self, subgraph: usize, mut defaults: Defaults) -> Read<()> {
        if self.open.len() > MAX_DEPTH {
            return Err(Limit::Size { what: "levels of subgraphs", most: MAX_DEPTH as u64 }.into());
        } else if !self.eat("{") {
            return self.expected("`{`");
        }
        self.open.push(subgraph);
        defaults
            .iter_mut()
            .zip(&self.subgraphs[subgraph].defaults)
            .for_each(|(all, own)| all.update(own));
        while !self.eat("}") {
            self.reading.budget.spend(16)?;
            if let Some(at) = ["node", "edge"].iter().position(|word| self.eat(word)) {
                let attributes = self.attributes()?;
                defaults[at].update(&attributes);
                self.subgraphs[subgraph].defaults[at].update(&attributes);
            } else if self.eat("graph") {
                let root = self.attributes()?.get("root").map(str::to_owned);
                self.graph.root = root.or(self.graph.root.take());
            } else if !self.eat(";") {
                self.statement(&defaults)?;
            }
        }
        self.open.pop();
        Ok(())
    }

    fn statement(&mut self, defaults: &Defaults) -> Read<()> {
        let first = self.tokens.peek().copied().unwrap_or_default();
        let (mut ends, mut arrows) = (vec![self.end(defaults)?], Vec::new());
        while let Some(arrow) = self.tokens.next_if_eq(&"->") {
            arrows.push(arrow);
            ends.push(self.end(defaults)?);
        }
        let bracket = self.tokens.peek().copied().unwrap_or_default();
        let own = self.attributes()?;
        let is_double = |node: &Attributes| node.has("shape", &["doublecircle"]);
        let here = &self.subgraphs[self.open[self.open.len() - 1]];
        match &ends[..] {
            [End::Nodes(nodes)]
                if own.is_empty()
                    && is_double(&here.defaults[0])
                    && nodes.iter().any(|&node| !is_double(&self.graph.nodes[node].attributes)) =>
            {
                self.reading.warn(
                    first,
                    "this node was named before, so it keeps its shape and is not made final, here as in Graphviz",
                    "write `[shape=doublecircle]` after it, or remove this mention",
                )
            }
            [End::Nodes(nodes)] => {
                nodes.iter().for_each(|&node| self.graph.nodes[node].attributes.update(&own))
            }
            [End::Subgraph(_)] if !own.is_empty() => self.reading.warn(
                bracket,
                "attributes after braces have no effect, here as in Graphviz",
                "list the nodes with commas instead: `p, q [shape=doublecircle]`",
            ),
            _ => {}
        }
        for (pair, arrow) in ends.windows(2).zip(arrows) {
            let [tails, heads] = [&pair[0], &pair[1]].map(|end| match end {
                End::Nodes(nodes) => nodes.clone(),
                End::Subgraph(index) => self.subgraphs[*index].nodes.iter().copied().collect(),
            });
            self.reading.budget.spend(tails.len() + heads.len())?;
            for tail in tails {
                self.reading.budget.spend(64 * heads.len())?;
                heads.iter().for_each(|&head| self.edge([tail, head], &defaults[1], &own, arrow));
            }
        }
        Ok(())
    }

    /// An edge is named again by its key, or in a strict graph by its ends alone.
    fn edge(&mut self, ends: [usize; 2], defaults: &Attributes, own: &Attributes, place: &'a str) {
        let (key, next) = (own.get("key").map(str::to_owned), self.graph.edges.len());
        let index = match (self.is_strict, key) {
            (false, None) => next,
            (false, key) => *self.known_edges.entry((ends, key)).or_insert(next),
            (true, key) => {
                let index = *self.known_edges.entry((ends, None)).or_insert(next);
                let known = self.graph.edges.get(index).map(|edge| edge.attributes.get("key"));
                if key.is_some() && known.is_some_and(|known| known != key.as_deref()) {
                    let message = "a strict graph has no second edge between two nodes, so this one is dropped";
                    return self.reading.warn(place, message, "remove `strict` to keep both");
                }
                index
            }
        };
        if index == next {
            self.graph.edges.push(Edge { ends, attributes: defaults.clone(), place });
        }
        self.graph.edges[index].attributes.update(own);
    }

    /// A setting such as `rankdir=LR` has no nodes.
    fn end(&mut self, defaults: &Defaults) -> Read<End> {
        if self.eat("subgraph") || self.tokens.peek() == Some(&"{") {
            let mut index = self.subgraphs.len();
            if self.tokens.peek() != Some(&"{") {
                let (name, parent) = (self.identifier()?.raw, self.open[self.open.len() - 1]);
                index = *self.subgraphs[parent].children.entry(name).or_insert(index);
            }
            if index == self.subgraphs.len() {
                self.subgraphs.push(Subgraph::default());
            }
            self.block(index, defaults.clone())?;
            return Ok(End::Subgraph(index));
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(",") {
            let id = self.identifier()?;
            if self.eat("=") {
                let value = self.identifier()?.raw;
                self.graph.root = (id.raw == "root").then_some(value).or(self.graph.root.take());
                break;
            }
            while self.eat(":") {
                self.identifier()?;
            }
            let node = *self.numbers.entry(id.raw.clone()).or_insert_with(|| {
                self.graph.nodes.push(Node { id, attributes: defaults[0].clone() });
                self.graph.nodes.len() - 1
            });
            self.reading.budget.spend(16 * self.open.len())?;
            self.open[1..].iter().for_each(|&open| _ = self.subgraphs[open].nodes.insert(node));
            nodes.push(node);
        }
        Ok(End::Nodes(nodes))
    }
}
