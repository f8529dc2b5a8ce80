// Fingers, on a tablet and on a phone.
import type { Page } from "@playwright/test";
import { expect, test } from "./support/app";
import { centre, frame, type Point } from "./support/pane";

/** Puts each finger down at its first point, and lifts it at its second. */
async function swipe(page: Page, fingers: [Point, Point][], beforeLifting?: () => Promise<void>): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  for (let step = 0; step <= 6; step++) {
    const touchPoints = fingers.map(([a, b], id) => ({ id, x: a.x + ((b.x - a.x) * step) / 6, y: a.y + ((b.y - a.y) * step) / 6 }));
    await devtools.send("Input.dispatchTouchEvent", { type: step === 0 ? "touchStart" : "touchMove", touchPoints });
  }
  await beforeLifting?.();
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
}

test.use({ hasTouch: true, isMobile: true });

test.describe("a tablet", () => {
  test.use({ viewport: { width: 1180, height: 820 } });

  test("a pair is built, corrected and checked by touch alone", async ({ app, page }) => {
    await app.open();
    await app.button("New").tap();
    const { query, view } = app;
    for (const pane of [query, view]) {
      await swipe(page, [[await centre(app.button("Pr")), await pane.at(0.5, 0.25)]]);
      await swipe(page, [[await centre(app.button("PhD")), await pane.at(0.5, 0.65)]]);
    }
    await swipe(page, [[await query.rim("a1"), await centre(query.node("b1"))]]);
    await app.button("Done").tap();

    await view.node("b2").tap();
    await app.button("Draw edge").tap();
    await view.node("a2").tap();
    await page.keyboard.insertText("supervised");
    await app.button("Done").tap();
    await app.expectVerdicts("no", "no");

    const edge = await view.middle(view.edge("b2", "a2"));
    const reverse = page.getByRole("menuitem", { name: "Reverse" });
    await swipe(page, [[edge, edge]], () => expect(reverse).toBeVisible());
    await reverse.tap();
    await app.expectVerdicts("yes", "yes");
  });

  test("two fingers zoom without moving the node under one of them", async ({ app, page }) => {
    await app.open();
    const [node, other] = [app.query.node("b1"), await app.query.at(0.8, 0.5)];
    const [before, start] = [await frame(node), await centre(node)];
    await swipe(page, [[start, { ...start, x: start.x - 80 }], [other, { ...other, x: other.x + 80 }]]);
    await expect.poll(async () => (await frame(node)).width).toBeGreaterThan(before.width * 1.5);
    await expect(app.button("Undo")).toBeDisabled();
  });
});

test("on a small tablet, a large counterexample leaves room for the patterns", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open();
  await app.press("Examples");
  await page.getByRole("button", { name: /Two views that are not enough/ }).tap();
  await expect(page.getByRole("img", { name: "First graph" })).toBeInViewport({ ratio: 0.95 });
  await app.button("Second graph").tap();
  await expect(page.getByRole("img", { name: "Second graph" })).toBeInViewport({ ratio: 0.95 });
  expect((await app.query.canvas.boundingBox())!.height).toBeGreaterThan(280);
  expect((await frame(page.getByRole("toolbar", { name: "Tools" }))).height).toBeLessThan(70);
});

test.describe("a phone", () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test("a link opens on its verdicts, nothing overflows, and targets are 44 pixels", async ({ app, page }) => {
    await app.open();
    await app.expectVerdicts("yes", "yes");
    await expect(page.locator(".verdict-strip")).toBeInViewport({ ratio: 1 });
    await expect(page.locator(".verdict-strip")).toHaveAttribute("data-words", /✓ Contained .*✓ Strongly contained/);
    const screens = { "Use as data": app.steps().first(), Patterns: app.data.node("pr1"), Compare: page.getByRole("article").first() };
    for (const [next, shown] of Object.entries(screens)) {
      await expect(shown).toBeVisible();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
      const small = await page.locator("button:visible, label:visible, input.name:visible").evaluateAll((controls) =>
        controls.filter((control) => Math.min(control.getBoundingClientRect().width, control.getBoundingClientRect().height) < 44).map((control) => control.outerHTML),
      );
      expect(small).toEqual([]);
      await app.button(next).tap();
    }
  });

  test("a swipe on empty canvas scrolls the page, and one on a node moves it", async ({ app, page }) => {
    await app.open();
    await app.expectVerdicts("yes", "yes");
    const node = await centre(app.query.node("b1"));
    await swipe(page, [[node, { ...node, y: node.y - 30 }]]);
    await expect(app.button("Undo")).toBeEnabled();
    expect(await page.evaluate(() => scrollY)).toBe(0);
    const [empty, view] = [await app.query.at(0.06, 0.5), app.query.canvas.locator("> g")];
    const camera = await view.getAttribute("transform");
    await swipe(page, [[empty, { ...empty, y: empty.y - 200 }]]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
    await expect(view).toHaveAttribute("transform", camera!);
  });

  test("the verdicts stay in sight, and a chain is drawn downwards to fit", async ({ app, page }) => {
    await app.openPair("(a:Pr)-[:supervised]->(b:PhD)-[:member]->(c:Project)", "(a:Pr)-[:wrote]->(b:Article)");
    await app.expectVerdicts("no", "no");
    await page.evaluate(() => scrollTo(0, 300));
    await expect(page.locator(".verdict-strip")).toBeInViewport({ ratio: 1 });
    expect((await frame(page.locator(".verdict-strip"))).y).toBe(0);
    const picture = page.getByRole("img", { name: "Counterexample graph" });
    await picture.scrollIntoViewIfNeeded();
    await expect(picture).toBeInViewport({ ratio: 0.99 });
    expect((await frame(app.query.canvas)).y).toBeLessThan(0);
    await expect(page.locator(".verdict-strip")).toBeInViewport({ ratio: 1 });
    await expect(page.locator(".verdict-strip")).toHaveAttribute("data-words", /Not contained .*Not strongly contained/);
  });

  test("the bar of actions is one row in sight, and More has the rest", async ({ app, page }) => {
    await app.open();
    await app.query.node("b1").tap();
    const bar = page.getByRole("toolbar", { name: "Selection" });
    await expect(bar).toBeInViewport({ ratio: 1 });
    expect((await frame(bar)).height).toBeLessThan(60);
    await bar.getByRole("button", { name: "More" }).tap();
    await expect(page.getByRole("menuitem", { name: "Return only this" })).toBeVisible();
  });

  test("two wide graphs are shown in turn, and only what differs changes", async ({ app, page }) => {
    await app.open();
    await app.press("Examples");
    await page.getByRole("button", { name: /Two views that are not enough/ }).tap();
    const places = [];
    for (const name of ["First graph", "Second graph"]) {
      await page.getByRole("button", { name }).tap();
      const graph = page.getByRole("img", { name });
      await expect(graph).toContainText(name === "First graph" ? "Answer has phd1" : "Answer is empty");
      const [own, node] = [await frame(graph), await frame(graph.locator(".node").first())];
      expect(own.width).toBeLessThan(390);
      places.push([node.x - own.x, node.y - own.y].map(Math.round));
    }
    expect(places[0]).toEqual(places[1]);
  });

  test("partners in a second view get tags, which cover no words", async ({ app, page }) => {
    await app.open();
    await app.press("Examples");
    await page.getByRole("button", { name: /Two views answer/ }).tap();
    await expect(page.locator(".canvas .tag[data-relation=lambda]")).toHaveText([/λ1/, /λ2/, /λ1/, /λ2/, /λ1/, /λ2/]);
    await expect(page.locator(".arcs path")).toHaveCount(0);
    const boxes = (selector: string) => page.locator(selector).evaluateAll((all) => all.map((one) => one.getBoundingClientRect()));
    const [tags, words] = [await boxes(".canvas .tag"), await boxes(".pane :is(.predicate, .label)")];
    const covers = (a: DOMRect) => words.some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
    expect(tags.filter(covers)).toEqual([]);
  });

  test("a failure to load the editor is said in sight @release", async ({ app, page }) => {
    await page.route(/split_editor/, (route) => route.abort());
    await page.goto(app.site.url);
    await expect(page.getByRole("button", { name: "Try again" })).toBeInViewport({ ratio: 1 });
  });
});
