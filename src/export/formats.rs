//! What each format holds, and what a worksheet leaves out.

use super::figure::{Bounds, Figure, Source};
use super::log::Counts;
use super::table::Answers;
use super::worksheet::{blank_scene, without_answers};
use super::{log, mermaid, notation, sheet, svg, table, tikz};
use crate::clocks::Timeline;
use crate::diagram::Text;
use crate::document::{Document, carried, json};
use crate::scene::{Layers, Viewport};

const SVG_BOUNDS: Bounds = Bounds { events: 1_500, length: 200_000.0, overview_width: 2_400.0 };

/// No browser makes a canvas with a longer side than 16,384 pixels.
const PNG_BOUNDS: Bounds = Bounds { length: 16_000.0, ..SVG_BOUNDS };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub enum Format {
    Svg,
    /// Gives the SVG that the page turns into pixels.
    Png,
    Tikz,
    /// Gives HTML.
    Print,
    Csv,
    Markdown,
    Json,
    Notation,
    Mermaid,
    Log,
    LogWithoutGaps,
}

pub struct Export {
    pub text: String,
    /// What the user should know about it.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub remark: Option<String>,
}

/// What is exported.
pub struct Original<'a> {
    pub document: &'a Document,
    pub timeline: &'a Timeline,
    /// The names of up to two events.
    pub selection: &'a [Text],
    pub layers: Layers,
    /// The picture with its answers.
    pub figure: &'a dyn Fn(Bounds) -> Figure<'a>,
}

/// An exercise is always exported as a worksheet.
pub fn exported_answers(document: &Document, wished: Answers) -> Answers {
    if document.exercise.is_some() { Answers::Blank } else { wished }
}

pub fn can_export(document: &Document, format: Format, answers: Answers) -> bool {
    let is_blank = exported_answers(document, answers) == Answers::Blank;
    match format {
        Format::Log => !is_blank,
        Format::LogWithoutGaps => {
            !is_blank && document.diagram.events().any(|(_, event)| event.is_placeholder())
        }
        _ => true,
    }
}

/// The error says why there can be no such file.
pub fn write(original: &Original, format: Format, answers: Answers) -> Result<Export, String> {
    let Original { document, selection, layers, .. } = *original;
    if !can_export(document, format, answers) {
        return Err("A log holds every vector, so it would give the answers away.".into());
    }
    let answers = exported_answers(document, answers);
    let mut blank = None;
    if answers == Answers::Blank && format != Format::Json {
        blank = Some(Timeline::of(without_answers(document).map_err(|error| error.to_string())?));
    }
    let timeline = blank.as_ref().unwrap_or(original.timeline);
    let mut remark = None;
    let mut figure = |bounds| {
        let mut figure = match &blank {
            Some(blank) => worksheet(blank, layers, bounds),
            None => (original.figure)(bounds),
        };
        figure.name_fault(document);
        remark = figure.is_overview.then(|| {
            "The diagram is too large to draw with its labels, so the picture is an overview."
                .into()
        });
        figure
    };
    let text = match format {
        Format::Svg | Format::Png => {
            let bounds = if format == Format::Svg { SVG_BOUNDS } else { PNG_BOUNDS };
            let carried = blank.is_none().then(|| carried::text(document, selection)).flatten();
            svg::write(&figure(bounds), &document.title, &carried.unwrap_or_default())
        }
        Format::Print => sheet::write(document, timeline, &figure(sheet::BOUNDS), answers),
        Format::Tikz => tikz::write(&figure(tikz::BOUNDS))?,
        Format::Csv => table::csv(timeline, answers),
        Format::Markdown => table::markdown(timeline, answers),
        Format::Json => json::write(document, selection),
        Format::Notation if blank.is_some() => {
            notation::write(&Document::drawing(&document.title, timeline.diagram().clone()), &[])
        }
        Format::Notation => notation::write(document, selection),
        Format::Mermaid => {
            let (text, remark) = mermaid::write(timeline.diagram(), &document.title);
            return Ok(Export { text, remark });
        }
        Format::Log => log::export(timeline, Counts::Shown),
        Format::LogWithoutGaps => log::export(timeline, Counts::WithoutGaps),
    };
    if format == Format::Tikz && tikz::has_other_scripts(&text) {
        remark = Some(
            "pdflatex has no font for some of these letters and prints “?” for them. The file \
                 keeps them, and says how to print them."
                .into(),
        );
    }
    Ok(Export { text, remark })
}

fn worksheet(blank: &Timeline, layers: Layers, bounds: Bounds) -> Figure<'_> {
    let draw =
        |viewport: &Viewport, is_unbatched| blank_scene(blank, layers, viewport, is_unbatched);
    let lanes = blank.diagram().processes().len();
    Figure::of(blank.diagram(), &Source { lanes, layers, draw: &draw }, bounds)
}
