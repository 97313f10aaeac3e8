use super::*;
use crate::diagram::Meaning;
#[test]
fn seeds() {
    for slug in ["causal-order", "total-order", "lamport-mutex"] {
        let mut found = Vec::new();
        for seed in 0..1500 {
            let on = run(Setup { seed, ..setup(slug, &[]) });
            let off = run(Setup { seed, safeguard: false, ..setup(slug, &[]) });
            let d = on.diagram();
            if broken(&off).is_empty() {
                continue;
            }
            let bands: Vec<_> = d
                .annotations()
                .filter(|a| a.meaning == Meaning::Held || a.meaning == Meaning::Wait)
                .map(|a| d.time(a.until.unwrap()) - d.time(a.event))
                .collect();
            let len = d.span().unwrap().1 - d.span().unwrap().0;
            let tight = d
                .events()
                .filter(|(e, _)| d.previous(*e).is_some_and(|p| d.time(*e) - d.time(p) < 60))
                .count();
            let far = d
                .annotations()
                .filter(|a| a.meaning == Meaning::Tag)
                .map(|a| a.text.to_string())
                .collect::<Vec<_>>()
                .join("|");
            if bands.iter().max().is_some_and(|&m| m > 200) {
                found.push((tight, len, seed, bands, far, broken(&off)));
            }
        }
        found.sort();
        for f in found.iter().take(8) {
            println!("{slug} {f:?}");
        }
        println!("default off: {:?}", broken(&run(Setup { safeguard: false, ..setup(slug, &[]) })));
    }
    panic!();
}
