// Steps, lessons, exercises, presenting, and the teacher's guide.
import { readFileSync } from "node:fs";
import { type App, expect, test } from "./support/app";

const members = (app: App, set: string) => app.page.getByRole("list", { name: set, exact: true }).getByRole("listitem");
const narration = (app: App) => app.page.getByRole("status", { name: "This step" });
const exercise = (app: App) => app.page.getByRole("complementary", { name: "Exercise" });

test("stepping through C1 against C4 ends in the paper's Example 7", async ({ app, page, elsewhere }) => {
  await app.open();
  await app.press("Step through it");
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

test("a lesson hides each answer until it is predicted, and is remembered as done", async ({ app, page }) => {
  await app.open();
  await app.press("Lessons");
  await page.getByRole("button", { name: "Negation" }).click();
  const lesson = page.getByRole("complementary", { name: "Lesson" });
  await expect(page.getByText("The matches are hidden until you answer.")).toBeVisible();
  await expect(app.button("Continue")).toBeDisabled();
  await app.press("Only lea");
  await expect(lesson).toContainText("Not quite.");
  await expect(page.getByRole("group", { name: "Match counts" })).toContainText("b6: 5");

  await app.press("Continue");
  await app.expectVerdicts("pending", "pending");
  await expect(page.locator("[data-relation]")).toHaveCount(0);
  await app.press("No");
  await app.expectVerdicts("yes", "no");
  await app.view.predicates().click();
  await app.view.act("Split predicate");
  await app.expectVerdicts("yes", "yes");

  await app.press("Continue");
  await app.press("Yes");
  await expect(lesson).toContainText("Right.");
  await app.press("Finish");
  await page.reload();
  await expect(page.getByRole("button", { name: "Negation" })).toContainText("✓ Done");
});

test("a teacher makes an exercise, a student solves it from its link, and the answer is a link", async ({ app, page, elsewhere }) => {
  await app.open();
  await app.example("Figure 1", "C1 in C2");
  await app.expectVerdicts("yes", "no");
  await app.choose("Teach", "Make an exercise");
  await expect(page.getByLabel("Build a counterexample")).toBeDisabled();
  await page.getByLabel("Make containment strong").check();
  await page.getByLabel("Title").fill("Homework <1>");
  await expect(page.getByLabel("Most edges")).toHaveValue("2");
  await app.press("Make the link");
  await expect(page.getByRole("dialog")).toContainText("for practice and not for exams");

  const student = await elsewhere(await page.getByLabel("Link", { exact: true }).inputValue());
  await expect(exercise(student)).toContainText("Homework <1>");
  await student.press("Check my answer");
  await expect(exercise(student)).toContainText("✗ Not yet.");
  await expect(student.page.getByRole("img", { name: "First graph" })).toBeVisible();
  await student.query.node("c1").click();
  await student.page.keyboard.press("Delete");
  await expect(student.page.getByText("The exercise gives that pattern")).toBeVisible();
  await student.view.node("c2").click();
  await student.view.act("Make core");
  await student.expectVerdicts("pending", "pending");
  await student.press("Check my answer");
  await expect(exercise(student)).toContainText("✓ Right.");

  await student.press("Share as a link");
  await app.press("Close");
  await app.open(await student.page.getByLabel("Link", { exact: true }).inputValue());
  await expect(app.view.edge("b2", "c2", "published, core")).toBeAttached();
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("✓ Right.");
});

test("a wrong λ and a wrong drawing get counterexamples, and a data graph refutes", async ({ app, page, site }) => {
  await app.open(`${site.url}#exercise=which-student`);
  const choose = (node: string, partner: string) => page.getByRole("group", { name: `λ(${node})` }).getByLabel(partner).check();
  await choose("p", "x");
  await choose("s", "y");
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("matches s but not y");
  await expect(page.getByRole("img", { name: "Counterexample graph" })).toContainText("Q: s ★");
  await choose("s", "z");
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("✓ Right.");

  await app.open(`${site.url}#exercise=neither`);
  await expect(exercise(app)).toContainText("Neither");
  await expect(app.view.region).toHaveCount(0);
  await app.press("PhD");
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("returns something that it should not");

  await app.open(`${site.url}#exercise=two-for-one`);
  await app.press("Draw it on the Data screen");
  await app.data.drop("Pr", 0.3, 0.3);
  await app.data.grow("v1", 0.6, 0.6, "PhD");
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("✓ Right.");
});

test("a list of scenes is presented from one link, revealing λ, R, E and the verdict", async ({ app, page, elsewhere }) => {
  await app.open();
  for (const [title, caption] of [["C1 in C4", "Both means"], ["C7 in C6", "Negation"]]) {
    await app.example("Figure 3", title);
    await app.choose("Teach", "Scenes…");
    await app.press(`Add ${title}`);
    await page.getByLabel("Caption of scene").last().fill(caption);
    await app.press("Close");
  }
  const hall = await elsewhere(await app.link());
  await hall.page.setViewportSize({ width: 1024, height: 768 });
  await hall.choose("Teach", "Present the scenes");
  await expect(hall.page.getByRole("heading", { name: "Both means" })).toBeVisible();
  await expect.poll(() => hall.page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expect(hall.page.getByRole("toolbar")).toHaveCount(0);
  const shown = () => hall.page.locator("[data-relation]").evaluateAll((all) => [...new Set(all.map((item) => item.getAttribute("data-relation")))].sort());
  expect(await shown()).toEqual([]);
  for (const [key, relations] of [["ArrowRight", ["lambda"]], ["PageDown", ["lambda", "r-plus"]], ["Space", ["e-plus", "lambda", "r-plus"]]] as const) {
    await hall.page.keyboard.press(key);
    await expect.poll(shown).toEqual(relations);
    await hall.expectVerdicts("pending", "pending");
  }
  await hall.page.keyboard.press("ArrowRight");
  await hall.expectVerdicts("yes", "yes");
  await hall.page.keyboard.press("ArrowRight");
  await expect(hall.page.getByRole("heading", { name: "Negation" })).toBeVisible();
  await hall.expectVerdicts("pending", "pending");
  await hall.page.keyboard.press("PageUp");
  await hall.expectVerdicts("yes", "yes");
  await hall.press("Exit");
  await hall.press("Swap");
  await hall.expectVerdicts("no", "no");
});

test("every link in the teacher's guide opens what it names", async ({ app, page, site }) => {
  const links = [...readFileSync("docs/teaching.md", "utf8").matchAll(/\[([^\]]+)\]\(http:\/\/127\.0\.0\.1:8080\/(#[^)]+)\)/g)];
  expect(links.length).toBeGreaterThan(10);
  for (const [, name, fragment] of links) {
    await page.goto("about:blank");
    await page.goto(site.url + fragment);
    const opened = fragment.includes("screen=steps") ? page.getByRole("img", { name: name.split(" ")[0] }) : page.getByRole("heading", { name });
    await expect(opened.first()).toBeVisible();
    await expect(app.page.getByRole("alert")).toHaveCount(0);
  }
});
