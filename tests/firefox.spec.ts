// The main flow in Firefox. Playwright cannot drive a stock Firefox, so here it only runs the tests.
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, test as base } from "@playwright/test";
import { Key } from "selenium-webdriver";
import { Firefox } from "./support/firefox";
import { serve, type Site } from "./support/site";

const test = base.extend<{ site: Site; firefox: Firefox }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serve("dist");
    await use(site);
    await site.close();
  },
  firefox: async ({ site }, use, info) => {
    mkdirSync(info.outputPath(), { recursive: true });
    const firefox = await Firefox.start(info.outputPath());
    await firefox.driver.get(site.url);
    await use(firefox);
    writeFileSync(info.outputPath("last.png"), await firefox.driver.takeScreenshot(), "base64");
    const isRunning = await firefox.driver.executeScript("return document.getElementById('crash')?.hidden");
    await firefox.driver.quit();
    expect(isRunning, "the page has not panicked").toBe(true);
  },
});

const [QUERY, VIEW] = ["the query", "the view"].map((role) => `.pane[aria-label$="${role}"]`);
const node = (pane: string, variable: string) => `${pane} [aria-label^="Node ${variable}:"]`;

test("in Firefox a pair is drawn, typed, refuted, repaired, kept and shared", async ({ firefox }) => {
  const grow = async (from: string, down: number, label: string) => {
    await firefox.drag(await firefox.at(node(QUERY, from), 0.98), await firefox.at(`${QUERY} .canvas`, 0.5, down));
    await firefox.find(".fields input:focus");
    await firefox.type(label, Key.ENTER);
  };
  await firefox.verdicts("yes", "yes");
  await firefox.press("New");
  await firefox.drag(await firefox.at(".chip"), await firefox.at(`${QUERY} .canvas`, 0.5, 0.2));
  await firefox.press("Exists");
  await grow("a1", 0.5, "PhD");
  await grow("b1", 0.8, "Project");
  await firefox.find(`${QUERY} [aria-label="Edge b1 to c1: member, exists"]`);

  await firefox.press("Text");
  await (await firefox.find(`${VIEW} textarea`)).click();
  await firefox.shortcut("a");
  await firefox.type("pattern V { (p:Pr)-[:supervised]->(s:PhD) }");
  await firefox.verdicts("yes", "no");
  await firefox.find(".counterexample .node");
  await firefox.press("Repair the view");
  await firefox.press("Apply");
  await firefox.verdicts("yes", "yes");
  await firefox.find(".arc[data-relation=lambda]");

  const before = await firefox.at(node(QUERY, "a1"));
  await firefox.drag(before, { x: before.x - 80, y: before.y });
  expect((await firefox.at(node(QUERY, "a1"))).x).toBeLessThan(before.x - 60);
  await firefox.shortcut("c");
  await (await firefox.find(`${VIEW} .canvas`)).sendKeys(Key.ESCAPE);
  await firefox.shortcut("v");
  await firefox.verdicts("invalid", "invalid");
  await firefox.shortcut("z");
  await firefox.verdicts("yes", "yes");

  await firefox.driver.navigate().refresh();
  await firefox.find(node(VIEW, "s"));
  await firefox.press("Share link");
  await firefox.text("Link copied");
  const link = await (await firefox.find("dialog input")).getAttribute("value");
  await firefox.driver.executeScript("localStorage.clear(); sessionStorage.clear()");
  await firefox.driver.get("about:blank");
  await firefox.driver.get(link ?? "");
  await firefox.find(node(VIEW, "s"));
  await firefox.verdicts("yes", "yes");
});

test("in Firefox pictures export, a file is matched, and the rest works offline", async ({ firefox, site }, info) => {
  await firefox.verdicts("yes", "yes");
  await firefox.press("File");
  await firefox.press("Export a picture");
  for (const [button, mark] of [["SVG", "<svg"], ["PNG", "IHDR"]]) {
    const path = info.outputPath(`C1-in-C4.${button.toLowerCase()}`);
    await (await firefox.text(button, `button[. = "${button}"]`)).click();
    await expect.poll(() => existsSync(path) && statSync(path).size).toBeGreaterThan(20_000);
    expect(readFileSync(path).includes(mark)).toBe(true);
  }
  await firefox.press("Close");

  const edges = Array.from({ length: 300 }, (_, n) => `(p${n}:Pr {age = 50})-[:supervised]->(s${n}:PhD)-[:member]->(x:Project), (s${n})-[:published]->(y:Article)`);
  writeFileSync(info.outputPath("graph.cgp"), `graph G {\n${edges.join("\n")}\n}`);
  await (await firefox.find("input[type=file]")).sendKeys(info.outputPath("graph.cgp"));
  await firefox.text("What was imported");
  await firefox.press("Close");
  await firefox.text(": 300", "button");

  await expect.poll(() => firefox.driver.executeScript("return navigator.serviceWorker.controller?.state")).toBe("activated");
  await site.close();
  const address = await firefox.driver.getCurrentUrl();
  // WebDriver's own reload would go past the service worker.
  await firefox.driver.get("about:blank");
  await firefox.driver.get(address);
  await firefox.text(": 300", "button");
  await firefox.press("Steps");
  await firefox.text("SContained first calls TContained");
  await firefox.press("Lessons");
  await firefox.text("Refinement");
});
