fn main() -> std::process::ExitCode {
    gvw::cli::main()
}
