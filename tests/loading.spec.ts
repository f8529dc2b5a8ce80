// The parts of the program that are downloaded on demand.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./support/app";
import { beforeVerdict, wholeSite } from "./support/download";

test("the first verdict takes at most 450 KB, for a visit, a link and an embed", async ({ app, site }) => {
  const link = app.pairLink("(a:A {x > 1})-[:r >= 2]->(b:B)", "(a:A)-[:r]->(b:B)");
  for (const address of [site.url, link, link.replace("#", "?embed#")]) expect(await beforeVerdict(app, address)).toBeLessThanOrEqual(450);
});

test("the whole site takes at most 2,500 KB", () => {
  expect(wholeSite()).toBeLessThanOrEqual(2500);
});

test("the editor needs no further part, and a part that failed to load is tried again", async ({ app, page, context }) => {
  await context.route(/split_(?!editor)/, (route) => route.abort());
  await app.open();
  await app.expectVerdicts("yes", "yes");
  await app.press("Swap");
  await expect(app.card("strong")).toContainText("could not be loaded");
  await app.press("Steps");
  await expect(page.getByRole("alert").filter({ hasText: "could not be loaded" })).toBeVisible();

  await context.unrouteAll();
  await app.press("Try again");
  await expect(page.getByRole("status", { name: "This step" })).toBeVisible();
  await app.press("Compare");
  await app.press("Undo");
  await app.press("Redo");
  await app.expectVerdicts("no", "no");
  await expect(page.getByRole("img", { name: /Counterexample/ })).toBeVisible();
});

test("a dialog whose code is on its way says so", async ({ app, page }) => {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(/split_screens/, (route) => released.then(() => route.continue()));
  await app.open();
  await app.press("Examples");
  await expect(page.getByText("Loading…")).toBeVisible();
  release();
  await expect(page.getByRole("dialog", { name: "Examples" })).toBeVisible();
  await expect(page.getByText("Loading…")).toHaveCount(0);
});

test("the site works on a host that does not know the media type of wasm", async ({ app, page, context }) => {
  const mistyped: string[] = [];
  await context.route(/\.wasm$/, async (route) => {
    mistyped.push(route.request().url());
    await route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" });
  });
  await app.open();
  await app.answerOnEvidence();
  await expect(page.getByText("The same result, without touching the graph.")).toBeVisible();
  expect(mistyped.join()).toMatch(/main_bg.*split_/);
  await context.unrouteAll({ behavior: "wait" });
});

test("no part names a folder of the machine that built it", () => {
  const parts = readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".wasm"));
  const telling = (file: string) => [`${process.cwd()}/`, "/registry/src/", "/.rustup/"].some((folder) => readFileSync(`dist/${file}`).includes(folder));
  expect(parts.length).toBeGreaterThan(4);
  expect(parts.filter(telling)).toEqual([]);
});
