//! Splits a message at its arrow, and tells the signs around the arrow from the names.
//!
//! People mix the two languages, so each one's signs are known in the other too, unless they could
//! be part of a name there.

use super::blocks::Language;

const LEFT_HEADS: [&str; 8] = ["<<", "<", "/|", "\\|", "//", "\\\\", "/", "\\"];
const RIGHT_HEADS: [&str; 9] = [">>", ">", ")", "|\\", "|/", "\\\\", "//", "\\", "/"];
/// After a PlantUML receiver: activate, deactivate, create and destroy.
const LIFE_SIGNS: [&str; 4] = ["++", "--", "**", "!!"];

#[derive(Default)]
pub struct Arrow<'a> {
    /// As written, perhaps with quotes or an alias. Empty for the edge of the diagram.
    pub from: &'a str,
    pub to: &'a str,
    pub label: &'a str,
    pub has_two_heads: bool,
    /// It ends in a cross.
    pub is_crossed: bool,
    pub is_dotted: bool,
    /// PlantUML's `-[hidden]>`.
    pub is_hidden: bool,
    pub activates: bool,
    pub deactivates: bool,
    /// It has more than the notation's plain arrow.
    pub has_signs: bool,
}

impl<'a> Arrow<'a> {
    /// `is_name` knows the participants, whose names may look like signs.
    pub fn of(text: &'a str, language: Language, is_name: impl Fn(&str) -> bool) -> Option<Self> {
        let is_mermaid = language == Language::Mermaid;
        let colon = outside_quotes(text, !is_mermaid).find(|&at| text[at..].starts_with(':'));
        let (head, label) = colon.map_or((text, ""), |at| (&text[..at], &text[at + 1..]));
        let places = || outside_quotes(head, !is_mermaid).take(1_000);
        // A name may have `-x` in it, so that is an arrow only where there is no other.
        let shaft = places().find_map(|at| Shaft::at(head, at, is_mermaid, &RIGHT_HEADS));
        let crossed = || places().find_map(|at| Shaft::at(head, at, true, &["x", "X"]));
        let shaft = shaft.or_else(|| crossed().filter(|_| is_mermaid))?;

        let mut arrow = Self {
            label: label.trim(),
            has_two_heads: !shaft.left.is_empty() && !shaft.right.is_empty(),
            is_dotted: shaft.dashes > 1,
            is_hidden: shaft.style.split(',').any(|it| it.trim().eq_ignore_ascii_case("hidden")),
            ..Self::default()
        };
        let (mut before, mut after) = (shaft.before, shaft.after);
        let mut crosses = [false, shaft.right.eq_ignore_ascii_case("x")];
        if !is_name(before.trim())
            && let Some(rest) = before.strip_suffix(['x', 'o'])
            && (rest.ends_with(['[', '?']) || rest.ends_with(' ') && !is_mermaid)
        {
            (crosses[0], before) = (before.ends_with('x'), rest);
        }
        if !is_name(after.trim())
            && !crosses[1]
            && let Some(rest) = after.strip_prefix(['x', 'o'])
            && rest.starts_with([' ', ']', '?'])
            && !rest.trim().is_empty()
        {
            (crosses[1], after) = (after.starts_with('x'), rest);
        }
        before = before.trim().trim_end_matches("()").trim_end();
        if !is_name(after.trim()) {
            after = arrow.without_signs(after, is_mermaid);
        }
        after = after.trim();
        arrow.has_signs = (before, after) != (shaft.before.trim(), shaft.after.trim());

        let edge = |name: &'a str| if matches!(name, "[" | "]" | "?") { "" } else { name };
        (arrow.from, arrow.to, arrow.is_crossed) = match shaft.right {
            "" => (edge(after), edge(before), crosses[0]),
            _ => (edge(before), edge(after), crosses[1]),
        };
        Some(arrow)
    }

    fn without_signs(&mut self, mut name: &'a str, is_mermaid: bool) -> &'a str {
        loop {
            name = name.trim();
            // `()` is a connection, and `(3)` a delay.
            let bracketed =
                name.strip_prefix('(').map(|it| it.trim_start_matches(char::is_numeric));
            if let Some(rest) = bracketed.and_then(|rest| rest.strip_prefix(')')) {
                name = rest;
            } else if let Some(rest) = name.strip_prefix(['+', '-']) {
                *self.life_sign(name) = true;
                name = rest;
            } else {
                break;
            }
        }
        if !is_mermaid {
            let is_style =
                |&at: &usize| ["#", "<<", "[["].iter().any(|it| name[at..].starts_with(it));
            name =
                outside_quotes(name, true).find(is_style).map_or(name, |at| name[..at].trim_end());
        }
        while let Some(rest) = LIFE_SIGNS.iter().find_map(|sign| name.strip_suffix(sign)) {
            let sign = &name[rest.len()..];
            if sign.starts_with(['+', '-']) {
                *self.life_sign(sign) = true;
            } else if is_mermaid && !rest.ends_with(' ') {
                break;
            }
            name = rest.trim_end();
        }
        name
    }

    fn life_sign(&mut self, sign: &str) -> &mut bool {
        if sign.starts_with('+') { &mut self.activates } else { &mut self.deactivates }
    }
}

/// The dashes of an arrow and its heads, with the text on each side.
struct Shaft<'a> {
    before: &'a str,
    left: &'static str,
    dashes: usize,
    /// What PlantUML has in square brackets among the dashes.
    style: &'a str,
    right: &'static str,
    after: &'a str,
}

impl<'a> Shaft<'a> {
    fn at(text: &'a str, at: usize, is_mermaid: bool, heads: &[&'static str]) -> Option<Self> {
        let (before, rest) = text.split_at(at);
        if let Some(after) = rest.strip_prefix('→') {
            return Some(Self { before, left: "", dashes: 1, style: "", right: ">", after });
        }
        if !rest.starts_with('-') || before.ends_with('-') {
            return None;
        }
        let mut after = rest.trim_start_matches('-');
        let mut dashes = rest.len() - after.len();
        let mut style = "";
        if let Some(bracketed) = after.strip_prefix('[').filter(|_| !is_mermaid) {
            let styled;
            (style, styled) = bracketed.split_once(']')?;
            after = styled.trim_start_matches('-');
            dashes += styled.len() - after.len();
        }
        let is_head = |head: &&&str| !is_mermaid || !matches!(**head, "/" | "\\");
        let left = LEFT_HEADS.iter().filter(is_head).find(|head| before.ends_with(**head));
        let right = heads.iter().filter(is_head).find(|head| after.starts_with(**head));
        let left = left.map_or("", |head| head);
        // After a reversed arrow, a bracket or an `x` belongs to the name.
        let right = right.filter(|head| left.is_empty() || !matches!(**head, ")" | "x" | "X"));
        let right = right.map_or("", |head| head);
        let (before, after) = (&before[..at - left.len()], &after[right.len()..]);
        (left.len() + right.len() > 0).then_some(Self { before, left, dashes, style, right, after })
    }
}

/// Where each character starts, but for those in double quotes if the language has them.
pub fn outside_quotes(text: &str, has_quotes: bool) -> impl Iterator<Item = usize> {
    let mut is_quoted = false;
    text.char_indices().filter_map(move |(at, sign)| {
        is_quoted ^= has_quotes && sign == '"';
        (!is_quoted).then_some(at)
    })
}
