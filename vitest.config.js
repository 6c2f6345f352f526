import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limits only catch a hang: speed is measured in the benchmark.
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 300_000 },
});
