// What the browser keeps: for which copy of the site, for how long, and as one file.
import { cpSync, writeFileSync } from "node:fs";
import { App, expect, test } from "./support/app";
import { serve } from "./support/site";

async function relabel(app: App, label: string): Promise<void> {
  await app.query.node("a1").dblclick();
  await app.query.answer(label);
}

test("two copies of the site on one origin keep their own drafts", async ({ page }, info) => {
  for (const copy of ["one", "two"]) cpSync("dist", info.outputPath("host", copy), { recursive: true });
  const host = await serve(info.outputPath("host"));
  const app = new App(page, host);
  await relabel(await app.open(`${host.url}one/`), "Dean");
  await expect((await app.open(`${host.url}two/`)).query.node("a1")).toHaveText("Pr");
  await expect((await app.open(`${host.url}one/index.html`)).query.node("a1")).toHaveText("Dean");
  await host.close();
});

for (const [isGranted, words] of [[true, "has agreed to keep them"], [false, "in Safari after seven days"]] as const) {
  test(`the page asks for persistent storage, and says what follows from ${isGranted ? "a yes" : "a no"}`, async ({ app, page }) => {
    await page.addInitScript((isGranted) => {
      let isPersistent = false;
      navigator.storage.persist = async () => ((document.title = "asked"), (isPersistent = isGranted));
      navigator.storage.persisted = async () => isPersistent;
    }, isGranted);
    await relabel(await app.open(), "Dean");
    await expect(page).toHaveTitle("asked");
    await app.choose("File", "Drafts");
    await expect(page.getByRole("dialog")).toContainText(words);
  });
}

test("drafts, progress and homework are saved as one file, and restored without overwriting", async ({ app, page, site, elsewhere }, info) => {
  await relabel(await app.open(), "Dean");
  await app.choose("Teach", "Set homework");
  await app.choose("Built in", "Neither");
  await app.open(`${site.url}#exercise=more-students`);
  await page.getByRole("group", { name: "Contained?", exact: true }).getByLabel("yes").check();
  await page.getByRole("group", { name: "Strongly contained?" }).getByLabel("yes").check();
  await app.press("Check my answer");
  await expect(page.getByText("✓ Right.")).toBeVisible();
  await app.press("Compare");
  await app.choose("File", "Drafts");
  const path = info.outputPath("backup.json");
  writeFileSync(path, (await app.download(() => app.press("Save everything as one file"))).bytes);

  const other = await elsewhere(site.url);
  await relabel(other, "Mine");
  for (const count of ["1 draft", "0 drafts"]) {
    await other.dropFiles(path);
    await expect(other.page.getByText(`Restored ${count}`)).toBeVisible();
  }
  await other.choose("File", "Drafts");
  await expect(other.page.getByLabel("Draft name")).toHaveCount(2);
  await other.press("Close");
  await other.choose("Teach", "Set homework");
  await expect(other.page.getByText("1. Neither")).toBeVisible();
  await other.press("Lessons");
  await other.page.getByRole("button", { name: /More students.*✓ Done/ }).click();
  await expect(other.page.getByRole("group", { name: "Strongly contained?" }).getByLabel("yes")).toBeChecked();
});

test("a backup of version 1 is restored", async ({ app, page }) => {
  await app.open();
  await app.dropFiles(`${process.cwd()}/tests/samples/v1.backup.json`);
  await expect(page.getByText("Restored 1 draft")).toBeVisible();
  await app.choose("File", "Drafts");
  await expect(page.getByLabel("Draft name")).toHaveValue("Kept");
});

test("a saved document opens with its keys in any order, and in any encoding", async ({ app, page }, info) => {
  const saved = (label: string) => JSON.stringify({ views: [1], query: 0, patterns: [{ name: "Q", nodes: [[0, 0, "a", label, "", 0]] }, { name: "V" }], subsume: 1 }, null, 2);
  await app.open();
  for (const [label, bytes] of [["Zoë", Buffer.from(saved("Zoë"))], ["日本", Buffer.from(`\ufeff${saved("日本")}`, "utf16le")], ["Café", Buffer.from(saved("Café"), "latin1")]] as const) {
    writeFileSync(info.outputPath("saved.json"), bytes);
    await app.dropFiles(info.outputPath("saved.json"));
    await expect(app.query.node("a")).toHaveText(label);
  }
  await expect(page.getByRole("alert")).toContainText("Windows-1252");
});

test("a frame that forbids downloads is not told that a file was saved, and a long link comes with a warning", async ({ app, page, site }) => {
  await app.openPair(`(n0:A) ${Array.from({ length: 150 }, (_, index) => `(n${index >> 1})-[:r${index}]->(n${index + 1}:L${index})`).join(" ")}`, "(n0:A)");
  await app.press("Share link");
  await expect(page.getByRole("dialog")).toContainText("chat apps and mail may cut it");

  await page.goto(`${site.url}manifest.json`);
  await page.setContent(`<iframe src="${site.url}" sandbox="allow-scripts allow-same-origin" width="1200" height="800"></iframe>`);
  const framed = page.frameLocator("iframe");
  await framed.getByRole("button", { name: "File" }).click();
  await framed.getByRole("menuitem", { name: "Export" }).click();
  await framed.getByRole("button", { name: "TikZ" }).click();
  await expect(framed.getByText("Nothing was saved")).toBeVisible();
});
