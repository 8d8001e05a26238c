//! Tail areas and quantiles.

use statrs::distribution::{ContinuousCDF, FisherSnedecor, Normal, StudentsT};

pub fn normal_cdf(z: f64) -> f64 {
    Normal::standard().cdf(z)
}

/// The z that leaves `tail` above it.
pub fn normal_upper_quantile(tail: f64) -> f64 {
    -Normal::standard().inverse_cdf(tail)
}

pub fn t_cdf(t: f64, df: f64) -> f64 {
    StudentsT::new(0.0, 1.0, df).map_or(f64::NAN, |law| law.cdf(t))
}

/// The t that leaves `tail` above it.
pub fn t_upper_quantile(tail: f64, df: f64) -> f64 {
    StudentsT::new(0.0, 1.0, df.min(1e5)).map_or(f64::NAN, |law| -law.inverse_cdf(tail))
}

/// The F that leaves `tail` above it.
pub fn f_upper_quantile(tail: f64, df1: f64, df2: f64) -> f64 {
    FisherSnedecor::new(df1, df2).map_or(f64::NAN, |law| law.inverse_cdf(1.0 - tail))
}
