fn main() -> std::process::ExitCode {
    sigmahat::run()
}
