//! Marks, in whole hundredths, so that sums are exact.

use std::fmt;
use std::iter::Sum;

use serde::{Deserialize, Serialize, Serializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "f64")]
pub struct Points(u64);

impl Points {
    pub const ONE: Self = Self(100);

    /// Rounded to the nearest hundredth, but never up to full marks.
    pub fn share(self, part: usize, whole: usize) -> Self {
        if part >= whole {
            return self;
        }
        let (all, part, whole) = (u128::from(self.0), part as u128, whole as u128);
        let rounded = (2 * all * part + whole) / (2 * whole);
        Self((rounded as u64).min(self.0.saturating_sub(1)))
    }

    pub fn minus(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl TryFrom<f64> for Points {
    type Error = &'static str;

    fn try_from(points: f64) -> Result<Self, Self::Error> {
        let hundredths = points * 100.0;
        let is_fit =
            (0.0..=1e6).contains(&points) && (hundredths - hundredths.round()).abs() < 1e-4;
        let refusal = "points are a number from 0 to 1000000, with at most two decimals";
        is_fit.then_some(Self(hundredths.round() as u64)).ok_or(refusal)
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 % 100 {
            0 => serializer.serialize_u64(self.0 / 100),
            _ => serializer.serialize_f64(self.0 as f64 / 100.0),
        }
    }
}

impl fmt::Display for Points {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.0 as f64 / 100.0)
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|points| points.0).sum())
    }
}

#[cfg(test)]
mod tests {
    use super::Points;

    #[test]
    fn a_share_is_rounded_but_never_to_full_marks() {
        let shown = |part, whole| Points::ONE.share(part, whole).to_string();
        assert_eq!(
            [shown(2, 3), shown(999, 1000), shown(0, 5), shown(4, 4)],
            ["0.67", "0.99", "0", "1"]
        );
    }
}
