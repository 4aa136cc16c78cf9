//! The journal: what is written reads back, and no damage causes a panic or a hang.
#![no_main]

use arbitrary::Arbitrary;
use eggdrop_cli::{
    number::Decimal,
    search::{
        journal,
        state::{Definition, Event, Search, Verdict, Weights},
        values::{Range, Values},
    },
};

#[derive(Arbitrary, Debug)]
struct Input<'a> {
    /// From, to and step, each as units and a scale; or else the lines of a list.
    values: Result<[(i64, u8); 3], &'a str>,
    max_failures: u8,
    /// The kind of each event, and a position; 0 is the suggested one.
    events: Vec<(u8, u8)>,
    cut: u16,
    /// Where to splice in which bytes, in place of how many.
    damage: (u16, u8, &'a [u8]),
}

libfuzzer_sys::fuzz_target!(|input: Input| {
    let values = match input.values {
        Ok(numbers) => {
            let decimal = |(units, scale): (i64, u8)| Decimal {
                units: units.into(),
                scale: usize::from(scale % 5),
            };
            let [from, to, step] = numbers.map(decimal);
            Range::new(&from, &to, &step).map(Values::Range)
        }
        Err(lines) => Values::from_lines(lines),
    };
    let Ok(values) = values else { return };
    let max_failures = if input.max_failures == 0 { u64::MAX } else { input.max_failures.into() };
    let (definition, weights) = (Definition { values, max_failures }, Weights { pass: 1, fail: 1 });
    let mut bytes = journal::header(&definition, weights);
    let mut search = Search::new(definition, weights);

    for &(kind, at) in input.events.iter().take(40) {
        let position = match search.outlook().unwrap().filter(|_| at == 0) {
            Some(outlook) => {
                assert!(!search.results().iter().any(|result| result.1 == outlook.next));
                outlook.next
            }
            None => search.values().count() * at / 256_u16 + 1_u8,
        };
        let event = match kind % 9 {
            0 => Event::Testing(position),
            1 => Event::Result(Verdict::Pass, position),
            2 => Event::Result(Verdict::Fail, position),
            3 => Event::Result(Verdict::Skip, position),
            4 => Event::Stopped,
            5 => Event::RecoveryFailed,
            6 => Event::Undo,
            7 => Event::RecoveryRetried,
            _ => Event::Costs(Weights { pass: u64::from(kind), fail: u64::from(at) + 1 }),
        };
        let before = search.clone();
        match search.apply(&event) {
            Ok(()) => bytes.extend(journal::line(search.values(), &event)),
            Err(_) => assert_eq!(search, before),
        }
        assert!(search.failures() <= max_failures);
    }
    assert_eq!(journal::read(&bytes).unwrap(), (Some(search), bytes.len()));

    let cut = &bytes[..usize::from(input.cut) % bytes.len()];
    let (search, sound) = journal::read(cut).unwrap();
    assert_eq!(journal::read(&cut[..sound]).unwrap(), (search, sound));

    let (at, length, patch) = input.damage;
    let at = usize::from(at) % bytes.len();
    bytes.splice(at..bytes.len().min(at + usize::from(length)), patch.iter().copied());
    if let Ok((Some(search), sound)) = journal::read(&bytes) {
        assert_eq!(journal::read(&bytes[..sound]).unwrap(), (Some(search), sound));
    }
});
