// Exercises for practice: built in, made by a teacher, released, and generated.
import { deflateSync } from "node:zlib";
import { type App, expect, subsume, test } from "./support/app";

const exercise = (app: App) => app.page.getByRole("complementary", { name: "Exercise" });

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
  await expect(student.card("strong")).toHaveCount(0);
  await student.press("Check my answer");
  await expect(exercise(student)).toContainText("✓ Right.");

  await student.press("Hand in");
  await student.page.getByLabel("Your student id or email").fill("s1");
  await student.press("Continue");
  await app.press("Close");
  await app.press("Compare");
  await app.choose("Teach", "Mark hand-ins");
  await page.getByLabel("Or paste links").fill(await student.page.getByLabel("Hand-in link").inputValue());
  await app.press("Mark the links");
  await expect(app.button("s1, Homework <1>: 1 of 1")).toBeVisible();
});

test("a wrong λ and a wrong drawing get counterexamples, and a data graph refutes", async ({ app, page, site }) => {
  await app.open(`${site.url}#exercise=which-student`);
  const choose = (node: string, partner: string) => page.getByRole("group", { name: `λ(${node})` }).getByLabel(partner).check();
  await choose("p", "x");
  await choose("s", "y");
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("matches s but not y");
  await expect(page.getByRole("img", { name: "Counterexample graph" })).toContainText("✗");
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
  await expect(app.data.canvas).toBeVisible();
  await app.data.drop("Pr", 0.3, 0.3);
  await app.data.grow("v1", 0.6, 0.6, "PhD");
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("✓ Right.");
});

test("nothing inside an exercise gives its answer away", async ({ app, page, site }) => {
  for (const id of ["neither", "two-for-one", "return-articles", "hidden-count"]) {
    await app.open(`${site.url}#exercise=${id}`);
    await expect(app.button("Check my answer")).toBeVisible();
    await expect(page.getByRole("button", { name: /^(File|Teach|Text|Copy|Present|Options for)/ })).toHaveCount(0);
    await expect(page.locator("[data-check], [data-relation]")).toHaveCount(0);
    await expect(page.getByText("Intended")).toHaveCount(0);
  }
  await app.open(`${site.url}#exercise=neither&screen=patterns&present=pair`);
  await expect(exercise(app)).toContainText("Neither");
  await app.press("Patterns");
  await expect(page.getByLabel("Pattern name")).toHaveCount(2);
  await expect(page.getByLabel("Pattern name").last()).toHaveValue("Winners");

  await app.open(`${site.url}#exercise=return-articles`);
  await app.press("Check my answer");
  await expect(page.getByRole("img", { name: "First graph" })).toBeVisible();
  await expect(app.button("Apply")).toHaveCount(0);
  await app.query.canvas.focus();
  await page.keyboard.press("Control+c");
  await app.view.canvas.focus();
  for (const key of ["Control+a", "Delete", "Control+v"]) await page.keyboard.press(key);
  await expect(app.view.nodes()).toHaveCount(3);
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("is a copy of it, and no repair");
});

test("hints come in stages, and a corrected prediction is handed in as it was first checked", async ({ app, page, site }) => {
  await app.open(`${site.url}#exercise=hidden-count`);
  const hints = page.getByRole("status", { name: "Hints" }).getByRole("paragraph");
  for (const [index, name] of ["Hint", "Next hint", "Next hint"].entries()) {
    await app.press(name);
    await expect(hints).toHaveCount(index + 1);
  }
  await expect(app.button("Next hint")).toBeDisabled();
  await page.getByRole("group", { name: "Contained?", exact: true }).getByLabel("yes").check();
  for (const [strong, grade] of [["yes", "✗ Wrong."], ["no", "✓ Right."]]) {
    await page.getByRole("group", { name: "Strongly contained?" }).getByLabel(strong).check();
    await app.press("Check my answer");
    await expect(exercise(app)).toContainText(grade);
  }
  await app.press("Hand in");
  await page.getByLabel("Your student id or email").fill("s1");
  await page.keyboard.press("Enter");
  const { text } = await app.download(() => app.press("Save the hand-in as a file"));
  const teachers = JSON.stringify(JSON.parse(text).assignment.items[0].exercise);
  expect(subsume(text, "mark", `#v1.${deflateSync(teachers).toString("base64url")}`, "-")).toContain("s1,standard input,0,0");
});

test("a released exercise link opens with its answer, beside the student's own drawing", async ({ app, page, site }) => {
  const pair = { subsume: 1, patterns: ["Q", "V"].map((name) => ({ name, nodes: [[0, 0, "p", "Pr", "", 0]] })), query: 0, views: [1] };
  const saved = { ...pair, exercise: { title: "Old homework", prompt: "Is it?", task: "predict", choices: { traditional: "no", strong: "yes" } } };
  await app.open(`${site.url}#v1.${deflateSync(JSON.stringify(saved)).toString("base64url")}&screen=data`);
  await expect(exercise(app)).toContainText("Old homework");
  await expect(page.getByRole("group", { name: "Strongly contained?" }).getByLabel("yes")).toBeChecked();
  await app.press("Check my answer");
  await expect(exercise(app)).toContainText("✗ Wrong.");
  await app.press("Compare");
  await app.expectVerdicts("yes", "yes");
});

test("each sort is generated at three levels, a link gives the same one, and there is always another", async ({ app, page, elsewhere }) => {
  await app.open();
  const shown = async (reader: App) => `${await exercise(reader).textContent()} ${await reader.page.getByRole("group", { name: "Figures" }).textContent()}`;
  for (const sort of ["Predict the verdicts", "Fill in λ", "Make containment strong", "Draw a sentence", "Build a counterexample"]) {
    for (const level of ["Easy", "Medium", "Hard"]) {
      await app.press("Lessons");
      await app.press(`${sort}: ${level}`);
      await expect(exercise(app)).toContainText(`(${level.toLowerCase()})Exercise · ${sort}`);
    }
  }
  const [first, other] = [await shown(app), await elsewhere(await app.link())];
  await expect.poll(() => shown(other)).toBe(first);
  await app.press("Another like this");
  await expect.poll(() => shown(app)).not.toBe(first);
  await expect(exercise(app)).toContainText("(hard)Exercise · Build a counterexample");
  await expect(page.getByRole("alert")).toHaveCount(0);
});
