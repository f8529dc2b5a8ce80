import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { inflateSync } from "node:zlib";
import { test as base, expect, type BrowserContext, type Locator, type Page } from "@playwright/test";
import { Pane } from "./pane";
import { serve, type Site } from "./site";

export { expect };

export interface Saved {
  name: string;
  bytes: Buffer;
  text: string;
}

/** Runs the command line on some notation, and gives what it prints. */
export function subsume(input: string, ...words: string[]): string {
  return execFileSync(`${process.env.CARGO_TARGET_DIR ?? "target"}/debug/subsume`, words, { input, encoding: "utf8", stdio: "pipe" });
}

let figureFragment: string | undefined;

/** The link to C1 and C4 of Figure 3. */
export function figureLink(site: Site): string {
  figureFragment ??= subsume(subsume("", "example", "figure3"), "link", "-", "C1", "C4", "--base", "").trim();
  return site.url + figureFragment;
}

/** Writes a file for the running test, and gives its path. */
export function file(name: string, contents: string | Uint8Array): string {
  const path = base.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  return path;
}

/** The saved form in the first link of a text; empty if it has none. */
export function unpacked(text: string): string {
  const payload = /(?:#v\d\.|homework=)([\w-]+)/.exec(text)?.[1];
  return payload ? inflateSync(Buffer.from(payload, "base64url")).toString() : "";
}

/** The page, as a user sees it. */
export class App {
  readonly query: Pane;
  readonly view: Pane;
  readonly data: Pane;

  constructor(
    readonly page: Page,
    readonly site: Site,
  ) {
    this.query = new Pane(page.getByRole("region", { name: /, the query$/ }));
    this.view = new Pane(page.getByRole("region", { name: /, (the|a) view$/ }).first());
    this.data = new Pane(page.getByRole("region", { name: "the data graph" }));
  }

  /** Opens an address, or else C1 and C4 of Figure 3, which have λ, R⁺ and E⁺. */
  async open(url: string = figureLink(this.site)): Promise<App> {
    await this.page.goto(url);
    await expect(this.page.getByRole("heading", { name: "Subsume" }).or(this.page.getByRole("main", { name: "Presentation" })).first()).toBeVisible();
    return this;
  }

  /** Comes without a link, to the newest draft or to the pair of a first visit. */
  visit(): Promise<App> {
    return this.open(this.site.url);
  }

  async openEmpty(): Promise<void> {
    await this.visit();
    await this.press("New");
    await this.expectVerdicts("invalid", "invalid");
  }

  /** A link that the command line makes for the patterns Q and V. */
  pairLink(query: string, view: string): string {
    return subsume(`pattern Q { ${query} } pattern V { ${view} }`, "link", "-", "Q", "V", "--base", this.site.url).trim();
  }

  async openPair(query: string, view: string): Promise<void> {
    await this.open(this.pairLink(query, view));
  }

  async example(figure: string, title: string): Promise<void> {
    await this.press("Examples");
    await this.page.getByRole("region", { name: figure }).getByRole("button", { name: new RegExp(`^${title}(?! and)\\b`) }).click();
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  async press(name: string): Promise<void> {
    await this.button(name).click();
  }

  async choose(menu: string, item: string): Promise<void> {
    await this.press(menu);
    await this.page.getByRole("menuitem", { name: item }).click();
  }

  card(check: "traditional" | "strong"): Locator {
    return this.page.locator(`[data-check=${check}]`);
  }

  /** Goes from the full reason for the strong verdict to its proof. */
  async stepThrough(): Promise<void> {
    await this.card("strong").locator("summary").click();
    await this.press("Step through it");
  }

  /** Makes the graph of the evidence the data, and answers the query from the view on it. */
  async answerOnEvidence(): Promise<void> {
    await this.press("Use as data");
    await this.page.getByLabel("Answer from the view").check();
  }

  /** The buttons of the steps from the cache to the answer. */
  steps(): Locator {
    return this.page.getByRole("list", { name: "Steps on the cache" }).getByRole("button");
  }

  async expectVerdicts(traditional: string, strong: string): Promise<void> {
    await expect(this.card("traditional")).toHaveAttribute("data-verdict", traditional);
    await expect(this.card("strong")).toHaveAttribute("data-verdict", strong);
  }

  /** Waits until a board has all that its workers find for it, and has been laid out. */
  async settle(): Promise<void> {
    await expect(this.page.locator(".board-screen[aria-busy=false]")).toBeVisible();
    await this.page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(resolve)))));
  }

  /** The rows of the table of relations, without their notes. */
  async rows(): Promise<string[]> {
    await this.page.getByRole("tab", { name: "Mapping" }).click();
    const rows = this.page.getByRole("table", { name: "Mapping and relations" }).getByRole("row");
    return rows.evaluateAll((all) => all.map((row) => [...row.children].slice(0, 4).map((cell) => cell.textContent).join(" ")));
  }

  /** Shares, and gives what that put on the clipboard. */
  async link(): Promise<string> {
    await this.press("Share link");
    await expect(this.page.getByText("Link copied")).toBeVisible();
    const link = await this.page.evaluate(() => navigator.clipboard.readText());
    await this.press("Close");
    return link;
  }

  async download(start: () => Promise<unknown>): Promise<Saved> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), start()]);
    const bytes = readFileSync(await download.path());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString("utf8") };
  }

  /** Fills local storage to the brim, or makes room again. */
  async fillStorage(isFull: boolean): Promise<void> {
    await this.page.evaluate((isFull) => {
      for (let size = 1 << 22; size >= 1; size >>= 1) {
        try {
          if (isFull) localStorage.setItem(`filler ${size}`, (localStorage.getItem(`filler ${size}`) ?? "") + "x".repeat(size));
          else localStorage.removeItem(`filler ${size}`);
        } catch {
          // A smaller piece may still fit.
        }
      }
    }, isFull);
  }

  /** Presses "Save everything", and gives the path of its file. */
  async backUp(): Promise<string> {
    await this.choose("File", "Drafts");
    const saved = await this.download(() => this.press("Save everything as one file"));
    await this.press("Close");
    return file(saved.name, saved.bytes);
  }

  /** Drags files onto the page from outside the browser. */
  async dropFiles(...paths: string[]): Promise<void> {
    const devtools = await this.page.context().newCDPSession(this.page);
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await devtools.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data: { items: [], files: paths, dragOperationsMask: 1 } });
    }
  }
}

/** Adds the uncaught errors of a browser profile, and its requests to other origins, to `faults`. */
function watch(profile: BrowserContext, faults: string[]): void {
  profile.on("weberror", (error) => faults.push(error.error().message));
  profile.on("console", (message) => /panicked|Content Security Policy/.test(message.text()) && faults.push(message.text()));
  profile.on("request", (request) => /^(http:\/\/127\.0\.0\.1:|blob:|data:)/.test(request.url()) || faults.push(request.url()));
}

interface Fixtures {
  app: App;
  /** Opens an address in another browser profile. */
  elsewhere: (url: string) => Promise<App>;
  /** What went wrong in any profile. A test fails if any is left. */
  faults: string[];
}

export const test = base.extend<Fixtures, { site: Site }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const site = await serve(process.env.SUBSUME_SITE ?? "dist");
      await use(site);
      await site.close();
    },
    { scope: "worker" },
  ],
  faults: [
    async ({ context }, use) => {
      const faults: string[] = [];
      watch(context, faults);
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  app: ({ page, site }, use) => use(new App(page, site)),
  elsewhere: async ({ browser, site, faults }, use) => {
    const profile = await browser.newContext();
    watch(profile, faults);
    await use(async (url) => new App(await profile.newPage(), site).open(url));
    await profile.close();
  },
});
