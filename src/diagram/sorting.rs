//! One copy of the standard sort for the whole crate. Each further copy adds about 1 KB to the download.

/// Stable, and it works each key out once.
pub fn sort_by_number<T: Clone>(items: &mut [T], key: impl Fn(T) -> u64) {
    let keyed = sorted(items.iter().cloned().map(key).zip(0..).collect());
    let before = items.to_vec();
    for (item, (_, place)) in items.iter_mut().zip(keyed) {
        *item = before[place as usize].clone();
    }
}

#[inline(never)]
fn sorted(mut keyed: Vec<(u64, u32)>) -> Vec<(u64, u32)> {
    keyed.sort_unstable();
    keyed
}

/// A key that orders by `first`, and then by `second`.
#[inline(always)]
pub fn pair_key(first: i32, second: u32) -> u64 {
    u64::from(first.abs_diff(i32::MIN)) << 32 | u64::from(second)
}
