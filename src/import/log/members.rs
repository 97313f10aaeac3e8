//! Records made of named values: a line of JSON, or the variables of a TLC state.

use std::borrow::Cow;

use super::clock::{Clock, after, skip_spaces};
use super::text::{has_words, is_same, split_timestamp, unquoted};

/// A name, and its value as written.
pub(super) type Member<'a> = (&'a str, &'a str);

// Likeliest first. Case and signs do not count, so `vector_clock` and `vectorClock` are one name.
const CLOCKS: &[&str] = &[
    "clock",
    "vectorclock",
    "vclock",
    "vc",
    "vector",
    "vectortime",
    "vectortimestamp",
    "vt",
    "vts",
    "clocks",
];
const HOSTS: &[&str] = &[
    "host",
    "process",
    "node",
    "pid",
    "hostname",
    "hostid",
    "processid",
    "nodeid",
    "processname",
    "nodename",
    "proc",
    "actor",
    "thread",
    "replica",
    "service",
    "server",
    "self",
    "rank",
    "id",
    "name",
];
const TEXTS: &[&str] = &[
    "message",
    "msg",
    "event",
    "text",
    "description",
    "desc",
    "log",
    "action",
    "label",
    "body",
    PREFIX,
];
/// What stands between a line's timestamp and its object. Some loggers put the text there.
const PREFIX: &str = "prefix";
/// These name the other end of a message.
const PEERS: &[&str] = &[
    "to",
    "dest",
    "destination",
    "dst",
    "target",
    "peer",
    "receiver",
    "from",
    "src",
    "source",
    "sender",
];

/// Which members play which part.
pub(super) struct Roles {
    pub clock: usize,
    pub host: usize,
}

impl Roles {
    /// Leaves the record's clock in `clock`. Unusual names will do where the values fit together.
    pub fn of<'a>(members: &[Member<'a>], clock: &mut Clock<'a>) -> Option<Self> {
        let named = best(members, CLOCKS, &mut |value| clock.read_value(value));
        let unnamed = 0..if named.is_some() { 0 } else { members.len().min(64) };
        named.into_iter().chain(unnamed).find_map(|index| {
            let value = members[index].1;
            if !clock.read_value(value) || named.is_none() && !value.ends_with(['}', '"']) {
                return None;
            }
            let is_key = |value: &str| clock.count_of(&unquoted(value)).is_some();
            let is_own = |&(name, value): &Member| is_key(value) && rank(name, PEERS).is_none();
            let host = best(members, HOSTS, &mut |value| is_counted(value, clock))
                .or_else(|| best(members, HOSTS, &mut |value| is_key(value)))
                .or_else(|| named.and(best(members, &HOSTS[..3], &mut |_| true)))
                // Any small number is a key of a tuple.
                .or_else(|| {
                    members
                        .iter()
                        .take(64)
                        .position(is_own)
                        .filter(|_| !value.starts_with(['<', '[']) || value.contains("|->"))
                })?;
            (!unquoted(members[host].1).is_empty()).then_some(Self { clock: index, host })
        })
    }
}

/// What must be added to a clock's keys for them to be the hosts' numbers. It goes by the state's own
/// host, whose entry cannot be zero. `None` if the state does not tell, as before the first event.
pub(super) fn key_shift(members: &[Member]) -> Option<i32> {
    [0, 1, -1].into_iter().find(|&key_shift| {
        let mut clock = Clock { key_shift, ..Clock::of_tlc() };
        Roles::of(members, &mut clock)
            .is_some_and(|roles| is_counted(members[roles.host].1, &clock))
    })
}

fn is_counted(value: &str, clock: &Clock) -> bool {
    clock.count_of(&unquoted(value)).is_some_and(|count| count > 0)
}

/// What else could be the record's host. A logger's `pid` may only happen to be a key of the clock.
pub(super) fn other_hosts<'a>(
    members: &[Member<'a>],
    own: usize,
    clock: &Clock,
) -> Vec<Cow<'a, str>> {
    let is_other = |(name, value): &&Member| {
        *value != members[own].1
            && value.len() < 64
            && is_counted(value, clock)
            && rank(name, PEERS).is_none()
    };
    members.iter().take(64).filter(is_other).take(4).map(|member| unquoted(member.1)).collect()
}

/// The likeliest clock, host and text among some names. A file's records seldom change their names.
#[derive(Default)]
pub(super) struct Likeliest<'a> {
    names: Vec<&'a str>,
    places: [Option<usize>; 3],
}

impl<'a> Likeliest<'a> {
    /// What [`Roles::of`] gives, without weighing the same names again.
    fn roles(&mut self, members: &[Member<'a>], clock: &mut Clock<'a>) -> Option<Roles> {
        if let [Some(at), Some(host), _] = self.among(members)
            && clock.read_value(members[at].1)
            && is_counted(members[host].1, clock)
        {
            return Some(Roles { clock: at, host });
        }
        Roles::of(members, clock)
    }

    pub fn text(&mut self, members: &[Member<'a>]) -> Option<usize> {
        let at = self.among(members)[2]?;
        if members[at].1 != "null" {
            Some(at)
        } else {
            best(members, TEXTS, &mut |value| value != "null")
        }
    }

    fn among(&mut self, members: &[Member<'a>]) -> [Option<usize>; 3] {
        let is_known =
            |(known, member): (&&str, &Member)| is_same(known.as_bytes(), member.0.as_bytes());
        if self.names.len() != members.len() || !self.names.iter().zip(members).all(is_known) {
            self.names = members.iter().map(|member| member.0).collect();
            self.places = [CLOCKS, HOSTS, TEXTS].map(|names| best(members, names, &mut |_| true));
        }
        self.places
    }
}

/// Of the members whose value fits, the one with the likeliest name.
fn best<'a>(
    members: &[Member<'a>],
    names: &[&str],
    mut fits: impl FnMut(&'a str) -> bool,
) -> Option<usize> {
    let mut best = None;
    for (index, (name, value)) in members.iter().enumerate() {
        if let Some(rank) = rank(name, names)
            && best.is_none_or(|(lowest, _)| rank < lowest)
            && fits(value)
        {
            best = Some((rank, index));
            if rank == 0 {
                break;
            }
        }
    }
    best.map(|(_, index)| index)
}

fn rank(name: &str, names: &[&str]) -> Option<usize> {
    let mut letters = [0; 16];
    let mut length = 0;
    for byte in name.bytes().filter(u8::is_ascii_alphanumeric) {
        *letters.get_mut(length)? = byte.to_ascii_lowercase();
        length += 1;
    }
    let letters = &letters[..length];
    names.iter().position(|known| {
        known.as_bytes().first() == letters.first() && known.as_bytes() == letters
    })
}

/// Reads a line that is one JSON object, perhaps after a timestamp and a logger's prefix, or as an item of an array.
pub(super) fn json_record<'a>(
    line: &'a str,
    members: &mut Vec<Member<'a>>,
    clock: &mut Clock<'a>,
    likeliest: &mut Likeliest<'a>,
) -> Option<Roles> {
    members.clear();
    let (timestamp, line) = split_timestamp(line.trim_ascii_start());
    if !timestamp.is_empty() {
        members.push(("", timestamp));
    }
    let (prefix, line) = line.split_at(memchr::memchr(b'{', line.as_bytes())?);
    if has_words(prefix) {
        // Without a timestamp, the words are likelier a record's own, and the object only quoted.
        (!timestamp.is_empty()).then_some(())?;
        members.push((PREFIX, prefix.trim_ascii()));
    }
    read_object(line.strip_suffix([',', ']']).unwrap_or(line), members)?;
    likeliest.roles(members, clock).or_else(|| {
        // Structured loggers often nest what the program passed, as in `"fields": {…}`.
        for member in std::mem::take(members) {
            let length = members.len();
            if clock.read_value(member.1) || read_object(member.1, members).is_none() {
                members.truncate(length);
                members.push(member);
            }
        }
        Roles::of(members, clock)
    })
}

/// The object that follows the sign at `at`, if that sign opens an array or parts its items.
pub(super) fn array_item(text: &str, at: usize) -> Option<&str> {
    let bytes = text.as_bytes();
    let start = after(bytes, at, b'[').or_else(|| after(bytes, at, b','))?;
    bytes.get(start).filter(|&&byte| byte == b'{')?;
    Some(text[start..value_end(bytes, start)?].trim_ascii_end()).filter(|item| item.ends_with('}'))
}

pub(super) fn read_object<'a>(text: &'a str, members: &mut Vec<Member<'a>>) -> Option<()> {
    let bytes = text.as_bytes();
    let mut at = after(bytes, 0, b'{')?;
    loop {
        let name_end = string_end(bytes, at)?;
        let start = after(bytes, name_end, b':')?;
        let end = value_end(bytes, start)?;
        members.push((&text[at + 1..name_end - 1], text[start..end].trim_ascii_end()));
        at = skip_spaces(bytes, end + 1);
        if bytes[end] == b',' && &bytes[at..] == b"}" {
            return Some(());
        }
        if bytes[end] != b',' {
            return (at == bytes.len()).then_some(());
        }
    }
}

pub(super) fn string_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    bytes.get(at).filter(|&&byte| byte == b'"')?;
    at += 1;
    loop {
        match bytes.get(at)? {
            b'"' => return Some(at + 1),
            b'\\' => at += 2,
            _ => at += 1,
        }
    }
}

/// The comma or bracket that follows a value.
pub(super) fn value_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut depth = 0_usize;
    loop {
        match bytes.get(at)? {
            b'"' => at = string_end(bytes, at)? - 1,
            b',' | b'}' | b']' if depth == 0 => return Some(at),
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth -= 1,
            _ => {}
        }
        at += 1;
    }
}
