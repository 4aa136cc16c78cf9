//! Runs every `console` block of the README and the docs, so that they cannot drift.
//!
//! The commands of one page share an empty folder. A line of `…` stands for any lines.
#![cfg(unix)]

use std::{env, fs, path::Path, process::Command};

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected.split_first() {
        None => actual.is_empty(),
        Some((&"…", rest)) => (0..=actual.len()).any(|skip| matches(rest, &actual[skip..])),
        Some((first, rest)) => actual.first() == Some(first) && matches(rest, &actual[1..]),
    }
}

/// Returns how many commands the page has.
fn check(page: &Path) -> usize {
    let (text, folder) = (fs::read_to_string(page).unwrap(), tempfile::tempdir().unwrap());
    let binaries = Path::new(env!("CARGO_BIN_EXE_eggdrop")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), env::var("PATH").unwrap());
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples = Vec::from_iter(blocks.flat_map(|block| block.split("\n$ ").skip(1)));
    for example in &examples {
        let example = example.replace("\\\n", "");
        let expected = Vec::from_iter(example.lines());
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; {}", expected[0])]);
        let output = shell.env("PATH", &path).current_dir(&folder).output().unwrap();
        let actual = String::from_utf8(output.stdout).unwrap();
        // A slow machine adds words on the time that tests take.
        let lines = actual.lines().filter(|line| !line.starts_with("hint: failures take"));
        let lines = lines.flat_map(|line| line.split(" Time left: ").next());
        let same = matches(&expected[1..], &Vec::from_iter(lines));
        assert!(same, "{page:?}: `{}` printed:\n{actual}", expected[0]);
    }
    examples.len()
}

#[test]
fn the_manual_shows_real_output() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    assert!(check(&root.join("README.md")) > 0);
    let pages = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|page| page.extension().is_some_and(|ending| ending == "md"));
    assert!(pages.map(|page| check(&page)).sum::<usize>() > 0);
}
