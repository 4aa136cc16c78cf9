//! The commands that do one thing and return. Each gives the text to print.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::{
    args::{DefinitionArgs, Named},
    report,
    state::{Event, Outlook, Search, Verdict},
    store::{self, Store},
};

pub fn start(path: &Path, args: &DefinitionArgs) -> Result<String> {
    let (definition, weights) = args.read()?;
    let (store, started) = Store::open_or_start(path, &definition, weights)?;
    ensure!(
        started,
        "{path:?} already holds a search; see it with `eggdrop search status`, set it aside with \
         `eggdrop search reset`, or name another --journal"
    );
    let (search, outlook) = (store.search(), store.search().outlook()?);
    Ok(format!("{}\n{}", report::opening(search, outlook.as_ref()), advice(search, outlook)))
}

pub fn record(path: &Path, verdict: Verdict, named: &Named) -> Result<String> {
    let mut store = Store::open(path)?;
    let search = store.search();
    let position = match (&named.value, search.testing()) {
        (Some(value), _) => search.values().position(value)?,
        (None, Some(testing)) => testing.clone(),
        (None, None) => {
            let done = "the search is done, so it suggests no value; see `eggdrop search status`";
            search.outlook()?.context(done)?.next
        }
    };
    // A line typed twice must not spend two failures.
    if search.testing().is_none() && search.results().contains(&(verdict, position.clone())) {
        let result = report::result(search, verdict, &position);
        return Ok(format!("Already recorded: {result}.\n{}", advice(search, search.outlook()?)));
    }
    store.record(&Event::Result(verdict, position))?;
    let (search, outlook) = (store.search(), store.search().outlook()?);
    Ok(format!("{}\n{}", report::step(search, outlook.as_ref(), ""), advice(search, outlook)))
}

pub fn undo(path: &Path) -> Result<String> {
    let mut store = Store::open(path)?;
    let search = store.search();
    let (event, undone) = match (search.testing(), search.results().last()) {
        (Some(testing), _) => (Event::Stopped, format!("the test of {}", search.value(testing))),
        (None, last) => {
            let (verdict, position) = last.context("there is no result to undo")?;
            (Event::Undo, report::result(search, *verdict, position))
        }
    };
    store.record(&event)?;
    let search = store.search();
    Ok(format!(
        "Undone: {undone}. Open: {}.\n{}",
        report::open(search),
        advice(search, search.outlook()?)
    ))
}

pub fn status(path: &Path, json: bool) -> Result<String> {
    let (search, running) = &store::peek(path)?;
    let outlook = search.outlook()?;
    if json {
        return Ok(report::json(search, outlook.as_ref(), *running).to_string());
    }
    let mut text = report::opening(search, outlook.as_ref());
    if outlook.is_some() {
        let known = [("Last pass", search.last_pass()), ("First failure", search.first_fail())];
        let known = known.map(|(name, at)| at.map(|at| format!("{name}: {}. ", search.value(at))));
        let known: String = known.into_iter().flatten().collect();
        text += &format!("\n{known}Open: {}.", report::open(search));
    }
    if let Some(position) = search.unrecovered() {
        text += &format!("\nThe recovery after {} did not work.", search.value(position));
    }
    let last = match search.testing().map(|at| search.value(at)) {
        Some(value) if *running => format!("Testing {value} now."),
        Some(value) => format!(
            "The test of {value} never ended, so it probably crashed the machine. Record that with \
             `eggdrop search fail`, or drop the test with `eggdrop search undo`."
        ),
        None => advice(search, outlook),
    };
    Ok(format!("{text}\n{last}"))
}

pub fn reset(path: &Path) -> Result<String> {
    Ok(match store::retire(path)? {
        Some(backup) => format!("The search is over. Its journal is kept as {backup:?}."),
        None => format!("There is no search in {path:?}, so nothing was reset."),
    })
}

fn advice(search: &Search, outlook: Option<Outlook>) -> String {
    match outlook {
        Some(outlook) => format!("Next: {}", search.value(&outlook.next)),
        None => report::conclusion(search),
    }
}
