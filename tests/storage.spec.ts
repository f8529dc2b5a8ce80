// What the browser keeps: for which copy of the site, for how long, and as one file.
import { cpSync, writeFileSync } from "node:fs";
import { App, expect, file, test } from "./support/app";
import { serve } from "./support/site";

test("two copies of the site on one origin keep their own drafts @release", async ({ page }, info) => {
  for (const copy of ["one", "two"]) cpSync("dist", info.outputPath("host", copy), { recursive: true });
  const host = await serve(info.outputPath("host"));
  const app = new App(page, host);
  await (await app.open(`${host.url}one/`)).query.relabel("d", "Dean");
  await expect((await app.open(`${host.url}two/`)).query.label("d")).toHaveText("Director");
  await expect((await app.open(`${host.url}one/index.html`)).query.label("d")).toHaveText("Dean");
  await host.close();
});

for (const [isGranted, words] of [[true, "has agreed to keep them"], [false, "in Safari after seven days"]] as const) {
  test(`the page asks for persistent storage, and says what follows from ${isGranted ? "a yes" : "a no"}`, async ({ app, page }) => {
    await page.addInitScript((isGranted) => {
      let isPersistent = false;
      navigator.storage.persist = async () => ((document.title = "asked"), (isPersistent = isGranted));
      navigator.storage.persisted = async () => isPersistent;
    }, isGranted);
    await (await app.open()).query.relabel("a1", "Dean");
    await expect(page).toHaveTitle("asked");
    await app.choose("File", "Drafts");
    await expect(page.getByRole("dialog")).toContainText(words);
  });
}

test("drafts, progress and homework are saved as one file, and restored without overwriting", async ({ app, page, site, elsewhere }) => {
  await (await app.open()).query.relabel("a1", "Dean");
  await app.choose("Teach", "Set homework");
  await app.choose("Built in", "Neither");
  await app.open(`${site.url}#exercise=more-students`);
  await page.getByRole("group", { name: "Contained?", exact: true }).getByLabel("yes").check();
  await page.getByRole("group", { name: "Strongly contained?" }).getByLabel("yes").check();
  await app.press("Check my answer");
  await expect(page.getByText("✓ Right.")).toBeVisible();
  await app.press("Compare");
  const path = await app.backUp();

  const other = await elsewhere(site.url);
  await other.query.relabel("d", "Mine");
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

test("work that version 1 stored on a built-in exercise is found", async ({ app, page, site }) => {
  await app.open();
  await app.dropFiles(`${process.cwd()}/crates/workspace/tests/samples/v1-work.backup.json`);
  await expect(page.getByText("Restored")).toBeVisible();
  for (const fragment of ["exercise=neither", "practice=predict-1-7"]) {
    await app.open(`${site.url}#${fragment}`);
    await expect(page.getByText("Hint 1.")).toBeVisible();
  }
});

test("everything includes a stored graph with its choices, and an open document that is no draft", async ({ app, page, site, elsewhere }) => {
  await app.openPair('(p:Person {joined >= "2020-06-01"})', "(x:Person)");
  const rows = Array.from({ length: 100 }, (_, n) => `p${n},Person,${n < 30 ? "01/12" : "12/01"}/2020`);
  await app.dropFiles(file("people.csv", `id,Label,joined\n${rows.join("\n")}`));
  await page.getByRole("dialog").getByRole("button", { name: "The month" }).click();
  await expect(app.button("The month")).toHaveCount(0);
  await app.press("Close");
  await app.open(app.pairLink("(a:Linked)", "(b:B)"));
  await expect(page.getByText("Linked").first()).toBeVisible();

  for (const path of [await app.backUp(), `${process.cwd()}/crates/workspace/tests/samples/v2.backup.subsume`]) {
    const other = await elsewhere(site.url);
    await other.dropFiles(path);
    await expect(other.page.getByText("Restored 2 drafts")).toBeVisible();
    await other.page.reload();
    await other.choose("File", "Drafts");
    await expect(other.page.getByRole("listitem").filter({ hasText: "Linked" })).toHaveCount(1);
    await other.page.getByRole("listitem").filter({ hasText: "Person" }).first().getByRole("button", { name: "Open" }).click();
    await other.press("Data");
    await expect(other.page.getByRole("group", { name: "Match counts" })).toHaveText("p: 70");
    await other.page.evaluate(() => localStorage.clear());
    await other.page.close();
  }
});

test("a class that is presented asks for no persistent storage", async ({ app, page, site }) => {
  await (await app.open()).query.relabel("a1", "Dean");
  await page.goto("about:blank");
  await page.addInitScript(() => (navigator.storage.persist = async () => Boolean((document.title = "asked"))));
  await app.open(`${site.url}#lesson=counts-9&answer=shown&present=lesson`);
  await expect.poll(async () => (await page.keyboard.press("PageDown"), page.url())).toContain("lesson=predicates");
  expect(await page.evaluate(() => Object.values(localStorage).join())).toContain("lesson counts");
  await expect(page).toHaveTitle("Subsume");
});

test("a saved document opens with its keys in any order, and in any encoding", async ({ app, page }, info) => {
  const saved = (label: string) => JSON.stringify({ views: [1], query: 0, patterns: [{ name: "Q", nodes: [[0, 0, "a", label, "", 0]] }, { name: "V" }], subsume: 1 }, null, 2);
  await app.open();
  for (const [label, bytes] of [["Zoë", Buffer.from(saved("Zoë"))], ["日本", Buffer.from(`\ufeff${saved("日本")}`, "utf16le")], ["Café", Buffer.from(saved("Café"), "latin1")]] as const) {
    writeFileSync(info.outputPath("saved.json"), bytes);
    await app.dropFiles(info.outputPath("saved.json"));
    if (label === "Café") await page.getByRole("button", { name: "windows-1252: Café" }).click();
    await expect(app.query.label("a")).toHaveText(label);
  }
  await expect(page.getByRole("dialog")).toBeHidden();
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
