//! Keeps the view as large as the canvas is.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};

use crate::editor::Editor;
use crate::ui::Page;

/// Gives the workspace its next class before the page is drawn. Otherwise the diagram would be
/// drawn for the old size, and then again.
pub fn measure_ahead(page: &Page, class: &str) {
    let Some(canvas) = gloo::utils::document().get_element_by_id("diagram") else { return };
    if let Ok(Some(workspace)) = canvas.closest(".workspace") {
        workspace.set_class_name(class);
        page.update_if(|editor| {
            match_size(editor, &canvas);
            false
        });
    }
}

pub fn size_of(canvas: &Element) -> (f64, f64) {
    (canvas.client_width().into(), canvas.client_height().into())
}

/// Gives the view the size of the canvas, and returns whether that changed it.
fn match_size(editor: &mut Editor, canvas: &Element) -> bool {
    let ((width, height), viewport) = (size_of(canvas), editor.view.viewport());
    let has_changed = (width, height) != (viewport.width, viewport.height);
    if has_changed {
        editor.resize(width, height);
    }
    has_changed
}

/// Resizes the view with the canvas, until the result is dropped.
pub fn follow_canvas(page: &Page, canvas: &Element) -> SizeWatcher {
    let (width, height) = size_of(canvas);
    page.update(|editor| editor.resize(width, height));
    let (page, element) = (page.clone(), canvas.clone());
    SizeWatcher::new(canvas, move || page.update_if(|editor| match_size(editor, &element)))
}

/// Reports each change of an element's size, until it is dropped.
pub struct SizeWatcher {
    observer: Option<ResizeObserver>,
    _report: Closure<dyn Fn()>,
}

impl SizeWatcher {
    pub fn new(element: &Element, report: impl Fn() + 'static) -> Self {
        let report = Closure::<dyn Fn()>::new(report);
        let observer = ResizeObserver::new(report.as_ref().unchecked_ref()).ok();
        if let Some(observer) = &observer {
            observer.observe(element);
        }
        Self { observer, _report: report }
    }
}

impl Drop for SizeWatcher {
    fn drop(&mut self) {
        if let Some(observer) = &self.observer {
            observer.disconnect();
        }
    }
}
