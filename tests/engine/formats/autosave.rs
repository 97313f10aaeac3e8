//! One tab's autosave, as its editor goes from one document to another.

use std::rc::Rc;

use super::store::{Browser, titled};
use crate::autosave::{Autosave, NotSaving};
use crate::document::Opened;

struct Tab {
    browser: Rc<Browser>,
    autosave: Autosave,
    started_on: String,
}

fn opened(title: &str) -> Opened {
    Opened { document: titled(title), ..Opened::default() }
}

impl Tab {
    fn new(browser: &Rc<Browser>, last: Option<&str>, asked: Option<&str>) -> Self {
        let (autosave, first) =
            Autosave::start(browser.tab(), last, asked.map(opened), opened("first"));
        let started_on = first.document.title.to_string();
        let mut tab = Self { browser: browser.clone(), autosave, started_on: started_on.clone() };
        tab.save(1, &started_on);
        tab
    }

    fn show(&mut self, document_id: u32, title: &str) {
        self.autosave.follow(document_id, true, &titled(title), Vec::new(), self.browser.now());
    }

    fn save(&mut self, document_id: u32, title: &str) {
        self.show(document_id, title);
        self.autosave.flush(self.browser.now());
    }

    fn key(&self) -> String {
        self.autosave.store().current_key().unwrap().to_owned()
    }
}

#[test]
fn a_waiting_save_is_written_before_other_work_begins() {
    let browser = Rc::default();
    let mut tab = Tab::new(&browser, None, None);
    tab.show(1, "mine");
    tab.save(2, "example");
    assert_eq!(browser.titles(), ["example", "mine"]);
}

#[test]
fn undoing_into_earlier_work_carries_on_in_its_own_entry() {
    let browser = Rc::default();
    let mut tab = Tab::new(&browser, None, None);
    for (document_id, title) in [(1, "one"), (2, "blank"), (2, "two"), (1, "one"), (1, "one more")]
    {
        tab.save(document_id, title);
    }
    assert_eq!(browser.titles(), ["one more", "two"]);
}

#[test]
fn edited_work_that_undo_reaches_from_far_away_is_never_taken_for_untouched() {
    let browser = Rc::default();
    let mut tab = Tab::new(&browser, None, None);
    tab.save(1, "mine");
    (2..20).for_each(|document_id| tab.save(document_id, &format!("example {document_id}")));
    tab.save(1, "mine");
    let recent = tab.autosave.store().recent().unwrap();
    assert_eq!((&*recent[0].title, recent[0].untouched), ("mine", false));
}

#[test]
fn reloading_an_address_adds_no_entry_and_another_address_is_obeyed() {
    let browser = Rc::default();
    let key = Tab::new(&browser, None, Some("link")).key();
    assert_eq!(Tab::new(&browser, Some(&key), Some("link")).key(), key);
    assert_eq!(Tab::new(&browser, Some(&key), Some("other")).started_on, "other");
    assert_eq!(Tab::new(&browser, Some(&key), None).started_on, "link");
    assert_eq!(browser.titles(), ["other", "link"]);
}

#[test]
fn editing_a_restored_entry_leaves_it_and_the_work_before_it_whole() {
    let browser = Rc::default();
    let mut other = Tab::new(&browser, None, None);
    other.save(1, "theirs");
    let mut tab = Tab::new(&browser, None, Some("link"));
    tab.show(1, "mine");
    assert!(tab.autosave.restore("no such key", browser.now()).is_err());
    tab.show(1, "mine again");
    assert_eq!(tab.autosave.restore(&other.key(), browser.now()).unwrap(), opened("theirs"));
    tab.save(2, "theirs");
    tab.save(2, "theirs, changed");
    assert_eq!(browser.titles(), ["theirs, changed", "mine again", "theirs"]);
    let recent = tab.autosave.store().recent().unwrap();
    let earlier: Vec<bool> = recent.iter().map(|entry| entry.is_earlier_version).collect();
    assert_eq!(earlier, [false, false, true]);
}

#[test]
fn removing_makes_room_for_the_save_that_failed_and_can_be_taken_back() {
    let browser = Rc::<Browser>::default();
    let mut tab = Tab::new(&browser, None, None);
    tab.save(1, "old work");
    let old = tab.key();
    browser.room.set(Some(browser.used() + 20));
    tab.save(2, "new");
    assert_eq!(tab.autosave.save_error(), Some(NotSaving::Full));

    tab.autosave.remove(&old, "old".into(), browser.now());
    assert_eq!((tab.autosave.save_error(), browser.titles()), (None, vec!["new".to_owned()]));
    assert_eq!(tab.autosave.bring_back(), Err(NotSaving::Full));
    browser.room.set(None);
    assert_eq!(tab.autosave.bring_back(), Ok(()));
    assert_eq!(browser.titles(), ["new", "old work"]);
    assert_eq!(tab.autosave.last_removed(), None);
}
