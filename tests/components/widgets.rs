//! The widgets that keep state of their own.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen_test::wasm_bindgen_test;
use yew::prelude::*;

use super::{mount, settle};
use crate::ui::widgets::{Field, use_window};

#[derive(PartialEq, Properties)]
struct FormProps {
    hint: &'static str,
    oncommit: Callback<String>,
}

#[component]
fn Form(props: &FormProps) -> Html {
    html! { <Field value="old" placeholder={props.hint} oncommit={props.oncommit.clone()} /> }
}

#[wasm_bindgen_test]
async fn a_field_keeps_what_is_being_typed_and_reports_it_once() {
    let committed = Rc::new(RefCell::new(Vec::new()));
    let log = committed.clone();
    let oncommit = Callback::from(move |text| log.borrow_mut().push(text));
    let mut form = mount::<Form>(FormProps { hint: "one", oncommit: oncommit.clone() }).await;
    form.input("input").set_value("new");
    form.fire("input", "input").await;
    form.handle.as_mut().unwrap().update(FormProps { hint: "two", oncommit });
    settle().await;
    form.fire("input", "change").await;
    assert_eq!(*committed.borrow(), ["new"]);
}

#[derive(PartialEq, Properties)]
struct ListProps {
    reveal: Option<usize>,
}

#[component]
fn MillionRows(props: &ListProps) -> Html {
    let window = use_window(1_000_000, 30.0, 0.0, props.reveal);
    html! {
        <div ref={window.node} onscroll={window.measure.reform(drop)} style="height:300px;overflow:auto;overflow-anchor:none" id="list">
            <div style={window.above} />
            { for window.rows.map(|row| html! { <div id={format!("row{row}")} class="row" style="height:30px" /> }) }
            <div style={window.below} />
        </div>
    }
}

#[wasm_bindgen_test]
async fn a_million_rows_draw_a_screenful_and_each_can_be_reached() {
    for row in [0, 7, 123_456, 999_999] {
        let list = mount::<MillionRows>(ListProps { reveal: Some(row) }).await;
        let frame = list.get("#list").get_bounding_client_rect();
        let shown = list.get(&format!("#row{row}")).get_bounding_client_rect();
        assert!(
            frame.top() <= shown.top() + 1.0 && shown.bottom() <= frame.bottom() + 1.0,
            "row {row}"
        );
        assert!(list.count(".row") < 20);
    }
}
