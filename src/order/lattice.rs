//! The consistent cuts of a small diagram, laid out as a picture.
//!
//! A cut takes the first few events of each process. It is consistent if it contains the send of
//! every message that it receives. Each consistent cut is a node, and its level is its number of
//! events. An edge joins two cuts that differ by one event, so each path from the empty cut to the
//! full cut is one total order of the events.
//!
//! The lattice is built level by level. A cut can be extended by the next event of a process if it
//! already contains the sends of all the messages that this event receives. Building stops, and
//! there is no picture, if there are too many nodes in all or on one level.
//!
//! If exactly two processes have events, the nodes are placed on the diagonal grid that textbooks
//! use, unless that is too wide. Otherwise each level is centred, and its nodes are sorted a few
//! times by the average position of their neighbours, which reduces crossings.

use super::Cut;
use crate::diagram::{Diagram, EventId};

/// Past either of these a picture is of no use.
const MAX_NODES: usize = 400;
const MAX_LEVEL_WIDTH: usize = 24;

/// Rounds of moving each node towards its neighbours, to cut down crossings.
const SWEEPS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lattice {
    /// Level by level, from the empty cut to the full one.
    pub nodes: Vec<LatticeNode>,
    /// Adding one event to the node with the first number gives the node with the second.
    pub edges: Vec<(usize, usize)>,
    /// The largest `x`.
    pub width: usize,
    /// The largest `level`.
    pub height: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LatticeNode {
    pub cut: Cut,
    /// The number of events inside.
    pub level: usize,
    /// In half columns: the nodes of one level are at least 2 apart.
    pub x: usize,
}

impl LatticeNode {
    /// `21` for two events of the first process and one of the second, or `12,1` if one needs more digits.
    pub fn label(&self) -> String {
        let counts = self.cut.counts();
        let comma = if counts.iter().any(|&count| count > 9) { "," } else { "" };
        counts.iter().map(usize::to_string).collect::<Vec<_>>().join(comma)
    }
}

impl Lattice {
    /// `None` if there are too many cuts to draw.
    pub fn of(diagram: &Diagram) -> Option<Self> {
        let height = diagram.events_by_time().len();
        if height >= MAX_NODES || diagram.message_count() > 10 * MAX_NODES {
            return None;
        }
        let empty = LatticeNode { cut: Cut::default().fitted(diagram), level: 0, x: 0 };
        let mut lattice = Self { nodes: vec![empty], edges: Vec::new(), width: 0, height };
        let mut levels = vec![vec![0]];
        for level in 1..=height {
            levels.push(lattice.grow(diagram, &levels[level - 1])?);
        }
        if !lattice.lay_out_as_grid() {
            lattice.lay_out_centred(levels);
        }
        Some(lattice)
    }

    /// The node that an arrow key leads to. If `down` is 0, it is the nearest node on the same
    /// level in the direction `across`. Otherwise it is the nearest node that has one more event
    /// (`down` is positive) or one fewer (`down` is negative).
    pub fn beside(&self, from: usize, across: isize, down: isize) -> Option<&LatticeNode> {
        let here = &self.nodes[from];
        let is_on_the_way = |&to: &usize| match down {
            0 => {
                self.nodes[to].level == here.level
                    && (self.nodes[to].x as isize - here.x as isize).signum() == across
            }
            1.. => self.edges.contains(&(from, to)),
            _ => self.edges.contains(&(to, from)),
        };
        let nodes = (0..self.nodes.len()).filter(is_on_the_way).map(|to| &self.nodes[to]);
        nodes.min_by_key(|node| node.x.abs_diff(here.x))
    }

    /// Adds the level above `below`, and returns its nodes.
    fn grow(&mut self, diagram: &Diagram, below: &[usize]) -> Option<Vec<usize>> {
        let start = self.nodes.len();
        for &from in below {
            let LatticeNode { cut, level, .. } = self.nodes[from].clone();
            for (row, count) in cut.counts().iter().enumerate() {
                let is_ready =
                    |&id: &EventId| diagram.senders(id).all(|s| cut.contains(diagram, s));
                if cut.edge(diagram, row).1.filter(is_ready).is_none() {
                    continue;
                }
                let cut = cut.with_count(diagram, row, count + 1);
                let known = (start..self.nodes.len()).find(|&node| self.nodes[node].cut == cut);
                self.edges.push((from, known.unwrap_or(self.nodes.len())));
                if known.is_none() {
                    self.nodes.push(LatticeNode { cut, level: level + 1, x: 0 });
                }
                if self.nodes.len() > MAX_NODES.min(start + MAX_LEVEL_WIDTH) {
                    return None;
                }
            }
        }
        Some((start..self.nodes.len()).collect())
    }

    /// The textbook picture for two processes: one's events lead left and the other's lead right.
    fn lay_out_as_grid(&mut self) -> bool {
        let full = self.nodes[self.nodes.len() - 1].cut.counts();
        let busy: Vec<usize> = (0..full.len()).filter(|&row| full[row] > 0).collect();
        let [left, right] = busy[..] else { return false };
        let x = |node: &LatticeNode| MAX_NODES + node.cut.counts()[right] - node.cut.counts()[left];
        let least = self.nodes.iter().map(x).min().unwrap_or(0);
        self.width = self.nodes.iter().map(x).max().unwrap_or(0) - least;
        for node in &mut self.nodes {
            node.x = x(node) - least;
        }
        self.width <= MAX_LEVEL_WIDTH
    }

    fn lay_out_centred(&mut self, mut levels: Vec<Vec<usize>>) {
        self.width = 2 * (levels.iter().map(Vec::len).max().unwrap_or(1) - 1);
        let mut neighbours = vec![Vec::new(); self.nodes.len()];
        for &(from, to) in &self.edges {
            neighbours[from].push(to);
            neighbours[to].push(from);
        }
        for sweep in 0..=SWEEPS {
            for level in &mut levels {
                if sweep > 0 {
                    level.sort_by_cached_key(|&node| {
                        let sum: usize = neighbours[node].iter().map(|&n| self.nodes[n].x).sum();
                        sum * 64 / neighbours[node].len().max(1)
                    });
                }
                for (place, &node) in level.iter().enumerate() {
                    self.nodes[node].x = self.width / 2 + 1 + 2 * place - level.len();
                }
            }
        }
    }
}
