//! What a word hints at. Words only name kinds and break ties, so one that is missing here costs little.

use rustc_hash::FxHashMap;

use crate::diagram::case::folded;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Sense {
    #[default]
    None,
    Send,
    Broadcast,
    Receive,
    Local,
    /// It calls a number a logical clock.
    Clock,
    /// It may do so.
    Time,
    /// The value is from before the event.
    Before,
    /// A process follows, or is the value.
    Direction,
    Message,
    /// It calls a number something that is no clock.
    Amount,
    /// It most likely does so.
    Count,
    /// The line sums up or greets.
    Aside,
    /// At the start of a line, it asks for input.
    Prompt,
    Process,
    Everyone,
}

/// The first entry that fits counts. `*` stands for any ending, or for any start.
const VOCABULARY: [(Sense, &str); 15] = [
    (
        Sense::Direction,
        "to from dest* dst src source target peer partner sender* receiver* recipient other with \
        for an von al del de para pour à da dari ke от к 给 向 从",
    ),
    (Sense::Broadcast, "broadcast* multicast* bcast difund* difus* diffus* 广播"),
    (
        Sense::Send,
        "send* sent snd tx transmit* emit* dispatch* post posts posted forward* replies replied out \
        outgoing envi* enví* envo* émet* gesendet schick* invi* manda* spedi* stuur* verzend* verstuur* wysy* \
        wysł* gönder* kirim mengirim* gửi отправ* посыл* посла* надсил* надісл* *发送* *送信* *전송* *송신*",
    ),
    (
        Sense::Receive,
        "rec receiv* reciev* recv* recd rcv* rx receipt reception got gets deliver* arriv* reach* \
        incoming recib* recep* récep* receb* reçoi* reçu* recu empf* erhäl* erhalt* ricev* ontvang* odbier* \
        odebr* otrzym* aldı* terima menerima diterima nhận получ* приня* отрим* *接收* *收到* *受信* *수신*",
    ),
    (
        Sense::Local,
        "local* intern* interno lokal* lokale* comput* work works worked working idle something \
        внутрен* локальн* *内部* *本地*",
    ),
    (
        Sense::Clock,
        "*clock* *lamport* logical* lógic* logi* timestamp* ts lc lt lts clk vc vector* counter* \
        stamp* reloj* relógio* relogio* horloge* estampille* *uhr zeitstempel orolog* zegar* klok* saat* \
        часы часов *时钟* *时间戳*",
    ),
    (
        Sense::Time,
        "time times t now new updated after count tick ticks own value tiempo tempo temps zeit время *时间*",
    ),
    (Sense::Message, "*msg* message* mid id packet* token mensa* nachricht* letter *消息*"),
    (
        Sense::Amount,
        "port queue* length len size waiting pending choice option bytes balance amount speed rate delay line status code",
    ),
    (Sense::Count, "seq* index no nr step round event events"),
    (
        Sense::Aside,
        "final* finai* initial* inicial* finish* start started starting listening total* summary \
        exit* *最终* *初始*",
    ),
    (
        Sense::Process,
        "p process* proc* node* nodo* thread* worker* site rank vm machine* client* server* host* \
        replica* pid child prozess* процесс* *进程* *节点*",
    ),
    (
        Sense::Prompt,
        "enter please input choose select how give ingres* introdu* digite informe entrez saisi* \
        gib geben inserisci podaj masukkan nhập введите *输入*",
    ),
    (Sense::Before, "before old prev previous antes anterior avant vorher"),
    (Sense::Everyone, "all everyone everybody others todos tous alle всем"),
];

impl Sense {
    fn of(word: &str) -> Self {
        let fits = |entry: &str| match (entry.strip_prefix('*'), entry.strip_suffix('*')) {
            (Some(_), Some(_)) => word.contains(entry.trim_matches('*')),
            (Some(ending), None) => word.ends_with(ending),
            (None, Some(start)) => word.starts_with(start),
            (None, None) => word == entry,
        };
        let found = VOCABULARY.iter().find(|(_, entries)| entries.split_whitespace().any(fits));
        found.map_or(Self::None, |found| found.0)
    }

    pub fn names_a_kind(self) -> bool {
        matches!(self, Self::Send | Self::Broadcast | Self::Receive | Self::Local)
    }
}

/// A word without its letter case, as a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Word(u32);

impl Word {
    pub const NONE: Self = Self(0);
}

pub struct Words {
    /// By each spelling that has been met.
    known: FxHashMap<Box<str>, Word>,
    all: Vec<(Box<str>, Sense)>,
}

impl Default for Words {
    fn default() -> Self {
        Self { known: FxHashMap::default(), all: vec![("".into(), Sense::None)] }
    }
}

impl Words {
    /// A lone letter keeps its case, which tells the process A from the article.
    pub fn of(&mut self, spelling: &str) -> Word {
        /// Looking a word up takes microseconds, and a text of this many is not made of hints.
        const MOST_WEIGHED: usize = 5_000;
        if let Some(&word) = self.known.get(spelling) {
            return word;
        }
        let plain = folded(spelling);
        let text = if spelling.len() == 1 { spelling } else { &plain };
        let word = self.known.get(text).copied().unwrap_or_else(|| {
            let sense = if self.all.len() < MOST_WEIGHED { Sense::of(&plain) } else { Sense::None };
            self.all.push((text.into(), sense));
            Word(self.all.len() as u32 - 1)
        });
        self.known.insert(text.into(), word);
        self.known.insert(spelling.into(), word);
        word
    }

    pub fn text(&self, word: Word) -> &str {
        &self.all[word.0 as usize].0
    }

    /// Whether it is what any process might be called, as “node” is and “server” is not.
    pub fn is_any_process(&self, word: Word) -> bool {
        ["pid", "process", "processes", "rank", "node", "thread", "p"].contains(&self.text(word))
    }

    pub fn sense(&self, word: Word) -> Sense {
        self.all[word.0 as usize].1
    }
}
