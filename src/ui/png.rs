//! Turns an SVG into a PNG, through an image and a canvas, and downloads or copies it.

use gloo::file::{Blob, ObjectUrl};
use js_sys::Promise;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, future_to_promise, spawn_local};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

use super::{Page, clipboard, disk, download};
use crate::document::carried;
use crate::editor;
use crate::export::Format;
use crate::export::table::Answers;

const PIXEL_RATIO: f64 = 2.0;
/// The largest canvas that every browser makes. Safari on a phone sets the area.
const MAX_SIDE: f64 = 16_384.0;
const MAX_AREA: f64 = 16_777_216.0;

pub fn copy(page: &Page, answers: Answers) {
    let exported = editor::export(&page.playground(), Format::Png, answers);
    let name = download::file_name(&page.editor().document().title, "png");
    match exported {
        Ok(export) => deliver(page, name, export.text, true),
        Err(reason) => page.update(|editor| editor.show_error(reason)),
    }
}

/// An image that cannot be copied, as on a site without HTTPS, is downloaded.
pub fn deliver(page: &Page, name: String, svg: String, copies: bool) {
    let (page, png) = (page.clone(), future_to_promise(blob_of(svg)));
    let copying = copies.then(|| clipboard::copy_png(&png));
    spawn_local(async move {
        if let Some(copying) = copying
            && copying.await.is_ok()
        {
            return page.update(|editor| editor.show_notice("Copied the diagram as an image."));
        }
        let blob = JsFuture::from(png).await.and_then(|png| png.dyn_into::<web_sys::Blob>());
        page.update(|editor| {
            let Ok(blob) = blob else { return editor.show_error(download::NOT_SAVED) };
            if copies {
                editor.show_notice("The browser would not copy the image, so it was downloaded.");
            }
            download::save_blob(editor, &name, blob.into());
        });
    });
}

async fn blob_of(svg: String) -> Result<JsValue, JsValue> {
    let address = ObjectUrl::from(Blob::new_with_options(&*svg, Some("image/svg+xml")));
    let image = HtmlImageElement::new()?;
    image.set_src(&address);
    JsFuture::from(image.decode()).await?;
    let canvas = painted(&image)?;
    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            let _ = reject.call1(&JsValue::NULL, &error);
        }
    });
    let plain: web_sys::Blob = JsFuture::from(encoded).await?.dyn_into()?;
    let png = carried::into_png(disk::bytes_of(&plain).await.ok_or(JsValue::NULL)?, &svg);
    Ok(Blob::new_with_options(&png[..], Some("image/png")).into())
}

fn painted(image: &HtmlImageElement) -> Result<HtmlCanvasElement, JsValue> {
    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let ratio =
        PIXEL_RATIO.min(MAX_SIDE / width.max(height)).min((MAX_AREA / (width * height)).sqrt());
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
