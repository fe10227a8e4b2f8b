import { defineConfig } from "vitest/config";

/** Stacks that are too heavy to install for every CI run. */
export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ["*.test.ts"],
    globalSetup: "support/pack.ts",
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 90_000, interval: 250 } },
    maxWorkers: 1,
  },
});
