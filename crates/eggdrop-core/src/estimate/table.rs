//! Short inputs: a sorted table of capacities, built at compile time from Pascal's rule.
//!
//! An entry is a key that packs K, the length of E(T, K) and its leading bits. Keys keep the order
//! of the numbers, so unequal keys compare exactly, and only an equal key leaves T* open.

use super::{ln::Leading, verdict::Verdict};

/// The table holds the capacities of up to this many bits,
const MAX_BITS: usize = 128;
/// and of up to this many bits for each egg. Past that, T > 47K, where the window is narrow.
pub(super) const BITS_PER_EGG: usize = 7;
/// No more capacities than this share both K and their length.
const SPAN: usize = 64;
/// The leading bits that a key keeps, after the highest.
const KEY_BITS: u32 = 18;
/// Room for the keys, and for the longest row. Compilation fails if either is too small.
const KEYS: usize = 20_700;
const ROW: usize = 1_000;

struct Table {
    keys: [u32; KEYS],
    /// For each K, the position of E(K, K).
    rows: [u16; MAX_BITS],
    /// For each K and length less one, the position of the first capacity at least that long.
    entries: [[u16; MAX_BITS]; MAX_BITS],
}

static TABLE: Table = build();
const _: () = assert!(size_of::<Table>() < 256 * 1024);

/// T*, if the table reaches that far, given 3 ≤ `eggs` < `floors.bits`.
#[inline(always)]
pub(crate) fn drops(floors: Leading, eggs: u64) -> Option<Verdict<u64>> {
    if floors.bits > MAX_BITS as u64 || floors.bits > BITS_PER_EGG as u64 * eggs {
        return None;
    }
    let wanted = key(eggs as usize, floors.bits as usize, floors.top);
    let entry = usize::from(TABLE.entries[eggs as usize][floors.bits as usize - 1]);
    let span = &TABLE.keys[entry..entry + SPAN];
    let offset = span[..SPAN - 1].partition_point(|&key| key < wanted);
    Some(Verdict {
        drops: (entry + offset - usize::from(TABLE.rows[eggs as usize])) as u64 + eggs,
        open: span[offset] == wanted && floors.bits > u64::from(KEY_BITS) + 1,
    })
}

const fn key(eggs: usize, bits: usize, top: u64) -> u32 {
    ((eggs * MAX_BITS + bits - 1) << KEY_BITS) as u32 + (top << 1 >> (64 - KEY_BITS)) as u32
}

const fn build() -> Table {
    let mut table =
        Table { keys: [u32::MAX; KEYS], rows: [0; MAX_BITS], entries: [[0; MAX_BITS]; MAX_BITS] };
    // E(T, K) for the current K and each T below `known`; the later ones exceed a u128.
    let (mut row, mut known) = ([0_u128; ROW], ROW);
    let (mut eggs, mut end) = (1, 0);
    while eggs < MAX_BITS {
        // E(T, K) = E(T − 1, K) + E(T − 1, K − 1) + 1
        let (mut drops, mut fewer_eggs) = (1, 0);
        while drops < known {
            let Some(floors) = row[drops - 1].checked_add(fewer_eggs + 1) else { break };
            (fewer_eggs, row[drops]) = (row[drops], floors);
            drops += 1;
        }
        known = drops;

        table.rows[eggs] = end as u16;
        let (mut drops, mut bits) = (eggs, eggs);
        while bits <= MAX_BITS && bits <= BITS_PER_EGG * eggs {
            let entry = end;
            table.entries[eggs][bits - 1] = entry as u16;
            while drops < known && row[drops] >> (bits - 1) == 1 {
                table.keys[end] = key(eggs, bits, (row[drops] << (128 - bits) >> 64) as u64);
                // An open verdict is off by one at most, because no two keys are equal.
                assert!(end == 0 || table.keys[end - 1] < table.keys[end]);
                (drops, end) = (drops + 1, end + 1);
            }
            assert!(drops < ROW && entry + SPAN <= KEYS && (eggs == 1 || end - entry < SPAN));
            bits += 1;
        }
        eggs += 1;
    }
    table
}
