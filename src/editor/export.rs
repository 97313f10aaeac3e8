//! Exports what is on screen, shaded and cut as it is there.

use super::Playground;
use crate::export::table::{self, Answers};
use crate::export::{self, Export, Figure, Format, Original, Source, svg};
use crate::scene::Viewport;

/// The error says why there can be no such file.
pub fn export(playground: &Playground, format: Format, answers: Answers) -> Result<Export, String> {
    let editor = playground.editor();
    let (lanes, layers) = (editor.view.lanes().processes.len(), editor.layers());
    let figure = |bounds| {
        let draw = |viewport: &Viewport, is_unbatched| editor.scene_in(viewport, is_unbatched);
        let source = Source { lanes, layers, draw: &draw };
        marked(playground, Figure::of(editor.diagram(), &source, bounds))
    };
    let original = Original {
        document: editor.document(),
        timeline: editor.timeline(),
        selection: &editor.selected_names(),
        layers,
        figure: &figure,
    };
    let mut export = export::write(&original, format, answers)?;
    let is_picture = matches!(format, Format::Svg | Format::Png | Format::Tikz);
    if editor.moment().is_some() && is_picture && answers == Answers::Shown {
        export.remark.get_or_insert_with(|| {
            "The picture shows this step of playback. To export the whole run, leave playback \
             first."
                .into()
        });
    }
    Ok(export)
}

/// The rows that the table lists as CSV, or else the part in view as a picture, which carries no document.
pub fn export_part(playground: &Playground, format: Format) -> Export {
    let editor = playground.editor();
    let text = if format == Format::Csv {
        table::csv_of(editor.timeline(), &playground.features().table.rows(editor), Answers::Shown)
    } else {
        let viewport = editor.view.viewport().with_all_lanes();
        let scene = editor.scene_in(&viewport, false);
        let figure = Figure::as_drawn(editor.diagram(), viewport, scene, editor.layers());
        let mut figure = marked(playground, figure);
        figure.name_fault(editor.document());
        svg::write(&figure, &editor.document().title, "")
    };
    Export { text, remark: None }
}

/// With the chain and the cut that are on screen.
fn marked<'a>(playground: &Playground, mut figure: Figure<'a>) -> Figure<'a> {
    let editor = playground.editor();
    if editor.shades_selection() {
        figure.chain = editor.chain();
    }
    figure.cut = playground.features().cuts.line(editor, figure.viewport());
    figure
}
