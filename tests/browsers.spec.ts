// The oldest supported browsers, and what is said where the app cannot start.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Page } from "@playwright/test";
import { expect, test } from "./support/app";
import { OLDEST, tooNewInScript, tooNewInStyle, tooNewInWasm } from "./support/compatibility";
import { serve } from "./support/site";

const VERSIONS = `Safari ${OLDEST.safari}, Chrome ${OLDEST.chrome}, Edge ${OLDEST.edge} or Firefox ${OLDEST.firefox}`;

/** Newer than the oldest browsers, and harmless where missing. */
const EXCUSED = new Set([
  // Looks that iOS leaves to the system.
  ...["resize", ":selection"],
  // Finish: a thin scrollbar, the colours of forced-colour modes and of print, and the size of a printed drawing.
  ...["scrollbar-width", "forced-color-adjust", "print-color-adjust", "zoom"],
  // wasm-bindgen asks before it uses these, and its byte streams are never made.
  ...[".dispose", ".detached", ".byobRequest", ".respond"],
  // A listener's option and a module's export, which only share their names with new features.
  ...[".capture", ".memory"],
  // Read only in events that a browser without them never sends.
  ...[".touches", ".fullscreenElement"],
  // Copying a picture, which then says that it failed.
  "ClipboardItem",
]);

test("the built site uses nothing that the oldest browsers lack", () => {
  const read = (path: string) => readFileSync(path, "utf8");
  const found = tooNewInScript(read("assets/guard.js"), 5).map((feature) => ["guard.js", feature]);
  found.push(...tooNewInScript(read("assets/translation.js")).map((feature) => ["translation.js", feature]));
  for (const name of readdirSync("dist", { recursive: true, encoding: "utf8" })) {
    const path = `dist/${name}`;
    const note = (features: string[]) => found.push(...features.map((feature) => [name, feature]));
    if (name.endsWith(".css")) note(tooNewInStyle(read(path)));
    if (name.endsWith(".js")) note(tooNewInScript(read(path)));
    if (name.endsWith("main_bg.wasm")) note(tooNewInWasm(readFileSync(path)));
  }
  expect(found.filter(([, feature]) => !EXCUSED.has(feature)).map((pair) => pair.join(": "))).toEqual([]);
  for (const page of ["README.md", "docs/browsers.md"]) expect(read(page)).toContain(VERSIONS);
});

test("what is too new is noticed", () => {
  const styles = ["color: light-dark(red, blue)", "color: color-mix(in srgb, red, blue)", "b { top: 0 }", "text-wrap: balance", "height: 1lh", "grid-template-rows: subgrid", "user-select: none"];
  for (const style of styles) expect(tooNewInStyle(`a { ${style} }`), style).toHaveLength(1);
  for (const style of ["a:popover-open {}", "@starting-style {}", "@media (width < 9px) {}"]) expect(tooNewInStyle(style), style).toHaveLength(1);
  for (const script of ["await 1", "/(?<=a)b/", "Promise.withResolvers()", "a.toSorted()", "a.showPopover()", "new CompressionStream()"]) {
    expect(tooNewInScript(script), script).toHaveLength(1);
  }
});

for (const [system, other] of [["light", "dark"], ["dark", "light"]] as const) {
  test(`the theme is the system's, ${system}, unless another is chosen`, async ({ app, page }) => {
    const paper = { light: "rgb(255, 255, 255)", dark: "rgb(21, 25, 34)" };
    await page.emulateMedia({ colorScheme: system });
    await app.open();
    await expect(page.locator("body")).toHaveCSS("background-color", paper[system]);
    for (const theme of [other, system]) {
      await page.evaluate((theme) => (document.documentElement.dataset.theme = theme), theme);
      await expect(page.locator("body")).toHaveCSS("background-color", paper[theme]);
      await expect(page.locator("body")).toHaveCSS("color-scheme", theme);
    }
  });
}

async function expectMessage(page: Pick<Page, "getByRole" | "getByText">, heading: string, advice: string): Promise<void> {
  await expect(page.getByRole("heading", { name: heading })).toBeInViewport();
  await expect(page.getByText(advice)).toBeVisible();
  await expect(page.getByText("Loading Subsume")).toHaveCount(0);
}

test("an old browser is told which versions work, and may try anyway", async ({ app, page, site }) => {
  await page.addInitScript(() => (CSS.supports = (feature: string) => !feature.includes(":has")));
  await page.goto(site.url);
  await app.expectVerdicts("yes", "yes");
  await expectMessage(page, "This browser is too old", VERSIONS);
  await app.press("Try anyway");
  await app.press("Swap");
  await app.expectVerdicts("no", "no");
});

test("without WebAssembly the page says so", async ({ page, site, faults }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await Promise.all([page.waitForEvent("pageerror"), page.goto(site.url)]);
  await expectMessage(page, "Subsume needs WebAssembly", "Lockdown Mode");
  await expect(page.getByRole("button")).toHaveCount(0);
  expect(faults.splice(0).join()).toContain("WebAssembly");
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the page says so", async ({ page, site }) => {
    await page.goto(site.url);
    await expect(page.getByRole("heading", { name: "Subsume needs JavaScript" })).toBeVisible();
  });
});

test("opened as a file, the page says how to serve it", async ({ page, faults }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expectMessage(page, "Subsume needs a web server", "python3 -m http.server");
  await page.close();
  faults.length = 0;
});

test("a sandboxed frame is told what it needs, and works with that", async ({ page, faults }, info) => {
  const folder = info.outputPath("course");
  cpSync("dist", `${folder}/app`, { recursive: true });
  const course = await serve(folder);
  const frame = page.frameLocator("iframe");
  const embed = async (sandbox: string) => {
    writeFileSync(`${folder}/index.html`, `<!doctype html><iframe src="app/" sandbox="${sandbox}" width="1200" height="800"></iframe>`);
    await page.goto(`${course.url}?${sandbox}`);
  };
  await embed("");
  await expect(frame.getByText("it needs allow-scripts and allow-same-origin")).toBeVisible();
  await embed("allow-scripts");
  await expectMessage(frame, "Subsume cannot run in this frame", "allow-same-origin");
  const advice = await frame.getByText("The iframe needs").innerText();
  faults.length = 0;
  await embed(advice.split('"')[1]);
  await expect(frame.locator("[data-check=strong]")).toHaveAttribute("data-verdict", "yes");
  await course.close();
});

for (const [file, status] of [["start.js", 0], ["main.js", 404], ["main_bg.wasm", 0], ["main_bg.wasm", 404], ["main_bg.wasm", 200], ["style-*.css", 0]] as const) {
  const fault = { 0: "does not arrive", 200: "is garbled", 404: "is not found" }[status];
  test(`if ${file} ${fault}, the page says so and can try again`, async ({ app, page, site, faults }) => {
    await page.route(`**/${file}`, (route) => (status ? route.fulfill({ status, body: "Sign in to use this network" }) : route.abort()));
    await page.goto(site.url);
    await expectMessage(page, "Subsume could not be loaded", "Check your connection");
    await page.unrouteAll();
    faults.length = 0;
    await Promise.all([page.waitForEvent("load"), app.press("Try again")]);
    await app.expectVerdicts("yes", "yes");
    await expect(page.getByText("could not be loaded")).toHaveCount(0);
  });
}

test("a stalled download is said to be slow, and the app starts when it ends", async ({ app, page, site }) => {
  let resume = () => {};
  const stall = new Promise<void>((resolve) => (resume = resolve));
  await page.route("**/main_bg.wasm", (route) => stall.then(() => route.continue()));
  await page.clock.install();
  await page.goto(site.url, { waitUntil: "commit" });
  await expect(page.getByText("Loading Subsume…")).toBeVisible();
  await page.clock.fastForward(21_000);
  await expectMessage(page, "Subsume is still loading", "has stalled");
  resume();
  await app.expectVerdicts("yes", "yes");
  await expect(page.getByText("still loading")).toHaveCount(0);
});
