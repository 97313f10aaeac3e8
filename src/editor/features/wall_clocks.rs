//! Wall clocks: when their layer comes on, and which messages it flags.

use std::rc::Rc;

use crate::clocks::Clock;
use crate::diagram::{Edit, MessageId, Process, ProcessId, WallClock};
use crate::editor::{Change, Editor, Memo};
use crate::protocols::Setup;
use crate::scene::Marks;

pub struct State {
    /// How far apart the user lets two clocks get.
    pub bound_ms: u32,
    /// The clocks of the last version that have an offset or a drift.
    known: Vec<WallClock>,
    backwards: Memo<Vec<MessageId>>,
}

impl Default for State {
    fn default() -> Self {
        Self { bound_ms: 10, known: Vec::new(), backwards: Memo::default() }
    }
}

impl Editor {
    /// The shown messages that seem to arrive before they were sent.
    pub fn backwards_messages(&self) -> Rc<Vec<MessageId>> {
        self.walls.backwards.get(self.stamp, || self.diagram().backwards_messages())
    }

    /// The process's wall clock after `change`, as one undo step.
    pub fn set_wall_clock(&mut self, id: ProcessId, change: &dyn Fn(&mut WallClock)) {
        let diagram = self.timeline.diagram();
        if !diagram.has_process(id) {
            return;
        }
        let mut wall = diagram.process(id).wall;
        change(&mut wall);
        if let Some(run) = self.document().run() {
            let clocks = diagram.processes().iter().map(|&other| {
                let wall = if other == id { wall } else { diagram.process(other).wall };
                (wall.offset_ms, wall.drift_ppm)
            });
            self.rerun(Ok(Setup { wall_clocks: clocks.collect(), ..run.setup().clone() }));
        } else {
            self.edit(&Edit::SetProcess(id, Process { wall, ..diagram.process(id).clone() }));
        }
    }

    /// The layer comes on with every new offset or drift, however it was set.
    pub(in crate::editor) fn follow_with_walls(&mut self, change: Change) {
        let diagram = self.timeline.diagram();
        let clocks = diagram.processes().iter().map(|&id| diagram.process(id).wall);
        let clocks: Vec<WallClock> = clocks.filter(|&wall| wall != WallClock::default()).collect();
        if change == Change::Replaced {
            self.view.layers[Clock::Wall] = !clocks.is_empty();
        } else if clocks.len() > self.walls.known.len()
            || clocks.iter().any(|wall| !self.walls.known.contains(wall))
        {
            self.view.layers[Clock::Wall] = true;
        }
        self.walls.known = clocks;
    }

    pub(in crate::editor) fn mark_backwards_messages(&self, marks: &mut Marks) {
        // In the Cuts tab, a red message is one that spoils the cut.
        if self.layers()[Clock::Wall] && self.panels.tab != crate::editor::Tab::Cuts {
            self.mark_in_view(&mut marks.wrong_messages, &self.backwards_messages());
        }
    }
}
