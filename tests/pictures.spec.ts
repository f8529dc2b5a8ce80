// Pictures as they first appear, on paper and in exports.
import { readFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { type App, expect, subsume, test } from "./support/app";
import { legibility } from "./support/legibility";
import { centre, drag, frame } from "./support/pane";

const EVERYDAY = readFileSync("crates/drawing/tests/pairs.cgp", "utf8");
const DENYING = "(d:Director)-[:directed]->(f:Film) exists { (f)-[:won]->(w:Award) } not exists { (d)-[:actedIn]->(p:Play) }";
const patterns = (app: App) => app.page.locator(".compare > .room");
const boxes = (parts: Locator) => parts.evaluateAll((all) => all.map((part) => part.getBoundingClientRect().toJSON()));

for (const [width, height] of [[1366, 768], [1024, 768]]) {
  test(`every everyday pair opens whole, with text of 12 pixels, at ${width} by ${height}`, async ({ app, page, site }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    const pairs: string[][] = [];
    for (const [, name] of EVERYDAY.matchAll(/^pattern (\w+)/gm)) {
      if (!name.startsWith("V")) pairs.push([]);
      pairs.at(-1)?.push(name);
    }
    const faults = [];
    for (const names of pairs) {
      await app.open(subsume(EVERYDAY, "link", "-", ...names, "--base", site.url).trim());
      await expect(app.query.region).toHaveAccessibleName(`${names[0]}, the query`);
      await expect(page.locator("[data-verdict=yes], [data-verdict=no]")).toHaveCount(2);
      await expect(page.locator("[data-cache] .node").first()).toBeVisible();
      const { smallest, unseen, overprinted } = await legibility(page.locator(".compare"));
      if (smallest < 11.99 || unseen.length || overprinted.length) faults.push(`${names[0]}: ${smallest} px; ${unseen}; ${overprinted}`);
    }
    expect([pairs.length, faults]).toEqual([40, []]);
  });
}

test("a verdict and its counterexample move nothing, and a sentence says what each pattern asks", async ({ app, page, context }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await context.route(/split_(solver|editor)/, (route) => held.then(() => route.continue()));
  await page.goto(app.pairLink(DENYING, "(d:Director)-[:directed]->(f:Film)-[:stars]->(a:Actor)"));
  await expect(page.locator(".canvas .node")).toHaveCount(7);
  const before = await boxes(page.locator(".canvas .node > path"));
  release();
  await expect(page.getByRole("img", { name: "Counterexample graph" })).toBeInViewport({ ratio: 1 });
  expect(await boxes(page.locator(".canvas .node > path"))).toEqual(before);
  await expect(app.query.region.locator(".sentence")).toHaveText(/^Each Director and Film where the Director directed the Film, the Film won some Award, and the Director actedIn no Play\.$/);
});

test("a node that is dragged into the other pane is copied, and a role stays in its own pane", async ({ app, page }) => {
  await app.openPair("(a:Pr)-[:supervised]->(b:PhD)", "(x:Pr)");
  await app.expectVerdicts("no", "no");
  const before = await frame(app.query.node("b"));
  await drag(page, await centre(app.query.node("b")), await app.view.at(0.5, 0.75));
  await expect(app.view.label("b")).toHaveText("PhD");
  expect(await frame(app.query.node("b"))).toEqual(before);

  await page.keyboard.press("Escape");
  await app.press("Not exists");
  await app.view.grow("x", 0.2, 0.75, "Book", "wrote");
  await expect(app.view.predicates()).toHaveCount(1);
  await app.query.grow("a", 0.2, 0.75, "City", "in");
  await expect(app.query.nodes()).toHaveCount(3);
  await expect(app.query.predicates()).toHaveCount(0);
  await expect(app.button("Core")).toHaveAttribute("aria-pressed", "true");
});

test("a sentence that grows pushes the drawing down", async ({ app, page }) => {
  await app.openEmpty();
  await app.query.drop("Pr", 0.5, 0.12);
  for (const [across, label] of [[0.15, "PostdoctoralResearcher"], [0.5, "ResearchInstitute"], [0.85, "ConferenceArticle"]] as const) {
    await app.query.grow("a1", across, 0.5 + across / 3, label, "collaboratesWith");
  }
  const sentence = await frame(app.query.region.locator(".sentence"));
  expect(sentence.height).toBeGreaterThan(50);
  expect((await frame(app.query.node("a1"))).y).toBeGreaterThanOrEqual(sentence.y + sentence.height);
  expect((await legibility(page.locator(".compare > .room"))).overprinted).toEqual([]);
});

test("upright paper gets whole drawings, dark on white, from the dark theme", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.openPair(DENYING, DENYING);
  await app.expectVerdicts("yes", "yes");
  await drag(page, await app.query.at(0.05, 0.9), await app.query.at(0.9, 0.9));
  await page.emulateMedia({ media: "print" });
  const drawn = await boxes(page.locator(".canvas .node"));
  expect([drawn.length, drawn.filter(({ left, right }) => left < 0 || right > 720)]).toEqual([8, []]);
  expect((await legibility(patterns(app))).unseen).toEqual([]);
  await expect(app.query.edge("d", "f").locator("path:not(.grip)").first()).toHaveCSS("stroke", "rgb(26, 32, 44)");
  await expect(app.query.node("d").locator("path")).toHaveCSS("fill", "rgb(255, 255, 255)");
});

/** The share of the pixels of `drawing` that the exported PNG has otherwise. */
async function unlikeness(app: App, drawing: Locator, offer: string): Promise<number> {
  const { page } = app;
  await page.mouse.move(0, 0);
  const word = drawing.locator(".node text").first();
  const [clip, shot] = [await frame(drawing), (await page.screenshot({ animations: "disabled" })).toString("base64")];
  const anchor = await word.evaluate((text: SVGTextElement) => {
    const matrix = text.getScreenCTM() ?? new DOMMatrix();
    const { x, y } = new DOMPoint(text.x.baseVal[0].value, text.y.baseVal[0].value).matrixTransform(matrix);
    return { x, y, zoom: matrix.a, words: text.textContent };
  });
  await app.choose("File", "Export");
  await page.getByRole("radio", { name: offer }).check();
  const png = (await app.download(() => app.press("PNG"))).bytes.toString("base64");
  const svg = (await app.download(() => app.press("SVG"))).text;
  await app.press("Close");

  const blank = await page.context().newPage();
  return blank.evaluate(async ({ clip, shot, anchor, png, svg }) => {
    const fellows = [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text")].filter((text) => text.textContent === anchor.words);
    const [x, y] = ["x", "y"].map((axis) => Number(fellows[0].getAttribute(axis)));
    const pixels = async (file: string, left: number, top: number, scale: number) => {
      const image = await createImageBitmap(await (await fetch(`data:image/png;base64,${file}`)).blob());
      const context = new OffscreenCanvas(clip.width, clip.height).getContext("2d")!;
      context.imageSmoothingQuality = "high";
      context.drawImage(image, left - clip.x, top - clip.y, image.width * scale, image.height * scale);
      return context.getImageData(0, 0, context.canvas.width, context.canvas.height).data;
    };
    const screen = await pixels(shot, 0, 0, 1 / devicePixelRatio);
    const exported = await pixels(png, anchor.x - x * anchor.zoom, anchor.y - y * anchor.zoom, anchor.zoom / 2);
    const isInk = (value: number, index: number) => index % 4 === 0 && value < 160;
    const ink = screen.filter(isInk).length;
    return screen.filter((value, index) => index % 4 === 0 && Math.abs(value - exported[index]) > 110).length / ink;
  }, { clip, shot, anchor, png, svg });
}

/** Resampling alone changes up to 2 or 3 in 100, along the rims of lines and letters. */
const UNLIKE = 0.04;

test.describe("an export has the ink of the screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("for a pair with its dashes and highlights, but not for the plain pair", async ({ app }) => {
    await app.openPair(DENYING, "(x:Director)-[:directed]->(y:Film) not exists { (x)-[:actedIn]->(z:Play {year > 2000}) }");
    await expect(app.card("strong")).toHaveAttribute("data-verdict", /yes|no/);
    for (const pane of [app.query, app.view]) expect(await unlikeness(app, pane.canvas.locator("> g"), "highlights alone")).toBeLessThan(UNLIKE);
    expect(await unlikeness(app, app.query.canvas.locator("> g"), "plain")).toBeGreaterThan(UNLIKE);
  });

  test("for a data graph with its matches, and for a step", async ({ app, page }) => {
    await app.openPair(DENYING, "(x:Director)");
    await app.press("Use as data");
    await expect(page.getByRole("table", { name: "Matches" })).toBeVisible();
    expect(await unlikeness(app, app.data.canvas.locator("> g"), "The data graph, with its matches")).toBeLessThan(UNLIKE);
    await app.press("Steps");
    await app.press("Forward");
    expect(await unlikeness(app, page.locator(".still .picture > g").first(), "This step")).toBeLessThan(UNLIKE);
  });
});

test("the menu of a pattern with a long name is on its own card", async ({ app, page, site }) => {
  const name = "PostdoctoralResearcher";
  await app.open(subsume(`pattern ${name} { (a:A) } pattern V { (a:A) }`, "link", "-", name, "V", "--base", site.url).trim());
  await app.press("Patterns");
  const card = page.getByRole("article").first();
  const [own, menu] = [await frame(card), await frame(card.locator("[aria-haspopup]"))];
  expect(menu.x + menu.width).toBeLessThanOrEqual(own.x + own.width);
});

test("a generated exercise has no label over another", async ({ app, page, site }) => {
  await app.open(`${site.url}#practice=lambda-3-499793845`);
  await expect(page.locator(".node")).toHaveCount(10);
  const { smallest, unseen, overprinted } = await legibility(page.locator("body"));
  expect([smallest >= 12, unseen, overprinted]).toEqual([true, [], []]);
});

test.describe("a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

  test("has the tools in sight beside the last pane", async ({ app }) => {
    await app.openPair(DENYING, DENYING);
    await app.view.node("w").evaluate((node) => node.scrollIntoView({ block: "center" }));
    expect(await app.page.evaluate(() => scrollY)).toBeGreaterThan(200);
    for (const name of ["Not exists", "Undo", "Director"]) await expect(app.button(name)).toBeInViewport({ ratio: 1 });
  });

  test("has every action on a lesson's selection within reach", async ({ app, page, site }) => {
    await app.open(`${site.url}#lesson=predicates-2`);
    await app.settle();
    await page.getByRole("button", { name: /^Node / }).last().tap();
    const buttons = await page.getByRole("toolbar", { name: "Selection" }).getByRole("button").all();
    expect(buttons.length).toBeGreaterThan(3);
    for (const button of buttons) {
      await expect(button).toBeInViewport({ ratio: 1 });
      await button.tap({ trial: true });
    }
  });
});
