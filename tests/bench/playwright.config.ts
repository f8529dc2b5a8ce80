import { defineConfig } from "@playwright/test";
import tests from "../../playwright.config";

// Playwright only drives the browser here. The files print Markdown tables, and judge no time.
export default defineConfig({
  ...tests,
  testDir: ".",
  testMatch: "*.bench.ts",
  workers: 1,
  timeout: 600_000,
  reporter: [["./reporter.ts"]],
});
