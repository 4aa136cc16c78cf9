//! `drops`, `floors`, `eggs`, and what every command shares.

use std::io::Read;

use serde_json::json;

use crate::sandbox::{Ran, Sandbox, eggdrop};

#[test]
fn the_answer_is_all_that_is_printed() {
    let cases = [
        ("drops --floors 1e300 --eggs 40", "498644626\n"),
        ("drops --floors 2^128-1 --eggs 2", "26087635650665564425\n"),
        ("drops --floors 1000 --eggs 1e30", "10\n"),
        ("drops --floors 0 --eggs 0", "0\n"),
        ("floors --drops 14 --eggs 2", "105\n"),
        ("floors --drops 130 --eggs 130", "1361129467683753853853498429727072845823\n"),
        ("eggs --floors 100 --drops 1e40", "1\n"),
    ];
    for (line, answer) in cases {
        let ran = eggdrop(line);
        assert_eq!((ran.status, &*ran.out, &*ran.err), (Some(0), answer, ""), "{line}");
    }
}

#[test]
fn every_algorithm_runs_on_every_backend() {
    let rug = cfg!(feature = "rug").then_some("rug");
    let optional = rug.into_iter().chain(cfg!(feature = "malachite").then_some("malachite"));
    for backend in ["u64", "u128", "num-bigint", "ibig", "dashu"].into_iter().chain(optional) {
        if !backend.starts_with('u') {
            let line = format!("drops --floors 3^99 --eggs 1 --backend {backend}");
            assert_eq!(eggdrop(&line).ok(), "171792506910670443678820376588540424234035840667");
        }
        for algorithm in eggdrop_core::Algorithm::ALL {
            let flags = format!("--algorithm {algorithm} --backend {backend}");
            assert_eq!(eggdrop(&format!("drops --floors 1000 --eggs 3 {flags}")).ok(), "19");
        }
    }
}

#[test]
fn json_has_integers_as_strings() {
    let expected = json!({ "floors": "100", "eggs": "2", "drops": "14" });
    assert_eq!(eggdrop("drops --floors 100 --eggs 2 --json").json(), expected);
    assert_eq!(eggdrop("eggs --floors 100 --drops 14 --json").json(), expected);
    let explained = eggdrop("drops --floors 100 --eggs 2 --json --explain").json();
    assert_eq!([&explained["capacity_with_one_less"], &explained["capacity"]], ["91", "105"]);
}

#[test]
fn the_explanation_outgrows_a_forced_word_and_is_shortened() {
    eggdrop("drops --floors 2^64-1 --eggs 63 --backend u64 --explain")
        .prints("= 18446744073709551614 < 18446744073709551615 floors ≤ E(65, 63) = 368934");
    eggdrop("drops --floors 1e300 --eggs 40 --explain").prints("…000000000000 (301 digits)");
    eggdrop("drops --floors 0 --eggs 0 --explain").prints("E(0, 0) = 0");
}

#[test]
fn a_question_with_no_answer_says_what_would_work() {
    eggdrop("drops --floors 5 --eggs 0").refused("at least 1 egg");
    eggdrop("eggs --floors 100 --drops 6").refused("at least 7");
    eggdrop("drops --floors 2^64 --eggs 2 --backend u64").refused("not fit u64; leave out");
    eggdrop("floors --drops 200 --eggs 200 --backend u128").refused("not fit u128; leave out");
    eggdrop("drops --floors 1e9 --eggs 2 --algorithm linear-dp").refused("`auto`");
    if !cfg!(feature = "rug") {
        eggdrop("drops --floors 5 --eggs 2 --backend rug").refused("--features rug");
    }
    if !cfg!(feature = "malachite") {
        eggdrop("drops --floors 5 --eggs 2 --backend malachite").refused("--features malachite");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let trees =
        ["text", "dot", "json"].map(|it| format!("plan --floors 1e30 --tree --format {it}"));
    let others = ["floors --drops 1e6 --eggs 1e6", "plan --floors 1e18 --eggs 1 --threshold 1e18"];
    for line in trees.iter().map(String::as_str).chain(others) {
        let sandbox = Sandbox::new();
        let mut child = sandbox.command(line, &[]).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let ran = Ran::from(child.wait_with_output().unwrap());
        assert_eq!((ran.status, &*ran.err), (Some(0), ""), "{line}");
    }
}

#[test]
fn every_command_has_an_example_in_its_help() {
    let searches = "start run pass fail skip undo status reset".split(' ');
    let commands =
        "drops floors eggs plan tradeoff search completions".split(' ').map(String::from);
    for command in commands.chain(searches.map(|name| format!("search {name}"))) {
        let help = eggdrop(&format!("{command} --help"));
        let examples = help.ok().split_once("Example").unwrap().1;
        assert!(examples.contains(&format!("eggdrop {command}")), "{command}");
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        eggdrop(&format!("completions {shell}")).prints("max-failures");
    }
}
