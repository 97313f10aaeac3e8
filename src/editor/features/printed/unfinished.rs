//! Takes a text or a reading that is in no document across a reload.

use std::rc::Rc;

use serde::{Deserialize, Serialize};

use super::{Draft, Outputs};
use crate::claims::KeptFile;
use crate::editor::printout::{Failure, Lines, Printout};
use crate::editor::{DrawerTab, Editor};
use crate::import::TextFile;
use crate::import::reading::{Given, Request};

/// The tab's storage holds about 5 MB.
const MAX_BYTES: usize = 2_000_000;

#[derive(Serialize, Deserialize)]
struct Unfinished {
    files: Vec<KeptFile>,
    given: Option<Given>,
    is_unopened: bool,
}

impl Outputs {
    pub fn unfinished(&self, editor: &Editor) -> Option<String> {
        let printout = editor.printout()?;
        let given = match (&self.draft, &printout.failure) {
            (Some(draft), _) => draft.request.given.clone(),
            (None, Some(failure)) if !failure.is_untouched => self.request_for(printout).given,
            _ => return None,
        };
        let lines = Some(self.lines(printout)).filter(|lines| lines.bytes() <= MAX_BYTES)?;
        let kept =
            |file: &TextFile| KeptFile { name: file.name.to_string(), text: file.text.clone() };
        let files = lines.files.iter().map(kept).collect();
        serde_json::to_string(&Unfinished { files, given, is_unopened: printout.is_unopened() })
            .ok()
    }

    /// Makes a draft of what [`Self::unfinished`] gave.
    pub fn resume(&mut self, editor: &mut Editor, noted: &str) {
        let Ok(Unfinished { files, given, is_unopened }) = serde_json::from_str(noted) else {
            return;
        };
        let mut lines = Lines::of_kept(&files);
        let last_good = editor.last_good_printout().cloned();
        match &last_good {
            Some(saved) if saved.lines.files == lines.files => lines = saved.lines.clone(),
            Some(_) if !is_unopened => {}
            _ => {
                let failure = Failure { is_unopened: true, last_good, ..Failure::default() };
                let unread = Printout::new(lines.clone(), "");
                editor.set_printout(Some(Rc::new(Printout { failure: Some(failure), ..unread })));
            }
        }
        let request = match given {
            Some(_) => Request { given, ..Request::default() },
            None => self.request(),
        };
        self.draft = Some(Rc::new(Draft { lines, request, is_typed: true }));
        editor.panels.open_drawer(DrawerTab::Reading);
    }
}
