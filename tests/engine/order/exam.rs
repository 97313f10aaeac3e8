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
        fields in prop::collection::vec("(-?[0-9]{1,14}(\\.[0-9]{0,20})?|:[0-5][0-9]|, | ?(s|h|µs)|é){0,4}", 4),
    ) {
        for method in Method::ALL {
            let reply = answer(method, &fields.iter().map(String::as_str).collect::<Vec<_>>());
            prop_assert!(reply.ends_with('.') != method.solve(&fields).is_ok());
        }
    }
}
