//! Reading numbers. With one egg, the answer is the count of floors itself.

use std::{fs::File, process::Stdio};

use crate::sandbox::{Ran, Sandbox, eggdrop};

fn read(number: &str) -> Ran {
    Sandbox::new().with("drops --eggs 1 --floors", &[number])
}

#[test]
fn durations_are_exact_and_never_guessed_at() {
    let cost =
        |text| Sandbox::new().with("plan --floors 1 --json --pass-cost 1ns --fail-cost", &[text]);
    let sound = [
        ("0.001h", 3.6),
        ("1h 30m", 5400.0),
        ("1m30s", 90.0),
        ("2 hours", 7200.0),
        ("1.5us", 1.5e-6),
    ];
    for (text, seconds) in sound {
        assert_eq!(cost(text).json()["worst"].as_str().unwrap().parse(), Ok(seconds));
    }
    let unsound = [
        ("18446744073709551615s 1000ms", "too long"),
        ("1 30m", "neither"),
        ("5M", "minutes or months"),
        ("1h-5m", "neither"),
        ("0.1ns", "finer"),
    ];
    for (text, cause) in unsound {
        cost(text).refused(cause);
        #[cfg(unix)]
        Sandbox::new().with("search run --from 1 --timeout", &[text, "--", "true"]).refused(cause);
    }
}

#[test]
fn numbers_are_read_as_people_type_them() {
    let million = [
        "1e6",
        "1E+6",
        "10^6",
        "10 ** 6",
        "1_000_000",
        "1,000,000",
        "1 000 000",
        " +1000000\t",
        "1\u{a0}000\u{a0}000",
        "1\u{202f}000\u{202f}000",
        "1000000.000",
        "1.000e6",
        "1000e3",
        "100000000e-2",
        "0xF_4240",
        "1e3*1e3",
        "2.5*10^6-1,500,000",
        "1.000*10^6",
        "999999+1",
    ];
    let others = [
        ("2.5e3", "2500"),
        ("1e23", "100000000000000000000000"),
        ("2**64-1", "18446744073709551615"),
        ("0xFF", "255"),
        ("0x1e+5", "35"),
        ("1e+1+1e+1", "20"),
        ("007", "7"),
        ("100.0", "100"),
        ("0e99999999999999", "0"),
        ("1^1e99", "1"),
        ("0^0", "1"),
    ];
    for (text, value) in million.map(|text| (text, "1000000")).into_iter().chain(others) {
        assert_eq!(read(text).ok(), value, "{text}");
    }
}

#[test]
fn bad_numbers_get_one_line_that_names_the_cause() {
    let cases: [(&[&str], &str); 8] = [
        (&["1.5", "1e-2", "2^0.5", "1.2345e3"], "not a whole number"),
        (&["1,5", "1,0000", "1,000_000", "0,001", "1000,000", "1 2"], "threes"),
        (&["-3", "2^3-9", "2^-1"], "negative"),
        (
            &["ten", "1e", "0x", "0xg", "١٢", "1+", "*2", "1+2+3", "2*3*4", ".", "inf"],
            "not a number",
        ),
        (&["", " "], "empty"),
        (&["1.000", "12.500"], "ambiguous"),
        (&["1.000.000", "1.000,5"], "group digits"),
        (
            &["9^9^9^9", "1e99999999999999", "9^387420489", "2^1e99", "1e2000001"],
            "2,000,000 digits",
        ),
    ];
    for (texts, cause) in cases {
        for text in texts {
            assert_eq!(read(text).refused(cause).says("--floors").err.lines().count(), 1);
        }
    }
}

#[test]
fn the_limit_is_exactly_two_million_digits() {
    assert_eq!(eggdrop("drops --floors 10^2000000-1 --eggs 1e30").ok(), "6643857");
    eggdrop("drops --floors 10^2000000 --eggs 1e30").refused("2,000,000 digits");
    for size in ["1e12 --eggs 1e12", "6643857 --eggs 1e9", "1e20000 --eggs 101"] {
        eggdrop(&format!("floors --drops {size}")).refused("2,000,000 digits");
    }
}

#[test]
fn a_number_can_come_from_a_file_in_any_common_encoding() {
    let sandbox = Sandbox::new();
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 6] = [
        b"1234\n".into(),
        "\u{feff}1,234\r\n".into(),
        b"1\xa0234".into(),
        utf16("\u{feff}1\u{202f}234\r\n", u16::to_le_bytes),
        utf16("\u{feff}1234", u16::to_be_bytes),
        utf16("1234", u16::to_le_bytes),
    ];
    for bytes in files {
        sandbox.write("n", bytes);
        assert_eq!(sandbox.run("drops --floors @n --eggs 1").ok(), "1234");
    }
    let input = Stdio::from(File::open(sandbox.path("n")).unwrap());
    let piped = sandbox.command("drops --floors - --eggs 1", &[]).stdin(input).output().unwrap();
    assert_eq!(Ran::from(piped).ok(), "1234");

    sandbox.write("n", "12\n34\n");
    sandbox.run("drops --floors @n --eggs 1").refused("several lines");
    sandbox.write("n", vec![b'1'; 9 << 20]);
    sandbox.run("drops --floors @n --eggs 1").refused("larger than 8 MiB");
    sandbox.run("drops --floors @missing --eggs 1").refused("cannot read \"missing\"");
}
