//! Gets ready for a file or a paste while the user is still choosing it.
//!
//! A browser compiles each function when it is first called, and again once it has run for a while, which
//! makes a first opening slow. So an output is opened on a page of its own, which is laid out once and never painted.

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::drawer::drawer;
use super::focus::settle;
use super::panel::panel;
use super::stage::stage;
use super::widgets::tag;
use super::{Page, open, reader};
use crate::clocks::Timeline;
use crate::diagram::Text;
use crate::document::Opened;
use crate::editor::Playground;
use crate::import::open::{Input, Start};
use crate::import::reading::Output;
use crate::import::remote::ArrivingOutput;

/// Any text that the page would leave to the reader.
const TEXT: &[u8] = b"P1 sends, clock 1\nP2 receives, clock 2";

/// Of the work that grows with a file. Fewer leave it to be optimised during the real opening.
const ROUNDS: usize = 12;

pub fn when_due() {
    spawn_local(async { _ = get_ready().await });
}

async fn get_ready() -> Option<()> {
    let sample = reader::sample().await;
    let output = || ArrivingOutput::new(sample.clone())?.finish();
    rehearse(output()?);
    // What is kept until the end leaves memory that has been used once, which is quicker than fresh.
    let mut kept = Vec::new();
    for _ in 0..ROUNDS {
        reader::pause().await;
        let input = Input::decode(&[(Text::default(), &TEXT.repeat(4_000))]).ok()?;
        let timeline = Timeline::of(output()?.opened.ok()?.document.diagram);
        kept.push((input.may_be_sequence(), input, timeline));
    }
    Some(())
}

/// All in one task, so that nothing else ever meets the second page.
fn rehearse(Output { opened, listing }: Output) -> Option<()> {
    let input = Input::decode(&[(Text::default(), TEXT)]).ok();
    let Start::Undecided(input) = input.filter(|it| !it.may_be_sequence())?.start() else {
        return None;
    };
    let page = Page::new(Playground::new(Opened::default()));
    open::show(&page, input.finish(opened, listing.other), &listing);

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
