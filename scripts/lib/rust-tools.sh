# shellcheck shell=bash
# What it takes to turn the crate into a page. Each function does nothing once its tool is there.

# shellcheck source=scripts/lib/debian-wasm-target.sh
. "$PROJECT/scripts/lib/debian-wasm-target.sh"

TRUNK_VERSION=0.21.14

need_wasm_target() {
    has cargo || fail "Rust is missing. Install it from https://rustup.rs and run this again."
    if [ -d "$(rustc --print target-libdir --target wasm32-unknown-unknown)" ]; then
        return
    fi
    if ! has_debian_wasm_target; then
        say "Adding Rust's wasm32-unknown-unknown target"
        if has rustup && rustup target add wasm32-unknown-unknown; then
            return
        fi
        has apt-get || fail "Could not add the wasm32-unknown-unknown target to your Rust."
        install_debian_wasm_target
    fi
    use_debian_wasm_target
}

# --debug halves the wait, and these tools are fast enough without optimisation.
cargo_install() {
    say "Installing $1 $2 into $TOOLS (a few minutes, once)"
    local install=(cargo install --quiet --debug --force --root "$TOOLS" "$1" --version "$2")
    # A tool's own lock file can name versions that no longer resolve.
    if ! CARGO_PROFILE_DEV_DEBUG=false "${install[@]}" --locked; then
        say "Trying again without the lock file of $1"
        CARGO_PROFILE_DEV_DEBUG=false "${install[@]}"
    fi
}

need_trunk() {
    has trunk || cargo_install trunk "$TRUNK_VERSION"
}

# The command-line tool must be the very version of the library.
need_wasm_bindgen() {
    local version
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"$/\1/p;}' "$PROJECT/Cargo.lock")
    if [ "$(wasm-bindgen --version 2>/dev/null | cut -d' ' -f2)" != "$version" ]; then
        cargo_install wasm-bindgen-cli "$version"
    fi
}

need_rust_tools() {
    need_wasm_target
    need_wasm_bindgen
    need_trunk
}
