//! Visits the few items of a slice that meet a condition. A branch on each item would often be
//! mispredicted, so the condition is first evaluated for 64 items at a time, into the bits of an
//! integer.

/// Calls `action` on the index of each item that `is_chosen`, in rising order.
#[inline(always)]
pub(crate) fn for_each_chosen<T>(
    items: &[T],
    is_chosen: impl Fn(&T) -> bool,
    mut action: impl FnMut(usize),
) {
    for (run, items) in items.chunks(64).enumerate() {
        // For a full run the compiler knows the length, and can turn each shift into a constant.
        let bits = match items.first_chunk::<64>() {
            Some(whole) => as_bits(whole, &is_chosen),
            None => as_bits(items, &is_chosen),
        };
        for_each_bit(
            bits,
            #[inline(always)]
            |bit| action(64 * run + bit),
        );
    }
}

/// Sets bit `i` if item `i` is chosen, for up to 64 items.
#[inline(always)]
pub(crate) fn as_bits<T>(items: &[T], is_chosen: impl Fn(&T) -> bool) -> u64 {
    let mut bits = 0;
    for (index, item) in items.iter().enumerate() {
        bits |= u64::from(is_chosen(item)) << index;
    }
    bits
}

/// Calls `action` on the index of each bit that is set, from the lowest.
#[inline(always)]
pub(crate) fn for_each_bit(mut bits: u64, mut action: impl FnMut(usize)) {
    while bits != 0 {
        action(bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}
