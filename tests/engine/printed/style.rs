//! Prints a run in a style that is put together at random.

use super::Files;
use super::program::{Action, Program, Step, Way};
use crate::protocols::random::Random;

const NAMES: [[&str; 5]; 9] = [
    ["P0", "P1", "P2", "P3", "P4"],
    ["P1", "P2", "P3", "P4", "P5"],
    ["Process 0", "Process 1", "Process 2", "Process 3", "Process 4"],
    ["node-1", "node-2", "node-3", "node-4", "node-5"],
    ["A", "B", "C", "D", "E"],
    ["Anna", "Boris", "Chen", "Dara", "Emil"],
    ["Thread-0", "Thread-1", "Thread-2", "Thread-3", "Thread-4"],
    ["kiosk 1", "kiosk 2", "kiosk 3", "kiosk 4", "kiosk 5"],
    ["server", "client1", "client2", "client3", "client4"],
];
/// A local event, a send, “to”, a receive, “from” and a broadcast. The reader knows no word of the last two.
const WORDS: [[&str; 6]; 7] = [
    ["internal event", "sends", "to", "receives", "from", "broadcasts"],
    [
        "did some work",
        "sent a message",
        "to",
        "received a message",
        "from",
        "sent a message to all",
    ],
    ["LOCAL", "SEND", "->", "RECV", "<-", "BROADCAST"],
    ["lokales Ereignis", "sendet", "an", "empfängt", "von", "sendet an alle"],
    ["событие", "отправил", "к", "получил", "от", "отправил всем"],
    ["tekee töitä", "lähettää", "kohteeseen", "vastaanottaa", "kohteesta", "kuuluttaa"],
    ["dolgozik", "küld", "ide", "fogad", "innen", "szétküld"],
];
const KNOWN_LANGUAGES: usize = 5;
const LABELS: [&str; 6] = ["clock = ", "time ", "ts:", "logical clock is now ", "", "LC="];
const BRACKETS: [[&str; 3]; 6] = [
    ["[", ", ", "]"],
    ["(", ",", ")"],
    ["<", ", ", ">"],
    ["[", " ", "]"],
    ["[ ", " ", " ]"],
    ["", ",", ""],
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Layout {
    Lines,
    ByProcess,
    Sections,
    Files,
    TwoLines,
    Csv,
    JsonLines,
}

#[derive(Debug)]
pub struct Style {
    names: [&'static str; 5],
    language: usize,
    label: &'static str,
    brackets: [&'static str; 3],
    layout: Layout,
    is_clock_first: bool,
    /// On a send, and on a receive.
    has_peers: [bool; 2],
    has_message_names: bool,
    has_stamps: bool,
    has_wall_time: bool,
    has_queue: bool,
    has_banner: bool,
    has_summary: bool,
    has_chatter: bool,
}

impl Style {
    pub fn pick(random: &mut Random) -> Self {
        use Layout::*;
        let layouts = [Lines, Lines, ByProcess, Sections, Files, TwoLines, Csv, JsonLines];
        let mut one_in = |count: usize| random.below(count) == 0;
        Self {
            is_clock_first: one_in(4),
            has_peers: [!one_in(4), !one_in(4)],
            has_message_names: one_in(4),
            has_stamps: one_in(4),
            has_wall_time: one_in(3),
            has_queue: one_in(5),
            has_banner: one_in(2),
            has_summary: one_in(2),
            has_chatter: one_in(3),
            names: NAMES[random.below(NAMES.len())],
            language: random.below(WORDS.len()),
            label: LABELS[random.below(LABELS.len())],
            brackets: BRACKETS[random.below(BRACKETS.len())],
            layout: layouts[random.below(layouts.len())],
        }
    }

    /// Whether the lines tell of the messages without the clocks, as they must for a bug to show.
    pub fn tells_messages(&self) -> bool {
        self.language < KNOWN_LANGUAGES && (self.has_peers == [true; 2] || self.has_message_names)
    }

    pub fn names_messages(&self) -> bool {
        self.has_message_names
    }

    pub fn prints_stamps(&self) -> bool {
        self.has_stamps && !matches!(self.layout, Layout::Csv | Layout::JsonLines)
    }

    /// A receive that prints only its stamp prints it once, and the copies of a send that ticks for each have no one stamp.
    pub fn for_way(self, way: Way) -> Self {
        let has_stamps =
            self.has_stamps && !matches!(way, Way::PrintsOnlyStamps | Way::TickForEachCopy);
        Self {
            has_stamps,
            has_summary: self.has_summary
                && !matches!(way, Way::PrintsBefore | Way::PrintsOnlyStamps),
            ..self
        }
    }

    /// As the program's author would write it.
    pub fn reading(&self, way: Way) -> String {
        let kinds = [
            (Action::Broadcast, "broadcast"),
            (Action::Send, "send"),
            (Action::Receive, "receive"),
            (Action::Local, "local"),
        ];
        let rule = |(action, kind): (Action, &str)| {
            let clock = if (way, action) == (Way::PrintsOnlyStamps, Action::Receive) {
                "{stamp}"
            } else {
                "{clock}"
            };
            let slots = ["{process}", "{peer}", "{message}", clock, "{stamp}", "{}", "{}"]
                .map(str::to_owned);
            let (verb, peer, message) = self.parts(action, &slots);
            let field = |name: &str, slot: &str| {
                if slot.is_empty() { String::new() } else { format!("; {name} = {slot}") }
            };
            let fields = format!(
                "type = {verb}{}{}; clock = {clock}",
                field("peer", &peer),
                field("msg", &message)
            );
            match self.layout {
                Layout::Csv => format!("{kind} fields: process = {{process}}; {fields}\n"),
                Layout::JsonLines => format!("{kind} fields: who = {{process}}; {fields}\n"),
                _ => format!("{kind}: {}\n", self.line(action, &slots).lines().next().unwrap()),
            }
        };
        let mut text: String = kinds.map(rule).concat();
        match self.layout {
            Layout::Sections => text += "process: --- {process} ---\n",
            Layout::TwoLines => text += &format!("more: {}{{clock}}\n", self.label),
            _ => {}
        }
        text
    }

    /// Its second line has one template for every kind of event.
    pub fn has_two_lines(&self) -> bool {
        self.layout == Layout::TwoLines
    }

    pub fn print(&self, program: &Program) -> Files {
        let rows = 0..program.events.len();
        let lines = |row: Option<usize>| -> String {
            let steps =
                program.steps.iter().enumerate().filter(|it| row.is_none_or(|row| it.1.row == row));
            steps.map(|(place, step)| self.printed(place, step)).collect()
        };
        let mut text = match self.layout {
            Layout::Files => {
                let file = |row: usize| {
                    (format!("{}.log", self.names[row].replace(' ', "_")), lines(Some(row)))
                };
                return rows.map(file).collect();
            }
            Layout::Csv => {
                return vec![(
                    "run.csv".into(),
                    format!("process,type,peer,msg,clock\n{}", lines(None)),
                )];
            }
            Layout::JsonLines => return vec![("run.jsonl".into(), lines(None))],
            Layout::Sections => rows
                .clone()
                .map(|row| format!("--- {} ---\n{}\n", self.names[row], lines(Some(row))))
                .collect(),
            Layout::ByProcess => rows.clone().map(|row| lines(Some(row))).collect(),
            Layout::Lines | Layout::TwoLines => lines(None),
        };
        if self.has_banner {
            text = format!(
                "$ ./lab3\n== Lab 3 ==\nHow many? {}\nListening on port 5000\n{text}",
                rows.len()
            );
        }
        for row in rows.filter(|_| self.has_summary) {
            let last = program.steps.iter().rfind(|step| step.row == row).unwrap();
            text += &format!("Final clock of {}: {}\n", self.names[row], self.value(&last.clock));
        }
        vec![(String::new(), text)]
    }

    fn value(&self, clock: &[u32]) -> String {
        let is_record = matches!(self.layout, Layout::Csv | Layout::JsonLines);
        let [opener, between, closer] = if is_record { BRACKETS[0] } else { self.brackets };
        let entries: Vec<String> = clock.iter().map(u32::to_string).collect();
        if let [time] = clock {
            time.to_string()
        } else {
            format!("{opener}{}{closer}", entries.join(between))
        }
    }

    fn printed(&self, place: usize, step: &Step) -> String {
        let wall = format!("10:{:02}:{:02}.{:03}", place / 60 % 60, place % 60, place * 37 % 1000);
        let [name, peer] = [step.row, step.peer].map(|row| self.names[row].to_owned());
        let values = [
            name,
            peer,
            format!("m{}", step.message),
            self.value(&step.clock),
            self.value(&step.stamp),
            (place * 7 % 3).to_string(),
            wall,
        ];
        let has_chatter = self.has_chatter
            && place % 7 == 3
            && !matches!(self.layout, Layout::Csv | Layout::JsonLines);
        self.line(step.action, &values)
            + if has_chatter { "\n[debug] sleeping for 250 ms\n" } else { "\n" }
    }

    /// The verb, and the peer and the message's name where those are printed.
    fn parts(&self, action: Action, [_, peer, message, ..]: &Values) -> (&str, String, String) {
        let words = &WORDS[self.language];
        let (verb, has_peer) = match action {
            Action::Local => (words[0], false),
            Action::Send => (words[1], self.has_peers[0]),
            Action::Broadcast => (words[5], false),
            Action::Receive => (words[3], self.has_peers[1]),
        };
        (
            verb,
            part(has_peer, peer.clone()),
            part(self.has_message_names && action != Action::Local, message.clone()),
        )
    }

    fn line(&self, action: Action, values: &Values) -> String {
        let [name, _, _, clock, stamp, queue, wall] = values;
        let ((verb, peer, message), is_receive) =
            (self.parts(action, values), action == Action::Receive);
        let direction = WORDS[self.language][if is_receive { 4 } else { 2 }];
        let action = [
            verb.into(),
            message.clone(),
            part(!peer.is_empty(), format!("{direction} {peer}")),
            part(self.has_stamps && is_receive, format!("(stamp {stamp})")),
            part(self.has_queue && is_receive, format!("(queue {queue})")),
        ];
        let action = action.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ");
        let wall = part(self.has_wall_time, format!("{wall} "));
        let who =
            part(!matches!(self.layout, Layout::Sections | Layout::Files), format!("{name} "));
        let label = self.label;
        match self.layout {
            Layout::Csv if clock.contains(',') => {
                format!("{name},{verb},{peer},{message},\"{clock}\"")
            }
            Layout::Csv => format!("{name},{verb},{peer},{message},{clock}"),
            Layout::JsonLines => format!(
                r#"{{"who": "{name}", "type": "{verb}"{}{}, "clock": {clock}}}"#,
                part(!peer.is_empty(), format!(r#", "peer": "{peer}""#)),
                part(!message.is_empty(), format!(r#", "msg": "{message}""#)),
            ),
            Layout::TwoLines => format!("{wall}{who}{action}\n    {label}{clock}"),
            _ if self.is_clock_first => format!("{wall}{label}{clock} | {who}{action}"),
            _ => format!("{wall}{who}{action}; {label}{clock}"),
        }
    }
}

/// The process, the peer, the message, the clock, the stamp, the queue's length and the time of day.
type Values = [String; 7];

fn part(is_wanted: bool, text: String) -> String {
    if is_wanted { text } else { String::new() }
}
