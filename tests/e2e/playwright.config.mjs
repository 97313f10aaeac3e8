import { defineConfig } from "@playwright/test";
import { launchOptions } from "./site.mjs";

export default defineConfig({
  testMatch: "*.spec.mjs",
  outputDir: "test-results",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  reporter: "list",
  use: { viewport: { width: 1366, height: 768 }, actionTimeout: 10_000, launchOptions },
});
