//! The `sphere-radius` command.

fn main() -> std::process::ExitCode {
    sphere_radius::cli::main()
}
