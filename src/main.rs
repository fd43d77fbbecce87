fn main() -> std::process::ExitCode {
    gvw::main()
}
