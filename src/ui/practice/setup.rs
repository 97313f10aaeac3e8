//! Choosing an exercise, and leaving one.

use yew::prelude::*;

use super::class;
use crate::editor::features::claims::Claims;
use crate::editor::features::practice::PracticeTab;
use crate::editor::{DrawerTab, Editor};
use crate::practice::{Difficulty, Kind};
use crate::ui::Page;
use crate::ui::autosave::saver::resumed;
use crate::ui::widgets::{
    ButtonBuilder, Field, button_row, focus, fragment, labelled, paragraph, remark,
    scroll_page_to_top, section, tag,
};

/// Short enough to read out to a class.
const SEEDS: f64 = 100_000.0;

const SETTING: &str =
    "To set an exercise, start it above. Share then gives its link, with the answers hidden.";

pub fn start(page: &Page, editor: &Editor) -> Html {
    let claims = page.feature::<Claims>();
    let hide =
        ButtonBuilder::new("Ask me about this diagram", turn(page, PracticeTab::hide_answers))
            .disabled(editor.diagram().event_count() == 0);
    let make = ButtonBuilder::new("Make an exercise", turn(page, make_exercise)).class("primary");
    let open_text = page.on(|editor| {
        editor.panels.open_drawer(DrawerTab::Text);
    });
    let paste = page.on(|editor| editor.panels.is_paste_box_open = true);
    let pointer = Html::from(
        tag("p")
            .child(ButtonBuilder::new("Paste what your clock program printed", paste).class("link"))
            .child(", or type its times into ")
            .child(ButtonBuilder::new("the Text tab", open_text).class("link"))
            .child(", as in ")
            .child(tag("code").child("P1: a=1 b=2"))
            .child(" or ")
            .child(tag("code").child("c=[2,1,0]"))
            .child(". You will see where they first go astray, and why."),
    );
    fragment()
        .child(paragraph("", "Work out the clocks yourself, and have each mistake named."))
        .child(button_row([make, hide]))
        .child(choices(page, editor))
        .child(claims.checks(editor).is_empty().then(|| section("Check my program", pointer)))
        .child(section(
            "For teachers",
            fragment().child(remark(SETTING)).child(class::opener(page)).into(),
        ))
        .into()
}

/// Under the questions.
pub fn afterwards(page: &Page, editor: &Editor) -> Html {
    let practice = page.feature::<PracticeTab>();
    let finish = turn(page, |practice, editor, _| practice.finish_exercise(editor));
    let has_answers = practice.has_answers();
    let can_restore = practice.can_restore_answers();
    let clear = if can_restore { "Bring my answers back" } else { "Clear my answers" };
    fragment()
        .child(button_row([
            ButtonBuilder::new("Finish and show the answers", finish),
            ButtonBuilder::new(clear, page.act(PracticeTab::clear_answers))
                .disabled(!has_answers && !can_restore),
            ButtonBuilder::new("Edit a copy", turn(page, |practice, editor, _| practice.edit_a_copy(editor))),
        ]))
        .child(remark(
            "Share, at the top, gives a link that opens this exercise with the \
                answers hidden. Export prints a worksheet with these questions, and its answer key.",
        ))
        .child(choices(page, editor))
        .child(button_row([ButtonBuilder::new("Another exercise", turn(page, make_exercise))]))
        .child(class::opener(page))
        .into()
}

fn choices(page: &Page, editor: &Editor) -> Html {
    let state = page.feature::<PracticeTab>();
    let chip = |kind: Kind| {
        let toggle =
            page.act(move |practice: &mut PracticeTab, editor| practice.toggle_kind(editor, kind));
        ButtonBuilder::new(kind.label(), toggle).class("chip").pressed(state.asks(kind))
    };
    let kinds = |alone: bool| {
        button_row(Kind::ALL.into_iter().filter(|it| it.stands_alone() == alone).map(chip))
    };
    let levels = Difficulty::ALL.map(|level| {
        let choose = page.act(move |practice: &mut PracticeTab, _| practice.difficulty = level);
        ButtonBuilder::new(level.label(), choose).class("chip").pressed(state.difficulty == level)
    });
    let oncommit =
        page.act_with(|practice: &mut PracticeTab, _, seed: String| practice.seed = seed);
    let level = Html::from(fragment().child(button_row(levels)).child(labelled(
        "Seed",
        html! { <Field value={state.seed.clone()} placeholder="Any" {oncommit} /> },
    )));
    let title = if editor.hides_answers() { "The next exercise" } else { "Difficulty" };
    fragment()
        .child(section(
            if state.is_set_by_another(editor) {
                "In the next exercise, ask for"
            } else {
                "Ask for"
            },
            kinds(false),
        ))
        .child(section("Or one topic, on a diagram made for it", kinds(true)))
        .child(section(title, level))
        .into()
}

fn make_exercise(practice: &mut PracticeTab, editor: &mut Editor, chance: u32) {
    practice.make_exercise(editor, chance, resumed);
}

/// For a button that replaces the whole tab, itself included: the reader starts again at the top.
pub fn turn(page: &Page, change: fn(&mut PracticeTab, &mut Editor, u32)) -> Callback<MouseEvent> {
    let page = page.clone();
    Callback::from(move |event: MouseEvent| {
        let button = event.target_unchecked_into::<web_sys::Element>();
        let panel = button.closest(".panel-body").ok().flatten();
        let revision = page.editor().revision();
        page.update_feature(|practice, editor| {
            change(practice, editor, (js_sys::Math::random() * SEEDS) as u32)
        });
        if page.editor().revision() != revision {
            scroll_page_to_top();
            focus(panel);
        }
    })
}
