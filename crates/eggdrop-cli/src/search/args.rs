//! The flags of `search`, and their reading into a search.

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::{Args, Subcommand, ValueEnum};

use super::{
    state::Definition,
    values::{Range, Values},
};
use crate::{
    args::CostArgs,
    cost::{Costs, Weights},
    number, text,
};

const MAX_LIST_MIB: u64 = 256;

#[derive(Debug, Args)]
#[command(after_help = "Examples:
  eggdrop search run --from 1 --to 4096 --max-failures 3 -- ./train.sh --batch {}
  eggdrop search start --from 0 --to -50 --max-failures 2

Everything below the limit must pass, and everything above it fail.")]
pub struct SearchArgs {
    /// The file that holds the search
    #[arg(long, global = true, value_name = "FILE", default_value = "eggdrop-search.jsonl")]
    #[arg(display_order = 100)]
    pub journal: PathBuf,
    #[command(subcommand)]
    pub command: SearchCommand,
}

#[derive(Debug, Subcommand)]
pub enum SearchCommand {
    /// Run a command on each value until the limit is found; the same line resumes
    #[command(after_help = "Example:
  eggdrop search run --from 1 --to 4096 --max-failures 3 -- ./train.sh --batch {}

Everything below the limit must pass, and everything above it fail.

The test's status 0 passes and 125 skips; 126 and 127 stop the search. Any other status, death by \
a signal and a timeout are failures.

Standard output is only the last passing value. eggdrop exits with 0 if there is one, 1 if nothing \
passes, and 2 on an error.")]
    Run(RunArgs),
    /// Start a search in which you run the tests
    #[command(after_help = "Example:
  eggdrop search start --from 0 --to -50 --max-failures 2

Everything below the limit must pass, and everything above it fail.")]
    Start(DefinitionArgs),
    /// Record that a value passed
    #[command(after_help = "Example:\n  eggdrop search pass")]
    Pass(Named),
    /// Record that a value failed
    #[command(after_help = "Example:\n  eggdrop search fail -30")]
    Fail(Named),
    /// Record that a value cannot be tested
    #[command(after_help = "Example:\n  eggdrop search skip")]
    Skip(Named),
    /// Take back the last result, or a test that never ended
    #[command(after_help = "Example:\n  eggdrop search undo")]
    Undo,
    /// Show what is known, and what to test next
    #[command(after_help = "Example:\n  eggdrop search status --json")]
    Status {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// End the search, and keep its journal as a backup
    #[command(after_help = "Example:\n  eggdrop search reset")]
    Reset,
}

#[derive(Debug, Args)]
pub struct Named {
    /// The value that you tested [default: the suggested one]
    #[arg(allow_negative_numbers = true)]
    pub value: Option<String>,
}

#[derive(Debug, Args)]
pub struct DefinitionArgs {
    /// The safest value; it is not assumed to pass
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    #[arg(required_unless_present = "values")]
    from: Option<String>,
    /// The riskiest value; it is not assumed to fail
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    #[arg(required_unless_present = "values")]
    to: Option<String>,
    /// The distance between values: positive, and it may have decimals
    #[arg(long, allow_negative_numbers = true, default_value = "1")]
    step: String,
    /// Search the lines of a file instead, safest first
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to", "step"])]
    values: Option<PathBuf>,
    /// The most tests that may fail [default: unlimited]
    #[arg(long, visible_alias = "eggs", value_name = "K", allow_negative_numbers = true)]
    max_failures: Option<String>,
    #[command(flatten)]
    costs: CostArgs,
}

#[derive(Debug, Args)]
pub struct RunArgs {
    #[command(flatten)]
    pub definition: DefinitionArgs,
    /// Count a test as failed after this long, such as 500ms, and end its process group
    #[arg(long, value_name = "DURATION", allow_negative_numbers = true)]
    pub timeout: Option<String>,
    /// A shell line to run after each failure; the value is in $EGGDROP_VALUE
    #[arg(long, value_name = "CMD")]
    pub recover: Option<String>,
    /// What to do if a test was under way when eggdrop died [default: stop and ask]
    #[arg(long, value_name = "ACTION")]
    pub on_crash: Option<OnCrash>,
    /// The test, started with no shell. {} stands for the value, which is also in $EGGDROP_VALUE
    #[arg(last = true, required = true)]
    pub command: Vec<String>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum OnCrash {
    /// Record a failure, and go on
    Fail,
    /// Test the value again
    Retry,
}

impl DefinitionArgs {
    pub fn read(&self) -> Result<(Definition, Weights)> {
        let values = match &self.values {
            Some(path) => Values::from_lines(&text::read(path, MAX_LIST_MIB)?)
                .with_context(|| format!("--values {path:?}"))?,
            None => {
                let read = |flag, value: Option<&String>| {
                    number::flag(flag, value.map_or("", String::as_str), number::decimal)
                };
                let (from, to) =
                    (read("--from", self.from.as_ref())?, read("--to", self.to.as_ref())?);
                Values::Range(Range::new(&from, &to, &read("--step", Some(&self.step))?)?)
            }
        };
        let max_failures = match &self.max_failures {
            Some(value) => number::eggs(&number::flag("--max-failures", value, number::whole)?),
            None => u64::MAX,
        };
        ensure!(
            max_failures > 0,
            "--max-failures 0 allows no test, as any may fail; use 1 or more"
        );
        let weights = Costs::read(&self.costs, number::decimal)?.weights;
        Ok((Definition { values, max_failures }, weights))
    }
}
