//! Exports what is on screen, shaded and cut as it is there.

use super::Playground;
use crate::export::table::Answers;
use crate::export::{self, Export, Figure, Format, Original, Source};
use crate::scene::Viewport;

/// The error says why there can be no such file.
pub fn export(playground: &Playground, format: Format, answers: Answers) -> Result<Export, String> {
    let editor = playground.editor();
    let (lanes, layers) = (editor.view.lanes().processes.len(), editor.layers());
    let figure = |bounds| {
        let draw = |viewport: &Viewport, is_unbatched| editor.scene_in(viewport, is_unbatched);
        let mut figure =
            Figure::of(editor.diagram(), &Source { lanes, layers, draw: &draw }, bounds);
        if editor.shades_selection() {
            figure.chain = editor.chain();
        }
        figure.cut = playground.features().cuts.line(editor, figure.viewport());
        figure
    };
    let original = Original {
        document: editor.document(),
        timeline: editor.timeline(),
        selection: &editor.selected_names(),
        layers,
        figure: &figure,
    };
    export::write(&original, format, answers)
}
