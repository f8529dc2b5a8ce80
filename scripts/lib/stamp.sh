#!/usr/bin/env bash
# Finishes a built site: sets its content security policy, names the release after its contents,
# and writes its service worker.
set -euo pipefail

source_folder=$(cd "$(dirname "$0")/../.." && pwd)
cd "$1"

# The policy allows no inline script, so Trunk's goes into a file. Positions are style attributes,
# and a PNG is painted from a blob.
policy="default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src-attr 'unsafe-inline'"
policy+="; img-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'none'"
inline='/^<script type="module">$/,/^<\/script>/'
start=$(sed -n "${inline}p" index.html | sed '1d;$d')
if [ -n "$start" ]; then
  name="start-$(echo "$start" | cksum | cut -d' ' -f1).js"
  echo "$start" >"$name"
  page=$(sed -e "${inline}{/^<\/script>/!d;s|^|<script type=\"module\" src=\"$name\">|;}" \
    -e "s|<meta charset[^>]*>|&<meta http-equiv=\"Content-Security-Policy\" content=\"$policy\" />|" index.html)
  echo "$page" >index.html
fi

rm -f offline.js
files=$(find . -type f ! -name index.html | sed 's|^\./||' | LC_ALL=C sort)
page=$(sed 's|\(name="release" content="\)[^"]*|\1|' index.html)
release=$({ echo "$page"; echo "$files" | xargs cat; } | cksum | tr ' ' '-')

echo "$page" | sed "s|name=\"release\" content=\"|&$release|" >index.html
{
  echo "const RELEASE = \"$release\";"
  echo 'const FILES = ['
  echo '  "./",'
  for file in $files; do
    case $file in
      worker.js) printf '  "worker.js?name=%s&release=%s",\n' data "$release" patterns "$release" ;;
      *-worker*) echo "  \"$file?release=$release\"," ;;
      *) echo "  \"$file\"," ;;
    esac
  done
  echo '];'
  cat "$source_folder/assets/offline.js"
} >offline.js
