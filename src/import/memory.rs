//! Asks for memory in large pieces.

/// Wasm's allocator grows the memory by 64 KB at a time, and a browser takes long over each request.
/// Allocating a large block and freeing it again leaves the allocator with that much to hand out.
pub fn reserve(bytes: usize) {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(bytes)));
}
