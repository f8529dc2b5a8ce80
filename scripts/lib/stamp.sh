#!/usr/bin/env bash
# Finishes a built site: joins its style sheets, sets its content security policy, names the release and its folder of
# code after their contents, and writes its service worker.
site=$(cd "${1:?names no site}" && pwd) || exit
source "$(dirname "$0")/setup.sh"
cd "$site"

# At the first stamp, the inline scripts lose their indentation and their lines of comment.
inline='/<script>/,/<\/script>/'
[ ! -d code ] || edit index.html "${inline}s/^ *//" "$inline"'{/^\/\/ /d;/^\/\*\*.*\*\/$/d;}'

# The style sheets become one, without their lines of comment, which compresses better.
if [ -d code ]; then
  sheets=$(sed -n 's|.*<link rel="stylesheet" href="\./\([^"]*\)".*|\1|p' index.html)
  echo "$sheets" | xargs cat | sed '/^\/\*.*\*\/$/d' >style.css
  echo "$sheets" | xargs rm
  sheet=style-$(cksum <style.css | cut -d ' ' -f 1).css
  digest=sha384-$(openssl dgst -sha384 -binary <style.css | openssl base64 -A)
  mv style.css "$sheet"
  edit index.html "s|<link rel=\"stylesheet\" href=\"\./theme-[^>]*>|<link rel=\"stylesheet\" href=\"$sheet\" integrity=\"$digest\" />|" \
    's|<link rel="stylesheet" href="\./[^>]*>||'
fi

# The inline scripts are allowed by their hashes.
rest=$(tr -d '\r' <index.html) hashes=''
while [[ $rest == *"<script>"* ]]; do
  rest=${rest#*<script>}
  hashes+=" 'sha256-$(printf %s "${rest%%</script>*}" | openssl dgst -sha256 -binary | openssl base64)'"
done
[ -n "$hashes" ] || fail "index.html has no inline script."

# Positions are style attributes, and a PNG is painted from a blob.
policy="default-src 'self'; script-src 'self' 'wasm-unsafe-eval'$hashes; style-src-attr 'unsafe-inline'"
policy+="; img-src 'self' blob:; object-src 'none'; base-uri 'none'; form-action 'none'"

# The manual is read online, so it is no part of a release.
files() { find . -type f ! -path './manual/*' ! -name index.html ! -name offline.js | sed 's|^\./||' | LC_ALL=C sort; }

# An earlier stamp is taken off first.
if [ ! -d code ]; then
  mv code-* code
  edit index.html 's|\(name="release" content="\)[^"]*|\1|' 's|"code-[0-9-]*/|"code/|g' \
    's|<meta http-equiv="Content-Security-Policy"[^>]*>||'
fi
edit index.html "s|<meta charset[^>]*>|&<meta http-equiv=\"Content-Security-Policy\" content=\"$policy\" />|"
release=$({ echo index.html; files; } | xargs cat | cksum | tr ' ' '-')

mv code "code-$release"
edit index.html "s|name=\"release\" content=\"|&$release|" "s|\"code/|\"code-$release/|g"
{
  echo "const RELEASE = \"$release\";"
  echo 'const FILES = ['
  echo '  "./",'
  for file in $(files); do
    case $file in
      worker.js) printf '  "worker.js?name=%s&release=%s",\n' classroom "$release" data "$release" patterns "$release" ;;
      *) echo "  \"$file\"," ;;
    esac
  done
  echo '];'
  cat "$root/assets/offline.js"
} >offline.js
