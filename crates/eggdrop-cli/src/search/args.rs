//! The commands and flags of `search`. Numbers stay text here; `define` reads them.

use std::path::PathBuf;

use clap::{ArgGroup, Args, Subcommand, ValueEnum};

use crate::cost::CostArgs;

pub const JOURNAL: &str = "eggdrop-search.jsonl";

const OTHER_VALUES: &str = "Other values";
const WHERE: &str = "Where to look";
const LIES: &str = "Tests that lie";
const JUDGING: &str = "Judging a test";
const KEEPING: &str = "The journal";
const RUNNING: &str = "Crashes and output";

#[derive(Debug, Args)]
#[command(after_help = "Examples:
  eggdrop search run --from 1 --to 4096 --max-failures 3 -- ./train.sh --batch {}
  eggdrop search start --from 0 --to -50 --max-failures 2

Everything below the limit must pass, and everything above it fail, but for the rates that you state.")]
pub struct SearchArgs {
    /// The file that holds the search
    #[arg(long, global = true, value_name = "FILE", default_value = JOURNAL, help_heading = KEEPING)]
    pub journal: PathBuf,
    #[command(subcommand)]
    pub command: SearchCommand,
}

#[derive(Debug, Subcommand)]
pub enum SearchCommand {
    /// Run a command on each value until the limit is found; the same line resumes
    #[command(after_help = "Example:
  eggdrop search run --from 1 --to 4096 --max-failures 3 -- ./train.sh --batch {}

Everything below the limit must pass, and everything above it fail, but for the rates that you state.

The test's status 0 passes and 125 skips; 126 and 127 stop the search. Unless a flag says otherwise, \
any other status, death by a signal and a timeout are failures.

Standard output is only the last passing value. eggdrop exits with 0 if there is one, 1 if nothing \
passes, 2 on an error, and 3 if --max-tests stopped it.")]
    Run(Box<RunArgs>),
    /// Start a search in which you run the tests
    #[command(after_help = "Example:
  eggdrop search start --from 0 --to -50 --max-failures 2

Everything below the limit must pass, and everything above it fail, but for the rates that you state.")]
    Start(Box<DefinitionArgs>),
    /// Record that a value passed
    #[command(visible_alias = "good", after_help = "Example:\n  eggdrop search pass")]
    Pass(ResultArgs),
    /// Record that a value failed
    #[command(visible_alias = "bad", after_help = "Example:\n  eggdrop search fail -30")]
    Fail(ResultArgs),
    /// Record that values cannot be tested
    #[command(after_help = "Example:\n  eggdrop search skip 7 20..35")]
    Skip {
        /// Values, or A..B for those two and all between [default: the suggested value]
        #[arg(allow_hyphen_values = true)]
        values: Vec<String>,
    },
    /// Take back the last result, or a test that never ended
    #[command(after_help = "Example:\n  eggdrop search undo")]
    Undo,
    /// Widen the range, raise the budget or change a setting, and keep all results
    #[command(arg_required_else_help = true)]
    #[command(after_help = "Example:\n  eggdrop search extend --to 8192 --max-failures 5")]
    Extend(Box<ExtendArgs>),
    /// Show what is known, and what to test next
    #[command(after_help = "Example:\n  eggdrop search status --json")]
    Status {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// List the tests, and draw the hunt
    #[command(after_help = "Example:\n  eggdrop search log")]
    Log {
        /// Print one JSON object
        #[arg(long)]
        json: bool,
    },
    /// End the search, and keep its journal as a backup
    #[command(after_help = "Example:\n  eggdrop search reset")]
    Reset,
}

#[derive(Debug, Args)]
pub struct ResultArgs {
    /// The value that you tested [default: the suggested one]
    #[arg(allow_hyphen_values = true)]
    pub value: Option<String>,
    /// Set aside the results that this one contradicts, and record it even past the budget
    #[arg(long)]
    pub overrule: bool,
}

#[derive(Debug, Args)]
pub struct DefinitionArgs {
    /// The safest value, such as 1, -0.5 or 512M; it is not assumed to pass
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    #[arg(required_unless_present = "values")]
    pub from: Option<String>,
    /// The riskiest value; it is not assumed to fail [default: rise with no top]
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub to: Option<String>,
    /// The most tests that may fail [default: unlimited]
    #[arg(long, visible_alias = "eggs", value_name = "K", allow_negative_numbers = true)]
    pub max_failures: Option<String>,
    /// The positive distance between values, or a factor such as x2
    #[arg(long, allow_hyphen_values = true, default_value = "1", help_heading = OTHER_VALUES)]
    pub step: String,
    /// Search the lines of a file instead, safest first; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["from", "to", "step"])]
    #[arg(help_heading = OTHER_VALUES)]
    pub values: Option<PathBuf>,
    /// The file is riskiest first, as git rev-list prints it
    #[arg(long, requires = "values", conflicts_with = "from", help_heading = OTHER_VALUES)]
    pub reverse: bool,
    #[command(flatten)]
    pub settings: SettingsArgs,
    /// Start anew, and keep any old journal as a backup
    #[arg(long, help_heading = KEEPING)]
    pub fresh: bool,
}

#[derive(Debug, Args)]
pub struct ExtendArgs {
    /// A safer first value
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub from: Option<String>,
    /// A riskier last value, or none for no top
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub to: Option<String>,
    /// A larger budget, which counts the failures so far; or unlimited
    #[arg(long, visible_alias = "eggs", value_name = "K", allow_negative_numbers = true)]
    pub max_failures: Option<String>,
    #[command(flatten)]
    pub settings: SettingsArgs,
}

#[derive(Debug, Args)]
#[command(next_help_heading = WHERE)]
pub struct SettingsArgs {
    /// Test this value first, and search outward from it
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    pub guess: Option<String>,
    /// Stop once the first failure is this near the last pass, such as 1%
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true)]
    pub within: Option<String>,
    #[command(flatten)]
    pub costs: CostArgs,
    /// A value passes only after this many passes
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = LIES)]
    pub repeat: Option<String>,
    /// Past the limit, at most this share of runs still pass, such as 20%
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, help_heading = LIES)]
    pub false_passes: Option<String>,
    /// Before the limit, at most this share of runs fail by accident
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, help_heading = LIES)]
    pub false_failures: Option<String>,
    /// With either rate, the least chance that the answer is right [default: 95%]
    #[arg(long, value_name = "SHARE", allow_hyphen_values = true, help_heading = LIES)]
    pub confidence: Option<String>,
}

#[derive(Debug, Args)]
pub struct RunArgs {
    /// The test, started with no shell. {} stands for the value, which is also in $EGGDROP_VALUE
    #[arg(last = true, required = true)]
    pub command: Vec<String>,
    /// End a test after this long, such as 10m; by default it has then failed
    #[arg(long, value_name = "DURATION", allow_negative_numbers = true, display_order = 4)]
    pub timeout: Option<String>,
    #[command(flatten)]
    pub definition: DefinitionArgs,
    #[command(flatten)]
    pub judging: JudgingArgs,
    /// A shell line to run after each failure; the value is in $EGGDROP_VALUE
    #[arg(long, value_name = "CMD", help_heading = RUNNING)]
    pub recover: Option<String>,
    /// What to do if a test was under way when eggdrop died [default: stop and ask]
    #[arg(long, value_name = "ACTION", help_heading = RUNNING)]
    pub on_crash: Option<OnCrash>,
    /// Stop this run after so many tests; the same line goes on
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = RUNNING)]
    pub max_tests: Option<String>,
    /// Keep each test's output in a file in this folder
    #[arg(long, value_name = "DIR", help_heading = RUNNING)]
    pub logs: Option<PathBuf>,
    /// Print the final status as one JSON object, instead of the answer
    #[arg(long, help_heading = RUNNING)]
    pub json: bool,
}

#[derive(Debug, Args)]
#[command(next_help_heading = JUDGING)]
#[command(group(ArgGroup::new("real_failure").args(["fail_on", "fail_status"]).multiple(true)))]
pub struct JudgingArgs {
    /// The real failure prints a line that matches this
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub fail_on: Option<String>,
    /// The real failure ends with one of these statuses or signals, such as 1,137,KILL
    #[arg(long, value_name = "LIST")]
    pub fail_status: Option<String>,
    /// A test passes only if it prints a line that matches this
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    pub pass_on: Option<String>,
    /// What to do if a test neither passes nor shows the real failure [default: stop]
    #[arg(long, value_name = "ACTION", requires = "real_failure")]
    pub otherwise: Option<Otherwise>,
    /// What a test that outlasts --timeout counts as [default: fail]
    #[arg(long, value_name = "VERDICT", requires = "timeout")]
    pub on_timeout: Option<OnTimeout>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum OnCrash {
    Fail,
    Retry,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Otherwise {
    Stop,
    Skip,
    Retry,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum OnTimeout {
    Fail,
    Pass,
    Skip,
}
