//! The diagram, with the controls above and below it.
//!
//! The stage is drawn again in every frame of a drag, so nothing in it may do work that grows with
//! the whole diagram.

mod actions;
mod canvas;
mod clocks_menu;
mod comparison;
mod guides;
mod legend;
mod names;
mod overview;
mod pointer;
mod rename;
mod shapes;
mod size;
mod tip;
mod toolbar;

use yew::prelude::*;

use super::commands::command_handler;
use super::notice::notice;
use super::parts::CommandButton;
use super::widgets::{Icon, Menu, MenuItem};
use super::{Page, playback, run};
use crate::editor::features::log::LogTab;
use crate::editor::{Command, Editor};
use canvas::Canvas;
pub use size::measure_ahead;

pub fn stage(page: &Page, editor: &Editor) -> Html {
    if let Some(shown) = page.feature::<LogTab>().shown_comparison(editor) {
        return comparison::comparison(page, editor, shown);
    }
    let class = classes!("stage", editor.moment().is_some().then_some("in-playback"));
    html! {
        <section {class} aria-label="Diagram">
            { toolbar::toolbar(page, editor) }
            { canvas_frame(page, editor) }
            if let Some(plot) = run::error_plot(editor) {
                { plot }
            }
            { drawing_row(page, editor) }
            <div class="stage-row">
                { playback::bar(page, editor) }
                { view_buttons(page, editor) }
            </div>
        </section>
    }
}

pub fn canvas_frame(page: &Page, editor: &Editor) -> Html {
    html! {
        <div class="canvas-frame">
            <div class="magnified"><Canvas ..page.clone() /></div>
            { notice(page, editor) }
        </div>
    }
}

/// The row right under the diagram: the buttons that change the drawing, the overview, the legend.
fn drawing_row(page: &Page, editor: &Editor) -> Html {
    let document = editor.document();
    let under_bar = actions::is_bar_below(editor).then_some("under-bar");
    html! {
        <div class={classes!("stage-row", "drawing-row", under_bar)}>
            if editor.can(Command::AddProcess) && document.log().is_none() {
                <CommandButton
                    page={page.clone()}
                    command={Command::AddProcess}
                    test_id="add-process"
                />
            }
            if editor.can_draw() {
                <div class="chips">
                    <CommandButton
                        page={page.clone()}
                        command={Command::Tidy}
                        class="chip"
                        test_id="tidy"
                    />
                    // The text of an example cites its events by the names that they have.
                    if editor.can(Command::NameLetters) && !(editor.panels.is_welcoming && editor.is_unedited()) {
                        { names_menu(page) }
                    }
                </div>
            }
            <div class="overview-slot">
                if !editor.view.viewport().shows_whole_span() {
                    { overview::strip(page, editor) }
                }
            </div>
            { legend::legend(page, editor) }
        </div>
    }
}

fn names_menu(page: &Page) -> Html {
    let page = page.clone();
    let content = move |()| {
        let item = |command: Command, detail: &'static str, test_id: &'static str| {
            let onclick = command_handler(&page, command);
            html! { <MenuItem label={command.entry().label} {detail} {test_id} {onclick} /> }
        };
        html! {
            <>
                { item(Command::NameLetters, "Letters along each process", "names-letters") }
                { item(Command::NameByProcess, "A letter for each process", "names-by-process") }
                { item(Command::NameTextbook, "The style used in textbooks", "names-textbook") }
            </>
        }
    };
    html! { <Menu class="chip-menu names-menu" test_id="names" label="Names" {content} /> }
}

fn view_buttons(page: &Page, editor: &Editor) -> Html {
    let (present_label, corners) = if editor.panels.is_presenting {
        ("Leave", "M9 4v5H4M15 4v5h5M9 20v-5H4M15 20v-5h5")
    } else {
        ("Present", "M4 9V4h5M20 9V4h-5M4 15v5h5M20 15v5h-5")
    };
    html! {
        <div class="zoom">
            // A first example fits whole, with every label.
            if !editor.panels.is_welcoming || !editor.view.is_auto_fit() || !editor.view.viewport().shows_whole_span() {
                <CommandButton page={page.clone()} command={Command::ZoomOut} class="chip">
                    <Icon path="M6 12h12" />
                </CommandButton>
                <CommandButton page={page.clone()} command={Command::ZoomIn} class="chip">
                    <Icon path="M6 12h12M12 6v12" />
                </CommandButton>
            }
            <CommandButton page={page.clone()} command={Command::Fit} class="chip" test_id="fit" />
            <CommandButton
                page={page.clone()}
                command={Command::Present}
                label={present_label}
                class="chip present"
                test_id="present"
            >
                <Icon path={corners} />
                <span>{ present_label }</span>
            </CommandButton>
        </div>
    }
}
