// A data graph belongs to its document, and what replaces it loses nothing.
import { type App, expect, file, test } from "./support/app";

const people = (name: string, count: number): string => file(name, `Id,Label,code\n${Array.from({ length: count }, (_, n) => `p${n},Person,${n}`).join("\n")}`);
const totals = (app: App) => app.page.getByRole("dialog").getByRole("status");

async function bring(app: App, name: string, count: number): Promise<void> {
  await app.dropFiles(people(name, count));
  await expect(totals(app)).toContainText(`${count} nodes`);
  await app.press("Close");
}

async function choose(app: App, control: string, option: string): Promise<void> {
  await app.choose("Data graph", "How the files were read");
  await app.page.getByLabel(control).selectOption(option);
  await expect(app.page.getByLabel(control).locator(":checked")).toHaveText(option);
  await expect(totals(app)).toContainText("The files give");
  await app.press("Close");
}

test("each document has the reading of its own files", async ({ app, page }) => {
  await app.open();
  for (const [name, count] of [["first.csv", 100], ["second.csv", 120]] as const) {
    await bring(app, name, count);
    await app.press("New");
  }
  await app.press("Data");
  await app.press("Data graph");
  await expect(page.getByRole("menuitem", { name: "How the files were read" })).toHaveCount(0);
  await page.keyboard.press("Escape");
  await app.choose("File", "Drafts");
  await app.button("Open").last().click();
  await choose(app, "Type of code", "Text");
  await expect(app.data.region).toContainText("first.csv 100 nodes");
});

test("a choice that was undone stays undone, and edits by hand outlive the next", async ({ app, page }) => {
  await app.open();
  await app.dropFiles(people("people.csv", 3));
  await app.press("Close");
  await choose(app, "Type of code", "Text");
  await app.press("Undo");
  await app.data.relabel("p1", "Mine");
  await app.choose("Data graph", "How the files were read");
  await expect(page.getByLabel("Type of code").locator(":checked")).toHaveText("Number");
  await app.press("Close");
  await choose(app, "Role of code", "Left out");
  await expect.poll(() => app.data.described()).toEqual(['Node p0: Person, Id = "p0"', 'Node p1: Mine, Id = "p1"', 'Node p2: Person, Id = "p2"']);
});

test("a graph that was drawn by hand is kept as a draft when a counterexample takes its place", async ({ app, page }) => {
  await app.openPair("(a:A)", "(b:B)");
  await app.press("Data");
  await app.data.drop("A", 0.5, 0.5);
  await app.data.relabel("v1", "Precious");
  await app.press("Compare");
  await app.press("Use as data");
  await expect(page.getByText("Your data graph was replaced.")).toBeVisible();
  await page.reload();
  await app.choose("File", "Drafts");
  await page.getByRole("listitem").filter({ has: page.locator("input[value$='earlier data graph']") }).getByRole("button", { name: "Open" }).click();
  await expect(app.data.nodes()).toHaveText([/Precious/]);
});

test("so is a stored graph, when other files take its place", async ({ app, page }) => {
  await app.open();
  for (const [name, count] of [["first.csv", 100], ["second.csv", 120]] as const) {
    await bring(app, name, count);
  }
  await choose(app, "Type of code", "Text");
  await page.reload();
  await app.choose("File", "Drafts");
  await page.getByRole("listitem").filter({ has: page.locator("input[value$='earlier data graph']") }).getByRole("button", { name: "Open" }).click();
  await expect(app.data.region).toContainText("first.csv 100 nodes");
  await expect(page.getByRole("group", { name: "Match counts" })).toBeVisible();
});

test("also when those files have the same name, but not when they are only read another way", async ({ app, page }) => {
  await app.open();
  for (const count of [100, 120]) await bring(app, "people.csv", count);
  await choose(app, "Type of code", "Text");
  await page.reload();
  await app.choose("File", "Drafts");
  await page.getByRole("listitem").filter({ has: page.locator("input[value$='earlier data graph']") }).getByRole("button", { name: "Open" }).click();
  await expect(app.data.region).toContainText("people.csv 100 nodes");
});
