//! The user's lines, of which only those on show are drawn.
//!
//! The focus stays on the list itself, and a cursor says where in it the keyboard is. So neither
//! scrolling nor a new reading, which both replace rows, can take the focus away.

use std::rc::Rc;

use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

use super::chooser::Chooser;
use super::cursor::{CURSOR_ID, Choice, Cursor};
use super::line::{ListRow, list_row};
use super::list_input::{Action, ListInput, State};
use crate::editor::printout::{Printout, Row, Ties};
use crate::ui::widgets::{find, focus, use_window};

/// As in `printed.css`.
const ROW_HEIGHT: f64 = 24.0;
/// Matches the list while it has the focus, or while its menu is open.
const IN_USE: &str = ":focus, :has(+ .output-chooser)";

#[derive(PartialEq, Properties)]
pub struct LineListProps {
    pub printout: Rc<Printout>,
    /// Whether it is known yet which line is which event.
    pub is_listed: bool,
    /// The first record of the selected event, and of the one whose clock is wrong.
    pub selected: Option<usize>,
    pub wrong: Option<usize>,
    /// It changes whenever the drawer's height does.
    pub stage_height: f64,
    pub onselect: Callback<usize>,
    pub onchoose: Callback<(usize, Choice)>,
}

#[component]
pub fn LineList(props: &LineListProps) -> Html {
    let (printout, state) = (&props.printout, use_reducer_eq(State::default));
    let rows = use_memo(
        (printout.clone(), props.is_listed, state.unfolded.clone()),
        |(printout, _, unfolded)| printout.rows(unfolded),
    );
    let place = state.cursor.map(|cursor| cursor.place_in(&rows)).filter(|&at| at < rows.len());
    // The cursor's line may have gone into a fold.
    let cursor = state.cursor.zip(place).map(|(cursor, at)| Cursor { row: rows[at], ..cursor });
    let window = use_window(rows.len(), ROW_HEIGHT, 0.0, place.filter(|_| state.follows_cursor));
    let measure = window.measure.clone();
    use_effect_with((props.stage_height, printout.clone()), move |_| measure.emit(()));
    use_leading(props, &window.node, cursor, state.dispatcher());

    let input = ListInput {
        printout: printout.clone(),
        rows: rows.clone(),
        cursor,
        top: window.rows.start,
        state: state.dispatcher(),
        onselect: props.onselect.clone(),
    };
    let onscroll = {
        let (measure, state) = (window.measure.clone(), state.clone());
        move |_| {
            measure.emit(());
            // The list's own scrolling is reported a frame late, when the menu may be open.
            if !state.is_choosing {
                state.dispatch(Action::Rest);
            }
        }
    };
    let dispatcher = state.dispatcher();
    let onwheel = move |_| dispatcher.dispatch(Action::Rest);
    let onclose = {
        let (list, state) = (window.node.clone(), state.dispatcher());
        move |takes_focus: bool| {
            state.dispatch(Action::Rest);
            focus(list.cast().filter(|_| takes_focus));
        }
    };
    let last_line = printout.lines.records().last().map_or(0, |record| record.line);
    let row = |at: usize| {
        let first = first_of_its_event(printout, rows[at]);
        list_row(&ListRow {
            printout,
            row: rows[at],
            place: at,
            cursor: cursor.filter(|_| place == Some(at)),
            is_selected: first.is_some() && first == props.selected,
            is_wrong: first.is_some() && first == props.wrong,
        })
    };
    let is_cursor_drawn = place.is_some_and(|at| window.rows.contains(&at));
    let choosing_at = cursor.filter(|cursor| state.is_choosing && cursor.is_on_line());
    html! {
        <>
            <div
                ref={window.node.clone()}
                class="output-lines"
                style={format!("--digits:{}", last_line.to_string().len())}
                role="grid"
                tabindex="0"
                aria-label="Your output. Press Enter on a word or a kind to say what it is."
                aria-rowcount={rows.len().to_string()}
                aria-activedescendant={is_cursor_drawn.then_some(CURSOR_ID)}
                data-testid="output-lines"
                onclick={input.clone().onclick()}
                onkeydown={input.onkeydown()}
                {onscroll}
                {onwheel}
            >
                <div style={window.above.clone()} />
                <div role="rowgroup">{ for window.rows.clone().map(row) }</div>
                <div style={window.below.clone()} />
            </div>
            if let Some(cursor) = choosing_at {
                <Chooser
                    printout={printout.clone()}
                    {cursor}
                    onchoose={&props.onchoose}
                    {onclose}
                />
            }
        </>
    }
}

/// Moves the cursor to the line that matters: the selected event's, one in doubt, or the wrong one.
#[hook]
fn use_leading(
    props: &LineListProps,
    list: &NodeRef,
    cursor: Option<Cursor>,
    dispatcher: UseReducerDispatcher<State>,
) {
    let state = dispatcher.clone();
    use_effect_with(Rc::as_ptr(&props.printout.lines), move |_| state.dispatch(Action::Reset));

    let (state, node) = (dispatcher.clone(), list.clone());
    let notable = props.printout.doubted().first().copied().or(props.wrong);
    use_effect_with((Rc::as_ptr(&props.printout.lines), notable), move |&(_, notable)| {
        // Whoever is working in the list stays where they are.
        if let Some(record) = notable.filter(|_| !node_matches(&node, IN_USE)) {
            state.dispatch(Action::Move(Cursor::on_line(record)));
        }
    });

    let is_there = cursor
        .is_some_and(|cursor| first_of_its_event(&props.printout, cursor.row) == props.selected);
    let node = list.clone();
    use_effect_with(props.selected, move |&selected| match selected {
        // The list has made this selection itself.
        _ if (is_there || selected.is_none()) && node_matches(&node, IN_USE) => {}
        Some(record) => dispatcher.dispatch(Action::Move(Cursor::on_line(record))),
        None => {}
    });

    let node = list.clone();
    use_effect_with(cursor, move |_| {
        if let Some(word) = find(&node, &format!(":focus-visible #{CURSOR_ID}")) {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            word.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
}

fn node_matches(node: &NodeRef, selector: &str) -> bool {
    node.cast::<Element>().is_some_and(|element| element.matches(selector) == Ok(true))
}

/// A line with no event stands for itself.
fn first_of_its_event(printout: &Printout, row: Row) -> Option<usize> {
    let Row::Line(record) = row else { return None };
    let first = |ties: &Ties| ties.record_of(ties.event_of(record, &ties.diagram)?, &ties.diagram);
    printout.ties.get().and_then(first).or(Some(record))
}
