//! The `eggdrop` command.

fn main() -> std::process::ExitCode {
    eggdrop_cli::main()
}
