//! Visits a few items of many. A branch on each would often be mispredicted, so the choices are
//! gathered as bits first.

/// Calls `action` on the index of each item that `is_chosen`, in rising order.
#[inline(always)]
pub(crate) fn for_each_chosen<T>(
    items: &[T],
    is_chosen: impl Fn(&T) -> bool,
    mut action: impl FnMut(usize),
) {
    for (run, items) in items.chunks(64).enumerate() {
        // A length that the compiler knows turns each shift into a constant.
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

/// A bit for each of up to 64 items.
#[inline(always)]
pub(super) fn as_bits<T>(items: &[T], is_chosen: impl Fn(&T) -> bool) -> u64 {
    let mut bits = 0;
    for (index, item) in items.iter().enumerate() {
        bits |= u64::from(is_chosen(item)) << index;
    }
    bits
}

#[inline(always)]
pub(super) fn for_each_bit(mut bits: u64, mut action: impl FnMut(usize)) {
    while bits != 0 {
        action(bits.trailing_zeros() as usize);
        bits &= bits - 1;
    }
}
