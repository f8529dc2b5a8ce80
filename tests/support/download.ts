// What is downloaded, in KB, each file compressed with gzip at level 9.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { App } from "./app";

function kilobytes(files: Iterable<string>): number {
  return [...files].reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length, 0) / 1000;
}

export function wholeSite(): number {
  return kilobytes(readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((file) => statSync(`dist/${file}`).isFile()));
}

/** Each part that is asked for after the verdict is held back, so all that has arrived by then counts, fonts too. */
export async function beforeVerdict({ page, site }: App, link: string): Promise<number> {
  const [verdict, files] = [page.locator("[data-verdict=yes], [data-verdict=no]").first(), new Set<string>()];
  await page.context().route("**", async (route) => {
    const file = route.request().url().slice(site.url.length).split(/[?#]/)[0] || "index.html";
    if (/split_|chunk_/.test(file) && (await verdict.count())) return route.abort();
    files.add(file);
    await route.continue();
  });
  await page.goto(link);
  await verdict.waitFor();
  await page.evaluate(() => document.fonts.ready);
  await page.context().unrouteAll({ behavior: "wait" });
  await page.goto("about:blank");
  return kilobytes(files);
}
