// Starts the worker named in this script's address. The release in the address is passed on, so
// that a page never runs with another release's worker.
const parameters = new URLSearchParams(self.location.search);
const program = parameters.get("name") === "data" ? "data-worker" : "patterns-worker";
const release = `?release=${parameters.get("release")}`;

importScripts(`${program}.js${release}`);
wasm_bindgen({ module_or_path: `${program}_bg.wasm${release}` }).catch((error) => self.reportError(error));
