//! The `tchr` command.

fn main() -> std::process::ExitCode {
    tchr::run(std::env::args_os(), |_| ())
}
