//! A search by hand, and what can be searched.

use serde_json::Value;

use crate::sandbox::{JOURNAL, Sandbox};

pub fn started(flags: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("search start {flags}")).ok();
    sandbox
}

/// With one failure allowed, a search visits every value in order.
fn all_values(sandbox: &Sandbox) -> Vec<String> {
    let next = || {
        let value = sandbox.status()["next"].as_str()?.to_owned();
        sandbox.run("search pass").ok();
        Some(value)
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn ranges_are_exact_and_may_fall() {
    let cases = [
        ("--from 0.6 --to 1 --step 0.1", "0.6 0.7 0.8 0.9 1.0"),
        ("--from 1.250 --to 1.238 --step 0.005", "1.250 1.245 1.240"),
        ("--from 0.5 --to -1 --step .5", "0.5 0.0 -0.5 -1.0"),
        ("--from -2^3 --to 0 --step 5", "-8 -3"),
        ("--from 7 --to 7", "7"),
        ("--from 512M --to 700M --step 64", "512M 576M 640M"),
        ("--from 1,000% --to 999.5% --step .25%", "1000.00% 999.75% 999.50%"),
        ("--from 0x10 --to 1e2 --step x2", "16 32 64"),
        ("--from 1.0ms --to 0.2ms --step x2", "1.0ms 0.5ms 0.3ms"),
        (
            "--from 1e30 --to 1e30+1",
            "1000000000000000000000000000000 1000000000000000000000000000001",
        ),
    ];
    for (flags, values) in cases {
        assert_eq!(all_values(&started(&format!("{flags} --eggs 1"))).join(" "), values);
    }
    Sandbox::new().run("search start --from 1 --to 1e100 --eggs 50").prints("at most 1972 tests");
}

#[test]
fn a_list_may_have_any_common_encoding_and_line_ending() {
    let utf16 = "\u{feff}café\r\n\r\n5 €\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [Vec<u8>; 4] = [
        "café\n 5 € ".into(),
        "\u{feff}café\r5 €\r".into(),
        b"caf\xe9\r\n5 \x80\r\n".into(),
        utf16,
    ];
    for bytes in files {
        let sandbox = Sandbox::new();
        sandbox.write("list", bytes);
        sandbox.run("search start --values list --eggs 1").ok();
        assert_eq!(all_values(&sandbox), ["café", "5 €"]);
    }
}

#[test]
fn a_bad_definition_leaves_no_journal() {
    let sandbox = Sandbox::new();
    sandbox.write("twice", "a\nb\na\n");
    sandbox.write("blank", "\n \n");
    sandbox.run("search start --values twice").refused("\"a\" is repeated");
    sandbox.run("search start --values blank").refused("no values");
    sandbox.run("search start --from 1 --to 9 --step 0").refused("not positive");
    sandbox.run("search start --from 9 --to 1 --step -1").refused("not positive");
    sandbox.run("search start --from 1 --to 9 --max-failures 0").refused("1 or more");
    sandbox.run("search start --from 1,5 --to 9").refused("--from");
    for units in
        ["512M --to 8G", "512M --to 8192", "512 --to 8G", "1M --to 9M --step 1K", "1M --guess 1G"]
    {
        sandbox.run(&format!("search start --from {units}")).refused("use one unit");
    }
    sandbox.write("list", "a\nb\n");
    let meaningless = [
        ("--values list --within 1%", "--within"),
        ("--values list --guess c", "guess"),
        ("--from 1 --reverse", "--reverse"),
        ("--from 0 --step x2", "positive values"),
        ("--from 1 --step 2x", "as in x2"),
        ("--from 1 --within 1", "like 20% or 0.2"),
        ("--from 1 --false-passes -1%", "negative"),
        ("--from 1 --false-passes 70% --false-failures 0.3", "add up to 100%"),
        ("--from 1 --false-passes 1% --confidence 100%", "--confidence"),
        ("--from 1 --confidence 99%", "--confidence needs"),
    ];
    for (flags, cause) in meaningless {
        sandbox.run(&format!("search start {flags}")).refused(cause);
    }
    for command in ["pass", "undo", "status", "log", "extend --to 9"] {
        sandbox.run(&format!("search {command}")).refused("no search");
    }
    assert!(!sandbox.path(JOURNAL).exists());
}

#[test]
fn a_contradiction_names_both_values_and_undo_mends_it() {
    let sandbox = started("--from 0 --to -50 --max-failures 3");
    sandbox.run("search fail -20").ok();
    sandbox.run("search pass -1e1").ok();
    let before = sandbox.read(JOURNAL);
    sandbox.run("search pass -30").refused("-30 cannot pass, because -20 failed");
    sandbox.run("search fail -5").refused("-5 cannot fail, because -10 passed").says("undo");
    for value in ["-51", "1", "-0.5", "x"] {
        sandbox.with("search pass", &[value]).refused("not among the 51 values");
    }
    sandbox.run("search fail -20").prints("Already recorded");
    assert_eq!(sandbox.read(JOURNAL), before);

    sandbox.run("search undo").prints("Undone: -10 passed");
    sandbox.run("search undo").prints("Undone: -20 failed");
    sandbox.run("search undo").refused("no result");
    sandbox.run("search pass -30").prints("Open: -31 to -50");
}

#[test]
fn spending_the_last_failure_early_leaves_values_undecided() {
    let sandbox = started("--from 1 --to 100 --max-failures 1");
    sandbox.run("search pass").ok();
    sandbox.run("search fail 50").prints("Still undecided: 2 to 49 (48 values");
    let status = sandbox.status();
    let fields =
        ["next", "last_pass", "first_fail", "done", "exact"].map(|name| status[name].clone());
    assert_eq!(fields, [Value::Null, "1".into(), "50".into(), true.into(), false.into()]);
    sandbox.run("search pass").refused("done");
    sandbox.run("search fail 40").refused("no failure is left");
}

#[test]
fn start_never_overwrites_and_reset_keeps_every_journal() {
    let sandbox = started("--from 1 --to 9");
    let first = sandbox.read(JOURNAL);
    sandbox.run("search start --from 1 --to 9").refused("reset");
    sandbox.run("search reset").ok();
    sandbox.write(JOURNAL, "damaged\n");
    sandbox.run("search reset").ok();
    sandbox.run("search reset").prints("nothing was reset");
    let backups = [".bak", ".bak2"].map(|end| sandbox.read(&format!("{JOURNAL}{end}")));
    assert_eq!(backups, [first, "damaged\n".into()]);
    sandbox.run("search start --from 1 --to 9 --journal other").ok();
    sandbox.run("search --journal other pass").prints("passed");
}

#[test]
fn a_value_may_start_with_a_hyphen_in_any_spelling() {
    let sandbox = started("--from 0 --to -5000 --journal other");
    sandbox
        .run("search skip -1,000 -2^3..-5 --journal other -7")
        .prints("-1000 skipped")
        .prints("-5 to -8 skipped");
    sandbox.run("search skip -9 --journal=other").prints("-9 skipped");
    sandbox.run("search fail -0x10 --overrule --journal other").prints("-16 failed");
}

#[test]
fn a_list_may_be_reversed_and_its_entries_named_by_their_start() {
    let sandbox = Sandbox::new();
    sandbox.write("list", "ffff09\n1..2\ncafe02\ncafe01\n2\n1\nbeef77\n");
    sandbox.run("search start --values list --reverse").prints("from beef77 to ffff09");
    sandbox.run("search good beef").prints("beef77 passed");
    sandbox.run("search bad cafe").refused("starts both");
    sandbox.run("search bad fff").refused("not among");
    sandbox.run("search skip 1..2 2..cafe01").prints("1..2 skipped").prints("2 to cafe01 skipped");
    sandbox.run("search bad ffff").prints("ffff09 failed");
}

#[test]
fn skips_are_recorded_all_or_not_at_all() {
    let sandbox = started("--from 1 --to 1e30");
    sandbox.run("search skip 3 5..x").refused("\"x\" is not among");
    assert_eq!(sandbox.status()["tests"], "0");
    sandbox.run("search skip 1e30..3 1").prints("Next: 2");
    sandbox.run("search skip 7..9").prints("Already recorded");
}
