import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: [process.env.TEST_PACKAGE ? "e2e/package/*.test.ts" : "{lib,messages,scripts,e2e/http}/**/*.test.ts"],
    globalSetup: "testing/template.ts",
    setupFiles: "testing/setup.ts",
    maxWorkers: 2,
    testTimeout: 90_000,
    hookTimeout: 90_000,
    expect: { requireAssertions: true, poll: { timeout: 15_000 } },
  },
});
