//! Abbreviations of time zones.

/// Those with one meaning, and their hours ahead of UTC.
const OFFSETS: [(&str, f64); 31] = [
    ("UTC", 0.0),
    ("GMT", 0.0),
    ("WET", 0.0),
    ("WEST", 1.0),
    ("CET", 1.0),
    ("MEZ", 1.0),
    ("CEST", 2.0),
    ("MESZ", 2.0),
    ("EET", 2.0),
    ("SAST", 2.0),
    ("EEST", 3.0),
    ("HKT", 8.0),
    ("SGT", 8.0),
    ("AWST", 8.0),
    ("JST", 9.0),
    ("KST", 9.0),
    ("ACST", 9.5),
    ("AEST", 10.0),
    ("AEDT", 11.0),
    ("NZST", 12.0),
    ("NZDT", 13.0),
    ("EDT", -4.0),
    ("EST", -5.0),
    ("CDT", -5.0),
    ("MDT", -6.0),
    ("MST", -7.0),
    ("PDT", -7.0),
    ("PST", -8.0),
    ("AKDT", -8.0),
    ("AKST", -9.0),
    ("HST", -10.0),
];

/// CST is used in Chicago, Havana and China; the others are no better.
const AMBIGUOUS: [&str; 5] = ["CST", "IST", "BST", "AST", "SST"];

/// Pairs of a summer and a standard time, in the order of the alphabet, and a zone that keeps them.
const SEASONS: [([&str; 2], &str); 8] = [
    (["CEST", "CET"], "Europe/Berlin"),
    (["MESZ", "MEZ"], "Europe/Berlin"),
    (["EEST", "EET"], "Europe/Athens"),
    (["BST", "GMT"], "Europe/London"),
    (["EDT", "EST"], "America/New_York"),
    (["CDT", "CST"], "America/Chicago"),
    (["MDT", "MST"], "America/Denver"),
    (["PDT", "PST"], "America/Los_Angeles"),
];

/// What the abbreviations of one heading come to: the zone that has them all, or else a list of them.
pub fn together(mut words: Vec<String>) -> String {
    words.sort_unstable();
    words.dedup_by_key(|word| offset(word));
    SEASONS.iter().find(|(pair, _)| words == pair).map_or_else(|| words.join(" or "), |(_, zone)| (*zone).to_owned())
}

/// The seconds ahead of UTC.
pub fn offset(word: &str) -> Option<f64> {
    OFFSETS.iter().find(|(name, _)| *name == word).map(|(_, hours)| hours * 3600.0)
}

/// Whether it names a zone, be it one or several.
pub fn is_zone(word: &str) -> bool {
    offset(word).is_some() || AMBIGUOUS.contains(&word)
}
