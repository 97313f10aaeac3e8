//! The text of an output, cut into records once.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::claims::KeptFile;
use crate::import::TextFile;
use crate::import::reading::records::{self, Record};

#[derive(Debug, Default)]
pub struct Lines {
    pub files: Rc<[TextFile]>,
    records: OnceCell<Vec<Record<'static>>>,
}

impl Lines {
    pub fn of(files: Rc<[TextFile]>) -> Rc<Self> {
        Rc::new(Self { files, records: OnceCell::new() })
    }

    pub fn of_kept(files: &[KeptFile]) -> Rc<Self> {
        let file =
            |it: &KeptFile| TextFile { name: it.name.as_str().into(), text: it.text.clone() };
        Self::of(files.iter().map(file).collect())
    }

    pub fn records(&self) -> &[Record<'static>] {
        let read = || records::read(&self.files).into_iter().map(Record::into_owned).collect();
        self.records.get_or_init(read)
    }

    pub fn bytes(&self) -> usize {
        self.files.iter().map(|file| file.text.len()).sum()
    }

    pub fn with_text(&self, place: usize, text: &str) -> Rc<Self> {
        let mut files = self.files.to_vec();
        if let Some(file) = files.get_mut(place) {
            text.clone_into(&mut file.text);
        }
        Self::of(files.into())
    }

    /// Says where each record is in a later version of the text. Between the first and the last
    /// line that differ, records keep their places only if there are as many as before.
    pub fn places_in(&self, later: &Self) -> impl Fn(usize) -> Option<usize> + use<> {
        let (old, new) = (self.records(), later.records());
        let is_same = |(a, b): &(&Record, &Record)| a.text == b.text;
        let head = old.iter().zip(new).take_while(is_same).count();
        let tails = old[head..].iter().rev().zip(new[head..].iter().rev());
        let (tail, old, new) = (tails.take_while(is_same).count(), old.len(), new.len());
        move |place| match place {
            _ if place < head || old == new => Some(place),
            _ => (place >= old - tail).then(|| place + new - old),
        }
    }
}
