// The reason for a verdict, as the page sets it and links it to the drawings.
import { readFileSync, writeFileSync } from "node:fs";
import { type App, expect, subsume, test } from "./support/app";
import { drag, frame } from "./support/pane";

const HARD = "crates/engine/cases/hard.cgp";

async function openHard(app: App, ...names: string[]) {
  await app.open(subsume(readFileSync(HARD, "utf8"), "link", "-", ...names, "--base", app.site.url).trim());
}

test("the node at fault and the marks on the patterns light each other", async ({ app, page }) => {
  await app.openPair("(a1:Pr {age > 30})-[:s]->(b1:PhD)", "(x1:Pr {age > 40})-[:s]->(y1:PhD)");
  await expect(app.card("traditional")).toContainText("To match V’s x1, pr1 needs age > 40");
  await expect(app.card("traditional").locator("var sub")).toHaveText("1");
  const picture = page.getByRole("img", { name: "Counterexample graph" });
  await picture.getByRole("img", { name: "pr1 is at fault" }).hover();
  await expect(app.view.node("y1")).toHaveClass(/dim/);
  await expect(app.view.node("x1")).not.toHaveClass(/dim/);
  await page.mouse.move(0, 0);
  await expect(app.view.node("y1")).not.toHaveClass(/dim/);
  await app.view.region.getByRole("img", { name: "✗ pr1 fails" }).focus();
  await expect(picture.locator(".node.dim")).toHaveText(["phd1", /^pr2/, "phd2"]);
});

test("a counterexample folds like nodes, and its text has 12 pixels", async ({ app, page }) => {
  await app.openPair("(a:Pr)-[:s >= 20]->(b:PhD)-[:p]->(c:Article)", "(x:Pr)-[:s >= 30]->(y:PhD)-[:p]->(z:Article)");
  const picture = page.getByRole("img", { name: "Counterexample graph" });
  await expect(picture).toContainText("× 20");
  const sizes = await picture
    .locator("text")
    .evaluateAll((texts: SVGTextElement[]) => texts.map((text) => Number(text.getAttribute("font-size")) * (text.getScreenCTM()?.a ?? 0)));
  expect(Math.min(...sizes)).toBeGreaterThanOrEqual(12);
  await expect(picture).toBeInViewport({ ratio: 0.99 });
});

test("with several views, each row names its view", async ({ app }) => {
  const text = "pattern Q { (a:Pr) not exists { (a)-[:s]->(:PhD) } } pattern V { (a:Pr) } pattern W { (a:Pr) exists { (a)-[:s]->(:PhD) } }";
  await app.open(subsume(text, "link", "-", "Q", "V", "W", "--base", app.site.url).trim());
  await app.expectVerdicts("yes", "yes");
  expect(await app.rows()).toEqual(["λ a ↦ V’s\u00a0a", "E⁻ a → (PhD) ↦ W’s\u00a0a"]);
});

test("steps that will end against the verdict say so at once", async ({ app, page }) => {
  await app.open();
  await app.example("Where we differ", "Negation1 in Negation2");
  await app.stepThrough();
  await expect(page.getByRole("navigation", { name: "The claims" })).toContainText("Negation1 ⊑ₛ Negation2");
  await app.press("The paper’s algorithms");
  await expect(page.getByRole("status", { name: "This step" })).toContainText("not contained in Negation2, which is wrong");
});

test("a yes by cases has arcs for each case, which light up together", async ({ app, page }) => {
  await openHard(app, "ManyOrFew1", "ManyOrFew2", "ManyOrFew3");
  await app.expectVerdicts("yes", "yes");
  await expect(app.card("traditional")).toContainText("a is in ManyOrFew2’s x if a has at least 3 “supervised” edges");
  await expect(page.locator(".arcs .tag")).toHaveText([/case 1/, /case 2/]);
  // The other node's arcs would cross these, so its partners have tags.
  await expect(page.locator(".canvas .tag", { hasText: /λ1/ })).toHaveText([/λ1$/, /λ1 case 1/, /λ1 case 2/]);
  await page.getByRole("tab", { name: "Mapping" }).click();
  await page.getByRole("row", { name: /Case 2/ }).first().hover();
  await expect(page.locator("tr.lit")).toHaveText([/Case 2/, /Case 2/, /Case 2/]);
  await expect(page.locator(".arcs .tag.dim")).toHaveText([/case 1/]);
});

test("the printed algorithms end by saying what holds of all the views", async ({ app, page }) => {
  await openHard(app, "ManyOrFew1", "ManyOrFew2", "ManyOrFew3");
  await app.expectVerdicts("yes", "yes");
  await app.press("Steps");
  const step = page.getByRole("status", { name: "This step" });
  await expect(step).toContainText("These steps will find");
  await page.getByRole("slider").press("End");
  await expect(step).toContainText("ManyOrFew1 is strongly contained in ManyOrFew2 and ManyOrFew3 together.");
  await app.press("Examples");
  await page.getByRole("button", { name: /Two views that are not enough/ }).click();
  await app.expectVerdicts("yes", "no");
  await app.press("Steps");
  await app.press("The paper’s algorithms");
  await expect(step).toContainText("SContained first calls TContained");
  await page.getByRole("slider").press("End");
  await expect(step).toContainText("C5 is contained in C1 and C3 together, but not strongly.");
});

test("the proof is walked claim by claim, and a link keeps the place", async ({ app, page, elsewhere }) => {
  const claim = (app: App) => app.page.getByRole("status", { name: "This step" });
  await openHard(app, "Subtract1", "Subtract2");
  await app.expectVerdicts("yes", "no");
  await app.stepThrough();
  await expect(claim(app)).toContainText("Is every node and edge that Subtract1 returns");
  await page.keyboard.press("ArrowRight");
  await expect(claim(app)).toContainText("3 − 1 = 2");
  await expect(claim(await elsewhere(await app.link()))).toContainText("3 − 1 = 2");
  while (await app.button("Forward").isEnabled()) await app.press("Forward");
  await expect(claim(app)).toContainText("it has 3 on the first and 2 on the second");
  await expect(page.getByRole("img", { name: "Second graph" })).toBeVisible();
});

test("the certificate and the plan of a difference are downloads", async ({ app }) => {
  const names = ["DoubleNegation1", "DoubleNegation2", "DoubleNegation3"];
  await openHard(app, ...names);
  await app.expectVerdicts("yes", "yes");
  await app.choose("File", "Export");
  const certificate = await app.download(() => app.press("Certificate"));
  writeFileSync(test.info().outputPath(certificate.name), certificate.bytes);
  expect(subsume("", "verify", HARD, ...names, "--certificate", test.info().outputPath(certificate.name))).toContain("accepted: it proves DoubleNegation1 ⊑ₛ");
  const script = await app.download(() => app.press("Answer DoubleNegation1 from DoubleNegation2, DoubleNegation3"));
  expect(script.text).toBe(subsume("", "sql", HARD, names[0], "--dialect", "duckdb", "--via", ...names.slice(1)));
});

test("an unknown says what was tried", async ({ app }) => {
  await openHard(app, "FiniteOnly1", "FiniteOnly2", "FiniteOnly3");
  await app.expectVerdicts("unknown", "no");
  await expect(app.card("traditional")).toContainText("The exact search found only counterexamples that it could not make finite.");
});

test("a large counterexample opens at its fault, and a node that is a speck can be dragged", async ({ app, page }) => {
  const node = (index: number) => `(n${index}:L${index % 5})`;
  await app.openPair(Array.from({ length: 180 }, (_, index) => `${node(index >> 1)}-[:r]->${node(index + 1)}`).join("\n"), "(a:L0)-[:r]->(b:L1)");
  await expect(page.getByRole("img", { name: "Counterexample graph" }).getByRole("img", { name: "is at fault" }).first()).toBeInViewport();
  await app.query.region.getByRole("button", { name: "Fit" }).click();
  const speck = await frame(app.query.node("n3"));
  await drag(page, speck, { x: speck.x, y: speck.y - 60 });
  await expect.poll(async () => (await frame(app.query.node("n3"))).y).toBeLessThan(speck.y - 40);
  await expect(app.query.nodes()).toHaveCount(181);
});
