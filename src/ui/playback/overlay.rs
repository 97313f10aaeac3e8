//! The clocks and the messages in flight, over the diagram.

use yew::prelude::*;

use crate::editor::features::playback::{Motion, Playback};
use crate::editor::{Editor, Subject};
use crate::scene::flights::{ClockFace, Flight, flights, readings, stamp_size};
use crate::scene::{Lane, Px, Scene};
use crate::ui::Page;
use crate::ui::widgets::{fragment, path, tag};

pub fn overlay(page: &Page, editor: &Editor, scene: &Scene) -> Html {
    let playback = page.feature::<Playback>();
    let Some(moment) = editor.moment() else { return Html::default() };
    let (frame, diagram) = (playback.clock_frame(editor), editor.diagram());
    let face = ClockFace::of(&frame);
    let clock = |lane: &Lane| {
        let (face, margin) = (face?, frame.viewport.margin());
        let latest = moment.latest_on(diagram, lane.process);
        let class = format!(
            "playback-clock{}{}{}",
            if face.is_stacked { " stacked" } else { "" },
            if latest.is_some() && latest == moment.last { " ticked" } else { "" },
            if editor.cursor() == Some(Subject::Process(lane.process)) { " cursor" } else { "" },
        );
        let style = format!(
            "left:{}px;top:{}px;width:{}px;height:{}px;font-size:{}px",
            Px(margin),
            Px(lane.y - face.height / 2.0),
            Px(face.right - margin),
            Px(face.height),
            Px(face.font_size)
        );
        let name = &diagram.process(lane.process).name;
        let values = values(readings(&frame, lane.process, latest, face.longest_vector));
        Some(Html::from(
            tag("div")
                .class(class)
                .style(style)
                .attr("data-clock", AttrValue::from(name.clone()))
                .child(tag("span").child(diagram.short_name(lane.process, face.longest_name)))
                .child(values),
        ))
    };
    let flight = |flight: Flight| {
        let message = diagram.message(flight.message);
        let to = message.receive().map_or("lost", |receive| diagram.name(receive));
        let style = format!(
            "offset-path:path('{}');--from:{}%;--to:{}%;--left:{};--x:{}px;--y:{}px",
            flight.route,
            Px(flight.shares.0 * 100.0),
            Px(flight.shares.1 * 100.0),
            u32::from(!flight.is_vanishing),
            Px(flight.offset.x),
            Px(flight.offset.y)
        );
        Html::from(
            tag("div")
                .key(flight.message.slot())
                .class(if message.faint { "playback-flight faint" } else { "playback-flight" })
                .style(style)
                .attr("data-flight", format!("{}>{to}", diagram.name(message.from)))
                .child(
                    tag("div")
                        .child((!flight.label.is_empty()).then(|| tag("span").child(flight.label)))
                        .child(values(flight.stamp)),
                ),
        )
    };
    let motion = match playback.motion(editor) {
        Motion::Still => "",
        Motion::Playing if playback.is_playing_on(editor) => "playback-moving",
        _ => "playback-moving paused",
    };
    let left = face.map_or(frame.viewport.gutter, |face| face.right);
    let flights = flights(&frame, scene, moment, left);
    let plain = flights.iter().filter(|flight| !diagram.message(flight.message).faint);
    let routes: String = plain.map(|flight| &*flight.route).collect();
    let backdrop = face.map(|face| format!("--clocks:{}px", Px(face.right)));
    // The key gives each step new elements, whose animations start afresh.
    let in_flight = Html::from(
        tag("div")
            .key(playback.place(editor))
            .class(motion)
            .style(format!(
                "font-size:{}px;--step:{}ms",
                Px(stamp_size(&frame)),
                playback.speed.step_ms()
            ))
            .children(flights.into_iter().map(flight)),
    );
    tag("div")
        .class("overlay playback-overlay")
        .aria_hidden()
        .style(backdrop)
        .child(tag("svg").class("overlay").child(path("playback-routes", routes)))
        .children([in_flight])
        .children(scene.lanes.iter().filter_map(clock))
        .into()
}

fn values([lamport, vector]: [String; 2]) -> Html {
    fragment()
        .child((!lamport.is_empty()).then(|| tag("b").child(lamport)))
        .child((!vector.is_empty()).then(|| tag("code").child(vector)))
        .into()
}
