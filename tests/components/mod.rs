//! Components in a real browser, each mounted alone.

mod app;
mod widgets;

use std::pin::pin;
use std::task::{Context, Waker};

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, HtmlInputElement};
use yew::prelude::*;

wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

struct Mounted<C: BaseComponent> {
    root: Element,
    handle: Option<AppHandle<C>>,
}

/// Yew puts off the rest of a slow render, so a pause alone is not enough.
async fn settle() {
    loop {
        gloo::timers::future::TimeoutFuture::new(30).await;
        // Awaiting the flush would spin for as long as Yew's own timer is pending.
        if pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop())).is_ready() {
            return;
        }
    }
}

async fn mount<C: BaseComponent>(props: C::Properties) -> Mounted<C> {
    let root = gloo::utils::document().create_element("div").unwrap();
    gloo::utils::body().append_child(&root).unwrap();
    let handle = yew::Renderer::<C>::with_root_and_props(root.clone(), props).render();
    settle().await;
    Mounted { root, handle: Some(handle) }
}

impl<C: BaseComponent> Mounted<C> {
    fn get(&self, selector: &str) -> HtmlElement {
        self.root
            .query_selector(selector)
            .unwrap()
            .unwrap_or_else(|| panic!("no {selector}"))
            .unchecked_into()
    }

    fn count(&self, selector: &str) -> u32 {
        self.root.query_selector_all(selector).unwrap().length()
    }

    fn text(&self, selector: &str) -> String {
        self.get(selector).text_content().unwrap()
    }

    fn input(&self, selector: &str) -> HtmlInputElement {
        self.get(selector).unchecked_into()
    }

    async fn click(&self, selector: &str) {
        self.get(selector).click();
        settle().await;
    }

    async fn fire(&self, selector: &str, kind: &str) {
        self.get(selector).dispatch_event(&Event::new(kind).unwrap()).unwrap();
        settle().await;
    }
}

impl<C: BaseComponent> Drop for Mounted<C> {
    fn drop(&mut self) {
        self.handle.take().unwrap().destroy();
        self.root.remove();
    }
}
