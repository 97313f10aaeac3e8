//! The diagram, with the controls above and below it.

mod actions;
mod canvas;
mod names;
mod overview;
mod rename;
mod shapes;
mod size;
mod tip;
mod toolbar;

use yew::prelude::*;

use super::Page;
use super::notice::notice;
use super::widgets::list::cell;
use super::widgets::{ButtonBuilder, Menu, class_names, commanding, icon, menu_item, tag};
use crate::clocks::Clock;
use crate::editor::features::claims::Claims;
use crate::editor::{Command, Editor};
use crate::scene::{Band, Tone};
use canvas::Canvas;
use overview::OverviewStrip;
pub use size::measure_ahead;

pub fn stage(page: &Page, editor: &Editor) -> Html {
    let button = |command| ButtonBuilder::command(page, editor, command).class("chip");
    let (label, corners) = match editor.panels.is_presenting {
        true => ("Leave", "M9 4v5H4M15 4v5h5M9 20v-5H4M15 20v-5h5"),
        false => ("Present", "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5"),
    };
    let present = button(Command::Present)
        .label(label)
        .class("chip present")
        .showing([icon(corners), cell("", label)].into_iter().collect());
    let is_long = !editor.view.viewport().shows_whole_span();
    tag("section")
        .class(if editor.moment().is_some() { "stage in-playback" } else { "stage" })
        .aria_label("Diagram")
        .child(toolbar::toolbar(page, editor))
        .child(canvas_frame(page, editor))
        .child(super::run::error_plot(editor))
        .child(
            tag("div")
                .class(class_names(&[
                    Some("stage-row drawing-row"),
                    actions::is_bar_below(editor).then_some("under-bar"),
                ]))
                .child((editor.can(Command::AddProcess) && editor.document().log().is_none()).then(
                    || {
                        ButtonBuilder::command(page, editor, Command::AddProcess)
                            .test_id("add-process")
                    },
                ))
                .child(editor.can_draw().then(|| {
                    tag("div")
                        .class("chips")
                        .child((!editor.document().is_recorded()).then(|| names_menu(page)))
                        .child(button(Command::Tidy).test_id("tidy"))
                }))
                .child(
                    tag("div")
                        .class("overview-slot")
                        .child(is_long.then(|| html! { <OverviewStrip ..page.clone() /> })),
                )
                .child(legend(page, editor)),
        )
        .child(
            tag("div").class("stage-row").child(super::playback::bar(page, editor)).child(
                tag("div")
                    .class("zoom")
                    .child(button(Command::ZoomOut).showing(icon("M6 12h12")))
                    .child(button(Command::Fit).test_id("fit"))
                    .child(button(Command::ZoomIn).showing(icon("M6 12h12M12 6v12")))
                    .child(present.test_id("present")),
            ),
        )
        .into()
}

pub fn canvas_frame(page: &Page, editor: &Editor) -> Html {
    tag("div")
        .class("canvas-frame")
        .child(tag("div").class("magnified").child(html! { <Canvas ..page.clone() /> }))
        .child(notice(page, editor))
        .into()
}

fn names_menu(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| {
        let schemes = [
            (Command::NameLetters, "Letters along each process", "names-letters"),
            (Command::NameByProcess, "A letter for each process", "names-by-process"),
            (Command::NameTextbook, "As textbooks have it", "names-textbook"),
        ];
        let item = |(command, detail, id): (Command, _, _)| {
            menu_item(command.entry().label, detail, Some(id), commanding(&page, command))
        };
        schemes.into_iter().map(item).collect::<Html>()
    };
    html! { <Menu class="chip-menu names-menu" test_id="names" label={Html::from("Names")} {content} /> }
}

fn legend(page: &Page, editor: &Editor) -> Html {
    let list =
        |items: Html| Html::from(tag("ul").class("legend").aria_label("Legend").child(items));
    let item = |class: String, text: Html| {
        Html::from(tag("li").child(tag("span").class(class)).child(text))
    };
    let Some(event) = editor.selection().first().filter(|_| editor.shades_selection()) else {
        let scene = page.scene();
        let key = |band: &&Band| {
            let class = format!(
                "swatch band {}{}",
                band.meaning.slug(),
                if band.is_wrong { " wrong" } else { "" }
            );
            item(class, band.key().into())
        };
        let mut items: Vec<Html> = scene.band_kinds().iter().map(key).collect();
        let is_run = editor.run().is_some();
        // Zoomed out, every arrow is faint, and then that says nothing.
        let mut faint =
            scene.arrows.iter().filter(|it| it.is_faint).filter_map(|it| it.message).peekable();
        let are_acks = faint.peek().is_some() && faint.all(|id| editor.diagram().message(id).faint);
        if is_run && scene.labels.iter().any(|label| label.text.starts_with('✓')) {
            items.push(item(String::new(), "✓ delivered".into()));
        }
        if is_run && scene.arrows.iter().any(|arrow| arrow.tone == Tone::Wrong) {
            items.push(item("swatch arrow-key wrong".into(), "in the failure".into()));
        } else if is_run && are_acks {
            items.push(item("swatch arrow-key".into(), "ack".into()));
        }
        if scene.arrows.iter().any(|arrow| arrow.is_marker) {
            items.push(item("swatch arrow-key marker".into(), "marker".into()));
        }
        if scene.has_counters && editor.layers()[Clock::Lamport] && !editor.hides_answers() {
            items.push(item("swatch plain".into(), "its own counter".into()));
        }
        let claims = page.feature::<Claims>().key(editor);
        items.extend(claims.map(|key| item("swatch tag-key".into(), key.into())));
        return if items.is_empty() { Html::default() } else { list(items.into_iter().collect()) };
    };
    let name = super::parts::name(editor.diagram(), event);
    let named = |word: &'static str| [word.into(), name.clone()].into_iter().collect::<Html>();
    let items = [
        ("past", named("before ")),
        ("future", named("after ")),
        ("concurrent", "concurrent".into()),
    ];
    list(items.into_iter().map(|(tone, text)| item(format!("swatch {tone}"), text)).collect())
}
