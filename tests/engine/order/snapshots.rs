use super::*;
use crate::order::delivery::Guarantee;
use crate::order::snapshot::{Fault, Snapshot};

/// The counts, and each recorded message's channel and receive.
fn recorded(diagram: &Diagram) -> (Vec<usize>, Vec<(usize, usize, &str)>) {
    let snapshot = Snapshot::of(diagram).unwrap();
    assert!(snapshot.faults.is_empty() && snapshot.cut.crossings(diagram).is_consistent());
    let receive = |&id: &MessageId| &**diagram.name(diagram.message(id).receive().unwrap());
    let channels = snapshot.channels.iter();
    let messages =
        channels.flat_map(|it| it.recorded.iter().map(|id| (it.from, it.to, receive(id))));
    (snapshot.cut.counts().into(), messages.collect())
}

#[test]
fn the_published_snapshots_record_what_their_sources_say() {
    assert_eq!(recorded(example("chandy-lamport").diagram()), (vec![0, 1], vec![(1, 0, "p2")]));
    assert_eq!(
        recorded(example("snapshot-of-three").diagram()),
        (vec![1, 1, 1], vec![(1, 0, "ra"), (2, 1, "rb")])
    );
}

#[test]
fn the_state_of_chandy_and_lamport_never_occurred() {
    let run = example("chandy-lamport").diagram().clone();
    let cut = Snapshot::of(&run).unwrap().cut;
    assert!((-1..700).all(|time| Cut::at_time(&run, time) != cut));
}

#[test]
fn each_fault_is_named() {
    for (messages, expected) in [
        (
            "a -> d (marker)\nb -> e (marker)",
            "A channel must carry only one marker, but the marker from b is its second marker.",
        ),
        (
            "a -> lost (to Q, marker)",
            "No marker reaches Q, so it never records its state. P sends the marker from a, but it is lost, so the recording of that channel never ends.",
        ),
        (
            "a -> d (marker)\ne -> c",
            "Q sends no marker to P, so the recording of that channel never ends.",
        ),
        (
            "a -> f\nb -> e (marker)",
            "The channel from P to Q is not FIFO: the marker from b overtakes the message from a.",
        ),
        (
            "a -> f (marker)\nb -> e",
            "The channel from P to Q is not FIFO: the message from b overtakes the marker from a.",
        ),
        (
            "d -> a (marker)\nb -> e\nc -> f (marker)",
            "P has recorded its state, so it must not send the message from b before its marker to Q.",
        ),
    ] {
        let diagram = typed(&format!("P: a b c\nQ: d e f\n{messages}"));
        let faults = Snapshot::of(&diagram).unwrap().faults;
        let sentences: Vec<_> = faults.iter().map(|fault| fault.sentence(&diagram)).collect();
        assert_eq!(sentences.join(" "), expected);
    }
}

#[test]
fn a_snapshot_of_too_many_processes_is_refused() {
    let diagram = Diagram::with_processes(31);
    let refusal = diagram.apply(&Edit::AddMarkers { process: diagram.processes()[0], after: 0 });
    assert!(refusal.unwrap_err().to_string().contains("30 processes for a snapshot"));
}

/// Each process in turn plays the algorithm over its own events.
fn played(diagram: &Diagram) -> (Vec<usize>, Vec<MessageId>) {
    let (mut counts, mut in_channels) = (Vec::new(), Vec::new());
    for &process in diagram.processes() {
        let (mut count, mut has_recorded, mut closed) = (0, false, Vec::new());
        for &event in diagram.events_on(process) {
            let touching =
                diagram.messages().filter(|it| it.1.from == event || it.1.receive() == Some(event));
            let (markers, plain): (Vec<_>, Vec<_>) = touching.partition(|it| it.1.is_marker);
            has_recorded |= !markers.is_empty();
            count += usize::from(!has_recorded);
            let sender = |it: &(MessageId, &Message)| {
                (it.1.from != event).then(|| diagram.row_of(it.1.from))
            };
            let is_still_wanted =
                |it: &&(_, _)| has_recorded && sender(it).is_some_and(|row| !closed.contains(&row));
            in_channels.extend(plain.iter().filter(is_still_wanted).map(|it| it.0));
            closed.extend(markers.iter().filter_map(sender));
        }
        counts.push(count);
    }
    in_channels.sort();
    (counts, in_channels)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn added_markers_record_a_consistent_cut(
        before in prop_oneof![traffic(), drawings(30)], row in 0..4_usize, after in -200..900,
    ) {
        prop_assume!(before.processes().len() > 1);
        let process = before.processes()[row % before.processes().len()];
        let diagram = edited(&before, Edit::AddMarkers { process, after });
        prop_assert!(arrows(&diagram).iter().all(|it| diagram.time(it.1) < diagram.time(it.2)));
        for &process in before.processes() {
            let line = diagram.events_on(process);
            prop_assert!(line.windows(2).all(|pair| diagram.time(pair[0]) < diagram.time(pair[1])));
            let old: Vec<_> = line.iter().copied().filter(|&it| before.has_event(it)).collect();
            prop_assert_eq!(old, before.events_on(process));
        }

        let snapshot = Snapshot::of(&diagram).unwrap();
        let is_inside = |event| snapshot.cut.contains(&diagram, event);
        prop_assert!(arrows(&diagram).iter().all(|it| is_inside(it.1) || !is_inside(it.2)));
        let own = before.events_on(process).iter().filter(|&&it| before.time(it) <= after).count();
        let mut in_channels = snapshot.in_channels();
        in_channels.sort();
        prop_assert_eq!(snapshot.cut.counts()[before.row(process)], own);
        prop_assert_eq!((snapshot.cut.counts().to_vec(), in_channels.clone()), played(&diagram));

        let crossing = arrows(&diagram).into_iter().filter(|it| is_inside(it.1) && !is_inside(it.2));
        let is_complete = in_channels == crossing.map(|it| it.0).collect::<Vec<_>>();
        prop_assert_eq!(snapshot.faults.is_empty(), is_complete);
        let is_overtaking = |fault: &Fault| matches!(fault, Fault::Overtakes { .. });
        prop_assert!(snapshot.faults.iter().all(is_overtaking));

        // Only two messages that one event receives can leave a FIFO channel no place for its marker.
        let has_ties = before.events().any(|it| before.incoming(it.0).len() > 1);
        prop_assert!(is_complete || has_ties || !Timeline::of(before.clone()).delivery(Guarantee::Fifo).holds);
        let without = edited(&diagram, Edit::RemoveMarkers);
        prop_assert_eq!((without.event_count(), arrows(&without)), (before.event_count(), arrows(&before)));
    }

    #[test]
    fn markers_anywhere_are_faultless_only_if_they_record_a_true_state(plain in traffic(), bits in any::<u16>()) {
        let ids: Vec<_> = plain.messages().map(|it| it.0).collect();
        let mark = |diagram, &id: &MessageId| edited(&diagram, Edit::SetMarker(id, bits >> id.slot() & 1 == 1));
        let diagram = ids.iter().fold(plain, mark);
        let Some(snapshot) = Snapshot::of(&diagram) else { return Ok(()) };
        prop_assert_eq!(snapshot.cut.counts(), played(&diagram).0);
        if snapshot.faults.is_empty() {
            let is_inside = |event| snapshot.cut.contains(&diagram, event);
            for (id, send, receive) in arrows(&diagram) {
                prop_assert!(is_inside(send) || !is_inside(receive));
                prop_assert_eq!(snapshot.in_channels().contains(&id), is_inside(send) && !is_inside(receive));
            }
        }
    }
}
