import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("the script has no yield in the head of a for-of loop, which QuickJS cannot compile", () => {
  const lines = readFileSync(new URL("../../dist/plugin.js", import.meta.url), "utf8").split("\n");
  expect(lines.filter((line) => /\bfor \((const|let) .* of \(*yield\b/.test(line))).toEqual([]);
});
