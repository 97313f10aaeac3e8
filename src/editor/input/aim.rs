//! Choosing a message's end without a drag: by one more click, or with the arrow keys.

use super::spacing::{clear_time, time_beside};
use crate::diagram::{Edit, End, EventId, GAP, MessageId, ProcessId, Side};
use crate::editor::{Editor, Pointer, Selection, Tab};
use crate::scene::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Send(EventId),
    Reattach(MessageId, Side),
    /// Moves the event to another process.
    Transfer(EventId),
}

#[derive(Clone, Copy, Debug)]
pub struct Aim {
    purpose: Purpose,
    end: Option<End>,
}

impl Editor {
    pub fn aiming(&self) -> Option<Purpose> {
        self.aim.map(|aim| aim.purpose)
    }

    pub fn start_aim(&mut self, purpose: Purpose) {
        self.open_tab(Tab::Compare);
        self.group = Default::default();
        self.stop_rearranging();
        self.notice = None;
        self.aim = Some(Aim { purpose, end: None });
    }

    /// Ends the aim with a new event on that process.
    pub fn aim_at_process(&mut self, process: ProcessId) {
        self.aim_at(self.aiming().map(|purpose| self.spot_on(process, purpose)));
        self.finish_aim();
    }

    /// Where the aim is, for a marker.
    pub fn aim_point(&self) -> Option<Point> {
        let viewport = self.view.viewport();
        match self.aim?.end? {
            End::Event(event) => self.bare_frame(self.shown()).point(event),
            End::New { process, time } => {
                Some(Point::new(viewport.x(time), viewport.y(self.lane_of(process)?)))
            }
        }
    }

    pub fn aimed_end(&self) -> Option<End> {
        self.aim?.end
    }

    pub fn aim_at_pointer(&mut self, pointer: Pointer) {
        let Some(purpose) = self.aiming() else { return };
        let is_on_name = pointer.at.x < self.view.viewport().gutter;
        self.aim_at(
            self.end_at(pointer, None).map(|end| {
                if is_on_name { self.spot_on(self.process_at(end), purpose) } else { end }
            }),
        );
    }

    pub fn move_aim_across(&mut self, is_down: bool) {
        let Some(Aim { purpose, end }) = self.aim else { return };
        let from = self.process_at(end.unwrap_or(End::Event(self.anchor(purpose))));
        self.aim_by_key(self.spot_on(self.lane_beside(from, is_down), purpose));
    }

    /// Stops at each event, and once between each two.
    pub fn move_aim_along(&mut self, is_later: bool) {
        let Some(Aim { purpose, end }) = self.aim else { return };
        let diagram = self.timeline.diagram();
        self.aim_by_key(match end.unwrap_or(End::Event(self.anchor(purpose))) {
            End::Event(event) => End::New {
                process: diagram.event(event).process,
                time: time_beside(&self.own_frame(), event, is_later),
            },
            End::New { process, time } => {
                let line = diagram.events_on(process);
                let next = line.partition_point(|&event| diagram.time(event) <= time);
                let event = if is_later { line.get(next) } else { line[..next].last() };
                let time = time.saturating_add(if is_later { GAP } else { -GAP });
                event.map_or(End::New { process, time }, |&event| End::Event(event))
            }
        });
    }

    pub fn finish_aim(&mut self) {
        let edit = self.aimed_edit();
        self.aim = None;
        self.view.stop_auto_fit();
        let added = edit.and_then(|edit| self.edit_adding(&edit));
        self.set_preview(None);
        let message = added.and_then(|added| added.1);
        if let Some(receive) = message.and_then(|message| self.diagram().message(message).receive())
        {
            self.cursor.put_on(self.timeline.diagram(), receive);
            self.reveal(receive);
        }
    }

    fn aim_by_key(&mut self, end: End) {
        self.aim_at(Some(end));
        let time = match end {
            End::Event(event) => self.diagram().time(event),
            End::New { time, .. } => time,
        };
        self.reveal_spot(self.process_at(end), time);
    }

    fn aim_at(&mut self, end: Option<End>) {
        self.aim = self.aim.map(|aim| Aim { end, ..aim });
        self.preview_edit(self.aimed_edit().as_ref());
    }

    fn aimed_edit(&self) -> Option<Edit> {
        let Aim { purpose, end } = self.aim?;
        Some(match purpose {
            Purpose::Send(event) => Edit::AddMessage { from: End::Event(event), to: end? },
            Purpose::Reattach(message, side) => Edit::Reattach { message, side, end: end? },
            Purpose::Transfer(event) => {
                let process = self.process_at(end?);
                let time = match end? {
                    End::Event(other) => time_beside(&self.own_frame(), other, true),
                    End::New { time, .. } => time,
                };
                Edit::TransferEvent { event, process, time }
            }
        })
    }

    /// The end of the message that stays where it is.
    fn anchor(&self, purpose: Purpose) -> EventId {
        let diagram = self.timeline.diagram();
        match purpose {
            Purpose::Send(event) | Purpose::Transfer(event) => event,
            Purpose::Reattach(message, Side::Receive) => diagram.message(message).from,
            Purpose::Reattach(message, Side::Send) => {
                diagram.message(message).receive().unwrap_or(diagram.message(message).from)
            }
        }
    }

    /// A new event on the process, a natural flight away from the anchor.
    fn spot_on(&self, process: ProcessId, purpose: Purpose) -> End {
        let flight = match purpose {
            Purpose::Reattach(_, Side::Send) => -GAP,
            Purpose::Transfer(_) => 0,
            _ => GAP,
        };
        let time = self.timeline.diagram().time(self.anchor(purpose)) + flight;
        End::New { process, time: clear_time(&self.own_frame(), process, time, None) }
    }

    fn process_at(&self, end: End) -> ProcessId {
        match end {
            End::Event(event) => self.timeline.diagram().event(event).process,
            End::New { process, .. } => process,
        }
    }

    /// Aims one end of the selected message.
    pub fn start_reattaching(&mut self, side: Side) {
        if let Selection::Message(message) = self.selection {
            self.start_aim(Purpose::Reattach(message, side));
        }
    }
}
