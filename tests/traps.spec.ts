// The obvious move works: roles, dropped labels, forms, a canvas that holds still, and Back and Forward.
import type { Locator } from "@playwright/test";
import { expect, subsume, test } from "./support/app";
import { centre, drag, frame } from "./support/pane";
import { texts } from "./support/text";

async function overlap(first: Locator, second: Locator): Promise<boolean> {
  const [a, b] = [await frame(first), await frame(second)];
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

test("a role button changes the selection, and is also that of the next edge", async ({ app }) => {
  await app.openPair("(a:Pr)-[:supervised]->(b:PhD)", "(x:Pr)");
  await app.query.clickEdge(app.query.edge("a", "b"));
  await app.press("Exists");
  await expect(app.query.edge("a", "b", "supervised, exists")).toBeAttached();
  await expect(app.button("Exists")).toHaveAttribute("aria-pressed", "true");
  await app.query.grow("b", 0.5, 0.92, "Article");
  await expect(app.query.edge("b", "c", "published, exists")).toBeAttached();
  await app.press("Exists");
  await app.view.grow("x", 0.5, 0.85, "PhD");
  await expect(app.view.edge("x", "a", "supervised, exists")).toBeAttached();
  await app.press("Not exists");
  await app.view.grow("x", 0.2, 0.85, "Article", "published");
  await expect(app.view.edges()).toHaveCount(2);
  await expect(app.view.edge("x", "a", "supervised, exists")).toBeAttached();
  const dashes = async (edge: Locator) => (await edge.locator("path[stroke-dasharray]").getAttribute("stroke-dasharray"))?.split(" ").map(Number) ?? [];
  const [positive, negative] = [await dashes(app.query.edge("a", "b")), await dashes(app.view.edge("x", "b", "published, not exists"))];
  expect([positive[0] >= 4, negative[0] > 5, positive.length !== negative.length]).toEqual([true, true, true]);
});

test("a label dropped on a node relabels it, and on an edge or by a rim hides nothing", async ({ app, page }) => {
  await app.openPair("(a:Pr)-[:supervised]->(b:PhD)", "(x:Pr)");
  const chip = await centre(app.button("Article"));
  await drag(page, chip, await centre(app.query.node("b")));
  await expect(app.query.nodes()).toHaveText(["aPr", "bArticle"]);
  const rim = await app.query.rim("a");
  for (const at of [await app.query.middle(app.query.edge("a", "b")), { ...rim, x: rim.x + 12 }]) {
    const others = await app.query.canvas.locator(".node, .label, .grip").all();
    const before = await Promise.all(others.map(frame));
    await drag(page, chip, at);
    const added = await frame(app.query.nodes().last());
    const hidden = before.filter((box) => box.x + 3 < added.x + added.width && added.x + 3 < box.x + box.width && box.y + 3 < added.y + added.height && added.y + 3 < box.y + box.height);
    expect(hidden).toEqual([]);
  }
  await expect(app.query.nodes()).toHaveCount(4);
});

test("typing goes on into a guessed edge label, and on a selection is never a shortcut", async ({ app, page }) => {
  await app.openPair("(a:Pr)", "(x:Pr)");
  await drag(page, await app.query.rim("a"), await app.query.at(0.5, 0.85));
  await app.query.answer("PhD", "mentored");
  await expect(app.query.edges()).toHaveCount(1);
  await expect(app.query.edge("a", "b", "mentored")).toBeAttached();
  await app.query.node("b").click();
  await page.keyboard.type("entrant\n");
  await expect(app.query.nodes()).toHaveText(["aPr", "bentrant"]);
  await expect(app.query.edges()).toHaveCount(1);
});

test("a form with a mistake stays open with what was typed, and a count may say “at least”", async ({ app, page }) => {
  await app.openPair("(a:Pr)-[:supervised]->(b:PhD)", "(x:Pr)");
  await app.query.clickEdge(app.query.edge("a", "b"));
  await app.query.act("Edit");
  const count = page.getByLabel("Count, at least");
  await count.fill("at most 2");
  await page.keyboard.press("Enter");
  await app.press("Done");
  await app.view.node("x").click();
  await expect(count).toHaveValue("at most 2");
  await expect(count).toBeFocused();
  await expect(page.getByText("A count always means “at least”")).toBeVisible();
  await count.fill("at least 2");
  await page.keyboard.press("Enter");
  await expect(app.query.edge("a", "b", "supervised, at least 2")).toBeAttached();

  await app.query.node("a").dblclick();
  for (const [field, text, words] of [["Variable", "age >= 45", "belongs under Conditions"], ["Conditions", "age >", "Column 6"]]) {
    await page.getByLabel(field).fill(text);
    await page.keyboard.press("Enter");
    await expect(page.getByRole("group", { name: "Edit node" })).toContainText(words);
  }
  await app.press("Discard the changes");
  await expect(app.query.node("a")).toHaveAccessibleName("Node a: Pr, core");
});

test("the canvas holds still while labels, nodes and a counterexample come, and tags stay inside it", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.openPair("(a:Pr)", "(x:Pr)");
  await app.expectVerdicts("yes", "yes");
  const before = await frame(app.view.node("x"));
  await app.press("Not exists");
  for (const [label, across, down] of [["AnUncommonlyLongLabel", 0.25, 0.93], ["AnotherVeryLongLabel", 0.8, 0.93], ["AThirdVeryLongLabel", 0.25, 0.2]] as const) {
    await app.view.grow("x", across, down, label, "r");
    await app.expectVerdicts("no", "no");
    await page.getByRole("img", { name: "Counterexample graph" }).hover();
    expect(await frame(app.view.node("x"))).toEqual(before);
  }
  const pane = await frame(app.view.canvas);
  for (const tag of await app.view.predicates().all()) {
    const { x, y, width, height } = await frame(tag);
    expect([x >= pane.x - 1, y >= pane.y - 1, x + width <= pane.x + pane.width + 1, y + height <= pane.y + pane.height + 1]).toEqual([true, true, true, true]);
  }
});

test("an arc of λ passes the nodes between its ends", async ({ app, page }) => {
  await app.openPair("(a:Pr)-[:r]->(b:PhD), (a)-[:s]->(c:Lab)", "(x:Pr)-[:r]->(y:PhD), (x)-[:s]->(z:Lab)");
  await expect(page.locator(".arc")).toHaveCount(3);
  const crossed = await page.evaluate(() =>
    [...document.querySelectorAll<SVGPathElement>(".arc path")].flatMap((path) => {
      const points = Array.from({ length: 49 }, (_, step) => path.getPointAtLength((path.getTotalLength() * (step + 1)) / 50).matrixTransform(path.getScreenCTM() ?? undefined));
      const isCrossed = (box: DOMRect) => points.some(({ x, y }) => x > box.left + 8 && x < box.right - 8 && y > box.top + 2 && y < box.bottom - 2);
      return [...document.querySelectorAll(".pane .node")].filter((node) => isCrossed(node.getBoundingClientRect())).map((node) => node.textContent);
    }),
  );
  expect(crossed).toEqual([]);
});

test.describe("on a tablet", () => {
  test.use({ hasTouch: true, isMobile: true, viewport: { width: 820, height: 700 } });

  test("the bar of actions never covers what was tapped", async ({ app }) => {
    await app.open();
    for (const [pane, variables] of [[app.query, ["a1", "b1", "c1", "d1"]], [app.view, ["a4", "d4", "e4"]]] as const) {
      for (const variable of variables) {
        await pane.canvas.focus();
        await app.page.keyboard.press("Escape");
        await pane.node(variable).tap();
        expect(await overlap(pane.region.getByRole("toolbar", { name: "Selection" }), pane.node(variable)), variable).toBe(false);
      }
    }
  });
});

test("Back and Forward move between screens, lessons and documents, and undo no edit", async ({ app, page }) => {
  const current = page.getByRole("navigation", { name: "Screens" }).locator("[aria-current]");
  await app.open();
  await app.press("Data");
  await app.press("Compare");
  await app.query.node("a1").dblclick();
  await app.query.answer("Dean");
  await app.example("Figure 3", "C7 in C6");
  await app.press("Lessons");
  await page.getByRole("button", { name: "Refinement" }).click();
  const stations = [
    () => expect(app.query.node("a1")).toContainText("Dean"),
    () => expect(current).toHaveText("Data"),
    () => expect(app.query.node("a1")).toContainText("Dean"),
    () => expect(app.query.node("a7")).toBeVisible(),
    () => expect(page.getByRole("region", { name: "Lessons" })).toBeVisible(),
    () => expect(page.getByRole("complementary", { name: "Lesson" })).toBeVisible(),
  ];
  for (const [index, station] of [...stations.entries()].reverse()) {
    await station();
    if (index > 0) await page.goBack();
  }
  for (const station of stations.slice(1)) {
    await page.goForward();
    await station();
  }
  await app.press("Compare");
  await app.choose("File", "Drafts");
  await expect(page.getByLabel("Draft name")).toHaveCount(1);
});

test("a link closes the dialog that was open", async ({ app, page, site }) => {
  await app.open();
  await app.press("Examples");
  await expect(page.getByRole("dialog")).toBeVisible();
  await app.open(subsume("pattern Q { (q:A) } pattern V { (v:A) }", "link", "-", "Q", "V", "--base", site.url).trim());
  await expect(app.query.node("q")).toBeVisible();
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("any pattern is copied over any view", async ({ app, page }) => {
  await app.open();
  await app.example("Figure 1", "C5 in C1 and C4");
  await app.choose("Options for C4", "Copy C1 over C4");
  await expect(page.getByRole("region", { name: "C4, a view" }).getByRole("button", { name: /^Node/ })).toHaveText([/Pr/, /PhD/, /Article/]);
});

test("text with a mistake is still there after a reload", async ({ app, page }) => {
  await app.open();
  await texts(app);
  await page.getByLabel("Text of C1").fill("pattern Mine { (x:Pr)");
  await expect(page.getByLabel("Text of C1")).toHaveAttribute("aria-invalid", "true");
  await page.reload();
  await expect(page.getByLabel("Text of C1")).toHaveValue("pattern Mine { (x:Pr)");
});

test("in a narrow window the palette shows fewer labels, and each of them whole", async ({ app, page }) => {
  await app.openPair("(a:Person)-[:r]->(b:Company)-[:r]->(c:Country)", "(x:Article)-[:r]->(y:Project)");
  for (const width of [1200, 1024, 390]) {
    await page.setViewportSize({ width, height: 800 });
    const chips = page.getByRole("group", { name: "Labels" }).getByRole("button");
    expect(await chips.evaluateAll((all) => all.filter((chip) => chip.scrollWidth > chip.clientWidth).length)).toBe(0);
    for (const chip of [chips.first(), chips.last()]) await expect(chip).toBeInViewport({ ratio: 0.9 });
  }
});
