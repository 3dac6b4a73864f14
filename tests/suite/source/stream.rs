//! `Stream` is its published parts, and a word depends only on where it is.

use rand::{Rng, SeedableRng};
use rand_gauss::{Stream, Uniform};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::common::sources::seeded;
use crate::common::statistics::{ChiSquare, FALSE_ALARM};

fn words(stream: &mut Stream, count: usize) -> Vec<u64> {
    let mut words = vec![0; count];
    stream.fill_words(&mut words);
    words
}

#[test]
fn a_block_is_xoshiro_lanes_keyed_by_threefry() {
    let lines: Vec<&str> = include_str!("../../data/threefry.txt").lines().skip(1).collect();
    assert_eq!(lines.len(), 3);
    for line in lines {
        let row: Vec<u64> =
            line.split(' ').map(|hex| u64::from_str_radix(hex, 16).unwrap()).collect();
        let lane = |state: &[u64]| {
            let bytes: Vec<u8> = state.iter().flat_map(|word| word.to_le_bytes()).collect();
            Xoshiro256PlusPlus::from_seed(bytes.try_into().unwrap())
        };
        let mut lanes: Vec<_> = row[3..].chunks(4).map(lane).collect();
        let expected: Vec<u64> = (0..4096).map(|index| lanes[index % 8].next_u64()).collect();

        let mut stream = Stream::with_id(row[0], row[1]);
        stream.seek(row[2] * 4096);
        assert!(words(&mut stream, 4096) == expected, "{line}");
    }
}

#[test]
fn any_mix_of_seeks_and_reads_gives_the_same_words_and_positions_wrap() {
    let (first, mut rng, mut stream) = (u64::MAX - 8191, seeded(1), Stream::new(9));
    stream.seek(first);
    let mut expected: Vec<u64> = (0..8192).map(|_| stream.next_word()).collect();
    expected.extend(words(&mut Stream::with_id(9, 0), 16_384));
    for _ in 0..3000 {
        let step = [1, 64, 4096][rng.next_word() as usize % 3];
        let mut index = (rng.next_word() % 12_000 / step * step) as usize;
        stream.seek(first.wrapping_add(index as u64));
        for limit in [3, 130, 5000, 70] {
            let count = rng.next_word() as usize % limit;
            assert!(words(&mut stream, count) == expected[index..index + count]);
            assert_eq!(stream.next_word(), expected[index + count]);
            index += count + 1;
            assert_eq!(stream.position(), first.wrapping_add(index as u64));
        }
    }
}

#[test]
fn neighbouring_seeds_ids_and_blocks_are_unrelated() {
    let first_word = |seed, id, block: u64| {
        let mut stream = Stream::with_id(seed, id);
        stream.seek(block * 4096);
        stream.next_word()
    };
    for [seed, id, block] in [[1, 0, 0], [0, 1, 0], [0, 0, 1]] {
        let mut counts = [0; 256];
        for n in 0..20_000 {
            let [a, b] = [2 * n, 2 * n + 1].map(|n| first_word(n * seed, n * id, n * block));
            (a ^ b).to_le_bytes().into_iter().for_each(|byte| counts[usize::from(byte)] += 1);
        }
        assert!(ChiSquare::of_equal_bins(&counts).p() > FALSE_ALARM);
    }
}

#[test]
fn the_rng_adapter_spends_whole_words() {
    let expected = words(&mut Stream::new(3), 4);
    let (mut stream, mut bytes) = (Stream::new(3), [0; 11]);
    assert_eq!(stream.as_rng().next_u64(), expected[0]);
    assert_eq!(u64::from(stream.as_rng().next_u32()), expected[1] >> 32);
    stream.as_rng().fill_bytes(&mut bytes);
    assert_eq!(bytes, [expected[2], expected[3]].map(u64::to_le_bytes).as_flattened()[..11]);
    assert_eq!(stream.position(), 4);
}

#[test]
fn streams_compare_and_print_by_seed_id_and_position() {
    let (mut read, mut sought) = (Stream::with_id(1, 2), Stream::with_id(1, 2));
    assert!(read != Stream::with_id(1, 3) && read != Stream::with_id(0, 2));
    words(&mut read, 128);
    assert_ne!(read, sought);
    sought.seek(128);
    assert_eq!(read, sought);
    assert_eq!(format!("{read:?}"), "Stream { seed: 1, id: 2, position: 128 }");
}

#[test]
fn the_accessors_give_all_of_a_checkpoint() {
    let mut stream = Stream::with_id(u64::MAX, 7);
    stream.fill_words(&mut [0; 5000]);
    assert_eq!([stream.seed(), stream.id(), stream.position()], [u64::MAX, 7, 5000]);
}
