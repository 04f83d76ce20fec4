//! The nodes and edges of a DOT text, with the attributes that say what they mean.

use std::iter::Peekable;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lexer::{identifier, tokens};
use crate::automata::Limit;
use crate::format::reading::{Read, Reading};

const MAX_DEPTH: usize = 200;
const MEANINGFUL: [&str; 5] = ["label", "shape", "style", "peripheries", "root"];

/// The values of [`MEANINGFUL`].
#[derive(Clone, Debug, Default)]
pub(super) struct Attributes([Option<Rc<str>>; 5]);

impl Attributes {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        self.0[MEANINGFUL.iter().position(|known| *known == name)?].as_deref()
    }

    fn update(&mut self, newer: &Self) {
        self.0
            .iter_mut()
            .zip(&newer.0)
            .for_each(|(own, newer)| *own = newer.clone().or(own.take()));
    }
}

#[derive(Debug, Default)]
pub(super) struct Graph<'a> {
    /// Each with its id.
    pub(super) nodes: Vec<(String, Attributes)>,
    /// Each with its arrow in the text.
    pub(super) edges: Vec<([usize; 2], Attributes, &'a str)>,
}

pub(super) fn parse<'a>(reading: &Reading<'a>) -> Read<Graph<'a>> {
    let mut parser = Parser {
        reading,
        tokens: tokens(reading.text).peekable(),
        graph: Graph::default(),
        numbers: FxHashMap::default(),
    };
    parser.eat("strict");
    if !parser.eat("digraph") {
        let keyword = parser.tokens.next().unwrap_or(reading.text);
        return reading.refuse(
            keyword,
            "this graph is undirected, so it is no automaton",
            "write `digraph`, with `->` for its edges",
        );
    }
    if parser.tokens.peek() != Some(&"{") {
        parser.identifier()?;
    }
    parser.block(Default::default(), 0)?;
    parser.eat(";");
    match parser.tokens.next() {
        Some(more) => reading.refuse(
            more,
            "there is more after the end of the graph",
            "put each automaton in a file of its own",
        ),
        None => Ok(parser.graph),
    }
}

struct Parser<'r, 'a, I: Iterator> {
    reading: &'r Reading<'a>,
    tokens: Peekable<I>,
    graph: Graph<'a>,
    numbers: FxHashMap<String, usize>,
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

    fn identifier(&mut self) -> Read<String> {
        let mut text = String::new();
        loop {
            self.reading.budget.spend(16)?;
            let Some(part) = self.tokens.peek().and_then(|token| identifier(token)) else {
                return self.expected("a name");
            };
            self.tokens.next();
            text += &part;
            if !self.eat("+") {
                return Ok(text);
            }
        }
    }

    fn attributes(&mut self) -> Read<Attributes> {
        let mut attributes = Attributes::default();
        while self.eat("[") {
            while !self.eat("]") {
                let name = self.identifier()?;
                let value = if self.eat("=") { self.identifier()? } else { "true".to_owned() };
                MEANINGFUL
                    .iter()
                    .position(|known| *known == name)
                    .inspect(|&at| attributes.0[at] = Some(value.as_str().into()));
                let _ = self.eat(",") || self.eat(";");
            }
        }
        Ok(attributes)
    }

    /// The nodes that the block mentions. The `defaults` for nodes and for edges end with it.
    fn block(&mut self, mut defaults: [Attributes; 2], depth: usize) -> Read<Vec<usize>> {
        if depth > MAX_DEPTH {
            return Err(Limit::Size { what: "levels of subgraphs", most: MAX_DEPTH as u64 }.into());
        } else if !self.eat("{") {
            return self.expected("`{`");
        }
        let mut mentioned = Vec::new();
        while !self.eat("}") {
            if let Some(at) = ["node", "edge", "graph"].iter().position(|word| self.eat(word)) {
                let attributes = self.attributes()?;
                defaults.get_mut(at).into_iter().for_each(|defaults| defaults.update(&attributes));
            } else if !self.eat(";") {
                mentioned.extend(self.statement(&defaults, depth)?);
            }
        }
        mentioned.sort_unstable();
        mentioned.dedup();
        Ok(mentioned)
    }

    fn statement(&mut self, defaults: &[Attributes; 2], depth: usize) -> Read<Vec<usize>> {
        let (mut ends, mut arrows) = (vec![self.end(defaults, depth)?], Vec::new());
        while let Some(arrow) = self.tokens.next_if_eq(&"->") {
            arrows.push(arrow);
            ends.push(self.end(defaults, depth)?);
        }
        let (own, mut attributes) = (self.attributes()?, defaults[1].clone());
        attributes.update(&own);
        if arrows.is_empty() {
            ends[0].iter().for_each(|&node| self.graph.nodes[node].1.update(&own));
        }
        for (pair, arrow) in ends.windows(2).zip(arrows) {
            for &source in &pair[0] {
                self.reading.budget.spend(16 * pair[1].len())?;
                self.graph.edges.extend(
                    pair[1].iter().map(|&target| ([source, target], attributes.clone(), arrow)),
                );
            }
        }
        Ok(ends.concat())
    }

    /// A list of nodes or a subgraph. A setting such as `rankdir=LR` has no nodes.
    fn end(&mut self, defaults: &[Attributes; 2], depth: usize) -> Read<Vec<usize>> {
        let is_subgraph = self.eat("subgraph");
        if is_subgraph && self.tokens.peek() != Some(&"{") {
            self.identifier()?;
        }
        if is_subgraph || self.tokens.peek() == Some(&"{") {
            return self.block(defaults.clone(), depth + 1);
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.eat(",") {
            let id = self.identifier()?;
            if self.eat("=") {
                return self.identifier().map(|_| nodes);
            }
            while self.eat(":") {
                self.identifier()?;
            }
            nodes.push(*self.numbers.entry(id).or_insert_with_key(|id| {
                self.graph.nodes.push((id.clone(), defaults[0].clone()));
                self.graph.nodes.len() - 1
            }));
        }
        Ok(nodes)
    }
}
