// The Data screen.
import { writeFileSync } from "node:fs";
import type { TestInfo } from "@playwright/test";
import { type App, expect, test } from "./support/app";
import { legibility } from "./support/legibility";

function file(info: TestInfo, name: string, contents: string | Buffer): string {
  writeFileSync(info.outputPath(name), contents);
  return info.outputPath(name);
}

const counts = (app: App) => app.page.getByRole("group", { name: "Match counts" }).getByRole("button");
const why = (app: App) => app.page.getByRole("region", { name: "Why" });

/** 300 professors with a student each. Every third student has an article as well as a project. */
function largeFiles(info: TestInfo): string[] {
  const numbers = Array.from({ length: 300 }, (_, index) => index);
  const nodes = numbers.map((n) => `p${n},Pr,${40 + (n % 20)}\ns${n},PhD,`);
  const edges = numbers.map((n) => `p${n},s${n},supervised\ns${n},x,member${n % 3 ? "" : `\ns${n},y,published`}`);
  return [
    file(info, "edges.csv", `:START_ID,:END_ID,:TYPE\n${edges.join("\n")}`),
    file(info, "nodes.csv", `:ID,:LABEL,age:int\nx,Project,\ny,Article,\n${nodes.join("\n")}`),
  ];
}

/** Three regions and some towns, with numbers for ids. Town n has n * n people, and the last has no count. */
function townFiles(info: TestInfo, towns: number): string[] {
  const numbers = Array.from({ length: towns }, (_, index) => index + 1);
  const regions = ["North", "South", "West"].map((name, index) => `${1000 + index},Region,${name},,`);
  const nodes = numbers.map((n) => `${n},Town,Town ${n},${n < towns ? n * n : ""},${n % 3 ? "inland" : "on the coast"}`);
  return [
    file(info, "towns.csv", `:ID,:LABEL,name,people:int,site\n${[...regions, ...nodes].join("\n")}`),
    file(info, "links.csv", `:START_ID,:END_ID,:TYPE\n${numbers.map((n) => `${1000 + (n % 3)},${n},has`).join("\n")}`),
  ];
}

async function openTowns(app: App, info: TestInfo, towns: number): Promise<void> {
  await app.openPair("(r:Region)-[:has]->(t:Town)", "(t:Town)");
  await app.dropFiles(...townFiles(info, towns));
  await app.press("Close");
  await expect(counts(app)).toContainText(["r: 3", `t: ${towns}`]);
}

const tag = (pane: App["data"], name: string | RegExp) => pane.region.getByRole("img", { name, exact: true });

test("dropped files are summarised, matched, explained and exported", async ({ app, page }, info) => {
  await app.open();
  const people = "\ufeffStaff list\r\n:ID;:LABEL;age:float\r\nzoë;Pr;50,5\r\nbo;Pr;30\r\ncy;PhD;\r\nx;Project;\r\ny;Article;\r\n";
  const links = ":START_ID,:END_ID,:TYPE\nzoë,cy,supervised\nbo,cy,supervised\ncy,x,member\ncy,y,published\ncy,nobody,member\n";
  await app.dropFiles(file(info, "links.csv", links), file(info, "people.csv", Buffer.from(people, "utf16le")));
  await expect(page.getByRole("region", { name: "Read" })).toContainText("5 nodes");
  await expect(page.getByRole("region", { name: "Skipped or merged" })).toContainText("6");
  await app.press("Close");
  await app.press("Nothing: leave those edges out");

  await expect(counts(app)).toHaveText(["a1: 1"]);
  await app.data.node("bo").click();
  await expect(why(app)).toContainText("bo does not match a1✗ Needs age ≥ 45: its age is 30");
  await page.getByLabel("Matches of the view C4").check();
  await expect(why(app)).toContainText("✓ bo matches a4");
  const json = JSON.parse((await app.download(() => app.press("Export as JSON"))).text);
  expect(json.nodes).toEqual({ a4: ["zoë", "bo"], b4: ["cy"], c4: ["x"], d4: ["cy"] });
  expect((await app.download(() => app.press("Export as CSV"))).text).toContain("zoë");
});

test("a file that cannot be read says where, and changes nothing", async ({ app, page }, info) => {
  await app.open();
  await app.dropFiles(file(info, "broken.json", '{"nodes": [\n{"id": }]}'));
  await expect(page.getByRole("alert").filter({ hasText: "Nothing was opened. broken.json:2" })).toBeVisible();
  await expect(app.button("Undo")).toBeDisabled();
});

test("a query is answered from its view step by step, and the small graph travels in the link", async ({ app, page, elsewhere }) => {
  await app.open();
  await app.press("Data");
  await app.press("University example");
  await app.press("Compare");
  await app.press("On your data");
  await expect(page.getByText("The same result, without touching the graph.")).toBeVisible();
  await expect(page.getByRole("row", { name: /^Time/ })).toHaveCount(0);
  await expect(app.steps()).toHaveText([/Start from the cached Pr/, /age ≥ 45/, /supervised/, /member/, /No need to look for an edge “published”/]);
  await app.steps().nth(1).click();
  const picture = page.locator("[data-cache]");
  await expect(picture.getByRole("img", { name: /fails$/ })).toHaveCount(1);
  await picture.getByRole("button", { name: /^Node/ }).first().click();
  await expect(why(app)).toContainText("matches a1");
  await app.press("The data");
  await expect(page.getByText("This is a small piece of the data")).toBeVisible();
  await expect(counts(app)).toHaveText(["a1: 2"]);

  await page.getByLabel("Matches of the query C1").check();
  await expect(app.data.node("lea")).toHaveCSS("opacity", "0.5");
  const other = await elsewhere(await app.link());
  await expect(other.data.nodes()).toHaveCount(await app.data.nodes().count());
});

test("where containment is only traditional, a counterexample becomes the data and shows the surplus", async ({ app, page }) => {
  await app.open();
  await app.example("Figure 3", "C7 in C6");
  await app.answerOnEvidence();
  await expect(page.getByText("A surplus remains, of 3 nodes and edges together")).toBeVisible();
  await app.press("The answer");
  await expect(page.getByRole("img", { name: "is at fault" })).toHaveCount(2);
  await expect(page.getByText("but C7 does not return pr1 or phd1 on the data")).toBeVisible();
  await page.getByRole("button", { name: "Node phd1" }).click();
  await expect(why(app)).toContainText("Has what is forbidden by the “not exists” at b7");
});

test("data is typed and drawn, and the four semantics differ on it", async ({ app, page }) => {
  await app.openPair("(b:B)<-[:r]-(a:A)-[:r]->(c:B)", "(a:A)-[:r >= 2]->(b:B)");
  await app.press("Data");
  await app.press("Type it");
  await page.getByLabel("Text of G").fill("graph G { (a1:A)-[:r]->(b1:B), (a2:A)-[:r]->(b3:B), (b4:B) }");
  await app.data.grow("a1", 0.85, 0.25, "B");
  for (const [semantics, a, b] of [["Subgraph isomorphism (bounded)", 1, 2], ["Graph simulation", 2, 4], ["Dual simulation", 2, 3]] as const) {
    await page.getByLabel(semantics).check();
    await expect(counts(app)).toContainText([`a: ${a}`, `b: ${b}`]);
  }
  await page.getByLabel("Matches of the view V").check();
  await expect(page.getByLabel("Dual simulation")).toBeDisabled();
  await expect(counts(app)).toContainText(["a: 1", "b: 2"]);
});

test("a large graph gets counts, pages and a neighbourhood, and stays in this browser", async ({ app, page, elsewhere }, info) => {
  await app.open();
  await app.dropFiles(...largeFiles(info));
  await app.press("Close");
  await expect(counts(app)).toHaveText(["a1: 75"]);
  await app.press("Next");
  await expect(page.getByText("Page 2 of 3")).toBeVisible();
  await page.getByRole("table", { name: "Matches" }).getByRole("button", { name: "p105" }).click();
  await app.data.node("s105").click();
  await expect(why(app)).toContainText("No core node of C1 is labelled PhD");
  await page.getByLabel("Go to the node with this id").fill("p7");
  await page.keyboard.press("Enter");
  await expect(why(app)).toContainText("Needs an edge “published” to some Article (d1): it has none");
  const [search, found] = [page.getByLabel("Go to the node with this id"), page.getByRole("group", { name: "Nodes that were found" }).getByRole("button")];
  for (const [text, told] of [["nobody", "No node has “nobody”"], ["41", "15 nodes have the value “41”"], ["P29", "the neighbourhood of p29,"], ["99", "6 nodes have “99” in their id or in a value"]]) {
    await search.fill(text);
    await page.keyboard.press("Enter");
    await expect(app.data.region).toContainText(told);
  }
  await found.last().click();
  await expect(app.data.region).toContainText("the neighbourhood of s299,");
  await expect(found).toHaveCount(6);

  await page.reload();
  await expect(counts(app)).toHaveText(["a1: 75"]);
  await app.press("Share link");
  await expect(page.getByRole("dialog")).toContainText("is too large for a link. It stays in this browser");
  const other = await elsewhere(await page.getByLabel("Link", { exact: true }).inputValue());
  await expect(other.page.getByText("is not in this browser")).toBeVisible();
});

test("a long job shows progress and is cancelled, and the page goes on", async ({ app, page }, info) => {
  await app.open();
  await app.dropFiles(...largeFiles(info));
  await app.press("Close");
  const edges = Array.from({ length: 3_000_000 }, (_, n) => `n${n % 900_001},n${(n * 7919) % 900_007}`);
  await app.dropFiles(file(info, "huge.csv", `Source,Target\n${edges.join("\n")}`));
  const job = page.getByRole("group", { name: "Work in progress" });
  await expect(job.getByRole("progressbar", { name: "Reading the files…" })).toHaveAttribute("value");
  await job.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Cancelled. Nothing has changed.")).toBeVisible();
  await page.getByLabel("Matches of the view C4").check();
  await expect(counts(app)).toContainText(["a4: 100"]);
});

test("a graph is generated at a chosen size", async ({ app, page }) => {
  await app.open();
  await app.press("Data");
  await app.press("Generate…");
  await page.getByLabel("Nodes").fill("20,000");
  await app.press("Generate");
  await expect(app.data.region).toContainText("20,000 nodes");
  await page.getByLabel("Answer from the view").check();
  await expect(page.getByText("The same result, without touching the graph.")).toBeVisible();
  await expect(page.getByRole("row", { name: /^Time/ })).toContainText(/[\d.]+ [µm]s[\d.]+ [µm]s/);
});

test("arrows.app JSON dropped among patterns is a pattern", async ({ app }, info) => {
  const node = (id: string, label: string, y: number) => ({ id, position: { x: 0, y }, caption: id, labels: [label], properties: {}, style: {} });
  const relationships = [{ id: "n0", fromId: "p", toId: "s", type: "supervised", properties: {}, style: {} }];
  await app.open();
  await app.dropFiles(file(info, "arrows.json", JSON.stringify({ style: {}, nodes: [node("p", "Pr", 0), node("s", "PhD", 200)], relationships })));
  await expect(app.query.edge("p", "s", "supervised, core")).toBeAttached();
  await app.expectVerdicts("no", "no");
});

for (const [sort, towns] of [["drawn", 12], ["stored", 120]] as const) {
  test(`the Compare screen knows a ${sort} graph's labels and counts, also after a reload`, async ({ app, page }, info) => {
    await openTowns(app, info, towns);
    await app.press("Compare");
    await expect(tag(app.query, `${towns} matches`)).toBeVisible();
    await expect(page).not.toHaveURL(/screen=data/);
    await page.reload();
    await expect(page.getByRole("group", { name: "Labels" }).getByRole("button")).toHaveText(["Town", "Region", "+ Node"]);
    await expect(tag(app.query, /match/).locator("text")).toHaveText(["3 matches", `${towns} matches`]);
    await expect(tag(app.view, /match/).locator("text")).toHaveText([`${towns} matches`]);

    await page.evaluate(() => new MutationObserver(() => document.querySelector(".job") && (document.title = "flashed")).observe(document.body, { childList: true, subtree: true }));
    await app.query.node("t").dblclick();
    const offers = () => page.getByLabel("Conditions").evaluate((input: HTMLInputElement) => [...(input.list?.options ?? [])].map((option) => option.value));
    await page.getByLabel("Conditions").fill("pe");
    await expect.poll(offers).toEqual(["people "]);
    await page.getByLabel("Conditions").fill("people < 5");
    await expect(tag(app.query, /match/).locator("text")).toHaveText(["2 matches", "2 matches"]);
    await page.getByLabel("Conditions").fill("people <");
    await expect(tag(app.query, /match/)).toHaveCount(0);
    await page.getByLabel("Conditions").fill("poeple < 5");
    await page.keyboard.press("Enter");
    await expect(app.query.region.getByRole("note")).toContainText(/poeple.*people/);
    await expect(app.view.region.getByRole("note")).toHaveCount(0);
    await expect(page).not.toHaveTitle("flashed");

    await app.view.drop("Region", 0.2, 0.2);
    await app.view.connect("a", "t");
    await expect(app.view.edge("a", "t", "has")).toBeAttached();

    await app.press("Data");
    await page.getByLabel("Answer from the view").check();
    await expect(page.getByRole("status").filter({ hasText: "Nothing in this graph matches" })).toContainText(/poeple.*people/);
    await expect(page.getByText("The same result")).toHaveCount(0);
  });

  test(`a ${sort} graph is captioned by name, or by what the user chooses`, async ({ app, page }, info) => {
    await openTowns(app, info, towns);
    const table = page.getByRole("table", { name: "Matches" });
    await table.getByRole("button", { name: "South" }).click();
    await expect(why(app).getByRole("heading")).toHaveText("Why South?");
    await expect(why(app)).toContainText("South matches r");
    await expect(app.data.label("South")).toHaveText("South: Region");
    await app.data.node("Town 1").click();
    await expect(why(app).getByRole("definition")).toHaveText(["1", "Town", "Town 1", "1", "inland"]);

    await page.getByLabel("Caption of Region").selectOption("Id");
    await expect(app.data.label("1001")).toHaveText("1001: Region");
    await expect(table.getByRole("columnheader")).toHaveText(["Id", "name"]);
    await page.reload();
    await expect(table.getByRole("columnheader")).toHaveText(["Id", "name"]);
    await expect(page.getByLabel("Caption of Town")).toHaveValue("name");
  });
}

test("the table sorts all matches, both ways, and numbers as numbers", async ({ app, page }, info) => {
  await openTowns(app, info, 120);
  const table = page.getByRole("table", { name: "Matches" });
  const heading = (name: string) => table.getByRole("columnheader", { name });
  const row = (index: number) => table.locator("tbody tr").nth(index).getByRole("cell");
  await counts(app).nth(1).click();
  await expect(table.getByRole("columnheader")).toHaveText(["name", "Id", "site", "people"]);
  await heading("people").click();
  await expect(heading("people")).toHaveAttribute("aria-sort", "ascending");
  await expect(row(3)).toHaveText(["Town 4", "4", "inland", "16"]);
  await heading("people").getByRole("button").press("Enter");
  await expect(heading("people")).toHaveAttribute("aria-sort", "descending");
  await expect(heading("people").getByRole("button")).toBeFocused();
  await expect(row(0)).toHaveText(["Town 119", "119", "inland", "14161"]);
  await app.press("Next");
  await expect(row(0).first()).toHaveText("Town 94");

  await counts(app).nth(2).click();
  await heading("To t").click();
  await expect(heading("To t")).toHaveAttribute("aria-sort", "ascending");
  await expect(row(9)).toHaveText(["South", "Town 10"]);
});

test("on data of the user's own, an answer that is not contained sticks out of the cache", async ({ app, page }) => {
  await app.openPair("(a:A {x > 1})", "(a:A {x > 5})");
  await app.press("Data");
  await app.press("Type it");
  await page.getByLabel("Text of G").fill("graph G { (low:A {x = 3}), (high:A {x = 9}), (none:A) }");
  await expect(tag(app.data, /x > 1/)).toBeVisible();
  await page.getByLabel("Answer from the view").check();
  await expect(page.getByText("Q returns low and high, and some of its answer is outside the cache.")).toBeVisible();
  await expect(page.getByRole("img", { name: "low is at fault" })).toBeVisible();
  expect((await legibility(page.locator("[data-cache]"))).unseen).toEqual([]);
});

test("a small generated graph has a match", async ({ app, page }) => {
  await app.openPair("(a:A {x = 1000})-[:r >= 3]->(b:B {y = 2000})-[:s]->(c:C {z = 3000})", "(a:A)");
  await app.press("Data");
  await app.press("Generate…");
  await app.press("Generate");
  await expect(app.data.nodes()).toHaveCount(20);
  await expect(counts(app).first()).toHaveText(/a: [1-9]/);
  await expect(page.getByText("Nothing in this graph matches")).toHaveCount(0);
});
