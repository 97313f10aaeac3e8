//! A name or a label as its diagram would show it, on one line.

/// The HTML entities that labels have most. Any other stays as it is written.
const ENTITIES: &str = "\"quot &amp <lt >gt 'apos \u{A0}nbsp #num ;semi :colon ,comma ←larr →rarr \
                        ↔harr ⇒rArr ♥hearts ∞infin ≤le ≥ge ≠ne ×times °deg ©copy …hellip –ndash —mdash";
const STYLE_TAGS: [&str; 11] =
    ["b", "i", "u", "s", "w", "font", "color", "size", "back", "sub", "sup"];

/// What the markup at the start of a text stands for, and the text after it.
type Markup = fn(&str) -> Option<(Option<char>, &str)>;

pub fn of_mermaid(text: &str) -> String {
    let text = text.trim();
    let bare = text.strip_prefix(':').unwrap_or(text);
    let unwrapped = bare.strip_prefix("no").unwrap_or(bare).strip_prefix("wrap:");
    plain(unwrapped.unwrap_or(text), |text| line_break(text).or_else(|| entity(text, ['#', '&'])))
}

pub fn of_plantuml(text: &str) -> String {
    let plain = plain(text, |text| {
        let broken = ["\\n", "\\t"].iter().find_map(|sign| text.strip_prefix(sign));
        let styled = ["**", "\"\""].iter().find_map(|sign| text.strip_prefix(sign));
        (broken.map(|rest| (Some(' '), rest.trim_start())).or(styled.map(|rest| (None, rest))))
            .or_else(|| entity(text, ['&'; 2]))
            .or_else(|| tag(text))
    });
    plain.trim().to_owned()
}

/// The text of a web page's element, as the browser hands it to Mermaid.
pub fn unescaped_html(text: &str) -> String {
    plain(text, |text| entity(text, ['&'; 2]))
}

fn plain(text: &str, markup: Markup) -> String {
    let (mut out, mut rest) = (String::new(), text.trim());
    while let Some(sign) = rest.chars().next() {
        let (meant, after) = markup(rest).unwrap_or((Some(sign), &rest[sign.len_utf8()..]));
        out.extend(meant);
        rest = after;
    }
    out
}

fn line_break(text: &str) -> Option<(Option<char>, &str)> {
    let rest = text.get(3..).filter(|_| text[..3].eq_ignore_ascii_case("<br"))?;
    Some((Some(' '), rest.trim_start_matches([' ', '/']).strip_prefix('>')?))
}

pub fn entity(text: &str, marks: [char; 2]) -> Option<(Option<char>, &str)> {
    let (name, rest) = up_to(text.strip_prefix(marks)?, b';')?;
    let known = ENTITIES.split(' ').find(|it| it.strip_prefix(|_| true) == Some(name));
    let numbered = || match name.strip_prefix("#x") {
        Some(digits) => char::from_u32(u32::from_str_radix(digits, 16).ok()?),
        None => char::from_u32(name.trim_start_matches('#').parse().ok()?),
    };
    Some((Some(known.and_then(|it| it.chars().next()).or_else(numbered)?), rest))
}

/// `<b>`, `</color>`, `<size:12>` or `<U+221E>`.
fn tag(text: &str) -> Option<(Option<char>, &str)> {
    let (inner, rest) = up_to(text.strip_prefix('<')?, b'>')?;
    if let Some(code) = inner.strip_prefix("U+") {
        return Some((Some(char::from_u32(u32::from_str_radix(code, 16).ok()?)?), rest));
    }
    let name = inner.trim_start_matches('/').split([':', ' ']).next()?;
    STYLE_TAGS.contains(&name).then_some((None, rest))
}

/// Splits at a sign that is near, which keeps a hostile label linear.
fn up_to(text: &str, sign: u8) -> Option<(&str, &str)> {
    let at = text.bytes().take(40).position(|byte| byte == sign)?;
    Some((&text[..at], &text[at + 1..]))
}
