//! Under a run that synchronises: each clock's error over time.

use yew::prelude::*;

use crate::clocks::signed_ms_text;
use crate::editor::Editor;
use crate::scene::Px;
use crate::scene::error_plot::{Curve, ErrorPlot};
use crate::ui::widgets::px;

/// A narrower gutter, as on a phone, has room for a clock's name but not for its error.
const MIN_GUTTER_WITH_ERROR: f64 = 100.0;
/// The stylesheet has this many patterns of dashes.
const DASH_PATTERNS: usize = 4;

pub fn error_plot(editor: &Editor) -> Option<Html> {
    let run = editor.run().filter(|run| run.synchronises_clocks())?;
    // When the events are laid out in another order, their positions are not times.
    if editor.hides_answers() || editor.view.rearranged().is_some() {
        return None;
    }
    let (diagram, viewport) = (editor.diagram(), editor.view.viewport());
    let now = editor.moment().map(|moment| moment.last.map_or(-1, |last| diagram.time(last)));
    let plot = ErrorPlot::of(diagram, viewport, &run.samples(), now);
    let zero = format!("M{},{}H{}", Px(viewport.gutter), Px(plot.zero), Px(viewport.right()));
    let name = |row: usize| diagram.short_name(diagram.processes()[row], 14);
    let last_error = |(row, curve): (usize, &Curve)| {
        let [_, last] = curve.errors;
        format!("{} {}", name(row), error_text(last))
    };
    let last_errors: Vec<String> = plot.curves.iter().enumerate().map(last_error).collect();
    Some(html! {
        <div class="error-plot" data-testid="error-plot">
            <p>
                <b>{ "Each clock’s error, in ms" }</b>
                <span>{ format!("At the right: {}", last_errors.join(", ")) }</span>
                <span class="error-key">{ "◆ an estimate, with its bound" }</span>
            </p>
            <svg
                viewBox={format!("0 0 {} {}", Px(viewport.width), Px(plot.height))}
                aria-hidden="true"
            >
                <path class="error-zero" d={zero} />
                for (row, curve) in plot.curves.into_iter().enumerate() {
                    { labelled_curve(curve, row, name(row), viewport.gutter) }
                }
                <path class="error-estimates" d={plot.estimates} />
            </svg>
        </div>
    })
}

fn labelled_curve(curve: Curve, row: usize, name: String, gutter: f64) -> Html {
    let [first, _] = curve.errors;
    let label =
        if gutter < MIN_GUTTER_WITH_ERROR { name } else { format!("{name} {}", error_text(first)) };
    let dashes = format!("dash{}", row % DASH_PATTERNS);
    html! {
        <>
            <path class={classes!("error-curve", dashes)} d={curve.line} />
            <text x={px(gutter - 6.0)} y={px(curve.name_y + 4.0)}>{ label }</text>
        </>
    }
}

/// Without its unit, which the caption gives.
fn error_text(error_us: i64) -> String {
    signed_ms_text(error_us).replace(" ms", "")
}
