//! Writes a vector in a form that a student can also type.

use crate::clocks::vector_text;
use crate::diagram::Diagram;

/// A vector of more processes than this is written by name, without its zeros.
pub const MAX_PLAIN_ENTRIES: usize = 8;

/// `[2,1,0]`, or for many processes `{P1: 2, P2: 1}`.
pub fn written(diagram: &Diagram, vector: &[u32]) -> String {
    let entries = || {
        let all = diagram.processes().iter().map(|&id| &diagram.process(id).name).zip(vector);
        all.filter(|&(_, &entry)| entry > 0)
    };
    // Such a name could not be read back.
    let is_awkward =
        |name: &str| name.contains([',', ';', '=']) || name.starts_with(['[', '(', '<']);
    if vector.len() <= MAX_PLAIN_ENTRIES || entries().any(|(name, _)| is_awkward(name)) {
        return vector_text(vector);
    }
    let entries: Vec<String> = entries().map(|(name, entry)| format!("{name}: {entry}")).collect();
    format!("{{{}}}", entries.join(", "))
}
