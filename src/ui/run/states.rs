//! Every process at the selected event, and what can be done with the selection.

use yew::prelude::*;

use crate::editor::Command;
use crate::editor::features::run::RunTab;
use crate::protocols::states::ProcessState;
use crate::ui::widgets::{Button, remark};
use crate::ui::{Page, compare};

#[component]
pub fn ProcessStates(page: &Page) -> Html {
    let editor = page.editor();
    let (diagram, event) = (editor.diagram(), editor.selection().latest());
    let states =
        use_memo((editor.shown_revision(), event), |_| editor.run().map(|run| run.states(event)));
    let Some(states) = &*states else { return Html::default() };
    let nudge = |command: Command| {
        let onclick =
            page.act(move |run_tab: &mut RunTab, editor| run_tab.nudge_inspected(editor, command));
        Html::from(Button::new(command.entry().label, onclick).class("chip"))
    };
    let title = match event {
        Some(event) => format!("Just after {}", diagram.name(event)),
        None => "At the end".into(),
    };
    let note = event.and_then(|event| diagram.event(event).note.as_deref());
    let is_own = |state: &&ProcessState| {
        event.is_some_and(|event| diagram.event(event).process == state.process)
    };
    // The event's own process comes first, so that it shows without scrolling.
    let others = states.processes.iter().filter(|state| !is_own(state));
    let processes = states.processes.iter().find(is_own).into_iter().chain(others);
    let process = |state: &ProcessState| {
        let name = &*diagram.process(state.process).name;
        let line = |(label, value): &(&'static str, String)| {
            html! { <><dt>{ *label }</dt><dd>{ value }</dd></> }
        };
        html! {
            <div class={if is_own(&state) { "run-state own" } else { "run-state" }} data-state={name.to_owned()}>
                <b>{ name }</b>
                <dl>{ state.lines.iter().map(line).collect::<Html>() }</dl>
            </div>
        }
    };
    let remarks = states.caveat.as_deref().into_iter().chain(states.remark);
    html! {
        <>
            { editor.selection().message().map(|id| compare::message::details(page, &editor, id)) }
            <section>
                <div class="run-moment">
                    <h3>{ title }</h3>
                    if event.is_some() { { nudge(Command::Earlier) }{ nudge(Command::Later) } }
                </div>
                { remark(note.unwrap_or("Select an event to see that moment.").to_owned()) }
                <div class="run-states">{ processes.map(process).collect::<Html>() }</div>
                { remarks.map(|text| remark(text.to_owned())).collect::<Html>() }
            </section>
        </>
    }
}
