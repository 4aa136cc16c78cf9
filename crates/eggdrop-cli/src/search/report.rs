//! A search in words, and in JSON.

use dashu_int::UBig;
use dashu_int::ops::BitTest;
use serde_json::{Value, json};

use super::state::{Definition, Outlook, Search, Verdict};
use crate::number::show::count;

pub fn definition(Definition { values, max_failures }: &Definition) -> String {
    match *max_failures {
        u64::MAX => format!("{}, with unlimited failures", values.describe()),
        most => format!("{}, with {} allowed", values.describe(), count(most, "failure")),
    }
}

/// What is searched, what has been spent, and the most that the rest can take.
pub fn opening(search: &Search, outlook: Option<&Outlook>) -> String {
    let spent = |tests: UBig, failures| {
        format!("{} and {}", count(tests, "test"), count(failures, "failure"))
    };
    let mut text = format!("Searching {}.", definition(search.definition()));
    let tests = search.results().len();
    if tests > 0 {
        text += &format!("\nSo far: {}.", spent(tests.into(), search.failures()));
    }
    if let Some(Outlook { most_tests, most_failures, .. }) = outlook {
        let subject = if tests > 0 { "The rest" } else { "It" };
        text +=
            &format!("\n{subject} takes at most {}.", spent(most_tests.clone(), *most_failures));
    }
    text
}

/// A result in words, such as "13 passed".
pub fn result(search: &Search, verdict: Verdict, position: &UBig) -> String {
    let verb = match verdict {
        Verdict::Pass => "passed",
        Verdict::Fail => "failed",
        Verdict::Skip => "skipped",
    };
    format!("{} {verb}", search.value(position))
}

/// One result, and what it leaves open. `detail` follows the verdict.
pub fn step(search: &Search, outlook: Option<&Outlook>, detail: &str) -> String {
    let Some((verdict, position)) = search.results().last() else { return String::new() };
    let result = format!("{}{detail}.", result(search, *verdict, position));
    match outlook {
        Some(Outlook { most_tests, .. }) => {
            format!(
                "{result} Open: {}; at most {} left.",
                open(search),
                count(most_tests.clone(), "test")
            )
        }
        None => result,
    }
}

/// The first and the last undecided value, if there are any.
fn undecided(search: &Search) -> Option<[String; 2]> {
    let (low, high) = search.bounds();
    (search.undecided().bit_len() > 0)
        .then(|| [low + 1_u8, high - 1_u8].map(|at| search.value(&at)))
}

pub fn open(search: &Search) -> String {
    match undecided(search) {
        Some([first, last]) if first == last => first,
        Some([first, last]) => format!("{first} to {last}"),
        None => "nothing".into(),
    }
}

/// What a finished search has found.
pub fn conclusion(search: &Search) -> String {
    let value = |position: Option<&UBig>| position.map(|at| search.value(at));
    let exact = search.undecided().bit_len() == 0;
    let mut text = match (value(search.last_pass()), value(search.first_fail())) {
        (Some(pass), Some(fail)) => {
            format!("Done: the last pass is {pass}, and the first failure {fail}.")
        }
        (Some(pass), None) => format!(
            "Done: everything {}passed, up to {pass}. The true limit may lie further on.",
            if exact { "" } else { "that was tested " }
        ),
        (None, Some(fail)) if exact => format!("Done: nothing passes; even {fail} failed."),
        (None, Some(fail)) => format!("Done: nothing passed, and the first failure is {fail}."),
        (None, None) => "Done: nothing passed, as every value was skipped.".into(),
    };
    if !exact {
        let values = count(search.undecided(), "value");
        let cause = if search.failures_left() == 0 { "no failure is left" } else { "skipped" };
        text += &format!("\nStill undecided: {} ({values}; {cause}).", open(search));
    }
    text
}

pub fn json(search: &Search, outlook: Option<&Outlook>, running: bool) -> Value {
    let value = |position: Option<&UBig>| position.map(|at| search.value(at));
    let max_failures = Some(search.definition().max_failures).filter(|&most| most < u64::MAX);
    let count = search.undecided().to_string();
    let span = |[from, to]: [String; 2]| json!({ "from": from, "to": to, "count": count });
    json!({
        "next": value(search.testing().or(outlook.map(|outlook| &outlook.next))),
        "last_pass": value(search.last_pass()),
        "first_fail": value(search.first_fail()),
        "done": outlook.is_none(),
        "exact": undecided(search).is_none(),
        "undecided": undecided(search).map(span),
        "testing": value(search.testing()),
        "running": running,
        "tests": search.results().len().to_string(),
        "failures": search.failures().to_string(),
        "max_failures": max_failures.map(|most| most.to_string()),
        "most_tests_left": outlook.map_or("0".into(), |outlook| outlook.most_tests.to_string()),
    })
}
