// A random walk over all that can be done to documents, like the native one in crates/workspace.
import { App, expect, file, subsume, test } from "./support/app";

/** The drafts that a later visit would find, each as the words in it that only one edit has typed. */
async function stored(app: App): Promise<string[]> {
  const records = await app.page.evaluate(() => Object.entries(localStorage).filter(([key]) => key.startsWith("subsume.draft.")));
  return records.map(([, record]) => words(record));
}

const words = (text: string): string => [...new Set(text.match(/W\d+/g))].sort().join();

/** Those words in the query, once the page has painted. */
async function shown(app: App): Promise<string> {
  await app.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
  return words(await app.query.region.getByLabel("Pattern name").inputValue());
}

for (const seed of [1, 2, 3]) {
  test(`a hundred steps from seed ${seed} lose nothing`, async ({ app: first, context, site }) => {
    test.slow();
    let state = seed;
    const random = (count: number): number => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * count);
    const link = first.pairLink("(a:A)", "(a:A)");
    const [tabs, owed, steps] = [[await first.open()], new Set<string>(), [] as string[]];
    const isUnsaved = (app: App) => app.page.getByRole("alert").filter({ hasText: "is not saved" }).isVisible();
    let isFull = false;

    /** What a step changes is owed in place of what it was, which is a draft of its own if it was ever changed. */
    const change = async (app: App, act: () => Promise<unknown>): Promise<void> => {
      const before = await shown(app);
      await act();
      owed.delete(before);
      owed.add(await shown(app));
    };
    const opened = async (app: App, act: () => Promise<unknown>): Promise<void> => {
      await act();
      await expect(app.button("Undo")).toBeDisabled();
    };
    const edit = (app: App) => change(app, () => app.query.region.getByLabel("Pattern name").fill(`W${steps.length}${"x".repeat(steps.length)}`).then(() => app.query.canvas.focus()));
    const travel = (name: string) => async (app: App) => void ((await app.button(name).isEnabled()) && (await change(app, () => app.press(name))));
    const actions: [string, (app: App) => Promise<unknown>][] = [
      ["edit", edit],
      ["edit", edit],
      ["edit", edit],
      ["undo", travel("Undo")],
      ["redo", travel("Redo")],
      ["new", (app) => opened(app, () => app.press("New"))],
      ["example", (app) => opened(app, () => app.example("Figure 3", "C1 in C2"))],
      ["link", (app) => opened(app, () => app.page.goto(`${link}&step=${steps.length}`))],
      ["import", async (app) => {
        await app.dropFiles(file("g.cgp", subsume("", "example", "university")));
        await app.press("Close");
        await app.press("Compare");
      }],
      ["draft", async (app) => {
        await app.choose("File", "Drafts");
        await expect(app.button("Save everything as one file")).toBeVisible();
        const count = await app.button("Open").count();
        await (count ? app.button("Open").nth(random(count)) : app.button("Close")).click();
      }],
      ["back", async (app) => (await app.page.evaluate("navigation.canGoBack")) && app.page.goBack()],
      ["forward", async (app) => (await app.page.evaluate("navigation.canGoForward")) && app.page.goForward()],
      ["reload", async (app) => {
        const before = await shown(app);
        await app.page.reload();
        if (owed.has(before) && tabs.length === 1) await expect.poll(() => shown(app), steps.join()).toBe(before);
      }],
      ["tab", async () => tabs.length < 2 && steps.length > 40 && tabs.push(await new App(await context.newPage(), site).visit())],
      ["full", (app) => app.fillStorage((isFull = random(2) === 0))],
    ];

    while (steps.length < 100) {
      const [app, [name, act]] = [tabs[random(tabs.length)], actions[random(actions.length)]];
      steps.push(name);
      await app.page.bringToFront();
      await act(app);
      await app.page.getByRole("button", { name: "Compare", exact: true }).click();
      const lost = async () => {
        const kept = await stored(app);
        return (await Promise.all(tabs.map(isUnsaved))).includes(true) && isFull ? [] : [...owed].filter((word) => word && !kept.includes(word));
      };
      await expect.poll(lost, steps.join()).toEqual([]);
    }
    await first.fillStorage(false);
    await expect.poll(() => stored(first)).toEqual(expect.arrayContaining([...owed].filter(Boolean)));
    expect(owed.size).toBeGreaterThan(5);
  });
}
