//! The receive rules' arithmetic.

use crate::diagram::ReceiveRule;

impl ReceiveRule {
    /// The time of an event after one at `local`. `sent` is the latest time that it receives, if any.
    ///
    /// A diagram's limits keep its own times in range. Saturating is for values that a user claims.
    #[inline]
    pub fn tick(self, local: u64, sent: Option<u64>, step: u64) -> u64 {
        let stepped = local.saturating_add(step);
        let Some(sent) = sent else { return stepped };
        match self {
            Self::Standard => local.max(sent).saturating_add(step),
            Self::PlusOne => local.max(sent).saturating_add(1),
            Self::Rate => stepped.max(sent.saturating_add(1)),
            Self::DoubleTick => stepped.max(sent).saturating_add(step),
        }
    }

    /// The rule as a sum over the given terms, which can be words or numbers.
    pub fn formula(self, local: &str, sent: &[String], step: &str) -> String {
        let all = sent.join(", ");
        match self {
            Self::Standard => format!("max({local}, {all}) + {step}"),
            Self::PlusOne => format!("max({local}, {all}) + 1"),
            Self::Rate => format!("max({local} + {step}, {} + 1)", sent.join(" + 1, ")),
            Self::DoubleTick => format!("max({local} + {step}, {all}) + {step}"),
        }
    }
}
