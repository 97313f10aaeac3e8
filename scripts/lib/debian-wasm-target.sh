# shellcheck shell=bash
# The wasm target where rustup cannot download it: Debian's compiler, and a standard library
# built from Debian's copy of its source. A machine with the usual target never runs this.

debian_sysroot() {
    printf '%s/sysroot-%s' "$TOOLS" "$(/usr/bin/rustc -V | cut -d' ' -f2)"
}

has_debian_wasm_target() {
    [ -x /usr/bin/rustc ] && [ -f "$(debian_sysroot)/complete" ]
}

# Links put Debian's compiler ahead of rustup's without moving the rest of /usr/bin up the PATH.
use_debian_compiler() {
    local tool
    mkdir -p "$TOOLS/debian-bin"
    for tool in cargo cargo-clippy cargo-fmt clippy-driver rustc rustdoc rustfmt; do
        [ -e "$TOOLS/debian-bin/$tool" ] || ln -sf "/usr/bin/$tool" "$TOOLS/debian-bin/$tool"
    done
    export PATH="$TOOLS/debian-bin:$PATH"
}

use_debian_wasm_target() {
    use_debian_compiler
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $(debian_sysroot)"
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS
}

install_debian_wasm_target() {
    local llvm scratch lib
    say "Falling back to Debian's Rust compiler and building its wasm standard library (2 minutes)"
    apt_install rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web
    llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
    apt_install "lld-$llvm"
    use_debian_compiler

    scratch=$(mktemp -d)
    cargo new --quiet --vcs none --lib "$scratch/stdbuild"
    (
        cd "$scratch/stdbuild" || exit 1
        CARGO_TARGET_DIR=target CARGO_PROFILE_RELEASE_PANIC=abort RUSTC_BOOTSTRAP=1 \
            RUSTFLAGS=-Cembed-bitcode=yes cargo build --quiet --release \
            --target wasm32-unknown-unknown -Zbuild-std=std,panic_abort,test
    )
    lib="$(debian_sysroot)/lib/rustlib/wasm32-unknown-unknown/lib"
    mkdir -p "$lib"
    cp "$scratch"/stdbuild/target/wasm32-unknown-unknown/release/deps/lib*.{rlib,rmeta} "$lib"
    rm -r "$lib"/libstdbuild* "$scratch"
    touch "$(debian_sysroot)/complete"
}
