//! Short names for a log's events: a tag for the host, then the event's count, as in `kv10#249`.

use super::numbering::Names;
use crate::diagram::{Text, letter_name};

/// A host's name that is no longer than this is its own tag.
const SHORT: usize = 8;
/// Of a name, which can be of any length.
const MAX_WORDS: usize = 64;

/// One for each host, all different. They do not depend on the order of the hosts.
pub fn tags(hosts: &[Text]) -> Vec<String> {
    let is_short = |host: &str| {
        host.chars().nth(SHORT).is_none()
            && host.chars().all(|c| is_letter(c) || c.is_ascii_digit() || c == '-' || c == '_')
    };
    let long: Vec<Vec<&str>> =
        hosts.iter().filter(|host| !is_short(host)).map(|host| words(host)).collect();
    // What all the long names share tells none of them apart.
    let fewest = long.iter().map(Vec::len).min().filter(|_| long.len() > 1).unwrap_or(0);
    let is_shared = |at: &dyn Fn(usize) -> usize| {
        long.iter().all(|words| words[at(words.len())] == long[0][at(long[0].len())])
    };
    let start = (0..fewest.saturating_sub(1)).take_while(|&n| is_shared(&|_| n)).count();
    let end = (1..fewest - start).take_while(|&n| is_shared(&|length| length - n)).count();

    // Nor does a number that most of them have, such as the priority in a Java thread's name.
    let (mut known, mut uses) = (Names::default(), Vec::new());
    for words in &long {
        for (place, word) in words.iter().enumerate().take(MAX_WORDS) {
            let id = known.id(word) as usize;
            uses.resize(known.all.len(), 0);
            uses[id] += usize::from(!words[..place].contains(word));
        }
    }
    let is_number = |word: &&&str| word.as_bytes()[0].is_ascii_digit();
    let spelled = |words: &[&str]| -> Vec<String> {
        let telling = words[start..words.len() - end].iter().take(MAX_WORDS);
        telling.filter(|word| !is_number(word)).map(|&word| word.to_owned()).collect()
    };
    let kinds: Vec<Vec<String>> = long.iter().map(|words| spelled(words)).collect();

    let tag = |host: &Text| {
        if is_short(host) {
            return host.to_string();
        }
        let all = words(host);
        let telling = &all[start..all.len() - end];
        let mut uses = |word: &str| uses.get(known.id(word) as usize).copied().unwrap_or(0);
        let kind = spelled(&all);
        // Where hosts of different kinds start alike, the rarest word tells a client from a server.
        let word = if kinds.iter().any(|other| other.first() == kind.first() && *other != kind) {
            kind.iter().rev().min_by_key(|word| uses(word))
        } else {
            kind.first()
        };
        let first = all.iter().find(|word| !is_number(word)).copied();
        let word = word.map(String::as_str).or(first).unwrap_or("h");
        let rare = telling.iter().rfind(|word| is_number(word) && uses(word) * 2 <= long.len());
        let mut is_own = |word: &&&str| is_number(word) && uses(word) < long.len().max(2);
        let number = rare.or_else(|| telling.iter().rfind(&mut is_own)).unwrap_or(&"");
        let number = &number[number.len().saturating_sub(4)..];
        word.chars().take(SHORT - number.len()).collect::<String>() + number
    };
    let tags: Vec<String> = hosts.iter().map(tag).collect();
    let unique = |(tag, host): (&String, &Text)| {
        let twins = || tags.iter().zip(hosts).filter(|(other, _)| *other == tag);
        match twins().count() {
            1 => tag.clone(),
            _ => format!("{tag}.{}", letter_name(twins().filter(|twin| twin.1 < host).count())),
        }
    };
    tags.iter().zip(hosts).map(unique).collect()
}

fn is_letter(sign: char) -> bool {
    sign.is_ascii_alphabetic() || sign >= '\u{c0}'
}

/// Runs of letters and runs of digits. A capital after a small letter starts a word.
fn words(name: &str) -> Vec<&str> {
    let (mut words, mut start, mut previous) = (Vec::new(), None, ' ');
    for (at, sign) in name.char_indices().chain([(name.len(), ' ')]) {
        let goes_on = match previous.is_ascii_digit() {
            true => sign.is_ascii_digit(),
            false => {
                is_letter(sign) && !(previous.is_ascii_lowercase() && sign.is_ascii_uppercase())
            }
        };
        if start.is_none() || !goes_on {
            words.extend(start.map(|start| &name[start..at]));
            start = (is_letter(sign) || sign.is_ascii_digit()).then_some(at);
        }
        previous = sign;
    }
    words
}

/// The numbers of hosts that differ in nothing else, such as `n1`, `n2` and `n10`.
pub(super) fn numbers(hosts: &[&str]) -> Option<Vec<u64>> {
    let stem_length =
        |host: &str| host.len() - host.bytes().rev().take_while(u8::is_ascii_digit).count();
    let stem = hosts.first().map(|host| &host[..stem_length(host)])?;
    hosts.iter().map(|host| host.strip_prefix(stem)?.parse().ok()).collect()
}
