// The main flows, for the browsers that Playwright cannot drive. Here it only runs the tests.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test as base } from "@playwright/test";
import { Key } from "selenium-webdriver";
import { figureLink } from "./app";
import type { Driven } from "./driven";
import { serve, type Site } from "./site";

interface Visit {
  browser: Driven;
  site: Site;
  folder: string;
}

const [QUERY, VIEW] = ["the query", "the view"].map((role) => `.pane[aria-label$="${role}"]`);
const node = (pane: string, variable: string) => `${pane} [aria-label^="Node ${variable}:"]`;

async function drawing({ browser }: Visit): Promise<void> {
  const grow = async (from: string, down: number, label: string) => {
    await browser.drag(await browser.at(node(QUERY, from), 0.98), await browser.at(`${QUERY} .canvas`, 0.5, down));
    await browser.find(".fields input:focus");
    await browser.type(label);
    await browser.press("Done");
  };
  await browser.verdicts("yes", "yes");
  await browser.press("New");
  await browser.drag(await browser.at(".chip"), await browser.at(`${QUERY} .canvas`, 0.5, 0.2));
  await browser.find(node(QUERY, "a1"));
  await browser.type(Key.ESCAPE);
  await browser.press("Exists");
  await grow("a1", 0.5, "PhD");
  await grow("b1", 0.8, "Project");
  await browser.find(`${QUERY} [aria-label="Edge b1 to c1: member, exists"]`);

  await (await browser.find(`${VIEW} textarea`)).click();
  await browser.shortcut("a");
  await browser.type("pattern V { (p:Pr)-[:supervised]->(s:PhD) }");
  await browser.verdicts("yes", "no");
  await browser.find("[data-cache] .node");
  await browser.press("Apply");
  await browser.verdicts("yes", "yes");
  await browser.find(".arc[data-relation=lambda]");

  const before = await browser.at(node(QUERY, "a1"));
  await browser.drag(before, { x: before.x - 80, y: before.y });
  expect((await browser.at(node(QUERY, "a1"))).x).toBeLessThan(before.x - 60);
  await browser.shortcut("c");
  await (await browser.find(`${VIEW} .canvas`)).sendKeys(Key.ESCAPE);
  await browser.shortcut("v");
  await browser.verdicts("invalid", "invalid");
  await browser.shortcut("z");
  await browser.verdicts("yes", "yes");

  await browser.driver.navigate().refresh();
  await browser.find(node(VIEW, "s"));
  await browser.press("Share link");
  // WebKit refuses to copy at once if the dialog's code had to be loaded after the click.
  await browser.press("Copy link");
  await browser.text("Link copied");
  const link = await (await browser.find("dialog input")).getAttribute("value");
  await browser.driver.executeScript("localStorage.clear(); sessionStorage.clear()");
  await browser.driver.get("about:blank");
  await browser.driver.get(link ?? "");
  await browser.find(node(VIEW, "s"));
  await browser.verdicts("yes", "yes");
}

async function files({ browser, site, folder }: Visit): Promise<void> {
  await browser.verdicts("yes", "yes");
  await browser.press("File");
  await browser.press("Export a picture");
  for (const [button, mark] of [["SVG", "<svg"], ["PNG", "IHDR"]]) {
    const save = async () => (await browser.text(button, `button[. = "${button}"]`)).click();
    const picture = await browser.download(`C1-in-C4.${button.toLowerCase()}`, save);
    expect(picture.length).toBeGreaterThan(20_000);
    expect(picture.includes(mark)).toBe(true);
  }
  await browser.press("Close");

  const edges = Array.from({ length: 300 }, (_, n) => `(p${n}:Pr {age = 50})-[:supervised]->(s${n}:PhD)-[:member]->(x:Project), (s${n})-[:published]->(y:Article)`);
  writeFileSync(join(folder, "graph.cgp"), `graph G {\n${edges.join("\n")}\n}`);
  const openGraph = async () => {
    await (await browser.find("input[type=file]")).sendKeys(join(folder, "graph.cgp"));
    await browser.text("What was imported");
    await browser.press("Close");
    await browser.text(": 300", "button");
  };
  await openGraph();

  await expect.poll(() => browser.driver.executeScript("return navigator.serviceWorker.controller?.state")).toBe("activated");
  await site.close();
  const address = await browser.driver.getCurrentUrl();
  // WebDriver's own reload would go past the service worker.
  await browser.driver.get("about:blank");
  await browser.driver.get(address);
  if (!browser.storesFiles) {
    await browser.text("is not in this browser");
    await openGraph();
  }
  await browser.text(": 300", "button");
  await browser.press("Steps");
  await browser.text("SContained first calls TContained");
  await browser.press("Lessons");
  await browser.text("Refinement");
}

async function classroom({ browser, site }: Visit): Promise<void> {
  await browser.driver.get("about:blank");
  await browser.driver.get(`${site.url}#lesson=simulations`);
  await browser.text("Step 1 of");
  await browser.find(".board-screen[aria-busy=false] .node");
  await (await browser.find(".question button")).click();
  await browser.press("Continue");
  await browser.text("Step 2 of");

  await browser.driver.get("about:blank");
  await browser.driver.get(`${site.url}#exercise=which-student`);
  const choose = async (node: string, partner: string) =>
    (await browser.text(partner, `fieldset[contains(legend, "λ(${node})")]//label`)).click();
  await choose("p", "x");
  await choose("s", "y");
  await browser.press("Check my answer");
  await browser.text("matches s but not y");
}

async function early({ browser }: Visit): Promise<void> {
  let open = () => {};
  const site = await serve("dist", new Promise((resolve) => (open = resolve)));
  try {
    await browser.driver.get(site.url);
    await browser.find(".previewing [data-verdict=yes]");
    await browser.drag(await browser.at(".previewing .palette > button"), await browser.at(".previewing .canvas", 0.1, 0.5));
    await browser.type("City", Key.TAB, "town", Key.ENTER);
    open();
    await browser.find(`${QUERY} [aria-label^="Node town: City"]`);
  } finally {
    await site.close();
  }
}

const FLOWS = {
  "a drag and keys that come before the editor are done in it": early,
  "a pair is drawn, typed, refuted, repaired, kept and shared": drawing,
  "pictures export, a file is matched, and the rest works offline": files,
  "a lesson takes a step, and an exercise is checked": classroom,
};

/** Declares each flow as a test. `start` is given a folder for the browser's files. */
export function testFlows(name: string, start: (folder: string) => Promise<Driven>): void {
  const test = base.extend<{ visit: Visit }>({
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    visit: async ({}, use, info) => {
      const folder = info.outputPath();
      mkdirSync(folder, { recursive: true });
      const browser = await start(folder);
      const site = await serve("dist");
      try {
        await browser.driver.get(figureLink(site));
        await use({ browser, site, folder });
        writeFileSync(join(folder, "last.png"), await browser.driver.takeScreenshot(), "base64");
        const isRunning = "return document.getElementById('crash')?.hidden && !document.getElementById('obstacle')";
        expect(await browser.driver.executeScript(isRunning), "the page has started, and not panicked").toBe(true);
      } finally {
        await site.close();
        await browser.quit();
      }
    },
  });
  test.describe.configure({ timeout: 240_000 });
  for (const [title, flow] of Object.entries(FLOWS)) test(`in ${name} ${title}`, ({ visit }) => flow(visit));
}
