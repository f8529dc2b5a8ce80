// How soon the page answers, and how smoothly it moves.
import { execFileSync } from "node:child_process";
import { appendFileSync, rmSync, writeFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { subsume, test } from "../support/app";
import { centre } from "../support/pane";
import { heading, quantile, row } from "./tables";

/** A binary tree over five labels. Every ninth node has one of the `predicates`, of alternating sign. */
function tree(nodes: number, predicates = 0): string {
  const node = (index: number) => `(n${index}:L${index % 5})`;
  const core = Array.from({ length: nodes - predicates - 1 }, (_, index) => `${node(index >> 1)}-[:r]->${node(index + 1)}`);
  const blocks = Array.from({ length: predicates }, (_, index) => `${index % 2 ? "not " : ""}exists { (n${index * 9})-[:s]->(p${index}:P) }`);
  return [...core, ...blocks].join("\n");
}

/** The milliseconds from the next `event` until a new verdict, and whatever fits `picture`, is in the page, and until it is painted. */
async function latency(page: Page, event: string, act: () => Promise<void>, picture = "*"): Promise<[number, number]> {
  const watch = await page.evaluateHandle(([event, picture]) => {
    let start = NaN;
    const stale = new Set(picture === "*" ? [] : document.querySelectorAll(picture));
    addEventListener(event, ({ timeStamp }) => (start = timeStamp), { capture: true });
    const times = new Promise<[number, number]>((resolve) => {
      const observer = new MutationObserver(() => {
        if (Number.isNaN(start) || document.querySelector("[data-verdict=pending]") || !document.querySelector("[data-verdict]")) return;
        if ([...document.querySelectorAll(picture)].every((element) => stale.has(element))) return;
        observer.disconnect();
        const [known, channel] = [performance.now() - start, new MessageChannel()];
        // A message that is posted from a frame's callback arrives once that frame is painted.
        channel.port1.onmessage = () => resolve([known, performance.now() - start]);
        requestAnimationFrame(() => channel.port2.postMessage(null));
      });
      observer.observe((event !== "popstate" && document.querySelector(".column")) || document, { subtree: true, attributes: true, childList: true, characterData: true });
    });
    return { times };
  }, [event, picture]);
  await page.waitForTimeout(400);
  await act();
  return watch.evaluate(({ times }) => times);
}

/** The longest task on the main thread during `act`, or if `buffered` since the page began, as the browser reports those over 50 ms. */
async function longestTask(page: Page, act: () => Promise<void>, buffered = false): Promise<string> {
  const tasks = await page.evaluateHandle((buffered) => {
    const tasks: number[] = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask", buffered });
    return tasks;
  }, buffered);
  await act();
  await page.waitForTimeout(500);
  const longest = Math.max(...(await tasks.jsonValue()));
  return longest > 0 ? `${longest.toFixed(0)} ms` : "none";
}

function report(name: string, times: [number, number][]): void {
  const painted = times.map((time) => time[1]);
  const known = quantile(times.map((time) => time[0]), 0.5);
  row(name, `${times.length}`, known, quantile(painted, 0.5), quantile(painted, 0.95), quantile(painted, 1));
}

test("from an edit to its verdict", async ({ app, page }) => {
  heading("From the event to the verdict", "Tries", "In the page, median ms", "Painted, median ms", "95th percentile", "Slowest");
  await app.openPair(tree(30, 3), tree(30, 3));
  await app.query.node("n13").dblclick();
  await app.query.region.getByLabel("Conditions").fill("x = 1");
  await page.keyboard.press("Enter");
  await page.mouse.move(0, 0);
  const edits: [number, number][] = [];
  for (let edit = 0; edit < 30; edit++) {
    edits.push(await latency(page, "keydown", () => page.keyboard.press(edit % 2 ? "Control+Shift+Z" : "Control+z")));
    await app.expectVerdicts("yes", "yes");
  }
  report("A proof, for two patterns of 30 nodes", edits);

  const refuted: [number, number][] = [];
  await app.press("Examples");
  const examples = page.getByRole("region", { name: /^Figure/ }).getByRole("button", { name: /^C\d+ in / });
  for (let index = 0, count = await examples.count(); index < count; index++) {
    const times = await latency(page, "click", () => examples.nth(index).click());
    if ((await app.card("strong").getAttribute("data-verdict")) === "no") refuted.push(times);
    await app.press("Examples");
  }
  report("A counterexample, on opening a pair of the paper", refuted);
});

test("from a link to both verdicts, and to their picture", async ({ app, page }) => {
  const links = Array.from({ length: 100 }, (_, index) => {
    const text = execFileSync(`${process.env.CARGO_TARGET_DIR ?? "target"}/release/bench`, ["pair", `${1_000_000 + index}`], { encoding: "utf8" });
    return subsume(text, "link", "-", ...(text.match(/(?<=^pattern )\w+/gm) ?? []), "--base", app.site.url).trim();
  });
  await page.setViewportSize({ width: 1366, height: 768 });
  await app.open();
  await app.expectVerdicts("yes", "yes");
  // Where there is no picture, as for a query that never matches, a sentence says so.
  const picture = "[data-cache] .node, .evidence-body > p:not(.late)";
  for (const [name, awaited] of [["Both verdicts", "*"], ["Both verdicts and the picture of the cache", picture]]) {
    const settled: [number, number][] = [];
    for (const link of links) settled.push(await latency(page, "popstate", () => page.evaluate((link) => location.assign(link), link), awaited));
    report(`${name}, on opening a classroom pair`, settled);
  }
});

test("the main thread", async ({ app, page }) => {
  heading("While", "Frames a second", "Longest task over 50 ms");
  await page.goto(app.pairLink(tree(200, 20), "(a:L0)-[:r]->(b:L1)"));
  await page.waitForTimeout(3000);
  row("A first visit to a link with a 200-node pattern, and its counterexample", "", await longestTask(page, async () => {}, true));
  await app.expectVerdicts("no", "no");
  await app.query.node("n3").focus();
  // The browser gets three moves a frame, as from a fast mouse, whether or not the page keeps up.
  const [start, devtools] = [await centre(app.query.node("n3")), await page.context().newCDPSession(page)];
  await page.mouse.move(start.x, start.y);
  await page.mouse.down();
  let rate = 0;
  const dragging = await longestTask(page, async () => {
    const frames = app.query.canvas.evaluate(async (canvas) => {
      const begun = performance.now();
      let [hasMoved, count] = [false, 0];
      const observer = new MutationObserver(() => (hasMoved = true));
      canvas.querySelectorAll(".node").forEach((node) => observer.observe(node, { subtree: true, attributeFilter: ["d"] }));
      while (performance.now() - begun < 3000) {
        await new Promise(requestAnimationFrame);
        [hasMoved, count] = [false, count + Number(hasMoved)];
      }
      return (1000 * count) / (performance.now() - begun);
    });
    const moves = [];
    for (let step = 0; step < 640; step++) {
      const [x, y] = [start.x + (20 + step / 8) * Math.cos(step / 20), start.y + (20 + step / 8) * Math.sin(step / 20)];
      moves.push(devtools.send("Input.dispatchMouseEvent", { type: "mouseMoved", x, y, button: "left", modifiers: 1 }));
      await new Promise((resolve) => setTimeout(resolve, 5));
    }
    [rate] = await Promise.all([frames, ...moves]);
    await page.mouse.up();
  });
  row("Dragging a node of a 200-node pattern", rate.toFixed(0), dragging);

  for (const nodes of [200, 2000]) {
    // The driver's own searches of the page are tasks too, so none is made while the clock runs.
    const link = app.pairLink(tree(nodes), tree(nodes));
    const opening = await longestTask(page, async () => {
      await page.evaluate((link) => location.assign(link), link);
      await page.waitForTimeout(10 * nodes);
    });
    row(`Opening two patterns of ${nodes} nodes`, "", opening);
    await app.expectVerdicts("yes", "yes");
    await app.query.node(`n${nodes - 1}`).focus();
    await page.waitForTimeout(5 * nodes);
    const checking = await longestTask(page, async () => {
      await page.keyboard.press("Delete");
      await page.waitForFunction(() => document.querySelector(".evidence-body :is([data-cache], pre)"), null, { polling: 200 });
    });
    row(`Deleting a node of ${nodes}, and getting a counterexample of that size`, "", checking);
  }
});

test("files just under the limits", async ({ app, page }, info) => {
  const files: [string, string, number, (line: number) => string][] = [
    ["10 million edges", "Source,Target", 10_000_000, (edge) => `${Math.floor(edge / 5)},${(edge * 7919) % 2_000_000}`],
    ["499 MB", ":ID,:LABEL,text", 499_000, (node) => `${`${node}`.padStart(7, "0")},A,${"x".repeat(989)}`],
  ];
  await app.openPair("(a:Node)-[:edge >= 2]->(b:Node)", "(a:Node)-[:edge]->(b:Node)");
  const appears = (selector: string) => page.waitForFunction((selector) => document.querySelector(selector), selector, { polling: 200, timeout: 200_000 });
  await appears("[data-verdict=yes]");
  for (const [name, header, count, line] of files) {
    const path = info.outputPath("large.csv");
    writeFileSync(path, `${header}\n`);
    for (let first = 0; first < count; first += 1000) {
      appendFileSync(path, Array.from({ length: 1000 }, (_, index) => `${line(first + index)}\n`).join(""));
    }
    const start = Date.now();
    const reading = await longestTask(page, async () => {
      await app.dropFiles(path);
      await appears("dialog[open]");
      await page.keyboard.press("Escape");
      await appears("[aria-label='Match counts']");
    });
    row(`Reading and matching a file of ${name}, which takes ${((Date.now() - start) / 1000).toFixed(0)} s`, "", reading);
    rmSync(path);
  }
});
