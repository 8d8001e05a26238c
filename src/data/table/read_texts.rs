//! Reads any column as text.

use std::convert::Infallible;

use super::Values;
use super::texts::{Distinct, Recent, Texts};

/// The `filled` cells of a column, and then empty texts up to `rows`.
pub fn read(values: Option<&Values>, filled: usize, rows: usize) -> Texts {
    let (mut known, mut codes) = (Distinct::default(), Vec::with_capacity(rows));
    if let Some(values) = values {
        let mut recent = Recent::new();
        // A cell's text is made only if it is written unlike every text before it.
        let Ok(()) = values.try_each_written(filled, |row, written| {
            let code = written.and_then(|bytes| recent.find(&known, bytes));
            codes.push(code.unwrap_or_else(|| known.code(values.cell(row).into_text())));
            Ok::<_, Infallible>(())
        });
    }
    if codes.len() < rows {
        codes.resize(rows, known.code("".into()));
    }
    known.into_column(codes)
}

#[cfg(test)]
mod tests {
    use std::borrow::Cow;
    use std::rc::Rc;

    use super::*;

    #[test]
    fn a_long_column_is_trimmed_and_filled_up() {
        let text = |row: usize| format!("case {}", row % 700);
        let padded = (0..2500).map(|row| Cow::from(text(row) + &" ".repeat(row % 3)));
        let texts = read(Some(&Values::Texts(Rc::new(padded.collect()))), 2500, 2502);
        assert!((0..2500).all(|row| texts.get(row) == text(row)));
        assert_eq!((texts.distinct().len(), &texts.codes()[2500..]), (701, &[700, 700][..]));
    }
}
