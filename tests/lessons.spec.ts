// Lessons: on a laptop, a projector and a phone.
import { readFileSync } from "node:fs";
import { type App, expect, test } from "./support/app";
import { legibility } from "./support/legibility";

const read = (name: string) => JSON.parse(readFileSync(`assets/classroom/${name}.json`, "utf8"));
const LESSONS: { id: string; title: string; steps: { question?: { why: string } }[] }[] = read("lessons").map(read);
const panel = (app: App) => app.page.getByRole("complementary", { name: "Lesson" });
const options = (app: App) => app.page.getByRole("group", { name: "Predict" }).getByRole("button");

for (const [width, height] of [[1024, 768], [1280, 720]]) {
  test(`every step of every lesson opens whole, with text of 12 pixels, at ${width} by ${height}`, async ({ app, page, site }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    const [faults, clipped]: string[][] = [[], []];
    for (const { id, title, steps } of LESSONS) {
      await app.open(`${site.url}#lesson=${id}`);
      for (const [index, { question }] of steps.entries()) {
        await expect(panel(app)).toContainText(`${title}Step ${index + 1} of`);
        await app.settle();
        const opened = await legibility(page.locator("body"));
        if (question) await options(app).first().click();
        await app.settle();
        const answered = await legibility(page.locator("body"));
        const smallest = Math.min(opened.smallest, answered.smallest);
        const wrong = [...opened.unseen, ...opened.overprinted, ...answered.overprinted];
        if (answered.unseen.length) clipped.push(`${id} ${index + 1}`);
        if (!(smallest >= 12 && smallest < 40) || wrong.length) faults.push(`${id} ${index + 1}: ${smallest} px; ${wrong}`);
        await app.press(index + 1 < steps.length ? "Continue" : "Finish");
      }
    }
    expect({ faults, clipped }).toEqual({ faults: [], clipped: [] });
  });

  test(`a clicker alone presents every lesson whole, with text of 18 pixels, at ${width} by ${height}`, async ({ app, page, site }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await app.open(`${site.url}#lesson=${LESSONS[0].id}&present=lesson`);
    const faults = [];
    for (const { id, title, steps } of LESSONS) {
      for (const [index, { question }] of steps.entries()) {
        const place = `${title}${index + 1} / ${steps.length}`;
        const isHere = async () => (await page.locator(".headline").textContent())?.startsWith(place);
        await expect.poll(isHere).toBe(true);
        if (question) await expect(page.getByText(question.why)).toHaveCount(0);
        const isLast = id === LESSONS.at(-1)?.id && index + 1 === steps.length;
        for (let click = 0; (await isHere()) && click < (isLast ? 6 : 200); click++) {
          await app.settle();
          const { smallest, unseen, overprinted } = await legibility(page.locator("body"));
          if (!(smallest >= 18 && smallest < 60) || unseen.length || overprinted.length) faults.push(`${id} ${index + 1}, click ${click}: ${smallest} px; ${unseen}; ${overprinted}`);
          if (question && click === 1) await expect(page.getByText(question.why)).toBeVisible();
          await page.keyboard.press("PageDown");
        }
      }
    }
    expect(faults).toEqual([]);
  });
}

test("a lesson hides each answer until it is predicted, can be edited, and is remembered as done", async ({ app, page }) => {
  await app.open();
  await app.press("Lessons");
  await page.getByRole("button", { name: "The mapping λ" }).click();
  for (const answer of ["Only dawn", "ember"]) {
    await expect(page.locator("[data-cache]")).toHaveCount(0);
    await app.press(answer);
    await expect(page.locator("[data-cache]")).toBeVisible();
    await app.press("Continue");
  }
  await expect(app.card("traditional")).toHaveAttribute("data-verdict", "pending");
  await expect(app.card("strong")).toHaveCount(0);
  await expect(page.locator("[data-relation]")).toHaveCount(0);
  await expect(app.button("Continue")).toBeDisabled();
  await app.press("Nowhere");
  await expect(panel(app)).toContainText("Not quite.");
  await expect(app.card("traditional")).toHaveAttribute("data-verdict", "yes");
  await expect(page.locator("[data-relation=lambda]").first()).toBeVisible();
  await app.query.node("c1").click();
  await page.keyboard.press("Delete");
  await expect(app.card("traditional")).toHaveAttribute("data-verdict", "no");

  while (!(await app.button("Finish").isVisible())) await page.keyboard.press("PageDown");
  await options(app).first().click();
  await app.press("Finish");
  await page.reload();
  await expect(page.getByRole("button", { name: "The mapping λ" })).toContainText("✓ Done");
});

test("lessons and exercises leave the student's own drawing as it is", async ({ app, page }) => {
  await app.openEmpty();
  await app.query.drop("Pr", 0.5, 0.5);
  const own = await app.query.described();
  for (const [name, node] of [["Refinement", app.data.node("dawn")], ["Return the articles", app.query.node("a1")]] as const) {
    await app.press("Lessons");
    await page.getByRole("button", { name }).click();
    await expect(node).toBeVisible();
    await page.reload();
    await expect(node).toBeVisible();
    await app.press("Compare");
    await expect.poll(() => app.query.described()).toEqual(own);
  }
  await app.choose("File", "Drafts");
  await expect(page.getByLabel("Draft name")).toHaveCount(1);
});

test("a lesson's link, its reload and its presentation are at the step where it was", async ({ app, page, site, elsewhere }) => {
  await app.open(`${site.url}#lesson=counts`);
  await options(app).first().click();
  await app.press("Continue");
  await options(app).last().click();
  const other = await elsewhere(await app.link());
  await page.reload();
  for (const reader of [app, other]) {
    await expect(panel(reader)).toContainText("Step 2 of");
    await expect(options(reader).last()).toHaveAttribute("aria-pressed", "true");
  }
  await app.press("Present");
  await expect(page.getByRole("main", { name: "Presentation" })).toContainText(LESSONS[1].steps[1].question?.why ?? "");
  await expect(app.data.nodes().first()).toBeVisible();
  await page.keyboard.press("PageUp");
  await page.keyboard.press("PageUp");
  await app.press("Exit");
  await expect(panel(app)).toContainText("Step 1 of");
});

test("on a phone the question is in sight with its picture", async ({ app, page, site }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await app.open(`${site.url}#lesson=predicates`);
  await expect(page.getByRole("img", { name: /the query/ })).toBeInViewport({ ratio: 0.5 });
  await expect(options(app).last()).toBeInViewport();
  await app.data.nodes().last().scrollIntoViewIfNeeded();
  await expect(options(app).first()).toBeInViewport();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("the page measures the plot of a theorem", async ({ app, page, site }) => {
  await app.open(`${site.url}#lesson=complexity`);
  const plot = page.getByRole("img", { name: "Plot of counted steps" });
  await expect(options(app).first()).toBeVisible();
  await expect(plot).toHaveCount(0);
  await options(app).first().click();
  await expect(plot).toBeVisible();
  await expect(page.getByRole("main")).toContainText(/4\.\d.*7\.\d|7\.\d.*4\.\d/);
});

test("a link to a lesson that does not exist says so", async ({ app, page, site }) => {
  await app.open(`${site.url}#lesson=nothing-3`);
  await expect(page.getByRole("alert")).toContainText("does not exist");
  await expect(page.getByRole("region", { name: "Lessons" })).toBeVisible();
});

test("every link in the teacher's guide opens what it names", async ({ app, page, site }) => {
  const links = [...readFileSync("docs/teaching.md", "utf8").matchAll(/\[([^\]]+)\]\(http:\/\/127\.0\.0\.1:8080\/(#[^)]+)\)/g)];
  expect(links.length).toBeGreaterThan(10);
  for (const [, name, fragment] of links) {
    await page.goto("about:blank");
    await page.goto(site.url + fragment);
    await expect(page.getByRole("heading", { name }).first()).toBeVisible();
    await expect(app.page.getByRole("alert")).toHaveCount(0);
  }
});
