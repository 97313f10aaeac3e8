//! Loading a log, and the Log tab.

use yew::prelude::*;

use super::Page;
use crate::editor::Editor;

pub fn tab(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn services(_page: &Page, _editor: &Editor) -> Html {
    Html::default()
}

pub fn record(_page: &Page, _editor: &Editor, _event: crate::diagram::EventId) -> Html {
    Html::default()
}

/// Starts loading the files as one log. `notes` are shown once it is open.
pub fn open_files(_page: &Page, _files: Vec<crate::formats::log::LogFile>, _notes: Vec<String>) {}
