//! Stands in for the worker that the page asks about logs, outputs and sequence diagrams.

use crate::import::TextFile;
use crate::import::reading::Output;
use crate::import::remote::{self, Parts, Task};

/// What the worker would answer, batch by batch.
pub fn batches_from_reader(files: &[TextFile], task: Task) -> Vec<Parts> {
    let texts = files.iter().map(|file| file.text.clone().into_bytes());
    let question = [remote::head(files, task).into_bytes()].into_iter().chain(texts).collect();
    let early = std::cell::RefCell::new(Vec::new());
    let last = remote::answer(question, &|_| {}, &|batch| early.borrow_mut().push(batch));
    early.into_inner().into_iter().chain([last]).collect()
}

pub fn output_from_reader(files: &[TextFile], task: Task) -> Output {
    let mut batches = batches_from_reader(files, task).into_iter();
    let mut output = remote::ArrivingOutput::new(batches.next().unwrap()).unwrap();
    for batch in batches {
        assert!(output.needs_batch());
        output.supply(batch).unwrap();
    }
    output.finish().unwrap()
}
