// Typing and pasting: in any script, and in either language.
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./support/app";
import { frame } from "./support/pane";
import { texts } from "./support/text";

const [ALT, CONTROL] = [1, 2];
const MARK = "\u200e";
const THREE = "MATCH (a:A)-[:r]->(b:B) RETURN a, b;\n// Low\nMATCH (a:A)-[:r]->(b:B) WHERE a.x < 5 RETURN a, b;\n// Any\nMATCH (a:A)-[:r]->(b:B) RETURN a, b";

async function paste(page: Page, text: string): Promise<void> {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("Control+v");
}

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  for (const press of ["tap", "click"] as const) {
    test(`a ${press} on a field selects its word, and a second places the caret`, async ({ app, page }) => {
      await app.openPair("(a:A {x > 1})-[:r]->(b:B)", "(a:A)");
      await app.query.clickEdge(app.query.edge("a", "b"));
      await app.query.act("Edit");
      await page.getByLabel("Count, at least")[press]();
      await page.keyboard.type("2");
      await expect(page.getByLabel("Count, at least")).toHaveValue("2");
      await page.waitForTimeout(600);
      await page.getByLabel("Count, at least")[press]();
      await page.keyboard.type("5\n");
      await expect(app.query.edge("a", "b")).toHaveAccessibleName(/25/);

      await app.query.node("a").dblclick();
      await page.getByLabel("Variable")[press]();
      await page.keyboard.type("p");
      await page.getByLabel("Conditions")[press]();
      await page.keyboard.type("0\n");
      await expect(app.query.node("p")).toHaveAccessibleName(/x > 10/);
    });
  }
});

test("a label may begin with AltGr, with Option, or in an input method", async ({ app, page, context }) => {
  await app.openPair("(a:A)", "(x:A)");
  const devtools = await context.newCDPSession(page);
  // The browser inserts a key's text in whatever has the keyboard once the key is down.
  const down = (key: string, code: string, modifiers: number, windowsVirtualKeyCode = 0) =>
    devtools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, code, modifiers, windowsVirtualKeyCode });
  for (const [key, code, modifiers] of [["Ż", "KeyZ", ALT | CONTROL], ["Ł", "KeyL", ALT], ["ب", "KeyF", 0]] as const) {
    await app.query.node("a").click();
    await down(key, code, modifiers);
    await devtools.send("Input.insertText", { text: key });
    await page.keyboard.type("ubr\n");
    await expect(app.query.node("a")).toContainText(`${key}ubr`);
    await page.keyboard.press("Escape");
  }
  await app.query.node("a").click();
  await down("d", "KeyD", ALT);
  await expect(page.getByLabel("Label", { exact: true })).toHaveCount(0);
  await down("Process", "KeyN", 0, 229);
  await devtools.send("Input.imeSetComposition", { text: "にほん", selectionStart: 3, selectionEnd: 3 });
  await devtools.send("Input.insertText", { text: "日本" });
  await page.keyboard.press("Enter");
  await expect(app.query.node("a")).toHaveAccessibleName(/: 日本/);
});

test("Cypher pasted on the first page replaces the query, and a query with two views is compared with both", async ({ app, page }) => {
  await app.open();
  await expect(app.query.nodes().first()).toBeVisible();
  await paste(page, "MATCH (z:Zebra) RETURN z");
  await expect(app.query.nodes()).toHaveCount(1);
  await app.expectVerdicts("no", "no");
  await paste(page, THREE);
  await expect(page.getByRole("region", { name: /^(Low|Any), a view$/ })).toHaveCount(2);
  await app.expectVerdicts("yes", "yes");
});

test("a whole query or pattern pasted in a text replaces it, a piece is inserted, and several are compared", async ({ app, page }) => {
  await app.openEmpty();
  const [query, view] = await texts(app);
  await query.click();
  await paste(page, "MATCH (a:A)-[:r]->(b:B) RETURN a, b");
  await view.click();
  await paste(page, "pattern V { (x:A)}");
  await page.keyboard.press("ArrowLeft");
  await paste(page, "-[:r]->(y:B)");
  await expect(view).toHaveValue("pattern V { (x:A)-[:r]->(y:B)}");
  await app.expectVerdicts("yes", "yes");
  await paste(page, THREE);
  await expect(page.getByRole("region", { name: /^(Low|Any), a view$/ })).toHaveCount(2);
});

test("a name that is taken is numbered, in the name field and in the text", async ({ app, page }) => {
  await app.openPair("(a:A)", "(x:B)");
  const name = app.view.region.getByLabel("Pattern name");
  await name.selectText();
  await page.keyboard.type("Q2");
  await expect(page.getByRole("region", { name: "Q2, the view" })).toBeVisible();
  await page.keyboard.press("Backspace");
  await expect(name).toHaveValue("Q");
  await page.keyboard.press("Tab");
  await expect(name).toHaveValue("Q_2");
  await expect(page.getByText("Another pattern is called Q, so this one is Q_2.")).toBeVisible();

  const [query] = await texts(app);
  await query.fill("pattern Q_2 { (a:A) }");
  await expect(app.query.region).toContainText("Another pattern is called Q_2, so this one is Q_2_2.");
  await expect(app.card("traditional")).toContainText(/Q_2_2 returns .* Q_2 does not/);
});

/** Where a piece of a panel's coloured text is. */
function place(panel: Locator, piece: string) {
  return frame(panel.locator("pre span", { hasText: piece }).first());
}

for (const [one, two, three] of [["שלום", "עולם", "גיל"], ["طالب", "جامعة", "عمر"]]) {
  test(`tokens keep their order beside ${one}, and the caret is where it seems`, async ({ app, page }) => {
    await page.setViewportSize({ width: 2200, height: 900 });
    await app.openPair(`(${one}:${two} {${three} >= 45})`, "(x:A)");
    const [[text], panel] = [await texts(app), app.query.region];
    const lefts = async (...pieces: string[]) => (await Promise.all(pieces.map((piece) => place(panel, piece)))).map(({ x }) => x);
    const shown = await lefts(one, ":", two, three, ">=", "45");
    expect(shown).toEqual([...shown].sort((a, b) => a - b));

    const number = await place(panel, "45");
    await page.mouse.click(number.x + number.width / 2, number.y + number.height / 2);
    await page.keyboard.type("0");
    await expect(app.query.nodes()).toHaveAccessibleName(/405/);

    // The second word's first letter is its rightmost.
    const word = await place(panel, two);
    await page.mouse.click(word.x + word.width * (1 - 1 / two.length), word.y + word.height / 2);
    await page.keyboard.type(one);
    await expect(app.query.nodes()).toHaveAccessibleName(new RegExp(`: ${two[0]}${one}${two.slice(1)}`));

    await text.fill("");
    await page.keyboard.type(`pattern Q { (a:${one})-[:${two}]->(b:Bx`);
    await page.keyboard.press("Backspace");
    await page.keyboard.type(") }");
    const typed = await lefts(one, two, "B");
    expect(typed).toEqual([...typed].sort((a, b) => a - b));
    await expect(text).toHaveValue(`pattern Q { (a:${one}${MARK})-[:${two}${MARK}]->(b:B) }`);
    await page.keyboard.press("Control+a");
    await page.keyboard.press("Control+c");
    expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(`pattern Q { (a:${one})-[:${two}]->(b:B) }`);
    await page.keyboard.press("Control+Home");
    for (let left = 50; left > 0; left--) await page.keyboard.press("Delete");
    await expect(text).toHaveValue("");
  });
}

test("a repair of typed Cypher is shown in Cypher, and the other text stays as it was typed", async ({ app }) => {
  await app.openEmpty();
  const [query, view] = await texts(app);
  const typed = "MATCH (c:Course) WHERE EXISTS { (c)-[:in]->(:Lab) } RETURN c";
  await query.fill(typed);
  await view.fill("MATCH (c:Course) RETURN c");
  await app.press("Apply");
  await app.expectVerdicts("yes", "yes");
  await expect(view).toHaveValue(/^MATCH [^]*:Lab/);
  await expect(query).toHaveValue(typed);
  await app.query.region.getByLabel("Language").selectOption("Notation");
  for (const text of [query, view]) await expect(text).toHaveValue(/^pattern /);
});

test("one choice of language holds for all texts, and Cypher gives way to the notation with a reason", async ({ app, page }) => {
  await app.openPair("(a:A {x > 1}) exists { (a)-[:r >= 2]->(b:B) }", "(x:A)-[:r]->(y:A)-[:r]->(x)");
  const [query, view] = await texts(app);
  const [own, other] = [app.query, app.view].map((pane) => pane.region.getByLabel("Language"));
  await expect(query).toHaveValue(/^pattern Q/);
  expect((await frame(app.query.region.locator(".footnote"))).height).toBe(0);
  await own.selectOption("Cypher");
  await expect(other.locator(":checked")).toHaveText("Cypher");
  await expect(query).toHaveValue(/^MATCH \(a:A\)\nWHERE a.x > 1/);
  await expect(view).toHaveValue(/^pattern V/);
  await expect(app.view.region.locator(".footnote")).toContainText("closes a cycle");

  await query.press("Control+Home");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("End");
  await page.keyboard.type("7");
  await expect(app.query.node("a")).toHaveAccessibleName(/x > 17/);
  await expect(app.query.predicates()).toHaveCount(1);
  await view.fill("pattern V { (x:A) }");
  await app.expectVerdicts("yes", "no");
  await app.view.drop("B", 0.2, 0.3);
  await expect(app.view.region.locator(".footnote")).toContainText("Cypher needs a finished pattern");

  await view.fill("MATCH (x:A");
  await other.selectOption("Notation");
  await expect(query).toHaveValue(/^pattern Q[^]*x > 17/);
  await expect(view).toHaveValue("MATCH (x:A");
});
