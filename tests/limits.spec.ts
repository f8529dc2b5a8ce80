// The page at its limits, and when a worker runs out of memory.
import { truncateSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { type App, expect, test } from "./support/app";
import { texts } from "./support/text";

// No program in these tests may have more than 105 MB.
test.use({ launchOptions: { executablePath: process.env.CHROMIUM || undefined, args: ["--js-flags=--wasm-max-mem-pages=1600"] } });

const chain = (nodes: number) => Array.from({ length: nodes - 1 }, (_, n) => `(n${n}:A)-[:r]->(n${n + 1}:A)`).join("\n");
const alert = (app: App, words: string | RegExp) => expect(app.page.getByRole("alert").filter({ hasText: words })).toBeVisible();

test("chains of 2,000 nodes are proved and refuted, and one more node is refused", async ({ app, page }) => {
  await app.openPair(chain(2000), chain(2000));
  await app.expectVerdicts("yes", "yes");
  await page.getByRole("tab", { name: "Mapping" }).click();
  await expect(page.getByText("3,599 more pairs not shown")).toBeAttached();
  await page.locator(".chip").first().click();
  await expect(page.getByText(/may have 2,?000 nodes/)).toBeVisible();
  await app.openPair(chain(1999), chain(2000));
  await app.expectVerdicts("no", "no");
});

test("a large drawing is painted whole, and its long table grows as it is scrolled", async ({ app, page }) => {
  await app.openPair(chain(100), chain(100));
  await expect(app.query.canvas.locator(".node")).toHaveCount(100);
  await app.query.node("n0").focus();
  await page.keyboard.press("Delete");
  await app.expectVerdicts("no", "no");
  await expect(app.query.canvas.locator(".node")).toHaveCount(99);
  await expect(app.query.canvas.locator(".node .variable")).toHaveText(Array.from({ length: 99 }, (_, n) => `n${n + 1}`));
  await app.press("Undo");
  await app.expectVerdicts("yes", "yes");
  await page.getByRole("tab", { name: "Mapping" }).click();
  await page.locator(".evidence-body").hover();
  await expect.poll(() => page.mouse.wheel(0, 3000).then(() => page.getByRole("table", { name: "Mapping and relations" }).getByRole("row").count()), { intervals: [100] }).toBe(199);
});

test("for two patterns of 30 nodes, a proof is in the first frame after the edit", async ({ app, page }) => {
  await app.openPair(chain(30), chain(30));
  await app.query.node("n29").focus();
  await page.keyboard.press("Delete");
  await app.expectVerdicts("no", "no");
  const seen = await page.evaluateHandle(() => ({
    verdict: new Promise((resolve) => {
      const read = () => resolve(document.querySelector("[data-check=strong]")?.getAttribute("data-verdict"));
      addEventListener("keydown", (event) => event.key === "z" && requestAnimationFrame(read), true);
    }),
  }));
  await page.keyboard.press("Control+z");
  expect(await seen.evaluate(({ verdict }) => verdict)).toBe("yes");
});

test("a count may be a million, and no more", async ({ app, page }) => {
  await app.openPair("(a:A)-[:r >= 1000000]->(b:B)", "(a:A)-[:r >= 999999]->(b:B)");
  await app.expectVerdicts("yes", "yes");
  await app.press("Swap");
  await app.expectVerdicts("no", "no");
  await expect(page.getByRole("img", { name: "Counterexample graph" })).toContainText("× 999,999");
  await texts(app);
  await page.getByLabel("Text of Q").fill("pattern Q { (a:A)-[:r >= 1000001]->(b:B) }");
  await expect(page.getByText(/from 1 to 1,?000,?000/)).toBeVisible();
});

test("a link that inflates to just under 4 MB opens", async ({ app, site }) => {
  const saved = '{"subsume":1,"patterns":[{"name":"Roomy","nodes":[[0,0,"a","A","",0]]},{"name":"V"}],"query":0,"views":[1]}';
  await app.open(`${site.url}#v1.${deflateSync(saved.padEnd((4 << 20) - 1)).toString("base64url")}`);
  await expect(app.query.label("a")).toHaveText("A");
});

test("files are read up to the limits, and refused with the limit beyond them", async ({ app, page }, info) => {
  const drop = async (name: string, contents: string, size = contents.length) => {
    writeFileSync(info.outputPath(name), contents);
    truncateSync(info.outputPath(name), size);
    await app.dropFiles(info.outputPath(name));
  };
  const nested = (levels: number) => `{"nodes": [{"id": "deep", "label": "A"}], "more": ${"[".repeat(levels - 1)}${"]".repeat(levels - 1)}}`;
  await app.open();
  await drop("deeper.json", nested(100_000));
  await alert(app, /deeper\.json.*64/);
  await drop("heavy.csv", "Source,Target\n", 600_000_000);
  await alert(app, "over the limit of 500 MB");
  await drop("many.csv", `Source,Target\n${"a,b\n".repeat(12_000_000)}`);
  await alert(app, /many\.csv.*10(,?000,?000| million)/);
  await drop("long.cgp", `pattern Long { ${chain(20_000)} }`);
  await alert(app, /long\.cgp.*2,?000 nodes/);
  await expect(app.button("Undo")).toBeDisabled();

  await drop("deep.json", nested(64));
  await app.press("Close");
  await expect(app.data.node("deep")).toBeVisible();
  await drop("laughs.graphml", '<!DOCTYPE graphml [<!ENTITY a "ha"><!ENTITY b "&a;&a;">]><graphml><graph><node id="&b;"/></graph></graphml>');
  await app.press("Close");
  await expect(app.data.node("&b;")).toBeVisible();
  await expect(page.getByText("haha")).toHaveCount(0);
});

test("a worker that runs out of memory loses no drawing, and the next job works", async ({ app, page, faults }) => {
  await app.open();
  await app.query.node("a1").dblclick();
  await app.query.answer("Precious");
  await app.press("Data");
  for (const nodes of ["2,000,000", "30"]) {
    await app.press("Generate…");
    await page.getByLabel("Nodes").fill(nodes);
    await app.press("Generate");
    if (nodes !== "30") await alert(app, "for lack of memory. Your drawing is unharmed");
  }
  await expect(app.data.nodes()).toHaveCount(30);
  await app.press("Compare");
  await expect(app.query.label("a1")).toHaveText("Precious");
  expect(faults.splice(0).filter((fault) => !/unreachable/.test(fault))).toEqual([]);
});
