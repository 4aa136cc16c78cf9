//! `search log`.

use serde_json::json;

use crate::{
    by_hand::started,
    sandbox::{JOURNAL, Sandbox},
};

fn after(flags: &str, lines: &[&str]) -> Sandbox {
    let sandbox = started(flags);
    for line in lines {
        sandbox.run(&format!("search {line}")).ok();
    }
    sandbox
}

fn log(sandbox: &Sandbox, columns: usize) -> String {
    let mut command = sandbox.command("search log", &[]);
    let ran =
        crate::sandbox::Ran::from(command.env("COLUMNS", columns.to_string()).output().unwrap());
    ran.ok().into()
}

#[test]
fn each_test_has_its_mark_at_its_place() {
    let sandbox = after(
        "--from 0 --to 20",
        &["pass 5", "skip 8..10", "fail 15", "pass 12", "fail 11 --overrule"],
    );
    let picture = "
#  value  verdict  reason     0                  20
1      5  pass                ·····o···············
2  8..10  skip                     ···sss··········
3     15  fail                     ··········x·····
4     12  pass     overruled       ·······o··
5     11  fail                     ······x···
";
    assert!(log(&sandbox, 51).contains(picture), "{}", log(&sandbox, 51));
    let tests = &sandbox.run("search log --json").json()["tests"];
    let fields = ["value", "through", "verdict", "set_aside"].map(|name| &tests[1][name]);
    assert_eq!(
        (json!(fields), &tests[3]["set_aside"]),
        (json!(["8", "10", "skip", false]), &json!(true))
    );
}

#[test]
fn it_fits_any_width_and_has_no_colour_in_a_pipe() {
    let list = Sandbox::new();
    list.write("list", format!("{}\n日本語\t{}\n", "a".repeat(99), "語".repeat(50)));
    list.run("search start --values list").ok();
    list.run("search pass").ok();
    let ending =
        r#"{"event":"fail","value":"3","seconds":1e9,"ending":"\u001b[2J\na long, long reason"}"#;
    let edited = started("--from 1 --to 9");
    edited.write(JOURNAL, edited.read(JOURNAL) + ending);
    let noisy = after("--from 1 --false-passes 50%", &["pass 7", "pass 7", "fail 9", "skip"]);
    let huge = after("--from 1 --to 1e30", &["pass", "fail", "pass", "fail"]);
    for sandbox in [list, edited, noisy, huge, after("--from 1 --to 1", &["pass"])] {
        for columns in [20, 33, 60, 80, 132] {
            let text = log(&sandbox, columns);
            let fits = |line| textwrap::core::display_width(line) <= columns;
            assert!(text.lines().all(fits) && !text.contains('\x1b'), "{columns}:\n{text}");
        }
    }
}

#[test]
fn a_noisy_search_shows_where_the_limit_probably_lies() {
    let sandbox = after("--from 1 --to 100 --false-passes 10%", &["pass 40", "pass 40", "fail 43"]);
    let text = log(&sandbox, 80);
    // The limits from 40 to 42 weigh 1 each, and the forty below them a hundredth each.
    assert!(
        text.contains("probably lies") && text.contains("88.2%") && text.contains("40 to 42"),
        "{text}"
    );
}
