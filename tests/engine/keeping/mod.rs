//! Nothing that was typed is lost: tabs of one browser, saved as the page saves them.

mod answers;
mod pastes;
mod versions;
mod walk;

use std::rc::Rc;

use super::driver::Driver;
use super::formats::store::Browser;
use crate::autosave::Autosave;
use crate::diagram::Diagram;
use crate::document::examples::EXAMPLES;
use crate::document::{Document, Opened, json};
use crate::export::notation;
use crate::import::typed;

struct Tab {
    browser: Rc<Browser>,
    autosave: Autosave,
    editor: Driver,
}

fn read(text: &str) -> Opened {
    typed::read(text, &Diagram::default()).unwrap()
}

/// As it comes by a link or a file.
fn sent(document: &Document) -> Opened {
    json::read(&json::compact(document, &[])).unwrap()
}

impl Tab {
    fn new(browser: &Rc<Browser>, last: Option<&str>, asked: Option<Opened>) -> Self {
        let (autosave, opened) =
            Autosave::start(browser.tab(), last, asked, EXAMPLES[0].open().unwrap());
        let mut tab = Self { browser: browser.clone(), autosave, editor: Driver::new(opened) };
        let storage = Box::new(browser.clone());
        tab.act(|editor| editor.0.update(|_, it| it.practice.keep_answers_in(storage)));
        tab
    }

    fn first() -> Self {
        Self::new(&Rc::default(), None, None)
    }

    fn act(&mut self, deed: impl FnOnce(&mut Driver)) {
        self.act_unsaved(deed);
        self.autosave.flush(self.browser.now());
    }

    /// A large diagram is saved only once the user pauses.
    fn act_unsaved(&mut self, deed: impl FnOnce(&mut Driver)) {
        deed(&mut self.editor);
        let (editor, now) = (&self.editor, self.browser.now());
        self.autosave.follow(
            editor.document_id(),
            editor.is_unedited(),
            editor.whole_document(),
            Vec::new(),
            now,
        );
    }

    fn type_text(&mut self, text: &str) {
        self.act(|editor| editor.type_text(text));
    }

    fn open(&mut self, opened: Opened, is_paste: bool) {
        let opened = self.autosave.resume(opened, self.browser.now());
        self.act(|editor| {
            editor.0.update(|editor, _| editor.set_pasting(is_paste));
            editor.open(opened);
        });
    }

    fn restore(&mut self, key: &str) {
        let opened = self.autosave.restore(key, self.browser.now()).unwrap();
        self.act(|editor| editor.open(opened));
    }

    fn reload(&mut self) {
        *self = Self::new(&self.browser, self.autosave.store().current_key(), None);
    }

    /// The key and the notation of all that Open lists.
    fn listed(&self) -> Vec<(String, String)> {
        let documents = self.browser.tab().recent_documents().unwrap();
        let entries = documents
            .into_iter()
            .flat_map(|document| [document.latest].into_iter().chain(document.earlier));
        let text =
            |key: &str| notation::write(&self.browser.tab().restore(key).unwrap().document, &[]);
        entries.map(|entry| (entry.key.clone(), text(&entry.key))).collect()
    }

    fn lists(&self, part: &str) -> bool {
        self.listed().iter().any(|it| it.1.contains(part))
    }

    fn hand_in(&mut self) -> Option<Document> {
        self.editor.0.update(|_, it| it.practice.student = "Ann".into());
        self.editor.features().practice.hand_in()
    }
}
