//! Above the diagram: its layers, its receive rule, and the hint.

use yew::prelude::*;

use crate::clocks::Clock;
use crate::diagram::{Edit, ReceiveRule};
use crate::editor::{Editor, room};
use crate::scene::Layer;
use crate::ui::widgets::{ButtonBuilder, Menu, fragment, icon, menu_item, tag};
use crate::ui::{Page, more_clocks, printed, run};

pub fn toolbar(page: &Page, editor: &Editor) -> Html {
    let hidden = editor.view.hidden().len();
    let show_all = page.on(|editor| {
        editor.view.hidden().to_vec().iter().for_each(|name| editor.set_hidden(name, false))
    });
    tag("div")
        .class("toolbar")
        .child(
            tag("div")
                .class("chips")
                .role("group")
                .aria_label("Show")
                .child(chips(page, editor))
                .child((!editor.hides_answers()).then(|| more_clocks::menu(page)))
                .child(
                    (!editor.document().is_recorded() && editor.can_draw())
                        .then(|| rule_menu(page, editor)),
                )
                .child((hidden > 0).then(|| {
                    ButtonBuilder::new(format!("Show {hidden} hidden"), show_all).class("chip")
                })),
        )
        .child(
            run::headline(editor)
                .or_else(|| printed::headline(page, editor))
                .filter(|_| !editor.panels.is_presenting),
        )
        .child(tag("p").class("hint").child(page.playground().hint()))
        .into()
}

fn chips(page: &Page, editor: &Editor) -> Html {
    const SAMPLE: usize = 1000;
    let (document, layers, scene) = (editor.document(), editor.view.layers, page.scene());
    let (diagram, is_log) = (&document.diagram, document.log().is_some());
    let mut chips: Vec<(Layer, &str)> = Vec::new();
    if !editor.hides_answers() {
        // The hybrid clock is in a menu, and needs a chip only to say that it is on or has no room.
        let clocks = Clock::ALL.iter().filter(|&&it| it != Clock::Hybrid || layers[it]);
        chips.extend(clocks.map(|&clock| (Layer::Clock(clock), clock.layer().label)));
        let has_notes =
            document.run().is_none() && diagram.events().take(SAMPLE).any(|it| it.1.note.is_some());
        let has_labels = diagram.messages().take(SAMPLE).any(|it| it.1.label.is_some());
        let texts = [
            (has_notes, Layer::Notes, if is_log { "Texts" } else { "Notes" }),
            (true, Layer::Names, if document.is_recorded() { "Names" } else { "Event names" }),
            (has_labels, Layer::Labels, "Labels"),
        ];
        // A plain drawing shows all that it has, and needs these only to say that one is missing.
        let is_plain = !document.is_recorded() && diagram.annotations().next().is_none();
        let is_missed =
            |layer| scene.dropped.contains(&layer) && !scene.dropped.contains(&Layer::LAMPORT);
        let is_wanted = |layer| !is_plain || !layers.has(layer) || is_missed(layer);
        chips.extend(texts.into_iter().filter(|it| it.0 && is_wanted(it.1)).map(|it| (it.1, it.2)));
    }
    if !is_log && diagram.messages().take(SAMPLE).any(|it| it.1.faint) {
        chips.push((Layer::FaintMessages, "Acks"));
    }
    let chip = |(layer, label): (Layer, &'static str)| {
        if !scene.dropped.contains(&layer) {
            let toggle = page.on(move |editor| *editor.view.layers.switch(layer) ^= true);
            return ButtonBuilder::new(label, toggle).class("chip").pressed(layers.has(layer));
        }
        let zoom = page.on(move |editor| room::zoom_for(editor, layer));
        let glass = icon("M10 4a6 6 0 1 0 0 12a6 6 0 0 0 0-12M15 15l5 5M8 10h4M10 8v4");
        let content =
            Html::from(fragment().child(label).child(tag("small").child(" no room")).child(glass));
        ButtonBuilder::new(format!("{label} no room: zoom in until it fits"), zoom)
            .class("chip dropped")
            .showing(content)
            .with_tip()
    };
    chips.into_iter().map(chip).map(Html::from).collect()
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
        Html::from(
            fragment()
                .child(tag("p").class("muted").child("The Lamport time of a receive"))
                .children(ReceiveRule::ALL.map(item)),
        )
    };
    let label = Html::from(format!("Rule: {}", editor.diagram().rule().slug()));
    html! { <Menu class="chip-menu" test_id="rule" {label} {content} /> }
}
