//! The dialog in which the user says how a log is laid out, and sees the records that this gives.

use yew::prelude::*;

use super::controls::{RadioGroup, TextInput};
use super::loading;
use crate::diagram::words::counted;
use crate::editor::features::log::{Form, LogSource, LogTab, Pattern, Preview, Way};
use crate::import::log::{Layout, head};
use crate::ui::Page;
use crate::ui::widgets::{Button, Dialog, Section, sentence};

/// How much of the file's start is shown.
const MAX_SHOWN_BYTES: usize = 4000;

pub fn form(page: &Page) -> Html {
    let log = page.feature::<LogTab>();
    let Some(Form { source, preview }) = log.form() else { return Html::default() };
    let is_busy = log.need().is_some();
    let onclose = loading::on(page, |log, _| log.close_form());
    let submit = loading::on(page, LogTab::submit_form);
    let onway = source_handler(page, |source, &way| source.way = way);
    let onrecord = source_handler(page, |source, regex| source.pattern.record.clone_from(regex));
    let ondelimiter =
        source_handler(page, |source, regex| source.pattern.delimiter.clone_from(regex));
    html! {
        <Dialog title={format!("How to read “{}”", source.name())} {onclose}>
            <div class="log-form">
                if !source.execution_names().is_empty() {
                    <Section title={counted(source.execution_names().len(), "execution")}>
                        <RadioGroup
                            aria_label="Execution"
                            group="other-execution"
                            labels={source.execution_names().to_vec()}
                            current={source.execution}
                            onchoose={loading::with(page, LogTab::open_execution)}
                        />
                    </Section>
                }
                <div class="log-columns">
                    <Ways current={source.way} onchoose={onway} />
                    <Section title="How the file starts">
                        <pre tabindex="0">{ head(&source.files[0].text, MAX_SHOWN_BYTES) }</pre>
                    </Section>
                </div>
                if source.way == Way::Regex {
                    <Regexes
                        pattern={source.pattern.clone()}
                        {onrecord}
                        {ondelimiter}
                        onenter={submit.reform(drop)}
                    />
                }
                <div class="log-preview" data-testid="log-preview" aria-busy={is_busy.to_string()}>
                    <Section title="Preview">{ found(preview.as_ref()) }</Section>
                </div>
                <div class="buttons">
                    <Button label="Read the log" class="primary" onclick={submit.reform(drop)} />
                </div>
            </div>
        </Dialog>
    }
}

/// A handler that changes how the log is read, and so starts a new preview.
fn source_handler<T: 'static>(page: &Page, change: fn(&mut LogSource, &T)) -> Callback<T> {
    loading::with(page, move |log, _, value| log.change_form(|source| change(source, &value)))
}

#[derive(PartialEq, Properties)]
struct WaysProps {
    current: Way,
    onchoose: Callback<Way>,
}

#[component]
fn Ways(props: &WaysProps) -> Html {
    let mut ways = vec![Way::Recognise];
    ways.extend(Layout::ALL.iter().copied().map(Way::As));
    ways.push(Way::Regex);
    let labels: Vec<String> = ways.iter().map(|&way| label(way).to_owned()).collect();
    let current = ways.iter().position(|&way| way == props.current);
    let onchoose = props.onchoose.reform(move |index: usize| ways[index]);
    html! {
        <Section title="Layout">
            <RadioGroup aria_label="Layout" group="layout" {labels} {current} {onchoose} />
        </Section>
    }
}

fn label(way: Way) -> &'static str {
    match way {
        Way::Recognise => "Recognise it",
        Way::As(layout) => layout.label(),
        Way::Regex => "A regex, as in ShiViz",
    }
}

#[derive(PartialEq, Properties)]
struct RegexesProps {
    pattern: Pattern,
    onrecord: Callback<String>,
    ondelimiter: Callback<String>,
    onenter: Callback<KeyboardEvent>,
}

#[component]
fn Regexes(RegexesProps { pattern, onrecord, ondelimiter, onenter }: &RegexesProps) -> Html {
    const ADVICE: &str = "A record has the groups {}. Any other named group becomes a field.";
    let groups = html! { <code>{ "(?<host>…) (?<clock>…) (?<event>…)" }</code> };
    html! {
        <Section title="JavaScript regex">
            <TextInput
                label="Regex for a record"
                value={pattern.record.clone()}
                oninput={onrecord}
                {onenter}
            />
            <TextInput
                label="Regex between executions, if there are several"
                value={pattern.delimiter.clone()}
                oninput={ondelimiter}
                {onenter}
            />
            { sentence(ADVICE, &[&groups]) }
        </Section>
    }
}

/// The first records, or why there are none.
fn found(preview: Option<&Result<Preview, String>>) -> Html {
    match preview {
        None => html! { <p>{ "Reading…" }</p> },
        Some(Err(reason)) => html! {
            <p class="card wrong event-text" data-testid="problem">{ reason }</p>
        },
        Some(Ok(Preview { summary, records })) => html! {
            <>
                <p role="status">{ summary }</p>
                <table>
                    <tr>
                        for heading in ["Line", "Host", "Clock", "Text", "Fields"] {
                            <th>{ heading }</th>
                        }
                    </tr>
                    for record in records {
                        <tr>
                            for cell in record {
                                <td>{ cell }</td>
                            }
                        </tr>
                    }
                </table>
            </>
        },
    }
}
