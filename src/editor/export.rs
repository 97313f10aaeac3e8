//! What each export holds, and what a worksheet leaves out.

use super::Editor;
use crate::clocks::Timeline;
use crate::document::{Document, json};
use crate::export;
use crate::export::log::Counts;
use crate::export::table::Answers;
use crate::export::{
    Bounds, Figure, Source, blank_scene, log, sheet, svg, table, tikz, without_answers,
};
use crate::scene::Viewport;

const SVG_BOUNDS: Bounds = Bounds { events: 1_500, length: 200_000.0, overview_width: 2_400.0 };
/// No browser makes a canvas with a longer side than 16,384 pixels.
const PNG_BOUNDS: Bounds = Bounds { length: 16_000.0, ..SVG_BOUNDS };

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    Log,
    LogWithoutGaps,
}

pub struct Export {
    pub text: String,
    /// What the user should know about it.
    pub remark: Option<&'static str>,
}

impl Editor {
    pub fn can_export(&self, format: Format, answers: Answers) -> bool {
        let is_blank = self.exported_answers(answers) == Answers::Blank;
        match format {
            Format::Log => !is_blank,
            Format::LogWithoutGaps => !is_blank && self.timeline.diagram().has_placeholders(),
            _ => true,
        }
    }

    /// An exercise is always exported as a worksheet.
    pub fn exported_answers(&self, wished: Answers) -> Answers {
        if self.hides_answers() { Answers::Blank } else { wished }
    }

    /// The error says why there can be no such file.
    pub fn export(&self, format: Format, answers: Answers) -> Result<Export, String> {
        if !self.can_export(format, answers) {
            return Err("A log holds every vector, so it would give the answers away.".into());
        }
        let answers = self.exported_answers(answers);
        let mut blank = None;
        if answers == Answers::Blank && format != Format::Json {
            let diagram = without_answers(self.document()).map_err(|error| error.to_string())?;
            blank = Some(Timeline::of(diagram));
        }
        let (document, timeline) = (self.document(), blank.as_ref().unwrap_or(&self.timeline));
        let mut remark = None;
        let mut figure = |bounds| {
            let figure = self.figure(blank.as_ref(), bounds);
            remark = figure.is_overview.then_some(
                "The diagram is too large to draw with its labels, so the picture is an overview.",
            );
            figure
        };
        let text = match format {
            Format::Svg => svg::write(&figure(SVG_BOUNDS), &document.title),
            Format::Png => svg::write(&figure(PNG_BOUNDS), &document.title),
            Format::Print => sheet::write(document, timeline, &figure(sheet::BOUNDS), answers),
            Format::Tikz => tikz::write(&figure(tikz::BOUNDS))?,
            Format::Csv => table::csv(timeline, answers),
            Format::Markdown => table::markdown(timeline, answers),
            Format::Json => json::write(document, &self.selected_names()),
            Format::Notation if blank.is_some() => export::notation::write(
                &Document::drawing(&document.title, timeline.diagram().clone()),
                &[],
            ),
            Format::Notation => export::notation::write(document, &self.selected_names()),
            Format::Log => log::export(timeline, Counts::Shown),
            Format::LogWithoutGaps => log::export(timeline, Counts::WithoutGaps),
        };
        if format == Format::Tikz && tikz::has_other_scripts(&text) {
            remark = Some(
                "pdflatex has no font for some of these letters and prints “?” for them. The file \
                 keeps them, and says how to print them.",
            );
        }
        Ok(Export { text, remark })
    }

    /// As on screen, or else the worksheet of `blank`.
    fn figure<'a>(&'a self, blank: Option<&'a Timeline>, bounds: Bounds) -> Figure<'a> {
        let layers = self.layers();
        let draw = |viewport: &Viewport, is_unbatched| match blank {
            Some(timeline) => blank_scene(timeline, layers, viewport, is_unbatched),
            None => self.scene_in(viewport, is_unbatched),
        };
        let lanes = match blank {
            Some(timeline) => timeline.diagram().processes().len(),
            None => self.view.lanes().processes.len(),
        };
        let timeline = blank.unwrap_or(self.shown());
        let mut figure =
            Figure::of(timeline.diagram(), &Source { lanes, layers, draw: &draw }, bounds);
        if blank.is_none() && self.shades_selection() {
            figure.chain = self.chain();
        }
        figure.cut = self.cut_line(figure.viewport()).filter(|_| blank.is_none());
        figure
    }
}
