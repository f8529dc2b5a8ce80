// Starts the program in a worker. The page's first message has the address of its own script and
// its compiled module, so a worker downloads little and always runs the page's release.
self.addEventListener("unhandledrejection", (event) => self.reportError(event.reason));
self.addEventListener(
  "message",
  async ({ data: [address, module] }) => (await import(address)).default({ module_or_path: module }),
  { once: true },
);

// A part's download is tried once more if nothing arrives for 10 s, and then fails.
const fetchOnce = self.fetch;
async function fetchUnlessStalled(address, options) {
  const stall = new AbortController();
  let timer;
  const wait = () => {
    clearTimeout(timer);
    timer = setTimeout(() => stall.abort(), 10_000);
  };
  wait();
  const response = await fetchOnce(address, { ...options, signal: stall.signal });
  const watch = new TransformStream({
    transform(chunk, out) {
      wait();
      out.enqueue(chunk);
    },
  });
  return new Response(await new Response(response.body.pipeThrough(watch)).arrayBuffer(), response);
}
self.fetch = (...request) => fetchUnlessStalled(...request).catch(() => fetchUnlessStalled(...request));
