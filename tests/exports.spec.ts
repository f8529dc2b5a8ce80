// SVG, PNG, TikZ and the LaTeX table.
import { writeFileSync } from "node:fs";
import { expect, subsume, test } from "./support/app";
import { drag } from "./support/pane";

test("exports hold the whole drawing after a pan and a zoom, with no handles", async ({ app, page }) => {
  await app.open();
  await app.expectVerdicts("yes", "yes");
  await app.choose("File", "Export");
  const untouched = await app.download(() => app.press("SVG"));
  await app.press("Close");
  await drag(page, await app.query.at(0.1, 0.5), await app.query.at(0.9, 0.1));
  await page.keyboard.press("+");
  await expect(app.query.region.getByRole("button", { name: "Fit" })).toBeVisible();
  await app.view.node("b4").click();
  await app.choose("File", "Export");
  expect((await app.download(() => app.press("SVG"))).text).toBe(untouched.text);

  const png = await app.download(() => app.press("PNG"));
  const [width, height] = (/width="(\d+)" height="(\d+)"/.exec(untouched.text) ?? []).slice(1).map(Number);
  expect([png.name, png.bytes.readUInt32BE(16), png.bytes.readUInt32BE(20)]).toEqual(["C1-in-C4.png", 2 * width, 2 * height]);
  expect(png.bytes.includes("#v1.")).toBe(true);
  await app.press("Copy PNG");
  await expect(page.getByText("The picture is on the clipboard.")).toBeVisible();
  expect(await page.evaluate(async () => (await navigator.clipboard.read())[0].types)).toEqual(["image/png"]);
});

test("exactly horizontal and vertical edges are painted, and labels stay text", async ({ app, page }) => {
  await app.openEmpty();
  const label = '<&"%\\_$';
  await app.query.drop("Pr", 0.3, 0.3);
  await app.query.grow("a1", 0.7, 0.303, "PhD");
  await app.query.grow("a1", 0.303, 0.75, label, "r");
  await app.choose("File", "Export");
  await page.getByLabel("C1 alone").check();
  const svg = (await app.download(() => app.press("SVG"))).text;
  const lines = [...svg.matchAll(/d="M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)" fill="none"/g)].map((match) => match.slice(1).map(Number));
  expect(lines.map(([x1, y1, x2, y2]) => [y1 === y2, x1 === x2])).toEqual([[true, false], [false, true]]);

  // A blank page has no content security policy to object to the file's own style sheet.
  await page.goto("about:blank");
  const found = await page.evaluate(async ({ svg, lines }) => {
    const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" })) });
    await image.decode();
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context?.drawImage(image, 0, 0);
    const isDark = lines.map(([x1, y1, x2, y2]) => (context?.getImageData((x1 + x2) / 2, (y1 + y2) / 2, 1, 1).data[0] ?? 255) < 80);
    const texts = [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")];
    return { isDark, texts: texts.map((text) => text.textContent) };
  }, { svg, lines });
  expect(found.isDark).toEqual([true, true]);
  expect(found.texts).toContain(label);
});

test("the command line writes the same files as a screen that does not show the pair, and a dropped SVG reopens", async ({ app, site }, info) => {
  await app.open();
  await app.example("Figure 3", "C8 in C10");
  await app.expectVerdicts("yes", "yes");
  await app.press("Patterns");
  await app.choose("File", "Export");
  await app.page.getByRole("radio", { name: "highlights and verdicts" }).check();
  for (const [button, format] of [["TikZ", "tikz"], ["Relations as a LaTeX table", "table"], ["SVG", "svg"]]) {
    const { text } = await app.download(() => app.press(button));
    const show = format === "table" ? [] : ["--show", "verdicts"];
    expect(text).toBe(subsume(subsume("", "example", "figure3"), "render", "-", "C8", "C10", ...show, "--format", format, "--base", site.url));
    writeFileSync(info.outputPath("pair.svg"), text);
  }
  await app.press("Close");
  await app.press("Compare");
  await app.press("New");
  await app.dropFiles(info.outputPath("pair.svg"));
  await expect(app.card("strong")).toContainText("C8 ⊑ₛ C10");
});

test("the pair is exported with its verdicts or plain, and a yes offers no counterexample", async ({ app, page }) => {
  await app.open();
  await app.expectVerdicts("yes", "yes");
  await app.choose("File", "Export");
  await expect(page.getByRole("radio", { name: "C1 in C4, with highlights and verdicts" })).toBeChecked();
  await expect(page.getByRole("radio", { name: "The counterexample" })).toHaveCount(0);
  const answer = (await app.download(() => app.press("SVG"))).text;
  for (const words of ["✓ Contained", "✓ Strongly contained", "C1 ⊑ₛ C4", ">λ<"]) expect(answer).toContain(words);

  await page.getByRole("radio", { name: "C1 in C4, plain" }).check();
  const question = await app.download(() => app.press("SVG"));
  expect(question.name).toBe("C1-in-C4-plain.svg");
  expect(question.text).toContain("the query");
  expect(question.text).not.toMatch(/[✓✗⊑λ⁺]/u);
});

test("the counterexample is exported as the command draws it", async ({ app, page, site }) => {
  await app.open();
  await app.example("Figure 3", "C10 in C9");
  await app.expectVerdicts("no", "no");
  await app.choose("File", "Export");
  await page.getByRole("radio", { name: "The counterexample" }).check();
  const svg = await app.download(() => app.press("SVG"));
  expect(svg.name).toBe("C10-in-C9-counterexample.svg");
  expect(svg.text).toContain("What C9 keeps");
  expect(svg.text).not.toContain("#v1.");
  expect(svg.text).toBe(subsume(subsume("", "example", "figure3"), "render", "-", "C10", "C9", "--show", "counterexample", "--base", site.url));
});

test("the steps on the cache are exported as the command draws them", async ({ app, page, site }) => {
  await app.open();
  await app.choose("File", "Export");
  await page.getByRole("radio", { name: "The data, the cache, each step and the answer" }).check();
  const svg = await app.download(() => app.press("SVG"));
  for (const words of ["The data", "What C4 keeps", "Step 5", "The answer"]) expect(svg.text).toContain(words);
  expect(svg.text).toBe(subsume(subsume("", "example", "figure3"), "render", "-", "C1", "C4", "--show", "cache", "--base", site.url));
});

test("a drawn data graph has the command's loading script", async ({ app }) => {
  await app.open();
  await app.choose("File", "Export");
  await expect(app.button("Match C1")).toBeVisible();
  await expect(app.button("Load the data graph")).toHaveCount(0);
  await app.press("Close");
  await app.press("Use as data");
  await expect(app.data.node("pr1")).toBeVisible();
  const link = await app.link();
  await app.choose("File", "Export");
  expect((await app.download(() => app.press("Load the data graph"))).text).toBe(subsume("", "tables", "--graph", link, "--dialect", "duckdb"));
});

test("the SQL scripts are the command's, and a plan is offered only for strong containment", async ({ app, page }) => {
  await app.open();
  await app.expectVerdicts("yes", "yes");
  await app.choose("File", "Export");
  const patterns = subsume("", "example", "figure3");
  expect((await app.download(() => app.press("Match C4"))).text).toBe(subsume(patterns, "sql", "-", "C4", "--dialect", "duckdb"));
  await page.getByLabel("Database").selectOption("PostgreSQL");
  expect((await app.download(() => app.press("Answer C1 from C4"))).text).toBe(subsume(patterns, "sql", "-", "C1", "--via", "C4", "--dialect", "postgres"));
  await app.press("Close");
  await app.press("Swap");
  await app.expectVerdicts("no", "no");
  await app.choose("File", "Export");
  await expect(page.getByRole("button", { name: "Match C4" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Answer C4 from C1" })).toHaveCount(0);
});
