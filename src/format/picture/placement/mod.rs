//! Where the states go.
//!
//! No one method suits all automata: layers suit those that flow, such as tries and Thompson's,
//! and a lattice suits those that go round, such as products and counters. Each makes proposals.

mod coordinates;
mod lattice;
mod layers;
mod ordering;
mod random;
mod ranking;

use super::geometry::Point;
use super::graph::Graph;
use crate::automata::{Budget, Limit};

/// A proposal in which no two states overlap.
#[derive(Debug, PartialEq)]
pub(super) struct Placement {
    pub(super) centres: Vec<Point>,
    /// For each edge, the points that lead it round the states between its ends. They run strictly
    /// to the right or strictly to the left.
    pub(super) waypoints: Vec<Vec<Point>>,
}

impl Placement {
    /// With all distances multiplied by `factor`.
    pub(super) fn spread(&self, factor: f64) -> Self {
        let spread = |points: &Vec<Point>| points.iter().map(|&point| point * factor).collect();
        Self {
            centres: spread(&self.centres),
            waypoints: self.waypoints.iter().map(spread).collect(),
        }
    }
}

/// At least one placement, and none twice.
pub(super) fn proposals(graph: &Graph, budget: &Budget) -> Result<Vec<Placement>, Limit> {
    let mut rankings = ranking::rankings(graph);
    rankings.dedup();
    let layered = rankings.iter().map(|ranks| layers::place(graph, ranks, budget));
    let mut proposals = layered.collect::<Result<Vec<_>, _>>()?;
    for placement in lattice::placements(graph, budget)? {
        if !proposals.contains(&placement) {
            proposals.push(placement);
        }
    }
    Ok(proposals)
}
