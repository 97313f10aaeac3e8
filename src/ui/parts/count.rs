//! The open tab's count, which goes on between frames for as long as it is on screen.

use gloo::timers::callback::Interval;
use yew::prelude::*;

use crate::diagram::words::{counted, group_digits};
use crate::editor::features::counts::Counts;
use crate::editor::{Editor, Tab};
use crate::order::Count;
use crate::ui::Page;

/// The count takes this much of every period, and leaves the rest to the page.
const SLICE_MS: f64 = 6.0;
const PERIOD_MS: u32 = 12;
/// A longer number does not fit on a line.
const MAX_DIGITS: usize = 21;

const INCOMPLETE: &str = "Records are missing. Each placeholder counts as one event here, and Lamport \
    times are lower bounds.";

/// It has the page because it does the counting, in short slices between frames.
#[component]
pub fn Counter(page: &Page) -> Html {
    let counts = page.feature::<Counts>();
    let editor = page.editor();
    let count = counts.count(&editor);
    let worker = page.clone();
    use_effect_with(count.is_none(), move |&is_counting| {
        let count_on = move || worker.update_feature_if(count_for_a_while);
        let timer = is_counting.then(|| Interval::new(PERIOD_MS, count_on));
        move || drop(timer)
    });

    let (test_id, noun) = match editor.panels.tab {
        Tab::Order => ("order-count", "total order"),
        _ => ("cut-count", "consistent cut"),
    };
    let digits = match &count {
        Some(Count::Exactly(digits)) => Some(digits.clone()),
        _ => None,
    };
    let long = digits.as_ref().filter(|digits| digits.len() > MAX_DIGITS);
    let text = match (&count, long) {
        (None, _) => format!("Counting the {noun}s…"),
        (_, Some(digits)) => {
            format!(
                "About {}.{} × 10{} {noun}s",
                &digits[..1],
                &digits[1..3],
                raised(digits.len() - 1)
            )
        }
        (Some(count), _) => {
            let ending = if digits.as_deref() == Some("1") { "" } else { "s" };
            format!("{} {noun}{ending}", count.text())
        }
    };
    html! {
        <div class="order-count" data-testid={test_id} data-count={digits.clone()}>
            <strong>{ text }</strong>
            if editor.diagram().has_placeholders() {
                <p class="about">{ INCOMPLETE }</p>
            }
            if let Some(digits) = long {
                <details>
                    <summary>{ format!("All {}", counted(digits.len(), "digit")) }</summary>
                    <code tabindex="0">{ group_digits(digits) }</code>
                </details>
            }
        </div>
    }
}

/// Returns whether the count is now known.
fn count_for_a_while(counts: &mut Counts, editor: &mut Editor) -> bool {
    let until = js_sys::Date::now() + SLICE_MS;
    while counts.count_on(editor) {
        if js_sys::Date::now() >= until {
            return false;
        }
    }
    true
}

fn raised(exponent: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    exponent.to_string().bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}
