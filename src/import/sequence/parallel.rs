//! Orders the events of parallel branches so that no branch waits for another, where that can be.
//!
//! On each process, the sends that follow no receive of their branch go first, and the receives
//! that lead to no send go last. A message can then depend on another branch's only through a
//! process that receives and then sends in two branches, and there every order has that fault.

/// A send or a receive.
#[derive(Clone, Copy)]
pub struct MessageEnd {
    pub event: usize,
    pub participant: usize,
    pub is_send: bool,
}

/// The participants that keep the branches from being wholly concurrent.
#[derive(Default)]
pub struct Overlap {
    /// It takes part in several branches.
    pub shared: Option<usize>,
    /// It receives and then sends in several.
    pub relaying: Option<usize>,
}

/// Each branch runs from one of `starts` to the next, and the last to the end of `steps`.
pub fn interleave(steps: &mut [MessageEnd], starts: &[usize], participants: usize) -> Overlap {
    let mut overlap = Overlap::default();
    let (mut first, mut middle, mut last) = (Vec::new(), Vec::new(), Vec::new());
    // By participant: the latest branch that it was met in, that it received in, and that it relayed in.
    let mut branches = vec![[None; 3]; participants];
    let mut last_send = vec![0; participants];
    for (branch, &start) in starts.iter().enumerate() {
        let range = start..starts.get(branch + 1).copied().unwrap_or(steps.len());
        for at in range.clone().filter(|&at| steps[at].is_send) {
            last_send[steps[at].participant] = at;
        }
        for at in range {
            let step = steps[at];
            let [met, received, relayed] = &mut branches[step.participant];
            if met.replace(branch).is_some_and(|other| other != branch) {
                overlap.shared.get_or_insert(step.participant);
            }
            if step.is_send && *received != Some(branch) {
                first.push(step);
            } else if !step.is_send && last_send[step.participant] <= at {
                last.push(step);
            } else {
                *received = Some(branch);
                if relayed.replace(branch).is_some_and(|other| other != branch) {
                    overlap.relaying.get_or_insert(step.participant);
                }
                middle.push(step);
            }
        }
    }
    steps[starts[0]..].copy_from_slice(&[first, middle, last].concat());
    overlap
}
