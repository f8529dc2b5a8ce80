#!/usr/bin/env bash
# Names the release in a built site after its contents, and writes its service worker.
set -euo pipefail

source_folder=$(cd "$(dirname "$0")/../.." && pwd)
cd "$1"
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
