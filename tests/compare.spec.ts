// Drawing a pair, and reading its verdicts, highlights and counterexamples.
import { expect, test } from "./support/app";
import { centre, drag } from "./support/pane";

const RELATIONS = ["lambda", "r-plus", "e-plus", "r-minus", "e-minus"];

test("C1 and C4 are drawn by pointer, and their link opens the same screen elsewhere", async ({ app, page, elsewhere }) => {
  await app.openEmpty();
  const { query, view } = app;
  await query.drop("Pr", 0.5, 0.2);
  await query.node("a1").dblclick();
  await page.getByLabel("Conditions").fill("age >= 45");
  await page.keyboard.press("Enter");
  await app.press("Exists");
  await query.grow("a1", 0.5, 0.48, "PhD");
  await query.grow("b1", 0.3, 0.76, "Project");
  await query.grow("b1", 0.7, 0.76, "Article");

  await view.region.getByLabel("Pattern name").fill("C4");
  for (const [label, across, down] of [["Pr", 0.5, 0.2], ["PhD", 0.3, 0.48], ["Project", 0.3, 0.76], ["PhD", 0.7, 0.48], ["Article", 0.7, 0.76]] as const) {
    await view.drop(label, across, down);
  }
  await app.press("Exists");
  await view.connect("d4", "e4", "published");
  await app.press("Core");
  await view.connect("a4", "b4", "supervised");
  await view.connect("b4", "c4");
  await view.connect("a4", "d4");

  const link = await app.link();
  expect(link.length).toBeLessThan(600);
  const other = await elsewhere(link);
  for (const screen of [app, other]) {
    await screen.expectVerdicts("yes", "yes");
    expect(await screen.rows()).toEqual([
      "λ a1 ↦ a4",
      "R⁺ a1 → b1 ↦ a4 → b4",
      "R⁺ a1 → b1 ↦ a4 → d4",
      "R⁺ b1 → c1 ↦ b4 → c4",
      "E⁺ b1 → d1 ↦ d4",
    ]);
    const counts = await Promise.all(RELATIONS.map((relation) => screen.page.locator(`[data-relation=${relation}]`).count()));
    expect(counts).toEqual([3, 10, 4, 0, 0]);
  }
  expect(await other.query.described()).toEqual(await query.described());
  expect(await other.view.node("e4").innerHTML()).toBe(await view.node("e4").innerHTML());
});

test("C7 and C6 are drawn by pointer, told apart, joined and split", async ({ app, page, elsewhere }) => {
  await app.openEmpty();
  for (const [pane, digit] of [[app.query, 7], [app.view, 6]] as const) {
    await pane.region.getByLabel("Pattern name").fill(`C${digit}`);
    await app.press("Core");
    const { x, y } = await pane.at(0.5, 0.18);
    await page.mouse.dblclick(x, y);
    await pane.answer("Pr");
    await pane.grow(`a${digit}`, 0.5, 0.44, "PhD");
    await app.press("Not exists");
    await pane.grow(`b${digit}`, 0.25, 0.72, "Project");
    await pane.grow(`b${digit}`, 0.75, 0.72, "Article");
    await expect(pane.predicates()).toHaveCount(2);
  }
  await app.expectVerdicts("yes", "yes");
  await expect(page.locator("[data-relation=e-minus]").first()).toBeAttached();

  await app.view.predicates().first().click();
  await app.view.act("Join predicates");
  await expect(app.view.predicates()).toHaveCount(1);
  await app.expectVerdicts("yes", "no");
  await expect(app.card("strong")).toContainText("C7 ⋢ₛ C6");
  await expect(app.query.region.getByRole("img", { name: "not in the cache" })).toHaveCount(1);
  await expect(page.getByRole("img", { name: "First graph" })).toContainText("Answer has phd1");
  await expect(page.getByRole("img", { name: "Second graph" })).toContainText(/(member|published).*Answer is empty/);

  const other = await elsewhere(await app.link());
  await other.expectVerdicts("yes", "no");
  await expect(other.query.predicates()).toHaveCount(2);
  await expect(other.view.predicates()).toHaveCount(1);

  await app.view.act("Split predicate");
  await app.expectVerdicts("yes", "yes");
});

test("a no marks the fault, says why, and shows both patterns' results on a counterexample", async ({ app, page }) => {
  await app.open();
  await app.example("Figure 1", "C4 in C3");
  await app.expectVerdicts("no", "no");
  await expect(app.query.region.getByRole("img", { name: "returns project1" })).toHaveCount(1);
  await app.openPair("(a:Pr)-[:supervised]->(b:PhD), (a)-[:examined]->(b)", "(x:Pr)-[:supervised]->(y:PhD)");
  await expect(app.card("traditional")).toContainText("Q returns the “examined” edge pr1 → phd1");
  const picture = page.getByRole("img", { name: "Counterexample graph" });
  for (const words of ["What V keeps", "examined (not kept)"]) await expect(picture).toContainText(words);
});

test("pointing at a row or a tag draws its arc and dims the rest, and a relation can be switched off", async ({ app, page }) => {
  await app.open();
  const arcs = (relation: string) => page.locator(`.arc[data-relation=${relation}]`);
  const tag = app.view.region.getByRole("img", { name: "R⁺: b1 → c1" });
  await page.getByRole("tab", { name: "Mapping" }).click();
  await page.getByRole("row", { name: "E⁺" }).hover();
  await expect(arcs("e-plus")).toHaveCount(1);
  await expect(tag).toHaveCSS("opacity", "0.16");
  await tag.hover();
  await expect(arcs("r-plus")).toHaveCount(1);
  await expect(arcs("e-plus")).toHaveCount(0);
  await expect(page.getByRole("row", { name: "R⁺" }).last()).toHaveClass(/lit/);
  await page.mouse.move(0, 0);
  await page.getByRole("row", { name: "R⁺" }).first().focus();
  await expect(arcs("r-plus")).toHaveCount(1);

  await page.getByRole("checkbox", { name: "Show R⁺" }).uncheck();
  await expect(page.locator("[data-relation=r-plus]")).toHaveCount(0);
  expect(await app.rows()).toHaveLength(2);
  expect(await app.link()).toContain("&hide=r-plus");
});

test("an ill-formed pattern is marked with what to do, and kept", async ({ app, page }) => {
  await app.openEmpty();
  await expect(app.query.region).toContainText("Drag a label in from above, or double-click here.", { useInnerText: true });
  const { query } = app;
  const advice = (words: string) => query.region.getByRole("img", { name: words });
  await query.drop("Pr", 0.3, 0.3);
  await query.drop("+ Node", 0.7, 0.6);
  await page.keyboard.press("Escape");
  await expect(advice("b1 has no label")).toBeVisible();
  await expect(advice("b1 is not connected to a1")).toBeVisible();
  await query.connect("a1", "b1", "r");
  await query.clickEdge(query.edge("a1", "b1"));
  await page.keyboard.press("Enter");
  await page.getByRole("textbox", { name: "Count" }).fill("0");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("textbox", { name: "Count" })).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await app.press("Exists");
  await query.connect("b1", "a1", "s");
  await expect(advice("touches two core nodes, a1 and b1")).toBeVisible();
  await app.expectVerdicts("invalid", "invalid");

  const before = await query.described();
  await page.reload();
  await expect(advice("touches two core nodes, a1 and b1")).toBeVisible();
  expect(await query.described()).toEqual(before);
});

test("verdicts follow each change of role, sign, count and side", async ({ app, page }) => {
  await app.open();
  await app.example("Figure 1", "C1 in C2");
  await app.expectVerdicts("yes", "no");
  await app.view.clickEdge(app.view.edge("b2", "c2"));
  await app.view.act("Make core");
  await app.expectVerdicts("yes", "yes");
  await app.view.act("Make not exists");
  await app.expectVerdicts("no", "no");
  await app.view.act("Make exists");
  await app.view.act("Edit");
  await page.getByRole("textbox", { name: "Count" }).fill("2");
  await app.expectVerdicts("yes", "yes");
  await app.press("Swap");
  await expect(app.card("traditional")).toContainText("C2 ⋢ C1");
  await app.choose("Options for C1", "Copy C2 over C1");
  await app.expectVerdicts("yes", "yes");
  await app.press("Undo");
  await app.expectVerdicts("no", "no");
  await app.press("Redo");
  await app.expectVerdicts("yes", "yes");
});

test("a renamed, reordered copy is contained both ways", async ({ app }) => {
  await app.openPair(
    "(a:A)-[:r]->(b:B)-[:s]->(a) not exists { (b)-[:t >= 2]->(c:C)-[:u]->(b) }",
    "(y:B)-[:s]->(x:A)-[:r]->(y) not exists { (z:C)-[:u]->(y)-[:t >= 2]->(z) }",
  );
  await app.expectVerdicts("yes", "yes");
  await app.press("Swap");
  await expect(app.card("strong")).toContainText("✓ Strongly contained V ⊑ₛ Q");
});

test("a pattern that can never match is explained", async ({ app }) => {
  await app.openPair("(a:A {x > 2, x < 1})", "(z:Z)");
  await app.expectVerdicts("yes", "yes");
  await expect(app.card("traditional")).toContainText("Q can never match: the conditions on a contradict each other.");
});

test("a pane pans, zooms and fits", async ({ app, page }) => {
  await app.open();
  const node = app.query.node("a1");
  const [start, empty] = [await centre(node), await app.query.at(0.1, 0.6)];
  await drag(page, empty, { x: empty.x + 60, y: empty.y + 40 });
  expect((await centre(node)).x).toBeCloseTo(start.x + 60, 0);
  const width = async () => (await node.boundingBox())?.width ?? 0;
  const before = await width();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(width).toBeGreaterThan(before * 1.1);
  await app.query.region.getByRole("button", { name: "Fit" }).click();
  expect(await centre(node)).toEqual(start);
});

test("the gallery has the paper's pairs, and says where they come from", async ({ app, page }) => {
  await app.open();
  await app.press("Examples");
  await expect(page.getByRole("dialog")).toContainText("rebuilt from the paper’s prose");
  await expect(page.getByRole("dialog").getByRole("button", { name: /^C\d+ in / })).toHaveCount(18);
  await app.press("Close");
  await app.example("Figure 3", "C8 in C10");
  await app.expectVerdicts("yes", "yes");
  expect(await app.rows()).toContain("R⁻ b8 → d8 ↦ b10 → c10");
});
