fn main() {
    #[cfg(target_arch = "wasm32")]
    lightcone::mount();
    #[cfg(not(target_arch = "wasm32"))]
    eprintln!("Lightcone runs in a browser. Start it with scripts/serve, or with trunk serve.");
}
