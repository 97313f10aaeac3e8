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

# Keeps cargo's words in the file $1, and says now and then how far it is.
count_crates() {
    local line count=0
    while IFS= read -r line; do
        printf '%s\n' "$line" >>"$1"
        if [[ $line == *Compiling* ]] && ((++count % 25 == 0)); then
            printf '    %s crates so far\n' "$count" >&2
        fi
    done
}

# Usage: cargo_install CRATE VERSION 'HOW LONG'
# --debug halves the wait, and these tools are fast enough without optimisation.
cargo_install() {
    say "Installing $1 $2 into $TOOLS, once. On two cores that takes $3."
    local log locked
    log=$(mktemp)
    # A tool's own lock file can name versions that no longer resolve, which is no cause for alarm.
    for locked in --locked ''; do
        if CARGO_PROFILE_DEV_DEBUG=false cargo install --debug --force --root "$TOOLS" "$1" \
            --version "$2" ${locked:+"$locked"} 2>&1 | count_crates "$log"; then
            rm "$log"
            return
        fi
    done
    tail -n 30 "$log" >&2
    fail "$1 could not be installed. All that cargo said is in $log."
}

need_trunk() {
    has trunk || cargo_install trunk "$TRUNK_VERSION" "about four minutes"
}

# The command-line tool must be the very version of the library.
need_wasm_bindgen() {
    local version
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"$/\1/p;}' "$PROJECT/Cargo.lock")
    if [ "$(wasm-bindgen --version 2>/dev/null | cut -d' ' -f2)" != "$version" ]; then
        cargo_install wasm-bindgen-cli "$version" "about two minutes"
    fi
}

need_rust_tools() {
    need_wasm_target
    need_wasm_bindgen
    need_trunk
}
