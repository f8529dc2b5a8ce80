// The first minute, and the cache as it is drawn for each verdict.
import type { Locator } from "@playwright/test";
import { type App, expect, subsume, test } from "./support/app";
import { legibility } from "./support/legibility";
import { texts } from "./support/text";

const FILMS = "(d:Director)-[:directed]->(f:Film {year >= 2000}) exists { (f)-[:stars >= 2]->(a:Actor) }";
const outcome = (app: App) => app.page.getByRole("group", { name: "What to see" }).getByRole("status");

/** The names of the nodes that are drawn inside the box, and of those outside it. */
function sorted(picture: Locator): Promise<string[][]> {
  return picture.evaluate((picture) => {
    const box = picture.querySelector(".hull")!.getBoundingClientRect();
    const isInside = ({ left, top, right, bottom }: DOMRect) => left > box.left && top > box.top && right < box.right && bottom < box.bottom;
    const nodes = [...picture.querySelectorAll(".node")];
    return [true, false].map((side) => nodes.filter((node) => isInside(node.getBoundingClientRect()) === side).map((node) => node.querySelector("text")!.textContent).sort());
  });
}

test.use({ viewport: { width: 1366, height: 768 } });

test("a first visit says what the page is for, and leads to the paper, the manual and the lessons", async ({ app, page, context }) => {
  await app.visit();
  await app.expectVerdicts("yes", "yes");
  await expect(app.card("traditional").locator("summary")).toHaveText("Winners keeps every Director and Film of Ensembles.");
  await expect(app.card("strong").getByText("By refinement")).toBeHidden();
  await app.card("strong").locator("summary").click();
  await expect(app.card("strong").getByText("By refinement")).toBeVisible();
  await expect(page.getByRole("link", { name: "The paper" })).toHaveAttribute("href", "https://arxiv.org/abs/2207.13017");
  const [manual] = await Promise.all([context.waitForEvent("page"), page.getByRole("link", { name: "Manual" }).click()]);
  await manual.getByRole("link", { name: "verdicts" }).first().click();
  await expect(manual.getByRole("heading", { name: "Verdicts" })).toBeInViewport();

  const room = page.locator(".room").first();
  const before = await room.boundingBox();
  await app.query.relabel("d", "Producer");
  await app.expectVerdicts("no", "no");
  expect(await room.boundingBox()).toEqual(before);
  await app.press("Take a lesson");
  await expect(page.getByText("16 lessons")).toBeVisible();
});

test("a strong yes goes from the data through the cache to the answer, and each step lights its edges", async ({ app, page }) => {
  await app.visit();
  const picture = page.locator("[data-cache]");
  await expect(outcome(app)).toHaveText("film1 has 2, and stays. film3 has 1, and goes.");
  await expect(page.locator(".canvas .dim")).toHaveCount(0);
  for (const step of await app.steps().all()) await expect(step).toBeInViewport({ ratio: 0.5 });
  expect(await sorted(picture)).toEqual([["actor1", "actor2", "director1", "film1", "film3"], ["award1"]]);

  await app.steps().last().click();
  await expect(outcome(app)).toContainText("film4 has none, and was never cached.");
  await expect.poll(async () => (await sorted(picture))[1]).toEqual(["award1", "film4"]);
  for (const pane of [app.query, app.view]) {
    await expect(pane.edge("f", "w")).not.toHaveClass(/dim/);
    await expect(pane.edge("f", "a")).toHaveClass(/dim/);
  }
  const places = () => page.locator(".evidence-view .node").evaluateAll((nodes) => nodes.map((node) => node.getBoundingClientRect().toJSON()));
  const before = await places();
  await app.press("The data");
  await expect(picture).toHaveCount(0);
  expect(await places()).toEqual(before);
  await app.press("The answer");
  await expect(outcome(app)).toHaveText("The steps leave director1 and film1. That is just what Ensembles returns on the data.");
  expect(await app.rows()).toContain("E⁺ f → w ↦ f");
});

test("a student's own Cypher loses the example's names, and a refinement that drops nothing says so", async ({ app, page }) => {
  await app.visit();
  const [query, view] = await texts(app);
  await query.fill("MATCH (f:Film) RETURN f");
  await expect(app.query.nodes()).toHaveCount(1);
  await expect(page.getByLabel("Pattern name").first()).toHaveValue("Ensembles");
  const club = "EXISTS { (s)-[:member_of]->(:Club) }";
  await query.fill(`MATCH (s:Student)-[:takes]->(c:Course) WHERE c.credits >= 5 AND EXISTS { (c)-[:taught_by]->(:Professor) } AND ${club} RETURN s, c`);
  await view.fill(`MATCH (s:Student)-[:takes]->(c:Course)-[:taught_by]->(p:Professor) WHERE ${club} RETURN s, c, p`);
  await expect(app.card("traditional").locator("summary")).toHaveText("V keeps every Student and Course of Q.");
  await expect(app.query.region.getByLabel("Language").locator(":checked")).toHaveText("Cypher");
  await expect(outcome(app)).toContainText("was never cached. The check drops no node here, but the cache has the edges for it.");
});

test.describe("on a tablet", () => {
  test.use({ viewport: { width: 1024, height: 768 }, hasTouch: true });

  test("arrows lead through steps that are not all in sight, and a tag leads to its step", async ({ app, page }) => {
    await app.visit();
    const [steps, earlier, later] = [page.getByRole("group", { name: "What to see" }), app.button("Earlier step"), app.button("Later step")];
    await expect(steps).toContainText("3/4");
    await later.tap();
    await expect(outcome(app)).toContainText("film4 has none, and was never cached.");
    await expect(app.query.edge("f", "a")).toHaveClass(/dim/);
    await expect(later).toBeDisabled();
    for (const number of [3, 2, 1]) {
      await earlier.tap();
      await expect(steps).toContainText(`${number}/4`);
      await expect(app.steps().nth(number - 1)).toBeInViewport({ ratio: 0.95 });
    }
    await expect(earlier).toBeDisabled();

    const tag = (await app.query.canvas.getByText("E⁺", { exact: true }).boundingBox())!;
    await page.touchscreen.tap(tag.x + tag.width / 2, tag.y + tag.height / 2);
    await expect(steps).toContainText("4/4");
    await page.locator('.arcs .tag[data-rows="0"]').tap();
    await expect(steps).toContainText("1/4");
    await expect(app.query.node("f")).toHaveClass(/dim/);
    await page.setViewportSize({ width: 1024, height: 1100 });
    await expect(later).toHaveCount(0);
  });

  test("a long step is whole beside the arrows", async ({ app }) => {
    const denial = "not exists { (p)-[:supervises]->(s:Student)-[:published]->(a:Article)-[:cites]->(b:Article {year >= 2020}) }";
    await app.openPair(`(p:Professor {age >= 45}) exists { (p)-[:teaches]->(c:Course) } ${denial}`, `(p:Professor)-[:teaches]->(c:Course) ${denial}`);
    await expect(app.button("Later step")).toBeVisible();
    await expect(outcome(app)).toContainText("was never cached.");
    await expect(outcome(app)).toBeInViewport({ ratio: 1 });
  });
});

test("a repair needs no new worker after the first", async ({ app, page }) => {
  await app.openPair(FILMS, "(d:Director)-[:directed]->(f:Film)");
  await expect(page.getByRole("group", { name: "Repair" })).toContainText("Let V require and return the “stars” edges that Q checks at f.");
  let started = 0;
  page.on("worker", () => started++);
  await app.press("Apply");
  await app.expectVerdicts("yes", "yes");
  await app.press("Undo");
  await expect(app.button("Apply")).toBeVisible();
  expect(started).toBe(0);
});

test("a strong no is two graphs with one cache, and its repair applies in one click", async ({ app, page }) => {
  // The one cache is drawn under three rows of nodes only in a window this high.
  await page.setViewportSize({ width: 1440, height: 900 });
  await app.openPair(FILMS, "(d:Director)-[:directed]->(f:Film) exists { (f)-[:stars]->(a:Actor) }");
  await expect(app.card("strong").locator("summary")).toHaveText("Q counts the “stars” edges from Film to Actor, but V does not keep them.");
  await expect(app.query.region.getByRole("img", { name: "not in the cache" })).toBeVisible();
  const pictures = page.locator("[data-cache]");
  await expect(pictures).toContainText(["Answer has film1", "Answer is empty", "The same cache from both"]);
  const cached = ["director1", "film1"];
  expect(await Promise.all((await pictures.all()).map(sorted))).toEqual([[cached, ["actor1", "actor2"]], [cached, ["actor1"]], [cached, []]]);
  expect(await legibility(page.locator(".column"))).toMatchObject({ unseen: [], overprinted: [] });
  await app.press("Apply");
  await app.expectVerdicts("yes", "yes");
  await expect(app.steps().last()).toContainText("Count in the cache");
});

test("several views have a cache each, and a step shows how they are subtracted", async ({ app, page, site }) => {
  const text = "pattern Idle { (p:Pr) not exists { (p)-[:s]->(:PhD) } } pattern All { (p:Pr) } pattern Busy { (p:Pr) exists { (p)-[:s]->(:PhD) } }";
  await app.open(subsume(text, "link", "-", "Idle", "All", "Busy", "--base", site.url).trim());
  const sets = page.getByRole("list", { name: "Sets of nodes" }).getByRole("listitem");
  await expect(sets).toHaveText(["So far pr1 pr2", "−Busy pr2", "=Result pr1"]);
  await app.press("The cache");
  await expect(sets).toHaveText(["All pr1 pr2", "Busy pr2"]);
});

test("an example is found by its number, and says where it is from until it is changed", async ({ app, page }) => {
  await app.visit();
  await app.press("Examples");
  await app.press("Example 4");
  const examples = page.getByRole("dialog").getByRole("button", { name: /^C\d+ in/ });
  await expect(examples).toHaveCount(2);
  await examples.last().click();
  const source = page.getByText("Figure 3 of the paper, Example 4. This direction fails, so C9 and C10 are not equivalent");
  await expect(source).toBeVisible();
  await app.query.relabel("a10", "Dean");
  await expect(source).toHaveCount(0);
});

test("Steps marks the step that goes wrong, and shows the graph that it gets wrong", async ({ app, page }) => {
  await app.visit();
  await app.example("Where we differ", "Label1 in Label2");
  await app.press("Steps");
  await expect(page.locator("[data-cache]")).toHaveCount(0);
  await page.getByRole("button", { name: /Step \d+ is wrong/ }).click();
  await expect(page.getByRole("status", { name: "This step" })).toContainText("This step is wrong: in the graph that is shown, Label1 returns the “examined” edge");
  await expect(page.getByRole("img", { name: "Counterexample graph" })).toBeInViewport({ ratio: 1 });
  await app.press("Back");
  await expect(page.locator("[data-cache]")).toHaveCount(0);
});

test("a query that is too large for a picture says so, and keeps its mapping", async ({ app, page }) => {
  const chain = Array.from({ length: 41 }, (_, n) => `(n${n}:A${n})-[:r]->(n${n + 1}:A${n + 1})`).join("\n");
  await app.openPair(chain, chain);
  await expect(page.getByRole("tabpanel")).toContainText("There is no picture, since a match of the query is too large to draw");
  expect(await app.rows()).toContain("λ n0 ↦ n0");
});
