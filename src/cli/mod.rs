//! The command. It uses only the public library, so it gives that and the page's answers.

mod check;
mod commands;
mod explore;
mod files;
mod races;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand, ValueEnum};
use lightcone::{Format, Naming, TableFormat, TableOptions};

/// Lamport clocks, vector clocks and happened-before. Use - as a FILE to read standard input.
#[derive(Parser)]
#[command(
    version,
    after_help = "The playground itself runs in a browser: start it with scripts/serve."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Check the clocks that one run printed, and its lock or multicast. The exit code is 0 if the clocks are
    /// right and every expected property holds, 1 if one of them is wrong, and 2 if the output cannot be read or
    /// Lightcone is not sure.
    Check(check::Check),
    /// Say whether event A happened before event B, after it or neither, and print the chain of
    /// events that connects them
    Compare {
        #[command(flatten)]
        reading: ReadingOption,
        file: PathBuf,
        a: String,
        b: String,
    },
    /// Check every schedule of a protocol. The exit code is 0 if every property holds, 1 if a run fails, 2 if the
    /// input cannot be used, and 3 if the search is unfinished.
    Explore(explore::Explore),
    /// List the concurrent pairs among the events of a log that match a query. The exit code is 0 if there is none, 1 if
    /// there is one, and 2 if the log or the query cannot be read.
    Races(races::FindRaces),
    /// Write a diagram in another format
    Export {
        #[arg(long, value_name = "FORMAT")]
        to: Target,
        #[command(flatten)]
        writing: Writing,
    },
    /// Write a table for a report, with the clocks that the diagram shows
    Table {
        #[arg(long, value_name = "FORMAT", default_value = "markdown")]
        to: TableTarget,
        /// Show how each value is worked out
        #[arg(long)]
        arithmetic: bool,
        /// Have a column for each process
        #[arg(long)]
        by_process: bool,
        #[command(flatten)]
        writing: Writing,
    },
    /// Print the features by which a reading of an output is scored. It is for Lightcone's developers.
    #[command(hide = true)]
    Score {
        #[command(flatten)]
        reading: ReadingOption,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Mark hand-ins, or lists of links to them. The exit code is 2 if any could not be marked.
    Mark {
        /// Write the table as CSV
        #[arg(long)]
        csv: bool,
        /// Your own copy of an assignment, against which the scripts that were handed in are checked
        #[arg(long = "assignment", value_name = "FILE")]
        assignments: Vec<PathBuf>,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
}

#[derive(Args)]
struct ReadingOption {
    /// Read a program's output with the reading in this file, instead of guessing a reading
    #[arg(long = "reading", value_name = "FILE")]
    path: Option<PathBuf>,
}

/// What the commands that write a diagram have in common.
#[derive(Args)]
struct Writing {
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Give the events short names: a b c, or a1 b1, or e11 e12
    #[arg(long, value_name = "STYLE")]
    names: Option<NameStyle>,
    #[command(flatten)]
    reading: ReadingOption,
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum NameStyle {
    Letters,
    ByProcess,
    Textbook,
}

impl NameStyle {
    fn naming(self) -> Naming {
        match self {
            Self::Letters => Naming::Letters,
            Self::ByProcess => Naming::ByProcess,
            Self::Textbook => Naming::Textbook,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum TableTarget {
    Markdown,
    Csv,
    Latex,
}

impl TableTarget {
    fn format(self) -> TableFormat {
        match self {
            Self::Markdown => TableFormat::Markdown,
            Self::Csv => TableFormat::Csv,
            Self::Latex => TableFormat::Latex,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    Svg,
    Tikz,
    Csv,
    Markdown,
    Json,
    Notation,
    Mermaid,
    Log,
    Rhai,
    #[value(hide = true)]
    Png,
}

impl Target {
    fn format(self) -> Result<Format, String> {
        Ok(match self {
            Self::Svg => Format::Svg,
            Self::Tikz => Format::Tikz,
            Self::Csv => Format::Csv,
            Self::Markdown => Format::Markdown,
            Self::Json => Format::Json,
            Self::Notation => Format::Notation,
            Self::Mermaid => Format::Mermaid,
            Self::Log => Format::Log,
            Self::Rhai => Format::Rhai,
            Self::Png => {
                return Err(
                    "Only the web page can export a PNG. Export an SVG, and convert it to PNG."
                        .into(),
                );
            }
        })
    }
}

/// What the command exits with.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Right = 0,
    Wrong = 1,
    Unreadable = 2,
    Unfinished = 3,
}

pub fn run() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Check(check) => check.run(),
        Command::Compare { reading, file, a, b } => {
            commands::compare(file, reading.path.as_deref(), &a, &b)
        }
        Command::Explore(explore) => explore.run(),
        Command::Races(races) => races.run(),
        Command::Export { to, writing } => {
            to.format().and_then(|format| commands::export(&writing, format))
        }
        Command::Table { to, arithmetic, by_process, writing } => {
            let mut options = TableOptions::default();
            (options.arithmetic, options.by_process) = (arithmetic, by_process);
            commands::report_table(&writing, to.format(), options)
        }
        Command::Score { reading, files } => commands::score(&files, reading.path.as_deref()),
        Command::Mark { csv, assignments, files } => commands::mark(&assignments, &files, csv),
    };
    let status = status.unwrap_or_else(|reason| {
        files::remark(&reason);
        Status::Unreadable
    });
    ExitCode::from(status as u8)
}
