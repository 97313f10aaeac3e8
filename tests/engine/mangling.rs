//! Damage for the fuzz tests. `LIGHTCONE_FUZZ` sets how many inputs each reader is given.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::protocols::random::Random;

const PIECES: &str = "\n|\r\n| |\t|[|]|{|}|(|)|,|:|;|=|#|@|\"|'|\\|\\u0041|\\ud800|->|<-|-->>|-x|0|-1|1.1|1e99|\
    999999999|4294967295|4294967296|18446744073709551616|null|true|é|发送|🙂|\u{a0}|\u{feff}|\u{1b}[|%|%ff|\
    P1| sends to all |{\"a\":[{|lost|\nend\n|\npar\n|\nand\n|\n=== next ===\n|```";

/// With a few stretches removed, repeated or put in, and numbers changed.
pub fn mangled(random: &mut Random, text: &str) -> String {
    let mut text: Vec<char> = text.chars().collect();
    let most = random.between(1, 12);
    for _ in 0..random.between(1, most) {
        let start = random.below(text.len());
        let end = text.len().min(start + random.below(30));
        let digit = (start..text.len()).find(|&at| text[at].is_ascii_digit()).unwrap_or(start);
        let digit = digit..text.len().min(digit + 1);
        let piece = PIECES.split('|').nth(random.below(PIECES.split('|').count())).unwrap();
        let (range, piece) = match random.below(6) {
            0 => (start..end, Vec::new()),
            1 => {
                (start..start, text[random.below(start)..start].iter().copied().take(200).collect())
            }
            2 => (start..start, piece.chars().collect()),
            3 => (digit, piece.chars().collect()),
            _ => (digit, random.below(12).to_string().chars().collect()),
        };
        text.splice(range, piece);
    }
    text.into_iter().collect()
}

/// `try_one` says whether its input opened. Some must and some must not, or the damage tests little.
pub fn fuzz(try_one: impl Fn(&mut Random) -> bool) {
    let count = std::env::var("LIGHTCONE_FUZZ").map_or(300, |it| it.parse().unwrap());
    let (mut opened, mut failed) = (0, Vec::new());
    for seed in 0..count {
        match catch_unwind(AssertUnwindSafe(|| try_one(&mut Random::new(seed)))) {
            Ok(is_opened) => opened += u64::from(is_opened),
            Err(_) if failed.len() < 20 => failed.push(seed),
            Err(_) => break,
        }
    }
    assert!(failed.is_empty(), "these seeds failed: {failed:?}");
    println!("{opened} of {count} opened");
    assert!(opened > count / 100 && opened < count, "{opened} of {count} opened");
}
