//! Gets ready for a file or a paste while the user is still choosing it.
//!
//! A browser compiles each function when it is first called, which is a fifth of the time that a first
//! opening takes. So an output is opened on a page of its own, and drawn once out of sight.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::files::show;
use super::paste_box::SAMPLE;
use crate::diagram::Text;
use crate::document::Opened;
use crate::editor::Playground;
use crate::import::open::{Input, Start};
use crate::import::reading::Output;
use crate::ui::drawer::drawer;
use crate::ui::focus::settle;
use crate::ui::panel::panel;
use crate::ui::stage::stage;
use crate::ui::widgets::tag;
use crate::ui::{Page, reader};

pub fn prepare() {
    spawn_local(async { _ = reader::prepare().await.and_then(rehearse) });
}

/// All in one task, so that nothing else ever meets the second page.
fn rehearse(Output { opened, listing }: Output) -> Option<()> {
    let input = Input::decode(&[(Text::default(), SAMPLE.as_bytes())]).ok();
    let Start::Undecided(input) = input.filter(|it| !it.may_be_sequence())?.start() else {
        return None;
    };
    let page = Page::new(Playground::new(Opened::default()));
    show(&page, input.finish(opened, listing.other), listing);

    let root = gloo::utils::document().create_element("div").ok()?;
    gloo::utils::body().append_child(&root).ok()?;
    let app = yew::Renderer::<Rehearsal>::with_root_and_props(root.clone(), page).render();
    settle();
    app.destroy();
    settle();
    root.remove();
    Some(())
}

#[component]
fn Rehearsal(page: &Page) -> Html {
    let editor = page.editor();
    let regions = [stage, panel, drawer].map(|region| region(page, &editor));
    tag("div").class("workspace").style(Some("position:fixed;inset:0")).children(regions).into()
}
