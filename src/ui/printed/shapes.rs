//! The drawer's “How it was read”: each shape of line, to check and to correct.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use crate::diagram::words::grouped;
use crate::editor::Editor;
use crate::editor::features::printed::{Outputs, Reading};
use crate::import::reading::{Correction, Kind, ListedShape, Other, Output, Role};
use crate::import::sequence::Translation;
use crate::import::{TextFile, remote, typed};
use crate::ui::widgets::{Button, button_row, focus, paragraph, tag};
use crate::ui::{Page, log, reader};

const GONE: &str =
    "The output itself is not saved. To correct how it is read, paste or open it again.";

pub fn tab(page: &Page, editor: &Editor) -> Html {
    let outputs = page.feature::<Outputs>();
    let recognised = editor.document().log().map_or("", |report| &report.recognised);
    if outputs.unlisted(editor).is_some() {
        return html! { <ListExample key={editor.work()} ..page.clone() /> };
    }
    let Some(reading) = outputs.shown(editor) else {
        return paragraph("printed-foot", format!("{recognised} {GONE}"));
    };
    let shapes = &reading.listing.shapes;
    let mut rows = Vec::new();
    for (place, shape) in shapes.iter().enumerate() {
        let picked = outputs.picked.filter(|picked| picked.0 == place).map(|picked| picked.1);
        rows.push(row(page, place, shape, picked.filter(|&slot| slot < shape.slots.len())));
    }
    let foot = match () {
        _ if outputs.is_refused() => "These lines gave no diagram. Click a process and a clock in each kind of line, and say what they are.".to_owned(),
        _ if shapes.is_empty() => recognised.to_owned(),
        _ => format!("{} Click any word or number to say what it is.", reading.listing.layout),
    };
    tag("div")
        .class("printed-reading")
        .test_id("reading")
        .focusable()
        .child(tag("div").class("printed-foot").child(paragraph("", foot)).child(other_ways(
            page,
            reading,
            outputs.is_refused(),
        )))
        .child((!shapes.is_empty()).then(|| {
            tag("table")
                .child(
                    tag("thead").child(
                        tag("tr").children(
                            ["Count", "Lines like this", "Each is", "Marked, in order"]
                                .map(|it| Html::from(tag("th").child(it))),
                        ),
                    ),
                )
                .child(tag("tbody").child(rows))
        }))
        .into()
}

fn other_ways(page: &Page, reading: &Reading, is_refused: bool) -> Html {
    let (files, handle) = (reading.files.clone(), page.clone());
    let button = if is_refused {
        Button::new("Give up on these lines", page.act(Outputs::close))
    } else if reading.listing.other == Other::Notation {
        let open = page.on(move |editor| {
            match typed::read_with(&files[0].text, &Translation::NONE, &Default::default(), false) {
                Ok(opened) => editor.open(opened),
                Err(error) => editor.complain(error.to_string()),
            }
        });
        Button::new("Read it as plain notation instead", open)
    } else if reading.listing.other == Other::Log {
        let open = move |_| {
            log::open_files(
                &handle,
                files.iter().cloned().map(TextFile::named_as_log).collect(),
                Vec::new(),
            )
        };
        Button::new("Read it as a log instead", open.into())
    } else {
        return Html::default();
    };
    button.class("link").into()
}

fn correct(page: &Page, place: usize, correction: Option<Correction>) {
    let mut files = None;
    page.update_feature(|outputs: &mut Outputs, editor| {
        files = outputs.correct(editor, place, correction)
    });
    files.into_iter().for_each(|files| reader::reread(page, files));
}

fn correct_button(
    page: &Page,
    label: &'static str,
    place: usize,
    correction: Option<Correction>,
) -> Button {
    let page = page.clone();
    let onclick = move |event: MouseEvent| {
        // The button goes away, and the keyboard must stay in its row.
        let row = event.target_unchecked_into::<web_sys::Element>().closest("tr").ok().flatten();
        focus(
            row.and_then(|row| {
                row.query_selector(r#"code > [aria-pressed="true"], select"#).ok()?
            }),
        );
        correct(&page, place, correction.clone());
    };
    Button::new(label, onclick.into())
}

/// An example opens without the reader, which is asked once its shapes are wanted.
#[component]
fn ListExample(page: &Page) -> Html {
    let page = page.clone();
    use_effect_with((), move |()| {
        let Some(files) = page.feature::<Outputs>().unlisted(&page.editor()) else { return };
        let asked = files.clone();
        let keep = move |page: &Page, output: Option<Output>| {
            page.update_feature(|outputs: &mut Outputs, editor| match output {
                Some(output) => outputs.keep(editor.document(), files, output.listing),
                None => editor.complain(remote::FAILED),
            });
        };
        reader::ask(&page, &asked, remote::Task::Output, Box::new(keep));
    });
    Html::default()
}

fn row(page: &Page, place: usize, shape: &ListedShape, picked: Option<usize>) -> Html {
    let (kind, roles) = (shape.correction.reading.kind, &shape.correction.reading.roles);
    let (mut parts, mut end) = (Vec::new(), 0);
    for (at, (slot, &role)) in
        shape.slots.iter().zip(roles).enumerate().filter(|it| it.1.0.roles.len() > 1)
    {
        let pick = page.act(move |outputs: &mut Outputs, _| {
            outputs.picked = (picked != Some(at)).then_some((place, at))
        });
        let class = if role == Role::None { "printed-slot" } else { "printed-slot marked" };
        parts.push(shape.text[end..slot.bytes.start].into());
        parts.push(
            Button::new(shape.text[slot.bytes.clone()].to_owned(), pick)
                .class(class)
                .pressed(picked == Some(at))
                .into(),
        );
        end = slot.bytes.end;
    }
    parts.push(Html::from(&shape.text[end..]));
    let choices = picked.map(|slot| {
        let choice = |&role: &Role| {
            let button =
                correct_button(page, role.label(kind), place, Some(shape.with_role(slot, role)));
            button.class("chip").pressed(roles[slot] == role)
        };
        button_row(shape.slots[slot].roles.iter().map(choice))
    });
    let (listed, handle) = (shape.clone(), page.clone());
    let onchange = Callback::from(move |event: Event| {
        let chosen = event.target_unchecked_into::<HtmlSelectElement>().selected_index();
        let kind = Kind::ALL.get(chosen as usize).copied().unwrap_or_default();
        correct(&handle, place, Some(listed.with_kind(kind)));
    });
    let marked: Vec<&str> =
        roles.iter().filter(|&&role| role != Role::None).map(|role| role.label(kind)).collect();
    tag("tr")
        .test_id("shape")
        .class((kind == Kind::Nothing).then_some("muted"))
        .child(tag("td").child(grouped(shape.lines as u64)))
        .child(tag("td").child(tag("code").child(parts)).children(choices))
        .child(tag("td").child(html! { <KindChoice {kind} {onchange} /> }))
        .child(
            tag("td").child(marked.join(", ")).child(
                shape.is_corrected.then(|| {
                    correct_button(page, "Forget my correction", place, None).class("link")
                }),
            ),
        )
        .into()
}

#[derive(PartialEq, Properties)]
struct KindProps {
    kind: Kind,
    onchange: Callback<Event>,
}

#[component]
fn KindChoice(KindProps { kind, onchange }: &KindProps) -> Html {
    let node = use_node_ref();
    let (select, index) =
        (node.clone(), Kind::ALL.iter().position(|other| other == kind).unwrap_or(0));
    // Once the user has chosen, a browser heeds no option's `selected`.
    use_effect(move || {
        _ = select.cast::<HtmlSelectElement>().map(|it| it.set_selected_index(index as i32))
    });
    tag("select")
        .node_ref(node)
        .spoken("Each of these lines is")
        .onchange(onchange)
        .children(Kind::ALL.map(|kind| Html::from(tag("option").child(kind.label()))))
        .into()
}
