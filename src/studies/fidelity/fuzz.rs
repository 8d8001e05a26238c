//! Damaged copies of good texts, for testing the parsers.

const SPARE: &str = "\"\\<>{}[]()-/*#=;:,.+&|!?w'\n\r\t 09eé\u{0}𝛕";

/// Seeded mutants of `texts`. `FUZZ_ROUNDS` sets how many, for a longer run.
pub fn mutants(texts: &[&str]) -> impl Iterator<Item = String> {
    let rounds = std::env::var("FUZZ_ROUNDS").ok().and_then(|rounds| rounds.parse().ok()).unwrap_or(2000);
    let spare: Vec<char> = SPARE.chars().collect();
    let mut random = fastrand::Rng::with_seed(7);
    (0..rounds).map(move |round: usize| {
        let mut text: Vec<char> = texts[round % texts.len()].chars().collect();
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..=text.len());
            let end = (start + random.usize(..8)).min(text.len());
            match random.u8(..8) {
                0 => text.truncate(start),
                1 | 2 => drop(text.drain(start..end)),
                3 | 4 => {
                    let (copy, at) = (text[start..end].to_vec(), random.usize(..=text.len()));
                    text.splice(at..at, copy);
                }
                _ => text.insert(start, spare[random.usize(..spare.len())]),
            }
        }
        text.into_iter().collect()
    })
}
