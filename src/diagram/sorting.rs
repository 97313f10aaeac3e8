//! One sort for the whole crate: every further instance of the standard one adds kilobytes to the page.

use super::Time;

/// The items by rising key. Equal keys keep their order.
pub fn sorted_by<T: Copy>(items: &[T], key: impl Fn(T) -> u64) -> Vec<T> {
    let keyed = items.iter().zip(0..).map(|(&item, index)| (key(item), index)).collect();
    sorted(keyed).into_iter().map(|(_, index)| items[index as usize]).collect()
}

/// A key that sorts as the position does, in 32 bits.
pub fn time_key(time: Time) -> u64 {
    time.abs_diff(Time::MIN).into()
}

#[inline(never)]
fn sorted(mut keyed: Vec<(u64, u32)>) -> Vec<(u64, u32)> {
    keyed.sort_unstable();
    keyed
}
