import { defineConfig } from "@playwright/test";

// A development build is one file, with no preview, security policy or offline copy.
const DEVELOPMENT = { testIgnore: /(browsers|firefox|loading|preview|webkit)\.spec/, grepInvert: /@release/ };

export default defineConfig({
  ...(process.env.SUBSUME_SITE ? DEVELOPMENT : {}),
  testDir: "tests",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    permissions: ["clipboard-read", "clipboard-write"],
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM || undefined },
  },
});
