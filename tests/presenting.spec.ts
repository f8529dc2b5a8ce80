// Presenting one's own document, and embedding anything.
import { type App, expect, test } from "./support/app";
import { legibility } from "./support/legibility";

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
  await expect(hall.page.getByRole("heading", { name: "Both means" })).toBeVisible();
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
  for (const words of ["before anything is cached", "The cache is all that C4 returns", "Start from", "age ≥ 45", "“supervised”", "“member”", "No need", "just what C1 returns"]) {
    await hall.page.keyboard.press("ArrowRight");
    await expect(hall.page.getByRole("group", { name: "What to see" })).toContainText(words, { useInnerText: true });
    await expectLarge(hall);
  }
  await hall.page.keyboard.press("ArrowRight");
  await expect(hall.page.getByRole("heading", { name: "Negation" })).toBeVisible();
  await hall.expectVerdicts("pending", "pending");
  await hall.page.keyboard.press("ArrowRight");
  await expect.poll(() => hall.page.url()).toContain("scene=2&step=2");
  await hall.page.reload();
  await expect(hall.page.getByRole("heading", { name: "Negation" })).toBeVisible();
  await expect.poll(shown).toEqual(["lambda"]);
  await hall.page.keyboard.press("PageUp");
  await hall.page.keyboard.press("PageUp");
  await hall.expectVerdicts("yes", "yes");
  await hall.press("Exit");
  await hall.press("Swap");
  await hall.expectVerdicts("no", "no");
});

async function expectLarge(app: App): Promise<void> {
  await app.settle();
  const { smallest, unseen, overprinted } = await legibility(app.page.locator("body"));
  expect([smallest >= 18 && smallest < 60, unseen, overprinted], `${smallest} px`).toEqual([true, [], []]);
}

test("a presented no ends in its counterexample, at full size", async ({ app, page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await app.open();
  await app.example("Figure 1", "C1 in C2");
  await app.choose("Teach", "Present this pair");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  for (let click = 0; click < 3; click++) {
    await expectLarge(app);
    await page.keyboard.press("PageDown");
  }
  await expect(page.getByRole("img", { name: "Second graph" })).toBeVisible();
  await expectLarge(app);
  await app.expectVerdicts("yes", "no");
});

test("Steps and a data graph can be presented, and a clicker pages through what does not fit", async ({ app, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await app.open();
  await app.press("Steps");
  await app.press("Next phase");
  const narration = page.getByRole("status", { name: "This step" });
  const first = await narration.textContent();
  await app.choose("Teach", "Present these steps");
  await expectLarge(app);
  await expect(narration).toHaveText(first ?? "");
  await page.keyboard.press("PageDown");
  await expect(narration).not.toHaveText(first ?? "");
  await app.press("Exit");

  await app.press("Data");
  await app.press("University example");
  await app.choose("Teach", "Present the data graph");
  await app.settle();
  expect((await legibility(page.locator("body"))).smallest).toBeGreaterThanOrEqual(18);
  const counts = page.getByRole("group", { name: "Match counts" });
  let { unseen } = await legibility(app.data.region);
  for (let click = 0; click < 12 && !(await counts.isVisible()); click++) {
    const now = (await legibility(app.data.region)).unseen;
    unseen = unseen.filter((text) => text.includes(":") && now.includes(text));
    await page.keyboard.press("PageDown");
    await app.settle();
  }
  await expect(counts).toContainText("a1: 2 matches");
  expect(unseen).toEqual([]);
});

/** What a pane says while nothing is drawn in it. */
const EMPTY = "Drag a label in";

test("an embed shows what was shared, and never overprints from 320 to 1,200 pixels", async ({ app, page, site, context }) => {
  test.slow();
  const snippet = async (): Promise<string> => {
    await app.press("Share link");
    const code = await page.getByLabel("Embed code").inputValue();
    await app.press("Close");
    return code;
  };
  await app.open();
  await app.example("Figure 1", "C1 in C2");
  await app.expectVerdicts("yes", "no");
  const shared: [string, string][] = [[await snippet(), "Second graph"]];
  await app.stepThrough();
  await app.press("Forward");
  shared.push([await snippet(), "Step 2 of"]);
  await app.press("Compare");
  await app.choose("Teach", "Scenes…");
  await app.press("Add C1 in C2");
  await page.getByLabel("Caption of scene").fill("A hidden article");
  await app.press("Close");
  shared.push([await snippet(), "A hidden article"]);
  for (const [fragment, words] of [["lesson=predicates-2", "Step 2 of"], ["exercise=hidden-count", "Check my answer"], ["exercise=neither", EMPTY]]) {
    await app.open(`${site.url}#${fragment}`);
    await expect(page.getByText(words)).toBeVisible();
    shared.push([await snippet(), words]);
  }

  const notes = await context.newPage();
  const embed = notes.frameLocator("iframe");
  for (const [code, words] of shared) {
    await notes.goto(`${site.url}manifest.json`);
    await notes.setContent(`<body style="margin:0">${code}`);
    for (const width of [1200, 760, 520, 320]) {
      await notes.setViewportSize({ width, height: 1000 });
      await expect(embed.getByText(words).first()).toBeVisible();
      const smallest = expect.poll(async () => (await legibility(embed.locator("body"))).smallest, `${words} at ${width}`);
      await (words === EMPTY ? smallest.toBe(0) : smallest.toBeGreaterThanOrEqual(12));
      expect((await legibility(embed.locator("body"))).overprinted, `${words} at ${width}`).toEqual([]);
      expect(await embed.locator("html").evaluate((root) => root.scrollWidth - root.clientWidth)).toBe(0);
      if (words === "Second graph" && width >= 760) await expect(embed.getByRole("img", { name: /^(First|Second) graph/ }).last()).toBeInViewport({ ratio: 0.9 });
    }
    await expect(embed.locator("[data-verdict=no]")).toHaveCount(words === "Second graph" ? 1 : 0);
  }
  await embed.getByRole("button", { name: "PhD", exact: true }).click();
  await embed.getByRole("button", { name: "Check my answer" }).click();
  await expect(embed.getByText("returns something that it should not")).toBeVisible();
});
