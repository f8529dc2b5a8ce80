// What a first visit shows until the editor has loaded, and what becomes of the input meanwhile.
import { writeFileSync } from "node:fs";
import type { Locator, Route } from "@playwright/test";
import { type App, expect, figureLink, subsume, test } from "./support/app";
import { centre } from "./support/pane";

/** Holds requests back until it is opened. */
function gate(): { pass: (route: Route) => Promise<void>; open: () => void } {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { pass: (route) => opened.then(() => route.continue()), open };
}

/** Opens a link and holds the editor back. The result lets it come. */
async function preview(app: App, link: string = figureLink(app.site)): Promise<() => Promise<void>> {
  const editor = gate();
  await app.page.route(/split_editor/, editor.pass);
  await app.page.goto(link);
  await expect(app.page.locator(".previewing [data-verdict=yes], .previewing [data-verdict=no]")).toHaveCount(2);
  await app.page.evaluate(() => document.fonts.ready);
  return async () => {
    editor.open();
    await expect(app.page.locator(".previewing")).toHaveCount(0);
  };
}

/** The preview's controls have no roles, so they are pressed by their places. */
async function press(app: App, text: string): Promise<void> {
  const { x, y } = await centre(app.page.locator("button", { hasText: text }));
  await app.page.mouse.click(x, y);
}

/** Each element's words, and its box to the nearest pixel. */
function layout(elements: Locator): Promise<string[]> {
  return elements.evaluateAll((all) =>
    all.map((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return [element.textContent, ...[x, y, width, height].map(Math.round)].join(" ");
    }),
  );
}

for (const [width, height] of [[1440, 900], [1024, 768], [390, 844]]) {
  test(`at ${width} by ${height}, the editor has each control, drawing and verdict where the preview had it`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    const load = await preview(app, app.site.url);
    const parts = page.locator(":is(.top, .toolbar, .pane, .welcome) button, .welcome a, .name, .verdict :is(h2, summary), .canvas text, .arcs .tag");
    const before = await layout(parts);
    expect(before.length).toBeGreaterThan(50);
    await load();
    await expect.poll(() => layout(parts)).toEqual(before);
  });
}

test("a no is found before the editor loads, and the editor does not ask again", async ({ app, page, context }) => {
  const load = await preview(app, app.pairLink("(a:A)", "(a:A)-[:r]->(b:B)"));
  await app.expectVerdicts("no", "no");
  const sentence = await app.card("traditional").textContent();
  await context.route(/worker\.js/, (route) => route.abort());
  await load();
  await expect(page.getByRole("tabpanel")).toContainText("could not be loaded");
  await expect(app.card("traditional")).toContainText(sentence ?? "");
});

test("an embed shows its pair, less the relations that its link hides, and names stay text", async ({ app, page }) => {
  const link = app.pairLink("(a:`<b>A`)-[:r]->(b:B)", "(a:`<b>A`)-[:r]->(b:B)").replace("#", "?embed#");
  await preview(app, link);
  await expect(page.locator(".canvas .node")).toHaveText(["a<b>A", "bB", "a<b>A", "bB"]);
  await expect(page.locator(".arc")).toHaveCount(2);
  await page.goto("about:blank");
  await preview(app, `${link}&hide=lambda`);
  await expect(page.locator(".canvas .node")).toHaveCount(4);
  await expect(page.locator(".arc")).toHaveCount(0);
});

test("early clicks are done in order", async ({ app, page }) => {
  const load = await preview(app);
  await press(app, "⇄");
  await press(app, "Examples");
  await expect(page.getByText("The editor is still loading.")).toBeVisible();
  await load();
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(app.query.region).toHaveAccessibleName("C4, the query");
});

test("an early double-click, typing and drag draw what they would have drawn later", async ({ app, page }) => {
  const load = await preview(app, app.pairLink("(a:A)", "(a:A)"));
  const node = await centre(page.locator(".canvas .node").first());
  await page.mouse.move(node.x, node.y);
  await page.mouse.down();
  await page.mouse.move(node.x - 100, node.y - 60, { steps: 5 });
  await page.mouse.up();
  await page.mouse.dblclick(node.x + 150, node.y + 90);
  await page.keyboard.type("Citx");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("y");
  await page.keyboard.press("Tab");
  await page.keyboard.type("town");
  await page.keyboard.press("Enter");
  await load();
  await expect(app.query.node("town")).toContainText("City");
  const moved = await centre(app.query.node("a"));
  expect(Math.hypot(moved.x - node.x + 100, moved.y - node.y + 60)).toBeLessThan(15);
});

test("two early clicks that are far apart in time make no double-click", async ({ app, page }) => {
  const load = await preview(app, app.pairLink("(a:A)", "(a:A)"));
  await page.mouse.click(150, 300);
  await page.waitForTimeout(900);
  await page.mouse.click(150, 300);
  await page.keyboard.press("?");
  await load();
  await expect(page.getByRole("dialog")).toBeVisible();
  await expect(page.locator(".canvas .node")).toHaveCount(2);
});

test("an early drag finds its node although a counterexample arrives with the editor", async ({ app, page }) => {
  const load = await preview(app, subsume(subsume("", "example", "figure3"), "link", "-", "C1", "C5", "--base", app.site.url).trim());
  const node = await centre(page.locator(".canvas .node").filter({ hasText: "Article" }).first());
  await page.mouse.move(node.x, node.y);
  await page.mouse.down();
  await page.mouse.move(node.x + 110, node.y, { steps: 5 });
  await page.mouse.up();
  await load();
  await expect.poll(async () => Math.abs((await centre(app.query.node("d1"))).x - node.x - 110)).toBeLessThan(15);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap reaches the button that was under it, although the page has since scrolled", async ({ app, page }) => {
    const load = await preview(app);
    const button = page.locator("button", { hasText: "Examples" });
    const { x, y } = await centre(button);
    await page.touchscreen.tap(x, y);
    await page.evaluate(() => scrollTo(0, 50));
    expect((await centre(button)).y).toBeLessThan(y - 40);
    await load();
    await expect(page.getByRole("dialog")).toContainText("Figure 3");
  });

  test("an early swipe scrolls the page, which stays there, and presses nothing", async ({ app, page, context }) => {
    const load = await preview(app);
    const { x, y } = await centre(page.locator(".pane-title").last());
    const devtools = await context.newCDPSession(page);
    for (let step = 0; step <= 10; step++) {
      await devtools.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints: [{ x, y: y - 30 * step }] });
    }
    await page.waitForTimeout(300);
    await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(200);
    await load();
    await expect(app.query.region).toHaveAccessibleName("C1, the query");
    await page.waitForTimeout(300);
    expect(await page.evaluate(() => scrollY)).toBeGreaterThan(200);
  });
});

test("a press that is held as the editor arrives still clicks", async ({ app, page }) => {
  const load = await preview(app);
  const { x, y } = await centre(page.locator("button", { hasText: "⇄" }));
  await page.mouse.move(x, y);
  await page.mouse.down();
  const [arrived, loaded] = [page.waitForResponse(/split_editor/), load()];
  await arrived;
  await page.waitForTimeout(500);
  await page.mouse.up();
  await loaded;
  await expect(app.query.region).toHaveAccessibleName("C4, the query");
});

test("an early paste and an early drop are kept", async ({ app, page }) => {
  const load = await preview(app, app.pairLink("(a:A)", "(a:A)"));
  await page.mouse.click(150, 300);
  await page.evaluate(() => navigator.clipboard.writeText("(pasted:P)"));
  await page.keyboard.press("Control+v");
  writeFileSync(test.info().outputPath("edges.csv"), "Source,Target\n1,2\n");
  await app.dropFiles(test.info().outputPath("edges.csv"));
  await load();
  await expect(page.getByRole("dialog")).toContainText("edges.csv");
  await app.press("Close");
  await app.press("Compare");
  await expect(app.query.node("pasted")).toBeVisible();
});

test("if the editor cannot be loaded, the verdicts stay and the page offers another try", async ({ app, page }) => {
  await page.route(/split_editor/, (route) => route.abort());
  await page.goto(app.site.url);
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await app.expectVerdicts("yes", "yes");
  await page.unrouteAll();
  await app.press("Try again");
  await expect(app.button("Swap")).toBeVisible();
});
