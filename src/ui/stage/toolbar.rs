//! Above the diagram: its layers, its receive rule, and the hint.

use yew::prelude::*;

use crate::clocks::Clock;
use crate::diagram::{Edit, ReceiveRule};
use crate::editor::Editor;
use crate::editor::announcements::hovered_text;
use crate::ui::widgets::{Button, Menu, menu_item};
use crate::ui::{Page, printed};

pub fn toolbar(page: &Page, editor: &Editor) -> Html {
    let layers = editor.view.layers;
    let chip = |&clock: &Clock| {
        let toggle = page.on(move |editor| editor.view.layers[clock] ^= true);
        Html::from(Button::new(clock.layer().label, toggle).class("chip").pressed(layers[clock]))
    };
    let toggle_acks = page.on(|editor| editor.view.layers.faint_messages ^= true);
    let document = editor.document();
    let has_faint = document.log().is_none()
        && document.diagram.messages().take(1000).any(|(_, message)| message.faint);
    let hidden = editor.view.hidden().len();
    let show_all = page.on(|editor| {
        editor.view.hidden().to_vec().iter().for_each(|name| editor.set_hidden(name, false))
    });
    html! {
        <div class="toolbar">
            <div class="chips" role="group" aria-label="Show">
                if !editor.hides_answers() {
                    { for Clock::ALL.iter().map(chip) }
                }
                if has_faint { { Button::new("Acks", toggle_acks).class("chip").pressed(layers.faint_messages) } }
                if !editor.document().is_recorded() { { rule_menu(page, editor) } }
                if hidden > 0 { { Button::new(format!("Show {hidden} hidden"), show_all).class("chip") } }
            </div>
            { for printed::headline(page, editor) }
            <p class="hint">{ hovered_text(editor).unwrap_or_else(|| page.playground().hint().to_owned()) }</p>
        </div>
    }
}

fn rule_menu(page: &Page, editor: &Editor) -> Html {
    let page = page.clone();
    let content = move |()| {
        let item = |rule: ReceiveRule| {
            let choose = page.on(move |editor| _ = editor.edit(&Edit::SetRule(rule)));
            menu_item(
                rule.slug(),
                &rule.formula("local", &["sent".to_owned()], "step"),
                None,
                choose,
            )
        };
        html! { <><p class="muted">{ "The Lamport time of a receive" }</p>{ for ReceiveRule::ALL.map(item) }</> }
    };
    let label = html! { format!("Rule: {}", editor.diagram().rule().slug()) };
    html! { <Menu class="chip-menu" test_id="rule" {label} {content} /> }
}
