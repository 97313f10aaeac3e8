//! The protocols: a file each, and a line in the list below.

use super::protocol::Protocol;

macro_rules! protocols {
    ($($file:ident,)*) => {
        $(mod $file;)*

        /// Within a family, in the order of the menu.
        pub static PROTOCOLS: &[&Protocol] = &[$(&$file::PROTOCOL),*];
    };
}

protocols! {
    calculator,
    total_order,
    causal_order,
    central_lock,
    lamport_mutex,
    ricart_agrawala,
    cristian,
    berkeley,
    ntp,
    snapshot,
    replicas,
}

pub fn with_slug(slug: &str) -> Option<&'static Protocol> {
    PROTOCOLS.iter().copied().find(|protocol| protocol.slug == slug)
}
