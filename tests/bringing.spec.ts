// What people bring: their Cypher, and their files as they are.
import { resolve } from "node:path";
import type { Locator } from "@playwright/test";
import { type App, expect, file, test, unpacked } from "./support/app";
import type { Pane } from "./support/pane";
import { texts } from "./support/text";

async function paste(app: App, pane: Pane, text: string): Promise<void> {
  await app.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await pane.canvas.focus();
  await app.page.keyboard.press("Control+v");
}

const counts = (app: App): Locator => app.page.getByRole("group", { name: "Match counts" }).getByRole("button");
const totals = (app: App): Locator => app.page.getByRole("dialog").getByRole("status");
const question = (app: App): Locator => app.page.getByRole("group", { name: "Open question", exact: true });
const table = (app: App, name: string): Locator => app.page.getByRole("group", { name, exact: true });

test("Cypher that is pasted is drawn, and gets no verdict while it says more than its pattern", async ({ app, page }) => {
  await app.openEmpty();
  await paste(app, app.query, "MATCH (p:Pr)-[:supervised]->(s:PhD) WHERE 45 <= p.age AND NOT (s)-[:member]->(:Project) RETURN p, s LIMIT 5");
  await expect(app.query.edge("p", "s", "supervised")).toBeAttached();
  await expect(app.query.predicates()).toHaveCount(1);
  await expect(question(app)).toContainText("LIMIT 5");

  await paste(app, app.view, "MATCH (a:Pr) WHERE a.age > 1 OR a.age < 0 RETURN a");
  await expect(page.getByRole("alert")).toContainText(/Nothing was pasted: line 1, column 30: .*OR/);
  await expect(app.view.nodes()).toHaveCount(0);
  await paste(app, app.view, "MATCH (a:Pr)-[:supervised]->(b:PhD) RETURN a, b");
  await app.expectVerdicts("asking", "asking");
  await expect.poll(() => unpacked(page.url())).toMatch(/LIMIT 5.*"a","Pr"/);
  await app.press("Steps");
  await expect(page.getByText("Answer the open question on the Compare screen first.")).toBeVisible();
  await app.press("Compare");
  await page.reload();
  await expect(app.button("Use the pattern")).toBeInViewport({ ratio: 1 });
  await app.press("Use the pattern");
  await expect(page.getByRole("alert")).toContainText("LIMIT 5");
  await expect(app.card("traditional")).toHaveAttribute("data-verdict", "yes");
  await app.press("Undo");
  await app.expectVerdicts("asking", "asking");

  await app.press("New");
  await paste(app, app.query, "MATCH (a:Pr)-[:knows]->(b:Pr)-[:knows]->(a) RETURN a, b");
  await expect(question(app)).toContainText("closes a cycle");
  await page.getByRole("button", { name: /^See why/ }).click();
  await expect(page.getByText("Data graphs and the simulations").first()).toBeVisible();
});

test("Cypher is read in the text panel and from a file, and what is exported reads back", async ({ app, page }) => {
  await app.openPair("(a:Pr)", "(x:Pr)-[:supervised]->(y:PhD)");
  await texts(app);
  const cypher = "MATCH (a:Pr)-[:supervised]->(b:PhD) RETURN a, b ORDER BY a.age";
  await page.getByLabel("Text of Q").fill(cypher);
  await app.expectVerdicts("yes", "yes");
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

test("a bare word that seems a number is a mistake, in the form and in the text", async ({ app, page }) => {
  await app.openPair("(a:Pr)", "(x:Pr)");
  await app.query.node("a").dblclick();
  await page.getByLabel("Conditions").fill("pay > 2k");
  await expect(page.getByRole("group", { name: "Edit node" })).toContainText("2k is not a number");
  await page.keyboard.press("Escape");
  await texts(app);
  await page.getByLabel("Text of V").fill("pattern V { (x:Pr {pay > age}) }");
  await expect(app.view.region).toContainText("never compared with another attribute");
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
  const open = page.getByRole("region", { name: "Open questions" });
  await expect(open).toContainText("Does the day or the month come first?");
  await open.getByRole("button", { name: "The month" }).click();
  await expect(app.button("The month")).toHaveCount(0);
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

test("a question about the files stops only the matches that depend on it, also in a link", async ({ app, page, elsewhere }) => {
  await app.openPair("(p:Person) not exists { (p)-[:knows]->(:Person) }", "(x:Person)");
  await app.dropFiles(file("Person.csv", "id\nann\nbob"), file("knows.csv", "source,target\nann,Nobody\nbob,ann"));
  await app.press("Close");
  await expect(question(app)).toContainText("an edge ends at Nobody");
  await expect(counts(app)).toHaveCount(0);

  const link = await app.link();
  expect(unpacked(link)).not.toMatch(/Nobody|knows\.csv/);
  const other = await elsewhere(link);
  await other.press("Use the graph as it is drawn");
  await expect(counts(other)).toHaveText(["p: 1"]);

  await page.getByRole("radio", { name: "Matches of the view V" }).check();
  await expect(counts(app)).toHaveText(["x: 2"]);
  await page.getByRole("radio", { name: "Matches of the query Q" }).check();
  await app.press("Nothing: leave those edges out");
  await expect(counts(app)).toHaveText(["p: 1"]);
  await expect(page.getByRole("dialog")).toBeHidden();
});

test("a column that a pattern uses as an edge is offered as a foreign key, and a reload does not forget that", async ({ app, page, elsewhere }) => {
  await app.openPair("(e:Staff {age > 1}) not exists { (e)-[:boss]->(:Staff) }", "(x:Staff)");
  await app.dropFiles(file("Staff.csv", "ID,AGE,BOSS\n1,50,\n2,30,1\n3,40,1"));
  await app.press("Close");
  await expect(question(await elsewhere(await app.link())).first()).toContainText("open those files again");
  await app.press("Make an edge to the node with that id");
  await expect(counts(app)).toHaveText(["e: 1"]);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a stored graph asks after a reload, and a pattern's own date is asked about first", async ({ app, page }) => {
  await app.openPair("(p:Person)", "(x:Person)");
  const rows = Array.from({ length: 100 }, (_, n) => `p${n},${n < 30 ? "01/12" : "12/01"}/2020`);
  await app.dropFiles(file("Person.csv", `Id,joined\n${rows.join("\n")}`));
  await app.press("Close");
  await expect(counts(app)).toHaveText(["p: 100"]);
  await app.press("Compare");
  await app.query.node("p").dblclick();
  await page.getByLabel("Conditions").fill('joined > "06/01/2020"');
  await page.keyboard.press("Enter");
  await app.press("The month: 2020-06-01");
  await app.expectVerdicts("yes", "yes");
  await expect(app.query.region).toContainText("depend on an open question");
  await app.press("Data");
  await expect(question(app)).toBeVisible();
  await page.reload();
  await app.press("The day");
  await expect(counts(app)).toHaveText(["p: 30"]);
});

test("edges can be read both ways, and what a plan leaves with a surplus is not called the matches", async ({ app, page }) => {
  await app.openPair("(a:Node)-[:edge >= 2]->(b:Node)", "(x:Node)-[:edge]->(y:Node)");
  await app.dropFiles(file("g.txt", "1 2\n2 3\n"));
  await page.getByLabel("Read each edge as two").check();
  await expect(totals(app)).toHaveText("The files give 3 nodes and 4 edges.");
  await app.press("Close");
  await expect(counts(app)).toContainText(["a: 1", "b: 2"]);
  await app.press("Compare");
  await page.getByLabel("Text of Q").fill("pattern Q { (a:Node) exists { (a)-[:edge >= 2]->(b:Node) } }");
  await page.getByLabel("Text of V").fill("pattern V { (x:Node) }");
  await app.expectVerdicts("yes", "no");
  await app.press("Data");
  await page.getByRole("radio", { name: /from/ }).check();
  await expect(page.getByRole("heading", { name: "Candidates" })).toBeVisible();
  expect((await app.download(() => app.press("Export as CSV"))).name).toBe("Q-candidates.csv");
});

test("a code page can be chosen, and lost edges are told first", async ({ app, page }) => {
  await app.open();
  const nodes = Buffer.concat([Buffer.from("Id,Label,name\na,Pr,"), Buffer.from([0xc8, 0xe2, 0xe0, 0xed]), Buffer.from("\nb,Pr,Bo")]);
  await app.dropFiles(file("nodes.csv", nodes), file("edges.csv", "Source,Target\nx,y\ny,z"));
  await expect(page.getByRole("region", { name: "Open questions" })).toContainText("no node has that id");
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

test("on a phone, an open question stays in its card and is not pinned as a lesson's task is", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.openPair("(a:Pr)", "(x:Pr)");
  await app.dropFiles(file("q.cypher", "MATCH (a:Pr) RETURN a LIMIT 5;\nMATCH (b:Pr) RETURN b LIMIT 7"));
  await expect(question(app).first()).toContainText("LIMIT");
  await expect(question(app).first()).toHaveCSS("position", "static");
  await expect(question(app).first()).toHaveCSS("display", "grid");
});
