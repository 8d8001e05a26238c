//! Numbers of runs, which outgrow floating point after a thousand plays.

use std::ops::{AddAssign, Mul};

const BLOCK_BITS: i32 = 256;
const BLOCK: f64 = f64::from_bits((1023 + BLOCK_BITS as u64) << 52);

/// `mantissa × 2^(256 × blocks)`: exact up to 2^53, and good to about 15 digits at any size.
///
/// Each count has its own scale. With one scale for a whole play, a rare kind of run would round to none.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Count {
    blocks: i32,
    /// Under 2^256, and at least 1 unless the count is 0.
    mantissa: f64,
}

impl Count {
    pub const ZERO: Self = Self { blocks: 0, mantissa: 0.0 };
    pub const ONE: Self = Self { blocks: 0, mantissa: 1.0 };

    #[inline]
    fn new(blocks: i32, mantissa: f64) -> Self {
        if mantissa < BLOCK {
            Self { blocks, mantissa }
        } else {
            Self { blocks: blocks + 1, mantissa: mantissa / BLOCK }
        }
    }

    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// Infinite past the range of `f64`.
    pub fn value(self) -> f64 {
        self.share_of(Self::ONE)
    }

    pub fn log10(self) -> f64 {
        libm::log10(self.mantissa) + f64::from(self.blocks) * f64::from(BLOCK_BITS) * std::f64::consts::LOG10_2
    }

    pub fn share_of(self, whole: Self) -> f64 {
        libm::scalbn(self.mantissa / whole.mantissa, (self.blocks - whole.blocks) * BLOCK_BITS)
    }

    /// The mantissa on a scale that is at least its own; 0 where that is beyond any rounding.
    #[inline]
    fn at_scale(self, blocks: i32) -> f64 {
        match blocks - self.blocks {
            0 => self.mantissa,
            1 => self.mantissa * (1.0 / BLOCK),
            _ => 0.0,
        }
    }
}

impl AddAssign for Count {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        let blocks = self.blocks.max(other.blocks);
        *self = Self::new(blocks, self.at_scale(blocks) + other.at_scale(blocks));
    }
}

impl Mul for Count {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mantissa = self.mantissa * other.mantissa;
        if mantissa == 0.0 { Self::ZERO } else { Self::new(self.blocks + other.blocks, mantissa) }
    }
}

/// A mean in which each value is weighted by a count.
#[derive(Default)]
pub struct Mean {
    blocks: i32,
    weight: f64,
    sum: f64,
}

impl Mean {
    #[inline]
    pub fn add(&mut self, value: f64, count: Count) {
        if count.blocks > self.blocks {
            let shrink = Count { blocks: self.blocks, mantissa: 1.0 }.at_scale(count.blocks);
            *self = Self { blocks: count.blocks, weight: self.weight * shrink, sum: self.sum * shrink };
        }
        let weight = count.at_scale(self.blocks);
        self.weight += weight;
        self.sum += weight * value;
    }

    pub fn value(&self) -> Option<f64> {
        (self.weight > 0.0).then(|| self.sum / self.weight)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn power_of_three(exponent: usize) -> Count {
        (0..exponent).fold(Count::ONE, |count, _| {
            let mut sum = count;
            sum += count;
            sum += count;
            sum
        })
    }

    #[test]
    fn counts_are_exact_while_small_and_close_when_huge() {
        assert_eq!(power_of_three(33).value(), 5_559_060_566_555_523.0);
        let huge = power_of_three(2000) * power_of_three(3000);
        assert!((huge.log10() - 5000.0 * 3_f64.log10()).abs() < 1e-9);
        assert!((power_of_three(4999).share_of(huge) - 1.0 / 3.0).abs() < 1e-12);
    }

    #[test]
    fn a_mean_spans_scales() {
        let mut mean = Mean::default();
        // 3^161 and 3^162 lie on either side of 2^256.
        for (value, exponent) in [(1e6, 0), (4.0, 161), (8.0, 162)] {
            mean.add(value, power_of_three(exponent));
        }
        assert!((mean.value().unwrap() - 7.0).abs() < 1e-12);
    }
}
