import { defineConfig } from "vitest/config";

const BROWSER_TESTS = "test/browser/**/*.test.ts";
const RELEASE_TESTS = "test/release/**/*.test.ts";

export default defineConfig({
  test: {
    // The limits only catch a hang: speed is measured in the benchmark.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 30_000 } },
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: "100%",
    // Files share a process, so that the sources are loaded, and QuickJS is warmed up, once for each core.
    isolate: false,
    // The measures make many short-lived arrays. With Node's small young generation, collecting takes a sixth of the time.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64"],
    projects: [
      {
        extends: true,
        test: { name: "node", include: ["test/**/*.test.ts"], exclude: [BROWSER_TESTS, RELEASE_TESTS] },
      },
      // Projects start in the order of their names, and this one file is too long to come last.
      { extends: true, test: { name: "artifacts", include: [RELEASE_TESTS] } },
      { extends: true, test: { name: "browser", include: [BROWSER_TESTS], globalSetup: "test/browser/setup.mjs" } },
    ],
  },
});
