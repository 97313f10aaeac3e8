//! The wait for the reader's answer. Only the last question's is heard.

#[derive(Default)]
pub struct Wait {
    asked: u32,
    is_on: bool,
}

impl Wait {
    /// Returns the number of the question.
    pub fn start(&mut self) -> u32 {
        (self.asked, self.is_on) = (self.asked + 1, true);
        self.asked
    }

    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// Says whether the answer to that question is still wanted.
    pub fn end(&mut self, question: u32) -> bool {
        question == self.asked && std::mem::take(&mut self.is_on)
    }

    pub fn cancel(&mut self) {
        self.is_on = false;
    }
}
