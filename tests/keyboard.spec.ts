// The keyboard alone, other layouts, and input methods.
import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./support/app";

async function tabTo(page: Page, target: Locator, key = "Tab"): Promise<void> {
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${target}`);
}

test("a pair is built and checked by keyboard alone", async ({ app, page }) => {
  await app.open();
  const { query, view } = app;
  await tabTo(page, app.button("New"));
  await page.keyboard.press("Enter");
  await tabTo(page, query.canvas);
  await page.keyboard.press("n");
  await query.answer("Pr");
  await page.keyboard.type(">2n");
  await query.answer("PhD", "");
  await expect(query.edge("a1", "b1", "supervised, exists")).toBeAttached();

  await tabTo(page, view.canvas);
  for (const label of ["PhD", "Pr"]) {
    await page.keyboard.press("Escape");
    await page.keyboard.press("n");
    await view.answer(label);
  }
  await page.keyboard.type(">1");
  await tabTo(page, view.node("a2"), "Shift+Tab");
  await page.keyboard.press("Enter");
  await view.answer("examined");
  await app.expectVerdicts("no", "no");
  await page.keyboard.press("Enter");
  await view.answer("supervised");
  await app.expectVerdicts("yes", "yes");

  await expect(view.edge("b2", "a2", "supervised")).toBeFocused();
  await page.keyboard.press("Shift+F10");
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("menuitem", { name: "Reverse" })).toBeFocused();
  await page.keyboard.press("Enter");
  await app.expectVerdicts("no", "no");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Gestures and keys" })).toContainText("Drag from a node’s rim");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

// For each layout: the key and code of what undoes, redoes, and chooses "not exists".
const LAYOUTS = {
  Russian: [["я", "KeyZ"], ["н", "KeyY"], ["3", "Digit3"]],
  QWERTZ: [["z", "KeyY"], ["y", "KeyZ"], ["3", "Digit3"]],
  AZERTY: [["z", "KeyW"], ["y", "KeyY"], ['"', "Digit3"]],
};

for (const [layout, [undo, redo, three]] of Object.entries(LAYOUTS)) {
  test(`shortcuts work on a ${layout} keyboard`, async ({ app, page, context }) => {
    await app.open();
    const devtools = await context.newCDPSession(page);
    const press = async ([key, code]: string[], modifiers: number) => {
      for (const type of ["rawKeyDown", "keyUp"] as const) await devtools.send("Input.dispatchKeyEvent", { type, key, code, modifiers });
    };
    await app.query.node("d1").click();
    await page.keyboard.press("Delete");
    await press(undo, 2);
    await expect(app.query.nodes()).toHaveCount(4);
    await press(redo, 2);
    await expect(app.query.nodes()).toHaveCount(3);
    await press(three, 0);
    await expect(app.button("Not exists")).toHaveAttribute("aria-pressed", "true");
  });
}

test("Enter during composition does not end the edit", async ({ app, page, context }) => {
  await app.open();
  await app.query.node("a1").dblclick();
  const [label, devtools] = [page.getByLabel("Label", { exact: true }), await context.newCDPSession(page)];
  await expect(label).toBeFocused();
  await devtools.send("Input.imeSetComposition", { text: "にほん", selectionStart: 3, selectionEnd: 3 });
  await devtools.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key: "Enter", code: "Enter", windowsVirtualKeyCode: 229 });
  await devtools.send("Input.insertText", { text: "日本" });
  await expect(label).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(label).toHaveCount(0);
  await expect(app.query.node("a1")).toContainText("日本");
});
