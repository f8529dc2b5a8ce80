// The service worker. scripts/build puts RELEASE and FILES above this text.
//
// A page names its styles by their hashes, its code by its release, and what it fetches by
// "?release=". The last few releases stay cached, so a tab that is open during an update keeps
// getting its own files, and a new page never gets an old one's.
const prefix = `subsume ${self.registration.scope} `;
const current = prefix + RELEASE;
const RELEASES_KEPT = 3;
const PATIENCE_MS = 3000;
const NAMED_BY_CONTENT = /\/code-[\d-]+\/[^/]+$|-[\da-f]+\.css$/;
// A SCORM package is made from this script's list, so a release keeps its own.
const KEPT = [...FILES, "offline.js"];

/** Caches this release, unless that is done. Any app of the origin may have emptied the cache. */
async function fill() {
  const kept = await Promise.all(KEPT.map((file) => caches.match(file, { cacheName: current, ignoreVary: true })));
  if (kept.every(Boolean)) return;
  const isOurs = async (response) => (await response.text()).includes(RELEASE);
  if (!(await isOurs(await fetch("./", { cache: "no-cache" })))) throw new Error("the site has another release");
  const cache = await caches.open(current);
  await cache.addAll(KEPT.map((file) => new Request(file, { cache: "no-cache" })));
  if (!(await isOurs(await cache.match("./", { ignoreVary: true })))) {
    await caches.delete(current);
    throw new Error("the site changed while it was being cached");
  }
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
  await Promise.all(older.slice(0, 1 - RELEASES_KEPT).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The host's newest file if it answers in time, and else this release's. */
async function newest(request, path) {
  const impatience = new AbortController();
  const timer = setTimeout(() => impatience.abort(), PATIENCE_MS);
  const fresh = await fetch(request, { cache: "no-cache", signal: impatience.signal }).catch(() => null);
  clearTimeout(timer);
  if (fresh?.ok || fresh?.type === "opaqueredirect") return fresh;
  return (await caches.match(path, { cacheName: current, ignoreVary: true })) ?? fetch(request);
}

/** A file of that release if it is cached, and else the host's, never another release's. */
async function ofRelease(request, release) {
  const options = { cacheName: prefix + release, ignoreVary: true };
  // A worker reads its name from the address of the response, so an exact match comes first.
  const cached = (await caches.match(request, options)) ?? (await caches.match(request, { ...options, ignoreSearch: true }));
  return cached ?? fetch(request, { cache: "no-cache" });
}

async function file(request) {
  const { pathname, search } = new URL(request.url);
  const release = /[?&]release=([^?&]+)/.exec(search)?.[1];
  if (release) return ofRelease(request, release);
  // The styles ask for fonts, and the browser for icons, without naming a release.
  if (!NAMED_BY_CONTENT.test(pathname)) return newest(request, request);
  return (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(fill().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode !== "navigate") {
    event.respondWith(file(request));
  } else if (["", "index.html"].includes(request.url.slice(self.registration.scope.length).split(/[?#]/)[0])) {
    event.respondWith(newest(request, "./"));
    // If this fails, the next visit or the next release mends it.
    event.waitUntil(fill().catch(() => {}));
  }
});
