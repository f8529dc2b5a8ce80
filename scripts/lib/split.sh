# shellcheck shell=bash
# shellcheck disable=SC2154 # Sourced after setup.sh, which sets the variables.

# Has Cargo build wasm as it is shipped. The usual standard library compiles some kilobytes for each sort.
use_release_flags() {
  if has_std_source || { has rustup && rustup component add rust-src && has_std_source; }; then
    use_own_std
  else
    say "Rust's library source is missing, so the site will be about 5% larger"
  fi
  # A panic keeps its message, and loses its place in the source, which a development build shows.
  CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS+="$(hiding_flags) -Zlocation-detail=none"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS RUSTC_BOOTSTRAP=1
}

# Functions that are alike compress best when they are left whole, and put side by side.
# The main part keeps its list of features, which a test holds against the oldest browsers.
optimise() {
  local strip=--strip-target-features
  [[ $1 != */main_bg.wasm ]] || strip=
  local features=(--quiet --enable-bulk-memory --enable-nontrapping-float-to-int)
  wasm-opt "${features[@]}" --low-memory-unused --one-caller-inline-max-function-size 30 \
    --skip-pass=merge-similar-functions --skip-pass=local-cse -Oz --strip-producers "$1" -o "$2" 2>&1 |
    sed '/unknown name subsection/d' >&2 &&
    "${CARGO_TARGET_DIR:-target}/debug/subsume-reorder" "$2" &&
    wasm-opt "${features[@]}" ${strip:+"$strip"} --reorder-functions-by-name "$2" -o "$2"
}

# split_program SITE: replaces the one file that Trunk made of the program with SITE/code/, which
# holds the part that starts it and the parts that load on demand.
split_program() {
  local site=$1 target=${CARGO_TARGET_DIR:-target}
  local parts=$target/split
  rm -rf "$parts" "$site"/subsume-app-*
  mkdir -p "$parts" "$site/code"
  wasm-split-cli "$target/$wasm/web/subsume-app.wasm" "$parts" --out-name main >/dev/null
  # The other parts import from this one, so its exports must stay.
  wasm-bindgen "$parts/main.wasm" --target web --keep-lld-exports --no-demangle --no-typescript --out-dir "$parts"
  rm "$parts/main.wasm"
  cp "$parts/main.js" "$parts/__wasm_split.js" "$site/code"
  # Streaming would need the host to know the media type of wasm, which not all do.
  edit "$site/code/__wasm_split.js" 's/instantiateStreaming(src,/instantiate(await (await src).arrayBuffer(),/'
  cargo build --quiet --locked --package subsume-reorder
  export -f optimise
  # shellcheck disable=SC2016 # The inner shell expands them.
  printf '%s\0' "$parts"/*.wasm | xargs -0 -n 1 -P "$(getconf _NPROCESSORS_ONLN)" bash -o pipefail -c 'optimise "$1" "$0/${1##*/}"' "$site/code"
  printf 'import start from "./main.js";\nstart();\n' >"$site/code/start.js"

  local tags='<script type="module" src="code/start.js"></script><link rel="modulepreload" href="code/main.js" />'
  tags+='<link rel="preload" href="code/main_bg.wasm" as="fetch" type="application/wasm" crossorigin />'
  edit "$site/index.html" '/^<script type="module">$/,/^<\/script>/{/^<\/script>/!d;s|^</script>|'"$tags"'|;}' \
    's|<link rel="modulepreload" href="[./]*subsume-app-[^>]*>||g' 's|<link rel="preload" href="[./]*subsume-app-[^>]*>||g'
}
