//! Ids stay valid through edits and undo. They mean nothing in a diagram that was built afresh.

macro_rules! id {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The limits keep every slot far below `u32::MAX`.
            pub(super) fn at(slot: usize) -> Self {
                Self(slot as u32)
            }

            /// An index for side tables. A builder hands out 0, 1, 2, … and removals leave holes.
            pub fn slot(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(ProcessId);
id!(EventId);
id!(MessageId);
