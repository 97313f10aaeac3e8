//! The lists of the messages that cross the cut.

use yew::prelude::*;

use crate::clocks::Timeline;
use crate::diagram::MessageId;
use crate::diagram::words::grouped;
use crate::editor::features::cuts::JudgedCut;
use crate::order::Crossings;
use crate::ui::parts::MessageList;
use crate::ui::widgets::{ByPointer, Section};

#[derive(Clone, Copy, PartialEq)]
pub enum CrossingKind {
    InTransit,
    Orphan,
    Lost,
}

impl CrossingKind {
    fn label(self) -> &'static str {
        match self {
            Self::InTransit => "In transit",
            Self::Orphan => "Received but not sent",
            Self::Lost => "Sent and lost",
        }
    }

    fn messages(self, crossings: &Crossings) -> &[MessageId] {
        match self {
            Self::InTransit => &crossings.in_transit,
            Self::Orphan => &crossings.orphans,
            Self::Lost => &crossings.lost,
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct CrossingListProps {
    pub kind: CrossingKind,
    pub timeline: ByPointer<Timeline>,
    pub judged: ByPointer<JudgedCut>,
    pub onshow: Callback<MessageId>,
}

#[component]
pub fn CrossingList(props: &CrossingListProps) -> Html {
    // The list can be long, so it is copied once for each cut and not for each drawing.
    let messages = use_memo((props.kind, props.judged.clone()), |(kind, judged)| {
        kind.messages(&judged.crossings).to_vec()
    });
    let label = props.kind.label();
    html! {
        <Section title={format!("{label}: {}", grouped(messages.len() as u64))}>
            if messages.is_empty() {
                <p class="about">{ "No message is on its way across the cut." }</p>
            } else {
                <MessageList
                    aria_label={label}
                    timeline={props.timeline.clone()}
                    messages={ByPointer(messages)}
                    onshow={&props.onshow}
                />
            }
        </Section>
    }
}
