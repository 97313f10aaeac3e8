//! What must hold of every diagram that edits can reach.

use proptest::prelude::*;

use super::support::*;
use crate::clocks::Timeline;
use crate::diagram::*;
use crate::order::Relation;

fn pairs(diagram: &Diagram) -> Vec<(EventId, EventId)> {
    let events = diagram.events_by_time();
    events.iter().flat_map(|&a| events.iter().map(move |&b| (a, b))).collect()
}

/// A long run with short messages. Each step has a process, a peer and a delay, which is 0 for a local
/// event. The last process does nothing before the step `late`.
fn chatter(
    steps: &[(usize, usize, u8)],
    rule: ReceiveRule,
    late: usize,
    has_rates: bool,
) -> Diagram {
    let mut builder = Builder::default();
    builder.set_rule(rule);
    let processes = [1, 2, 3, 4].map(|number| {
        let (step, start) = if has_rates { (number, 10 * number) } else { (1, 0) };
        builder.process(Process { step, start, ..Process::named(format!("P{number}")) }).unwrap()
    });
    let mut in_flight = Vec::new();
    for (at, &(row, peer, delay)) in steps.iter().enumerate() {
        let rows = if at < late { 3 } else { 4 };
        let add = |builder: &mut Builder, row: usize, name: String, time: usize| {
            builder.event(Event::new(processes[row % rows], name), Some(time as Time)).unwrap()
        };
        for (place, (_, to, send)) in
            in_flight.extract_if(.., |it: &mut (usize, usize, EventId)| it.0 == at).enumerate()
        {
            let receive = add(&mut builder, to, format!("r{at}_{place}"), 30 * at + place);
            builder.message(Message::new(send, Target::Event(receive))).unwrap();
        }
        let event = add(&mut builder, row, format!("e{at}"), 30 * at + 15);
        in_flight.extend((delay > 0).then_some((at + 3 * usize::from(delay), peer, event)));
    }
    builder.finish().unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn clocks_that_follow_the_edits_equal_those_worked_out_afresh(dice in dice(60)) {
        let mut history = vec![Timeline::of(Diagram::with_processes(3))];
        for die in dice {
            let last = history.last().unwrap();
            // Undo goes back to any earlier diagram.
            let next = match last.diagram().apply(&edit_from(last.diagram(), die)) {
                Ok(applied) => applied.diagram,
                Err(_) => history[die.1[0] as usize % history.len()].diagram().clone(),
            };
            let (followed, fresh) = (last.after(next.clone()), Timeline::of(next));
            let facts = |timeline: &Timeline| {
                let it = timeline.diagram();
                let of = |&id| (id, timeline.lamport(id), timeline.vector(id).to_vec(), it.previous(id), it.next(id), it.incoming(id).to_vec());
                (it.events_by_time().iter().map(of).collect::<Vec<_>>(), it.event_count(), it.message_count())
            };
            prop_assert_eq!(facts(&followed), facts(&fresh));
            prop_assert!(followed.diagram().longest_flight() >= fresh.diagram().longest_flight());
            history.push(followed);
        }
    }

    #[test]
    fn lamport_times_far_from_an_edit_equal_those_worked_out_afresh(
        steps in prop::collection::vec((0..4_usize, 0..4_usize, 0..3_u8), 150..300),
        (rule, late, has_rates) in (0..4_usize, 0..200_usize, any::<bool>()),
        dice in dice(12),
    ) {
        let mut timeline = Timeline::of(chatter(&steps, ReceiveRule::ALL[rule], late, has_rates));
        for die in dice {
            let Ok(applied) = timeline.diagram().apply(&edit_from(timeline.diagram(), die)) else { continue };
            let (followed, fresh) = (timeline.after(applied.diagram.clone()), Timeline::of(applied.diagram));
            for &event in fresh.diagram().events_by_time() {
                prop_assert_eq!(followed.lamport(event), fresh.lamport(event));
            }
            timeline = followed;
        }
    }

    #[test]
    fn a_preview_gives_the_right_vectors_in_whatever_order_they_are_asked_for(
        steps in prop::collection::vec((0..4_usize, 0..4_usize, 0..3_u8), 300..600),
        (late, stride) in (0..400_usize, 1..500_usize),
        dice in dice(8),
    ) {
        let mut timeline = Timeline::of(chatter(&steps, ReceiveRule::Standard, late, false));
        for die in dice {
            let Ok(applied) = timeline.diagram().apply(&edit_from(timeline.diagram(), die)) else { continue };
            let (preview, fresh) = (timeline.preview(applied.diagram.clone()), Timeline::of(applied.diagram));
            let events = fresh.diagram().events_by_time();
            prop_assert_eq!(preview.diagram().events_by_time(), events);
            // The next preview starts from this one, of which only a part may have been asked for.
            for place in (0..events.len() / stride.min(9)).map(|step| step * stride % events.len()) {
                prop_assert_eq!(preview.vector(events[place]), fresh.vector(events[place]));
            }
            timeline = preview;
        }
    }

    #[test]
    fn the_verdict_equals_graph_search(diagram in drawings(40)) {
        let timeline = Timeline::of(diagram.clone());
        for (a, b) in pairs(&diagram) {
            let expected = match (reaches(&diagram, a, b), reaches(&diagram, b, a)) {
                (true, true) => panic!("a cycle"),
                (true, false) => Relation::Before,
                (false, true) => Relation::After,
                (false, false) if a == b => Relation::Same,
                (false, false) => Relation::Concurrent,
            };
            prop_assert_eq!(timeline.relation(a, b), expected);
            let cone = timeline.cone(b, diagram.event(a).process);
            prop_assert_eq!(cone.past.contains(&a), expected == Relation::Before);
            prop_assert_eq!(cone.future.contains(&a), expected == Relation::After);
            prop_assert_eq!(cone.concurrent.contains(&a), expected == Relation::Concurrent);
        }
    }

    #[test]
    fn a_vector_counts_the_events_in_the_past(diagram in drawings(30)) {
        let timeline = Timeline::of(diagram.clone());
        for (event, _) in diagram.events() {
            for (row, &process) in diagram.processes().iter().enumerate() {
                let known = diagram.events_on(process).iter().filter(|&&e| e == event || reaches(&diagram, e, event));
                prop_assert_eq!(timeline.vector(event)[row] as usize, known.count());
            }
        }
    }

    #[test]
    fn happened_before_implies_a_smaller_lamport_time(diagram in drawings(40)) {
        let timeline = Timeline::of(diagram.clone());
        for (a, b) in pairs(&diagram) {
            prop_assert!(!reaches(&diagram, a, b) || timeline.lamport(a) < timeline.lamport(b));
        }
    }

    #[test]
    fn every_witness_is_a_real_chain(diagram in drawings(60)) {
        let timeline = Timeline::of(diagram.clone());
        for (a, b) in pairs(&diagram) {
            let steps = timeline.witness(a, b);
            prop_assert_eq!(steps.is_empty(), !timeline.happened_before(a, b));
            let mut at = a;
            for step in &steps {
                prop_assert_eq!(step.from, at);
                if let Some(message) = step.message.map(|id| diagram.message(id)) {
                    prop_assert_eq!((message.from, message.receive()), (step.from, Some(step.to)));
                } else {
                    prop_assert_eq!(diagram.event(step.from).process, diagram.event(step.to).process);
                    prop_assert!(diagram.time(step.from) < diagram.time(step.to));
                }
                at = step.to;
            }
            prop_assert!(steps.is_empty() || at == b);
        }
    }

    #[test]
    fn positions_rise_and_names_stay_unique(diagram in drawings(120)) {
        for &process in diagram.processes() {
            prop_assert!(diagram.events_on(process).windows(2).all(|w| diagram.time(w[0]) < diagram.time(w[1])));
        }
        for (_, message) in diagram.messages() {
            prop_assert!(diagram.has_event(message.from));
            match message.to {
                Target::Event(to) => prop_assert!(diagram.has_event(to) && diagram.time(message.from) < diagram.time(to)),
                Target::Lost(toward) => prop_assert!(toward.is_none_or(|process| diagram.has_process(process))),
            }
        }
        for (id, event) in diagram.events() {
            prop_assert_eq!(diagram.event_named(&event.name), Some(id));
        }
    }

    #[test]
    fn a_message_is_refused_only_for_a_true_cycle_and_otherwise_reorders_nothing(diagram in drawings(25)) {
        for (a, b) in pairs(&diagram) {
            match diagram.apply(&Edit::AddMessage { from: End::Event(a), to: End::Event(b) }) {
                Ok(applied) => {
                    prop_assert!(a != b && !reaches(&diagram, b, a));
                    for &process in diagram.processes() {
                        prop_assert_eq!(applied.diagram.events_on(process), diagram.events_on(process));
                    }
                }
                Err(DiagramError::WouldCycle(chain)) => {
                    prop_assert_eq!((chain[0].0, chain[chain.len() - 1].0), (b, a));
                    prop_assert!(chain.windows(2).all(|w| reaches(&diagram, w[0].0, w[1].0)));
                }
                Err(DiagramError::Double(id)) => {
                    prop_assert_eq!((diagram.message(id).from, diagram.message(id).receive()), (a, Some(b)));
                }
                Err(other) => panic!("{other}"),
            }
        }
    }
}

#[test]
fn far_vectors_stay_quick_while_an_event_is_moved_and_not_while_one_is_added() {
    // Each process sends to the next, so the news of a move is soon overtaken.
    let steps: Vec<_> = (0..4_000).map(|at| (at % 4, (at + 1) % 4, 50)).collect();
    let timeline = Timeline::of(chatter(&steps, ReceiveRule::Standard, 0, false));
    let diagram = timeline.diagram();
    let (event, last) = (id(diagram, "e400"), *diagram.events_by_time().last().unwrap());
    let is_quick =
        |edit| timeline.preview(diagram.apply(&edit).unwrap().diagram).has_quick_vector(last);
    let time = diagram.time(event) + 130;
    assert!(is_quick(Edit::MoveEvent { event, time }));
    assert!(!is_quick(Edit::AddEvent { process: diagram.event(event).process, time }));
}
