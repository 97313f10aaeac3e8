//! A playground whose every call goes through `update`, as the page's do. It reads as an editor.

use std::ops::Deref;
use std::rc::Rc;

use super::worker::batches_from_reader;
use crate::claims::Check;
use crate::clocks::{Clock, Timeline};
use crate::diagram::*;
use crate::document::{Document, Opened};
use crate::editor::features::Features;
use crate::editor::features::cuts::{Grip, JudgedCut};
use crate::editor::features::log::{Form, LogSource, Need, Purpose};
use crate::editor::features::order::LaidOrder;
use crate::editor::features::playback::Motion;
use crate::editor::features::practice::Paper;
use crate::editor::features::tags::Tag;
use crate::editor::features::text::Draft;
use crate::editor::*;
use crate::export::table::Answers;
use crate::export::{Export, Format};
use crate::import::TextFile;
use crate::import::log::Matches;
use crate::order::*;
use crate::practice::Kind;
use crate::protocols::Setup;
use crate::scene::cut::Crossing;
use crate::scene::{Frame, Point, Scene, Viewport};

pub struct Driver(pub Playground);

impl Deref for Driver {
    type Target = Editor;

    fn deref(&self) -> &Editor {
        self.0.editor()
    }
}

impl Driver {
    pub fn new(opened: Opened) -> Self {
        Self(Playground::new(opened))
    }

    pub fn features(&self) -> &Features {
        self.0.features()
    }

    pub fn show_clock(&mut self, clock: Clock, is_on: bool) {
        self.0.update(|editor, _| editor.set_layer(crate::scene::Layer::Clock(clock), is_on));
    }

    pub fn export(&self, format: Format, answers: Answers) -> Result<Export, String> {
        export(&self.0, format, answers)
    }

    pub fn paper(&self) -> (&Paper, &Timeline) {
        (&self.features().practice.paper, self.timeline())
    }

    pub fn practice_tags(&self, scene: &Scene) -> Vec<Tag> {
        [self.features().practice.tags(self, scene), self.features().claims.tags(self, scene)]
            .concat()
    }

    pub fn motion(&self) -> Motion {
        self.features().playback.motion(self)
    }

    pub fn command(&mut self, command: Command) {
        self.0.update(|editor, _| editor.command(command))
    }

    pub fn edit(&mut self, edit: &Edit) -> bool {
        self.0.update(|editor, _| editor.edit(edit))
    }

    pub fn open(&mut self, opened: Opened) {
        self.0.update(|editor, _| editor.open(opened))
    }

    pub fn open_tab(&mut self, tab: Tab) {
        self.0.update(|editor, _| editor.open_tab(tab))
    }

    pub fn select(&mut self, selection: Selection) {
        self.0.update(|editor, _| editor.select(selection))
    }

    pub fn pick(&mut self, event: EventId) {
        self.0.update(|editor, _| editor.pick(event))
    }

    pub fn pointer_down(&mut self, pointer: Pointer) {
        self.0.update(|editor, _| editor.pointer_down(pointer))
    }

    pub fn pointer_move(&mut self, pointer: Pointer) -> bool {
        self.0.update(|editor, _| editor.pointer_move(pointer))
    }

    pub fn pointer_up(&mut self, pointer: Pointer) {
        self.0.update(|editor, _| editor.pointer_up(pointer))
    }

    pub fn double_click(&mut self, at: Point) {
        self.0.update(|editor, _| editor.double_click(at))
    }

    pub fn finish_renaming(&mut self, text: &str) {
        self.0.update(|editor, _| editor.finish_renaming(text))
    }

    pub fn set_folded(&mut self, is_folded: bool) {
        self.0.update(|editor, _| editor.set_folded(is_folded))
    }

    pub fn set_hidden(&mut self, name: &Text, is_hidden: bool) {
        self.0.update(|editor, _| editor.set_hidden(name, is_hidden))
    }

    pub fn resize(&mut self, width: f64, height: f64) {
        self.0.update(|editor, _| editor.resize(width, height))
    }

    pub fn pan(&mut self, dx: f64, dy: f64) {
        self.0.update(|editor, _| editor.pan(dx, dy))
    }

    pub fn select_named(&mut self, names: &[Text]) {
        self.0.update(|editor, _| editor.select_named(names))
    }

    pub fn show_cursor(&mut self, is_shown: bool) {
        self.0.update(|editor, _| editor.show_cursor(is_shown))
    }

    pub fn commit(&mut self, document: Document, cause: Cause) {
        self.0.update(|editor, _| editor.commit(document, cause))
    }

    pub fn cut(&self) -> Rc<JudgedCut> {
        self.features().cuts.judged(self)
    }

    pub fn cut_line(&self, viewport: &Viewport) -> Option<(Vec<Point>, bool)> {
        self.features().cuts.line(self, viewport)
    }

    pub fn cut_grips(&self) -> Vec<Crossing> {
        self.features().cuts.grips(self)
    }

    pub fn hold_cut(&mut self, offset: f64) {
        self.0.update(|editor, it| it.cuts.hold(editor, offset))
    }

    pub fn drag_cut(&mut self, grip: Grip, x: f64) {
        self.0.update(|editor, it| it.cuts.drag(editor, grip, x))
    }

    pub fn release_cut(&mut self, is_kept: bool) -> bool {
        self.0.update(|_, it| it.cuts.release(is_kept))
    }

    pub fn step_cut(&mut self, grip: Grip, by: isize) {
        self.0.update(|editor, it| it.cuts.step(editor, grip, by))
    }

    pub fn set_cut(&mut self, cut: &Cut) {
        self.0.update(|editor, it| it.cuts.set(editor, cut))
    }

    pub fn go_to_consistent_cut(&mut self, is_later: bool) {
        self.0.update(|editor, it| it.cuts.go_to_consistent(editor, is_later))
    }

    pub fn walk_lattice(&mut self, across: isize, down: isize) {
        self.0.update(|editor, it| it.cuts.walk_lattice(editor, across, down))
    }

    pub fn count(&self) -> Option<Count> {
        self.features().counts.count(self)
    }

    pub fn count_on(&self) -> bool {
        self.features().counts.count_on(self)
    }

    pub fn ranking(&self) -> Rc<Ranking> {
        self.features().order.ranking(self)
    }

    pub fn laid_order(&self) -> Option<&LaidOrder> {
        self.features().order.laid(self)
    }

    pub fn has_next_order(&self) -> bool {
        self.features().order.has_next(self)
    }

    pub fn selected_place(&self) -> Option<usize> {
        self.features().order.selected_place(self)
    }

    pub fn step_order(&mut self, is_forward: bool) {
        self.0.update(|editor, it| it.order.step(editor, is_forward))
    }

    pub fn playback_end(&self) -> usize {
        self.features().playback.end(self)
    }

    pub fn playback_place(&self) -> usize {
        self.features().playback.place(self)
    }

    pub fn is_playing_on(&self) -> bool {
        self.features().playback.is_playing_on(self)
    }

    pub fn play_on(&mut self) {
        self.0.update(|editor, it| it.playback.play_on(editor))
    }

    pub fn scrub(&mut self, place: usize) {
        self.0.update(|editor, it| it.playback.scrub(editor, place))
    }

    pub fn step_lines(&self) -> Vec<String> {
        self.features().playback.step_lines(self)
    }

    pub fn clock_frame(&self) -> Frame<'_> {
        self.features().playback.clock_frame(self)
    }

    pub fn backwards_messages(&self) -> Rc<Vec<MessageId>> {
        self.features().wall_clocks.backwards_messages(self)
    }

    pub fn set_wall_clock(&mut self, id: ProcessId, change: &dyn Fn(&mut WallClock)) {
        self.0.update(|editor, it| it.wall_clocks.set(editor, id, change))
    }

    pub fn open_protocol(&mut self, slug: &str) {
        self.0.update(|editor, it| it.run.open_protocol(editor, slug))
    }

    pub fn change_run(&mut self, change: &dyn Fn(&Setup) -> Result<Setup, String>) {
        self.0.update(|editor, it| it.run.change(editor, change))
    }

    pub fn edit_as_drawing(&mut self) {
        self.0.update(|editor, it| it.run.edit_as_drawing(editor))
    }

    pub fn command_inspected(&mut self, command: Command) {
        self.0.update(|editor, it| it.run.command_inspected(editor, command))
    }

    pub fn show_failure(&mut self, slug: Option<&str>) {
        self.0.update(|editor, it| it.run.show_failure(editor, slug))
    }

    pub fn drag_caption(&self, scene: &Scene) -> Option<(&'static str, Point)> {
        self.features().run.drag_caption(self, scene)
    }

    pub fn draft(&self) -> Option<Rc<Draft>> {
        self.features().text.draft(self)
    }

    pub fn own_text(&self) -> Option<Text> {
        self.features().text.own(self)
    }

    pub fn displaced_text(&self) -> Option<Text> {
        self.features().text.displaced(self).pop()
    }

    pub fn type_text(&mut self, text: &str) {
        self.0.update(|editor, it| {
            it.text.type_text(editor, text);
            if let Some(asked) = it.text.take_question() {
                it.text.supply(editor, asked, crate::import::sequence::translate(text));
            }
        })
    }

    pub fn discard_text(&mut self) {
        self.0.update(|_, it| it.text.discard())
    }

    pub fn leave_text(&mut self) {
        self.0.update(|editor, it| it.text.leave(editor))
    }

    pub fn open_log(&mut self, files: Vec<TextFile>, notes: Vec<String>) {
        self.0.update(|editor, it| it.log.open(editor, files, notes, Purpose::Open))
    }

    pub fn log_source(&self) -> Option<&LogSource> {
        self.features().log.source(self)
    }

    pub fn open_execution(&mut self, execution: usize) {
        self.0.update(|editor, it| it.log.open_execution(editor, execution))
    }

    pub fn log_need(&self) -> Option<Need<'_>> {
        self.features().log.need()
    }

    pub fn log_progress(&self) -> Option<(String, u8)> {
        self.features().log.progress(0)
    }

    pub fn supply_matches(&mut self, matches: Result<Matches, String>) {
        self.0.update(|editor, it| it.log.supply_matches(editor, matches))
    }

    /// Does what the page would, until the log is read or needs a regex's matches.
    pub fn read_log(&mut self) {
        while matches!(self.log_need(), Some(Need::Steps | Need::Reader)) {
            self.step_log();
        }
    }

    pub fn step_log(&mut self) {
        let question =
            self.features().log.question().filter(|_| self.log_need() == Some(Need::Reader));
        let Some(batches) = question.map(|(source, task)| batches_from_reader(&source.files, task))
        else {
            return self.0.update(|editor, it| it.log.step(editor));
        };
        for (place, batch) in batches.into_iter().enumerate() {
            while place > 0 && self.log_need() == Some(Need::Steps) {
                self.step_log();
            }
            self.0.update(|editor, it| it.log.supply_answer(editor, batch));
        }
    }

    pub fn has_refused_log(&self) -> bool {
        self.features().log.has_refused(self)
    }

    pub fn log_form(&self) -> Option<&Form> {
        self.features().log.form()
    }

    pub fn reread_refused_log(&mut self) {
        self.0.update(|editor, it| it.log.reread_refused(editor))
    }

    pub fn reread_open_log(&mut self) {
        self.0.update(|editor, it| it.log.reread_open(editor))
    }

    pub fn change_log_form(&mut self, change: &dyn Fn(&mut LogSource)) {
        self.0.update(|_, it| it.log.change_form(change))
    }

    pub fn submit_log_form(&mut self) {
        self.0.update(|editor, it| it.log.submit_form(editor))
    }

    pub fn search_log(&mut self, query: String) {
        self.0.update(|_, it| it.log.search.change(|question| question.query = query))
    }

    pub fn log_matches(&self) -> Rc<Vec<EventId>> {
        self.features().log.search.answer().found.events.clone()
    }

    pub fn set_concurrent_only(&mut self, is_concurrent_only: bool) {
        self.0.update(|_, it| it.log.search.set_concurrent_only(is_concurrent_only))
    }

    pub fn listed_matches(&self) -> Rc<Vec<EventId>> {
        self.features().log.search.listed_matches(self)
    }

    pub fn step_through_matches(&mut self, is_backwards: bool) {
        self.0.update(|editor, it| it.log.search.step(editor, is_backwards))
    }

    pub fn claim_checks(&self) -> Rc<Vec<Check>> {
        self.features().claims.checks(self)
    }

    pub fn toggle_kind(&mut self, kind: Kind) {
        self.0.update(|editor, it| it.practice.toggle_kind(editor, kind))
    }

    pub fn hide_answers(&mut self, chance: u32) {
        self.0.update(|editor, it| it.practice.hide_answers(editor, chance))
    }

    pub fn make_exercise(&mut self, chance: u32) {
        self.0.update(|editor, it| it.practice.make_exercise(editor, chance, |made| made))
    }

    pub fn finish_exercise(&mut self) {
        self.0.update(|editor, it| it.practice.finish_exercise(editor))
    }

    pub fn typed_answer(&self, index: usize) -> &str {
        self.features().practice.typed_answer(index)
    }

    pub fn go_to_question(&mut self, index: usize) {
        self.0.update(|editor, it| it.practice.go_to_question(editor, index))
    }

    pub fn answer_question(&mut self, index: usize, typed: &str) {
        self.0.update(|_, it| it.practice.answer_question(index, typed))
    }

    pub fn toggle_in_answer(&mut self, index: usize, event: Option<EventId>) {
        let (sheet, diagram) = (&self.features().practice.paper.sheet, self.diagram());
        let (options, _) = sheet.options(diagram, &sheet.questions[index], "");
        let place =
            event.map(|it| options.iter().position(|name| **name == **diagram.name(it)).unwrap());
        self.0.update(|editor, it| it.practice.toggle_in_answer(editor, index, place))
    }

    pub fn check_answers(&mut self) -> Option<usize> {
        self.0.update(|editor, it| it.practice.check_answers(editor))
    }

    pub fn clear_answers(&mut self) {
        self.0.update(|editor, it| it.practice.clear_answers(editor))
    }
}
