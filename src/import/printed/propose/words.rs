//! What a word hints at. Words only suggest kinds and break ties, so one that is missing here costs little.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::diagram::case::folded;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Sense {
    #[default]
    None,
    Send,
    Broadcast,
    Receive,
    /// A receive, or what follows one.
    Deliver,
    Local,
    /// It calls a number a logical clock.
    Clock,
    /// It may do so.
    Time,
    /// The time that follows is a time of day.
    Wall,
    /// The value is from before the event.
    Before,
    /// The value is another process's.
    Remote,
    To,
    From,
    /// The other end follows, whichever that is.
    Peer,
    Message,
    /// It calls a number something that is no clock.
    Amount,
    /// It most likely does so.
    Count,
    /// The line sums up or greets.
    Aside,
    /// What the line goes on to say did not happen.
    Negation,
    /// The message has to wait.
    Hold,
    /// At the start of a line, it asks for input.
    Prompt,
    Process,
    Everyone,
}

/// The first entry that fits counts. `*` stands for any ending, or for any start.
const VOCABULARY: [(Sense, &str); 22] = [
    (Sense::To, "to dest* dst target* receiver* reciever* recipient* an al para pour à ke к 给 向"),
    (Sense::From, "from src source sender* origin von del de da dari от 从"),
    (Sense::Peer, "peer partner other with for"),
    (Sense::Broadcast, "broadcast* multicast* bcast difund* difus* diffus* 广播"),
    (
        Sense::Send,
        "send* sent snd tx transmit* emit* dispatch* post posts posted publish* forward* transferred transfers replies replied \
        replying responded responds responding out outgoing envi* enví* envo* émet* gesendet schick* invia* \
        invio mand* spedi* stuur* verzend* verstuur* wysy* wysł* gönder* kirim mengirim* gửi отправ* посыл* \
        посла* надсил* надісл* *发送* *送信* *전송* *송신*",
    ),
    (Sense::Deliver, "deliver* entreg* pop popped dequeu*"),
    (
        Sense::Receive,
        "rec receiv* reciev* recv* recd rcv* rx reception got gets arriv* reach* incoming recib* \
        recep* récep* receb* reçoi* reçu* recu empf* erhäl* erhalt* ricev* ontvang* odbier* odebr* otrzym* \
        aldı* terima menerima diterima nhận получ* приня* отрим* *接收* *收到* *受信* *수신*",
    ),
    (
        Sense::Local,
        "local locally locale intern* lokal* comput* work works worked working idle something внутрен* \
        локальн* *内部* *本地*",
    ),
    (
        Sense::Clock,
        "*clock *lamport* lampert logical* lógic* logic logico logique timestamp ts lc lt lts clk vc vector* \
        vetor* counter stamp* reloj relógio relogio horloge estampille* *uhr zeitstempel orologio zegar klok \
        saat часы часов *时钟* *时间戳* clocks timestamps",
    ),
    (
        Sense::Time,
        "time times t at now new updated after despues después depois après nachher count tick own \
        value tiempo tempo temps zeit время *时间*",
    ),
    (Sense::Wall, "global system sys physical wall real utc unix epoch elapsed"),
    (Sense::Message, "*msg* message* m mid id packet* token mensa* nachricht* letter note *消息*"),
    (
        Sense::Amount,
        "queue length len size backlog waiting pending remaining choice option bytes balance amount money \
        speed rate ticks second delay line status code",
    ),
    (Sense::Count, "seq* index no nr step round cycle event events e"),
    (
        Sense::Aside,
        "final finai* finale finals initial* inicial* finish* start started starting listening total* \
        summary connect* joined stopped shutdown *最终* *初始* init",
    ),
    (
        Sense::Process,
        "p process processes processo proceso processus proc node nodes nodo thread worker site rank vm vms \
        machine machines client cliente server servidor host localhost replica pid child participant user \
        branch customer member port ports prozess процесс *进程* *节点*",
    ),
    (
        Sense::Prompt,
        "enter please input choose select how give ingres* introdu* digite informe entrez saisi* gib geben \
        inserisci podaj masukkan nhập введите *输入*",
    ),
    (Sense::Before, "before old prev previous antes anterior avant vorher"),
    (Sense::Remote, "remote their theirs"),
    (Sense::Negation, "not cannot failed unable nothing"),
    (Sense::Hold, "buffer* held holdback postpon* delayed"),
    (Sense::Everyone, "all both double everyone everybody others todos tous alle всем"),
];

impl Sense {
    fn of(word: &str) -> Self {
        let fits = |entry: &str| match (entry.strip_prefix('*'), entry.strip_suffix('*')) {
            (Some(_), Some(_)) => word.contains(entry.trim_matches('*')),
            (Some(ending), None) => word.ends_with(ending),
            (None, Some(start)) => word.starts_with(start),
            (None, None) => word == entry,
        };
        let found =
            VOCABULARY.iter().find(|(_, entries)| entries.split_ascii_whitespace().any(fits));
        found.map_or(Self::None, |found| found.0)
    }

    pub fn names_a_kind(self) -> bool {
        matches!(self, Self::Send | Self::Broadcast | Self::Receive | Self::Deliver | Self::Local)
    }

    /// Whether a process could be called so.
    pub fn may_be_a_name(self) -> bool {
        matches!(self, Self::None | Self::Process)
    }
}

/// Remembers each word that it has looked up.
#[derive(Default)]
pub struct Lexicon(RefCell<FxHashMap<Box<str>, Sense>>);

impl Lexicon {
    pub fn sense(&self, word: &str) -> Sense {
        /// Looking a word up takes microseconds, and a text of this many is not made of hints.
        const MAX_WORDS: usize = 5_000;
        let mut known = self.0.borrow_mut();
        match known.get(word) {
            Some(&sense) => sense,
            None if known.len() >= MAX_WORDS => Sense::None,
            // A capital on its own is somebody's name as often as not.
            None if word.len() == 1 && word < "a" && !["P", "T"].contains(&word) => Sense::None,
            None => *known.entry(word.into()).or_insert(Sense::of(&folded(word))),
        }
    }
}

/// Whether the number before it is a quantity.
pub fn is_unit(word: &str) -> bool {
    "ms sec secs seconds minutes days bytes events messages".split(' ').any(|it| it == word)
}

/// Whether it is a verb for a send that a receive has prompted.
pub fn is_answer(word: &str) -> bool {
    let verbs = ["replies", "replied", "replying", "responds", "responded", "responding"];
    verbs.iter().any(|it| it.eq_ignore_ascii_case(word))
}

/// Whether it is what any process might be called, as “node” is and “server” is not.
pub fn is_any_process(word: &str) -> bool {
    let generic =
        ["pid", "process", "processes", "proc", "rank", "node", "thread", "port", "ports"];
    generic.iter().any(|it| it.eq_ignore_ascii_case(word))
}
