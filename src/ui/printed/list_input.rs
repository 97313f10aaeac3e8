//! What clicks and keys do in the list of lines.

use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::cursor::Cursor;
use crate::editor::printout::{Printout, Row};
use crate::ui::clipboard::has_selected_text;

#[derive(Clone, Default, PartialEq)]
pub struct State {
    pub cursor: Option<Cursor>,
    /// The list scrolls to the cursor, unless a click has put it there.
    pub follows_cursor: bool,
    pub is_choosing: bool,
    /// The first record of each fold that is open.
    pub unfolded: Vec<usize>,
}

pub enum Action {
    Move(Cursor),
    Point(Cursor),
    /// Opens the choices for a word or a kind, or opens or closes a fold.
    Press(Cursor),
    /// Closes the choices, and lets the list scroll away from the cursor.
    Rest,
    /// For another text.
    Reset,
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<Self>, action: Action) -> Rc<Self> {
        let mut next = Self { is_choosing: false, follows_cursor: false, ..(*self).clone() };
        match action {
            Action::Move(cursor) => (next.cursor, next.follows_cursor) = (Some(cursor), true),
            Action::Point(cursor) => next.cursor = Some(cursor),
            Action::Press(cursor) => {
                next.cursor = Some(cursor);
                match cursor.row {
                    Row::Line(_) => next.is_choosing = true,
                    Row::Fold { first, is_open: false, .. } => next.unfolded.push(first),
                    Row::Fold { first, .. } => next.unfolded.retain(|&other| other != first),
                    Row::File(_) => {}
                }
            }
            Action::Rest => {}
            Action::Reset => next = Self::default(),
        }
        Rc::new(next)
    }
}

/// The list as it is drawn.
#[derive(Clone)]
pub struct ListInput {
    pub printout: Rc<Printout>,
    pub rows: Rc<Vec<Row>>,
    pub cursor: Option<Cursor>,
    /// The first row on show, where the keyboard starts.
    pub top: usize,
    pub state: UseReducerDispatcher<State>,
    pub onselect: Callback<usize>,
}

impl ListInput {
    pub fn onclick(self) -> Callback<MouseEvent> {
        Callback::from(move |event: MouseEvent| {
            let target = event.target_unchecked_into::<Element>();
            let Some(cursor) = self.cursor_at(&target).filter(|_| !has_selected_text()) else {
                return;
            };
            let is_pressed = target.has_attribute("aria-haspopup") || !cursor.is_on_line();
            self.state.dispatch(if is_pressed {
                Action::Press(cursor)
            } else {
                Action::Point(cursor)
            });
            self.select(cursor);
        })
    }

    pub fn onkeydown(self) -> Callback<KeyboardEvent> {
        Callback::from(move |event: KeyboardEvent| {
            let top = self.rows.get(self.top).map(|&row| Cursor { row, byte: None });
            let (Some(from), key) = (self.cursor.or(top), event.key()) else { return };
            match from.moved_by(&key, &self.printout, &self.rows) {
                _ if event.alt_key() || event.meta_key() => return,
                Some(moved) => {
                    let to = if self.cursor.is_none() && key == "ArrowDown" { from } else { moved };
                    self.state.dispatch(Action::Move(to));
                    self.select(to);
                }
                None if key == "Enter" || key == " " => self.state.dispatch(Action::Press(from)),
                None => return,
            }
            event.prevent_default();
        })
    }

    fn select(&self, cursor: Cursor) {
        if cursor.is_on_line() {
            self.onselect.emit(cursor.row.record());
        }
    }

    fn cursor_at(&self, target: &Element) -> Option<Cursor> {
        let number = |element: &Element, name| element.get_attribute(name)?.parse::<usize>().ok();
        let place = number(&target.closest("[role=row]").ok()??, "aria-rowindex")? - 1;
        Some(Cursor { row: *self.rows.get(place)?, byte: number(target, "data-byte") })
    }
}
