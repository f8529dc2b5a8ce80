// The parts of the program that are downloaded on demand.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./support/app";

test("the first verdict needs no further part, and a part that failed to load is tried again", async ({ app, page, context }) => {
  await context.route(/split_|chunk_/, (route) => route.abort());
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

test("the site works on a host that does not know the media type of wasm", async ({ app, page, context }) => {
  const mistyped: string[] = [];
  await context.route(/\.wasm$/, async (route) => {
    mistyped.push(route.request().url());
    await route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" });
  });
  await app.open();
  await app.press("Try it on data");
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
