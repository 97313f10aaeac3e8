# shellcheck shell=bash
# The browser, Node and the linters. Each function does nothing once its tool is there.

BINARYEN_VERSION=132
ESBUILD_VERSION=0.28.2
GECKODRIVER_VERSION=0.37.1

need_node() {
    if ! has node || ! has npm; then
        system_install Node.js 'nodejs npm' 'nodejs npm' 'nodejs npm' node
    fi
}

# Without npm, trunk downloads a wasm-opt of its own.
need_wasm_opt() {
    if ! has wasm-opt && has npm; then
        say "Installing wasm-opt into $TOOLS"
        npm install --silent --no-audit --no-fund --global --prefix "$TOOLS" "binaryen@$BINARYEN_VERSION"
    fi
}

need_esbuild() {
    if ! has esbuild; then
        say "Installing esbuild into $TOOLS"
        npm install --silent --no-audit --no-fund --global --prefix "$TOOLS" "esbuild@$ESBUILD_VERSION"
    fi
}

need_shellcheck() {
    has shellcheck || system_install ShellCheck shellcheck ShellCheck shellcheck shellcheck
}

need_node_packages() {
    local installed="$PROJECT/tests/node_modules/.installed-lock.json"
    need_node
    if ! cmp -s "$PROJECT/tests/package-lock.json" "$installed"; then
        say "Installing Playwright and the JavaScript linters into tests/node_modules"
        (cd "$PROJECT/tests" && npm ci --silent --no-audit --no-fund)
        cp "$PROJECT/tests/package-lock.json" "$installed"
    fi
}

find_chromium() {
    local candidate
    for candidate in "${CHROMIUM:-}" chromium chromium-browser google-chrome \
        '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome' \
        /Applications/Chromium.app/Contents/MacOS/Chromium; do
        command -v "$candidate" 2>/dev/null && return
    done
    return 1
}

# Sets CHROMIUM and CHROMEDRIVER, unless they are set.
need_chromium() {
    if ! find_chromium >/dev/null; then
        system_install Chromium chromium chromium chromium '--cask google-chrome'
    fi
    if ! has "${CHROMEDRIVER:-chromedriver}"; then
        system_install ChromeDriver chromium-driver chromedriver chromium '--cask chromedriver'
    fi
    CHROMIUM=$(find_chromium)
    CHROMEDRIVER=$(command -v "${CHROMEDRIVER:-chromedriver}")
    export CHROMIUM CHROMEDRIVER
}

# WebKitGTK has the engine of Safari. It cannot run without a screen, so Xvfb gives it one.
need_other_browsers() {
    local missing=()
    has firefox || missing+=(firefox-esr)
    has WebKitWebDriver || missing+=(webkit2gtk-driver)
    has xvfb-run || missing+=(xvfb xauth)
    if [ ${#missing[@]} -gt 0 ]; then
        has apt-get || fail "This stage needs Linux, with Firefox, WebKitWebDriver and xvfb-run. Install them and run it again."
        apt_install "${missing[@]}"
    fi
    has geckodriver || cargo_install geckodriver "$GECKODRIVER_VERSION" "about two minutes"
}
