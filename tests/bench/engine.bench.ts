// The engine as wasm, built like the site's, against the same work done natively.
import { execFileSync } from "node:child_process";
import { test } from "../support/app";
import { serve } from "../support/site";
import { heading, row } from "./tables";

const target = process.env.CARGO_TARGET_DIR ?? "target";

test("wasm against native", async ({ page }) => {
  const site = await serve(`${target}/bench-site`);
  await page.goto(`${site.url}bench.js`);
  heading("Work", "Native, ms", "Chromium, ms", "Ratio");
  for (const name of ["proving", "refuting", "matching"]) {
    const native = Number(execFileSync(`${target}/release/bench`, ["workload", name], { encoding: "utf8" }));
    const wasm = await page.evaluate(async (name) => {
      const code = await import(location.href);
      await code.default();
      const workload = code.Workload.prepare(name);
      let least = Infinity;
      for (let run = 0; run < 20; run++) {
        const start = performance.now();
        workload.run();
        least = Math.min(least, performance.now() - start);
      }
      return least;
    }, name);
    row(name, native, wasm, `${(wasm / native).toFixed(1)}×`);
  }
  await site.close();
});
