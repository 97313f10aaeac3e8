//! Under a run that synchronises: each clock's error over time.

use yew::prelude::*;

use crate::clocks::signed_ms_text;
use crate::editor::Editor;
use crate::scene::Px;
use crate::scene::error_plot::ErrorPlot;
use crate::ui::widgets::{path, px, tag};

pub fn error_plot(editor: &Editor) -> Option<Html> {
    let run = editor.run().filter(|run| run.synchronises_clocks());
    // Laid out in another order, positions are no times.
    let run = run.filter(|_| !editor.hides_answers() && editor.view.rearranged().is_none())?;
    let (diagram, viewport) = (editor.diagram(), editor.view.viewport());
    let now = editor.moment().map(|moment| moment.last.map_or(-1, |last| diagram.time(last)));
    let plot = ErrorPlot::of(diagram, viewport, &run.samples(), now);
    let zero = format!("M{},{}H{}", Px(viewport.gutter), Px(plot.zero), Px(viewport.right()));
    let mut picture = tag("svg")
        .attr("viewBox", format!("0 0 {} {}", Px(viewport.width), Px(plot.height)))
        .aria_hidden()
        .child(path("error-zero", zero));
    let mut ends = Vec::new();
    for (curve, &process) in plot.curves.into_iter().zip(diagram.processes()) {
        let [first, last] = curve.errors.map(|error| signed_ms_text(error).replace(" ms", ""));
        let name = diagram.short_name(process, 14);
        // On a phone the gutter has no room for the value.
        let label = if viewport.gutter < 100.0 { name.clone() } else { format!("{name} {first}") };
        let text =
            tag("text").attr("x", px(viewport.gutter - 6.0)).attr("y", px(curve.name_y + 4.0));
        let class = format!("error-curve dash{}", diagram.row(process) % 4);
        picture = picture.child(path(class, curve.line)).child(text.child(label));
        ends.push(format!("{name} {last}"));
    }
    let caption = tag("p")
        .child(tag("b").child("Each clock’s error, in ms"))
        .child(tag("span").child(format!("At the right: {}", ends.join(", "))))
        .child(tag("span").class("error-key").child("◆ an estimate, with its bound"));
    let picture = picture.child(path("error-estimates", plot.estimates));
    Some(tag("div").class("error-plot").test_id("error-plot").child(caption).child(picture).into())
}
