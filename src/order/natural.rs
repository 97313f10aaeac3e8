//! A whole number of any size that can be added to and printed, which is all that counting needs.

use std::fmt::Write;

/// A power of ten, so that printing needs no division.
const BASE: u64 = 1_000_000_000_000_000_000;

/// Least significant limb first. Never empty.
#[derive(Clone, Debug)]
pub(super) struct Natural(Vec<u64>);

impl Natural {
    pub fn one() -> Self {
        Self(vec![1])
    }

    pub fn limbs(&self) -> usize {
        self.0.len()
    }

    pub fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        let mut carry = 0;
        for (index, limb) in self.0.iter_mut().enumerate() {
            let sum = *limb + other.0.get(index).unwrap_or(&0) + carry;
            carry = u64::from(sum >= BASE);
            *limb = sum - carry * BASE;
        }
        if carry > 0 {
            self.0.push(carry);
        }
    }

    /// The number itself, or 10^18 if it is larger.
    pub fn capped(&self) -> u64 {
        if self.0.len() > 1 { BASE } else { self.0[0] }
    }

    pub fn digits(&self) -> String {
        let mut digits = String::new();
        for limb in self.0.iter().rev() {
            let _ = write!(digits, "{limb:018}");
        }
        digits.trim_start_matches('0').to_owned()
    }
}
