use super::*;
use crate::clocks::exam::Method::{self, Berkeley, Cristian, Ntp};

fn answer(method: Method, fields: &[&str]) -> String {
    let typed: Vec<String> = fields.iter().map(|&it| it.into()).collect();
    method.solve(&typed).map_or_else(|reason| reason, |worked| worked.answer)
}

#[test]
fn the_published_questions_get_their_answers() {
    let times = "10:54:23.674, 10:54:25.450, 10:54:28.342";
    for (method, fields, expected) in [
        (Cristian, &["22, 25, 20 ms", times, ""][..], "Set the clock to 10:54:28.352, ±10 ms"),
        (Cristian, &["22 25 20", times, "8ms"], "Set the clock to 10:54:28.352, ±2 ms"),
        (Berkeley, &["3:00", "2:50, 3:25", ""], "All move to 3:05, by +5 min, +15 min, −20 min"),
        (
            Berkeley,
            &["13:15:15", "13:15:05 and 13:16:07", ""],
            "All move to 13:15:29, by +14 s, +24 s, −38 s",
        ),
        (
            Ntp,
            &["10:00:00", "11:00:01", "11:00:02", "10:00:03"],
            "The offset is +1 h, ±1 s, and the delay 2 s",
        ),
    ] {
        assert_eq!(answer(method, fields), expected);
    }
}

#[test]
fn readings_are_taken_as_people_write_them() {
    for (method, fields, expected) in [
        (Cristian, &["3, 2 s", "5 s, 9 s", ""][..], "Set the clock to 10 s, ±1 s"),
        (Cristian, &["0.5 s", "23:59:59.900", ""], "Set the clock to 0:00:00.150, ±250 ms"),
        (Cristian, &["5", "54:28.342", ""], "Set the clock to 0:54:28.3445, ±2.5 ms"),
        (Berkeley, &["23:58", "0:04", ""], "All move to 0:01, by +3 min, −3 min"),
        (
            Berkeley,
            &["100", "90; 110; 900", "50"],
            "All move to 100 ms, by 0 ms, +10 ms, −10 ms, −800 ms",
        ),
        (
            Ntp,
            &["0, 100", "40, 95", "41, 96", "61, 111"],
            "The offset is −10 ms, ±5 ms, and the delay 10 ms",
        ),
    ] {
        assert_eq!(answer(method, fields), expected);
    }
}

fn working(method: Method, fields: &[&str]) -> String {
    let typed: Vec<String> = fields.iter().map(|&it| it.into()).collect();
    method.solve(&typed).unwrap().steps.join("\n")
}

#[test]
fn the_median_of_an_even_number_of_clocks_is_halfway_between_the_middle_two() {
    let fields = ["3:00", "3:10, 3:20, 3:30", "15 min"];
    assert_eq!(answer(Berkeley, &fields), "All move to 3:15, by +15 min, +5 min, −5 min, −15 min");
    assert!(working(Berkeley, &fields).contains("median = halfway between 3:10 and 3:20 = 3:15"));
    assert!(
        working(Berkeley, &["3:00", "3:10, 4:00", "15 min"])
            .contains("median = 3:10\n4:00 is left out")
    );
    assert!(answer(Berkeley, &["3:00", "4:00", "15 min"]).contains("median, which is 3:30"));
}

#[test]
fn a_time_of_day_is_the_nearest_one_that_it_can_mean_and_the_working_says_so() {
    for (own, others, expected, remark) in [
        ("12:55", "1:05, 12:50", "12:56:40", "1:05 is read as 10 min after 12:55"),
        ("1:05", "12:55", "1:00", "12:55 is read as 10 min before 1:05"),
        ("23:58", "0:04", "0:01", "0:04 is read as 6 min after 23:58"),
        ("11:58 PM", "12:04 a.m.", "12:01 AM", "12:04 AM is read as 6 min after 11:58 PM"),
        ("2:50", "3:10pm", "3:00 PM", "2:50 PM is read as 20 min before 3:10 PM"),
        ("59:59.5", "00:00.5", "0:00:00", "0:00:00.500 is read as 1 s after 0:59:59.500"),
        // These are definite, however far apart.
        ("9 AM", "5 PM", "1:00 PM", ""),
        ("9:00", "17:00", "13:00", ""),
    ] {
        let fields = [own, others, ""];
        assert!(
            answer(Berkeley, &fields).starts_with(&format!("All move to {expected}, by")),
            "{}",
            answer(Berkeley, &fields)
        );
        let working = working(Berkeley, &fields);
        assert!(
            working.starts_with(remark) && working.contains("is read as") != remark.is_empty(),
            "{working}"
        );
    }
}

#[test]
fn units_may_be_spelled_out_and_thousands_set_off() {
    for trip in [
        "1,000",
        "1,000 msec",
        "1 second",
        "1 Seconds",
        "1sec.",
        "2, 1 secs",
        "1,000,000 microseconds",
    ] {
        let times = if trip.contains(", ") { "4 s, 5 s" } else { "5,000 ms" };
        assert_eq!(
            answer(Cristian, &[trip, times, ""]),
            "Set the clock to 5.5 s, ±500 ms",
            "{trip}"
        );
    }
    assert!(answer(Berkeley, &["0", "12,500, 2,500", ""]).starts_with("All move to 5 s"));
    assert!(
        answer(Berkeley, &["0", "100,200", ""])
            .contains("“100,200” could be one number or several")
    );
    assert!(answer(Berkeley, &["13:00 PM", "1:00", ""]).contains("“13:00” is not a time"));
}

#[test]
fn a_doubtful_reading_is_refused_with_its_field() {
    for (fields, expected) in [
        (["20", "10:54:28,342", ""], "The server’s times: put a space after each comma"),
        (
            ["20, 30", "10:54:28", ""],
            "The server’s times: give as many values as the first field has, which is 2",
        ),
        (
            ["20, 30", "10:54:28, 5", ""],
            "either all readings must be times of day, or none of them",
        ),
        (["20", "10:61", ""], "“10:61” is not a time"),
        (["20 days", "1", ""], "Round trips: “days” is not a time"),
        (["-20", "1", ""], "Round trips: give a length of time"),
        (["", "1", ""], "Round trips: fill this in"),
        (["20", "1", "11"], "No round trip can be shorter"),
        (["20", "99999999999999999999", ""], "is not a time"),
    ] {
        assert!(answer(Cristian, &fields).contains(expected), "{}", answer(Cristian, &fields));
    }
    assert!(answer(Ntp, &["5", "6", "9", "7"]).starts_with("These times are not possible."));
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn any_typing_gets_an_answer_or_a_reason(
        fields in prop::collection::vec("(-?[0-9]{1,14}(\\.[0-9]{0,20})?|:[0-5][0-9]|, | ?(s|h|µs|PM)|,[0-9]{3}|é){0,4}", 4),
    ) {
        for method in Method::ALL {
            let reply = answer(method, &fields.iter().map(String::as_str).collect::<Vec<_>>());
            prop_assert!(reply.ends_with('.') != method.solve(&fields).is_ok());
        }
    }
}
