//! Prints a run in a style that is put together at random.

use super::Files;
use super::program::{Deed, Program, Step};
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
/// A local event, a send, “to”, a receive and “from”. The reader knows no word of the last two.
const WORDS: [[&str; 5]; 7] = [
    ["internal event", "sends", "to", "receives", "from"],
    ["did some work", "sent a message", "to", "received a message", "from"],
    ["LOCAL", "SEND", "->", "RECV", "<-"],
    ["lokales Ereignis", "sendet", "an", "empfängt", "von"],
    ["событие", "отправил", "к", "получил", "от"],
    ["tekee töitä", "lähettää", "kohteeseen", "vastaanottaa", "kohteesta"],
    ["dolgozik", "küld", "ide", "fogad", "innen"],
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

    pub fn print(&self, program: &Program) -> Files {
        let rows = 0..program.events.len();
        let lines = |row: Option<usize>| -> String {
            let steps =
                program.steps.iter().enumerate().filter(|it| row.is_none_or(|row| it.1.row == row));
            steps.map(|(place, step)| self.line(place, step) + "\n").collect()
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

    fn line(&self, place: usize, step: &Step) -> String {
        let (words, name, clock) =
            (WORDS[self.language], self.names[step.row], self.value(&step.clock));
        let (verb, direction, has_peer) = match step.deed {
            Deed::Local => (words[0], "", false),
            Deed::Send => (words[1], words[2], self.has_peers[0]),
            Deed::Receive => (words[3], words[4], self.has_peers[1]),
        };
        let part = |is_wanted: bool, text: String| if is_wanted { text } else { String::new() };
        let peer = part(has_peer, self.names[step.peer].into());
        let message =
            part(self.has_message_names && step.deed != Deed::Local, format!("m{}", step.message));
        let is_receive = step.deed == Deed::Receive;
        let deed = [
            verb.into(),
            message.clone(),
            part(has_peer, format!("{direction} {peer}")),
            part(self.has_stamps && is_receive, format!("(stamp {})", self.value(&step.stamp))),
            part(self.has_queue && is_receive, format!("(queue {})", place * 7 % 3)),
        ];
        let deed = deed.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(" ");
        let wall = part(
            self.has_wall_time,
            format!("10:{:02}:{:02}.{:03} ", place / 60 % 60, place % 60, place * 37 % 1000),
        );
        let who =
            part(!matches!(self.layout, Layout::Sections | Layout::Files), format!("{name} "));
        let label = self.label;
        match self.layout {
            Layout::Csv if step.clock.len() > 1 => {
                format!("{name},{verb},{peer},{message},\"{clock}\"")
            }
            Layout::Csv => format!("{name},{verb},{peer},{message},{clock}"),
            Layout::JsonLines => format!(
                r#"{{"who": "{name}", "type": "{verb}"{}{}, "clock": {clock}}}"#,
                part(has_peer, format!(r#", "peer": "{peer}""#)),
                part(!message.is_empty(), format!(r#", "msg": "{message}""#)),
            ),
            Layout::TwoLines => format!("{wall}{who}{deed}\n    {label}{clock}"),
            _ if self.is_clock_first => format!("{wall}{label}{clock} | {who}{deed}"),
            _ => format!("{wall}{who}{deed}; {label}{clock}"),
        }
    }
}
