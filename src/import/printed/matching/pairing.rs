//! Pairs receives with sends, each with one of its candidates, and tells which pairs could be otherwise.

/// No pairing looks at more candidates than this, so that none stalls the page.
const BUDGET: usize = 4_000_000;

pub struct Pairing {
    /// By receive: the sends that it could have, the likeliest first.
    pub candidates: Vec<Vec<usize>>,
    /// By receive.
    pub sends: Vec<Option<usize>>,
    /// By send.
    pub receives: Vec<Option<usize>>,
    /// By send: the last search that came by.
    visits: Vec<usize>,
    searches: usize,
    cost: usize,
}

impl Pairing {
    pub fn new(receives: usize, sends: usize) -> Self {
        Self {
            candidates: vec![Vec::new(); receives],
            sends: vec![None; receives],
            receives: vec![None; sends],
            visits: vec![0; sends],
            searches: 0,
            cost: 0,
        }
    }

    pub fn is_cut_short(&self) -> bool {
        self.cost > BUDGET
    }

    /// With no other candidate.
    pub fn fix(&mut self, receive: usize, send: usize) {
        self.release(receive);
        self.receives[send].inspect(|&other| self.sends[other] = None);
        (self.sends[receive], self.receives[send]) = (Some(send), Some(receive));
        self.candidates[receive] = vec![send];
    }

    pub fn release(&mut self, receive: usize) {
        if let Some(send) =
            self.sends[receive].take().filter(|&send| self.receives[send] == Some(receive))
        {
            self.receives[send] = None;
        }
    }

    /// Finds the receive a send, if need be by moving others on to another of theirs.
    pub fn place(&mut self, receive: usize) {
        self.searches += 1;
        // Each receive that was reached, with the place here of the one that wants its send.
        let mut reached = vec![(receive, 0)];
        let mut at = 0;
        while let Some(&(current, _)) = reached.get(at).filter(|_| at == 0 || !self.is_cut_short())
        {
            self.cost += self.candidates[current].len();
            if let Some(&free) =
                self.candidates[current].iter().find(|&&it| self.receives[it].is_none())
            {
                let mut send = Some(free);
                while let Some(taken) = send {
                    let (mover, wanted_by) = reached[at];
                    (send, at) = (self.sends[mover].replace(taken), wanted_by);
                    self.receives[taken] = Some(mover);
                }
                return;
            }
            for &send in &self.candidates[current] {
                if std::mem::replace(&mut self.visits[send], self.searches) != self.searches {
                    reached.extend(self.receives[send].map(|holder| (holder, at)));
                }
            }
            at += 1;
        }
    }

    /// By receive: whether another pairing of as many receives gives it another send, or none.
    pub fn doubts(&self) -> Vec<bool> {
        let count = self.sends.len();
        // `wanted_by[b]` has `a` if `a` could have `b`'s send.
        let (mut wants, mut wanted_by) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut can_move = Vec::new();
        for (receive, candidates) in self.candidates.iter().enumerate() {
            for &send in candidates.iter().filter(|&&send| Some(send) != self.sends[receive]) {
                match self.receives[send] {
                    None => can_move.push(receive),
                    Some(holder) => {
                        wants[receive].push(holder);
                        wanted_by[holder].push(receive);
                    }
                }
            }
        }
        let unpaired = (0..count).filter(|&receive| self.sends[receive].is_none()).collect();
        let (moves, yields) = (reach(can_move, &wanted_by), reach(unpaired, &wants));
        let (leads_to_ring, follows_ring) =
            (on_way_to_ring(&wants, &wanted_by), on_way_to_ring(&wanted_by, &wants));
        (0..count)
            .map(|at| moves[at] || yields[at] || leads_to_ring[at] && follows_ring[at])
            .collect()
    }
}

fn reach(mut from: Vec<usize>, edges: &[Vec<usize>]) -> Vec<bool> {
    let mut is_reached = vec![false; edges.len()];
    while let Some(node) = from.pop() {
        if !std::mem::replace(&mut is_reached[node], true) {
            from.extend(&edges[node]);
        }
    }
    is_reached
}

/// What is left once every dead end has been taken away.
fn on_way_to_ring(forward: &[Vec<usize>], backward: &[Vec<usize>]) -> Vec<bool> {
    let mut ways: Vec<usize> = forward.iter().map(Vec::len).collect();
    let mut ends: Vec<usize> = (0..ways.len()).filter(|&node| ways[node] == 0).collect();
    while let Some(end) = ends.pop() {
        for &before in &backward[end] {
            ways[before] -= 1;
            ends.extend((ways[before] == 0).then_some(before));
        }
    }
    ways.into_iter().map(|ways| ways > 0).collect()
}
