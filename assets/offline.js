// The service worker. scripts/build puts RELEASE and FILES above this text.
//
// A page names its styles by their hashes and its code by its release, and the last few
// releases stay cached, so a tab that is open during an update keeps getting its own files.
const prefix = `subsume ${self.registration.scope} `;
const current = prefix + RELEASE;
const RELEASES_KEPT = 3;
const PATIENCE_MS = 3000;

async function install() {
  const cache = await caches.open(current);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" })));
  const page = await (await cache.match("./")).text();
  if (!page.includes(RELEASE)) {
    await caches.delete(current);
    throw new Error("the site changed while it was being cached");
  }
  await self.skipWaiting();
}

async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== current);
  await Promise.all(older.slice(0, 1 - RELEASES_KEPT).map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The newest page if the network answers in time, and else this release's. */
async function page(request) {
  const fresh = await fetch(request, { cache: "no-cache", signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => null);
  if (fresh?.ok || fresh?.type === "opaqueredirect") return fresh;
  return (await caches.match("./", { cacheName: current })) ?? fetch(request);
}

async function file(request) {
  const cached = await caches.match(request, { cacheName: current, ignoreVary: true });
  return cached ?? (await caches.match(request, { ignoreVary: true })) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.mode !== "navigate") {
    event.respondWith(file(request));
  } else if (["", "index.html"].includes(request.url.slice(self.registration.scope.length).split(/[?#]/)[0])) {
    event.respondWith(page(request));
  }
});
