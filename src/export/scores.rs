//! A class's scores as CSV.

use super::table::{for_spreadsheets, push_csv_cell};
use crate::document::class::Class;
use crate::practice::Tally;

pub fn csv(class: &Class) -> String {
    let mut out =
        String::from("student,exercise,right,questions,wrong,follow_on,unanswered,mistakes\r\n");
    for script in &class.scripts {
        let Tally { right, wrong, follow_on, unanswered } = script.tally;
        push_csv_cell(&mut out, &script.student);
        out.push(',');
        push_csv_cell(&mut out, &script.exercise);
        out += &format!(",{right},{},{wrong},{follow_on},{unanswered},", script.questions());
        push_csv_cell(&mut out, &script.mistakes.join("; "));
        out += "\r\n";
    }
    for_spreadsheets(out)
}
