//! The switches and fields of a run. They know no protocol: each describes its own settings.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::editor::features::run::RunTab;
use crate::protocols::{Input, ProtocolRun, Setting, Setup};
use crate::ui::Page;
use crate::ui::widgets::{Field, labelled, tag};

/// What is changed most often: the safeguard, FIFO and the number of processes.
pub fn switches(page: &Page, run: &ProtocolRun, count: &Setting) -> Html {
    let switch = |label, test_id: &'static str, checked, flag: fn(&mut Setup) -> &mut bool| {
        let onchange = page.act(move |run_tab: &mut RunTab, editor| {
            run_tab.change(editor, &|setup| {
                let mut setup = setup.clone();
                *flag(&mut setup) ^= true;
                Ok(setup)
            })
        });
        let input = Html::from(
            tag("input")
                .attr("type", "checkbox")
                .class("run-switch")
                .test_id(test_id)
                .checked(checked)
                .onchange(onchange),
        );
        labelled(label, input)
    };
    let (setup, safeguard) = (run.setup(), run.protocol().safeguard);
    tag("section")
        .class("run-settings")
        .child(switch(safeguard, "safeguard", setup.safeguard, |setup| &mut setup.safeguard))
        .child(switch("Channels keep order (FIFO)", "fifo", setup.fifo, |setup| &mut setup.fifo))
        .child(row(page, std::slice::from_ref(count)))
        .into()
}

pub fn form(page: &Page, run: &ProtocolRun, settings: &[Setting]) -> Html {
    let rows = settings.chunk_by(|a, b| a.group.is_some() && a.group == b.group);
    tag("section")
        .class(if run.protocol().reads_wall_clocks() {
            "run-settings with-walls"
        } else {
            "run-settings"
        })
        .child(rows.map(|settings| row(page, settings)).collect::<Html>())
        .child(row(page, &[run.seed_setting()]))
        .into()
}

/// One setting, or a group of them.
fn row(page: &Page, settings: &[Setting]) -> Html {
    let controls: Html = settings.iter().map(|setting| control(page, setting)).collect();
    match &settings[0].group {
        None => labelled(settings[0].label.clone(), controls),
        Some(group) => Html::from(
            tag("div")
                .class("setting")
                .child(tag("span").child(group))
                .child(tag("div").class("run-group").child(controls)),
        ),
    }
}

fn control(page: &Page, setting: &Setting) -> Html {
    const MAX_LIST_LENGTH: i64 = 8;
    let key = setting.key.clone();
    let oncommit = page.act_with(move |run_tab: &mut RunTab, editor, text: String| {
        run_tab.change(editor, &|setup| setup.with(&key, &text))
    });
    let (label, value) = (AttrValue::from(setting.label.clone()), setting.value.clone());
    let option =
        |choice: String, text: String| Html::from(tag("option").attr("value", choice).child(text));
    let options: Html = match &setting.input {
        Input::Choice(choices) => {
            choices.iter().map(|&(choice, text)| option(choice.into(), text.into())).collect()
        }
        &Input::Number { least, most } if most - least < MAX_LIST_LENGTH => {
            (least..=most).map(|number| option(number.to_string(), number.to_string())).collect()
        }
        input => {
            let class = matches!(input, Input::Text { .. }).then_some("wide");
            return html! { <Field {class} {label} {value} {oncommit} /> };
        }
    };
    let onchange =
        oncommit.reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! { <Choice {label} {value} {options} {onchange} /> }
}

#[derive(PartialEq, Properties)]
struct ChoiceProps {
    label: AttrValue,
    value: AttrValue,
    options: Html,
    onchange: Callback<Event>,
}

/// A component, because only setting the value moves a list from which the user has picked.
#[component]
fn Choice(props: &ChoiceProps) -> Html {
    let node = use_node_ref();
    let (select, value) = (node.clone(), props.value.clone());
    use_effect(move || {
        select.cast::<HtmlSelectElement>().inspect(|select| select.set_value(&value));
    });
    tag("select")
        .node_ref(node)
        .aria_label(&props.label)
        .onchange(&props.onchange)
        .child(props.options.clone())
        .into()
}
