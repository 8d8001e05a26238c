//! Names in which `*` matches anything.

pub struct Pattern {
    start: String,
    middle: Vec<String>,
    end: String,
}

impl Pattern {
    /// `None` for a plain name.
    pub fn new(text: &str) -> Option<Self> {
        let (start, rest) = text.split_once('*')?;
        let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
        let middle = middle.split('*').filter(|part| !part.is_empty()).map(str::to_owned).collect();
        Some(Self { start: start.to_owned(), middle, end: end.to_owned() })
    }

    /// Linear in the lengths: a part's earliest place leaves the most for the others, so no choice is undone.
    pub fn matches(&self, name: &str) -> bool {
        name.strip_prefix(&self.start)
            .and_then(|rest| rest.strip_suffix(&self.end))
            .and_then(|rest| self.middle.iter().try_fold(rest, |rest, part| Some(rest.split_once(part)?.1)))
            .is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn by_backtracking(pattern: &[char], name: &[char]) -> bool {
        match pattern.split_first() {
            None => name.is_empty(),
            Some(('*', rest)) => (0..=name.len()).any(|skipped| by_backtracking(rest, &name[skipped..])),
            Some((letter, rest)) => name.first() == Some(letter) && by_backtracking(rest, &name[1..]),
        }
    }

    #[test]
    fn agrees_with_backtracking() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = |letters: &[char]| -> Vec<char> {
            (0..random.usize(0..8)).map(|_| letters[random.usize(..letters.len())]).collect()
        };
        for _ in 0..20_000 {
            let (pattern, name) = (word(&['a', 'é', '*']), word(&['a', 'é', '*']));
            let (pattern_text, name_text) = (String::from_iter(&pattern), String::from_iter(&name));
            let found = Pattern::new(&pattern_text).map_or(pattern == name, |pattern| pattern.matches(&name_text));
            assert_eq!(found, by_backtracking(&pattern, &name), "{pattern_text} on {name_text}");
        }
    }

    #[test]
    fn many_stars_end() {
        let pattern = Pattern::new(&format!("{}*b*", "*a".repeat(5_000))).unwrap();
        assert!(!pattern.matches(&"a".repeat(100_000)));
    }
}
