// What mail, translators, the system's colours and the network do to the page.
import type { Locator, Page } from "@playwright/test";
import { type App, expect, subsume, test } from "./support/app";
import { texts } from "./support/text";
import { startTranslator } from "./support/translators";

const MAILED: ((link: string) => string)[] = [
  (link) => link.replace(/#.*/, (fragment) => fragment.replace(".", "%2E").replaceAll("&", "%26").replaceAll("=", "%3D")),
  (link) => `${link.replaceAll("&", "&amp;")}>`,
  (link) => `${link}?utm_source=mail&utm_medium=email`,
  (link) => `${link.slice(0, -20)} ${link.slice(-20, -3)}\n${link.slice(-3)}`,
];

test("a link that mail has changed opens in the address bar, by pasting, and in the command", async ({ app, page, site }) => {
  const link = `${app.pairLink("(a:Zebra)", "(x:Zebra)")}&screen=data`;
  for (const mailed of MAILED) {
    expect(subsume("", "check", mailed(link), "Q", "V")).toBe(subsume("", "check", link, "Q", "V"));
    expect(subsume(mailed(link), "check", "-", "Q", "V")).toBe(subsume("", "check", link, "Q", "V"));
    await page.goto("about:blank");
    await app.open(mailed(link));
    await expect(app.data.region).toBeVisible();
    await app.press("Compare");
    await expect(app.query.node("a")).toContainText("Zebra");
    await page.evaluate((copied) => navigator.clipboard.writeText(copied), mailed(`${site.url}#lesson=counts-2&step=1`));
    await page.keyboard.press("Control+v");
    await expect(page).toHaveURL(/#lesson=counts-2/);
  }
});

/** All the page's words, in capitals. */
async function words(page: Page): Promise<string> {
  return (await page.locator("#app > :not(.notices)").allTextContents()).join().toUpperCase();
}

for (const browser of ["Chrome", "Firefox"]) {
  test(`a page that ${browser} has translated says what an untranslated one does, as it changes`, async ({ app, page, elsewhere }) => {
    const link = app.pairLink("(ann:Prof {age > 5})-[:leads]->(b:Lab)", "(x:Prof)-[:leads]->(y:Lab)");
    const plain = await elsewhere(link);
    await app.open(link);
    const [[text]] = [await texts(app), await texts(plain)];
    await app.query.region.getByLabel("Pattern name").fill("Seniors");
    await plain.query.region.getByLabel("Pattern name").fill("Seniors");
    await app.expectVerdicts("yes", "yes");
    await startTranslator(page, browser);
    await expect(app.card("traditional")).toContainText("CONTAINED");

    const press = (name: string) => (own: App) => own.page.getByRole("button", { name: new RegExp(`^${name}$`, "i") }).click();
    const write = (pattern: string) => (own: App) => own.query.region.getByLabel(/^Text of /).fill(pattern);
    const steps = [press("Swap"), press("Swap"), write("pattern Seniors { (ann:Prof"), write("pattern Seniors { (ann:Prof) }"), press("Undo"), press("Data"), press("Compare"), press("Swap")];
    for (const step of steps) {
      const before = await words(plain.page);
      await step(plain);
      await expect.poll(() => words(plain.page)).not.toBe(before);
      await step(app);
      await expect(async () => expect(await words(page)).toBe(await words(plain.page))).toPass({ timeout: 20_000 });
    }
    await expect(app.card("traditional")).toContainText(/NOT CONTAINED.* Seniors DOES NOT/);
    await expect(app.query.region.locator("pre")).toHaveText(await text.inputValue());
  });
}

const style = (element: Locator, property: string) => element.evaluate((own, name) => getComputedStyle(own).getPropertyValue(name), property);

for (const [colorScheme, theme] of [["dark", "light"], ["light", "dark"]] as const) {
  test(`in ${colorScheme} forced colours, under the ${theme} theme, edges show and what is chosen stands out`, async ({ app, page }) => {
    await page.emulateMedia({ forcedColors: "active", colorScheme });
    await app.openPair("(a:A {x > 1})-[:r]->(b:B)", "(x:A)-[:r]->(y:B)");
    await page.evaluate((theme) => (document.documentElement.dataset.theme = theme), theme);
    const [ink, paper] = [await style(page.locator("body"), "color"), await style(page.locator("body"), "background-color")];
    await expect(app.query.edge("a", "b").locator("path[stroke]").first()).toHaveCSS("stroke", ink);
    await expect(app.query.node("a").locator("path").first()).toHaveCSS("fill", paper);
    for (const [chosen, other] of [["Core", "Exists"], ["Compare", "Data"]]) {
      expect(await style(app.button(chosen), "background-color")).not.toBe(await style(app.button(other), "background-color"));
      expect(await style(app.button(chosen), "background-color")).not.toBe(await style(app.button(chosen), "color"));
    }
    // Text is painted on a plate of the paper's colour.
    await expect(app.button("Share link")).not.toHaveCSS("color", paper);
    expect([paper, "rgba(0, 0, 0, 0)"]).not.toContain(await style(page.locator(".pill").first(), "background-color"));
    const [text] = await texts(app);
    await expect(text).toHaveCSS("color", "rgba(0, 0, 0, 0)");
    const yes = await style(app.card("strong"), "border-left-color");
    await app.press("Swap");
    await app.expectVerdicts("no", "no");
    expect(new Set([yes, await style(app.card("strong"), "border-left-color"), ink, paper]).size).toBe(4);
  });
}

test("lessons that fail once are fetched again, and after that a button does it", async ({ app, page, site }) => {
  await page.route(/lessons\.json/, (route) => route.abort(), { times: 1 });
  await app.open(`${site.url}#lesson=counts`);
  await expect(page.getByLabel("Lesson", { exact: true })).toBeVisible();
  for (const place of ["lesson=counts", "exercise=neither", "screen=lessons"]) {
    await page.goto("about:blank");
    await page.route(/lessons\.json/, (route) => route.abort());
    await app.open(`${site.url}#${place}`);
    await expect(page.getByText("This could not be loaded.")).toBeVisible();
    await page.unrouteAll();
    await app.press("Try again");
    await expect(page.locator(".loading")).toHaveCount(0);
  }
});

test("a worker or lessons that stall are given up, and can be tried again", async ({ app, page, context }) => {
  await page.clock.install();
  // Removing the route would let the stalled requests through, and leave nothing to try again.
  let stalls = true;
  await context.route(/worker\.js|lessons\.json/, (route) => (stalls ? undefined : route.continue()));
  await app.openPair("(a:A)", "(x:B)");
  await expect(page.getByRole("status", { name: "Verdicts" })).toHaveAttribute("aria-busy", "true");
  await page.clock.fastForward(21_000);
  await expect(app.card("strong")).toContainText("could not be loaded");
  await app.press("Lessons");
  await expect(page.getByRole("heading", { name: "Practice without end" })).toBeVisible();
  await page.clock.fastForward(21_000);
  stalls = false;
  await app.press("Try again");
  await expect(app.button("Present the class")).toBeVisible();
  await app.press("Compare");
  await app.press("Swap");
  await app.expectVerdicts("no", "no");
});

test("a solver that stalls is fetched once more, and then given up @release", async ({ app, context }) => {
  await context.route(/split_solver/, () => {});
  await app.openPair("(a:A)", "(x:B)");
  await expect(app.card("strong")).toContainText("could not be loaded", { timeout: 40_000 });
  await context.unrouteAll();
  await context.route(/split_solver/, () => {}, { times: 1 });
  await app.press("Swap");
  await app.expectVerdicts("no", "no");
});

test("a visit's first PNG is the same as its later ones", async ({ app, page }) => {
  await app.open();
  await app.expectVerdicts("yes", "yes");
  await app.choose("File", "Export");
  const first = await app.download(() => app.press("PNG"));
  await page.waitForTimeout(1000);
  expect((await app.download(() => app.press("PNG"))).bytes.equals(first.bytes)).toBe(true);
});
