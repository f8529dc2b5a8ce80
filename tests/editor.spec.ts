// Drawing with a mouse: selections, loops and parallel edges, the clipboard, and the text panel.
import { App, expect, test } from "./support/app";
import { centre, drag, frame } from "./support/pane";
import { texts } from "./support/text";

test("C1 takes no more than twelve gestures", async ({ app, page }) => {
  await app.openEmpty();
  await page.evaluate(() => addEventListener("pointerdown", () => (document.body.dataset.gestures += "|"), true));
  await page.evaluate(() => (document.body.dataset.gestures = ""));
  await app.query.drop("+ Node", 0.5, 0.2);
  await expect(page.getByLabel("Label", { exact: true })).toBeFocused();
  await page.keyboard.type("Pr");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  await page.keyboard.type("age >= 45\n");
  await app.press("Exists");
  await app.query.grow("a1", 0.5, 0.48, "PhD");
  await app.query.grow("b1", 0.3, 0.76, "Project");
  await app.query.grow("b1", 0.7, 0.76, "Article");
  expect(await page.locator("body").getAttribute("data-gestures")).toHaveLength(5);
  const drawn = await app.query.described();
  await app.example("Figure 3", "C1 in C4");
  expect(drawn).toEqual(await app.query.described());
});

test("two loops on a node are each drawn, labelled, selected and deleted", async ({ app, page }) => {
  await app.openEmpty();
  const { query } = app;
  await query.drop("Pr", 0.5, 0.5);
  for (const label of ["cites", "knows"]) {
    await drag(page, await query.rim("a1"), await query.at(0.8, 0.2), await centre(query.node("a1")));
    await query.answer(label);
  }
  for (const [label, left] of [["cites", 1], ["knows", 0]] as const) {
    await query.clickEdge(query.edge("a1", "a1", label));
    await expect(query.edge("a1", "a1", label)).toHaveAttribute("aria-pressed", "true");
    await page.keyboard.press("Delete");
    await expect(query.edges()).toHaveCount(left);
  }
});

test("three edges one way and one back are each readable and clickable", async ({ app }) => {
  await app.openPair("(a:A)-[:one]->(b:B), (a)-[:two]->(b), (a)-[:three]->(b), (b)-[:back]->(a)", "(a:A)");
  const labels = [];
  for (const [from, to, label] of [["a", "b", "one"], ["a", "b", "two"], ["a", "b", "three"], ["b", "a", "back"]]) {
    await app.query.clickEdge(app.query.edge(from, to, label));
    await expect(app.query.edge(from, to, label)).toHaveAttribute("aria-pressed", "true");
    labels.push(await frame(app.query.canvas.getByText(label, { exact: true })));
  }
  labels.sort((a, b) => a.x - b.x);
  for (const [index, label] of labels.slice(1).entries()) expect(label.x).toBeGreaterThan(labels[index].x + labels[index].width);
});

test("an edge's end moves to another node with its label, count and role, and an edge reverses", async ({ app, page }) => {
  await app.openPair("(a:A)-[:r]->(b:B) not exists { (a)-[:s >= 3]->(c:C) }", "(a:A)");
  const { query } = app;
  await query.clickEdge(query.edge("a", "c"));
  await drag(page, await centre(query.canvas.locator(".overlays path").first()), await centre(query.node("b")));
  await expect(query.edge("b", "c", "s, at least 3, not exists")).toBeAttached();
  await query.act("Reverse");
  await expect(query.edge("c", "b", "s, at least 3, not exists")).toBeAttached();
});

test("a box and shift select; the selection moves, lines up, duplicates and goes", async ({ app, page }) => {
  await app.open();
  const { view } = app;
  const selected = view.region.getByRole("button", { name: /^Node/, pressed: true });
  await page.keyboard.down("Shift");
  await drag(page, await view.at(0.05, 0.42), await view.at(0.45, 0.95));
  await view.node("a4").click();
  await page.keyboard.up("Shift");
  await expect(selected).toHaveCount(3);

  const [b4, c4, d4] = await Promise.all(["b4", "c4", "d4"].map((name) => centre(view.node(name))));
  await page.mouse.move(b4.x, b4.y);
  await page.mouse.down();
  await page.mouse.move(b4.x - 70, b4.y + 4, { steps: 5 });
  await expect(view.canvas.locator(".overlays path[stroke-dasharray]")).toHaveCount(1);
  await page.mouse.up();
  expect((await centre(view.node("b4"))).y).toBeCloseTo(d4.y, 0);
  expect(Math.abs((await centre(view.node("c4"))).x - (c4.x - 70))).toBeLessThan(2);

  await page.keyboard.press("Control+d");
  await expect(view.nodes()).toHaveCount(8);
  await view.node("f4").click({ button: "right" });
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await expect(view.nodes()).toHaveCount(5);
  for (let step = 0; step < 3; step++) await page.keyboard.press("Control+z");
  await expect(app.button("Undo")).toBeDisabled();
  expect(await centre(view.node("b4"))).toEqual(b4);
});

test("part or all of a pattern is copied to the other pane and to another tab", async ({ app, page, context, site }) => {
  await app.open();
  await app.query.predicates().click();
  await app.query.act("More");
  await page.getByRole("menuitem", { name: "Copy to the other pane" }).click();
  await expect(app.view.nodes()).toHaveCount(9);
  await app.press("Undo");

  await app.view.node("b4").click();
  await app.view.node("c4").click({ modifiers: ["Shift"] });
  await page.keyboard.press("Control+c");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("pattern C4 {\n  (b4:PhD)-[:member]->(c4:Project)\n}\n");
  const tab = new App(await context.newPage(), site);
  await tab.openEmpty();
  await tab.view.canvas.click();
  await tab.page.keyboard.press("Control+v");
  await expect(tab.view.edge("b4", "c4", "member")).toBeAttached();

  await tab.page.evaluate(() => navigator.clipboard.writeText("(s:PhD)-[:member >= 2]->(p:Project)"));
  await tab.query.canvas.click();
  await tab.page.keyboard.press("Control+v");
  await tab.expectVerdicts("yes", "yes");
  await tab.page.evaluate(() => navigator.clipboard.writeText("(s:PhD)-[:member]->"));
  await tab.page.keyboard.press("Control+v");
  await expect(tab.page.getByRole("alert").filter({ hasText: "Nothing was pasted: line 1" })).toBeVisible();
});

test("labels and attributes are offered from the document and the data", async ({ app, page }) => {
  await app.open();
  await app.press("Data");
  await app.press("University example");
  await app.press("Compare");
  await app.query.node("b1").dblclick();
  const offers = (field: string) =>
    page.getByLabel(field, { exact: true }).evaluate((input: HTMLInputElement) => [...(input.list?.options ?? [])].map((option) => option.value));
  await expect(page.getByRole("group", { name: "Labels" }).getByRole("button").first()).toHaveText("PhD");
  expect(await offers("Label")).toContain("Project");
  await page.getByLabel("Label", { exact: true }).fill("Pr");
  await page.getByLabel("Conditions").fill("age > 3, ");
  await expect.poll(() => offers("Conditions")).toEqual(["age > 3, age ", "age > 3, gender "]);
});

test("text and drawing stay in step, under one history", async ({ app, page }) => {
  await app.open();
  await texts(app);
  const [text, { query }] = [page.getByLabel("Text of C1"), app];
  const start = await centre(query.node("d1"));
  await drag(page, start, { ...start, x: start.x + 30 });
  const [original, place] = [await text.inputValue(), await query.node("d1").locator("path").getAttribute("d")];

  await text.fill(original.replace("45})", "45}) // senior").replace("(c1:Project)", "(c1:Project)-[:funds]->(g:Grant)"));
  await expect(query.node("g")).toBeVisible();
  await expect(query.node("d1").locator("path")).toHaveAttribute("d", place ?? "");

  await text.press("Control+End");
  await page.keyboard.type("oops");
  await expect(text).toHaveAttribute("aria-invalid", "true");
  await expect(query.region).toContainText("Line 9, column 1: expected");
  await expect(query.region.locator(".wrong")).toHaveText("oops");
  await expect(query.nodes()).toHaveCount(5);
  await page.keyboard.press("Control+z");
  await expect(text).toHaveAttribute("aria-invalid", "false");

  await query.node("g").click();
  await page.keyboard.press("Delete");
  await expect(text).toHaveValue(original.replace("45})", "45}) // senior"));
  await text.press("Control+z");
  await expect(query.node("g")).toBeVisible();
  await app.press("Undo");
  await expect(text).toHaveValue(original);
});

test("text with a mistake is still there after the panel has been away", async ({ app, page }) => {
  await app.open();
  await texts(app);
  await page.getByLabel("Text of C1").fill("pattern Mine { (x:Pr)");
  await app.press("Data");
  await app.press("Compare");
  await expect(page.getByLabel("Text of C1")).toHaveValue("pattern Mine { (x:Pr)");
});

test("typing on a selection begins its label, and Escape takes that back", async ({ app, page }) => {
  await app.open();
  await app.view.node("d4").click();
  await page.keyboard.type("Phd");
  await expect(app.card("traditional")).toContainText("“PhD” and “Phd” are different labels");
  await page.keyboard.press("Escape");
  await expect(app.view.node("d4")).toHaveText("d4PhD");
  await expect(app.button("Undo")).toBeDisabled();

  await app.view.connect("c4", "b4", "r");
  await app.view.clickEdge(app.view.edge("c4", "b4", "r,"));
  await page.keyboard.type("runs\n");
  await expect(app.view.edge("c4", "b4", "runs")).toBeAttached();
});

test("a predicate that was drawn the wrong way round is turned in one step", async ({ app, page }) => {
  await app.openPair("(b:PhD)-[:member]->(c:Project)", "(x:Pr)");
  await app.query.drop("Pr", 0.2, 0.3);
  await app.press("Exists");
  await app.query.connect("a", "b");
  await expect(page.getByText("a became a condition on b.")).toBeVisible();
  await app.query.node("a").click();
  await app.query.act("Return only this");
  await expect(app.query.predicates()).toHaveAccessibleName("Predicate: exists at a");
  await app.expectVerdicts("yes", "no");
});

test("typing in the middle of the text keeps the caret there", async ({ app, page }) => {
  await app.open();
  await texts(app);
  const text = page.getByLabel("Text of C1");
  await text.press("Control+Home");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("End");
  await page.keyboard.type("-[:leads]->(p:Lab)");
  await expect(text).toHaveValue(/45\}\)-\[:leads\]->\(p:Lab\)\n {2}exists/);
  await expect(app.query.edge("a1", "p", "leads, core")).toBeAttached();
});
