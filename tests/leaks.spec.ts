// Whatever leaves the page is decoded, and holds only what the page said of it.
import { readFileSync } from "node:fs";
import { expect, file, test, unpacked } from "./support/app";

test("a picture holds what it draws, an embed what it shows, and a link what its dialog lists", async ({ app, page, elsewhere }) => {
  await app.open();
  await app.dropFiles(file("pay.csv", "Id,Label,salary\nann,Person,71234\nbo,Person,55678"));
  await app.press("Close");
  await app.press("Compare");
  await app.expectVerdicts("yes", "yes");
  await app.choose("File", "Export");
  const links: Record<string, string> = {};
  for (const [what, names] of [["highlights and verdicts", ["C1", "C4"]], ["highlights alone", ["C1", "C4"]], ["plain", ["C1", "C4"]], ["C4 alone", ["C4"]]] as const) {
    await page.getByRole("radio", { name: what }).check();
    for (const format of ["TikZ", "PNG", "SVG"]) {
      const text = (await app.download(() => app.press(format))).text;
      const { patterns, data } = JSON.parse(unpacked(text)) as { patterns: { name: string; nodes?: unknown }[]; data?: unknown };
      expect([patterns.filter((pattern) => pattern.nodes).map((pattern) => pattern.name), data]).toEqual([names, undefined]);
      links[what] = /subsume-link">([^<]*)/.exec(text)?.[1] ?? "";
    }
  }
  expect(unpacked((await app.download(() => app.press("Relations as a LaTeX table"))).text)).toMatch(/^(?!.*salary).*C4/);
  await app.press("Close");
  const student = await elsewhere(links.plain);
  await expect(student.button("Check my answer")).toBeVisible();
  await expect(student.page.locator("[data-check], [data-relation]")).toHaveCount(0);

  await app.press("Share link");
  await expect(page.getByRole("dialog")).toContainText("holds 2 patterns and the data graph of 2 nodes, with all its values.");
  await expect(page.getByRole("dialog")).toContainText("The embed holds only what it shows: 2 patterns.");
  expect(unpacked(await page.getByLabel("Link", { exact: true }).inputValue())).toContain("71234");
  expect(unpacked(await page.getByLabel("Embed code").inputValue())).toMatch(/^(?!.*salary).*C4/);
});

test("a hand-in's link is shared as its questions, and someone else stays someone else", async ({ app, page, site }) => {
  const link = site.url + /#.*/.exec(readFileSync("crates/classroom/tests/samples/v1-hand-in.link", "utf8"))?.[0];
  expect(JSON.parse(unpacked(link)).work.student).toBe("s2");
  await app.open(link);
  await expect(page.getByText("Working as s2")).toBeVisible();
  await page.reload();
  await expect(page.getByRole("button", { name: /^1\. / })).toContainText("Answered");
  for (const shared of [await app.link(), page.url()]) expect(Object.keys(JSON.parse(unpacked(shared)))).toEqual(["subsume-homework", "assignment"]);

  await app.press("I am someone else");
  await page.reload();
  await expect(page.getByLabel("Your student id or email")).toBeVisible();
  await app.press("Lessons");
  await page.getByRole("region", { name: "Your homework" }).getByRole("button").click();
  await expect(page.getByLabel("Your student id or email")).toBeVisible();
});

test("the counterexample to a wrong λ does not name the view's nodes", async ({ app, page, site }) => {
  await app.open(`${site.url}#exercise=which-student`);
  const groups = page.getByRole("group", { name: /^λ/ });
  await expect(groups.first()).toBeVisible();
  for (const group of await groups.all()) await group.getByRole("radio").first().check();
  await app.press("Check my answer");
  const picture = page.getByRole("img", { name: "Counterexample graph" });
  await expect(picture).toContainText("✗");
  await expect(page.locator("[data-cache]")).toHaveCount(0);
  expect((await picture.locator("text").allTextContents()).filter((text) => /\b[xyz]\b|keeps/.test(text))).toEqual([]);
});
