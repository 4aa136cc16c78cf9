//! `tradeoff`: the worst and the mean drops for each count of eggs.

use std::{collections::BTreeSet, io::Write};

use anyhow::Result;
use clap::builder::styling::AnsiColor;
use dashu_int::UBig;
use eggdrop_core::{Policy, min_eggs};
use serde_json::json;

use super::on_terminal;
use crate::{
    args::TradeoffArgs,
    backend::{self, Int, Job},
    number::{
        self,
        show::{self, count, log10},
    },
};

/// With more useful eggs than this, only a selection is listed.
const TEXT_ROWS: u64 = 64;
const JSON_ROWS: u64 = 1024;

const BAR_WIDTH: f64 = 36.0;

/// Numbers from 10 to this power on are shown with an exponent.
const PLAIN_DIGITS: f64 = 12.0;

struct Row {
    eggs: u64,
    worst: UBig,
    total: UBig,
}

struct Table {
    rows: Vec<Row>,
    /// The fewest eggs with the best worst case, and with the best mean.
    best_worst: u64,
    best_mean: u64,
}

struct Tabulate<'a> {
    floors: &'a UBig,
    max_rows: u64,
}

impl Job for Tabulate<'_> {
    type Output = Table;

    fn run<I: Int>(&mut self) -> Result<Table> {
        let floors = &I::narrow(self.floors)?;
        let unlimited = Policy::new(floors, u64::MAX)?;
        let best_worst = min_eggs(floors, &unlimited.most_drops())?;
        let best_mean = unlimited.most_breaks();
        let round = (1..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
        let every = if best_mean <= self.max_rows { best_mean } else { 9 };
        let counts: BTreeSet<u64> =
            (1..=every).chain(round).chain([best_worst, best_mean]).collect();
        let row = |&eggs| {
            let policy = Policy::new(floors, eggs)?;
            let (worst, total) = (policy.most_drops().widen(), policy.mean_cost()?.total.widen());
            Ok(Row { eggs, worst, total })
        };
        let rows = counts.range(..=best_mean).map(row).collect::<Result<_>>()?;
        Ok(Table { rows, best_worst, best_mean })
    }
}

pub fn run(args: &TradeoffArgs, out: &mut impl Write) -> Result<()> {
    let floors = &number::flag("--floors", &args.floors, number::whole)?;
    let max_rows = if args.json { JSON_ROWS } else { TEXT_ROWS };
    let Table { rows, best_worst, best_mean } = backend::run(Tabulate { floors, max_rows }, None)?;
    let (thresholds, shortened) = (floors + 1_u8, best_mean > max_rows);

    if args.json {
        let row = |Row { eggs, worst, total }: &Row| {
            json!({
                "eggs": eggs.to_string(),
                "worst": worst.to_string(),
                "mean": show::rounded(total, &thresholds, 6).to_string(),
                "total": total.to_string(),
            })
        };
        let object = json!({
            "floors": floors.to_string(),
            "thresholds": thresholds.to_string(),
            "rows": Vec::from_iter(rows.iter().map(row)),
            "shortened": shortened,
        });
        return Ok(writeln!(out, "{object}")?);
    }

    let cell = |size: f64, plain: &dyn Fn() -> String| {
        if size < PLAIN_DIGITS { plain() } else { show::scientific(size) }
    };
    let cells = |Row { eggs, worst, total }: &Row| {
        let mean =
            cell(log10(total) - log10(&thresholds), &|| show::fraction(total, &thresholds, 3));
        [eggs.to_string(), cell(log10(worst), &|| worst.to_string()), mean]
    };
    let heading = ["eggs", "worst", "mean"].map(String::from);
    let lines = Vec::from_iter([heading].into_iter().chain(rows.iter().map(cells)));
    let [a, b, c] = [0, 1, 2].map(|at| lines.iter().map(|line| line[at].len()).max().unwrap_or(0));
    let colour = on_terminal(AnsiColor::Cyan.on_default());
    let bars = rows.iter().map(|row| {
        let share = log10(&(&row.worst + 1_u8)) / log10(&thresholds).max(0.1);
        format!("{colour}{}{colour:#}", "█".repeat((share * BAR_WIDTH).ceil() as usize))
    });
    let bars = ["worst, on a log scale".to_owned()].into_iter().chain(bars);
    for ([eggs, worst, mean], bar) in lines.iter().zip(bars) {
        writeln!(out, "{eggs:>a$}  {worst:>b$}  {mean:>c$}  {bar}")?;
    }
    let best_worst = count(best_worst, "egg");
    writeln!(out, "The worst case stops improving at {best_worst}, and the mean at {best_mean}.")?;
    if shortened {
        writeln!(out, "The table is shortened; `eggdrop plan` has any other count of eggs.")?;
    }
    Ok(())
}
