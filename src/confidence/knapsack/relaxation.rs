//! An upper bound on the value of a set, from letting loads be taken in part.

use super::Load;

/// Take loads by falling `(value - toll) / size` until one does not fit, and call its ratio the price.
/// Then any set of loads, written as flips of this greedy set, adds exactly
///
/// ```text
/// price x added size + toll x added loads - sum over flips of |value - toll - price x size|
/// ```
///
/// to its value. The last term is the regret. Without a toll this is the bound of Dembo and Hammer.
pub struct Relaxation<'a> {
    pub loads: &'a [Load],
    pub capacity: i128,
    /// The loads that fit and are worth something, in the greedy order.
    pub order: Vec<usize>,
    pub greedy: Vec<bool>,
    pub price: f64,
    toll: f64,
    /// The most that `toll x added loads` can be, in a set worth finding.
    pub refund: f64,
    /// How many loads the greedy set holds, counting the part of the next that fits.
    count: f64,
}

impl<'a> Relaxation<'a> {
    pub fn plain(loads: &'a [Load], capacity: i128) -> Self {
        Self::with_toll(loads, capacity, 0.0, 0)
    }

    /// The bound for sets worth at least `least_value`, using that they hold a whole number of loads
    /// (after Martello and Toth). That decides the cases in which value is size plus a constant.
    pub fn counting(loads: &'a [Load], capacity: i128, least_value: i128) -> Self {
        let plain = Self::plain(loads, capacity);
        let sorted = |key: fn(&Load) -> i128| {
            let mut keys = Vec::from_iter(plain.order.iter().map(|&index| key(&loads[index])));
            keys.sort_unstable();
            keys.into_iter()
        };
        let most = running_sums(sorted(|load| load.size)).filter(|&size| size <= capacity).count() - 1;
        let least = running_sums(sorted(|load| load.value).rev()).filter(|&value| value < least_value).count();
        let dearest = sorted(|load| load.value).next_back().unwrap_or(0) as f64;
        // A toll makes the greedy set hold fewer loads, and a negative one more.
        let (limit, mut too_far) = match plain.count {
            count if count > most as f64 => (most, dearest),
            count if count < least as f64 => (least, -dearest * least as f64),
            _ => return plain,
        };
        let is_over = plain.count > limit as f64;
        // Any toll gives a true bound. The tightest is the one that brings the count to its limit.
        let mut tightest = plain;
        for _ in 0..48 {
            let tried = Self::with_toll(loads, capacity, tightest.toll.midpoint(too_far), limit);
            if (tried.count > limit as f64) == is_over {
                tightest = tried;
            } else {
                too_far = tried.toll;
            }
        }
        tightest
    }

    /// `limit` is the most loads that a set may hold if the toll is positive, and the fewest if negative.
    fn with_toll(loads: &'a [Load], capacity: i128, toll: f64, limit: usize) -> Self {
        let ratios = Vec::from_iter(loads.iter().map(|load| (load.value as f64 - toll) / load.size as f64));
        let ratio = |index: usize| ratios[index].max(0.0);
        let mut order = Vec::from_iter((0..loads.len()).filter(|&i| loads[i].value > 0 && loads[i].size <= capacity));
        order.sort_by(|&a, &b| ratio(b).total_cmp(&ratio(a)));

        let mut greedy = vec![false; loads.len()];
        let (mut room, mut whole, mut part, mut price) = (capacity, 0.0, 0.0, 0.0);
        for &index in order.iter().take_while(|&&index| ratio(index) > 0.0) {
            if loads[index].size > room {
                (part, price) = (room as f64 / loads[index].size as f64, ratio(index));
                break;
            }
            greedy[index] = true;
            room -= loads[index].size;
            whole += 1.0;
        }
        Self { loads, capacity, order, greedy, price, toll, refund: toll * (limit as f64 - whole), count: whole + part }
    }

    pub fn regret(&self, load: Load) -> f64 {
        (load.value as f64 - self.toll - self.price * load.size as f64).abs()
    }

    /// The most by which rounding can put a sum of regrets off.
    pub fn rounding(&self) -> f64 {
        4.0 * f64::EPSILON * self.order.iter().map(|&i| self.loads[i].value as f64 + self.toll.abs()).sum::<f64>()
    }
}

/// 0, the first, the sum of the first two, and so on.
fn running_sums(mut terms: impl Iterator<Item = i128>) -> impl Iterator<Item = i128> {
    std::iter::successors(Some(0), move |sum| Some(sum + terms.next()?))
}
