//! Words and values that look like something else in a line.

use super::*;

fn reading(document: &Document) -> &str {
    &document.evidence().unwrap().reading
}

#[track_caller]
fn assert_right(text: &str, sizes: [usize; 3]) -> Document {
    let document = open(&lines(text)).unwrap();
    let found = (counts(&document.diagram), verdict(&document).unwrap().outcome);
    assert_eq!(found, (sizes, Outcome::Right), "{text}");
    document
}

#[test]
fn the_number_after_message_is_a_clock_only_if_it_ticks_like_one() {
    let outcome = |numbers: [u32; 6]| {
        let steps =
            ["P1 sends", "P2 receives", "P2 sends", "P3 receives", "P3 sends", "P1 receives"];
        let text =
            steps.iter().zip(numbers).map(|(step, number)| format!("{step} message: {number}\n"));
        let document = open(&pasted(&text.collect::<String>())).ok()?;
        Some(verdict(&document)?.outcome)
    };
    assert_eq!(outcome([1, 2, 3, 4, 5, 6]), Some(Outcome::Right));
    // As clocks these would lack a tick, but they may be the messages' numbers.
    assert_eq!(outcome([1, 1, 2, 2, 3, 3]), Some(Outcome::Unsure));
}

#[test]
fn a_line_that_says_no_message_was_sent_sends_none() {
    let idle = |time| format!("[INTERNAL] | No Messages Sent | Clock Time - {time}\n");
    let sent = |time| format!("[MESSAGE SENT] | Clock Time - {time}\n");
    let received = |time| format!("[MESSAGE RECEIVED] | Clock Time - {time}\n");
    let texts = [
        [idle(1), idle(2), sent(3), idle(4), received(7)].concat(),
        [idle(1), received(4), idle(5), sent(6), idle(7)].concat(),
    ];
    let files = texts.into_iter().zip(0..).map(|(text, row)| (format!("vm{row}.log"), text));
    assert_eq!(counts(&open(&files.collect()).unwrap().diagram), [2, 10, 2]);
}

#[test]
fn a_uuid_is_one_name_whatever_it_starts_with() {
    let ids = ["5db67ac1-f83e-4e21-bf11-eb8191e8c302", "b1987cca-1bb9-42e3-8c1d-504a160edfbd"];
    let text = format!(
        "[P1] sent id={0} time=1|[P1] sent id={1} time=2|\
         [P2] received id={1} time=3|[P2] received id={0} time=4",
        ids[0], ids[1]
    );
    let document = assert_right(&text, [2, 4, 2]);
    assert_eq!(messages(&document.diagram), [([0, 2, 1, 1], false), ([0, 1, 1, 2], false)]);
    assert_eq!(reading(&document).matches(" id={message} time={clock}\n").count(), 2);
    assert_eq!(reading(&document).lines().count(), 2, "{}", reading(&document));
}

#[test]
fn a_sum_of_money_is_neither_a_clock_nor_a_name() {
    let text = "1: process 1 transferred $ 1 to process 2|2: process 2 received $ 1 from process 1|\
        3: process 2 transferred $ 2 to process 3|4: process 3 received $ 2 from process 2|\
        5: process 3 transferred $ 3 to process 1|6: process 1 received $ 3 from process 3";
    let document = assert_right(text, [3, 6, 3]);
    assert_eq!(reading(&document).matches(" $ {} ").count(), 2, "{}", reading(&document));
}

#[test]
fn a_line_that_a_logger_has_queued_is_counted_when_it_is_logged() {
    let text = "queued: bo [{bo,1},{ann,1}] {received,{hello,57}}|log: [{ann,1}] ann {sending,{hello,57}}|\
        log: [{bo,1},{ann,1}] bo {received,{hello,57}}|queued: ann [{ann,2},{bo,2}] {received,{hello,77}}|\
        log: [{bo,2},{ann,1}] bo {sending,{hello,77}}|log: [{ann,2},{bo,2}] ann {received,{hello,77}}";
    assert_right(text, [2, 4, 2]);
}

#[test]
fn a_name_inside_a_message_is_not_where_it_goes() {
    let text = "log: ann 1 {sending,{hello,ann,41}}|log: bo 1 {sending,{hello,bo,17}}|\
        log: cy 2 {received,{hello,ann,41}}|log: dee 2 {received,{hello,bo,17}}|\
        log: cy 3 {sending,{hello,cy,90}}|log: ann 4 {received,{hello,cy,90}}";
    assert_right(text, [4, 6, 3]);
}

#[test]
fn a_server_that_receives_and_broadcasts_in_one_line_is_asked_about() {
    let text = "Client ann joins at timestamp: 1|\
        Server receives and broadcasts message: \"ann is here\" at timestamp: 2|\
        Client ann receives broadcasted message: \"ann is here\" at timestamp: 3|\
        Client bo joins at timestamp: 1|\
        Server receives and broadcasts message: \"bo is here\" at timestamp: 3|\
        Client ann receives broadcasted message: \"bo is here\" at timestamp: 4|\
        Client bo receives broadcasted message: \"bo is here\" at timestamp: 4";
    let document = open(&lines(text)).unwrap();
    assert_eq!(verdict(&document).unwrap().outcome, Outcome::Unsure);
    // A client that receives a broadcast sends none.
    let rule = reading(&document).lines().find(|it| it.contains("receives broadcasted"));
    assert!(rule.unwrap().starts_with("receive:"), "{}", reading(&document));
}

#[test]
fn a_table_may_end_its_rows_in_separators_and_break_a_line_in_a_cell() {
    let rows = "node,kind,note,clock,peer|P1,local,a sum,1,|P1,send,half of it,2,P2|\
        P2,receive,half of it,3,P1|P2,send,the rest,4,P1|P1,receive,the rest,5,P2|";
    for text in [rows.replace('|', ",|"), rows.replace("a sum", "\"a|sum\"")] {
        let document = assert_right(&text, [2, 5, 2]);
        assert!(reading(&document).starts_with("local fields:"), "{}", reading(&document));
    }
}

#[test]
fn processes_keep_their_names_though_the_vectors_alone_would_tell_them_apart() {
    let text = "node,kind,clock,id|A,LOCAL,[1 0],|A,SEND,[2 0],m1|B,LOCAL,[0 1],|\
        B,RECEIVE,[2 2],m1|B,SEND,[2 3],m2|A,RECEIVE,[3 3],m2";
    let diagram = assert_right(text, [2, 6, 2]).diagram;
    let names: Vec<&str> =
        diagram.processes().iter().map(|&id| &*diagram.process(id).name).collect();
    assert_eq!(names, ["A", "B"]);
}
