//! The Protocols menu and the Run tab.

mod error_plot;
mod finder;
mod properties;
mod settings;
mod states;

pub use error_plot::error_plot;
use finder::Finder;
pub use properties::headline;
use states::ProcessStates;
use yew::prelude::*;

use super::widgets::{
    ButtonBuilder, Menu, button_row, menu_heading, menu_item, remark, section, tag,
};
use super::{Page, exam, more_clocks};
use crate::editor::Editor;
use crate::editor::features::run::RunTab;
use crate::protocols::{Family, PROTOCOLS, Protocol};
use crate::scene::{Px, Scene};

pub fn menu(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| {
        let item = |&protocol: &&'static Protocol| {
            let open = page
                .act(|run_tab: &mut RunTab, editor| run_tab.open_protocol(editor, protocol.slug));
            menu_item(protocol.title, protocol.summary, None, open)
        };
        let mut rows = Vec::new();
        for (family, name) in Family::ALL {
            rows.push(menu_heading(name));
            rows.extend(PROTOCOLS.iter().filter(|it| it.family == family).map(item));
            rows.extend((family == Family::Synchronisation).then(|| exam::item(&page)));
        }
        Html::from(tag("div").class("examples-columns").children(rows))
    };
    html! { <Menu class="protocols-menu" test_id="protocols" label={Html::from("Protocols")} {content} /> }
}

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let Some(run) = editor.run() else { return Html::default() };
    let (protocol, settings) = (run.protocol(), run.settings());
    let Some((count, others)) = settings.split_first() else { return Html::default() };
    let has_worked = run.properties().iter().any(|property| !property.holds());
    let suggestion = run.suggestion().filter(|_| !has_worked);
    let finding =
        |(label, text): &(&'static str, String)| section(*label, Html::from(tag("p").child(text)));
    // In playback the states are what one watches, so they stand where no scrolling is needed.
    let (early, late) = match editor.moment() {
        Some(_) => (states(page), Html::default()),
        None => (Html::default(), states(page)),
    };
    let parts = [
        early,
        remark(protocol.summary),
        properties::verdicts(page, run),
        settings::switches(page, run, count),
        html! { <Finder ..page.clone() /> },
        suggestion.map(|idea| remark(format!("Try this: {idea}"))).unwrap_or_default(),
        more_clocks::details(editor),
        late,
        run.findings().iter().map(finding).collect(),
        section("Settings", settings::form(page, run, others)),
        section("It assumes", remark(protocol.assumptions)),
        button_row([ButtonBuilder::new("Edit as a drawing", page.act(RunTab::edit_as_drawing))]),
    ];
    parts.into_iter().collect()
}

pub fn states(page: &Page) -> Html {
    html! { <ProcessStates ..page.clone() /> }
}

pub fn overlay(page: &Page, editor: &Editor, scene: &Scene) -> Html {
    let run_tab = page.feature::<RunTab>();
    let Some((text, at)) = run_tab.drag_caption(editor, scene) else { return Html::default() };
    let style = format!("left:{}px;top:{}px", Px(at.x), Px(at.y));
    tag("p").class("run-caption").aria_hidden().style(style).child(text).into()
}
