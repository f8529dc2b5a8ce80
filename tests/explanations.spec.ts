// The reason for a verdict, as the page sets it and links it to the drawings.
import { expect, subsume, test } from "./support/app";

test("the starred node and the marks on the patterns light each other", async ({ app, page }) => {
  await app.openPair("(a1:Pr {age > 30})-[:s]->(b1:PhD)", "(x1:Pr {age > 40})-[:s]->(y1:PhD)");
  await expect(app.card("traditional")).toContainText("To match V’s x1, pr1 needs age > 40");
  await expect(app.card("traditional").locator("var sub")).toHaveText("1");
  const picture = page.getByRole("img", { name: "Counterexample graph" });
  await picture.getByRole("img", { name: "Q: a1 ★" }).hover();
  await expect(app.view.node("y1")).toHaveClass(/dim/);
  await expect(app.view.node("x1")).not.toHaveClass(/dim/);
  await page.mouse.move(0, 0);
  await expect(picture.locator(".node.dim")).toHaveCount(0);
  await app.view.region.getByRole("img", { name: "✗ pr1 fails" }).focus();
  await expect(picture.locator(".node.dim")).toHaveText(["phd1"]);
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
  expect(await app.rows()).toEqual(["λ a ↦ V’s\u00a0a", "E⁻ 1 a → (PhD) ↦ W’s\u00a0a"]);
});

test("steps that will end against the verdict say so at once", async ({ app, page }) => {
  await app.open();
  await app.example("Where we differ", "Negation1 in Negation2");
  await app.press("Step through it");
  await expect(page.getByRole("status", { name: "This step" })).toContainText("not contained in Negation2, which is wrong");
});
