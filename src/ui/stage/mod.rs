//! The diagram, with the controls above and below it.

mod actions;
mod canvas;
mod names;
mod overview;
mod rename;
mod shapes;
mod toolbar;

use yew::prelude::*;

use super::Page;
use super::notice::notice;
use super::widgets::{Button, Menu, commanding, icon, menu_item};
use crate::editor::{Command, Editor};
use canvas::Canvas;
use overview::OverviewStrip;

pub fn stage(page: &Page, editor: &Editor) -> Html {
    let button = |command| Button::command(page, editor, command).class("chip");
    let is_long = !editor.view.viewport().shows_whole_span();
    html! {
        <section class={if editor.moment().is_some() { "stage in-playback" } else { "stage" }} aria-label="Diagram">
            { toolbar::toolbar(page, editor) }
            <div class="canvas-frame">
                <Canvas ..page.clone() />
                { notice(page, editor) }
            </div>
            <div class="stage-row">
                if editor.can(Command::AddProcess) {
                    { Button::command(page, editor, Command::AddProcess).test_id("add-process") }
                }
                if editor.can_draw() {
                    <div class="chips">
                        if !editor.document().is_recorded() { { names_menu(page) } }
                        { button(Command::Tidy).test_id("tidy") }
                    </div>
                }
                <div class="overview-slot">if is_long { <OverviewStrip ..page.clone() /> }</div>
                { legend(editor) }
            </div>
            <div class="stage-row">
                { super::playback::bar(page, editor) }
                <div class="zoom">
                    { button(Command::ZoomOut).showing(icon("M6 12h12")) }
                    { button(Command::Fit).test_id("fit") }
                    { button(Command::ZoomIn).showing(icon("M6 12h12M12 6v12")) }
                </div>
            </div>
        </section>
    }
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

fn legend(editor: &Editor) -> Html {
    let Some(event) = editor.selection().first().filter(|_| editor.shades_selection()) else {
        return Html::default();
    };
    let name = super::parts::name(editor.diagram(), event);
    html! {
        <ul class="legend" aria-label="Legend">
            <li><span class="swatch past" />{ "before " }{ name.clone() }</li>
            <li><span class="swatch future" />{ "after " }{ name }</li>
            <li><span class="swatch concurrent" />{ "concurrent" }</li>
        </ul>
    }
}
