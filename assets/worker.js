// Starts the program in a worker. The page's first message has the address of its own script and
// its compiled module, so a worker downloads little and always runs the page's release.
self.addEventListener("unhandledrejection", (event) => self.reportError(event.reason));
self.addEventListener(
  "message",
  async ({ data: [address, module] }) => (await import(address)).default({ module_or_path: module }),
  { once: true },
);
