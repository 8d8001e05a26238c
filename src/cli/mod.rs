//! Arguments, and the files that they name.

mod data;
mod junit;
mod summary;

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;

use clap::{Parser, Subcommand};
use simcred::{Files, Plan, Report, Verdict};

const EXIT_NOT_PASSED: u8 = 1;
const EXIT_ERROR: u8 = 2;

/// How far can a simulation model be trusted, where is it wrong, and what should be validated next?
#[derive(Parser)]
#[command(version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print a plan that compares these files. Save it in this folder, and give it your limits
    Init {
        /// The system's file, and the model's or those of several rivals
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
    /// Evaluate a plan. Exits 0 if it passed, 1 if it failed or is undecided, 2 on an error
    Check {
        /// The plan file. Its data files are read relative to it
        plan: PathBuf,
        /// Print the whole report as JSON, in place of the summary
        #[arg(long)]
        json: bool,
        /// Also write the result as JUnit XML, for CI
        #[arg(long, value_name = "FILE")]
        junit: Option<PathBuf>,
    },
    /// Print a link that opens a plan, with its data, in the page
    Link {
        /// The plan file. Its data files are read relative to it
        plan: PathBuf,
        /// The address of the page, to put in front of the fragment
        #[arg(long, value_name = "ADDRESS", default_value = "", hide_default_value = true)]
        base: String,
        /// Leave out the content of every data file
        #[arg(long)]
        without_data: bool,
    },
}

type Failure = Box<dyn std::error::Error + Send + Sync>;

pub fn run() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Init { files } => init(&files),
        Command::Check { plan, json, junit } => check(&plan, json, junit.as_deref()),
        Command::Link { plan, base, without_data } => link(&plan, &base, without_data),
    };
    result.unwrap_or_else(|failure| {
        complain(&failure);
        ExitCode::from(EXIT_ERROR)
    })
}

fn init(paths: &[PathBuf]) -> Result<ExitCode, Failure> {
    let mut files = Files::new();
    for path in paths {
        // A plan is read on other systems too, and all of them take a slash.
        files.insert(path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"), read(path)?);
    }
    print(&serde_json::to_string_pretty(&simcred::propose(&files)?)?)?;
    Ok(ExitCode::SUCCESS)
}

fn check(path: &Path, json: bool, junit: Option<&Path>) -> Result<ExitCode, Failure> {
    let report =
        Plan::parse(read(path)?).map_or_else(Report::from, |plan| simcred::evaluate(&plan, &files_beside(path, &plan)));
    if let Some(output) = junit {
        let xml = junit::write(&path.display().to_string(), &report)?;
        fs::write(output, xml).map_err(|error| format!("cannot write {}: {error}", output.display()))?;
    }
    print(&if json { serde_json::to_string_pretty(&report)? } else { summary::write(&report) })?;
    Ok(match report.verdict {
        Verdict::Passed => ExitCode::SUCCESS,
        Verdict::Error => ExitCode::from(EXIT_ERROR),
        _ => ExitCode::from(EXIT_NOT_PASSED),
    })
}

fn link(path: &Path, base: &str, without_data: bool) -> Result<ExitCode, Failure> {
    let plan = Plan::parse(read(path)?)?;
    let plan =
        if without_data { data::left_out(&plan)? } else { data::put_in(&plan, |name| read(&beside(path, name)))? };
    let page = base.split('#').next().unwrap_or_default();
    print(&format!("{page}{}", plan.to_link()?))?;
    Ok(ExitCode::SUCCESS)
}

/// A file that cannot be read is left out, so that the report names it and the rest is computed.
fn files_beside(path: &Path, plan: &Plan) -> Files {
    let mut files = Files::new();
    for names in plan.external_files().chunks(thread::available_parallelism().map_or(1, usize::from)) {
        thread::scope(|scope| {
            let readers = Vec::from_iter(names.iter().map(|name| scope.spawn(|| read(&beside(path, name)))));
            for (&name, reader) in names.iter().zip(readers) {
                match reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)) {
                    Ok(bytes) => files.insert(name, bytes),
                    Err(failure) => complain(&failure),
                }
            }
        });
    }
    files
}

fn beside(plan: &Path, name: &str) -> PathBuf {
    plan.with_file_name("").join(name)
}

fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let unreadable = |error: io::Error| format!("cannot read {}: {error}", path.display());
    // A device or a pipe might never end.
    if !fs::metadata(path).map_err(unreadable)?.is_file() {
        return Err(format!("cannot read {}: it is not a file", path.display()).into());
    }
    Ok(fs::read(path).map_err(unreadable)?)
}

fn complain(failure: &Failure) {
    eprintln!("simcred: {}", summary::printable(&failure.to_string()));
}

/// A reader that stops early, as `head` does, is no failure.
fn print(text: &str) -> io::Result<()> {
    writeln!(io::stdout(), "{text}")
        .or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) })
}
