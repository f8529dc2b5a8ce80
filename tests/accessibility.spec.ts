// Screen readers, themes and reduced motion.
import { resolve } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { type App, expect, test } from "./support/app";
import { texts } from "./support/text";

/** Each step leads on from the one before. */
const TOUR: [string, (app: App) => Promise<unknown>][] = [
  ["Compare", (app) => app.expectVerdicts("yes", "yes")],
  ["a selection and the text", (app) => texts(app).then(() => app.query.node("b1").click())],
  ["typing in place", (app) => app.query.act("Edit")],
  ["a menu", (app) => app.press("Done").then(() => app.press("File"))],
  ["Drafts", (app) => app.page.getByRole("menuitem", { name: "Drafts" }).click().then(() => app.press("Keep this document as a draft"))],
  ["Export", (app) => app.press("Close").then(() => app.choose("File", "Export"))],
  ["Share", (app) => app.press("Close").then(() => app.press("Share link"))],
  ["Help", (app) => app.press("Close").then(() => app.press("Help"))],
  ["Examples", (app) => app.press("Close").then(() => app.press("Examples"))],
  ["a counterexample", (app) => app.press("Close").then(() => app.example("Figure 1", "C1 in C2")).then(() => app.expectVerdicts("yes", "no"))],
  ["the mapping and a repair", (app) => app.rows().then(() => app.button("Apply").waitFor())],
  ["Data", (app) => app.page.getByRole("tab", { name: "Why not" }).click().then(() => app.press("Use as data")).then(() => app.data.node("pr1").click()).then(() => app.page.getByText(/pr1 (matches|does not match)/).first().waitFor())],
  ["answering from the view", (app) => app.page.getByLabel("Answer from the view").check().then(() => app.steps().first().click())],
  ["Generate", (app) => app.page.getByLabel("Matches of the query").check().then(() => app.choose("Data graph", "Generate")).then(() => app.page.getByLabel("Nodes").fill("500"))],
  ["a large graph", (app) => app.press("Generate").then(() => app.page.getByText("Some of the neighbourhood").waitFor())],
  ["Patterns", (app) => app.press("Patterns").then(() => app.page.getByRole("button", { name: "contained in" }).waitFor())],
  ["Steps", (app) => app.press("Steps").then(() => app.press("Next phase")).then(() => app.press("Next phase"))],
  ["an exercise's form", (app) => app.choose("Teach", "Make an exercise").then(() => app.page.getByLabel("Prompt").waitFor())],
  ["Scenes", (app) => app.press("Close").then(() => app.choose("Teach", "Scenes…")).then(() => app.press("Add C1 in C2"))],
  ["a presentation", (app) => app.press("Present the scenes").then(() => app.press("Forward"))],
  ["Lessons", (app) => app.press("Exit").then(() => app.press("Lessons")).then(() => app.page.getByText("16 lessons").waitFor())],
  ["a lesson", (app) => app.page.getByRole("button", { name: "Equivalence" }).click().then(() => app.press("Yes"))],
  ["an exercise", (app) => app.press("Leave").then(() => app.page.getByRole("button", { name: "Two years" }).click())],
  ["a hand-in", (app) => app.press("Hand in").then(() => app.page.getByLabel("Your student id").fill("s1")).then(() => app.press("Continue"))],
  ["setting homework", (app) => app.press("Compare").then(() => app.choose("Teach", "Set homework")).then(() => app.choose("Built in", "Neither"))],
  ["marks", (app) => app.dropFiles(resolve("crates/classroom/tests/samples")).then(() => app.page.getByText("2 students marked").waitFor())],
  ["an answer", (app) => app.page.getByRole("button", { name: "s1, Neither" }).click()],
  ["empty panes", (app) => app.press("Close").then(() => app.press("New")).then(() => app.expectVerdicts("invalid", "invalid"))],
  ["the embed", (app) => app.example("Figure 3", "C8 in C10").then(() => app.link()).then((link) => app.open(link.replace("#", "?embed#")))],
];

for (const [colorScheme, width, height] of [["light", 1440, 900], ["dark", 1024, 768], ["light", 390, 844]] as const) {
  test(`no serious or critical axe finding on any screen: ${colorScheme}, ${width} wide`, async ({ app, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.setViewportSize({ width, height });
    await app.open();
    const findings = [];
    for (const [screen, reach] of TOUR) {
      await reach(app);
      await page.mouse.move(0, 0);
      const { violations } = await new AxeBuilder({ page }).analyze();
      const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      findings.push(...grave.map(({ id, nodes }) => `${screen}: ${id}: ${nodes[0].html}`));
    }
    expect(findings).toEqual([]);
  });
}

test("a screen reader hears the elements and the verdicts", async ({ app, page }) => {
  await app.open();
  await expect(page.getByRole("status", { name: "Verdicts" })).toContainText("all that C1 returns is also returned by C4");
  expect(await app.query.described()).toEqual([
    "Edge a1 to b1: supervised, exists",
    "Edge b1 to c1: member, exists",
    "Edge b1 to d1: published, exists",
    "Node a1: Pr, age >= 45, core",
    "Node b1: PhD, exists",
    "Node c1: Project, exists",
    "Node d1: Article, exists",
    "Predicate: exists at a1",
  ]);
});

test("the theme follows the system until one is chosen, and motion can be reduced", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark", reducedMotion: "reduce" });
  await app.open();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(21, 25, 34)");
  await expect(app.query.node("a1")).toHaveCSS("transition-property", "none");
  await app.choose("File", "Light theme");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});
