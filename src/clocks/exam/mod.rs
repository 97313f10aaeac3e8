//! Works out an exam question on Cristian's algorithm, the Berkeley algorithm or NTP.

mod readings;
mod typed;

use readings::{Readings, span_text};
use typed::{Value, spans, values};

use super::round_trip::Exchange;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Cristian,
    Berkeley,
    Ntp,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Worked {
    pub answer: String,
    pub steps: Vec<String>,
}

impl Method {
    pub const ALL: [Self; 3] = [Self::Cristian, Self::Berkeley, Self::Ntp];

    pub fn label(self) -> &'static str {
        ["Cristian", "Berkeley", "NTP"][self as usize]
    }

    /// Each field's label, and what a well-known question has there.
    pub fn fields(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Cristian => &[
                ("Round trips", "22, 25, 20 ms"),
                ("The server’s times", "10:54:23.674, 10:54:25.450, 10:54:28.342"),
                ("Quickest message, if known", ""),
            ],
            Self::Berkeley => &[
                ("The coordinator’s clock", "3:00"),
                ("The other clocks", "2:50, 3:25"),
                ("Leave out any further from the median than", ""),
            ],
            Self::Ntp => &[
                ("T1, the request leaves", "10:00:00"),
                ("T2, it arrives", "11:00:01"),
                ("T3, the reply leaves", "11:00:02"),
                ("T4, it arrives", "10:00:03"),
            ],
        }
    }

    /// `typed` has a text for each field. The error says what is wrong with which.
    pub fn solve(self, typed: &[String]) -> Result<Worked, String> {
        let clocks = self.clocks(typed)?;
        let readings = Readings::of(&clocks);
        let mut lists = Vec::new();
        for (place, (&(field, example), text)) in self.fields().iter().zip(typed).enumerate() {
            let list = match self.is_span(place) {
                true => spans(field, text)?,
                false => values(field, text)?.into_iter().map(|it| readings.place(it)).collect(),
            };
            let is_single = example.is_empty() || (self, place) == (Self::Berkeley, 0);
            let wanted = match lists.first().map(Vec::len) {
                _ if list.is_empty() && !example.is_empty() => "fill this in".into(),
                _ if is_single && list.len() > 1 => "give only one value".into(),
                Some(count) if !is_single && self != Self::Berkeley && count != list.len() => {
                    format!("give as many values as the first field has, which is {count}")
                }
                _ => {
                    lists.push(list);
                    continue;
                }
            };
            return Err(format!("{field}: {wanted}."));
        }
        let mut worked = match (self, &lists[..]) {
            (Self::Cristian, [round_trips, server_times, quickest]) => {
                cristian(round_trips, server_times, quickest.first().copied(), &readings)
            }
            (Self::Berkeley, [coordinator, others, tolerance]) => {
                berkeley(coordinator[0], others, tolerance.first().copied(), &readings)
            }
            (Self::Ntp, [t1, t2, t3, t4]) => {
                let exchanges: Vec<Exchange> =
                    (0..t1.len()).map(|at| Exchange([t1[at], t2[at], t3[at], t4[at]])).collect();
                ntp(&exchanges)
            }
            _ => Err("Fill in every field.".into()),
        }?;
        worked.steps.splice(..0, clocks.iter().filter_map(|&it| readings.remark(it)));
        Ok(worked)
    }

    /// Whether that field has lengths of time, and not what clocks read.
    fn is_span(self, place: usize) -> bool {
        self.fields()[place].1.is_empty() || (self, place) == (Self::Cristian, 0)
    }

    /// The clock readings of all the fields.
    fn clocks(self, typed: &[String]) -> Result<Vec<Value>, String> {
        let mut clocks: Vec<Value> = Vec::new();
        for (place, ((field, _), text)) in self.fields().iter().zip(typed).enumerate() {
            if !self.is_span(place) {
                clocks.extend(values(field, text)?);
            }
            if clocks.iter().any(|it| it.is_time_of_day() != clocks[0].is_time_of_day()) {
                return Err(format!(
                    "{field}: either all readings must be times of day, or none of them."
                ));
            }
        }
        Ok(clocks)
    }
}

/// The place of the first that is least.
fn place_of_min(values: &[i64]) -> usize {
    (0..values.len()).min_by_key(|&place| values[place]).unwrap_or(0)
}

fn signed(span: i64) -> String {
    format!("{}{}", if span > 0 { "+" } else { "" }, span_text(span))
}

/// Each round trip goes with the server's time at the same place. `quickest` is the least time that a
/// message can take.
fn cristian(
    round_trips: &[i64],
    server_times: &[i64],
    quickest: Option<i64>,
    readings: &Readings,
) -> Result<Worked, String> {
    let best = place_of_min(round_trips);
    let (trip, time) = (round_trips[best], server_times[best]);
    let bound = trip / 2 - quickest.unwrap_or(0);
    if bound < 0 {
        return Err(
            "No round trip can be shorter than twice the time of the quickest message.".into()
        );
    }
    let (trip_text, bound) = (span_text(trip), span_text(bound));
    let set = readings.clock_text(time + trip / 2);
    let mut steps = Vec::new();
    if round_trips.len() > 1 {
        steps.push(format!(
            "Round trip {} is the shortest, so its error bound is the smallest.",
            best + 1
        ));
    }
    let less = quickest.map_or(String::new(), |it| format!(" − {}", span_text(it)));
    steps.push(format!("clock = {} + {trip_text} / 2 = {set}", readings.clock_text(time)));
    steps.push(format!("bound = {trip_text} / 2{less} = ±{bound}"));
    Ok(Worked { answer: format!("Set the clock to {set}, ±{bound}"), steps })
}

/// The two middle values, which are the same one if the count is odd. The median is their mean.
pub fn middle_values(values: &[i64]) -> [i64; 2] {
    let mut sorted = values.to_vec();
    sorted.sort();
    let places = [values.len().saturating_sub(1) / 2, values.len() / 2];
    places.map(|place| sorted.get(place).copied().unwrap_or(0))
}

/// `own` is the coordinator's clock. A clock further than `tolerance` from the median is left out.
fn berkeley(
    own: i64,
    others: &[i64],
    tolerance: Option<i64>,
    readings: &Readings,
) -> Result<Worked, String> {
    let offsets: Vec<i64> = [own].iter().chain(others).map(|clock| clock - own).collect();
    let list =
        |offsets: &[i64]| offsets.iter().map(|&it| signed(it)).collect::<Vec<_>>().join(", ");
    let clock = |offset: i64| readings.clock_text(own + offset);
    let mut steps = vec![format!("offsets from the coordinator = {}", list(&offsets))];
    let [lower, upper] = middle_values(&offsets);
    let (median, mut kept) = (lower.midpoint(upper), Vec::new());
    steps.extend(tolerance.map(|_| match lower == upper {
        true => format!("median = {}", clock(median)),
        false => {
            format!(
                "median = halfway between {} and {} = {}",
                clock(lower),
                clock(upper),
                clock(median)
            )
        }
    }));
    for &offset in &offsets {
        match tolerance {
            Some(tolerance) if (offset - median).abs() > tolerance => steps.push(format!(
                "{} is left out: it is {} from the median.",
                clock(offset),
                span_text((offset - median).abs())
            )),
            _ => kept.push(offset),
        }
    }
    if kept.is_empty() {
        return Err(format!(
            "Every clock is further than that from the median, which is {}. So all would be left out.",
            clock(median)
        ));
    }
    let sum: i64 = kept.iter().sum();
    let mean = sum / kept.len() as i64;
    steps.push(format!("mean = {} / {} = {}", signed(sum), kept.len(), signed(mean)));
    let adjustments: Vec<i64> = offsets.iter().map(|offset| mean - offset).collect();
    steps.push(format!("adjustment = mean − offset = {}", list(&adjustments)));
    Ok(Worked { answer: format!("All move to {}, by {}", clock(mean), list(&adjustments)), steps })
}

fn ntp(exchanges: &[Exchange]) -> Result<Worked, String> {
    let delays: Vec<i64> = exchanges.iter().map(|exchange| exchange.delay_us()).collect();
    let is_impossible =
        |exchange @ &Exchange([_, t2, t3, _]): &Exchange| exchange.delay_us() < 0 || t3 < t2;
    if exchanges.iter().any(is_impossible) {
        return Err(
            "These times are not possible. T3 − T2 must be between zero and T4 − T1.".into()
        );
    }
    let (best, mut steps) = (exchanges[place_of_min(&delays)], Vec::new());
    if delays.len() > 1 {
        let all: Vec<String> = delays.iter().map(|&delay| span_text(delay)).collect();
        let number = place_of_min(&delays) + 1;
        steps.push(format!(
            "The delays are {}. Exchange {number} has the smallest delay.",
            all.join(", ")
        ));
    }
    steps.extend(best.working(span_text));
    let (offset, bound) = (signed(best.offset_us()), span_text(best.bound_us()));
    let answer =
        format!("The offset is {offset}, ±{bound}, and the delay {}", span_text(best.delay_us()));
    Ok(Worked { answer, steps })
}
