//! The command. It uses only the public library, so it gives that and the page's answers.

mod commands;
mod files;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand, ValueEnum};
use lightcone::Format;

/// Lamport clocks, vector clocks and happened-before. A FILE of - is standard input.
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
    /// Check the clocks that one run printed. Exits 0 if right, 1 if wrong and 2 if unreadable.
    Check {
        /// Write the verdict as JSON, for an autograder
        #[arg(long)]
        json: bool,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Say whether event A happened before event B, after it or neither, and give the chain
    Compare { file: PathBuf, a: String, b: String },
    /// Write a diagram in another format
    Export {
        #[arg(long, value_name = "FORMAT")]
        to: Target,
        /// Write to this file, and not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Mark hand-ins, or lists of links to them. Exits 2 if any could not be marked.
    Mark {
        /// Write the table as CSV
        #[arg(long)]
        csv: bool,
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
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
            Self::Png => {
                return Err("Only the page draws a PNG. Export an SVG, and convert that.".into());
            }
        })
    }
}

/// What the command exits with.
#[derive(Clone, Copy)]
enum Status {
    Right = 0,
    Wrong = 1,
    Unreadable = 2,
}

pub fn run() -> ExitCode {
    let status = match Arguments::parse().command {
        Command::Check { json, files } => commands::check(&files, json),
        Command::Compare { file, a, b } => commands::compare(file, &a, &b),
        Command::Export { to, output, files } => {
            to.format().and_then(|format| commands::export(&files, format, output.as_deref()))
        }
        Command::Mark { csv, files } => commands::mark(&files, csv),
    };
    let status = status.unwrap_or_else(|reason| {
        files::remark(&reason);
        Status::Unreadable
    });
    ExitCode::from(status as u8)
}
