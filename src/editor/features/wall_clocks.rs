//! Wall clocks: setting them, and the messages that they flag.

use std::rc::Rc;

use super::Feature;
use crate::clocks::Clock;
use crate::diagram::{Edit, MessageId, Process, ProcessId, WallClock};
use crate::editor::{Editor, Highlights, Memo};
use crate::protocols::Setup;

pub struct WallClocks {
    /// How far apart the user lets two clocks get.
    pub bound_ms: u32,
    backwards: Memo<Vec<MessageId>>,
}

impl Default for WallClocks {
    fn default() -> Self {
        Self { bound_ms: 10, backwards: Memo::default() }
    }
}

impl Feature for WallClocks {
    fn highlight(&self, editor: &Editor, Highlights { marks, .. }: &mut Highlights) {
        // There a red message is one that spoils a cut, an order or a property.
        let is_red_taken = editor.panels.tab.draws()
            || editor.run().is_some_and(|run| run.protocol().reads_wall_clocks());
        if editor.layers()[Clock::Wall] && !is_red_taken {
            editor.mark_in_view(&mut marks.wrong_messages, &self.backwards_messages(editor));
        }
    }
}

impl WallClocks {
    /// The shown messages that seem to arrive before they were sent.
    pub fn backwards_messages(&self, editor: &Editor) -> Rc<Vec<MessageId>> {
        self.backwards.get(editor.shown_revision(), || editor.diagram().backwards_messages())
    }

    /// The process's wall clock after `change`, as one undo step.
    pub fn set(&mut self, editor: &mut Editor, id: ProcessId, change: impl Fn(&mut WallClock)) {
        let diagram = editor.timeline().diagram();
        if !diagram.has_process(id) {
            return;
        }
        let mut wall = diagram.process(id).wall;
        change(&mut wall);
        if let Some(run) = editor.document().run() {
            let clocks = diagram.processes().iter().map(|&other| {
                let wall = if other == id { wall } else { diagram.process(other).wall };
                (wall.offset_ms, wall.drift_ppm)
            });
            editor.rerun(Ok(Setup { wall_clocks: clocks.collect(), ..run.setup().clone() }));
        } else {
            editor.edit(&Edit::SetProcess(id, Process { wall, ..diagram.process(id).clone() }));
        }
    }
}
