// What people bring: their Cypher, and their files as they are.
import { resolve } from "node:path";
import type { Locator } from "@playwright/test";
import { type App, expect, file, test } from "./support/app";
import type { Pane } from "./support/pane";

async function paste(app: App, pane: Pane, text: string): Promise<void> {
  await app.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await pane.canvas.focus();
  await app.page.keyboard.press("Control+v");
}

const counts = (app: App): Locator => app.page.getByRole("group", { name: "Match counts" }).getByRole("button");
const totals = (app: App): Locator => app.page.getByRole("dialog").getByRole("status");
const table = (app: App, name: string): Locator => app.page.getByRole("group", { name, exact: true });

test("Cypher that is pasted is drawn, with what was set aside and where it can differ", async ({ app, page }) => {
  await app.openEmpty();
  await paste(app, app.query, "MATCH (p:Pr)-[:supervised]->(s:PhD) WHERE 45 <= p.age AND NOT (s)-[:member]->(:Project) RETURN p, s LIMIT 5");
  await expect(app.query.edge("p", "s", "supervised")).toBeAttached();
  await expect(app.query.predicates()).toHaveCount(1);
  await expect(page.getByRole("alert")).toContainText("LIMIT");

  await paste(app, app.view, "MATCH (a:Pr) WHERE a.age > 1 OR a.age < 0 RETURN a");
  await expect(page.getByRole("alert")).toContainText(/Nothing was pasted: line 1, column 30: .*OR/);
  await expect(app.view.nodes()).toHaveCount(0);
  await paste(app, app.view, "MATCH (a:Pr)-[:supervised]->(b:PhD) RETURN a, b");
  await expect(app.card("traditional")).toHaveAttribute("data-verdict", "yes");

  await app.press("New");
  await paste(app, app.query, "MATCH (a:Pr)-[:knows]->(b:Pr)-[:knows]->(a) RETURN a, b");
  await expect(page.getByRole("alert")).toContainText("closes a cycle");
  await page.getByRole("button", { name: /^See why/ }).click();
  await expect(page.getByText("Data graphs and the simulations").first()).toBeVisible();
});

test("Cypher is read in the text panel and from a file, and what is exported reads back", async ({ app, page }) => {
  await app.openPair("(a:Pr)", "(x:Pr)-[:supervised]->(y:PhD)");
  await app.press("Text");
  const cypher = "MATCH (a:Pr)-[:supervised]->(b:PhD) RETURN a, b ORDER BY a.age";
  await page.getByLabel("Text of Q").fill(cypher);
  await app.expectVerdicts("yes", "yes");
  await expect(app.query.region).toContainText("ORDER BY");
  await expect(page.getByLabel("Text of Q")).toHaveValue(cypher);

  await app.choose("File", "Export");
  const saved = await app.download(() => app.press("V in Cypher"));
  expect(saved.name).toBe("V.cypher");
  await app.press("Close");
  await app.dropFiles(file("Brought.cypher", saved.text));
  await expect(page.getByRole("region", { name: /^Brought, the query$/ })).toBeVisible();
  await expect(app.query.edge("x", "y", "supervised")).toBeAttached();
});

test("a pattern that Cypher cannot express is refused with the reason", async ({ app }) => {
  await app.openPair("(a:Pr)-[:knows]->(b:Pr)-[:knows]->(a)", "(x:Pr)");
  await app.choose("File", "Export");
  await app.press("Q in Cypher");
  await expect(totals(app)).toContainText(/There is no exact Cypher for Q: .*cycle/);
});

test("a bare word that seems a number is warned of, in the form and in the text", async ({ app, page }) => {
  await app.openPair("(a:Pr)", "(x:Pr)");
  await app.query.node("a").dblclick();
  await page.getByLabel("Conditions").fill("pay > 2k");
  await expect(page.getByRole("group", { name: "Edit node" })).toContainText('2k is read as the text "2k"');
  await page.keyboard.press("Enter");
  await app.press("Text");
  await page.getByLabel("Text of V").fill("pattern V { (x:Pr {pay > age}) }");
  await expect(app.view.region).toContainText("not as an attribute");
});

test("any two columns of ids can be made edges, and until then the data stays", async ({ app }) => {
  await app.openPair("(a:Node)-[:mentors]->(b:Node)", "(x:Node)");
  await app.dropFiles(file("pairs.csv", "year,senior,junior\n2020,ada,bo\n2020,ada,cy\n2021,bo,cy\n2021,bo,di"));
  await expect(totals(app)).toContainText("your data is as it was");
  const pairs = table(app, "pairs.csv");
  await expect(pairs.getByRole("cell", { name: "di", exact: true })).toBeVisible();
  await pairs.getByLabel("Read as").selectOption("Edges");
  await pairs.getByLabel("Role of senior").selectOption("Edge’s source");
  await pairs.getByLabel("Role of junior").focus();
  await pairs.getByLabel("Role of junior").selectOption("Edge’s target");
  await expect(totals(app)).toHaveText("The files give 4 nodes and 4 edges.");
  await expect(pairs.getByLabel("Role of junior")).toBeFocused();
  await pairs.getByLabel("Label of all rows").fill("mentors");
  await app.page.keyboard.press("Enter");
  await app.press("Close");
  await expect(counts(app)).toContainText(["a: 2", "b: 3"]);
});

test("an ambiguous order of dates is asked about, and a large graph keeps the answer", async ({ app, page }) => {
  await app.openPair('(p:Person {joined >= "2020-06-01"})', "(x:Person)");
  const rows = Array.from({ length: 100 }, (_, n) => `p${n},Person,${n < 30 ? "01/12" : "12/01"}/2020`);
  await app.dropFiles(file("people.csv", `Id,Label,joined\n${rows.join("\n")}`));
  await expect(table(app, "people.csv")).toContainText("Which comes first in the dates of “joined”?");
  await app.press("The month");
  await expect(app.button("The month")).toBeHidden();
  await app.press("Close");
  await expect(counts(app)).toHaveText(["p: 70"]);

  await page.waitForTimeout(1000);
  await page.reload();
  await expect(counts(app)).toHaveText(["p: 70"]);
  await app.choose("Data graph", "How the files were read");
  await expect(page.getByLabel("Type of joined").locator(":checked")).toHaveText("Date, month first");
  await page.getByLabel("Type of joined").selectOption("Date, day first");
  await app.press("Close");
  await expect(counts(app)).toHaveText(["p: 30"]);
});

test("a code page can be chosen, and lost edges are told first", async ({ app, page }) => {
  await app.open();
  const nodes = Buffer.concat([Buffer.from("Id,Label,name\na,Pr,"), Buffer.from([0xc8, 0xe2, 0xe0, 0xed]), Buffer.from("\nb,Pr,Bo")]);
  await app.dropFiles(file("nodes.csv", nodes), file("edges.csv", "Source,Target\nx,y\ny,z"));
  await expect(page.getByRole("region", { name: "Check this first" })).toContainText("edges");
  await page.getByRole("combobox", { name: "Encoding of nodes.csv" }).selectOption("windows-1252");
  await expect(page.getByRole("cell", { name: "Èâàí" })).toBeVisible();
  await page.getByRole("combobox", { name: "Encoding of nodes.csv" }).selectOption("windows-1251");
  await expect(page.getByRole("cell", { name: "Иван" })).toBeVisible();
});

test("a workbook opens, and so does a script that is pasted as data", async ({ app, page }) => {
  await app.open();
  await app.dropFiles(resolve("crates/cli/tests/inputs/xlsx/g.xlsx"));
  await expect(totals(app)).toContainText(/The files give [1-9]/);
  await app.press("Close");
  await paste(app, app.data, "CREATE (a:Pr {age: 50})-[:supervised]->(b:PhD), (a)-[:supervised]->(c:PhD)");
  await expect(totals(app)).toHaveText("The files give 3 nodes and 2 edges.");
  await expect(page.getByRole("region", { name: "Read" })).toContainText("Cypher");
});

test("a foreign key becomes edges, and its table's rows stay nodes", async ({ app }) => {
  await app.openPair("(e:staff {Age > 30})-[:`Dept No`]->(d:departments)", "(x:staff)");
  await app.dropFiles(
    file("staff.csv", "Emp No,Name,Age,Dept No\n1,Ann,34,1\n2,Bob,45,1\n3,Cy,29,2\n4,Di,31,3"),
    file("departments.csv", "Dept No,Title\n1,Sales\n2,IT\n3,HR"),
  );
  const staff = table(app, "staff.csv");
  await staff.getByLabel("Role of Dept No").selectOption("Edge’s target");
  await expect(totals(app)).toHaveText("The files give 7 nodes and 4 edges.");
  await expect(staff.getByLabel("Whose ids are in Dept No").locator(":checked")).toHaveText("Ids of departments");
  await app.press("Close");
  await expect(counts(app)).toContainText(["e: 3", "d: 2"]);
});

test("the queries of a file that can be read are opened, and the others are listed in order", async ({ app, page }) => {
  await app.open();
  const text = "MATCH (a:A) WHERE a.x = 1 OR a.x = 2 RETURN a;\n// Good\nMATCH (a:A) RETURN a;\nMATCH (a:A) RETURN count(a);";
  await app.dropFiles(file("week.cypher", text));
  await expect(page.getByRole("region", { name: "Good, the query" })).toBeVisible();
  await expect(page.getByRole("alert")).toContainText(/line 1.*OR[^]*line 4/);
});
