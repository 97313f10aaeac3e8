//! Playback's controls, and the line that says what a step does.

mod overlay;

use gloo::timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::widgets::{ButtonBuilder, Menu, focus_diagram, fragment, icon, menu_item, tag};
use super::{Page, keys};
use crate::editor::features::playback::{Motion, Playback, Speed};
use crate::editor::{Command, Editor, Scope};
use crate::scene::Px;

pub use overlay::overlay;

pub fn bar(page: &Page, editor: &Editor) -> Html {
    let playback = page.feature::<Playback>();
    let (place, end) = (playback.place(editor), playback.end(editor));
    let button =
        |command| ButtonBuilder::command(page, editor, command).class("chip").disabled(end == 1);
    let play = if playback.motion(editor) == Motion::Playing { "Pause" } else { "Play" };
    let oninput = page.act_with(|playback: &mut Playback, editor, event: InputEvent| {
        playback.scrub(
            editor,
            event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize,
        );
    });
    let onkeydown = {
        let page = page.clone();
        move |event: KeyboardEvent| {
            if matches!(&*event.key(), "k" | "K" | "," | ".") {
                keys::run(&page, &event, Scope::Diagram);
            }
        }
    };
    let aria_label = if place == end {
        "The whole diagram".to_owned()
    } else {
        format!("Step {place} of {}", end - 1)
    };
    fragment()
        .child(
            tag("div")
                .class("playback")
                .role("group")
                .aria_label("Playback")
                .onkeydown(onkeydown)
                .child(button(Command::StepBack).showing(icon("M16 7v10l-9-5z")))
                .child(button(Command::Play).label(play).class("chip playback-play"))
                .child(button(Command::StepForward).showing(icon("M8 7v10l9-5z")))
                // A new range needs a new input: an old one would clamp the value to its old end.
                .children([Html::from(
                    tag("input")
                        .key(end)
                        .attr("type", "range")
                        .attr("max", end.to_string())
                        .value(place.to_string())
                        .oninput(oninput)
                        .style(format!("--done:{}%", Px(place as f64 * 100.0 / end as f64)))
                        .flag("disabled", end == 1)
                        .aria_label("Playback position")
                        .attr("aria-valuetext", aria_label)
                        .test_id("scrubber"),
                )])
                .child(playback.is_playing_on(editor).then(
                    || html! { <Beat page={page.clone()} {place} speed={playback.speed} /> },
                )),
        )
        .child(step_line(page, editor))
        .into()
}

/// Always there, if empty, so that a screen reader hears the first step too.
fn step_line(page: &Page, editor: &Editor) -> Html {
    let playback = page.feature::<Playback>();
    let lines = playback.step_lines(editor);
    let letters =
        |lines: &[String]| lines.iter().map(|line| line.chars().count() + 3).sum::<usize>();
    let style = lines
        .split_at_checked(1)
        .map(|(story, sums)| format!("--story:{};--letters:{}", letters(story), letters(sums)));
    let is_shown = style.is_some();
    let stop = page.on(|editor| editor.view.steps = None).reform(|event: MouseEvent| {
        focus_diagram();
        event
    });
    tag("div")
        .class(if lines.is_empty() { "unseen" } else { "playback-step" })
        .child(
            tag("div")
                .role("status")
                .test_id("step")
                .style(style)
                .children(lines.into_iter().map(|line| Html::from(tag("p").child(line)))),
        )
        .child(is_shown.then(|| {
            fragment().child(speed_menu(page, playback.speed)).child(
                ButtonBuilder::new("End playback", stop)
                    .class("quiet")
                    .showing(icon("M7 7l10 10M17 7L7 17")),
            )
        }))
        .into()
}

fn speed_menu(page: &Page, speed: Speed) -> Html {
    let page = page.clone();
    let content = move |()| {
        let item = |speed: Speed| {
            menu_item(
                speed.label(),
                "",
                None,
                page.act(move |playback: &mut Playback, _| playback.speed = speed),
            )
        };
        Speed::ALL.into_iter().map(item).collect::<Html>()
    };
    let aria_label = format!("Speed {}", speed.label());
    html! { <Menu class="chip-menu speed-menu" test_id="speed" {aria_label} label={Html::from(speed.label())} {content} /> }
}

#[derive(PartialEq, Properties)]
struct BeatProps {
    page: Page,
    place: usize,
    speed: Speed,
}

/// Playback's one timer, which lives only while this is drawn.
#[component]
fn Beat(props: &BeatProps) -> Html {
    let page = props.page.clone();
    use_memo((props.place, props.speed), |_| {
        Timeout::new(props.speed.step_ms(), move || page.update_feature(Playback::play_on))
    });
    Html::default()
}
