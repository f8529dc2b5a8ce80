// Work is never lost: drafts, tabs, full storage, a panic, no network, a new release.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { App, expect, subsume, test } from "./support/app";
import { serve } from "./support/site";

test("the draft survives a reload and a later visit, and can be named", async ({ app, page, context, site }) => {
  await app.open();
  await app.query.relabel("a1", "Dean");
  await page.reload();
  await expect(app.query.label("a1")).toHaveText("Dean");
  await app.choose("File", "Drafts");
  await page.getByLabel("Draft name").fill("Week 3");
  await page.goto("about:blank");

  const later = await new App(await context.newPage(), site).visit();
  await later.query.relabel("b1", "Postdoc");
  await expect(later.query.label("a1")).toHaveText("Dean");
  await later.choose("File", "Drafts");
  await expect(later.page.getByLabel("Draft name")).toHaveValue("Week 3");
});

test("two tabs hold different drawings, and reloading both loses neither", async ({ app, context, site }) => {
  await app.open();
  await app.query.relabel("a1", "First");
  const second = await new App(await context.newPage(), site).visit();
  await second.query.relabel("a1", "Second");
  await app.query.relabel("b1", "Again");
  for (const [tab, labels] of [[app, ["First", "Again"]], [second, ["Second", "PhD"]]] as const) {
    await tab.page.reload();
    await expect(tab.query.nodes()).toHaveText([`a1${labels[0]}age ≥ 45`, `b1${labels[1]}`, "c1Project", "d1Article"]);
  }
  await app.choose("File", "Drafts");
  await expect(app.page.getByLabel("Draft name")).toHaveCount(2);
});

test("someone's link leaves my draft intact, even if I change what it opened", async ({ app, page, site }) => {
  await app.open();
  await app.query.relabel("a1", "Mine");
  const link = subsume("pattern Q { (a:Theirs) } pattern V { (b:B) }", "link", "-", "Q", "V", "--base", site.url).trim();
  await page.goto("about:blank");
  await app.open(link);
  await expect(app.query.label("a")).toHaveText("Theirs");
  await app.visit();
  await expect(app.query.label("a1")).toHaveText("Mine");

  await app.open(link);
  await app.query.relabel("a", "Changed");
  await app.choose("File", "Drafts");
  await page.getByRole("listitem", { name: "C1 in C4" }).getByRole("button", { name: "Open" }).click();
  await expect(app.query.label("a1")).toHaveText("Mine");
});

test("Undo stays within its document, and Back returns to the earlier one with its history", async ({ app, page }) => {
  await app.open();
  await app.query.relabel("a1", "Mine");
  await app.example("Figure 3", "C7 in C6");
  await expect(app.query.node("a7")).toBeVisible();
  await expect(app.button("Undo")).toBeDisabled();
  await expect(page.getByText("Your earlier drawing is under File, Drafts.")).toBeVisible();
  await page.goBack();
  await expect(app.query.label("a1")).toHaveText("Mine");
  await expect(page.getByText("Your earlier drawing")).toHaveCount(0);
  await app.press("Undo");
  await expect(app.query.label("a1")).toHaveText("Pr");
});

test("a named draft is not changed by another that passes through its contents", async ({ app, page }) => {
  await app.open();
  await app.press("Swap");
  await app.choose("File", "Drafts");
  await page.getByLabel("Draft name").fill("Named");
  await app.press("Close");
  await app.example("Figure 3", "C1 in C4");
  await app.press("Swap");
  await app.query.relabel("a4", "Other");
  await app.choose("File", "Drafts");
  await expect(page.getByLabel("Draft name").last()).toHaveValue("Named");
  await app.button("Open").last().click();
  await expect(app.query.label("a4")).toHaveText("Pr");
});

test("an edit just before a slow reload is what the reload shows", async ({ app, page, site }) => {
  await (await app.open()).query.relabel("a1", "First");
  await page.route(site.url, (route) => void setTimeout(() => route.continue(), 1000));
  for (const label of ["Second", "Third"]) {
    await app.query.relabel("a1", label);
    await page.reload();
    await expect(app.query.label("a1")).toHaveText(label);
  }
});

test("scenes come along to a new document", async ({ app, page }) => {
  await app.open();
  await app.choose("Teach", "Scenes…");
  await app.press("Add C1 in C4");
  await app.press("Close");
  await app.press("New");
  await app.choose("Teach", "Scenes…");
  await expect(page.getByLabel("Caption of scene")).toHaveValue("C1 in C4");
});

test("an edit that found no room is in the backup, is still called unsaved after a reload, and is saved once there is room", async ({ app, page, context, site, elsewhere }) => {
  const warning = page.getByRole("alert").filter({ hasText: "storage is full or blocked" });
  await app.open();
  await app.query.relabel("a1", "Old");
  await app.fillStorage(true);
  // Leaving a document frees a little room, which the edit must exceed.
  await app.query.relabel("a1", "Precious".repeat(20));
  await app.press("New");
  await page.reload();
  await expect(warning).toBeVisible();
  const other = await elsewhere(site.url);
  await other.dropFiles(await app.backUp());
  await other.choose("File", "Drafts");
  await expect(other.page.getByRole("dialog")).toContainText("Precious");

  await app.fillStorage(false);
  await expect(warning).toHaveCount(0);
  await expect((await new App(await context.newPage(), site).visit()).query.node("a1")).toContainText("Precious");
});

const STORAGE_FAULTS = {
  full: () => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller piece may still fit.
      }
    }
  },
  blocked: () => {
    Object.defineProperty(window, "localStorage", {
      get: () => {
        throw new DOMException("blocked", "SecurityError");
      },
    });
  },
};

for (const [state, fault] of Object.entries(STORAGE_FAULTS)) {
  test(`if storage is ${state}, the page says so and offers a file that opens`, async ({ app, page, elsewhere, site }, info) => {
    await page.addInitScript(fault);
    await app.open();
    await app.query.relabel("a1", "Precious");
    await expect(page).toHaveURL(await app.link());
    await page.reload();
    await expect(page.getByRole("alert").filter({ hasText: "storage is full or blocked" })).toBeVisible();
    const file = await app.download(() => app.press("Save as a file"));
    writeFileSync(info.outputPath(file.name), file.bytes);

    const other = await elsewhere(site.url);
    const [chooser] = await Promise.all([other.page.waitForEvent("filechooser"), other.choose("File", "Open")]);
    await chooser.setFiles(info.outputPath(file.name));
    await expect(other.query.label("a1")).toHaveText("Precious");
  });
}

test("a draft of version 1 opens, and one that cannot be read is kept and downloads", async ({ app, page }) => {
  await page.addInitScript(() => {
    const document = '{"subsume":1,"patterns":[{"name":"Old","nodes":[[0,0,"a","Pr","",0]]},{"name":"V"}],"query":0,"views":[1]}';
    localStorage.setItem("subsume.draft.1000-1", JSON.stringify({ name: "Kept", saved: 1000, document }));
    localStorage.setItem("subsume.draft.2000-1", "{ cut off");
  });
  await app.visit();
  await expect(page.getByRole("alert").filter({ hasText: "A draft is damaged" })).toBeVisible();
  await app.query.relabel("a", "Dean");
  await app.choose("File", "Drafts");
  const broken = page.getByRole("listitem", { name: "Unreadable draft" });
  expect((await app.download(() => broken.getByRole("button", { name: "Download" }).click())).text).toBe("{ cut off");
});

test("a panic says so and offers the last document", async ({ app, page, faults }) => {
  await app.open();
  await app.query.relabel("a1", "Precious");
  await app.expectVerdicts("no", "no");
  await page.evaluate(() => {
    document.createElementNS = () => {
      throw new Error("no more elements");
    };
  });
  await app.press("Project");
  await expect(page.getByRole("heading", { name: "Subsume has stopped" })).toBeVisible();
  expect((await app.download(() => page.getByRole("link", { name: "Save the document" }).click())).text).toContain("Precious");
  expect(faults.splice(0).join()).toContain("panicked");
});

test.describe("with the service worker @release", () => {
  test.use({ serviceWorkers: "allow" });

  const release = (app: App) => app.page.locator("meta[name=release]").getAttribute("content");
  const isCached = (app: App, name: string | null) =>
    app.page.evaluate(async (name) => {
      const registration = await navigator.serviceWorker.ready;
      const isSettled = registration.active?.state === "activated" && !registration.installing && !registration.waiting;
      const cacheName = `subsume ${registration.scope} ${name}`;
      return isSettled && Boolean(await caches.match("./", { cacheName }));
    }, name);

  test("after one visit the app works offline, and a new release is taken whole", async ({ page, context }, info) => {
    const folder = info.outputPath("site");
    cpSync("dist", folder, { recursive: true });
    const site = await serve(folder);
    const old = await new App(page, site).open();
    const first = await release(old);
    await expect.poll(() => isCached(old, first)).toBe(true);
    const manifest = await (await context.newCDPSession(page)).send("Page.getAppManifest");
    expect([manifest.errors, JSON.parse(manifest.data ?? "").display]).toEqual([[], "standalone"]);

    // The new release's script announces itself, so a worker shows which release its tab runs.
    appendFileSync(`${folder}/code-${first}/main.js`, "\nself.isNew = true;");
    execFileSync("scripts/lib/stamp.sh", [folder]);
    const fresh = await new App(await context.newPage(), site).visit();
    const second = await release(fresh);
    expect(second).not.toBe(first);
    await expect.poll(() => isCached(fresh, second)).toBe(true);

    await site.close();
    await fresh.page.reload();
    expect(await release(fresh)).toBe(second);
    for (const [app, isNew] of [[old, false], [fresh, true]] as const) {
      await app.answerOnEvidence();
      await expect(app.page.getByText("The same result, without touching the graph.")).toBeVisible();
      const worker = app.page.workers().find((worker) => worker.url().includes("name=data"));
      expect(await worker?.evaluate(() => "isNew" in self)).toBe(isNew);
    }
  });

  test("a page gets the unhashed files of its own release", async ({ page, context }, info) => {
    const folder = info.outputPath("site");
    cpSync("dist", folder, { recursive: true });
    const site = await serve(folder);
    const get = (app: App, path: string) => app.page.evaluate(async (path) => (await fetch(path)).text(), path);
    const old = await new App(page, site).open();
    const first = await release(old);
    await expect.poll(() => isCached(old, first)).toBe(true);
    const lessons = readFileSync(`${folder}/classroom/lessons.json`, "utf8");

    // The old service worker is still in charge when a new page first asks. Here it stays so.
    const worker = readFileSync(`${folder}/offline.js`);
    writeFileSync(`${folder}/classroom/lessons.json`, `${lessons} `);
    writeFileSync(`${folder}/fonts/LICENSE`, "new");
    execFileSync("scripts/lib/stamp.sh", [folder]);
    const newWorker = readFileSync(`${folder}/offline.js`);
    writeFileSync(`${folder}/offline.js`, worker);
    const fresh = await new App(await context.newPage(), site).visit();
    const second = await release(fresh);
    const expectOwnLessons = async () => {
      expect(await get(old, `classroom/lessons.json?release=${first}`)).toBe(lessons);
      expect(await get(fresh, `classroom/lessons.json?release=${second}`)).toBe(`${lessons} `);
    };
    await expectOwnLessons();
    expect(await get(fresh, "fonts/LICENSE")).toBe("new");

    writeFileSync(`${folder}/offline.js`, newWorker);
    await fresh.page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect.poll(() => isCached(fresh, second)).toBe(true);
    await site.close();
    await expectOwnLessons();
    for (const [app, name] of [[old, first], [fresh, second]] as const) {
      for (const path of ["./", "offline.js"]) expect(await get(app, `${path}?release=${name}`)).toContain(name);
    }
  });

  test("if another app clears the caches, the next visit brings offline use back", async ({ page }) => {
    const site = await serve("dist");
    const app = await new App(page, site).open();
    const name = await release(app);
    await expect.poll(() => isCached(app, name)).toBe(true);
    await page.evaluate(async () => Promise.all((await caches.keys()).map((key) => caches.delete(key))));
    expect(await isCached(app, name)).toBe(false);
    await page.reload();
    await expect.poll(() => isCached(app, name)).toBe(true);

    await site.close();
    await page.reload();
    await app.answerOnEvidence();
    await expect(page.getByText("The same result, without touching the graph.")).toBeVisible();
  });
});
