//! Turns an SVG into a PNG, through an image and a canvas.

use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement, Url};

use super::NOT_SAVED;
use crate::ui::{Page, download};

const PIXEL_RATIO: f64 = 2.0;
/// The largest canvas that every browser makes. Safari on a phone sets the area.
const LONGEST_SIDE: f64 = 16_384.0;
const LARGEST_AREA: f64 = 16_777_216.0;

pub fn save(page: &Page, name: String, svg: &str) -> Result<(), JsValue> {
    let address = Url::create_object_url_with_blob(&download::text_blob(svg, "image/svg+xml")?)?;
    let image = HtmlImageElement::new()?;
    image.set_src(&address);
    let loaded = image.clone();
    let failed = page.on(|editor| editor.complain(NOT_SAVED));
    let settled = Closure::once_into_js(move |_: JsValue| {
        let report = failed.clone();
        let encoded = Closure::once_into_js(move |blob: JsValue| {
            let blob = blob.dyn_into::<Blob>();
            if blob.and_then(|blob| download::save_blob(&name, &blob)).is_err() {
                report.emit(());
            }
        });
        // Drawing an image that did not load is an error too.
        if painted(&loaded).and_then(|canvas| canvas.to_blob(encoded.unchecked_ref())).is_err() {
            failed.emit(());
        }
        let _ = Url::revoke_object_url(&address);
    });
    image.set_onload(Some(settled.unchecked_ref()));
    image.set_onerror(Some(settled.unchecked_ref()));
    Ok(())
}

fn painted(image: &HtmlImageElement) -> Result<HtmlCanvasElement, JsValue> {
    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let ratio = PIXEL_RATIO
        .min(LONGEST_SIDE / width.max(height))
        .min((LARGEST_AREA / (width * height)).sqrt());
    let (width, height) = ((width * ratio).floor(), (height * ratio).floor());
    let canvas: HtmlCanvasElement =
        gloo::utils::document().create_element("canvas")?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(image, 0.0, 0.0, width, height)?;
    Ok(canvas)
}
