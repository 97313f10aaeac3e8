# shellcheck shell=bash
# Shared by every script: where tools are cached, how to speak, how to install a system package.

PROJECT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
TOOLS=${LIGHTCONE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/lightcone}
export PROJECT TOOLS
export PATH="$TOOLS/bin:$PATH"

say() { printf '==> %s\n' "$*" >&2; }

fail() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

has() { command -v "$1" >/dev/null 2>&1; }

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

apt_install() {
    say "Installing with apt-get: $*"
    if [ -z "${apt_is_updated:-}" ]; then
        as_root apt-get update -qq
        apt_is_updated=1
    fi
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-remove --no-install-recommends "$@" >/dev/null
}

# Usage: system_install WHAT 'APT PACKAGES' 'DNF PACKAGES' 'PACMAN PACKAGES' 'BREW PACKAGES'
# shellcheck disable=SC2086 # Each argument is a list of packages.
system_install() {
    if has apt-get; then
        apt_install $2
    elif has dnf; then
        say "Installing with dnf: $3"
        as_root dnf install -y $3
    elif has pacman; then
        say "Installing with pacman: $4"
        as_root pacman -S --needed --noconfirm $4
    elif has brew; then
        say "Installing with Homebrew: $5"
        brew install $5
    else
        fail "$1 is missing and no known package manager was found. Install it and run this again."
    fi
}
