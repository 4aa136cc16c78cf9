//! The commands that do one thing and return. Each gives the text to print.

use std::path::Path;

use anyhow::{Result, anyhow, bail};
use eggdrop_search::{Error, Existing, Next, Report, Search, Value, Verdict};

use super::{
    args::{DefinitionArgs, ExtendArgs, ResultArgs},
    define::{self, Definition},
    hints,
    report::{self, Summary},
};
use crate::number::show::count;

pub fn start(journal: &Path, args: &DefinitionArgs) -> Result<String> {
    let search = Definition::read(args)?.start(journal, |it| it.existing(Existing::Refuse))?;
    hints::note_torn(&search, journal);
    overview(&search, journal)
}

pub fn extend(journal: &Path, args: &ExtendArgs) -> Result<String> {
    let mut search = open(journal)?;
    let (values, max_failures) = define::extended(args, &search)?;
    let settings = define::settings(&args.settings, &values)?;
    all_or_nothing(&mut search, |search| {
        search.extend(values.clone(), max_failures)?;
        search.adjust(&settings)
    })?;
    overview(&search, journal)
}

pub fn record(journal: &Path, verdict: Verdict, args: &ResultArgs) -> Result<String> {
    let mut search = open(journal)?;
    let value = match &args.value {
        Some(text) => define::value(search.values(), text)?,
        None => suggested(&search, journal)?,
    };
    let report = if args.overrule { Report::from(verdict).overrule() } else { verdict.into() };
    let set_aside = |search: &Search| search.tests().filter(|test| test.set_aside).count();
    let before = set_aside(&search);
    let recorded = match search.record(&value, report) {
        Err(error @ (Error::Contradiction { .. } | Error::NoFailureLeft)) => {
            let mut trial = search.snapshot();
            let undo_helps = trial.undo().and_then(|_| trial.record(&value, verdict)).is_ok();
            let last = search.tests().next_back().filter(|_| undo_helps);
            let undo = last.map(|last| {
                let undo = hints::line(journal, "undo");
                format!(". If \"{}\" was a slip, {undo} takes it back", report::result(&last))
            });
            let undo = undo.unwrap_or_default();
            return Err(anyhow!("{error}. If the new result is true, add --overrule{undo}"));
        }
        recorded => recorded?,
    };
    let summary = Summary::of(&search, journal)?;
    let news = match set_aside(&search) - before {
        _ if !recorded => format!("Already recorded: {value} {}.", report::past(verdict)),
        0 => summary.step(),
        overruled => format!("{}\nThat sets aside {}.", summary.step(), count(overruled, "result")),
    };
    Ok(format!("{news}\n{}", summary.advice()))
}

pub fn skip(journal: &Path, texts: &[String]) -> Result<String> {
    let mut search = open(journal)?;
    let named = texts.iter().map(|text| define::stretch(search.values(), text));
    let mut named: Vec<_> = named.collect::<Result<_>>()?;
    if named.is_empty() {
        named.push((suggested(&search, journal)?, None));
    }
    // A test that never ended must be settled first.
    let testing = search.testing();
    named.sort_by_key(|(one, other)| {
        let ends = [Some(one), other.as_ref().or(Some(one))];
        !(ends[0].min(ends[1])..=ends[0].max(ends[1])).contains(&testing.as_ref())
    });
    let before = search.tests().len();
    all_or_nothing(&mut search, |search| {
        named.iter().try_for_each(|(one, other)| match other {
            Some(other) => search.skip_stretch(one, other).map(drop),
            None => search.record(one, Verdict::Skip).map(drop),
        })
    })?;
    hints::note_skips(&search, journal)?;
    let summary = Summary::of(&search, journal)?;
    let news = Vec::from_iter(search.tests().skip(before).map(|test| report::result(&test)));
    let news = match news.split_last() {
        None => "Already recorded as skipped.".into(),
        Some((_, earlier)) => {
            String::from_iter(earlier.iter().map(|it| format!("{it}.\n"))) + &summary.step()
        }
    };
    Ok(format!("{news}\n{}", summary.advice()))
}

pub fn undo(journal: &Path) -> Result<String> {
    let mut search = open(journal)?;
    let undone = match search.testing() {
        Some(value) => search.cancel().map(|()| format!("the test of {value}"))?,
        None => report::result(&search.undo()?),
    };
    let summary = Summary::of(&search, journal)?;
    Ok(format!("Undone: {undone}. {}.\n{}", summary.place(), summary.advice()))
}

pub fn status(journal: &Path, json: bool) -> Result<String> {
    let (search, running) = Search::peek(journal)?;
    let summary = Summary::of(&search, journal)?;
    if json {
        return Ok(summary.json(running).to_string());
    }
    let (mut text, status) = (summary.opening()?, &summary.status);
    if !status.is_done() {
        let safe = if status.confidence.is_some() { "Safe so far" } else { "Last pass" };
        let known = [(safe, &status.last_pass), ("First failure", &status.first_fail)];
        let known =
            known.iter().filter_map(|(name, at)| Some(format!("{name}: {}. ", at.as_ref()?)));
        text += &format!("\n{}{}.", String::from_iter(known), summary.place());
    }
    if let Some(value) = search.unrecovered() {
        text += &format!("\nThe recovery after {value} did not work.");
    }
    Ok(format!("{text}\n{}", summary.standing(running)))
}

pub fn reset(journal: &Path) -> Result<String> {
    Ok(match Search::set_aside(journal)? {
        Some(backup) => format!("The search is over. Its journal is kept as {backup:?}."),
        None => format!("There is no search in {journal:?}, so nothing was reset."),
    })
}

fn open(journal: &Path) -> Result<Search> {
    let search = Search::open(journal)?;
    hints::note_torn(&search, journal);
    Ok(search)
}

/// Makes the changes only if all of them are allowed.
fn all_or_nothing(
    search: &mut Search,
    change: impl Fn(&mut Search) -> Result<(), Error>,
) -> Result<()> {
    change(&mut search.snapshot())?;
    Ok(change(search)?)
}

fn suggested(search: &Search, journal: &Path) -> Result<Value> {
    match search.status()?.next {
        Next::Test(value) => Ok(value),
        Next::Done(_) => {
            bail!(
                "the search is done, so it suggests no value; see {}",
                hints::line(journal, "status")
            )
        }
    }
}

fn overview(search: &Search, journal: &Path) -> Result<String> {
    let summary = Summary::of(search, journal)?;
    summary.warn();
    Ok(format!("{}\n{}", summary.opening()?, summary.standing(false)))
}
