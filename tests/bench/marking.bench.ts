// How long the page takes over the class that `bench class` wrote.
import { resolve } from "node:path";
import { expect, test } from "../support/app";
import { heading, row } from "./tables";

test("marking a class", async ({ app, page }) => {
  await app.open();
  await app.expectVerdicts("yes", "yes");
  const start = performance.now();
  await app.dropFiles(resolve(process.env.CARGO_TARGET_DIR ?? "target", "bench-class"));
  await expect(page.getByText("80 students marked")).toBeVisible();
  heading("In the page", "Seconds");
  row("From dropping their folder to the table of marks", (performance.now() - start) / 1000);
});
