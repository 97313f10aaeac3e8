//! The browser's own compressor.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    type Response;
    type ReadableStream;
    type CompressionStream;

    #[wasm_bindgen(constructor)]
    fn new(body: &JsValue) -> Response;

    #[wasm_bindgen(method, getter)]
    fn body(this: &Response) -> ReadableStream;

    #[wasm_bindgen(method, catch, js_name = arrayBuffer)]
    async fn array_buffer(this: &Response) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, js_name = pipeThrough)]
    fn pipe_through(this: &ReadableStream, filter: &CompressionStream) -> JsValue;

    #[wasm_bindgen(constructor, catch)]
    fn new(format: &str) -> Result<CompressionStream, JsValue>;
}

/// `None` where the browser cannot.
pub async fn packed(text: &str) -> Option<Vec<u8>> {
    let zlib = CompressionStream::new("deflate").ok()?;
    let stream = Response::new(&text.into()).body().pipe_through(&zlib);
    let bytes = Response::new(&stream).array_buffer().await.ok()?;
    Some(js_sys::Uint8Array::new(&bytes).to_vec())
}
