#!/usr/bin/env bash
# Finishes a built site: sets its content security policy, names the release and its folder of code
# after their contents, and writes its service worker.
set -euo pipefail

source_folder=$(cd "$(dirname "$0")/../.." && pwd)
cd "$1"

# Positions are style attributes, and a PNG is painted from a blob.
policy="default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src-attr 'unsafe-inline'"
policy+="; img-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'none'"

files() { find . -type f ! -name index.html ! -name offline.js | sed 's|^\./||' | LC_ALL=C sort; }

# An earlier stamp is taken off first.
[ -d code ] || mv code-* code
page=$(sed -e 's|\(name="release" content="\)[^"]*|\1|' -e 's|"code-[0-9-]*/|"code/|g' \
  -e 's|<meta http-equiv="Content-Security-Policy"[^>]*>||' \
  -e "s|<meta charset[^>]*>|&<meta http-equiv=\"Content-Security-Policy\" content=\"$policy\" />|" index.html)
release=$({ echo "$page"; files | xargs cat; } | cksum | tr ' ' '-')

mv code "code-$release"
echo "$page" | sed -e "s|name=\"release\" content=\"|&$release|" -e "s|\"code/|\"code-$release/|g" >index.html
{
  echo "const RELEASE = \"$release\";"
  echo 'const FILES = ['
  echo '  "./",'
  for file in $(files); do
    case $file in
      worker.js) printf '  "worker.js?name=%s&release=%s",\n' data "$release" patterns "$release" ;;
      *) echo "  \"$file\"," ;;
    esac
  done
  echo '];'
  cat "$source_folder/assets/offline.js"
} >offline.js
