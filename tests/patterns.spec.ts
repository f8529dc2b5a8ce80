// Many patterns: their order, several views, repairs and minimising.
import { expect, test } from "./support/app";

test("the order is a clickable diagram, and the fewest views are suggested", async ({ app, page }) => {
  await app.open();
  await app.press("Examples");
  await app.press("All patterns of Figure 1");
  await expect(page.getByRole("button", { name: /contained in/ })).toHaveCount(4);
  await app.press("Pattern C5");
  await expect(page.getByText("C5 can be answered from C1 and C4.")).toBeVisible();
  await app.press("Use these views");
  await app.press("Compare C5 in C1 and C4");
  await app.expectVerdicts("yes", "yes");
  await expect(page.getByRole("region", { name: "C1, a view" }).locator("[data-relation=e-plus]")).toHaveCount(2);
  await expect(page.getByRole("region", { name: "C4, a view" }).locator("[data-relation=r-plus]")).toHaveCount(2);

  await app.press("Patterns");
  await page.getByLabel("C3 as a view").check();
  await page.getByLabel("C4 as a view").uncheck();
  await app.press("Compare");
  await app.expectVerdicts("yes", "no");

  await app.press("Patterns");
  await page.getByRole("button", { name: "C3 is strongly contained in C4" }).click();
  await expect(app.card("strong")).toContainText("C3 ⊑ₛ C4");
});

test("a pattern is duplicated, found equivalent, and deleted", async ({ app, page }) => {
  await app.open();
  await app.press("Patterns");
  await app.choose("Options for C1", "Duplicate");
  await expect(page.getByRole("button", { name: "and equivalent to it" })).toHaveCount(2);
  await app.choose("Options for C1", "Delete");
  await expect(page.getByRole("article")).toHaveCount(2);
  await app.press("Compare C2 in C4");
  await app.expectVerdicts("yes", "yes");
});

test("a repair of the view makes containment strong", async ({ app, page }) => {
  await app.open();
  await app.example("Figure 1", "C1 in C2");
  await expect(page.getByRole("group", { name: "Repair" })).toContainText("Let C2 return the “published” edges of its “exists”.");
  await app.press("Apply");
  await app.expectVerdicts("yes", "yes");
  await expect(app.view.edge("b2", "c2", "published, core")).toBeAttached();
});

test("minimise removes what is implied, and then says that nothing more can go", async ({ app, page }) => {
  await app.openPair("(a:A)-[:r >= 2]->(b:B) exists { (a)-[:r]->(c:B) }", "(a:A)-[:r]->(b:B)");
  await app.choose("Options for Q", "Minimise");
  await expect(page.getByText("Removed 1 edge and 0 conditions.")).toBeVisible();
  await expect(app.query.nodes()).toHaveCount(2);
  await app.choose("Options for Q", "Minimise");
  await expect(page.getByText("Q is already minimal")).toBeVisible();
});
