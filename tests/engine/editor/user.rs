//! Drives an editor through the same calls as the page.

use crate::diagram::Diagram;
use crate::document::{Document, Opened};
use crate::editor::{Command, Modifier, Pointer, menu};
use crate::scene::Point;
use crate::tests::driver::Driver;
use crate::tests::support::{id, line};

pub struct User {
    pub editor: Driver,
    pub is_finger: bool,
    pub modifier: Modifier,
    now: f64,
}

impl User {
    pub fn with(diagram: Diagram) -> Self {
        Self::opening(Opened { document: Document::drawing("", diagram), ..Opened::default() })
    }

    pub fn opening(opened: Opened) -> Self {
        Self { editor: Driver::new(opened), is_finger: false, modifier: Modifier::None, now: 0.0 }
    }

    pub fn at(&self, name: &str) -> Point {
        self.editor.bare_frame(self.editor.shown()).point(id(self.editor.diagram(), name)).unwrap()
    }

    /// That share of the way along a lane.
    pub fn on(&self, lane: usize, share: f64) -> Point {
        let viewport = self.editor.view.viewport();
        Point::new(viewport.gutter + (viewport.right() - viewport.gutter) * share, viewport.y(lane))
    }

    pub fn pointer(&self, at: Point) -> Pointer {
        Pointer { id: 1, at, is_coarse: self.is_finger, when: self.now, modifier: self.modifier }
    }

    pub fn press(&mut self, at: Point) {
        self.now += 1000.0;
        self.editor.pointer_down(self.pointer(at));
    }

    pub fn release(&mut self, at: Point) {
        self.editor.pointer_up(self.pointer(at));
    }

    pub fn click(&mut self, at: Point) {
        self.press(at);
        self.release(at);
    }

    pub fn double_click(&mut self, at: Point) {
        self.click(at);
        self.click(at);
        self.editor.double_click(at);
    }

    pub fn right_click(&mut self, at: Point) {
        self.editor.0.update(|editor, _| menu::open_at(editor, Pointer::mouse(at)));
    }

    /// Without letting go.
    pub fn long_press(&mut self, at: Point) {
        self.press(at);
        let pointer = self.pointer(at);
        self.editor.0.update(|editor, _| editor.long_press(pointer));
    }

    pub fn hold(&mut self, from: Point, to: Point) {
        self.press(from);
        for share in [0.3, 0.7, 1.0] {
            self.editor.pointer_move(self.pointer(from.between(to, share)));
        }
    }

    pub fn drag(&mut self, from: Point, to: Point) {
        self.hold(from, to);
        self.release(to);
    }

    pub fn commands(&mut self, commands: &[Command]) {
        commands.iter().for_each(|&command| self.editor.command(command));
    }

    pub fn line(&self, process: &str) -> String {
        line(self.editor.diagram(), process)
    }

    /// As `a>b c>lost`.
    pub fn messages(&self) -> String {
        let diagram = self.editor.diagram();
        let ends = diagram.messages().map(|(_, message)| {
            format!(
                "{}>{}",
                diagram.name(message.from),
                message.receive().map_or("lost", |to| diagram.name(to))
            )
        });
        ends.collect::<Vec<_>>().join(" ")
    }

    pub fn times(&self, name: &str) -> (u64, Vec<u32>) {
        let event = id(self.editor.diagram(), name);
        (self.editor.shown().lamport(event), self.editor.shown().vector(event).to_vec())
    }
}
