//! The `eggdrop` command.

fn main() -> std::process::ExitCode {
    eggdrop_cli::run_with(std::env::args_os()).into()
}
