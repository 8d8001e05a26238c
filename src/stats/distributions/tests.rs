//! Quantiles are from mpmath's 50-digit quadrature of each density.

use super::*;
use crate::stats::assert_near;

const DIGITS: f64 = 1e-11;

#[test]
fn normal_quantiles_and_tails() {
    for (tail, z) in [(0.025, 1.959963984540054), (0.4999, 2.506628300880075e-4), (1e-300, 37.0470962993612)] {
        assert_near(normal_upper_quantile(tail), z, 1e-12);
        assert_near(normal_cdf(-z), tail, 1e-12);
    }
}

#[test]
fn t_quantiles_and_tails() {
    for (tail, df, t) in [
        (0.025, 1.0, 12.70620473617),
        (1e-300, 1.0, 3.183098861838e299),
        (1e-12, 1.5, 52194694.27345),
        (0.4, 2.5, 0.2814595127485),
        (0.05, 8.108225, 1.85633543635),
        (1e-100, 30.0, 10810.64500114),
        (0.025, 580.0, 1.964062510769),
        (0.025, 590.0, 1.963992903991),
        (1e-300, 1000.0, 54.29138855305),
        (1e-300, 140000.0, 37.13814623236),
        (0.025, 1e6, 1.959966356814),
        (0.025, 3e7, 1.959964063616),
        (1e-15, 1e9, 7.941345453362),
    ] {
        assert_near(t_upper_quantile(tail, df), t, DIGITS);
        assert_near(t_cdf(-t, df), tail, 1e-9);
    }
}

#[test]
fn f_quantiles() {
    for (tail, df1, df2, f) in [
        (0.025, 1.0, 1.0, 647.7890114778),
        (0.025, 15.26, 15.26, 2.834526444732),
        (1e-100, 3.0, 40.0, 1447050.317685),
        (0.05, 1.0, 1e9, 3.841458829993),
        (0.05, 1e9, 2.0, 19.49572574522),
        (1e-9, 20000.0, 1e6, 1.061795624582),
        (0.4, 1e9, 1e9, 1.000016023206),
        (1e-12, 1e9, 1e9, 1.000444998806),
    ] {
        assert_near(f_upper_quantile(tail, df1, df2), f, DIGITS);
        assert_near(f_upper_quantile(0.75, df2, df1), 1.0 / f_upper_quantile(0.25, df1, df2), DIGITS);
    }
}

#[test]
fn gamma_quantiles_and_chi_squared_tails() {
    for (tails, shape, x) in [
        (Tails::from_below(1e-6), 0.5, 7.853981633979e-13),
        (Tails::from_above(0.05), 0.5, 1.920729410347),
        (Tails::from_above(1e-300), 0.5, 686.9363156112),
        (Tails::from_below(0.01), 0.05, 5.844632057287e-41),
        (Tails::from_below(1e-100), 25.0, 0.001017754022035),
        (Tails::from_above(0.4), 999.0, 1006.694068494),
        (Tails::from_above(0.4), 1000.0, 1007.698076019),
        (Tails::from_below(1e-30), 1000.0, 679.6306546264),
        (Tails::from_above(1e-30), 1000.0, 1407.188640158),
        (Tails::from_above(0.025), 5e8, 500043827.0742),
        (Tails::from_below(1e-200), 5e8, 499324886.1398),
    ] {
        assert_near(gamma_quantile(tails, shape), x, DIGITS);
        // The table's thirteen digits pin a tail only this far.
        assert_near(chi_squared_tail(2.0 * x, 2.0 * shape), tails.above, 1e-9_f64.max(1e-12 * sqrt(shape)));
    }
}

#[test]
fn quantiles_invert_tails_everywhere() {
    let mut rng = fastrand::Rng::with_seed(3);
    for _ in 0..3000 {
        let [df, other] = [(); 2].map(|()| pow(1e9, rng.f64() * rng.f64()));
        let tail = 0.5 * pow(1e-140, pow(rng.f64(), 4.0));
        assert_near(t_cdf(-t_upper_quantile(tail, df), df), tail, 1e-9);
        assert_near(chi_squared_tail(2.0 * gamma_quantile(Tails::from_above(tail), df / 2.0), df), tail, 1e-9);
        let odds = f_upper_quantile(tail, df, other) * df / other;
        assert_near(special::beta(df / 2.0, other / 2.0, odds).0.above, tail, 1e-9);
    }
}

#[test]
fn ends_and_nonsense_neither_hang_nor_panic() {
    assert_eq!([0.0, 0.5, 1.0].map(|tail| t_upper_quantile(tail, 3.0)), [f64::INFINITY, 0.0, f64::NEG_INFINITY]);
    assert_eq!([f64::NEG_INFINITY, 0.0, f64::INFINITY].map(|t| t_cdf(t, 3.0)), [0.0, 0.5, 1.0]);
    assert_near(t_cdf(-2.0, f64::INFINITY), normal_cdf(-2.0), 1e-12);
    for wrong in [f64::NAN, -1.0] {
        assert!(normal_upper_quantile(wrong).is_nan() && t_cdf(1.0, f64::NAN).is_nan());
        assert!(t_upper_quantile(wrong, 3.0).is_nan() && f_upper_quantile(wrong, 3.0, 4.0).is_nan());
    }
    assert!(t_upper_quantile(0.1, f64::NAN).is_nan() && f_upper_quantile(0.1, f64::NAN, 4.0).is_nan());
}
