//! Reads a query.
//!
//! ```text
//! any  = all { ("OR" | "||" | "|") all }
//! all  = one { ["AND" | "&&"] one }
//! one  = ("-" | "!" | "NOT") one | "(" any ")" | [field ("=" | "!=")] (word | phrase | regex)
//! ```
//!
//! People paste pieces of their log into the box, so a sign is an operator only where it cannot be
//! part of such a piece. `ACK(1)`, `/api/users`, `a&b`, `->` and `kv-node` are all plain words.

use super::query::{Clause, MAX_TERMS, Query, Regex, Term, Test};
use crate::diagram::case::folded;
use crate::diagram::words::shortened;

const MAX_DEPTH: usize = 32;
/// Each opening quotation mark, with the one that closes it. A phone types the curly ones.
const QUOTES: [(char, char); 2] = [('"', '"'), ('“', '”')];

impl Query {
    /// The error is a sentence for the user.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut parser = Parser { rest: text, terms: Vec::new(), depth: 0, is_negated: false };
        if parser.is_at_end() {
            return Ok(Self::default());
        }
        let root = parser.any()?;
        if !parser.is_at_end() {
            return Err(UNOPENED.into());
        }
        Ok(Self { terms: parser.terms, root: Some(root) })
    }
}

const UNOPENED: &str =
    "A “)” has no “(” before it. To search for the sign, put it in quotation marks.";

struct Parser<'a> {
    rest: &'a str,
    terms: Vec<Term>,
    /// How many parentheses and negations enclose this place.
    depth: usize,
    is_negated: bool,
}

impl<'a> Parser<'a> {
    fn any(&mut self) -> Result<Clause, String> {
        let mut clauses = vec![self.all()?];
        while let Some(operator) = self.take_operator(&OR) {
            self.expect_more_after(operator)?;
            clauses.push(self.all()?);
        }
        Ok(if clauses.len() == 1 { clauses.remove(0) } else { Clause::Any(clauses) })
    }

    fn all(&mut self) -> Result<Clause, String> {
        let mut clauses = vec![self.one()?];
        while !self.is_at_end() && !self.rest.starts_with(')') && self.operator(&OR).is_none() {
            if let Some(operator) = self.take_operator(&AND) {
                self.expect_more_after(operator)?;
            }
            clauses.push(self.one()?);
        }
        Ok(if clauses.len() == 1 { clauses.remove(0) } else { Clause::All(clauses) })
    }

    fn one(&mut self) -> Result<Clause, String> {
        if let Some(operator) = self.operator(&OR).or(self.operator(&AND)) {
            return Err(format!("“{operator}” needs something before it."));
        }
        if let Some(operator) = self.take_negation() {
            self.expect_more_after(operator)?;
            self.is_negated ^= true;
            let clause = self.nested(Self::one)?;
            self.is_negated ^= true;
            return Ok(Clause::Not(clause.into()));
        }
        if self.take("(") {
            self.expect_more_after("(")?;
            let clause = self.nested(Self::any)?;
            return if self.take(")") {
                Ok(clause)
            } else {
                Err("A “(” is not closed.".into())
            };
        }
        if self.rest.starts_with(')') { Err(UNOPENED.into()) } else { self.term() }
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Clause, String>) -> Result<Clause, String> {
        if self.depth == MAX_DEPTH {
            return Err(format!("A query can be nested at most {MAX_DEPTH} deep."));
        }
        self.depth += 1;
        let clause = read(self);
        self.depth -= 1;
        clause
    }

    fn term(&mut self) -> Result<Clause, String> {
        if self.terms.len() == MAX_TERMS {
            return Err(format!(
                "A query can have at most {MAX_TERMS} words, phrases and regexes."
            ));
        }
        let start = self.rest;
        let (field, is_unequal) = self.take_field().map_or((None, false), |it| (Some(it.0), it.1));
        let test = match self.take_regex()? {
            Some(regex) => Test::Regex(regex),
            None => match (self.take_phrase()?, field) {
                (Some(""), None) => return Err("The quotation marks have nothing in them.".into()),
                (Some(phrase), None) => Test::Contains(folded(phrase)),
                (Some(phrase), Some(_)) => Test::Equals(folded(phrase)),
                (None, None) => Test::Contains(folded(self.take_word())),
                (None, Some(_)) => match self.take_word() {
                    "" => Test::Present,
                    word => Test::Equals(folded(word)),
                },
            },
        };
        let written = shortened(start[..start.len() - self.rest.len()].trim_end(), 60);
        let written = if is_unequal { written.replacen("!=", "=", 1) } else { written };
        let (field, is_negated) = (field.map(String::from), self.is_negated != is_unequal);
        self.terms.push(Term { field, test, written, is_negated });
        let term = Clause::Term(self.terms.len() - 1);
        Ok(if is_unequal { Clause::Not(term.into()) } else { term })
    }

    /// The name before `=`, `==` or `!=`, and whether it was the last.
    fn take_field(&mut self) -> Option<(&'a str, bool)> {
        let end = self.rest.find(|sign| !super::fields::is_in_name(sign))?;
        let (name, after) = self.rest.split_at(end);
        let sign = ["!=", "==", "="].into_iter().find(|it| after.trim_start().starts_with(it))?;
        if name.is_empty() {
            return None;
        }
        self.rest = &after.trim_start()[sign.len()..];
        // In `key= write`, the space ends a term that asks for any key. In `key = 5`, it does not.
        if after.starts_with(char::is_whitespace) {
            self.rest = self.rest.trim_start();
        }
        Some((name, sign == "!="))
    }

    fn take_phrase(&mut self) -> Result<Option<&'a str>, String> {
        let Some((open, close)) = QUOTES.into_iter().find(|it| self.rest.starts_with(it.0)) else {
            return Ok(None);
        };
        let (phrase, rest) = self.rest[open.len_utf8()..]
            .split_once(close)
            .ok_or("A quotation mark is not closed.")?;
        self.rest = rest;
        Ok(Some(phrase))
    }

    /// `None` for a word that only starts with a slash, as a path does.
    fn take_regex(&mut self) -> Result<Option<Regex>, String> {
        let Some(body) = self.rest.strip_prefix('/') else { return Ok(None) };
        // An unclosed `[` hides the closing slash. It is still a regex, whose mistake should be named.
        let Some(end) = closing_slash(body, true).or(closing_slash(body, false)) else {
            return Ok(None);
        };
        let (source, after) = (&body[..end], &body[end + 1..]);
        let rest = after.trim_start_matches(['g', 'i', 'm', 's', 'u']);
        if !rest.is_empty()
            && !rest.starts_with(|it: char| it.is_whitespace() || ")|&".contains(it))
        {
            return Ok(None);
        }
        if source.is_empty() {
            return Err("The regex is empty. To search for “//”, put it in quotation marks.".into());
        }
        let written = &after[..after.len() - rest.len()];
        let flags = "imsu".chars().filter(|&flag| written.contains(flag)).collect();
        self.rest = rest;
        Ok(Some(Regex { source: source.into(), flags }))
    }

    /// A word keeps a `)` that closes a `(` of its own, or that has no group to close.
    fn take_word(&mut self) -> &'a str {
        let mut open = 0;
        let ends_word = |&(at, sign): &(usize, char)| {
            match sign {
                '(' => open += 1,
                ')' if open > 0 => open -= 1,
                ')' => return self.depth > 0,
                _ => {}
            }
            sign.is_whitespace() || sign == '|' || self.rest[at..].starts_with("&&")
        };
        let end = self.rest.char_indices().find(ends_word).map_or(self.rest.len(), |it| it.0);
        let (word, rest) = self.rest.split_at(end);
        self.rest = rest;
        word
    }

    fn take_negation(&mut self) -> Option<&'static str> {
        let starts_term = |sign: char| sign.is_alphanumeric() || "_(/\"“".contains(sign);
        let is_next =
            |it: &&str| self.rest.strip_prefix(it).is_some_and(|it| it.starts_with(starts_term));
        match ["-", "!"].into_iter().find(is_next) {
            Some(sign) => self.take(sign).then_some(sign),
            None => self.take_operator(&["NOT"]),
        }
    }

    /// An operator that is a word must stand alone.
    fn operator(&self, spellings: &[&'static str]) -> Option<&'static str> {
        spellings.iter().copied().find(|spelling| {
            self.rest.trim_start().strip_prefix(spelling).is_some_and(|after| {
                let is_alone = after.is_empty()
                    || after.starts_with(|it: char| it.is_whitespace() || it == '(');
                is_alone || ["||", "|", "&&"].contains(spelling)
            })
        })
    }

    fn take_operator(&mut self, spellings: &[&'static str]) -> Option<&'static str> {
        self.operator(spellings).filter(|operator| self.take(operator))
    }

    fn take(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn expect_more_after(&mut self, operator: &str) -> Result<(), String> {
        if self.is_at_end() || self.rest.starts_with(')') {
            return Err(format!("“{operator}” needs something after it."));
        }
        Ok(())
    }

    /// Skips white space too.
    fn is_at_end(&mut self) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.is_empty()
    }
}

const OR: [&str; 3] = ["OR", "||", "|"];
const AND: [&str; 3] = ["AND", "&&", "&"];

/// The first slash that is not escaped, nor inside a `[class]` if `heeds_classes`.
fn closing_slash(body: &str, heeds_classes: bool) -> Option<usize> {
    let (mut is_escaped, mut is_in_class) = (false, false);
    body.bytes().position(|byte| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'\\' => is_escaped = true,
            b'[' => is_in_class = heeds_classes,
            b']' => is_in_class = false,
            b'/' => return !is_in_class,
            _ => {}
        }
        false
    })
}
