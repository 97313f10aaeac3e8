//! Every process at the selected event or at the step of playback, and what can be done with the selection.

use yew::prelude::*;

use crate::diagram::EventId;
use crate::editor::Command;
use crate::editor::features::run::RunTab;
use crate::protocols::When;
use crate::protocols::states::ProcessState;
use crate::ui::widgets::{ButtonBuilder, fragment, remark, tag};
use crate::ui::{Page, compare};

#[component]
pub fn ProcessStates(page: &Page) -> Html {
    let editor = page.editor();
    let (diagram, moment) = (editor.diagram(), editor.moment());
    let event = moment.map_or(editor.selection().latest(), |moment| moment.last);
    let when = match moment {
        Some(_) => event.map_or(When::Start, When::Step),
        None => event.map_or(When::End, When::After),
    };
    let states =
        use_memo((editor.shown_revision(), when), |_| editor.run().map(|run| run.states(when)));
    let Some(states) = &*states else { return Html::default() };
    let nudge = |command: Command| {
        let onclick =
            page.act(move |run_tab: &mut RunTab, editor| run_tab.nudge_inspected(editor, command));
        Html::from(ButtonBuilder::new(command.entry().label, onclick).class("chip"))
    };
    let title = match when {
        When::Start => "At the start".into(),
        When::After(event) => format!("Just after {}", diagram.name(event)),
        When::Step(_) => "After this step".into(),
        When::End => "At the end".into(),
    };
    let story = |event: EventId| {
        Some(format!("{} {}.", diagram.process_of(event).name, diagram.event(event).note.as_ref()?))
    };
    let note = event.and_then(story).unwrap_or("Select an event to see that moment.".into());
    let is_own = |state: &&ProcessState| {
        event.is_some_and(|event| diagram.event(event).process == state.process)
    };
    // The event's own process comes first, so that it shows without scrolling. Playback keeps them still.
    let is_first =
        |state: &&ProcessState| is_own(state) && moment.is_none() && !editor.panels.is_presenting;
    let others = states.processes.iter().filter(|state| !is_first(state));
    let processes = states.processes.iter().find(is_first).into_iter().chain(others);
    let process = |state: &ProcessState| {
        let name = &*diagram.process(state.process).name;
        let line = |(label, value): &(&'static str, String)| {
            Html::from(fragment().child(tag("dt").child(*label)).child(tag("dd").child(value)))
        };
        Html::from(
            tag("div")
                .class(if is_own(&state) { "run-state own" } else { "run-state" })
                .attr("data-state", name.to_owned())
                .child(tag("b").child(name))
                .child(tag("dl").children(state.lines.iter().map(line))),
        )
    };
    let remarks =
        states.caveat.as_deref().into_iter().chain(states.remark).filter(|_| moment.is_none());
    fragment()
        .child(editor.selection().message().map(|id| compare::message::details(page, &editor, id)))
        .child(
            tag("section")
                .child(tag("div").class("run-moment").child(tag("h3").child(title)).child(
                    matches!(when, When::After(_)).then(|| {
                        fragment().child(nudge(Command::Earlier)).child(nudge(Command::Later))
                    }),
                ))
                .child(moment.is_none().then(|| remark(note)))
                .child(
                    tag("div")
                        .class("run-states")
                        .test_id("run-state")
                        .children(processes.map(process)),
                )
                .child(remarks.map(|text| remark(text.to_owned())).collect::<Html>()),
        )
        .into()
}
