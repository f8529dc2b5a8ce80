# shellcheck shell=bash
# Sourced by the scripts one folder up. Each need_* function installs one thing if it is
# missing and puts it on PATH. Downloads and builds go to a per-user cache that clones share.
# All scripts must run on macOS, which has bash 3.2 and BSD tools.

set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${SUBSUME_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/subsume}
wasm=wasm32-unknown-unknown
trunk_version=0.21.14
binaryen_version=132
splitter_version=0.2.4
geckodriver_version=0.37.1
duckdb_version=2.0.1
ladybug_version=0.22.0
spark_version=4.3.0

cd "$root"
mkdir -p "$cache"
export PATH="$cache/tools/bin:$cache/binaryen/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# first_of COMMAND...: prints the path of the first that is installed, if any is.
first_of() {
  local name
  for name in "$@"; do
    if command -v "$name"; then return; fi
  done
}

# edit FILE SED_SCRIPT...: applies the scripts in turn, and fails if one of them changes nothing.
edit() {
  local file=$1 script before after
  shift
  after=$(cat "$file")
  for script in "$@"; do
    before=$after
    after=$(sed -e "$script" <<<"$before")
    [ "$after" != "$before" ] || fail "Nothing in $file matches this edit: $script"
  done
  printf '%s\n' "$after" >"$file"
}

# need_packages WHAT PACKAGE...: installs Debian packages as root, or prints the command to run.
need_packages() {
  local what=$1
  shift
  has apt-get || fail "$what is missing. Install it with your package manager (on Debian: $*) and run this again."
  [ "$(id -u)" = 0 ] || fail "$what is missing. Run this, then try again:
  sudo apt-get update && sudo apt-get install $*"
  say "Installing $what ($*)"
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

has_wasm_target() {
  has rustc && compgen -G "$(rustc --print target-libdir --target $wasm)/libstd-*.rlib" >/dev/null
}

std_source() { echo "$(rustc --print sysroot)/lib/rustlib/src/rust/library"; }
has_std_source() { [ -d "$(std_source)" ]; }

# Panic messages name source files, and so the builder's folders. The last prefix that fits is the one used.
hiding_flags() {
  local folder
  for folder in "$HOME" "$root" "${CARGO_HOME:-$HOME/.cargo}"/registry/src/* "$(std_source)"; do
    # Cargo splits these flags at spaces.
    [[ $folder == *" "* ]] || printf ' --remap-path-prefix=%s=' "$folder"
  done
}

# Builds the standard library for wasm32 from its source, with its smallest algorithms, and has Cargo use it.
use_own_std() {
  local home
  home=$cache/std-$(rustc --version | cksum | cut -d' ' -f1)
  if [ ! -d "$home/sysroot" ]; then
    say "Building the standard library for $wasm (about a minute, once)"
    local crate="$home/empty" libraries="$home/partial/lib/rustlib/$wasm/lib"
    rm -rf "$crate" "$home/partial"
    mkdir -p "$crate/src" "$libraries"
    : >"$crate/src/lib.rs"
    printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\nopt-level = "s"\n[workspace]\n' >"$crate/Cargo.toml"
    (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked$(hiding_flags)" \
      cargo build --quiet --release --target $wasm --target-dir target -Zbuild-std=std,panic_abort,test \
      -Zbuild-std-features=optimize_for_size)
    cp "$crate/target/$wasm/release/deps/"*.{rlib,rmeta} "$libraries"
    rm -r "$libraries"/libempty-* "$crate"
    mv "$home/partial" "$home/sysroot"
  fi
  unset RUSTFLAGS # It would override the flag below.
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $home/sysroot"
}

# Where rustup cannot fetch the wasm32 standard library, build it from Debian's Rust sources.
use_debian_rust() {
  has apt-get || fail "Rust is missing, or lacks rustfmt, clippy or the $wasm target. Install it with rustup."
  if [ ! -x /usr/bin/cargo-clippy ] || [ ! -x /usr/bin/rustfmt ] || ! has wasm-ld-22 ||
    [ ! -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]; then
    need_packages "Rust with its library source" \
      rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  fi
  local home tool
  home="$cache/debian-rust-$(/usr/bin/rustc --version | cut -d' ' -f2)"
  mkdir -p "$home/bin"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$home/bin/$tool"
  done
  export PATH="$home/bin:$PATH"
  debian_cargo=$home/bin/cargo
  use_own_std
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

need_native_rust() {
  has cc || need_packages "A C compiler" build-essential
  if [ "${SUBSUME_RUST:-}" = debian ] || ! cargo --version >/dev/null 2>&1; then use_debian_rust; fi
}

# Rust with the wasm32 target.
need_rust() {
  need_native_rust
  if [ "$(command -v cargo)" = "${debian_cargo:-}" ] || has_wasm_target; then
    :
  elif has rustup && say "Adding the $wasm target with rustup" && rustup target add $wasm && has_wasm_target; then
    :
  else
    say "rustup cannot provide the $wasm target; using Debian's Rust instead"
    use_debian_rust
  fi
}

need_linters() {
  if ! cargo fmt --version >/dev/null 2>&1 || ! cargo clippy --version >/dev/null 2>&1; then
    say "Adding rustfmt and clippy"
    rustup component add rustfmt clippy || use_debian_rust
  fi
}

need_node() {
  if ! has node || ! has npm; then need_packages "Node.js" nodejs npm; fi
}

has_version() { has "$1" && [[ $("$1" --version 2>&1) == *" $2"* ]]; }

# These take COMMAND CRATE VERSION, and fail if the user lacks the package manager or it lacks the tool.
from_binstall() {
  has cargo-binstall && say "Looking for a prebuilt $2 $3 with cargo binstall" &&
    cargo binstall --no-confirm --force --strategies crate-meta-data --root "$cache/tools" "$2@$3"
}
from_conda_forge() {
  local conda home=$cache/$2-$3-conda
  conda=$(first_of micromamba mamba conda)
  [ -n "$conda" ] && say "Looking for a prebuilt $2 $3 on conda-forge" &&
    "$conda" create --quiet --yes --prefix "$home" --override-channels --channel conda-forge "$2==$3" >/dev/null 2>&1 &&
    has_version "$home/bin/$1" "$3" && mkdir -p "$cache/tools/bin" && ln -sf "$home/bin/$1" "$cache/tools/bin/$1"
}

# has_tool COMMAND CRATE VERSION: whether it is installed, or a prebuilt one could be.
has_tool() {
  [ -n "$3" ] || fail "The version of $2 to install is not known."
  grep -qs "^\"$2 $3 " "$cache/tools/.crates.toml" || has_version "$1" "$3" || from_binstall "$@" || from_conda_forge "$@"
}

# build_tool TITLE ARGUMENT...: runs `cargo install` with the settings that compile soonest. The tools are built in
# one folder, so they share their dependencies.
build_tool() {
  say "Building $1 into $cache (once)"
  shift
  CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
    CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false CARGO_PROFILE_DEV_PANIC=abort CARGO_PROFILE_DEV_CODEGEN_UNITS=4 \
    cargo install --color never --force --debug --root "$cache/tools" \
    --target-dir "${CARGO_TARGET_DIR:-target}/tools" "$@" 2>&1 | count_crates
}

# need_crate COMMAND CRATE VERSION [CARGO FLAG...]
need_crate() {
  has_tool "$1" "$2" "$3" || build_tool "$2 $3" "$2@$3" "${@:4}"
}

# Shortens Cargo's output to a line for every twenty crates, and its warnings and errors.
count_crates() {
  local line count=0
  while IFS= read -r line; do
    case $line in
      *" Compiling "*) [ $((++count % 20)) != 0 ] || echo "    $count crates so far, now ${line#*Compiling }" ;;
      *" Download"* | *" Adding "* | *" Updating "* | *" Locking "* | "warning: be sure to add"*) ;;
      *) echo "$line" ;;
    esac
  done >&2
}

need_build_tools() {
  need_rust
  need_crate trunk trunk $trunk_version --locked --no-default-features
  # The command and the library must be of one version.
  has_tool wasm-bindgen wasm-bindgen-cli \
    "$(grep -A1 '^name = "wasm-bindgen"$' Cargo.lock | sed -n 's/^version = "\(.*\)"/\1/p')" ||
    build_tool wasm-bindgen --locked --path crates/bindgen
  cargo fetch --quiet --locked
}

# What a release needs beyond that.
need_release_tools() {
  need_build_tools
  need_crate wasm-split-cli wasm_split_cli_support $splitter_version --locked --features build-binary
  if ! has wasm-opt || [[ $(wasm-opt --version) != *"version $binaryen_version"* ]]; then
    need_node
    say "Installing wasm-opt $binaryen_version into $cache"
    npm install --silent --no-audit --no-fund --prefix "$cache/binaryen" "binaryen@$binaryen_version"
  fi
}

need_openssl() {
  has openssl || need_packages "OpenSSL" openssl
}

need_python() {
  has python3 || need_packages "Python" python3
}

# need_python_package TITLE PACKAGE VERSION: puts it on PYTHONPATH.
need_python_package() {
  python3 -m pip --version >/dev/null 2>&1 || need_packages "Python with pip" python3 python3-pip
  local home
  home="$cache/$2-$3-$(python3 -c 'import sys; print(sys.implementation.cache_tag)')"
  if [ ! -d "$home" ]; then
    say "Installing $1 $3 into $cache"
    rm -rf "$home.partial"
    PIP_ROOT_USER_ACTION=ignore python3 -m pip install --quiet --disable-pip-version-check \
      --target "$home.partial" "$2==$3"
    mv "$home.partial" "$home"
  fi
  export PYTHONPATH=$home${PYTHONPATH:+:$PYTHONPATH}
}

# The databases that the SQL tests and the Cypher tests run on.
need_duckdb() { need_python_package DuckDB duckdb "$duckdb_version"; }
need_ladybug() { need_python_package Ladybug ladybug "$ladybug_version"; }
need_postgres() {
  has initdb || compgen -G "/usr/lib/postgresql/*/bin/initdb" >/dev/null || need_packages PostgreSQL postgresql
}
need_spark() {
  java -version >/dev/null 2>&1 || need_packages Java default-jre-headless
  need_python_package PySpark pyspark "$spark_version"
}

# Sets CHROMIUM to the browser that the tests drive, or leaves it empty for Playwright's own.
need_browser_tests() {
  need_node
  if ! cmp -s package-lock.json node_modules/.installed-from; then
    say "Installing the browser tests' packages"
    npm ci --silent --no-audit --no-fund
    cp package-lock.json node_modules/.installed-from
  fi
  CHROMIUM=${CHROMIUM:-$(first_of chromium chromium-browser google-chrome \
    /Applications/Chromium.app/Contents/MacOS/Chromium "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome")}
  if [ -z "$CHROMIUM" ] && has apt-get; then
    need_packages "Chromium" chromium
    CHROMIUM=$(command -v chromium)
  elif [ -z "$CHROMIUM" ]; then
    say "Fetching Playwright's Chromium"
    npx playwright install chromium
  fi
  export CHROMIUM
}

# Sets FIREFOX and GECKODRIVER.
need_firefox() {
  FIREFOX=${FIREFOX:-$(first_of /Applications/Firefox.app/Contents/MacOS/firefox firefox-esr firefox)}
  if [ -z "$FIREFOX" ]; then
    has apt-get || fail "Firefox is missing. Install it, or set FIREFOX to the path of its program."
    need_packages "Firefox" firefox-esr
    FIREFOX=$(command -v firefox-esr)
  fi
  need_crate geckodriver geckodriver $geckodriver_version
  GECKODRIVER=$(command -v geckodriver)
  export FIREFOX GECKODRIVER
}

# WebKitGTK, with a display to draw on. Where it cannot be had, sets SKIP_WEBKIT.
need_webkit() {
  if [ -n "${SKIP_WEBKIT:-}" ]; then
    say "Skipping the tests in WebKit, since SKIP_WEBKIT is set"
  elif has WebKitWebDriver && has Xvfb; then
    :
  elif has apt-get; then
    need_packages "WebKit" webkit2gtk-driver xvfb
  else
    say "Skipping the tests in WebKit: they need WebKitGTK's WebKitWebDriver and Xvfb, on Linux"
    export SKIP_WEBKIT=1
  fi
}
