// How soon the page answers, and how smoothly it moves.
import type { Page } from "@playwright/test";
import { expect, test } from "../support/app";
import { centre } from "../support/pane";
import { heading, quantile, row } from "./tables";

/** A binary tree over five labels. Every ninth node has one of the `predicates`, of alternating sign. */
function tree(nodes: number, predicates = 0): string {
  const node = (index: number) => `(n${index}:L${index % 5})`;
  const core = Array.from({ length: nodes - predicates - 1 }, (_, index) => `${node(index >> 1)}-[:r]->${node(index + 1)}`);
  const blocks = Array.from({ length: predicates }, (_, index) => `${index % 2 ? "not " : ""}exists { (n${index * 9})-[:s]->(p${index}:P) }`);
  return [...core, ...blocks].join("\n");
}

/** The milliseconds from the next `event` until a new verdict is in the page, and until it is painted. */
async function latency(page: Page, event: string, act: () => Promise<void>): Promise<[number, number]> {
  const watch = await page.evaluateHandle((event) => {
    let start = NaN;
    addEventListener(event, ({ timeStamp }) => (start = timeStamp), { capture: true });
    const times = new Promise<[number, number]>((resolve) => {
      const observer = new MutationObserver(() => {
        if (Number.isNaN(start) || document.querySelector("[data-verdict=pending]")) return;
        observer.disconnect();
        const [known, channel] = [performance.now() - start, new MessageChannel()];
        // A message that is posted from a frame's callback arrives once that frame is painted.
        channel.port1.onmessage = () => resolve([known, performance.now() - start]);
        requestAnimationFrame(() => channel.port2.postMessage(null));
      });
      observer.observe(document.querySelector(".dock") ?? document, { subtree: true, attributes: true, childList: true, characterData: true });
    });
    return { times };
  }, event);
  await page.waitForTimeout(400);
  await act();
  return watch.evaluate(({ times }) => times);
}

/** The longest task on the main thread during `act`, as the browser reports those over 50 ms. */
async function longestTask(page: Page, act: () => Promise<void>): Promise<string> {
  const tasks = await page.evaluateHandle(() => {
    const tasks: number[] = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
    return tasks;
  });
  await act();
  await page.waitForTimeout(500);
  const longest = Math.max(...(await tasks.jsonValue()));
  return longest > 0 ? `${longest.toFixed(0)} ms` : "none";
}

test("from an edit to its verdict", async ({ app, page }) => {
  const report = (name: string, times: [number, number][]) => {
    const painted = times.map((time) => time[1]);
    row(name, `${times.length}`, quantile(times.map((time) => time[0]), 0.5), quantile(painted, 0.5), quantile(painted, 1));
  };
  heading("From the event to the verdict", "Tries", "In the page, median ms", "Painted, median ms", "Painted, slowest ms");
  await app.openPair(tree(30, 3), tree(30, 3));
  await app.query.node("n26").dblclick();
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

test("the main thread", async ({ app, page }) => {
  heading("While", "Frames a second", "Longest task over 50 ms");
  await app.openPair(tree(200, 20), "(a:L0)-[:r]->(b:L1)");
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

  await app.example("Figure 3", "C1 in C4");
  await app.press("Data");
  await app.press("Generate…");
  await page.getByLabel("Nodes").fill("500,000");
  const matching = await longestTask(page, async () => {
    await app.press("Generate");
    await expect(app.data.region).toContainText("500,000 nodes");
    await page.getByLabel("Answer from the view").check();
    await expect(page.getByText("The same result, without touching the graph.")).toBeVisible();
  });
  row("Generating 500,000 nodes, matching, and answering from the view", "", matching);
});
