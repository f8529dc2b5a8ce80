// The Steps screen.
import { type App, expect, test } from "./support/app";

const members = (app: App, set: string) => app.page.getByRole("list", { name: set, exact: true }).getByRole("listitem");
const narration = (app: App) => app.page.getByRole("status", { name: "This step" });

test("stepping through C1 against C4 ends in the paper's Example 7", async ({ app, page, elsewhere }) => {
  await app.open();
  await app.stepThrough();
  await app.press("The paper’s algorithms");
  await expect(narration(app)).toContainText("SContained first calls TContained");
  while (!(await narration(app).textContent())?.includes("is a candidate")) await page.keyboard.press("ArrowRight");
  await expect(page.locator("[aria-current=step]")).toContainText("14–15");
  await expect(members(app, "Candidates")).toHaveText(["b1 → d1"]);
  await expect(page.getByRole("img", { name: "C4, the view V" })).toContainText("twin");

  const other = await elsewhere(await app.link());
  await expect(narration(other)).toHaveText("b1 → d1 is a candidate: d4 → e4 is its twin.");

  while (await app.button("Next phase").isEnabled()) await app.press("Next phase");
  await expect(narration(app)).toContainText("SContained accepts");
  await expect(members(app, "R⁺")).toHaveText(["a1 → b1 ↦ a4 → b4", "a1 → b1 ↦ a4 → d4", "b1 → c1 ↦ b4 → c4"]);
  await expect(members(app, "E⁺")).toHaveText(["b1 → d1 ↦ d4"]);
  await expect(page.getByRole("list", { name: /^[RE]⁻$/ })).toHaveCount(2);
  await expect(members(app, "R⁻").or(members(app, "E⁻"))).toHaveCount(0);
  await expect(members(app, "Covered⁺")).toHaveCount(3);
  await expect(page.getByText("S", { exact: true }).first()).toHaveAttribute("title", /^Match relation/);
});

test("cells of S fall with a reason, under play, scrub and back", async ({ app, page }) => {
  await app.open();
  await app.example("Figure 1", "C4 in C3");
  await app.press("Steps");
  await page.getByRole("slider", { name: "Step" }).fill("3");
  await expect(page.getByRole("img", { name: "in S" })).toHaveCount(3);
  await app.press("Play");
  const reason = "(b4, b3) goes: b3 needs 2 “member” children, and b4 has only 1.";
  await app.button(reason).click();
  await expect(narration(app)).toHaveText(reason);
  await expect(page.getByRole("img", { name: "C4, the query Q" })).toContainText("✗ goes");
  await app.press("Back");
  await expect(app.button(reason)).toHaveCount(0);
});

test("Compare says where the printed algorithms differ", async ({ app, page }) => {
  await app.open();
  await app.expectVerdicts("yes", "yes");
  await expect(page.getByRole("note")).toHaveCount(0);
  await app.example("Where we differ", "Hidden1 in Hidden2");
  await app.expectVerdicts("yes", "no");
  await expect(page.getByRole("note")).toContainText("SContained answers yes here; the counterexample shows otherwise. It compares paths only");
});

test("on a phone the current line of the pseudocode is in sight", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open();
  await app.press("Steps");
  for (let phase = 0; phase < 3; phase++) {
    await app.press("Next phase");
    await expect(page.getByRole("region", { name: "Pseudocode" }).locator("[aria-current]")).toBeInViewport();
  }
});
