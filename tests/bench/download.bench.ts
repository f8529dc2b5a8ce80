// What is downloaded, each file compressed with gzip at level 9.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Request } from "@playwright/test";
import { test } from "../support/app";
import { heading, row } from "./tables";

function kilobytes(files: string[]): string {
  const sizes = [...new Set(files)].map((file) => gzipSync(readFileSync(`dist/${file}`), { level: 9 }).length);
  return (sizes.reduce((sum, size) => sum + size) / 1000).toFixed(0);
}

test("the download", async ({ app, page, context, site }) => {
  const requests: Request[] = [];
  context.on("requestfinished", (request) => requests.push(request));
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.querySelector("[data-verdict=yes], [data-verdict=no]")) sessionStorage.answered ??= Date.now();
    }).observe(document, { subtree: true, attributes: true });
  });
  const beforeVerdict = async (open: () => Promise<unknown>) => {
    requests.length = 0;
    await open();
    await page.waitForFunction(() => sessionStorage.answered);
    const answered = Number(await page.evaluate(() => sessionStorage.answered));
    const early = requests.filter((request) => request.timing().startTime < answered);
    await page.evaluate(() => sessionStorage.clear());
    await page.goto("about:blank");
    return kilobytes(early.map((request) => request.url().slice(site.url.length).split(/[?#]/)[0] || "index.html"));
  };

  heading("Download", "KB");
  row("Before the first verdict of a first visit", await beforeVerdict(() => app.open()));
  row("Before that of a link that needs a counterexample", await beforeVerdict(() => app.openPair("(a:A)", "(b:B)")));
  const all = readdirSync("dist", { recursive: true, encoding: "utf8" });
  row("The whole site", kilobytes(all.filter((file) => statSync(`dist/${file}`).isFile())));
});
