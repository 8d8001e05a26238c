//! Exact decimal time: every time is a whole number of ticks, and a tick is a power of ten.

use crate::problem::{Code, Problem};
use crate::words::number;

/// Rounding a time by more than this share of itself is refused.
const TOLERATED_ROUNDING: f64 = 1e-6;

#[derive(Clone, Copy)]
pub struct Clock {
    /// A tick is ten to this power.
    exponent: i32,
    /// Ticks count in a log's unit, of which the plan's unit is so many. Without a log it is 1.
    scale: f64,
}

/// The least and the most ticks that a move may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Window {
    pub low: i64,
    /// `i64::MAX` if there is no most.
    pub high: i64,
}

impl Window {
    pub const ANY: Self = Self { low: 0, high: i64::MAX };

    pub const fn exactly(ticks: i64) -> Self {
        Self { low: ticks, high: ticks }
    }

    /// The window of this move and then another.
    pub fn then(self, next: Self) -> Self {
        Self { low: self.low.saturating_add(next.low), high: self.high.saturating_add(next.high) }
    }
}

/// A decimal by which ticks are multiplied exactly.
#[derive(Clone, Copy)]
pub struct Factor {
    numerator: i128,
    denominator: i128,
}

impl Factor {
    pub fn new(value: f64) -> Self {
        let (digits, exponent) = decimal(value);
        let power = |exponent: i32| 10_i128.saturating_pow(exponent.max(0).unsigned_abs());
        Self { numerator: digits.saturating_mul(power(exponent)), denominator: power(-exponent) }
    }

    /// Rounds toward zero, which only a clock that had to be coarsened calls for.
    #[inline]
    pub fn times(self, ticks: i64) -> i64 {
        if self.numerator == self.denominator {
            return ticks;
        }
        let product = i128::from(ticks).saturating_mul(self.numerator) / self.denominator;
        product.clamp((-i64::MAX).into(), i64::MAX.into()) as i64
    }
}

impl Clock {
    /// The coarsest clock on which all `times` and their products with `factors` are exact, unless a sum of `terms`
    /// of them could then overflow. In that case it is the finest that is safe, and warns if it rounds a time.
    pub fn for_times(times: &[f64], factors: &[f64], terms: usize) -> Result<(Self, Option<Problem>), Problem> {
        let longest = times.iter().copied().fold(0.0, f64::max);
        let exact = times.iter().filter(|&&time| time > 0.0).map(|&time| decimal(time).1).min().unwrap_or(0);
        let decimals = factors.iter().map(|&factor| decimal(factor).1).fold(0, i32::min);
        let mut clock = Self { exponent: exact + decimals, scale: 1.0 };
        while clock.ticks(longest * factors.iter().copied().fold(1.0, f64::max)) > i64::MAX / 2 / terms as i64 {
            clock.exponent += 1;
        }
        if clock.exponent <= exact {
            return Ok((clock, None));
        }
        clock.check_fine_enough(times, longest, TOLERATED_ROUNDING)?;
        let message = format!(
            "Some times have more digits than can be added exactly, and were rounded to the nearest {}.",
            number(clock.time(1))
        );
        Ok((clock, Some(Problem::warning(Code::TimesRounded, message))))
    }

    /// Refuses a time that rounding would change by more than a `tolerated` share, in a clock made to hold `longest`.
    pub fn check_fine_enough(self, times: &[f64], longest: f64, tolerated: f64) -> Result<(), Problem> {
        let is_spoiled =
            |&&time: &&f64| time < longest && (self.time(self.ticks(time)) - time).abs() > tolerated * time;
        times.iter().find(is_spoiled).map_or(Ok(()), |&time| {
            let message = format!(
                "The times {} and {} are too far apart in size to be added exactly. Round the smaller, or make it 0.",
                number(time),
                number(longest)
            );
            Err(Problem::error(Code::OutOfRange, message))
        })
    }

    /// The finest clock that is not fooled by the rounding in a difference of two logged times, up to `largest`.
    /// For dates a tick is a microsecond.
    pub fn for_log(largest: f64, scale: f64) -> Self {
        let spacing = largest.max(1e-30).next_up() - largest.max(1e-30);
        Self { exponent: libm::ceil(libm::log10(4.0 * spacing)) as i32, scale }
    }

    /// What a difference of logged times is multiplied by, to be in ticks.
    pub fn ticks_in_logged_unit(self) -> f64 {
        libm::exp10(-f64::from(self.exponent))
    }

    pub fn window(self, [low, high]: [f64; 2]) -> Window {
        Window { low: self.ticks(low), high: if high.is_finite() { self.ticks(high) } else { i64::MAX } }
    }

    /// The nearest number of ticks.
    pub fn ticks(self, time: f64) -> i64 {
        let tenths = Self { exponent: self.exponent - 1, ..self }.whole_ticks(time);
        i64::try_from(tenths.saturating_add(5) / 10).unwrap_or(i64::MAX)
    }

    /// The most ticks that do not exceed `time`.
    pub fn ticks_within(self, time: f64) -> i64 {
        i64::try_from(self.whole_ticks(time)).unwrap_or(i64::MAX)
    }

    fn whole_ticks(self, time: f64) -> i128 {
        // 4.35 × 60 falls just short of 261, until it is rounded to 15 digits.
        let scaled = || format!("{:.14e}", (time * self.scale).min(1e300)).parse().unwrap_or(0.0);
        let (digits, exponent) = decimal(if self.scale == 1.0 { time } else { scaled() });
        let scale = 10_i128.saturating_pow(exponent.abs_diff(self.exponent));
        if exponent >= self.exponent { digits.saturating_mul(scale) } else { digits / scale }
    }

    /// The number nearest to the exact decimal.
    pub fn time(self, ticks: i64) -> f64 {
        self.mean_time(ticks as f64)
    }

    /// As [`Self::time`], for ticks that need not be whole.
    pub fn mean_time(self, ticks: f64) -> f64 {
        // One operation on exact operands rounds correctly.
        let time = match 10_i64.checked_pow(self.exponent.unsigned_abs()) {
            Some(scale) if self.exponent < 0 => ticks / scale as f64,
            Some(scale) => ticks * scale as f64,
            None => format!("{ticks}e{}", self.exponent).parse().unwrap_or(0.0),
        };
        time / self.scale
    }
}

/// The shortest decimal that reads back as `value`, which is the one that was typed: its digits and power of ten.
fn decimal(value: f64) -> (i128, i32) {
    if value == 0.0 {
        return (0, 0);
    }
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
    let digits = mantissa.replace('.', "");
    (digits.parse().unwrap_or(0), exponent.parse().unwrap_or(0) + 1 - digits.len() as i32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_add_exactly() {
        let (clock, warning) = Clock::for_times(&[0.1, 0.2, 1500.0, 0.0], &[], 1000).unwrap();
        assert_eq!((clock.time(clock.ticks(0.1) + clock.ticks(0.2)), warning), (0.3, None));
        assert_eq!([0.29, 0.3, 1e-300, 1e300].map(|limit| clock.ticks_within(limit)), [2, 3, 0, i64::MAX]);
    }

    #[test]
    fn weighted_times_stay_exact() {
        let (clock, warning) = Clock::for_times(&[0.1], &[0.03, 20.0], 1000).unwrap();
        assert_eq!((clock.time(Factor::new(0.03).times(-clock.ticks(0.1))), warning), (-0.003, None));
    }

    #[test]
    fn a_log_of_dates_counts_microseconds() {
        let minutes = Clock::for_log(1.8e9, 60.0);
        assert_eq!((minutes.ticks_within(4.35), minutes.time(90_000_000)), (261_000_000, 1.5));
    }

    #[test]
    fn spare_digits_are_rounded_and_needed_ones_are_not() {
        let (clock, warning) = Clock::for_times(&[0.1 + 0.2, 50.0], &[], 1000).unwrap();
        assert_eq!((clock.time(clock.ticks(0.1 + 0.2)), warning.unwrap().code), (0.3, "times_rounded"));
        assert!(Clock::for_times(&[1e-20, 1e20], &[], 1).is_err());
    }
}
